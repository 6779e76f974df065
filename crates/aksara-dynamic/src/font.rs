//! Instances of a font, and what it says of itself.

use aksara::query::{BitmapData, GlyphError, Metric, NameId, OutlineSink, Stage, SvgPath};
use aksara::{Direction, Font, GlyphId, Tag, Variation, unicode};

use crate::limits::Limit;
use crate::{Error, Input, Output, Result};

const STAGES: [Stage; 2] = [Stage::Substitution, Stage::Positioning];

/// The font with some settings changed. Variations start from the named instance.
pub fn instance<I: Input>(font: &Font, given: &I) -> Result<Font> {
    let (mut font, mut variations) = (font.clone(), Vec::new());
    given.options(&mut |name, value| {
        font = match name {
            "variations" => return variations_of(&font, value).map(|own| variations = own),
            "named_instance" => match value.whole()? {
                index if index < font.named_instances().count() => font.with_named_instance(index),
                _ => return Err(Error::of("the font has no instance with this index")),
            },
            "size" => value.pair(I::whole).map(|(x, y)| font.with_scale(x, y))?,
            "ppem" => value.pair(I::whole).map(|(x, y)| font.with_ppem(x, y))?,
            "point_size" => font.with_point_size(value.number()?),
            "bold" => value.pair(I::number).map(|(x, y)| font.with_synthetic_bold(x, y, false))?,
            "slant" => font.with_synthetic_slant(value.number()?),
            _ => return Err(Error::unknown()),
        };
        Ok(())
    })?;
    Ok(if variations.is_empty() { font } else { font.with_variations(&variations) })
}

fn variations_of<I: Input>(font: &Font, given: &I) -> Result<Vec<Variation>> {
    let setting = |(name, value): &(I, I)| match name.parsed()? {
        tag if font.axes().any(|axis| axis.tag == tag) => Ok(Variation::new(tag, value.number()?)),
        _ => Err(Error::Value(format!("the font has no axis `{}`", name.text()?))),
    };
    given.map("a value for each axis's tag")?.iter().map(setting).collect()
}

pub fn glyph_id(font: &Font, given: &impl Input) -> Result<GlyphId> {
    match given.whole()? {
        id if id < font.glyph_count() => Ok(GlyphId::new(id)),
        id => Err(Error::Value(format!(
            "the font has no glyph {id}: it has {}, from 0",
            font.glyph_count()
        ))),
    }
}

/// The glyph of one character, which may have a variation selector after it.
pub fn glyph(font: &Font, given: &impl Input) -> Result<Option<u32>> {
    match Vec::from_iter(given.text()?.chars())[..] {
        [character] => Ok(font.glyph(character).map(u32::from)),
        [
            character,
            selector @ ('\u{180B}'..='\u{180F}'
            | '\u{FE00}'..='\u{FE0F}'
            | '\u{E0100}'..='\u{E01EF}'),
        ] => Ok(font.variant_glyph(character, selector).map(u32::from)),
        _ => Err(Error::of("give one character, or one and a variation selector")),
    }
}

pub fn advance(font: &Font, glyph: GlyphId, is_vertical: bool) -> i32 {
    font.advance(glyph, if is_vertical { Direction::TopToBottom } else { Direction::LeftToRight })
}

pub fn extents(font: &Font, glyph: GlyphId) -> Output<'static> {
    let describe = |ink: aksara::query::GlyphExtents| {
        let fields = [
            ("x_bearing", ink.x_bearing),
            ("y_bearing", ink.y_bearing),
            ("width", ink.width),
            ("height", ink.height),
        ];
        Output::Record("Extents", fields.map(|(name, value)| (name, value.into())).into())
    };
    font.glyph_extents(glyph).map(describe).into()
}

/// Draws a glyph's outline. A colour glyph that has none is an error, since it is not blank.
pub fn outline(font: &Font, glyph: GlyphId, sink: &mut dyn OutlineSink) -> Result<()> {
    if is_color(font, glyph) {
        let mut path = SvgPath::new();
        if font.outline(glyph, &mut path).is_err() || path.to_string().is_empty() {
            return Err(Error::Value(format!(
                "glyph {glyph} is in colour and has no outline: draw it as a picture"
            )));
        }
    }
    match font.outline(glyph, sink) {
        Err(GlyphError::Missing) if font.best_strike_for_glyph(0, glyph).is_some() => {
            Err(Error::Value(format!(
                "glyph {glyph} is a bitmap and has no outline: draw it as a picture"
            )))
        }
        // In a font of bitmaps, a blank glyph such as the space has no image at all.
        Err(GlyphError::Missing) if font.best_strike(0).is_some() => Ok(()),
        outcome => outcome.map_err(Error::of),
    }
}

/// Whether a glyph has colour layers, a paint graph, an SVG document or a colour bitmap.
pub fn is_color(font: &Font, glyph: GlyphId) -> bool {
    let has_color_bitmap = || {
        let bitmap = font.best_strike_for_glyph(0, glyph)?.bitmap(glyph).ok()?;
        Some(!matches!(bitmap.data, BitmapData::Coverage(_)))
    };
    font.has_paint_graph(glyph)
        || font.color_layers(glyph).next().is_some()
        || font.svg_document(glyph).is_some()
        || has_color_bitmap() == Some(true)
}

pub fn svg_path(font: &Font, glyph: GlyphId) -> Result<String> {
    let mut path = SvgPath::new();
    outline(font, glyph, &mut path).map(|()| path.to_string())
}

/// A metric by its name, or an estimate of it.
pub fn metric(font: &Font, given: &impl Input) -> Result<i32> {
    let metrics = Vec::from_iter(Metric::ALL.iter().map(|&metric| (metric.name(), metric)));
    Ok(font.metric_or_estimate(given.one_of(&metrics)?))
}

pub fn name(font: &Font, given: &impl Input) -> Result<Option<String>> {
    Ok(font.name(NameId::from(given.whole::<u16>()?)))
}

pub fn axes(font: &Font) -> Result<Output<'static>> {
    let mut size = Limit::NAMES;
    let describe = |axis: aksara::query::Axis| {
        let numbers = [
            ("min", axis.min),
            ("default", axis.default),
            ("max", axis.max),
            ("value", axis.value),
        ];
        let mut fields = vec![
            ("tag", tag(axis.tag)),
            ("name", counted_name(font, Some(axis.name), &mut size)?),
            ("is_hidden", Output::Flag(axis.is_hidden)),
        ];
        fields.extend(numbers.map(|(name, value)| (name, value.into())));
        Ok(Output::Record("Axis", fields))
    };
    font.axes().map(describe).collect()
}

pub fn named_instances(font: &Font) -> Result<Output<'static>> {
    let mut size = Limit::NAMES;
    let instances = font.named_instances().map(|instance| {
        size.add(instance.values().count() * size_of::<f32>())?;
        let values = instance.values().map(Output::from).collect();
        let name = counted_name(font, Some(instance.name()), &mut size)?;
        Ok(Output::Record("NamedInstance", vec![("name", name), ("values", values)]))
    });
    instances.collect()
}

/// A name for an entry of a list. Every entry can point to one long name, so their sum is limited.
pub(crate) fn counted_name(
    font: &Font,
    id: Option<NameId>,
    size: &mut Limit,
) -> Result<Output<'static>> {
    let name = id.and_then(|id| font.name(id));
    size.add(name.as_ref().map_or(0, String::len)).map(|()| name.into())
}

/// Each feature once, by its tag.
pub fn features(font: &Font) -> Result<Output<'static>> {
    let mut size = Limit::NAMES;
    let all = STAGES
        .into_iter()
        .flat_map(|stage| font.features(stage))
        .map(|feature| (feature.tag(), feature.name()));
    let describe = |(own, name): (Tag, Option<NameId>)| {
        let name = counted_name(font, name, &mut size)?;
        Ok(Output::Record("Feature", vec![("tag", tag(own)), ("name", name)]))
    };
    by_tag(all).map(describe).collect()
}

/// Each script that the font has rules for, with its ISO 15924 code.
pub fn scripts(font: &Font) -> Output<'static> {
    let systems = STAGES.into_iter().flat_map(|stage| font.language_systems(stage));
    let describe = |(own, _)| {
        let code = unicode::script_of_tag(own).map(Output::text);
        Output::Record("Script", vec![("tag", tag(own)), ("code", code.into())])
    };
    by_tag(systems.map(|system| (system.script(), None))).map(describe).collect()
}

/// Each language that the font has rules for, with the BCP 47 tag that selects them.
pub fn languages(font: &Font) -> Output<'static> {
    let all = STAGES
        .into_iter()
        .flat_map(|stage| font.language_systems(stage))
        .filter_map(|system| Some((system.language()?, None)));
    let tags = Vec::from_iter(by_tag(all).map(|(own, _)| own));
    let describe = |&own: &Tag| {
        let code = selecting_code(own, &tags);
        Output::Record("Language", vec![("tag", tag(own)), ("code", code.into())])
    };
    tags.iter().map(describe).collect()
}

/// A BCP 47 tag that selects `wanted` in a font that has the `sorted` language tags. It spells out
/// `wanted` in a private-use subtag only if the plain language would select another.
fn selecting_code(wanted: Tag, sorted: &[Tag]) -> Option<String> {
    let usual = unicode::language_of_tag(wanted)?;
    let Some(plain) = usual.as_str().split("x-hbot").next().filter(|own| !own.is_empty()) else {
        return Some(usual.as_str().into());
    };
    let plain = plain.trim_end_matches('-');
    let has =
        |own: &Tag| sorted.binary_search_by_key(&own.to_bytes(), |own| own.to_bytes()).is_ok();
    Some(match unicode::language_tags(&plain.parse().ok()?).find(has) {
        Some(selected) if selected == wanted => plain.into(),
        _ => format!("{plain}-x-hbot-{:08x}", u32::from_be_bytes(wanted.to_bytes())),
    })
}

/// The first of each tag, in their order. A font's lists can overlap, and so seem endless.
fn by_tag(
    all: impl Iterator<Item = (Tag, Option<NameId>)>,
) -> impl Iterator<Item = (Tag, Option<NameId>)> {
    let mut sorted = Vec::<(Tag, _)>::new();
    for own in all.take(1 << 17) {
        if let Err(index) =
            sorted.binary_search_by_key(&own.0.to_bytes(), |known| known.0.to_bytes())
        {
            sorted.insert(index, own);
        }
    }
    sorted.into_iter()
}

pub(crate) fn tag(tag: Tag) -> Output<'static> {
    Output::text(tag.to_string().trim_end())
}

//! What a program needs to embed a font in a document: its tables, glyph names and colours.

use aksara::query::{ColorLayer, Palette};
use aksara::{Font, GlyphId};

use crate::font::{counted_name, tag};
use crate::limits::Limit;
use crate::{Error, Input, Output, Result};

pub fn table<'a>(font: &'a Font, tag: &impl Input) -> Result<Option<&'a [u8]>> {
    Ok(font.table(tag.parsed()?))
}

pub fn table_tags(font: &Font) -> Output<'static> {
    font.table_tags().map(tag).collect()
}

/// Says in words what is wrong with each table that cannot be read whole.
pub fn damaged_tables(font: &Font) -> Output<'static> {
    font.damaged_tables().map(Output::text).collect()
}

/// The first glyph that has a name.
pub fn glyph_by_name(font: &Font, name: &impl Input) -> Result<Option<u32>> {
    let name = name.text()?;
    Ok((0..font.glyph_count()).find(|&id| font.glyph_name(GlyphId::new(id)) == Some(&name)))
}

/// A glyph's plain layers from the bottom up. One with no colour takes that of the text.
pub fn color_layers(font: &Font, glyph: GlyphId, palette: &impl Input) -> Result<Output<'static>> {
    let index = if palette.is_nothing() { 0 } else { palette.whole()? };
    let palette = font.palettes().nth(index);
    if palette.is_none() && index > 0 {
        return Err(Error::of("the font has no palette with this index"));
    }
    let describe = |layer: ColorLayer| {
        let entry = layer.palette_entry();
        let color = entry.and_then(|entry| palette.as_ref()?.color(entry));
        let fields = vec![
            ("glyph", Output::Whole(u32::from(layer.glyph()).into())),
            ("palette_entry", entry.map(usize::from).into()),
            ("color", color.into()),
        ];
        Output::Record("ColorLayer", fields)
    };
    Ok(font.color_layers(glyph).map(describe).collect())
}

pub fn palettes(font: &Font) -> Result<Output<'static>> {
    let (mut size, mut count) = (Limit::NAMES, Limit::ITEMS);
    let describe = |palette: Palette<'_>| {
        // Palettes can share their colours, so a small table can list billions.
        count.add(palette.colors().count())?;
        let fields = vec![
            ("name", counted_name(font, palette.name(), &mut size)?),
            ("colors", palette.colors().map(Output::from).collect()),
            ("suits_light_background", Output::Flag(palette.suits_light_background())),
            ("suits_dark_background", Output::Flag(palette.suits_dark_background())),
        ];
        Ok(Output::Record("Palette", fields))
    };
    font.palettes().map(describe).collect()
}

/// The pairs of a name and a value from which [`instance`](crate::font::instance) makes this font
/// out of its face.
pub fn settings(font: &Font) -> Output<'static> {
    let moved = font.axes().filter(|axis| axis.value != axis.default);
    let variations = moved.map(|axis| Output::pair(tag(axis.tag), axis.value.into()));
    let ((x, y), (x_ppem, y_ppem), (x_bold, y_bold)) =
        (font.scale(), font.ppem(), font.synthetic_bold());
    let settings = [
        ("variations", variations.collect()),
        ("size", Output::pair(x.into(), y.into())),
        ("ppem", Output::pair(Output::Whole(x_ppem.into()), Output::Whole(y_ppem.into()))),
        ("point_size", font.point_size().into()),
        ("bold", Output::pair(x_bold.into(), y_bold.into())),
        ("slant", font.synthetic_slant().into()),
    ];
    settings.into_iter().map(|(name, value)| Output::pair(Output::text(name), value)).collect()
}

//! Shapes ruby and emphasis marks. Each is shaped as a small separate text, in the fonts of its
//! base.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::Excerpt;
use super::glyphs::total_advance;
use crate::paragraph::analyze::{self, atoms, bidi};
use crate::paragraph::fonts::{self, Callback, FallbackAnswer, FontPicker, Item};
use crate::paragraph::style::{Emphasis, Settings, SizedFont, Source, Spans, Style};
use crate::{Direction, FontId, Glyph, Script, ShapeError, Shaper};

#[derive(Debug)]
pub(crate) struct Annotation {
    /// In visual order. Their ranges and clusters are offsets in the annotation's own text.
    pub runs: Vec<(Item, Vec<Glyph>)>,
    pub width: i64,
}

/// Styles with the same first font and the same character share an emphasis mark.
pub(crate) type MarkKey = (FontId, char);

#[derive(Clone, Debug, Default)]
pub(crate) struct Annotations {
    /// One for each ruby in the source.
    pub rubies: Vec<Arc<Annotation>>,
    pub marks: BTreeMap<MarkKey, Arc<Annotation>>,
    /// Whether ruby needed a fallback font that the main text did not.
    pub has_own_answers: bool,
}

pub(crate) fn mark_key(source: &Source, style: &Style) -> Option<MarkKey> {
    let mark = match style.east_asian.emphasis {
        Emphasis::None => return None,
        Emphasis::Mark(mark) => mark,
        Emphasis::Usual if source.is_vertical() && !style.is_chinese() => '﹅',
        Emphasis::Usual => '•',
    };
    Some((style.first_font().id(), mark))
}

/// Shapes annotation texts, each paired with the style of its base. Appends the fallback callback's
/// answers to `answers`.
pub(super) fn shape_all<'t>(
    source: &Source,
    texts: impl Iterator<Item = (&'t str, &'t Style)>,
    answers: &mut Vec<FallbackAnswer>,
    companion: Option<Script>,
    callback: Option<&mut Callback<'_>>,
    shaper: &mut Shaper,
) -> Result<Vec<Arc<Annotation>>, ShapeError> {
    let mut smaller = BTreeMap::<_, Arc<[SizedFont]>>::new();
    let sources = texts.map(|(text, style)| {
        let halved = || {
            style.fonts.iter().map(|font| SizedFont::new(&font.source, style.size / 2)).collect()
        };
        let fonts = smaller.entry(style.fonts.as_ptr()).or_insert_with(halved).clone();
        let spans = Spans::new(style.for_annotation(fonts), Vec::new(), text.len());
        let direction = source.is_vertical().then_some(Direction::TopToBottom);
        let (objects, rubies) = Default::default();
        Source::new(
            text.into(),
            spans,
            objects,
            rubies,
            Settings { direction, ..Settings::default() },
        )
    });
    let sources = Vec::from_iter(sources);
    let mut picker = FontPicker::new("", callback.map(|own| own as _), companion, answers);
    let annotations =
        sources.iter().map(|own| shape(own, &mut picker, shaper).map(Arc::new)).collect();
    let new = picker.answers;
    answers.extend(new);
    annotations
}

fn shape<'a>(
    source: &'a Source,
    picker: &mut FontPicker<'a>,
    shaper: &mut Shaper,
) -> Result<Annotation, ShapeError> {
    let mut atoms = atoms::split(source, 0..source.text.len());
    analyze::resolve(source, &mut atoms, None);
    picker.text = &source.text;
    let mut runs = Vec::new();
    for item in fonts::itemize(source, &atoms, 0..source.text.len(), picker, shaper) {
        let glyphs = Excerpt::whole(source, &item).shape(shaper)?;
        runs.push((item, glyphs));
    }
    bidi::reorder(&mut runs, |(item, _)| item.level);
    Ok(Annotation { width: runs.iter().map(|(_, glyphs)| total_advance(glyphs)).sum(), runs })
}

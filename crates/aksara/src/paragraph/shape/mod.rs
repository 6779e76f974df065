//! Stage 4: shapes the items, and any part of one.
//!
//! A paragraph has one list of glyphs, in logical order, whose clusters are offsets in its text.
//! The list has no letter spacing and its tabs have no width, since those depend on the line.

pub(super) mod annotations;
mod combined;
mod excerpt;
pub(super) mod glyphs;
pub(super) mod grid;
pub(super) mod punctuation;
pub(super) mod splice;

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use self::annotations::{Annotation, Annotations, mark_key};
pub(crate) use self::excerpt::{Excerpt, Hyphen};
use super::analyze::Analysis;
use super::analyze::atoms::{Atom, Kind};
use super::fonts::{self, Callback, Fallbacks, FontPicker, Item, Items, Shifts, SignFonts};
use super::style::{Placed, Source, Style};
use crate::{Glyph, ShapeError, Shaper};

/// Shaped text, ready to be wrapped into lines. It may contain hard line breaks.
///
/// A paragraph is immutable and cheap to clone. To change its text, pass it to an
/// [`Editor`](super::Editor).
#[derive(Clone)]
pub struct Paragraph(pub(crate) Arc<Shaped>);

/// The output of the first four stages, which a paragraph shares with its lines.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shaped {
    pub source: Source,
    pub analysis: Analysis,
    pub fallbacks: Fallbacks,
    /// They cover the whole text, in logical order.
    pub items: Items,
    pub shifts: Shifts,
    pub glyphs: Vec<Glyph>,
    pub annotations: Annotations,
}

impl Shaped {
    pub fn new(
        source: Source,
        atoms: &[Atom],
        analysis: Analysis,
        mut callback: Option<&mut Callback<'_>>,
        shaper: &mut Shaper,
    ) -> Result<Self, ShapeError> {
        let (text, has_callback) = (&*source.text, callback.is_some());
        let companion = has_callback.then(|| fonts::companion(atoms)).flatten();
        let mut picker =
            FontPicker::new(text, callback.as_deref_mut().map(|own| own as _), companion, &[]);
        let mut items = fonts::itemize(&source, atoms, 0..text.len(), &mut picker, shaper);
        let fallbacks = Fallbacks {
            has_callback,
            companion,
            answers: picker.answers,
            signs: SignFonts::default(),
        };
        fit_fonts(&source, &mut items, shaper)?;
        let mut glyphs = Vec::with_capacity(if items.len() > 1 { text.chars().count() } else { 0 });
        for item in &items {
            Excerpt::whole(&source, item).shape_item(shaper, &mut glyphs)?;
        }
        let (shifts, annotations) = (Shifts::new(&items, &source.spans), Annotations::default());
        let mut shaped = Self { source, analysis, fallbacks, items, shifts, glyphs, annotations };
        if has_callback || shaped.source.uses.ruby || shaped.source.uses.emphasis {
            (shaped.annotations.rubies, shaped.annotations.has_own_answers) =
                shaped.add_signs(0..shaped.source.rubies.0.len(), callback, shaper)?;
        }
        Ok(shaped)
    }

    /// Finds fonts for hyphens, ellipses and emphasis marks, which must happen after the main text.
    /// Then shapes the rubies with the given indexes, and returns whether they needed new fallback
    /// fonts.
    pub fn add_signs(
        &mut self,
        rubies: Range<usize>,
        mut callback: Option<&mut Callback<'_>>,
        shaper: &mut Shaper,
    ) -> Result<(Vec<Arc<Annotation>>, bool), ShapeError> {
        let Self { source, analysis, fallbacks, items, annotations, .. } = self;
        let (mut answers, companion) = (fallbacks.answers.clone(), fallbacks.companion);
        if let Some(callback) = callback.as_deref_mut() {
            let mut picker =
                FontPicker::new(&source.text, Some(callback), companion, &fallbacks.answers);
            fallbacks.signs =
                SignFonts::new(source, items, analysis.own_breaks.is_some(), &mut picker, shaper);
            answers.extend(picker.answers);
        }
        let mut marks = BTreeMap::new();
        for (_, style) in source.spans.iter().filter(|_| source.uses.emphasis) {
            if let Some(key @ (_, mark)) = mark_key(source, style) {
                marks.entry(key).or_insert_with(|| (String::from(mark), style));
            }
        }
        let texts = marks.values().map(|(mark, style)| (mark.as_str(), *style));
        let shaped = annotations::shape_all(
            source,
            texts,
            &mut answers,
            companion,
            callback.as_deref_mut(),
            shaper,
        )?;
        annotations.marks = marks.into_keys().zip(shaped).collect();

        let texts = source.rubies.0[rubies]
            .iter()
            .map(|ruby| (&*ruby.text, source.spans.at(ruby.range.start)));
        let count = answers.len();
        let rubies =
            annotations::shape_all(source, texts, &mut answers, companion, callback, shaper)?;
        Ok((rubies, answers.len() > count))
    }

    #[inline]
    pub fn text(&self) -> &str {
        &self.source.text
    }

    /// The index of the item that has the byte at `offset`.
    #[inline]
    pub fn item_at(&self, offset: usize) -> usize {
        self.items.partition_point(|item| item.range.end <= offset)
    }

    #[inline]
    pub fn style(&self, item: &Item) -> &Style {
        self.source.spans.style(item.style)
    }

    #[inline]
    pub fn object(&self, item: &Item) -> Option<&Placed> {
        (item.kind == Kind::Object).then(|| self.source.objects.at(item.range.start))?
    }
}

/// Shrinks the fonts of items whose glyphs are too wide for a grid's cells or for a vertical line.
pub(crate) fn fit_fonts(
    source: &Source,
    items: &mut [Item],
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    if source.settings.cell_width.is_none() && !source.is_vertical() {
        return Ok(());
    }
    // Items that shrink to the same size share a font, and so its caches.
    let mut known = BTreeMap::new();
    for item in items {
        let smaller = match source.settings.cell_width {
            _ if item.kind == Kind::Combined => combined::narrower_font(source, item, shaper)?,
            Some(_) if item.font_index > 0 => grid::smaller_font(source, item, shaper)?,
            _ => None,
        };
        if let Some(font) = smaller {
            item.font = known.entry(font.id()).or_insert(font).clone();
        }
    }
    Ok(())
}

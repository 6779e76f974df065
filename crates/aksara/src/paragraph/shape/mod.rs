//! The fourth stage: the glyphs of the items, and of any part of one.
//!
//! A paragraph has one list of glyphs, in the order of the text, whose clusters are offsets in that
//! text. They have no letter spacing and tabs have no width, since those depend on the line.

mod excerpt;
pub(super) mod glyphs;
pub(super) mod grid;
pub(super) mod splice;

use alloc::sync::Arc;
use alloc::vec::Vec;

pub(crate) use self::excerpt::{Excerpt, Hyphen};
use super::analyze::Analysis;
use super::analyze::atoms::{Atom, Kind};
use super::fonts::{self, Callback, Fallbacks, FontPicker, Item, Items, Shifts, SignFonts};
use super::style::{Placed, Source, Style};
use crate::{Glyph, ShapeError, Shaper, WordCache};

/// Shaped text, ready to be cut into lines. It may hold hard line breaks.
///
/// A paragraph never changes, and is cheap to clone. To change its text, give it to an
/// [`Editor`](super::Editor).
#[derive(Clone)]
pub struct Paragraph(pub(crate) Arc<Shaped>);

/// What the first four stages make. A paragraph shares it with its lines.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shaped {
    pub source: Source,
    pub analysis: Analysis,
    pub fallbacks: Fallbacks,
    /// They cover the text, in its order.
    pub items: Items,
    pub shifts: Shifts,
    pub glyphs: Vec<Glyph>,
}

impl Shaped {
    pub fn new(
        source: Source,
        atoms: &[Atom],
        analysis: Analysis,
        callback: Option<&mut Callback<'_>>,
        mut cache: Option<&mut WordCache>,
        shaper: &mut Shaper,
    ) -> Result<Self, ShapeError> {
        let (text, has_callback) = (&*source.text, callback.is_some());
        let companion = has_callback.then(|| fonts::companion(atoms)).flatten();
        let mut picker = FontPicker::new(text, callback.map(|own| own as _), companion, &[]);
        let mut items = fonts::itemize(&source, atoms, 0..text.len(), &mut picker, shaper);
        let (grants, has_own_breaks) =
            (core::mem::take(&mut picker.grants), analysis.own_breaks.is_some());
        let signs = has_callback
            .then(|| SignFonts::new(&source, &items, has_own_breaks, &mut picker, shaper));
        let fallbacks =
            Fallbacks { has_callback, companion, grants, signs: signs.unwrap_or_default() };
        drop(picker);
        grid::shrink_fallbacks(&source, &mut items, shaper)?;
        let mut glyphs = Vec::with_capacity(if items.len() > 1 { text.chars().count() } else { 0 });
        for item in &items {
            Excerpt::whole(&source, item).shape_item(shaper, cache.as_deref_mut(), &mut glyphs)?;
        }
        let shifts = Shifts::new(&items, &source.spans);
        Ok(Self { source, analysis, fallbacks, items, shifts, glyphs })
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

//! What one glyph means to some steps, as a row of words with a bit for each step.

use aksara_font::GlyphId;

use super::compiled::{ALONE, FOLLOWS, NeighbourSets, PRECEDES};
use super::lookup::Lookups;
use super::matching::Filter;
use crate::buffer::GlyphClass;
use crate::cache::GlyphSet;

/// A row has a word for each bit of [`NeighbourSets::roles`]. A glyph that a step passes over can
/// follow or precede its first.
pub(crate) const ROW_WORDS: usize = 6;

/// What is known of the glyphs that matter to a step. A set that is absent has every glyph.
#[derive(Clone, Copy)]
pub(crate) enum StepGlyphs<'a> {
    Starts(Option<&'a GlyphSet>),
    NeighbourSets(&'a NeighbourSets, &'a Filter),
}

impl<'a> StepGlyphs<'a> {
    #[inline(always)]
    pub fn of(lookups: &Lookups<'a>, number: u16) -> Option<Self> {
        let lookup = lookups.get(number)?;
        Some(match lookups.neighbours(lookup) {
            Some(neighbours) => Self::NeighbourSets(neighbours, &lookup.filter),
            None => Self::Starts(lookups.starts(lookup)),
        })
    }

    #[inline(always)]
    pub fn add_to(
        self,
        row: &mut [u32; ROW_WORDS],
        bit: usize,
        glyph: GlyphId,
        class: Option<GlyphClass>,
    ) {
        let (neighbours, filter) = match self {
            Self::Starts(starts) => {
                return row[ALONE] |=
                    u32::from(starts.is_none_or(|set| set.contains(glyph))) << bit;
            }
            Self::NeighbourSets(neighbours, filter) => (neighbours, filter),
        };
        // Without classes in the font, a glyph's class depends on where it came from.
        let is_seen = match class {
            Some(class) => filter.sees_glyph(glyph, class),
            None => filter.sees_all(GlyphClass::ANY),
        };
        let roles =
            neighbours.roles(glyph) | if is_seen { 0 } else { 1 << FOLLOWS | 1 << PRECEDES };
        if roles != 0 {
            for (number, word) in row.iter_mut().enumerate() {
                *word |= u32::from(roles >> number & 1) << bit;
            }
        }
    }
}

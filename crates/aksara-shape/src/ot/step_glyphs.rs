//! What one glyph means to some steps, as a row of words with a bit for each step.

use aksara_font::GlyphId;

use super::compiled::{ALONE, NeighbourSets};
use super::lookup::Lookups;
use super::matching::Filter;
use crate::buffer::GlyphClass;
use crate::cache::GlyphSet;

/// A row begins with the steps that have the glyph first, by the sides on which they need more.
/// Then come those that can have it, matched or passed over, just after their first glyph.
pub(crate) const FOLLOWS: usize = 4;
/// And just before it.
pub(crate) const PRECEDES: usize = 5;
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
        let is_in = |set: Option<&GlyphSet>| set.is_none_or(|set| set.contains(glyph));
        let (neighbours, filter) = match self {
            Self::Starts(starts) => return row[ALONE] |= u32::from(is_in(starts)) << bit,
            Self::NeighbourSets(neighbours, filter) => (neighbours, filter),
        };
        // Without classes in the font, a glyph's class depends on where it came from.
        let is_seen = match class {
            Some(class) => filter.sees_glyph(glyph, class),
            None => filter.sees_all(GlyphClass::ANY),
        };
        let mut allows = [neighbours.after.is_none(), neighbours.before.is_none()];
        if neighbours.named.contains(glyph) {
            for (word, starts) in row.iter_mut().zip(&neighbours.starts) {
                *word |= u32::from(starts.contains(glyph)) << bit;
            }
            allows = [is_in(neighbours.after.as_ref()), is_in(neighbours.before.as_ref())];
        }
        row[FOLLOWS] |= u32::from(!is_seen | allows[0]) << bit;
        row[PRECEDES] |= u32::from(!is_seen | allows[1]) << bit;
    }
}

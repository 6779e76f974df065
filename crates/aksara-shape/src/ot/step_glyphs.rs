//! Computes a glyph's *row*: its roles in some steps, as words with one bit for each step.

use alloc::boxed::Box;
use alloc::sync::Arc;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{Lookup, LookupKind};
use wide::bytemuck::cast;
use wide::{i8x16, i16x8};

use super::compiled::{AFTER, ALONE, BEFORE, FOLLOWS, NeighbourSets, PRECEDES};
use super::filter::Filter;
use crate::buffer::GlyphClass;
use crate::cache::{Budget, GlyphSet, GlyphSetBuilder};

/// A row has a word for each bit of [`NeighbourSets::roles`]. A glyph that a step skips counts as
/// able to follow or precede that step's first glyph.
pub(crate) const ROW_WORDS: usize = 6;

const STEPS_PER_WORD: usize = u32::BITS as usize;

/// Supersets of the glyphs that matter to a lookup.
#[derive(Debug)]
#[repr(u8)] // A plain tag is quicker to test than one that is packed into a field.
pub(crate) enum StepGlyphs {
    /// Only the glyphs at which it can start, for lookups whose neighbours would rule out little.
    Starts(GlyphSet),
    Neighbours(NeighbourSets, Filter),
}

impl StepGlyphs {
    /// Fails if the budget does not allow it.
    pub(super) fn new(lookup: &Lookup<'_>, filter: &Filter, budget: &Budget) -> Option<Self> {
        let kind = lookup.kind;
        if kind.has_rules()
            || matches!(kind, LookupKind::CursiveAttachment | LookupKind::MarkToMark)
        {
            let sets = NeighbourSets::new(kind, lookup.subtables(), budget)?;
            return Some(Self::Neighbours(sets, filter.clone()));
        }
        let (mut starts, mut last) = (GlyphSetBuilder::default(), None);
        for coverage in lookup.subtables().map(|bytes| kind.coverage(bytes)) {
            if last.replace(coverage.identity()) != Some(coverage.identity()) {
                starts.insert_listed(coverage, budget)?;
            }
        }
        starts.keep(budget).map(Self::Starts)
    }

    #[inline]
    pub fn may_start_at(&self, glyph: GlyphId) -> bool {
        self.roles(glyph) & ((1 << FOLLOWS) - 1) != 0
    }

    /// See [`NeighbourSets::roles`].
    #[inline(always)]
    pub fn roles(&self, glyph: GlyphId) -> u8 {
        match self {
            Self::Starts(starts) => u8::from(starts.contains(glyph)) << ALONE,
            Self::Neighbours(sets, _) => sets.roles(glyph),
        }
    }

    /// Whether the lookup may match in a text, given the union of its glyphs' roles.
    #[inline]
    pub fn may_match(roles: u8) -> bool {
        let has = |role: usize| roles >> role & 1 != 0;
        has(ALONE)
            || has(AFTER) && has(FOLLOWS)
            || has(PRECEDES) && (has(BEFORE) || has(AFTER | BEFORE) && has(FOLLOWS))
    }
}

/// The [`StepGlyphs`] of consecutive steps. A step that has none may start anywhere.
#[derive(Debug)]
pub(crate) struct StepRows(pub Box<[Option<Arc<StepGlyphs>>]>);

impl StepRows {
    /// A glyph's row. There must be at most 32 steps.
    pub fn row(&self, glyph: GlyphId, class: Option<GlyphClass>) -> [u32; ROW_WORDS] {
        let mut roles = [0_u8; STEPS_PER_WORD];
        // If the font has no glyph classes, a glyph's class depends on the character that it came
        // from.
        let (possible_classes, is_known) = (class.unwrap_or(GlyphClass::ANY), class.is_some());
        let is_seen = |filter: &Filter| {
            filter.sees_all(possible_classes)
                || is_known && filter.sees_glyph(glyph, possible_classes)
        };
        for (roles, step) in roles.iter_mut().zip(&self.0) {
            *roles = match step.as_deref() {
                None => 1 << ALONE,
                Some(StepGlyphs::Neighbours(sets, filter)) if !is_seen(filter) => {
                    sets.roles(glyph) | 1 << FOLLOWS | 1 << PRECEDES
                }
                Some(glyphs) => glyphs.roles(glyph),
            };
        }
        // Shift each role into the sign bit of its byte, so that one instruction can gather them.
        let halves: [i16x8; 2] = cast(roles);
        core::array::from_fn(|role| {
            let [low, high] =
                halves.map(|half| cast::<_, i8x16>(half << (7 - role as u32)).to_bitmask());
            high << 16 | low
        })
    }
}

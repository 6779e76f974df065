//! Finds the subtables of a lookup that cover a glyph.

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::Coverage;

use super::compiled::{Compiled, Targets};
use super::lookup::{LookupIndex, Lookups};
use crate::buffer::Buffer;
use crate::cache::Budget;

/// A subtable that covers the current glyph.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Covering<'a> {
    pub subtable: &'a [u8],
    /// The glyph's coverage index.
    pub index: usize,
    pub targets: Option<&'a Targets>,
}

impl Covering<'_> {
    /// The index of the glyph that an attachment is to, in the subtable's coverage of those.
    #[inline]
    pub fn target_index(
        &self,
        coverage: Coverage<'_>,
        glyph: GlyphId,
        budget: &Budget,
    ) -> Option<usize> {
        match self.targets {
            Some(targets) => targets.index(coverage, glyph, budget),
            None => coverage.index(glyph),
        }
    }
}

impl<'a> Lookups<'a> {
    /// Offers each subtable that covers `glyph` to `attempt`, until it has an answer.
    #[inline(always)]
    pub fn find_in_subtables<T>(
        &self,
        lookup: &'a LookupIndex,
        glyph: GlyphId,
        buffer: &mut Buffer,
        mut attempt: impl FnMut(&mut Buffer, Covering<'a>) -> Option<T>,
    ) -> Option<T> {
        let Some(Compiled::Coverages(coverages)) = lookup.compiled() else {
            return self.find_in_order(lookup, glyph, buffer, &mut attempt);
        };
        for covering in coverages.of(glyph, self.table) {
            // One that applies is paid for by the sweep or the call.
            if let Some(answer) = attempt(buffer, covering) {
                return Some(answer);
            }
            buffer.pass_over(1);
        }
        None
    }

    #[inline(never)]
    fn find_in_order<T>(
        &self,
        lookup: &'a LookupIndex,
        glyph: GlyphId,
        buffer: &mut Buffer,
        attempt: &mut dyn FnMut(&mut Buffer, Covering<'a>) -> Option<T>,
    ) -> Option<T> {
        let (subtables, bit, mut passed) = (self.read(lookup), 1 << (u32::from(glyph) % 64), 0);
        let (count, mut next) = (subtables.subtable_count(), 0);
        let (digests, mut answer) = (self.digests(lookup, count), None);
        while answer.is_none() && next < count && buffer.limits.hold() {
            if let Some(digests) = digests {
                let rest = &digests[next..];
                next += rest.iter().position(|digest| digest & bit != 0).unwrap_or(rest.len());
            }
            let subtable = subtables.subtable(next);
            if let Some(index) = lookup.kind.coverage(subtable).index(glyph) {
                answer = attempt(buffer, Covering { subtable, index, targets: None });
            }
            (next, passed) = (next + 1, passed + 1);
        }
        // Passing a digest takes far less than reading a subtable.
        passed += next / 16;
        buffer.pass_over(passed);
        self.warm(lookup, passed, &mut buffer.pace);
        answer
    }
}

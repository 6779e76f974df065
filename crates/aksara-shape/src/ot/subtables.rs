//! Finds the subtables of a lookup that cover a glyph.

use alloc::boxed::Box;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{Coverage, LayoutTable, Lookup};

use crate::cache::Budget;

/// A coverage with more glyphs than this would set nearly every bit of a digest.
const MOST_DIGESTED: usize = 48;

/// A subtable that covers the current glyph.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Covering<'a> {
    pub subtable: &'a [u8],
    /// The glyph's coverage index.
    pub index: usize,
}

/// The state of a search through a lookup's subtables.
#[derive(Debug, Default)]
pub(super) struct Search {
    /// The number of the next subtable.
    next: usize,
    /// The work since the caller last took it, in coverages searched.
    pub work: usize,
}

impl Search {
    /// The next subtable that covers a glyph, read straight from the lookup.
    #[inline]
    pub fn next_in_lookup<'a>(
        &mut self,
        lookup: &Lookup<'a>,
        glyph: GlyphId,
    ) -> Option<Covering<'a>> {
        (self.next..lookup.subtable_count()).find_map(|number| {
            (self.next, self.work) = (number + 1, self.work + 1);
            let subtable = lookup.subtable(number);
            Some(Covering { subtable, index: lookup.kind.coverage(subtable).index(glyph)? })
        })
    }

    /// The next subtable that covers a glyph, found through a list.
    #[inline(always)]
    pub fn next_in_list<'a>(
        &mut self,
        SubtableList(entries): &SubtableList,
        table: &LayoutTable<'a>,
        glyph: GlyphId,
    ) -> Option<Covering<'a>> {
        let (mut rest, bit) = (entries.get(self.next..)?.iter(), 1 << (u32::from(glyph) % 64));
        // Testing a digest is far cheaper than searching a coverage.
        self.work += rest.len() / 16;
        while let Some(entry) = rest.find(|entry| entry.digest & bit != 0) {
            self.work += 1;
            if let Some(index) = Coverage::new(table.tail(entry.coverage)).index(glyph) {
                (self.next, self.work) = (entries.len() - rest.len(), self.work - rest.len() / 16);
                return Some(Covering { subtable: table.tail(entry.subtable), index });
            }
        }
        None
    }
}

/// The offset of each subtable of a lookup, and a digest of its coverage.
#[derive(Debug)]
pub(super) struct SubtableList(Box<[SubtableEntry]>);

#[derive(Debug)]
struct SubtableEntry {
    /// An offset for [`LayoutTable::tail`], as is `coverage`.
    subtable: u32,
    coverage: u32,
    /// The covered glyph ids modulo 64, as a bit set.
    digest: u64,
}

impl SubtableList {
    /// Fails if the budget does not allow it.
    pub fn new(lookup: &Lookup<'_>, budget: &Budget) -> Option<Self> {
        budget.reserve(lookup.subtable_count() * size_of::<SubtableEntry>())?;
        let entry = |subtable: &[u8]| {
            let coverage = lookup.kind.coverage(subtable);
            SubtableEntry {
                subtable: subtable.len() as u32,
                coverage: coverage.identity() as u32,
                digest: digest(coverage),
            }
        };
        Some(Self(lookup.subtables().map(entry).collect()))
    }
}

fn digest(coverage: Coverage<'_>) -> u64 {
    if coverage.record_count() > MOST_DIGESTED {
        return u64::MAX;
    }
    let (mut digest, mut room) = (0, MOST_DIGESTED);
    let is_whole = coverage.try_for_each_listed(
        #[inline(always)]
        |range| {
            room = room.checked_sub(range.count().max(1))?;
            digest |= ((1_u64 << range.count()) - 1).rotate_left(range.first.into());
            Some(())
        },
    );
    is_whole.map_or(u64::MAX, |()| digest)
}

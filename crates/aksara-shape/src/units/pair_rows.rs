//! Finds the value records of a pair in a third of the usual time, since a text has far fewer glyphs than
//! pairs. A glyph's row or column in each subtable is looked up only once.

use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::gpos::{PairAdjustment, ValueRecord};

use crate::buffer::Buffer;
use crate::cache::{IntMap, pair};
use crate::ot::{Lookups, find_pair};

/// A first glyph is not cached if more subtables than this cover it.
const MOST_ROWS: usize = 8;

/// A first glyph in one subtable.
#[derive(Clone, Copy, Debug)]
struct Row {
    /// The subtable's position, as an argument for `LayoutTable::tail`.
    subtable: u32,
    /// See [`PairAdjustment::row`].
    number: u32,
    /// The subtable's number among the class-based ones, counted from 1. It is zero for other subtables.
    classes: u16,
}

#[derive(Clone, Debug, Default)]
pub(super) struct PairRows {
    /// For a lookup and a first glyph, the start of its rows and, in the low byte, their number. They end
    /// with the first class-based subtable, which nearly always has the pair.
    rows_of_glyphs: IntMap,
    rows: Vec<Row>,
    /// Maps a class-based subtable and a second glyph to the glyph's class.
    columns: IntMap,
    subtables_by_class: Vec<u32>,
}

impl PairRows {
    /// The records of a pair, if the lookup has any. The buffer counts the work.
    #[inline]
    pub fn find<'a>(
        &mut self,
        (lookups, lookup): (&Lookups<'a>, u16),
        glyphs: [GlyphId; 2],
        buffer: &mut Buffer,
    ) -> Option<[ValueRecord<'a>; 2]> {
        self.find_in_rows((lookups, lookup), glyphs, buffer)
            .unwrap_or_else(|| find_pair(buffer, lookups, lookups.get(lookup)?, glyphs).ok())
    }

    /// Finds the pair from the cached rows. Returns `None` if they cannot decide.
    #[inline(always)]
    fn find_in_rows<'a>(
        &mut self,
        (lookups, lookup): (&Lookups<'a>, u16),
        [first, second]: [GlyphId; 2],
        buffer: &mut Buffer,
    ) -> Option<Option<[ValueRecord<'a>; 2]>> {
        let key = pair(lookup.checked_add(1)?, u32::from(first).try_into().ok()?);
        let rows = match self.rows_of_glyphs.get(key) {
            Some(rows) => rows,
            None => {
                let rows = self.add_rows((lookups, lookup), first, buffer)?;
                self.rows_of_glyphs.insert(key, rows).map(|()| rows)?
            }
        };
        for row in &self.rows[rows as usize >> 8..][..usize::from(rows as u8)] {
            let subtable = PairAdjustment::parse(lookups.table.tail(row.subtable))?;
            let column = match u16::try_from(u32::from(second)) {
                Ok(id) if row.classes != 0 => {
                    self.columns.get(pair(row.classes, id)).or_else(|| {
                        let column = subtable.column(second);
                        self.columns.insert(pair(row.classes, id), column).map(|()| column)
                    })?
                }
                _ => subtable.column(second),
            };
            match subtable.values_at(row.number, column) {
                Some(records) => return Some(Some(records)),
                None => (row.classes == 0).then_some(())?,
            }
        }
        Some(None)
    }

    #[inline(never)]
    fn add_rows(
        &mut self,
        (lookups, lookup): (&Lookups<'_>, u16),
        glyph: GlyphId,
        buffer: &mut Buffer,
    ) -> Option<u32> {
        let start = self.rows.len();
        let is_whole =
            lookups.find_in_subtables(lookups.get(lookup)?, glyph, buffer, |_, covering| {
                let (pairs, subtable) =
                    (PairAdjustment::parse(covering.subtable)?, covering.subtable.len() as u32);
                let classes =
                    pairs.second_classes().map_or(Some(0), |_| self.number_subtable(subtable));
                let Some(classes) = classes.filter(|_| self.rows.len() < start + MOST_ROWS) else {
                    return Some(false);
                };
                self.rows.push(Row { subtable, number: pairs.row(glyph, covering.index), classes });
                (classes != 0).then_some(true)
            });
        if is_whole == Some(false) || !buffer.limits.hold() {
            self.rows.truncate(start);
            return None;
        }
        Some(u32::try_from(start << 8).ok()? | (self.rows.len() - start) as u32)
    }

    fn number_subtable(&mut self, subtable: u32) -> Option<u16> {
        let known = self.subtables_by_class.iter().position(|&own| own == subtable);
        if known.is_none() {
            (self.subtables_by_class.len() < 256)
                .then(|| self.subtables_by_class.push(subtable))?;
        }
        Some(known.map_or(self.subtables_by_class.len(), |index| index + 1) as u16)
    }

    pub fn bytes(&self) -> usize {
        self.rows_of_glyphs.bytes() + self.columns.bytes() + self.rows.capacity() * size_of::<Row>()
    }
}

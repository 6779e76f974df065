//! One word of the automaton, and how it reads the glyphs of a unit.

use alloc::vec::Vec;
use core::ops::Range;

use arrayvec::ArrayVec;

use crate::buffer::MOST_UNIT_GLYPHS;
use crate::units::edges::{Contact, Effect};

pub(super) const WORD_BITS: u32 = u64::BITS;

/// What the bits of one word stand for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Word {
    /// The first glyph of each rule, and its last.
    pub starts: u64,
    pub ends: u64,
    /// The glyphs that are not backtrack.
    pub ahead: u64,
    /// The glyphs of the copies of rules without their backtrack, which show how far a rule may look.
    pub copies: u64,
    /// The glyphs that a rule can change.
    pub inputs: u64,
    /// The positions that accept any glyph.
    pub open: u64,
    /// The glyphs that a nested lookup is applied at, whether it sees them or not.
    pub unfiltered: u64,
}

/// Where the lists of one glyph of a unit start, among the words of all the lists.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// The bits that accept it.
    pub accepts: u32,
    /// The bits that may pass over it.
    pub passes: u32,
}

/// One word of every list.
#[derive(Clone, Copy)]
pub(super) struct Column<'a>(pub &'a [u64]);

impl Column<'_> {
    /// The bits that accept a glyph, and those that may pass over it.
    #[inline(always)]
    pub fn get(self, row: Row) -> [u64; 2] {
        [self.0[row.accepts as usize], self.0[row.passes as usize]]
    }
}

/// These read some glyphs with this word's `column`. Only the bits of `own` count: those of the steps that
/// can find the glyphs, without the last of each rule.
impl Word {
    /// Unused bits are above the last rule's end.
    #[inline(always)]
    pub fn backtracks(&self) -> u64 {
        !self.ahead & u64::MAX.unbounded_shr(self.ends.leading_zeros())
    }

    /// The bits that are set after the glyphs, if none was set before.
    #[inline(always)]
    pub fn open_after(&self, column: Column<'_>, own: u64, rows: &[Row]) -> u64 {
        // Rules are short and units can be long, so this first finds how far back an open rule can have begun.
        let (mut lasting, mut first) = (own, rows.len());
        for (index, &row) in rows.iter().enumerate().rev() {
            let [accepts, passes] = column.get(row);
            let reached = lasting & accepts;
            first = if reached & self.starts != 0 { index } else { first };
            lasting = (reached & !self.starts) >> 1 | lasting & passes;
            if lasting == 0 {
                break;
            }
        }
        // What the end of a rule shifts out is lost in the start of the next.
        let read = |bits: u64, &row: &Row| {
            let [accepts, passes] = column.get(row);
            (bits << 1 | self.starts) & accepts | bits & passes
        };
        rows[first..].iter().fold(0, read) & own
    }

    /// Adds the bits that, if they are set before the glyphs, lead to the end of a rule or stay open.
    #[inline(always)]
    pub fn add_leading_contacts(
        &self,
        (word, column): (u16, Column<'_>),
        own: u64,
        rows: &[Row],
        edge: &mut Vec<Contact>,
    ) {
        // For each number of glyphs matched, the bits that have been reached so.
        let mut reached = ArrayVec::<u64, { MOST_UNIT_GLYPHS + 1 }>::new();
        reached.push(own);
        let mut completes = 0;
        let stays_open = rows.iter().all(|&row| {
            let ([accepts, passes], mut moved, mut open) = (column.get(row), 0, 0);
            for (bits, distance) in reached.iter_mut().zip(1..) {
                let next = *bits << 1 & accepts;
                completes |= (next & self.ends).unbounded_shr(distance);
                (*bits, moved) = (*bits & passes | moved, next & own);
                open |= *bits;
            }
            if moved != 0 {
                reached.push(moved);
            }
            open | moved != 0
        });
        Contact { word, effect: Effect::Merge, bits: completes }.add_to(edge);
        for (bits, moves) in reached.iter().zip(0..).take_while(|_| stays_open) {
            Contact { word, effect: Effect::Carry(moves), bits: bits.unbounded_shr(moves.into()) }
                .add_to(edge);
        }
    }
}

/// The bits of a word that lie in a range, which must reach into it.
#[inline]
pub(super) fn bits_within(word: u32, bits: Range<u32>) -> u64 {
    let (first, end) = (word * WORD_BITS, (word + 1) * WORD_BITS);
    u64::MAX << bits.start.saturating_sub(first) & u64::MAX >> end.saturating_sub(bits.end)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rule `a a b`, which passes over `m`. Each list is one word long.
    const LISTS: Column<'_> = Column(&[0, 0b011, 0b100, u64::MAX]);
    const OWN: u64 = 0b011;

    fn rule() -> Word {
        Word { starts: 0b001, ends: 0b100, ..Word::default() }
    }

    fn rows(text: &str) -> Vec<Row> {
        let lists = |glyph| match glyph {
            'a' => (1, 0),
            'b' => (2, 0),
            'm' => (0, 3),
            _ => (0, 0),
        };
        text.chars().map(lists).map(|(accepts, passes)| Row { accepts, passes }).collect()
    }

    #[test]
    fn a_rule_is_open_after_each_start_of_it_that_ends_the_unit() {
        let open = |text| rule().open_after(LISTS, OWN, &rows(text));
        assert_eq!(["xa", "xaa", "aaaa", "xammamm"].map(open), [0b01, 0b11, 0b11, 0b11]);
        assert_eq!(["aab", "aax", "axm", "mm"].map(open), [0; 4]);
    }

    #[test]
    fn a_unit_completes_or_carries_the_rules_that_are_open_before_it() {
        let contacts = |text| {
            let mut edge = Vec::new();
            rule().add_leading_contacts((1, LISTS), OWN, &rows(text), &mut edge);
            Vec::from_iter(edge.iter().map(|contact| (contact.effect, contact.bits)))
        };
        assert_eq!(contacts("b"), [(Effect::Merge, 0b10)]);
        assert_eq!(contacts("ambx"), [(Effect::Merge, 0b01)]);
        assert_eq!(contacts("a"), [(Effect::Carry(1), 0b01)]);
        assert_eq!(contacts("m"), [(Effect::Carry(0), 0b11)]);
        assert_eq!(contacts("xab"), []);
    }

    #[test]
    fn a_range_of_bits_is_cut_to_a_word() {
        let words = [0, 1, 2].map(|word| bits_within(word, 60..130));
        assert_eq!(words, [0xF << 60, u64::MAX, 0b11]);
    }
}

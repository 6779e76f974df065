//! Every rule of a plan that could match across a joint, as one shift-and automaton.
//!
//! Each glyph of each rule has a bit, and the bits of a rule lie side by side in one word, in the
//! order of the text. A set bit means that the rule has matched up to that glyph. To read a glyph of
//! the text, shift the bits by one and keep those that accept it.
//!
//! The automaton ignores masks, syllables and the order of rules. So it can find a match that the
//! pipeline would not make, but it never misses one.

mod build;
mod count;
mod glyph_tests;
mod patterns;
mod word;

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{Coverage, TableKind};
use arrayvec::ArrayVec;

pub(super) use build::Needs;
pub(super) use count::RuleCount;
use glyph_tests::GlyphTests;
use word::{Column, Row, WORD_BITS, Word, bits_within};

use super::edges::{Contact, Effect};
use crate::buffer::{GlyphClass, MOST_UNIT_GLYPHS, Probe, Sighting, State};
use crate::cache::{IntMap, Interner, pair};
use crate::features::LookupStep;
use crate::font::IndexedFace;
use crate::ot::{LayoutIndex, StepGlyphs};

/// The first word has no rules. This bit of it accepts the glyphs that a step can apply to alone.
const ALONE: u32 = 0;

/// The numbers of the lists of words whose bits are all clear, and all set.
const ZEROS: u16 = 1;
const ONES: u16 = 2;

/// The bits of a lookup that does not see every glyph.
#[derive(Clone, Debug)]
struct FilteredBits {
    table: TableKind,
    lookup: u16,
    bits: Range<u32>,
}

/// A step with many rules, which has no bits because the glyphs met so far cannot match any. Most fonts
/// have one for combining marks or jamo, and most texts never need it.
#[derive(Clone, Debug)]
struct DormantStep {
    glyphs: Arc<StepGlyphs>,
    /// The union of the roles of the glyphs met so far.
    roles: u8,
}

#[derive(Clone, Debug, Default)]
pub(super) struct RuleAutomaton {
    words: Vec<Word>,
    /// The first bit of each step, and then the end of the last.
    step_starts: Vec<u32>,
    tests: GlyphTests,
    filtered: Vec<FilteredBits>,
    /// The classes that some lookup may not see.
    doubtful: GlyphClass,
    /// The pair adjustments that joints apply themselves. They have no bits.
    pub kerning: Vec<LookupStep>,
    /// The coverages of the glyphs that marks can attach to, for `LayoutTable::tail`.
    mark_targets: Vec<u32>,
    dormant: Vec<DormantStep>,
    /// Whether it matters how far failing rules look, as it does for concat flags.
    follows_looks: bool,
    /// Whether a dormant step may now match, so that it must be built again with all its rules.
    pub is_outgrown: bool,
    /// The rows for each glyph and class that has been met.
    rows_of_glyphs: IntMap<GlyphRows>,
    rows: Interner<u64>,
    scratch: [Vec<u64>; 2],
}

/// The numbers of the two lists of words of a glyph's [`Row`]. Glyphs with equal rows look alike to every rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct GlyphRows {
    accepts: u16,
    hides: u16,
}

impl RuleAutomaton {
    /// The number of the first word that has no rules.
    pub fn word_count(&self) -> u16 {
        self.words.len() as u16
    }

    pub fn has_dormant_steps(&self) -> bool {
        !self.dormant.is_empty()
    }

    /// Whether a contact has a bit for the input or lookahead of some rule.
    pub fn has_forward_bits(&self, contact: &Contact) -> bool {
        self.words.get(usize::from(contact.word)).is_some_and(|own| contact.bits & own.ahead != 0)
    }

    /// Whether a contact has a bit for the input or lookahead of a rule that also has a backtrack.
    pub fn has_bits_awaiting_backtrack(&self, contact: &Contact) -> bool {
        self.words.get(usize::from(contact.word)).is_some_and(|own| contact.bits & own.copies != 0)
    }

    /// Whether a leading contact keeps a backtrack open, so that a later glyph may look back through the unit.
    pub fn carries_backtrack(&self, contact: &Contact) -> bool {
        let word = self.words.get(usize::from(contact.word));
        matches!(contact.effect, Effect::Carry(_))
            && word.is_some_and(|own| contact.bits & own.backtracks() != 0)
    }

    /// The bits of a word whose glyphs a backtrack looks at, whatever they are. Before it looks at the
    /// nearest in vain, a step's own rule is ruled out.
    pub fn far_backtrack(&self, word: u16) -> u64 {
        let own = &self.words[usize::from(word)];
        own.backtracks() & (!(own.ahead >> 1) | own.unfiltered >> 1)
    }

    /// Whether some step can apply to a glyph with no other beside it.
    pub fn applies_alone(&self, glyph: GlyphRows) -> bool {
        self.rows.get(glyph.accepts)[0] & 1 << ALONE != 0
    }

    /// Whether some rules look at a glyph, and none can change it.
    pub fn is_only_context(&self, glyph: GlyphRows) -> bool {
        let mut words = self.rows.get(glyph.accepts).iter().zip(&self.words);
        glyph.accepts != ZEROS && words.all(|(accepts, word)| accepts & word.inputs == 0)
    }

    pub fn takes_marks(&self, glyph: GlyphId, face: &IndexedFace) -> bool {
        let table = face.table(TableKind::Gpos);
        self.mark_targets.iter().any(|&tail| Coverage::new(table.tail(tail)).contains(glyph))
    }

    /// Adds what a unit's states mean to the rules, to its leading and its trailing edge. Returns whether some
    /// backtrack passes over its first glyph.
    pub fn find_edges(
        &mut self,
        probe: &Probe,
        (layout, face): (&LayoutIndex, &IndexedFace),
        [leading, trailing]: &mut [Vec<Contact>; 2],
    ) -> Option<bool> {
        // A dormant step can look past an ignorable character, whatever glyphs have been met.
        if self.follows_looks
            && self.has_dormant_steps()
            && probe.glyphs.iter().any(|own| own.is_ignorable)
        {
            self.is_outgrown = true;
            return None;
        }
        let mut is_passed = false;
        for state in &probe.states {
            let Range { start, end } = self.bits_of(state);
            if start >= end || state.glyphs.is_empty() {
                continue;
            }
            let mut rows = ArrayVec::<_, MOST_UNIT_GLYPHS>::new();
            for &glyph in &probe.glyphs[state.glyphs.clone()] {
                rows.push(self.meet(glyph, layout, face).map(|own| self.row(own, glyph))?);
            }
            let (&first, &last) = rows.first().zip(rows.last())?;
            for number in start / WORD_BITS..end.div_ceil(WORD_BITS) {
                let (word, column) = (&self.words[number as usize], self.column(number));
                let own = || bits_within(number, start..end) & !word.ends;
                // The first and last glyphs rule out most words.
                let [accepts, passes] = column.get(first);
                if accepts & !word.starts | passes != 0 {
                    is_passed |= self.follows_looks && passes & own() & word.backtracks() != 0;
                    word.add_leading_contacts((number as u16, column), own(), &rows, leading);
                }
                let [accepts, passes] = column.get(last);
                if accepts & !word.ends | passes != 0 {
                    let bits = word.open_after(column, own(), &rows);
                    Contact { word: number as u16, effect: Effect::Merge, bits }.add_to(trailing);
                }
            }
        }
        Some(is_passed)
    }

    /// Opens each backtrack that a unit's last glyph could be in, whatever is before it. A rule that
    /// looks back at the unit then merges with it.
    pub fn open_backtracks(
        &mut self,
        probe: &Probe,
        (layout, face): (&LayoutIndex, &IndexedFace),
        trailing: &mut Vec<Contact>,
    ) -> Option<()> {
        for state in probe.states.iter().filter(|state| !state.glyphs.is_empty()) {
            let (glyph, bits) = (probe.glyphs[state.glyphs.end - 1], self.bits_of(state));
            let row = self.meet(glyph, layout, face).map(|rows| self.row(rows, glyph))?;
            for number in
                (bits.start / WORD_BITS..bits.end.div_ceil(WORD_BITS)).filter(|_| !bits.is_empty())
            {
                let [accepts, passes] = self.column(number).get(row);
                let bits = (accepts | passes)
                    & bits_within(number, bits.clone())
                    & self.words[number as usize].backtracks();
                Contact { word: number as u16, effect: Effect::Merge, bits }.add_to(trailing);
            }
        }
        Some(())
    }

    /// The bits of the steps that can find a unit in some state.
    #[inline(always)]
    fn bits_of(&self, state: &State) -> Range<u32> {
        let start_of =
            |step: u32| self.step_starts[(self.step_starts.len() - 1).min(step as usize)];
        start_of(state.steps.start)..start_of(state.steps.end)
    }

    #[inline(always)]
    fn row(&self, GlyphRows { accepts, hides }: GlyphRows, glyph: Sighting) -> Row {
        let start = |list: u16| u32::from(list - 1) * self.words.len() as u32;
        // Any rule may pass over an ignorable character.
        Row {
            accepts: start(accepts),
            passes: start(if glyph.is_ignorable { ONES } else { hides }),
        }
    }

    #[inline(always)]
    fn column(&self, word: u32) -> Column<'_> {
        Column(&self.rows.items()[word as usize..])
    }

    #[inline(always)]
    pub fn meet(
        &mut self,
        glyph: Sighting,
        layout: &LayoutIndex,
        face: &IndexedFace,
    ) -> Option<GlyphRows> {
        let key = pair(u32::from(glyph.glyph).try_into().ok()?, !glyph.class.bits());
        if let known @ Some(_) = self.rows_of_glyphs.get(key) {
            return known;
        }
        let rows = self.make_rows(glyph, layout, face)?;
        self.rows_of_glyphs.insert(key, rows).map(|()| rows)
    }

    #[inline(never)]
    fn make_rows(
        &mut self,
        glyph: Sighting,
        layout: &LayoutIndex,
        face: &IndexedFace,
    ) -> Option<GlyphRows> {
        for step in &mut self.dormant {
            step.roles |= step.glyphs.roles(glyph.glyph);
            self.is_outgrown |= StepGlyphs::may_match(step.roles);
        }
        (!self.is_outgrown).then_some(())?;
        let [accepts, hides] = &mut self.scratch;
        accepts.clear();
        accepts.extend(self.words.iter().map(|word| word.open));
        self.tests.for_each_bit(glyph.glyph, face, |bit| {
            accepts[(bit / WORD_BITS) as usize] |= 1 << (bit % WORD_BITS);
        });
        if !glyph.class.intersects(self.doubtful) {
            let accepts = if accepts.iter().all(|&bits| bits == 0) {
                ZEROS
            } else {
                self.rows.add(accepts)?
            };
            return Some(GlyphRows { accepts, hides: ZEROS });
        }
        hides.clear();
        hides.resize(self.words.len(), 0);
        for FilteredBits { table, lookup, bits } in &self.filtered {
            let lookup = layout.lookups(*table, face).get(*lookup)?;
            if !lookup.filter_of_search().sees_glyph(glyph.glyph, glyph.class) {
                for number in bits.start / WORD_BITS..bits.end.div_ceil(WORD_BITS) {
                    hides[number as usize] |= bits_within(number, bits.clone());
                }
            }
        }
        for ((accepts, hides), word) in accepts.iter_mut().zip(&*hides).zip(&self.words) {
            *accepts &= !hides | word.unfiltered;
        }
        Some(GlyphRows { accepts: self.rows.add(accepts)?, hides: self.rows.add(hides)? })
    }

    pub fn bytes(&self) -> usize {
        self.words.capacity() * (size_of::<Word>() + 16)
            + self.tests.bytes()
            + self.rows_of_glyphs.bytes()
            + self.rows.bytes()
    }
}

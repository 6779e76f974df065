//! The tables that test 64 rules at once.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::{
    Alphabet, Alphabets, ClassDef, Coverage, GlyphRange, Rule,
};
use arrayvec::ArrayVec;

use super::partition::GlyphGroup;
use crate::cache::{Budget, PackedMap};
use crate::ot::matching::Side;

pub(super) const RULES_PER_BLOCK: usize = 64;
/// How many glyphs on each side of the first are tested.
pub(super) const DEPTH: usize = 16;
/// A binary search of a table costs about as much as visiting this many of its glyphs.
const SEARCH_COST: usize = 8;

/// For a longer range of glyphs, the examples are searched instead.
const LONGEST_RANGE_LISTED: usize = 6;

/// The groups of a lookup's glyphs.
#[derive(Debug)]
pub(super) struct GlyphGroups {
    pub of: PackedMap<GlyphGroup>,
    /// The first glyph of each group, in ascending order. Group 0 has an id that no font uses.
    pub examples: Box<[GlyphId]>,
}

impl GlyphGroups {
    /// Visits the example glyph of each group in a coverage, with its coverage index. The coverage
    /// must be one that the groups were split by. Only an unsorted coverage can visit a group
    /// twice.
    #[inline]
    pub fn for_each_in(
        &self,
        coverage: Coverage<'_>,
        budget: &Budget,
        mut visit: impl FnMut(usize, GlyphId, usize),
    ) -> Option<()> {
        let searching = self.examples.len() * SEARCH_COST;
        let listing =
            if coverage.record_count() < searching { coverage.size() } else { usize::MAX };
        if listing < LONGEST_RANGE_LISTED * searching {
            coverage.for_each_range(|range| {
                self.for_each_within(range, |group, glyph| {
                    visit(group, glyph, range.value as usize + glyph.index() - range.first.index())
                });
            });
        } else {
            for (group, &glyph) in self.examples.iter().enumerate() {
                coverage.index(glyph).inspect(|&index| visit(group, glyph, index));
            }
        }
        budget.spend_effort(listing.min(LONGEST_RANGE_LISTED * searching))
    }

    #[inline(always)]
    fn for_each_within(&self, range: GlyphRange, mut visit: impl FnMut(usize, GlyphId)) {
        if range.count() <= LONGEST_RANGE_LISTED {
            for glyph in range.glyphs() {
                let group = usize::from(self.of.get(glyph));
                if self.examples[group] == glyph {
                    visit(group, glyph);
                }
            }
        } else {
            let first = 1 + self.examples[1..].partition_point(|&glyph| glyph < range.first);
            let within = self.examples[first..].iter().take_while(|&&glyph| glyph <= range.last);
            within.zip(first..).for_each(|(&glyph, group)| visit(group, glyph));
        }
    }

    /// Returns the class of each group, in a class table that the groups were split by.
    fn classes(&self, classes: ClassDef<'_>, budget: &Budget) -> Option<Vec<u32>> {
        budget.spend_effort(self.examples.len() * SEARCH_COST)?;
        if classes.record_count() > self.examples.len() * SEARCH_COST
            || classes.size() > self.examples.len() * SEARCH_COST * LONGEST_RANGE_LISTED
        {
            return Some(self.examples.iter().map(|&glyph| classes.class(glyph)).collect());
        }
        let mut values = vec![0; self.examples.len()];
        classes.for_each_range(|range| {
            if range.value != 0 {
                self.for_each_within(range, |group, _| values[group] = range.value)
            }
        });
        Some(values)
    }
}

/// For each distance from the first glyph and each glyph group, the set of rules that accept that
/// group at that distance.
#[derive(Debug)]
pub(super) struct Block {
    /// The columns after the first glyph and before it, nearest first. Each has a cell for the end
    /// of the text, and then one for each group. A cell is an index into `sets`.
    sides: [Box<[u16]>; 2],
    /// The distinct sets of rules. Each column uses only a few.
    sets: Box<[u64]>,
    /// For each side and column, the rules that are at least that long.
    reaching: [[u64; DEPTH]; 2],
}

impl Block {
    /// The rules that need more than `count` glyphs on one side.
    #[inline(always)]
    pub fn longer_than(&self, side: Side, count: usize) -> u64 {
        self.reaching[usize::from(side == Side::Before)].get(count).copied().unwrap_or(0)
    }

    /// Returns the set of rules in a cell, or `None` beyond the longest rule.
    #[inline(always)]
    pub fn get(&self, side: Side, cell: usize) -> Option<u64> {
        let cells = &self.sides[usize::from(side == Side::Before)];
        self.sets.get(usize::from(*cells.get(cell)?)).copied()
    }

    pub fn new<'a>(
        rules: impl Iterator<Item = (Rule<'a>, Alphabets<'a>)>,
        groups: &GlyphGroups,
        budget: &Budget,
    ) -> Option<Self> {
        let (mut own, mut reaching) = (Vec::with_capacity(RULES_PER_BLOCK), [[0; DEPTH]; 2]);
        for (number, (rule, alphabets)) in rules.take(RULES_PER_BLOCK).enumerate() {
            for (columns, length) in reaching
                .iter_mut()
                .zip([rule.input.len() + rule.lookahead.len(), rule.backtrack.len()])
            {
                columns.iter_mut().take(length).for_each(|rules| *rules |= 1 << number);
            }
            own.push((rule, alphabets));
        }
        let height = groups.examples.len() + 1;
        let depths = reaching
            .each_ref()
            .map(|columns| columns.iter().take_while(|&&rules| rules != 0).count());
        budget.reserve(size_of::<Self>() + (depths[0] + depths[1]) * height * size_of::<u16>())?;
        let mut filler = ColumnFiller {
            groups,
            budget,
            column: vec![0; height],
            classes: Vec::new(),
            by_class: Vec::new(),
        };
        let mut sets = Vec::with_capacity(128);
        let [after, before] = [0, 1].map(|side| {
            let mut cells = Vec::with_capacity(depths[side] * height);
            for (distance, &rules) in reaching[side][..depths[side]].iter().enumerate() {
                filler.fill(rules, |number| {
                    let (rule, alphabets) = &own[number];
                    match distance.checked_sub(rule.input.len()) {
                        _ if side == 1 => (alphabets.backtrack, rule.backtrack.get(distance)),
                        Some(beyond) => (alphabets.lookahead, rule.lookahead.get(beyond)),
                        None => (alphabets.input, rule.input.get(distance)),
                    }
                })?;
                add_column(&filler.column, &mut cells, &mut sets, budget)?;
            }
            Some(cells.into_boxed_slice())
        });
        budget.reserve(size_of_val(sets.as_slice()))?;
        Some(Self { sides: [after?, before?], sets: sets.as_slice().into(), reaching })
    }
}

/// Computes the columns of a block, one at a time.
struct ColumnFiller<'a> {
    groups: &'a GlyphGroups,
    budget: &'a Budget,
    column: Vec<u64>,
    /// For each class table seen so far, by identity, the class of each group.
    classes: Vec<(usize, Vec<u32>)>,
    /// Scratch for `admit_classes`. It is all zeros between calls.
    by_class: Vec<u64>,
}

impl ColumnFiller<'_> {
    /// Fills one column. `demand` says what each of `rules` requires at this distance.
    #[inline]
    fn fill<'a>(
        &mut self,
        rules: u64,
        demand: impl Fn(usize) -> (Alphabet<'a>, Option<u32>),
    ) -> Option<()> {
        // Rules that end before this distance accept any glyph.
        self.column.fill(!rules);
        let mut coverages = ArrayVec::<(Coverage<'_>, u64), RULES_PER_BLOCK>::new();
        let mut classes = ArrayVec::<(ClassDef<'_>, u32, u64), RULES_PER_BLOCK>::new();
        let mut rest = rules;
        while rest != 0 {
            let ((alphabet, value), bit) =
                (demand(rest.trailing_zeros() as usize), rest & rest.wrapping_neg());
            rest ^= bit;
            match alphabet {
                Alphabet::Glyphs => {
                    self.column[1 + usize::from(self.groups.of.get(value?.into()))] |= bit
                }
                Alphabet::Classes(table) => classes.push((table, value?, bit)),
                Alphabet::Coverages(parent) => {
                    let coverage = Coverage::at(parent, value?);
                    match coverages
                        .iter_mut()
                        .rfind(|(known, _)| known.identity() == coverage.identity())
                    {
                        Some((_, rules)) => *rules |= bit,
                        None => coverages.push((coverage, bit)),
                    }
                }
            }
        }
        for &(coverage, rules) in &coverages {
            self.groups.for_each_in(coverage, self.budget, |group, _, _| {
                self.column[1 + group] |= rules
            })?;
        }
        while let Some(&(table, ..)) = classes.first() {
            self.admit_classes(table, &classes)?;
            classes.retain(|(other, ..)| other.identity() != table.identity());
        }
        Some(())
    }

    /// Handles the `demands` that ask for a class of `table`.
    fn admit_classes(
        &mut self,
        table: ClassDef<'_>,
        demands: &[(ClassDef<'_>, u32, u64)],
    ) -> Option<()> {
        let demands = || demands.iter().filter(|(other, ..)| other.identity() == table.identity());
        for &(_, class, bit) in demands() {
            if class as usize >= self.by_class.len() {
                self.budget.spend_effort(class as usize - self.by_class.len())?;
                self.by_class.resize(class as usize + 64, 0);
            }
            self.by_class[class as usize] |= bit;
        }
        let known = self.classes.iter().position(|&(identity, _)| identity == table.identity());
        if known.is_none() {
            self.classes.truncate(15);
            self.classes.push((table.identity(), self.groups.classes(table, self.budget)?));
        }
        self.budget.spend_effort(self.column.len())?;
        for (cell, &class) in self.column[1..]
            .iter_mut()
            .zip(&self.classes[known.unwrap_or(self.classes.len() - 1)].1)
        {
            *cell |= self.by_class.get(class as usize).copied().unwrap_or(0);
        }
        demands().for_each(|&(_, class, _)| self.by_class[class as usize] = 0);
        Some(())
    }
}

fn add_column(
    column: &[u64],
    cells: &mut Vec<u16>,
    sets: &mut Vec<u64>,
    budget: &Budget,
) -> Option<()> {
    // This small hash table deduplicates sets. A miss only stores a set twice.
    let mut recent = [u16::MAX; 64];
    budget.spend_effort(column.len())?;
    // Most cells hold just the rules that accept any glyph, like the cell for the end of the text.
    let (usual, start) = (column[0], cells.len());
    cells.resize(start + column.len(), sets.len().try_into().ok()?);
    sets.push(usual);
    for (cell, &set) in cells[start..].iter_mut().zip(column).filter(|(_, set)| **set != usual) {
        let index = &mut recent[(set.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 58) as usize];
        if sets.get(usize::from(*index)) != Some(&set) {
            *index = sets.len().try_into().ok()?;
            sets.push(set);
        }
        *cell = *index;
    }
    Some(())
}

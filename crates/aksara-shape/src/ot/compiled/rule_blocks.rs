//! The table that tests 64 rules at once.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::array;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{Alphabet, Alphabets, Coverage, Rule};

use super::partition::GlyphGroup;
use crate::cache::{Budget, PackedMap};
use crate::ot::matching::Side;

pub(super) const RULES_PER_BLOCK: usize = 64;
/// How many glyphs on each side of the first are tested.
pub(super) const DEPTH: usize = 16;
/// A search of a table takes about as long as visiting this many of its glyphs.
const SEARCH_COST: usize = 4;

/// The groups of a lookup's glyphs.
#[derive(Debug)]
pub(super) struct GlyphGroups {
    pub of: PackedMap<GlyphGroup>,
    pub examples: Box<[GlyphId]>,
}

impl GlyphGroups {
    /// Visits a glyph of each group in a coverage that the groups were split by, with its index.
    /// Some groups may be visited more than once.
    #[inline]
    pub fn for_each_in(
        &self,
        coverage: Coverage<'_>,
        budget: &Budget,
        mut visit: impl FnMut(GlyphGroup, GlyphId, usize),
    ) -> Option<()> {
        let (listing, searching) = (coverage.size(), self.examples.len() * SEARCH_COST);
        budget.spend_effort(listing.min(searching))?;
        if listing < searching {
            coverage.for_each(|glyph, index| visit(self.of.get(glyph), glyph, index));
        } else {
            for (&glyph, group) in self.examples.iter().zip(0..=GlyphGroup::MAX) {
                coverage.index(glyph).inspect(|&index| visit(group, glyph, index));
            }
        }
        Some(())
    }
}

/// For each distance from the first glyph, and each group: the rules that can match with a glyph
/// of that group there.
#[derive(Debug)]
pub(super) struct Block {
    /// The columns after the first glyph and before it, nearest first. Each has a cell for the end
    /// of the text, and then one for each group. A cell is an index into `sets`.
    sides: [Box<[u16]>; 2],
    /// The distinct sets of rules, of which a column has few.
    sets: Box<[u64]>,
    /// For each side and column, the rules that reach that far.
    reaching: [[u64; DEPTH]; 2],
}

/// What one rule wants at one distance.
struct Demand<'a> {
    alphabet: Alphabet<'a>,
    value: u32,
    rules: u64,
}

impl Demand<'_> {
    /// Equal for demands that share an alphabet, and in order of value among those.
    fn key(&self) -> ((u8, usize), u32) {
        match self.alphabet {
            Alphabet::Glyphs => ((0, 0), self.value),
            Alphabet::Classes(classes) => ((1, classes.identity()), self.value),
            Alphabet::Coverages(parent) => ((2, Coverage::at(parent, self.value).identity()), 0),
        }
    }
}

impl Block {
    /// The rules that need more than `count` glyphs on one side.
    #[inline(always)]
    pub fn longer_than(&self, side: Side, count: usize) -> u64 {
        self.reaching[usize::from(side == Side::Before)].get(count).copied().unwrap_or(0)
    }

    /// The rules of a cell. There are no cells beyond the longest rule.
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
        let mut sides: [Vec<Vec<Demand<'_>>>; 2] = Default::default();
        for ((rule, alphabets), number) in rules.zip(0..RULES_PER_BLOCK) {
            let rules = 1 << number;
            let demands = |alphabet| move |value| Demand { alphabet, value, rules };
            let input = rule.input.iter().map(demands(alphabets.input));
            let mut after = input.chain(rule.lookahead.iter().map(demands(alphabets.lookahead)));
            let mut before = rule.backtrack.iter().map(demands(alphabets.backtrack));
            let both: [&mut dyn Iterator<Item = Demand<'_>>; 2] = [&mut after, &mut before];
            for (columns, demands) in sides.iter_mut().zip(both) {
                for (distance, demand) in demands.take(DEPTH).enumerate() {
                    columns.resize_with(columns.len().max(distance + 1), Vec::new);
                    columns[distance].push(demand);
                }
            }
        }
        let reaching = sides.each_ref().map(|columns| {
            array::from_fn(|distance| {
                columns
                    .get(distance)
                    .into_iter()
                    .flatten()
                    .fold(0, |all, demand| all | demand.rules)
            })
        });
        let height = groups.examples.len() + 1;
        let cell_count = (sides[0].len() + sides[1].len()) * height;
        budget.reserve(size_of::<Self>() + cell_count * size_of::<u16>())?;
        let (mut column, mut sets) = (vec![0; height], Vec::new());
        let [after, before] = sides.map(|columns| {
            let mut cells = Vec::with_capacity(columns.len() * height);
            for demands in columns {
                fill_column(&mut column, demands, groups, budget)?;
                add_column(&column, &mut cells, &mut sets, budget)?;
            }
            Some(cells.into_boxed_slice())
        });
        budget.reserve(size_of_val(sets.as_slice()))?;
        Some(Self { sides: [after?, before?], sets: sets.into(), reaching })
    }
}

fn fill_column(
    column: &mut [u64],
    mut demands: Vec<Demand<'_>>,
    groups: &GlyphGroups,
    budget: &Budget,
) -> Option<()> {
    // Rules that end short of this distance take anything.
    column.fill(!demands.iter().fold(0, |all, demand| all | demand.rules));
    demands.sort_by_cached_key(Demand::key);
    demands.dedup_by(|later, first| {
        let repeats = later.key() == first.key();
        first.rules |= if repeats { later.rules } else { 0 };
        repeats
    });
    for alike in demands.chunk_by(|a, b| a.key().0 == b.key().0) {
        let mut admit = |group: GlyphGroup, rules| column[1 + usize::from(group)] |= rules;
        match alike[0].alphabet {
            Alphabet::Glyphs => {
                alike.iter().for_each(|d| admit(groups.of.get(d.value.into()), d.rules))
            }
            Alphabet::Coverages(parent) => {
                let coverage = Coverage::at(parent, alike[0].value);
                groups.for_each_in(coverage, budget, |group, _, _| admit(group, alike[0].rules))?;
            }
            Alphabet::Classes(classes) => {
                budget.spend_effort(groups.examples.len() * SEARCH_COST)?;
                for (&glyph, group) in groups.examples.iter().zip(0..=GlyphGroup::MAX) {
                    let found = alike.binary_search_by_key(&classes.class(glyph), |d| d.value);
                    admit(group, found.map_or(0, |index| alike[index].rules));
                }
            }
        }
    }
    Some(())
}

fn add_column(
    column: &[u64],
    cells: &mut Vec<u16>,
    sets: &mut Vec<u64>,
    budget: &Budget,
) -> Option<()> {
    // A set that has left this small hash table is merely stored twice.
    let mut recent = [usize::MAX; 128];
    budget.spend_effort(column.len())?;
    for &set in column {
        let index = &mut recent[(set.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 57) as usize];
        if sets.get(*index) != Some(&set) {
            *index = sets.len();
            sets.push(set);
        }
        cells.push((*index).try_into().ok()?);
    }
    Some(())
}

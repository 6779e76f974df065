//! Finds the first rule that matches, among thousands, in a few word operations.
//!
//! All the rules of a lookup are numbered in the font's order of preference, and a set of them is
//! a bit mask. The first glyph gives the set to start with. Each neighbour then strikes out the
//! rules that want something else in its place, and the lowest bit left is the winner.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::GlyphId;
use aksara_font::parse::Offset16;
use aksara_font::tables::layout::{
    Alphabet, Coverage, LayoutTable, LookupKind, Rule, RuleSubtable,
};

use super::partition::Partition;
use super::rule_blocks::{Block, DEPTH, Groups, RULES_PER_BLOCK};
use crate::buffer::Slot;
use crate::index::{Budget, Lazy};
use crate::layout::Applier;
use crate::layout::walk::Filter;

/// Where a rule and its subtable are, for [`LayoutTable::tail`].
#[derive(Clone, Copy, Debug)]
struct Place {
    subtable: u32,
    rule: u32,
}

impl Place {
    #[inline]
    fn read<'a>(
        self,
        kind: LookupKind,
        table: &LayoutTable<'a>,
    ) -> Option<(RuleSubtable<'a>, Rule<'a>)> {
        let subtable = RuleSubtable::parse(kind, table.tail(self.subtable))?;
        Some((subtable, subtable.rule(table.tail(self.rule))?))
    }
}

/// Some of the rules of one block.
#[derive(Clone, Copy, Debug)]
struct Start {
    block: u32,
    rules: u64,
}

#[derive(Debug)]
pub(in crate::layout) struct Rules {
    groups: Groups,
    places: Box<[Place]>,
    /// The rules that each group can start are in `starts`, between its bound and the next.
    bounds: Box<[u32]>,
    starts: Box<[Start]>,
    /// Text reaches few blocks of a large lookup, so each is made when first needed.
    blocks: Box<[Lazy<Block>]>,
}

impl Rules {
    pub(super) fn new(subtables: &[RuleSubtable<'_>], budget: &Budget) -> Option<Self> {
        let mut partition = Partition::new(budget);
        let mut places = Vec::new();
        let sets = subtables.iter().map(|&rules| list(rules, &mut places, &mut partition, budget));
        let sets: Vec<_> = sets.collect::<Option<_>>()?;
        let (of, examples) = partition.finish()?;
        let groups = Groups { of, examples: examples.into() };

        let mut lists = vec![Vec::new(); groups.examples.len()];
        for (subtable, sets) in subtables.iter().zip(&sets) {
            budget.exert(subtable.coverage().size())?;
            let mut fits = Some(());
            subtable.coverage().for_each(|glyph, index| {
                let group = usize::from(groups.of.get(glyph));
                if groups.examples[group] == glyph
                    && let Some(rules) = sets.get(subtable.set_for(glyph, index))
                {
                    fits = fits.and_then(|()| add_starts(&mut lists[group], rules.clone(), budget));
                }
            });
            fits?;
        }
        let ends = lists.iter().scan(0, |end, list| {
            *end += list.len() as u32;
            Some(*end)
        });
        budget.reserve(lists.len() * 8 + places.len() / RULES_PER_BLOCK * 8)?;
        Some(Self {
            bounds: [0].into_iter().chain(ends).collect(),
            starts: lists.concat().into(),
            blocks: places.chunks(RULES_PER_BLOCK).map(|_| Lazy::default()).collect(),
            places: places.into(),
            groups,
        })
    }

    #[cold]
    fn make_block(
        &self,
        number: usize,
        kind: LookupKind,
        table: &LayoutTable<'_>,
        budget: &Budget,
    ) -> Option<&Block> {
        self.blocks[number].get_or_build(|| {
            let places = self.places[number * RULES_PER_BLOCK..].iter();
            let rules = places.map_while(|place| place.read(kind, table));
            Block::new(
                rules.map(|(subtable, rule)| (rule, subtable.alphabets())),
                &self.groups,
                budget,
            )
        })
    }
}

/// Numbers a subtable's rules and shows `partition` the glyphs that they name. Returns the numbers
/// of each set's rules.
fn list(
    subtable: RuleSubtable<'_>,
    places: &mut Vec<Place>,
    partition: &mut Partition<'_>,
    budget: &Budget,
) -> Option<Vec<Range<usize>>> {
    let alphabets = subtable.alphabets();
    partition.split_by_coverage(subtable.coverage())?;
    if let Alphabet::Glyphs = alphabets.input {
        budget.exert(subtable.coverage().size())?;
        subtable.coverage().for_each(|glyph, _| partition.split_off_glyph(glyph));
    }
    for alphabet in [alphabets.backtrack, alphabets.input, alphabets.lookahead] {
        if let Alphabet::Classes(classes) = alphabet {
            partition.split_by_classes(classes)?;
        }
    }
    let list_set = |set| {
        let first = places.len();
        for bytes in subtable.set(set) {
            budget.reserve(size_of::<Place>())?;
            let Some(rule) = subtable.rule(bytes) else { continue };
            places.push(Place {
                subtable: subtable.as_bytes().len() as u32,
                rule: bytes.len() as u32,
            });
            let parts = [rule.backtrack, rule.input, rule.lookahead];
            let mut values = parts.into_iter().flat_map(|part| part.iter().take(DEPTH));
            match alphabets.input {
                Alphabet::Glyphs => {
                    values.for_each(|glyph| partition.split_off_glyph(glyph.into()))
                }
                Alphabet::Classes(_) => {}
                Alphabet::Coverages(parent) => values.try_for_each(|offset| {
                    partition.split_by_coverage(Coverage::at(parent, Offset16(offset)))
                })?,
            }
        }
        Some(first..places.len())
    };
    budget.exert(subtable.set_count() * 16)?;
    (0..subtable.set_count()).map(list_set).collect()
}

fn add_starts(starts: &mut Vec<Start>, mut rules: Range<usize>, budget: &Budget) -> Option<()> {
    while !rules.is_empty() {
        let (block, first) =
            ((rules.start / RULES_PER_BLOCK) as u32, rules.start % RULES_PER_BLOCK);
        let count = rules.len().min(RULES_PER_BLOCK - first);
        let bits = u64::MAX >> (RULES_PER_BLOCK - count) << first;
        match starts.last_mut().filter(|last| last.block == block) {
            Some(last) => last.rules |= bits,
            None => {
                budget.reserve(size_of::<Start>())?;
                starts.push(Start { block, rules: bits });
            }
        }
        rules.start += count;
    }
    Some(())
}

/// The groups of the glyphs that a lookup sees on one side of the cursor, found as they are needed.
#[derive(Default)]
struct Neighbours {
    groups: [u32; DEPTH],
    count: usize,
    slots_passed: usize,
}

impl Neighbours {
    /// Strikes out the rules that these neighbours do not suit. Returns `false` if an invisible
    /// character leaves that in doubt, since a rule may match it or pass over it.
    #[inline]
    fn narrow<'s>(
        &mut self,
        rules: &mut u64,
        mut columns: &[u64],
        (groups, filter): (&Groups, &Filter<'_>),
        slot_at: impl Fn(usize) -> Option<&'s Slot>,
    ) -> bool {
        let end_of_text = groups.examples.len();
        let mut distance = 0;
        while let Some((column, rest)) = columns.split_at_checked(end_of_text + 1)
            && *rules & !column[end_of_text] != 0
        {
            while distance == self.count {
                let slot = slot_at(self.slots_passed);
                if slot.is_none_or(|slot| filter.sees(slot)) {
                    if slot.is_some_and(Slot::is_ignorable) {
                        return false;
                    }
                    let group = slot.map(|slot| groups.of.get(slot.glyph).into());
                    self.groups[distance % DEPTH] = group.unwrap_or(end_of_text as u32);
                    self.count += 1;
                }
                self.slots_passed += 1;
            }
            *rules &= column[self.groups[distance % DEPTH] as usize];
            (columns, distance) = (rest, distance + 1);
        }
        true
    }
}

impl<'a> Applier<'a> {
    pub(in crate::layout) fn match_compiled(&mut self, compiled: &Rules, glyph: GlyphId) -> bool {
        let (kind, table) = (self.lookup.kind, self.lookups.table);
        let group = usize::from(compiled.groups.of.get(glyph));
        let starts = compiled.bounds[group] as usize..compiled.bounds[group + 1] as usize;
        let [mut after, mut before]: [Neighbours; 2] = Default::default();
        let mut is_applied = false;
        'blocks: for &Start { block: number, mut rules } in &compiled.starts[starts.clone()] {
            let number = number as usize;
            let block = compiled.blocks[number].get();
            let mut doubtful = u64::MAX;
            if let Some(block) =
                block.or_else(|| compiled.make_block(number, kind, &table, self.budget))
            {
                let (behind, ahead) = (self.buffer.behind(), &self.buffer.ahead()[1..]);
                let eyes = (&compiled.groups, &self.filter);
                let back = |distance: usize| behind.get(behind.len().wrapping_sub(distance + 1));
                if after.narrow(&mut rules, &block.sides[0], eyes, |distance| ahead.get(distance))
                    & before.narrow(&mut rules, &block.sides[1], eyes, back)
                {
                    doubtful = block.overlong;
                }
            }
            while rules != 0 && self.buffer.limits.hold() {
                let bit = rules.trailing_zeros();
                rules &= rules - 1;
                let place = compiled.places[number * RULES_PER_BLOCK + bit as usize];
                let Some((subtable, rule)) = place.read(kind, &table) else { continue };
                let alphabets = (doubtful >> bit & 1 != 0).then(|| subtable.alphabets());
                is_applied = self.match_rule(&subtable, &rule, alphabets.as_ref());
                if is_applied {
                    break 'blocks;
                }
            }
        }
        self.buffer.limits.spend(starts.len() + after.slots_passed + before.slots_passed);
        is_applied
    }
}

//! Finds the first rule that matches, among thousands, in a few word operations.
//!
//! All the rules of a lookup are numbered in the font's order of preference, and a set of rules is
//! a bit mask. The first glyph gives the initial set. Each neighbour then removes the rules that
//! need a different glyph in its position. The lowest remaining bit is the winner.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{
    Action, Alphabet, Alphabets, Coverage, LayoutTable, Lookup, LookupKind, Rule, RuleSubtable,
};

use super::partition::Partition;
use super::rule_blocks::{Block, DEPTH, GlyphGroups, RULES_PER_BLOCK};
use crate::cache::{Budget, Lazy};
use crate::ot::header::LookupSource;
use crate::ot::matching::Effect;

/// The location of a rule, and enough of its contents that a match usually need not read it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RuleEntry {
    /// An offset for [`LayoutTable::tail`], as is `rule`.
    subtable: u32,
    rule: u32,
    outcome: Outcome,
    /// The lengths of the backtrack, the input after its first glyph, and the lookahead.
    pub lengths: [u8; 3],
}

#[derive(Clone, Copy, Debug)]
enum Outcome {
    Ligate(GlyphId),
    Lookups {
        tail: u32,
        count: u16,
    },
    /// The effect must be read from the font.
    Other,
}

impl RuleEntry {
    fn new(subtable: &RuleSubtable<'_>, bytes: &[u8], rule: &Rule<'_>) -> Self {
        let lengths = [rule.backtrack.len(), rule.input.len(), rule.lookahead.len()];
        let outcome = match rule.action {
            _ if lengths[0].max(lengths[1] + lengths[2]) > DEPTH => Outcome::Other,
            Action::Ligate(ligature) => Outcome::Ligate(ligature),
            Action::Lookups(lookups) => {
                Outcome::Lookups { tail: lookups.tail_in(bytes), count: lookups.len() as u16 }
            }
            Action::Replace(_) => Outcome::Other,
        };
        let (subtable, rule) = (subtable.as_bytes().len() as u32, bytes.len() as u32);
        Self { subtable, rule, outcome, lengths: lengths.map(|length| length.min(DEPTH) as u8) }
    }

    /// Returns the rule's effect, reading it from the font if it is not stored.
    #[inline]
    pub fn effect<'a>(&self, table: &LayoutTable<'a>) -> Option<Effect<'a>> {
        match self.outcome {
            Outcome::Ligate(ligature) => Some(Effect::Ligate(ligature)),
            Outcome::Lookups { tail, count } => Some(Effect::Lookups(table.array(tail, count))),
            Outcome::Other => None,
        }
    }

    pub fn read<'a>(
        self,
        kind: LookupKind,
        table: &LayoutTable<'a>,
    ) -> Option<(RuleSubtable<'a>, Rule<'a>)> {
        let subtable = RuleSubtable::parse(kind, table.tail(self.subtable))?;
        Some((subtable, subtable.rule(table.tail(self.rule))?))
    }
}

/// The rules of one block that a glyph group can start.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Start {
    pub block: u32,
    pub rules: u64,
    /// The index of the group's next `Start`, or zero.
    next: u32,
}

#[derive(Debug)]
pub(crate) struct Rules {
    pub(super) groups: GlyphGroups,
    pub(super) entries: Box<[RuleEntry]>,
    /// Whether any rule has a backtrack.
    pub looks_back: bool,
    /// The rules that each group can start, as linked lists. Each list's head is at its group's
    /// number.
    starts: Box<[Start]>,
    /// Most lookups have only one block.
    first_block: Block,
    /// Text reaches few blocks of a large lookup, so these are built on demand.
    later_blocks: Box<[Lazy<Block>]>,
}

impl Rules {
    /// Fails if the budget does not allow it.
    #[cold]
    pub fn new(
        lookup: &Lookup<'_>,
        &LookupSource { ref table, budget, .. }: &LookupSource<'_>,
    ) -> Option<Self> {
        let kind = lookup.kind;
        let subtables =
            Vec::from_iter(lookup.subtables().filter_map(|bytes| RuleSubtable::parse(kind, bytes)));
        let mut partition = Partition::new(budget);
        let mut entries = Vec::with_capacity(RULES_PER_BLOCK);
        let sets = subtables.iter().map(|&rules| list(rules, &mut entries, &mut partition, budget));
        let sets: Vec<_> = sets.collect::<Option<_>>()?;
        let (of, examples) = partition.finish()?;
        let groups = GlyphGroups { of, examples: examples.into() };

        let mut lists = StartLists::new(groups.examples.len());
        for (subtable, sets) in subtables.iter().zip(&sets) {
            let mut fits = Some(());
            groups.for_each_in(subtable.coverage(), budget, |group, glyph, index| {
                if let Some(rules) = sets.get(subtable.set_for(glyph, index)) {
                    fits = fits.and_then(|()| lists.add(group, rules.clone(), budget));
                }
            })?;
            fits?;
        }
        budget.reserve(
            groups.examples.len() * size_of::<Start>() + entries.len() / RULES_PER_BLOCK * 8,
        )?;
        Some(Self {
            looks_back: entries.iter().any(|entry| entry.lengths[0] != 0),
            starts: lists.starts.into(),
            first_block: make_block(&entries, kind, table, &groups, budget)?,
            later_blocks: entries
                .chunks(RULES_PER_BLOCK)
                .skip(1)
                .map(|_| Lazy::default())
                .collect(),
            entries: entries.into(),
            groups,
        })
    }

    #[inline(always)]
    pub fn can_start_at(&self, glyph: GlyphId) -> bool {
        self.first_start(glyph).rules != 0
    }

    /// Returns the head of the list of rules that can start at a glyph. It may have no rules.
    #[inline(always)]
    pub(super) fn first_start(&self, glyph: GlyphId) -> Start {
        self.starts[usize::from(self.groups.of.get(glyph))]
    }

    #[inline(always)]
    pub(super) fn next_start(&self, start: Start) -> Option<Start> {
        (start.next != 0).then(|| self.starts[start.next as usize])
    }

    /// A block, if it has been made.
    #[inline(always)]
    pub(super) fn made_block(&self, number: usize) -> Option<&Block> {
        match number.checked_sub(1) {
            None => Some(&self.first_block),
            Some(later) => self.later_blocks.get(later)?.get(),
        }
    }

    /// Returns a block, building it if needed. Returns `None` if the budget does not allow that.
    #[inline]
    pub(super) fn block(
        &self,
        number: usize,
        kind: LookupKind,
        lookups: &LookupSource<'_>,
    ) -> Option<&Block> {
        let made = self.made_block(number);
        made.or_else(|| self.make_later_block(number, kind, lookups))
    }

    #[cold]
    fn make_later_block(
        &self,
        number: usize,
        kind: LookupKind,
        lookups: &LookupSource<'_>,
    ) -> Option<&Block> {
        let entries = &self.entries[number * RULES_PER_BLOCK..];
        self.later_blocks[number - 1].get_or_build(|| {
            make_block(entries, kind, &lookups.table, &self.groups, lookups.budget)
        })
    }
}

/// Numbers a subtable's rules, and splits `partition` by the glyphs that they mention. Returns the
/// range of numbers for each rule set.
fn list(
    subtable: RuleSubtable<'_>,
    entries: &mut Vec<RuleEntry>,
    partition: &mut Partition<'_>,
    budget: &Budget,
) -> Option<Vec<Range<usize>>> {
    let alphabets = subtable.alphabets();
    partition.split_by_coverage(subtable.coverage())?;
    if let Alphabet::Glyphs = alphabets.input {
        budget.spend_effort(subtable.coverage().size())?;
        subtable.coverage().for_each(|glyph, _| partition.split_off_glyph(glyph));
    }
    for alphabet in [alphabets.backtrack, alphabets.input, alphabets.lookahead] {
        if let Alphabet::Classes(classes) = alphabet {
            partition.split_by_classes(classes)?;
        }
    }
    let list_set = |set| {
        let first = entries.len();
        let set = subtable.rule_set(set);
        if !set.is_empty() {
            budget.reserve(set.len() * size_of::<RuleEntry>())?;
        }
        for bytes in set.iter() {
            let Some(rule) = subtable.rule(bytes) else { continue };
            entries.push(RuleEntry::new(&subtable, bytes, &rule));
            let parts = [rule.backtrack, rule.input, rule.lookahead];
            let mut values = parts.into_iter().flat_map(|part| part.iter().take(DEPTH));
            match alphabets.input {
                Alphabet::Glyphs => {
                    values.for_each(|glyph| partition.split_off_glyph(glyph.into()))
                }
                Alphabet::Classes(_) => {}
                Alphabet::Coverages(parent) => values.try_for_each(|offset| {
                    partition.split_by_coverage(Coverage::at(parent, offset))
                })?,
            }
        }
        Some(first..entries.len())
    };
    budget.spend_effort(subtable.set_count() * 16)?;
    (0..subtable.set_count()).map(list_set).collect()
}

/// A builder for the lists of [`Start`]s.
struct StartLists {
    starts: Vec<Start>,
    /// Where the list of each group ends.
    lasts: Vec<u32>,
}

impl StartLists {
    fn new(groups: usize) -> Self {
        Self { starts: vec![Start::default(); groups], lasts: (0..groups as u32).collect() }
    }

    /// Adds rules that a group can start. They must come after the rules that it already has.
    fn add(&mut self, group: usize, mut rules: Range<usize>, budget: &Budget) -> Option<()> {
        while !rules.is_empty() {
            let (block, first) =
                ((rules.start / RULES_PER_BLOCK) as u32, rules.start % RULES_PER_BLOCK);
            let count = rules.len().min(RULES_PER_BLOCK - first);
            let bits = u64::MAX >> (RULES_PER_BLOCK - count) << first;
            let end = self.starts.len() as u32;
            let last = &mut self.starts[self.lasts[group] as usize];
            if last.rules == 0 || last.block == block {
                (last.block, last.rules) = (block, last.rules | bits);
            } else {
                budget.reserve(size_of::<Start>())?;
                (last.next, self.lasts[group]) = (end, end);
                self.starts.push(Start { block, rules: bits, next: 0 });
            }
            rules.start += count;
        }
        Some(())
    }
}

/// Builds the block for the first 64 of the given rules.
fn make_block(
    entries: &[RuleEntry],
    kind: LookupKind,
    table: &LayoutTable<'_>,
    groups: &GlyphGroups,
    budget: &Budget,
) -> Option<Block> {
    let mut latest: Option<(u32, RuleSubtable<'_>, Alphabets<'_>)> = None;
    let rules = entries.iter().map_while(|entry| {
        let (_, subtable, alphabets) = match latest {
            Some(known @ (tail, ..)) if tail == entry.subtable => known,
            _ => {
                let subtable = RuleSubtable::parse(kind, table.tail(entry.subtable))?;
                *latest.insert((entry.subtable, subtable, subtable.alphabets()))
            }
        };
        Some((subtable.rule(table.tail(entry.rule))?, alphabets))
    });
    Block::new(rules, groups, budget)
}

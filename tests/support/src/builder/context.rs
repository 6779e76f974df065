//! Contextual and chained contextual subtables, for GSUB and GPOS alike.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};

use super::glyphs::Set;
use super::source::number;
use super::subtable::{Classes, Subtable, lookup_index};
use super::table::Table;

/// What a rule matches: sets as they are written, or glyphs or classes as they are stored.
#[derive(Debug)]
pub struct Pattern<T> {
    /// Nearest first.
    pub backtrack: Vec<T>,
    pub input: Vec<T>,
    pub lookahead: Vec<T>,
}

impl Pattern<Set> {
    /// Reads `backtrack | input | lookahead`, or the input alone.
    pub fn read(source: &Subtable<'_>, text: &str) -> Result<Self> {
        let parts = match text.split('|').collect::<Vec<_>>()[..] {
            [input] => ["", input, ""],
            [backtrack, input, lookahead] => [backtrack, input, lookahead],
            _ => bail!("write `{text}` as `backtrack | input | lookahead`"),
        };
        let [backtrack, input, lookahead] = parts.map(|part| source.glyphs.sets(part));
        let mut pattern = Self { backtrack: backtrack?, input: input?, lookahead: lookahead? };
        ensure!(!pattern.input.is_empty(), "`{text}` has no input");
        pattern.backtrack.reverse();
        Ok(pattern)
    }

    /// Numbers each set. `number` is also told the part: 0, 1 or 2.
    fn encode(&self, mut number: impl FnMut(usize, &Set) -> Result<u16>) -> Result<Pattern<u16>> {
        let mut part = |index, sets: &[Set]| -> Result<Vec<u16>> {
            sets.iter().map(|set| number(index, set)).collect()
        };
        Ok(Pattern {
            backtrack: part(0, &self.backtrack)?,
            input: part(1, &self.input)?,
            lookahead: part(2, &self.lookahead)?,
        })
    }
}

/// Reads `a b -> 0:first 1:second`, where each lookup follows its index in the input.
pub fn context(source: &Subtable<'_>) -> Result<Table> {
    build(source, false)
}

/// Reads `x | a b | y -> 0:first 1:second`.
pub fn chain(source: &Subtable<'_>) -> Result<Table> {
    build(source, true)
}

struct Rule {
    pattern: Pattern<Set>,
    calls: Vec<Table>,
    is_chained: bool,
}

fn build(source: &Subtable<'_>, is_chained: bool) -> Result<Table> {
    let read = |(pattern, action): (&str, &str)| {
        ensure!(is_chained || !pattern.contains('|'), "only a chain has `|`");
        let calls = action.split_whitespace().map(|call| {
            let (index, name) = call.split_once(':').context("write a call as `0:name`")?;
            Ok(Table::new([number(index)?, lookup_index(source.lookups, name)?]))
        });
        let (pattern, calls) = (Pattern::read(source, pattern)?, calls.collect::<Result<_>>()?);
        Ok(Rule { pattern, calls, is_chained })
    };
    let rules = || source.rules.iter().copied().map(read).collect::<Result<Vec<_>>>();
    match source.format.unwrap_or(3) {
        1 => by_glyph(source, &rules()?),
        2 => by_class(source, &rules()?, is_chained),
        _ => Ok(by_coverage(source, read(source.only_rule()?)?)),
    }
}

fn by_glyph(source: &Subtable<'_>, rules: &[Rule]) -> Result<Table> {
    let sets = rule_sets(rules, |_, set| match set[..] {
        [glyph] => Ok(glyph),
        _ => bail!("format 1 takes glyphs, not sets"),
    })?;
    let (coverage, sets) = source.encoding.split(sets);
    Ok(Table::new([1]).offset(coverage).offsets(sets))
}

fn by_class(source: &Subtable<'_>, rules: &[Rule], is_chained: bool) -> Result<Table> {
    let mut classes: [Classes; 3] = Default::default();
    let mut sets = rule_sets(rules, |part, set| classes[part].class(set))?;
    let coverage = source.encoding.coverage(rules.iter().flat_map(|rule| &rule.pattern.input[0]));
    let stored = if is_chained { &classes[..] } else { &classes[1..2] };
    let class_defs = stored.iter().map(|classes| source.encoding.class_def(&classes.of_glyph));
    let table = class_defs.fold(Table::new([2]).offset(coverage), Table::offset);
    Ok(table.offsets((0..classes[1].count()).map(|class| sets.remove(&class))))
}

fn by_coverage(source: &Subtable<'_>, Rule { pattern, calls, is_chained }: Rule) -> Table {
    let coverages = |sets: Vec<Set>| sets.into_iter().map(|set| source.encoding.coverage(&set));
    let Pattern { backtrack, input, lookahead } = pattern;
    let table = if is_chained {
        let parts = [backtrack, input, lookahead].map(coverages);
        parts.into_iter().fold(Table::new([3]), Table::offsets).count(calls.len())
    } else {
        let header = Table::new([3]).count(input.len()).count(calls.len());
        coverages(input).fold(header, Table::offset)
    };
    table.records(calls)
}

/// The rules that start with each glyph or class.
fn rule_sets(
    rules: &[Rule],
    mut number: impl FnMut(usize, &Set) -> Result<u16>,
) -> Result<BTreeMap<u16, Table>> {
    let mut sets = BTreeMap::<u16, Vec<Table>>::new();
    for Rule { pattern, calls, is_chained } in rules {
        let Pattern { backtrack, input, lookahead } = pattern.encode(&mut number)?;
        let rest = input[1..].iter().copied();
        let rule = if *is_chained {
            let start = Table::default().array(&backtrack).count(input.len()).words(rest);
            start.array(&lookahead).count(calls.len())
        } else {
            Table::default().count(input.len()).count(calls.len()).words(rest)
        };
        sets.entry(input[0]).or_default().push(rule.records(calls.clone()));
    }
    Ok(sets.into_iter().map(|(first, rules)| (first, Table::default().offsets(rules))).collect())
}

//! The subtables of GSUB, other than the contextual ones.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};

use super::context::Pattern;
use super::subtable::Subtable;
use super::table::Table;

/// Reads `a -> b`. In format 1, `[a b] -> c` moves each glyph as far as from `a` to `c`.
pub fn single(source: &Subtable<'_>) -> Result<Table> {
    if source.format == Some(1) {
        let (pattern, action) = source.only_rule()?;
        let set = source.glyphs.set(pattern)?;
        let delta = source.glyphs.id(action)?.wrapping_sub(*set.first().context("an empty set")?);
        return Ok(Table::new([1]).offset(source.encoding.coverage(&set)).words([delta]));
    }
    let (coverage, substitutes) = source.by_glyph(|name| source.glyphs.id(name))?;
    Ok(Table::new([2]).offset(coverage).array(&substitutes))
}

/// Reads `a -> b c`, for a multiple or an alternate substitution.
pub fn sequences(source: &Subtable<'_>) -> Result<Table> {
    let read = |names: &str| Ok(Table::default().array(&source.glyphs.list(names)?));
    let (coverage, sequences) = source.by_glyph(read)?;
    Ok(Table::new([1]).offset(coverage).offsets(sequences))
}

/// Reads `f i -> f_i`.
pub fn ligature(source: &Subtable<'_>) -> Result<Table> {
    let mut by_first = BTreeMap::<u16, Vec<Table>>::new();
    for (pattern, action) in &source.rules {
        let components = source.glyphs.list(pattern)?;
        let (first, rest) = components.split_first().context("a ligature of nothing")?;
        let ligature = Table::new([source.glyphs.id(action)?]).count(components.len());
        by_first.entry(*first).or_default().push(ligature.words(rest.iter().copied()));
    }
    let (coverage, sets) = source.encoding.split(by_first);
    let sets = sets.into_iter().map(|ligatures| Table::default().offsets(ligatures));
    Ok(Table::new([1]).offset(coverage).offsets(sets))
}

/// Reads `x | [a b] | y -> c d`.
pub fn reverse(source: &Subtable<'_>) -> Result<Table> {
    let (pattern, action) = source.only_rule()?;
    let Pattern { backtrack, input, lookahead } = Pattern::read(source, pattern)?;
    let substitutes = source.glyphs.list(action)?;
    ensure!(
        input.len() == 1 && input[0].len() == substitutes.len(),
        "give each glyph a substitute"
    );
    let (coverage, substitutes) =
        source.encoding.split(input[0].iter().copied().zip(substitutes).collect());
    let table = Table::new([1]).offset(coverage);
    let table = table.offsets(backtrack.iter().map(|set| source.encoding.coverage(set)));
    Ok(table.offsets(lookahead.iter().map(|set| source.encoding.coverage(set))).array(&substitutes))
}

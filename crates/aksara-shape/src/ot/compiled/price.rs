//! Estimates the cost of compiling a lookup, from the lengths of its lists.

use aksara_font::internal::tables::layout::{Alphabet, Coverage, Lookup, RuleSubtable};

/// The costs of the parts, in units of heat: about 16 instructions each.
const LOOKUP: usize = 400;
const SUBTABLE: usize = 30;
const RULE: usize = 12;
/// A glyph or a range of glyphs in a coverage or a class definition.
const RECORD: usize = 5;

/// Caps the price. Subtables can overlap, so a lookup can appear far larger than it is.
const MOST: usize = 1 << 15;

/// The heat at which a lookup is compiled.
pub(crate) fn price(lookup: &Lookup<'_>) -> u32 {
    let (mut price, mut previous_classes) = (LOOKUP, [None; 3]);
    for bytes in lookup.subtables() {
        price += SUBTABLE + RECORD * lookup.kind.coverage(bytes).record_count();
        if let Some(rules) = RuleSubtable::parse(lookup.kind, bytes) {
            price += price_of_rules(rules, &mut previous_classes);
        }
        if price >= MOST {
            break;
        }
    }
    price.min(MOST) as u32
}

/// Adjacent subtables often share class definitions, which are then compiled only once.
fn price_of_rules(subtable: RuleSubtable<'_>, previous_classes: &mut [Option<usize>; 3]) -> usize {
    let alphabets = subtable.alphabets();
    let sets = 0..subtable.set_count().min(MOST);
    let rules = sets.fold(0_usize, |sum, set| (sum + subtable.rule_set(set).len()).min(MOST));
    let mut records = 0;
    for (place, alphabet) in
        [alphabets.input, alphabets.backtrack, alphabets.lookahead].iter().enumerate()
    {
        if let Alphabet::Classes(classes) = alphabet
            && !previous_classes.contains(&Some(classes.identity()))
        {
            previous_classes[place] = Some(classes.identity());
            records += classes.record_count();
        }
    }
    if let Alphabet::Coverages(bytes) = alphabets.input
        && let Some(rule) = subtable.rule(bytes)
    {
        // Many rules share a coverage, so each counts for little.
        let offsets =
            [rule.backtrack, rule.input, rule.lookahead].into_iter().flat_map(|part| part.iter());
        records += offsets
            .map(|offset| 4 + Coverage::at(bytes, offset).record_count().min(64) / 4)
            .sum::<usize>();
    }
    subtable.set_count() + RULE * rules + RECORD * records
}

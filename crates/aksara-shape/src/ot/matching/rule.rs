//! Matches one rule against the glyphs around the cursor.

use core::ops::Range;

use aksara_font::GlyphId;
use aksara_font::internal::parse::LazyArray;
use aksara_font::internal::tables::layout::{Action, Alphabets, NestedLookup, Rule, RuleSubtable};
use arrayvec::ArrayVec;

use super::skip_cache::Origin;
use super::{Matcher, Side};
use crate::buffer::{Buffer, Slot};

/// Rules with more input than this never match, as in HarfBuzz.
pub(crate) const LONGEST_INPUT: usize = 64;

/// The index of each glyph of a rule's input.
pub(crate) type Input = ArrayVec<usize, LONGEST_INPUT>;

/// A rule that has matched.
pub(crate) struct RuleMatch<'a> {
    /// The slots from its backtrack to its lookahead.
    pub extent: Range<usize>,
    pub effect: Effect<'a>,
}

pub(crate) enum Effect<'a> {
    Ligate(GlyphId),
    Lookups(LazyArray<'a, NestedLookup>),
    Replace(GlyphId),
}

/// The first rule of a set that matches. It adds the slots that it looks at to `looked_at`.
pub(crate) fn match_rule_set<'a>(
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    (subtable, set): (RuleSubtable<'a>, usize),
    input: &mut Input,
    looked_at: &mut usize,
) -> Option<RuleMatch<'a>> {
    let alphabets = subtable.alphabets();
    for bytes in subtable.set(set) {
        if let Some(rule) = subtable.rule(bytes) {
            let found = match_rule(buffer, matcher, &subtable, &rule, &alphabets, input);
            *looked_at += found.as_ref().map_or_else(|&count| count, |found| found.extent.len());
            if found.is_ok() {
                return found.ok();
            }
        }
        if !buffer.pass_over(1) {
            break;
        }
    }
    None
}

/// The error is the number of slots that were looked at. They are flagged as unsafe to concat.
#[inline(never)]
pub(crate) fn match_rule<'a>(
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    subtable: &RuleSubtable<'a>,
    rule: &Rule<'a>,
    alphabets: &Alphabets<'a>,
    input: &mut Input,
) -> Result<RuleMatch<'a>, usize> {
    let mut extent = buffer.cursor()..buffer.cursor() + 1;
    let origin = |glyph| {
        let bytes = subtable.as_bytes();
        Origin { subtable: bytes.len(), rule: rule.input.tail_in(bytes), glyph }
    };
    if match_sequences(buffer, matcher, (rule, alphabets), origin, input, &mut extent).is_none() {
        if buffer.wants_concat_flags() && !fails_at_first_look(buffer, matcher, rule, alphabets) {
            buffer.unsafe_to_concat(extent.clone());
        }
        return Err(extent.len());
    }
    buffer.limits.spend(input[input.len() - 1] - input[0]);
    let effect = match rule.action {
        Action::Ligate(ligature) => Effect::Ligate(ligature),
        Action::Lookups(lookups) => Effect::Lookups(lookups),
        Action::Replace(substitutes) => {
            let index = subtable.coverage().index(buffer.ahead()[0].glyph);
            Effect::Replace(index.and_then(|index| substitutes.get(index)).ok_or(extent.len())?)
        }
    };
    Ok(RuleMatch { extent, effect })
}

/// Matches the input, the lookahead and the backtrack, and widens `extent` as it looks.
#[inline(always)]
fn match_sequences(
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    (rule, alphabets): (&Rule<'_>, &Alphabets<'_>),
    origin: impl Fn(usize) -> Origin,
    input: &mut Input,
    extent: &mut Range<usize>,
) -> Option<()> {
    input.clear();
    input.push(buffer.cursor());
    let mut slots = matcher.input(buffer, Side::After);
    for value in rule.input.iter() {
        let accepts = |slot: &Slot| alphabets.input.accepts(value, slot.glyph);
        let found = slots.next_match(buffer, matcher.skips, || origin(input.len()), accepts);
        extent.end = slots.boundary;
        let index = found?;
        matcher.sit_together(buffer, &buffer.ahead()[0], &buffer[index]).then_some(())?;
        input.try_push(index).ok()?;
    }
    for (side, boundary, values, alphabet) in [
        (Side::After, &mut extent.end, rule.lookahead, &alphabets.lookahead),
        (Side::Before, &mut extent.start, rule.backtrack, &alphabets.backtrack),
    ] {
        let mut slots = matcher.context(buffer, side, *boundary);
        for (value, glyph) in values.iter().zip(LONGEST_INPUT..) {
            let accepts = |slot: &Slot| alphabet.accepts(value, slot.glyph);
            let found = slots.next_match(buffer, matcher.skips, || origin(glyph), accepts);
            *boundary = slots.boundary;
            found?;
        }
    }
    Some(())
}

/// Whether a glyph right beside the cursor rules a rule out. Nothing further matters then.
fn fails_at_first_look(
    buffer: &Buffer,
    matcher: &Matcher<'_>,
    rule: &Rule<'_>,
    alphabets: &Alphabets<'_>,
) -> bool {
    let next = rule.input.get(0).map(|value| (value, &alphabets.input));
    let next = next.or_else(|| Some((rule.lookahead.get(0)?, &alphabets.lookahead)));
    let previous = rule.backtrack.get(0).map(|value| (value, &alphabets.backtrack));
    [(Side::After, next), (Side::Before, previous)].into_iter().any(|(side, wanted)| {
        wanted.zip(matcher.adjacent(buffer, side)).is_some_and(|((value, alphabet), slot)| {
            slot.is_none_or(|slot| !alphabet.accepts(value, slot.glyph))
        })
    })
}

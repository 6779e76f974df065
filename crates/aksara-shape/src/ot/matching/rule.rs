//! Matches one rule against the glyphs around the cursor.

use core::ops::Range;

use aksara_font::GlyphId;
use aksara_font::internal::parse::LazyArray;
use aksara_font::internal::tables::layout::{
    Action, Alphabet, Alphabets, NestedLookup, Rule, RuleSubtable,
};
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

/// The heat of reading a whole rule, and of trying it. Rejecting a rule by its next glyph counts as
/// 1.
const READING_HEAT: usize = 12;
const TRYING_HEAT: usize = 32;

/// Returns the first matching rule of a rule set, and adds the search's cost to `heat`.
pub(crate) fn match_rule_set<'a>(
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    (subtable, set): (RuleSubtable<'a>, usize),
    nearest: NearestGlyphs,
    input: &mut Input,
    heat: &mut usize,
) -> Option<RuleMatch<'a>> {
    let rules = Some(subtable.rule_set(set)).filter(|rules| !rules.is_empty())?;
    let alphabets = subtable.alphabets();
    let mut first_look = FirstLook::new(nearest, &alphabets);
    let (next_values, mut from) = (first_look.next_values(), 0);
    loop {
        let number = next_values.map_or(from, |values| rules.skip_mismatches(from, values));
        *heat += READING_HEAT + number - from;
        buffer.pass_over(number - from).then_some(())?;
        let rule = subtable.rule(rules.get(number)?).filter(|rule| !first_look.rules_out(rule));
        *heat += rule.map_or(0, |_| TRYING_HEAT);
        let found =
            rule.and_then(|rule| match_rule(buffer, matcher, &subtable, &rule, &alphabets, input));
        if found.is_some() || !buffer.pass_over(1) {
            return found;
        }
        from = number + 1;
    }
}

/// Matches one rule. If it fails, the slots that it examined are flagged as unsafe to concat.
#[inline(never)]
pub(crate) fn match_rule<'a>(
    buffer: &mut Buffer,
    matcher: &mut Matcher<'_>,
    subtable: &RuleSubtable<'a>,
    rule: &Rule<'a>,
    alphabets: &Alphabets<'a>,
    input: &mut Input,
) -> Option<RuleMatch<'a>> {
    let mut extent = buffer.cursor()..buffer.cursor() + 1;
    let origin = |glyph| {
        let bytes = subtable.as_bytes();
        Origin { subtable: bytes.len(), rule: rule.input.tail_in(bytes), glyph }
    };
    if match_sequences(buffer, matcher, (rule, alphabets), origin, input, &mut extent).is_none() {
        buffer.unsafe_to_concat(extent);
        return None;
    }
    buffer.limits.spend(input[input.len() - 1] - input[0]);
    let effect = match rule.action {
        Action::Ligate(ligature) => Effect::Ligate(ligature),
        Action::Lookups(lookups) => Effect::Lookups(lookups),
        Action::Replace(substitutes) => {
            let index = subtable.coverage().index(buffer.ahead()[0].glyph);
            Effect::Replace(substitutes.get(index?)?)
        }
    };
    Some(RuleMatch { extent, effect })
}

/// Matches the input, the lookahead and the backtrack, and widens `extent` to cover the slots
/// examined.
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
        let index = found.or_else(|| slots.note_failure(buffer))?;
        matcher.are_on_same_component(buffer, &buffer.ahead()[0], &buffer[index]).then_some(())?;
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
            found.or_else(|| slots.note_failure(buffer))?;
        }
    }
    Some(())
}

/// The nearest glyphs after and before the cursor, from [`Matcher::nearest`].
#[derive(Clone, Copy)]
pub(crate) struct NearestGlyphs([Option<Option<GlyphId>>; 2]);

impl NearestGlyphs {
    #[inline]
    pub fn new(buffer: &Buffer, matcher: &Matcher<'_>) -> Self {
        let glyph = |side| Some(matcher.nearest(buffer, side)?.map(|slot| slot.glyph));
        Self([glyph(Side::After), glyph(Side::Before)])
    }
}

/// A quick test of rules against the nearest glyphs. Most rules fail it, and need not be read
/// further.
pub(crate) struct FirstLook<'a> {
    alphabets: &'a Alphabets<'a>,
    glyphs: [Option<Option<GlyphId>>; 2],
    /// The nearest glyphs' values as input, lookahead and backtrack, computed on demand.
    values: [Option<u32>; 3],
}

impl<'a> FirstLook<'a> {
    #[inline]
    pub fn new(glyphs: NearestGlyphs, alphabets: &'a Alphabets<'a>) -> Self {
        Self { alphabets, glyphs: glyphs.0, values: [None; 3] }
    }

    /// Returns the next glyph's values as input and as lookahead, if a rule must match exactly
    /// those.
    #[inline(always)]
    fn next_values(&mut self) -> Option<[u32; 2]> {
        // No rule has such a value.
        let Some(glyph) = self.glyphs[0]? else { return Some([u32::MAX; 2]) };
        let input = self.alphabets.input.value_of(glyph)?;
        let lookahead = match (self.alphabets.input, self.alphabets.lookahead) {
            (Alphabet::Classes(first), Alphabet::Classes(own))
                if first.identity() != own.identity() =>
            {
                own.class(glyph)
            }
            _ => input,
        };
        [self.values[0], self.values[1]] = [Some(input), Some(lookahead)];
        Some([input, lookahead])
    }

    #[inline(always)]
    pub fn rules_out(&mut self, rule: &Rule<'_>) -> bool {
        let (alphabets, [after, before], [input, lookahead, backtrack]) =
            (self.alphabets, self.glyphs, &mut self.values);
        let fails_after = match rule.input.is_empty() {
            false => rejects(rule.input.get(0), &alphabets.input, after, input),
            true => rejects(rule.lookahead.get(0), &alphabets.lookahead, after, lookahead),
        };
        fails_after || rejects(rule.backtrack.get(0), &alphabets.backtrack, before, backtrack)
    }
}

#[inline(always)]
fn rejects(
    wanted: Option<u32>,
    alphabet: &Alphabet<'_>,
    glyph: Option<Option<GlyphId>>,
    value: &mut Option<u32>,
) -> bool {
    let Some((wanted, glyph)) = wanted.zip(glyph) else { return false };
    let Some(glyph) = glyph else { return true };
    *value = value.or_else(|| alphabet.value_of(glyph));
    value.map_or_else(|| !alphabet.accepts(wanted, glyph), |value| value != wanted)
}

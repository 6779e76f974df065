//! Applies the commonest rules without leaving the fused pass: ligatures such as "fi", and
//! alternates that depend on one neighbour each side.
//!
//! The pipeline runs each step over the whole run before the next. To apply a rule here and now is
//! the same, if no earlier step could change a glyph that the rule looks at, and no later step could
//! apply at the edges of the glyph that it makes.

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{NestedLookup, TableKind};
use arrayvec::ArrayVec;

use super::FusedPass;
use super::edges::{EdgeSteps, STEP_BITS};
use super::record::Record;
use crate::buffer::{Buffer, GlyphClass};
use crate::ot::{Effect, LookupIndex, Lookups, Rules, Side, Substitute};

/// The most glyphs that a rule may look at after its first.
const MOST_AHEAD: usize = 6;

/// What rules have made of a glyph and the one after it.
pub(super) struct Rewritten {
    pub first: Record,
    /// There is none if the first has become a ligature with it.
    pub second: Option<Record>,
}

/// The bits of the steps that may come before one, and after it.
struct StepOrder {
    earlier: u64,
    later: u64,
}

impl FusedPass<'_> {
    /// Deals with the steps that could apply between `first` and `second`, or gives up. `rest` has
    /// the characters after those, and loses any that a ligature takes.
    #[inline(always)]
    pub(super) fn rewrite(
        &mut self,
        [earlier, mut first, mut second]: [Record; 3],
        rest: &mut (impl Iterator<Item = (usize, char)> + Clone),
    ) -> Option<Rewritten> {
        let (index, mut tried) = (self.index, 0);
        while let live @ 1.. = index.live_steps(first, second) & !tried {
            (!self.options.concat_flags()).then_some(())?;
            let (step, lookups) = (
                live.trailing_zeros() as usize,
                index.layout.lookups(TableKind::Gsub, self.font.indexed()),
            );
            let (lookup, rules) =
                self.rules_of(step, &lookups).filter(|_| !first.is_substituted())?;
            let order = StepOrder::around(step, index.steps.len());
            (live & order.earlier == 0).then_some(())?;
            tried |= 1 << step;

            let (mut ahead, mut characters) = (ArrayVec::<Record, MOST_AHEAD>::new(), rest.clone());
            ahead.push(second);
            let found =
                rules.match_adjacent(first.glyph(), (lookup.kind, &lookups), |side, depth| {
                    self.buffer.limits.spend(1).then_some(())?;
                    match side {
                        Side::After => {
                            self.stable_glyph(&mut ahead, depth, &mut characters, order.earlier)
                        }
                        Side::Before if earlier == Record::UNKNOWN => Some(None),
                        Side::Before => (depth == 0 && !earlier.is_substituted())
                            .then_some(Some(earlier.glyph())),
                    }
                });
            let Some(rule) = found? else { continue };
            let glyph = match (rule.effect(&lookups.table)?, rule.lengths) {
                (Effect::Ligate(ligature), [_, further @ (1..), _])
                    if self.options.cluster_level.is_monotone() =>
                {
                    rest.take(usize::from(further) - 1).for_each(drop);
                    let first = self.replace(
                        [earlier, first],
                        ligature,
                        GlyphClass::LIGATURE,
                        (step, order),
                    )?;
                    return Some(Rewritten { first, second: None });
                }
                (Effect::Lookups(nested), [backtrack, 0, lookahead @ ..=1]) => {
                    (first, second) =
                        (first.bound_if(backtrack != 0), second.bound_if(lookahead != 0));
                    self.buffer.limits.spend(nested.len());
                    nested.iter().try_fold(first.glyph(), |glyph, call| {
                        substitute_nested(&lookups, call, glyph, self.buffer)
                    })?
                }
                _ => return None,
            };
            if glyph != first.glyph() {
                first = self.replace([earlier, first], glyph, GlyphClass::BASE, (step, order))?;
            }
        }
        Some(Rewritten { first, second: Some(second) })
    }

    /// The rules of a step, if it has its bit to itself and passes over no simple glyph.
    #[inline(always)]
    fn rules_of<'a>(
        &mut self,
        bit: usize,
        lookups: &Lookups<'a>,
    ) -> Option<(&'a LookupIndex, &'a Rules)> {
        let steps = &self.index.steps;
        (bit < STEP_BITS && bit + STEP_BITS >= steps.len()).then_some(())?;
        let &(TableKind::Gsub, number) = steps.get(bit)? else { return None };
        let lookup = lookups.get(number).filter(|lookup| {
            lookup.filter.sees_all(GlyphClass::BASE.union(GlyphClass::LIGATURE))
        })?;
        // The alternative is to shape the whole run again, so the lookup counts as hot.
        Some((lookup, lookup.compiled().or_else(|| lookups.compile(lookup))?))
    }

    /// The glyph at `depth` among those `ahead`, unless the text ends. It gives up if any of
    /// `earlier_steps` could come to apply just after that glyph.
    #[inline(always)]
    fn stable_glyph(
        &mut self,
        ahead: &mut ArrayVec<Record, MOST_AHEAD>,
        depth: usize,
        characters: &mut impl Iterator<Item = (usize, char)>,
        earlier_steps: u64,
    ) -> Option<Option<GlyphId>> {
        let index = self.index;
        let mut get = |depth: usize| {
            if depth == ahead.len()
                && let Some((_, character)) = characters.next()
            {
                ahead.try_push(self.learn(character)?).ok()?;
            }
            Some(ahead.get(depth).copied())
        };
        let Some(record) = get(depth)? else { return Some(None) };
        // With "a b c", a step may make "x" of "b c", so that a later one applies to "a x".
        let (mut last, mut at, mut steps) = (record, depth, earlier_steps);
        while let own @ 1.. = index.trailing.steps(last.trailing_class()) & steps
            && let Some(next) = get(at + 1)?
        {
            (index.live_steps(last, next) & steps == 0).then_some(())?;
            let Some(latest) = (own as u32).checked_ilog2() else { break };
            // A reverse sweep comes to the next glyph first.
            let limit = latest as usize + usize::from(index.has_reverse_steps);
            (last, at, steps) = (next, at + 1, steps & StepOrder::around(limit, 0).earlier);
        }
        Some(Some(record.glyph()))
    }

    /// The record of the glyph that a step puts in place of `first`. `class` is for fonts that
    /// have none.
    #[inline(always)]
    fn replace(
        &mut self,
        [earlier, first]: [Record; 2],
        glyph: GlyphId,
        class: GlyphClass,
        (step, order): (usize, StepOrder),
    ) -> Option<Record> {
        let (index, face) = (self.index, self.font.indexed());
        let record = index.substitute_record(glyph, step, || {
            self.buffer.limits.spend(index.steps.len() + index.kerning.len());
            let own = index.find_edges(glyph, face.glyph_class(glyph).unwrap_or(class), face)?;
            // The step itself may still look back at the glyph from the next.
            let trailing = own.trailing & (order.later | 1 << step << STEP_BITS);
            index.make_record(
                u32::from(glyph).try_into().ok()?,
                EdgeSteps { leading: own.leading & order.later, trailing },
                face,
            )
        })?;
        (index.live_steps(earlier, record) == 0).then_some(record.bound_if(first.is_bound()))
    }
}

impl StepOrder {
    /// For a step that shares its bit with none of the `count`.
    #[inline(always)]
    fn around(step: usize, count: usize) -> Self {
        let below = |bit: usize| (1_u32 << bit) - 1;
        let both_halves = |half: u32| u64::from(half) << STEP_BITS | u64::from(half);
        let shared = below(count.saturating_sub(STEP_BITS).min(step));
        Self {
            earlier: both_halves(below(step)),
            later: both_halves(u32::MAX << step << 1 | shared),
        }
    }
}

/// What a nested lookup makes of a rule's only input, if it is a single substitution.
#[inline(always)]
fn substitute_nested(
    lookups: &Lookups<'_>,
    call: NestedLookup,
    glyph: GlyphId,
    buffer: &mut Buffer,
) -> Option<GlyphId> {
    let lookup =
        lookups.get(call.lookup).filter(|own| call.position == 0 && own.kind.has_substitutes())?;
    match lookups.substitute(lookup, glyph, &mut buffer.limits) {
        None => buffer.limits.hold().then_some(glyph),
        Some(Substitute::One(glyph, _)) => Some(glyph),
        Some(Substitute::Sequence(_)) => None,
    }
}

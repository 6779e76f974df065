//! Moves a lookup over the run, trying it at each slot where it may start.

use core::mem;

use aksara_font::internal::tables::layout::LookupKind;

use super::applier::Applier;
use super::compiled::Compiled;
use super::gpos::known_pairs;
use super::matching::needs_plain_matcher;
use super::survey::Survey;
use crate::api::APPLICATION_COST;
use crate::buffer::IndexSet;
use crate::kern::KnownPairs;

/// Applies the lookup wherever it matches, which is only among `starts` until it edits the run.
/// The survey hears of each edit.
pub(super) fn sweep(mut applier: Applier<'_>, starts: &IndexSet, survey: &mut Survey) {
    let (lookup, length) = (applier.matcher.lookup, applier.buffer.len());
    applier.buffer.limits.spend(length);
    applier.lookups.warm(lookup, 0);
    let applier = &mut applier;
    // Each common kind of lookup gets its own copy of the loop, which saves choosing at each glyph.
    match (lookup.compiled(), lookup.kind) {
        (_, LookupKind::ReverseSubstitution) => sweep_backward(applier, starts, survey),
        (Some(Compiled::Rules(rules)), _) if !needs_plain_matcher(applier.buffer) => {
            sweep_forward(
                applier,
                starts,
                survey,
                #[inline(always)]
                |applier| applier.apply_rules(rules),
            );
        }
        (Some(Compiled::Substitutes(map)), _) => {
            sweep_forward(
                applier,
                starts,
                survey,
                #[inline(always)]
                |applier| applier.apply_substitutes(map),
            );
        }
        (_, LookupKind::MarkToBase | LookupKind::MarkToLigature) => {
            sweep_forward(
                applier,
                starts,
                survey,
                #[inline(always)]
                |applier| applier.apply_mark_to_base(),
            );
        }
        (_, LookupKind::PairAdjustment)
            if let Some(known) = known_pairs(applier.buffer, applier.font, lookup, length) =>
        {
            sweep_pairs(applier, starts, known);
        }
        _ => sweep_forward(applier, starts, survey, Applier::apply),
    }
    applier.buffer.rewind();
}

#[inline(never)]
fn sweep_forward<'a>(
    applier: &mut Applier<'a>,
    starts: &IndexSet,
    survey: &mut Survey,
    apply: impl Fn(&mut Applier<'a>) -> Option<()>,
) {
    let length = applier.buffer.len();
    // An edit can also let a rule with a backtrack start at the next slot.
    let margin = usize::from(applier.matcher.lookup.kind == LookupKind::ChainedContext);
    // `starts` still holds for this many slots at the end of the run. All others are tried.
    let mut intact = length;
    while applier.buffer.limits.spend(APPLICATION_COST) {
        let ahead = applier.buffer.ahead().len();
        if ahead <= intact {
            let Some(start) = starts.first_from(length - ahead) else { return };
            applier.buffer.advance(start - (length - ahead));
        }
        if !applier.matcher.may_start_at(&applier.buffer.ahead()[0]) || apply(applier).is_none() {
            applier.buffer.step();
        } else if applier.matcher.is_substituting {
            let edited = applier.take_edits();
            intact = intact.min(edited.after.saturating_sub(margin));
            survey.note_edit(edited, applier.buffer.len());
        }
    }
}

#[inline(never)]
fn sweep_backward(applier: &mut Applier<'_>, starts: &IndexSet, survey: &mut Survey) {
    let length = applier.buffer.len();
    applier.buffer.limits.start_lap(0);
    // An edit can let a rule start at the slot before it.
    let mut follows_edit = false;
    for index in (0..length).rev() {
        if (mem::take(&mut follows_edit) || starts.contains(index))
            && applier.matcher.may_start_at(&applier.buffer[index])
        {
            applier.buffer.seek(index);
            follows_edit = applier.apply().is_some();
            survey.note_edit(applier.take_edits(), length);
            if !applier.buffer.limits.spend(APPLICATION_COST) {
                return;
            }
        }
    }
}

/// Leaves all that it can to the kerning loop.
#[inline]
fn sweep_pairs(applier: &mut Applier<'_>, starts: &IndexSet, known: KnownPairs<'_>) {
    let (filter, mask, mut from) = (&applier.matcher.lookup.filter, applier.matcher.step.mask, 0);
    while let Some(first) =
        known.apply::<false>(applier.buffer, starts, from, mask, |slot| filter.sees(slot))
        && applier.buffer.limits.spend(APPLICATION_COST)
    {
        applier.buffer.seek(first);
        let applies =
            applier.matcher.may_start_at(&applier.buffer[first]) && applier.apply().is_some();
        from = if applies { applier.buffer.cursor() } else { first + 1 };
    }
}

//! Moves a lookup over the run, trying it at each slot where it may start.

use core::mem;

use aksara_font::internal::tables::layout::LookupKind;

use super::applier::Applier;
use super::compiled::{Compiled, Rules, Substitute, Substitutes, drop_hopeless_starts};
use super::gpos::{KnownMarks, known_pairs};
use super::gsub::{ligate_two, substitute_multiple};
use super::matching::{Side, needs_plain_matcher};
use super::survey::Survey;
use crate::api::APPLICATION_COST;
use crate::buffer::{EditedSpan, IndexSet, Slot};
use crate::kern::Pairing;

/// Applies the lookup wherever it matches, which is only among `starts` until it edits the run.
/// The survey hears of each edit.
#[inline]
pub(super) fn sweep(applier: &mut Applier<'_>, starts: &mut IndexSet, survey: &mut Survey) {
    let (lookup, length) = (applier.matcher.lookup, applier.buffer.len());
    applier.buffer.limits.spend(length);
    // Kerning covers most of a font, and its memo leaves few searches to speed up.
    if lookup.kind != LookupKind::PairAdjustment {
        applier.lookups.prepare(lookup, &mut applier.buffer.pace);
    }
    let (buffer, font) = (&*applier.buffer, applier.font);
    // The commonest kinds get their own copies of the loop, which saves choosing at each glyph.
    match (lookup.compiled(), lookup.kind) {
        (_, LookupKind::ReverseSubstitution) => sweep_backward(applier, starts, survey),
        (Some(Compiled::Rules(rules)), _)
            if buffer.wants_concat_flags() && !needs_plain_matcher(buffer) =>
        {
            sweep_rules_and_flag(applier, (starts, survey), rules);
        }
        (Some(Compiled::Rules(rules)), LookupKind::LigatureSubstitution)
            if !needs_plain_matcher(buffer) =>
        {
            sweep_ligatures(applier, (starts, survey), rules);
        }
        (Some(Compiled::Rules(rules)), _) if !needs_plain_matcher(buffer) => {
            if rules.needs_prefilter {
                drop_hopeless_starts(
                    starts,
                    applier.buffer,
                    rules,
                    &lookup.filter,
                    applier.matcher.is_confined,
                );
            }
            if !starts.is_empty() {
                sweep_rules(applier, (starts, survey), rules);
            }
        }
        (Some(Compiled::Substitutes(map)), _) => sweep_substitutes(applier, (starts, survey), map),
        (_, LookupKind::PairAdjustment)
            if let Some(known) = known_pairs(buffer, font, lookup, length) =>
        {
            let (filter, mask) = (&lookup.filter, applier.matcher.step.mask);
            sweep_known(applier, |applier, from| {
                let pairing = Pairing {
                    mask,
                    doubtful: filter.doubtful_classes(),
                    sees: |slot: &Slot| filter.sees(slot),
                };
                known.apply::<false>(applier.buffer, starts, from, pairing)
            });
        }
        (_, LookupKind::MarkToBase | LookupKind::MarkToLigature | LookupKind::MarkToMark)
            if let Some(known) =
                KnownMarks::new(buffer, font, applier.lookups, &applier.matcher) =>
        {
            sweep_known(applier, |applier, from| {
                known.apply(applier.buffer, &applier.gpos.heights, starts, from)
            });
        }
        _ => sweep_any(applier, (starts, survey)),
    }
    applier.buffer.rewind();
}

/// `looks_back` says whether an edit just before a slot could let a rule start there.
#[inline(always)]
fn sweep_forward<'a>(
    applier: &mut Applier<'a>,
    (starts, survey): (&IndexSet, &mut Survey),
    looks_back: impl Fn(&Slot) -> bool,
    apply: impl Fn(&mut Applier<'a>) -> Option<()>,
) {
    let length = applier.buffer.len();
    // `starts` still holds for this many slots at the end of the run. All others are tried.
    let mut intact = length;
    for start in starts.iter_from(0) {
        let Some(distance) = applier.buffer.remaining().checked_sub(length - start) else {
            continue;
        };
        applier.buffer.advance(distance);
        while let Some(slot) = applier.buffer.current() {
            let applies = applier.matcher.may_start_at(slot) && apply(applier).is_some();
            applier.matcher.skips.pay(&mut applier.buffer.limits);
            if !applier.buffer.limits.spend(APPLICATION_COST) {
                return;
            }
            if applies
                && let edited = applier.take_edits()
                && !edited.is_none()
            {
                survey.note_edit(edited, applier.buffer.len());
                let is_next = edited.after == applier.buffer.remaining();
                let margin =
                    applier.buffer.current().is_some_and(|next| !is_next || looks_back(next));
                intact = intact.min(edited.after.saturating_sub(margin.into()));
            } else if !applies && applier.buffer.remaining() > intact {
                applier.buffer.step();
            }
            if applier.buffer.remaining() <= intact {
                break;
            }
        }
    }
}

#[inline(never)]
fn sweep_rules(applier: &mut Applier<'_>, places: (&IndexSet, &mut Survey), rules: &Rules) {
    let looks_back = |slot: &Slot| rules.looks_back && rules.can_start_at(slot.glyph);
    sweep_forward(
        applier,
        places,
        looks_back,
        #[inline(always)]
        |applier| applier.apply_rules(rules),
    );
}

#[inline(never)]
fn sweep_rules_and_flag(
    applier: &mut Applier<'_>,
    places: (&IndexSet, &mut Survey),
    rules: &Rules,
) {
    sweep_forward(
        applier,
        places,
        |_| rules.looks_back,
        |applier| applier.apply_rules_and_flag(rules),
    );
}

/// A ligature changes nothing ahead of it, and most are of glyphs that lie side by side. So the
/// cursor moves only to a match, or to where the full search is needed.
#[inline(never)]
fn sweep_ligatures(
    applier: &mut Applier<'_>,
    (starts, survey): (&IndexSet, &mut Survey),
    rules: &Rules,
) {
    let (length, lookups) = (applier.buffer.len(), applier.lookups);
    let (filter, mask, is_confined) =
        (&applier.matcher.lookup.filter, applier.matcher.step.mask, applier.matcher.is_confined);
    for start in starts.iter_from(0) {
        let ahead = applier.buffer.ahead();
        let Some(distance) = ahead.len().checked_sub(length - start) else { continue };
        let Some((first, rest)) = ahead[distance..].split_first() else { break };
        if !(first.mask.intersects(mask) && filter.sees(first)) {
            continue;
        }
        let (is_confined, mut work) = (is_confined && first.syllable.serial != 0, 1);
        let found = rules.match_adjacent(
            first.glyph,
            (LookupKind::LigatureSubstitution, lookups),
            #[inline(always)]
            |side, depth| {
                work += 1;
                let Some(slot) = rest.get(depth).filter(|_| side == Side::After) else {
                    return Some(None);
                };
                let is_plain = filter.sees(slot)
                    && !slot.is_ignorable()
                    && (slot.ligature.id() | first.ligature.id() == 0
                        || slot.ligature.component() | first.ligature.component() == 0);
                let is_admitted =
                    slot.mask.intersects(mask) && !(is_confined && slot.syllable != first.syllable);
                is_plain.then_some(is_admitted.then_some(slot.glyph))
            },
        );
        if !applier.buffer.limits.spend(work) {
            break;
        }
        let pair = match found {
            Some(None) => continue,
            Some(Some(rule)) => rule.ligature_of_two(),
            None => None,
        };
        applier.buffer.advance(distance);
        match pair {
            Some(ligature) => ligate_two(applier.buffer, lookups.face, applier.counters, ligature),
            None => applier.apply_and_pay(),
        }
        survey.note_edit(applier.take_edits(), applier.buffer.len());
    }
}

/// A substitute depends on no other slot, so the cursor moves only to where the length changes.
#[inline(never)]
fn sweep_substitutes(
    applier: &mut Applier<'_>,
    (starts, survey): (&IndexSet, &mut Survey),
    map: &Substitutes,
) {
    let Applier { buffer, lookups, matcher, .. } = applier;
    let length = buffer.len();
    for start in starts.iter_from(0) {
        let after = length - 1 - start;
        let Some(slot) = buffer.before_last_mut(after).filter(|slot| matcher.may_start_at(slot))
        else {
            continue;
        };
        let edited = match map.get(slot.glyph, &lookups.table) {
            None => continue,
            Some(Substitute::One(glyph, class)) => {
                slot.substitute(glyph, class);
                if survey.is_stale() {
                    continue;
                }
                EditedSpan { before: buffer.len() - 1 - after, after }
            }
            Some(Substitute::Sequence(glyphs)) => {
                buffer.advance(buffer.remaining() - 1 - after);
                substitute_multiple(buffer, lookups.face, glyphs);
                buffer.take_edits()
            }
        };
        survey.note_edit(edited, buffer.len());
        if !buffer.limits.hold() {
            break;
        }
    }
}

#[inline(never)]
fn sweep_any(applier: &mut Applier<'_>, places: (&IndexSet, &mut Survey)) {
    sweep_forward(applier, places, |_| true, Applier::apply);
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

/// Leaves all that it can to a loop that runs on a memo. `apply_known` goes from an index up to a
/// slot that needs the lookup itself.
#[inline(always)]
fn sweep_known(
    applier: &mut Applier<'_>,
    apply_known: impl Fn(&mut Applier<'_>, usize) -> Option<usize>,
) {
    let mut from = 0;
    while let Some(index) = apply_known(applier, from)
        && applier.buffer.limits.spend(APPLICATION_COST)
    {
        applier.buffer.seek(index);
        let applies =
            applier.matcher.may_start_at(&applier.buffer[index]) && applier.apply().is_some();
        from = if applies { applier.buffer.cursor() } else { index + 1 };
    }
}

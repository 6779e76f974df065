//! Pair adjustment, one pair at a time. It also fills the memo that the fast kerning loop reads.

use aksara_font::GlyphId;
use aksara_font::internal::tables::gpos::{PairAdjustment, ValueRecord};

use super::heights::Heights;
use super::value::Shift;
use crate::api::Direction;
use crate::buffer::{Buffer, LONGEST_RANGE, Notes, Slot};
use crate::font::ScaledFont;
use crate::kern::{KnownPairs, PairKern};
use crate::ot::lookup::{LookupIndex, Lookups};
use crate::ot::matching::{Matcher, Side, needs_plain_matcher};

/// Returns the lookup's memo of pairs, if it can be used for this run.
#[inline]
pub(crate) fn known_pairs<'a>(
    buffer: &Buffer,
    font: &'a ScaledFont,
    lookup: &LookupIndex,
) -> Option<KnownPairs<'a>> {
    (buffer.direction.is_horizontal() && !needs_plain_matcher(buffer)).then_some(())?;
    KnownPairs::for_gpos(font, lookup.topic?, buffer)
}

/// Applies the lookup to the current glyph and the next one that it does not skip.
pub(crate) fn adjust_pair<'a>(
    buffer: &mut Buffer,
    font: &ScaledFont,
    lookups: &Lookups<'a>,
    lookup: &'a LookupIndex,
    matcher: &mut Matcher<'a>,
    heights: &mut Heights,
) -> Option<()> {
    let first = buffer.cursor();
    if buffer.wants_concat_flags() {
        // A nested call, or a sweep with no index, can reach glyphs that the lookup does not cover.
        lookups.find_in_subtables(lookup, buffer[first].glyph, buffer, |_, _| Some(()))?;
    }
    let mut slots = matcher.input(buffer, Side::After);
    let second = slots.next_glyph(buffer, matcher.skips);
    buffer.unsafe_to_concat(first..slots.boundary);
    let second = second?;
    let glyphs = [first, second].map(|index| buffer.slots()[index].glyph);
    let memo = known_pairs(buffer, font, lookup);
    match memo.and_then(|memo| Some((memo, memo.get(glyphs)?))) {
        Some((memo, kern)) if memo.suffices(kern) => {
            kern.matches().then_some(())?;
            if kern.is_stated() {
                let (x_offset, advance) = memo.shift(kern);
                Shift { x_offset, advance, ..Shift::default() }.apply_at(buffer, heights, first);
                buffer.unsafe_to_break(first..second + 1);
            }
            buffer.seek(second);
        }
        known => {
            let records = find_pair(buffer, lookups, lookup, glyphs);
            if let Some(memo) = memo.filter(|_| known.is_none() && buffer.limits.hold()) {
                memo.set(glyphs, summarize_pair(&records, font, memo.is_in_font_units));
            }
            apply_records(buffer, font, heights, [first, second], &records.ok()?);
        }
    }
    // Even a pair with no value stops an ignorable inside it from starting a pair of its own.
    if buffer.wants_every_cut() {
        let between = &buffer.slots()[first + 1..second];
        let may_start = |slot: &Slot| slot.is_ignorable() && lookup.filter.sees(slot);
        if between.len() > LONGEST_RANGE || between.iter().any(may_start) {
            buffer.unsafe_to_break(first..second + 1);
        }
    }
    Some(())
}

/// Returns a pair's value records, or the reason that it has none.
pub(crate) fn find_pair<'a>(
    buffer: &mut Buffer,
    lookups: &Lookups<'a>,
    lookup: &'a LookupIndex,
    glyphs: [GlyphId; 2],
) -> Result<[ValueRecord<'a>; 2], PairKern> {
    let mut failure = PairKern::NO_MATCH;
    let records = lookups.find_in_subtables(lookup, glyphs[0], buffer, |_, covering| {
        failure = PairKern::NO_SECOND;
        PairAdjustment::parse(covering.subtable)?.values(glyphs, covering.index)
    });
    records.ok_or(failure)
}

fn apply_records(
    buffer: &mut Buffer,
    font: &ScaledFont,
    heights: &mut Heights,
    [first, second]: [usize; 2],
    records: &[ValueRecord<'_>; 2],
) {
    let mut shift = Shift::of(&records[0], font, buffer.direction);
    shift.apply_at(buffer, heights, first);
    let uses_second = !records[1].is_absent();
    if uses_second {
        let other = Shift::of(&records[1], font, buffer.direction);
        other.apply_at(buffer, heights, second);
        shift.is_stated |= other.is_stated;
    }
    if shift.is_stated {
        buffer.unsafe_to_break(first..second + 1);
    }
    if !uses_second {
        return buffer.seek(second);
    }
    // The second glyph is consumed, so it cannot pair with the next one as it would after a break.
    buffer.probe.notes |= Notes::REACHES_ON;
    buffer.unsafe_to_break(first..second + 2);
    buffer.seek(second + 1);
}

/// Summarizes a pair's value records for horizontal text.
fn summarize_pair(
    records: &Result<[ValueRecord<'_>; 2], PairKern>,
    font: &ScaledFont,
    in_font_units: bool,
) -> PairKern {
    let [first, second] = match records {
        Ok(records) => records,
        Err(failure) => return *failure,
    };
    let mut varies = false;
    let Shift { x_offset, y_offset, advance, is_stated } = if in_font_units {
        let adjustments = first.adjustments();
        let [x_offset, y_offset, advance, _] = adjustments.map(|a| a.units.into());
        varies = adjustments.iter().any(|adjustment| adjustment.has_device());
        Shift { x_offset, y_offset, advance, is_stated: x_offset | y_offset | advance != 0 }
    } else {
        Shift::of(first, font, Direction::LeftToRight)
    };
    if second.is_absent() && y_offset == 0 && [0, advance].contains(&x_offset) {
        PairKern::new(advance, is_stated, x_offset != 0).varying_if(varies)
    } else {
        PairKern::IRREGULAR
    }
}

//! Applies the nested lookups of a contextual rule.

use core::cmp::Ordering;
use core::mem;
use core::ops::Range;

use aksara_font::internal::parse::LazyArray;
use aksara_font::internal::tables::layout::{LookupKind, NestedLookup};

use super::Applier;
use crate::api::{APPLICATION_COST, DEEPEST_NESTING, ShapeError};
use crate::buffer::{EditedSpan, LONGEST_RANGE, Notes};
use crate::ot::matching::{Input, LONGEST_INPUT};

/// A sweep's state for contextual rules.
pub(super) struct Nesting {
    depth: u32,
    /// The greatest number of slots that have been ahead of the cursor.
    most_ahead: usize,
    /// What the nested lookups of the current rule have edited.
    edited: EditedSpan,
}

impl Nesting {
    #[inline]
    pub fn new(run_length: usize) -> Self {
        Self { depth: 0, most_ahead: run_length, edited: EditedSpan::NONE }
    }
}

impl Applier<'_> {
    /// What has been edited since the last call.
    #[inline]
    pub fn take_edits(&mut self) -> EditedSpan {
        self.collect_edits();
        mem::take(&mut self.nesting.edited)
    }

    /// Brings the skip cache up to date for the next search.
    #[inline]
    fn collect_edits(&mut self) {
        let edited = self.buffer.take_edits();
        self.matcher.skips.cut(edited, &mut self.buffer.limits);
        self.nesting.edited = self.nesting.edited.union(edited);
    }

    /// Flags the slots that a contextual rule matched as unsafe to break.
    ///
    /// The flags must equal HarfBuzz's. It measures the end of a chained rule without the glyphs
    /// that the sweep has added or removed, and sets no flags if the resulting length is out of
    /// range.
    #[inline]
    fn flag_context(&mut self, extent: Range<usize>) {
        let measured = (extent.len() + self.nesting.most_ahead).checked_sub(self.buffer.len());
        if self.matcher.lookup.kind != LookupKind::ChainedContext || !self.matcher.is_substituting {
            return self.buffer.unsafe_to_break(extent);
        }
        let is_certain = self.buffer.wants_every_cut();
        if self.buffer.probe.is_on && !is_certain {
            self.buffer.note_context(extent.clone());
        }
        if is_certain || measured.is_some_and(|length| length <= LONGEST_RANGE) {
            self.buffer.unsafe_to_break_around_cursor(extent);
        } else {
            self.buffer.unsafe_to_concat(extent);
        }
    }

    /// Applies each nested lookup at its position in `input`, and leaves the cursor after the
    /// input.
    ///
    /// Positions refer to the input as the earlier nested lookups have left it. When a lookup
    /// changes the run's length, the glyphs added or removed are assumed to be just after its
    /// position.
    #[inline(never)]
    pub(super) fn apply_nested(
        &mut self,
        extent: Range<usize>,
        lookups: LazyArray<'_, NestedLookup>,
        input: &mut Input,
    ) {
        self.flag_context(extent);
        let mut end = input[input.len() - 1] + 1;
        self.buffer.attempt(lookups.len() * APPLICATION_COST);
        for NestedLookup { position, lookup } in lookups.iter() {
            let (place, length) = (usize::from(position), self.buffer.len());
            let Some(&index) = input.get(place) else { continue };
            if index >= length {
                self.buffer.probe.notes |= Notes::REACHES_ON;
                continue;
            }
            if !self.buffer.limits.hold() {
                break;
            }
            // After a deletion, a position can refer to a glyph that the rule never matched.
            self.buffer.clusters.is_entangled |= index >= end;
            self.nesting.most_ahead = self.nesting.most_ahead.max(length - index);
            if self.matcher.is_substituting {
                self.buffer.limits.spend(index.abs_diff(self.buffer.cursor()));
            }
            self.buffer.seek(index);
            self.apply_one_nested(lookup);
            match self.buffer.len().cmp(&length) {
                Ordering::Equal => {}
                Ordering::Greater => {
                    let gained = self.buffer.len() - length;
                    self.buffer.probe.note_resizing(gained, 0);
                    end = index.max(end + gained);
                    if input.len() + gained > LONGEST_INPUT {
                        break;
                    }
                    input[place + 1..].iter_mut().for_each(|later| *later += gained);
                    (1..=gained).for_each(|count| input.insert(place + count, index + count));
                }
                Ordering::Less => {
                    self.buffer.probe.note_resizing(0, length - self.buffer.len());
                    let lost = (length - self.buffer.len()).min(end.saturating_sub(index));
                    end = index.max(end - lost);
                    let lost = lost.min(input.len() - place - 1);
                    input.drain(place + 1..place + 1 + lost);
                    input[place + 1..].iter_mut().for_each(|later| *later -= lost);
                }
            }
        }
        if end > self.buffer.len() {
            self.buffer.probe.notes |= Notes::REACHES_ON;
        }
        self.buffer.seek(end.min(self.buffer.len()));
    }

    #[inline]
    fn apply_one_nested(&mut self, number: u16) {
        if self.nesting.depth == DEEPEST_NESTING {
            return self.buffer.limits.fail(ShapeError::NestingTooDeep);
        }
        let lookup = self.lookups.get(number);
        let Some(lookup) = lookup.filter(|lookup| lookup.kind != LookupKind::ReverseSubstitution)
        else {
            return;
        };
        self.collect_edits();
        let outer = mem::replace(&mut self.lookup, lookup);
        self.matcher.lookup = lookup;
        (self.nesting.depth, self.matcher.is_nested) = (self.nesting.depth + 1, true);
        self.apply();
        self.buffer.note_state();
        self.matcher.skips.pay(&mut self.buffer.limits);
        self.nesting.depth -= 1;
        (self.lookup, self.matcher.lookup, self.matcher.is_nested) =
            (outer, outer, self.nesting.depth != 0);
    }
}

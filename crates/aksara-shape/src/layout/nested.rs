//! Applies the lookups that a contextual rule names.

use core::cmp::Ordering;
use core::mem;

use aksara_font::internal::parse::LazyArray;
use aksara_font::internal::tables::layout::{LookupKind, NestedLookup};

use super::Applier;
use super::compiled::Substitute;
use super::matcher::{Input, LONGEST_INPUT};
use crate::limits::{APPLICATION_COST, DEEPEST_NESTING, ShapeError};

impl Applier<'_> {
    /// Applies each lookup at its place in `input`, and leaves the cursor after the input.
    ///
    /// A place counts the input as the lookups before it have left it. When one changes the run's
    /// length, the glyphs gained or lost are taken to be those just after its place.
    #[inline]
    pub(super) fn apply_nested(&mut self, lookups: LazyArray<'_, NestedLookup>, input: &mut Input) {
        let mut end = input[input.len() - 1] + 1;
        self.buffer.attempt(lookups.len() * APPLICATION_COST);
        for NestedLookup { position, lookup } in lookups.iter() {
            let (place, length) = (usize::from(position), self.buffer.len());
            let Some(&index) = input.get(place).filter(|&&index| index < length) else { continue };
            if !self.buffer.limits.hold() {
                break;
            }
            // After a deletion, a place can be that of a glyph that the rule never matched.
            self.buffer.is_entangled |= index >= end;
            self.most_ahead = self.most_ahead.max(length - index);
            // Most are single substitutions, which need no cursor.
            if let Some(map) =
                self.lookups.substitutes(lookup).filter(|_| self.depth < DEEPEST_NESTING)
            {
                match map.get(self.buffer[index].glyph, &self.lookups.table) {
                    None => continue,
                    Some(Substitute::One(glyph, class)) => {
                        self.replace_at(index, glyph, class);
                        continue;
                    }
                    Some(Substitute::Sequence(_)) => {}
                }
            }
            if self.is_substituting() {
                self.buffer.limits.spend(index.abs_diff(self.buffer.cursor()));
            }
            self.buffer.seek(index);
            self.apply_one_nested(lookup);
            match self.buffer.len().cmp(&length) {
                Ordering::Equal => {}
                Ordering::Greater => {
                    let gained = self.buffer.len() - length;
                    end = index.max(end + gained);
                    if input.len() + gained > LONGEST_INPUT {
                        break;
                    }
                    input[place + 1..].iter_mut().for_each(|later| *later += gained);
                    input.insert_many(place + 1, index + 1..=index + gained);
                }
                Ordering::Less => {
                    let lost = (length - self.buffer.len()).min(end.saturating_sub(index));
                    end = index.max(end - lost);
                    let lost = lost.min(input.len() - place - 1);
                    input.drain(place + 1..place + 1 + lost);
                    input[place + 1..].iter_mut().for_each(|later| *later -= lost);
                }
            }
        }
        self.buffer.seek(end.min(self.buffer.len()));
    }

    #[inline]
    fn apply_one_nested(&mut self, number: u16) {
        if self.depth == DEEPEST_NESTING {
            return self.buffer.limits.fail(ShapeError::NestingTooDeep);
        }
        let lookup = self.lookups.get(number);
        let Some(lookup) = lookup.filter(|lookup| lookup.kind != LookupKind::ReverseSubstitution)
        else {
            return;
        };
        self.lookups.warm(lookup, 0);
        let outer = mem::replace(&mut self.lookup, lookup);
        self.depth += 1;
        self.apply();
        self.depth -= 1;
        self.lookup = outer;
    }
}

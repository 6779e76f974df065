//! Lets a script shaper ask which rules a font has, without applying them.

use core::cell::Cell;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{LookupKind, RuleSubtable, TableKind};

use crate::api::{LAP, ShapeError};
use crate::buffer::Buffer;
use crate::context::Context;
use crate::font::ScaledFont;

/// A font's GSUB, and the work that the run has left for searching it.
#[derive(Debug)]
pub struct WouldSubstitute<'a> {
    font: &'a ScaledFont,
    work_left: Cell<i64>,
}

impl WouldSubstitute<'_> {
    /// Runs a pass that needs to query the font's rules.
    #[inline]
    pub fn during<T>(
        context: &mut Context<'_>,
        pass: impl FnOnce(&mut Buffer, &WouldSubstitute<'_>) -> T,
    ) -> T {
        let (buffer, font) = (&mut *context.buffer, context.font);
        let allowance = buffer.limits.work_left();
        let rules = WouldSubstitute { font, work_left: allowance.into() };
        let outcome = pass(buffer, &rules);
        if rules.has_run_out() {
            buffer.limits.fail(ShapeError::TooMuchWork);
        } else {
            buffer.limits.spend((allowance - rules.work_left.get()) as usize);
        }
        outcome
    }

    /// Whether the run has exceeded its work limit. The answers are then meaningless.
    #[inline]
    pub fn has_run_out(&self) -> bool {
        self.work_left.get() < 0
    }

    /// Whether any of `lookups` has a rule whose input is exactly `glyphs`. If `without_context`
    /// is set, rules that look beyond their input do not count.
    pub fn has_rule(&self, lookups: &[u16], glyphs: &[GlyphId], without_context: bool) -> bool {
        let (table, before) = (self.font.indexed().table(TableKind::Gsub), self.work_left.get());
        let Some((&first, rest)) = glyphs.split_first() else { return false };
        let spend = |work: usize| {
            let left = self.work_left.get() - work as i64;
            self.work_left.set(if before - left > LAP { -1 } else { left });
            !self.has_run_out()
        };
        let has_rule = |kind: LookupKind, bytes: &[u8]| {
            // HarfBuzz lets any subtable's first glyph start a rule of format 2 or 3.
            let ignores_coverage = matches!(kind, LookupKind::Context | LookupKind::ChainedContext)
                && matches!(bytes, [0, 2 | 3, ..]);
            let index = kind.coverage(bytes).index(first).or(ignores_coverage.then_some(0));
            let Some(index) = index else { return false };
            let subtable = RuleSubtable::parse(kind, bytes);
            let Some(subtable) = subtable.filter(|_| kind != LookupKind::ReverseSubstitution)
            else {
                return rest.is_empty();
            };
            let alphabet = subtable.alphabets().input;
            let set = subtable.set(subtable.set_for(first, index)).take_while(|_| spend(1));
            set.filter_map(|bytes| subtable.rule(bytes)).any(|rule| {
                let has_context = !rule.backtrack.is_empty() || !rule.lookahead.is_empty();
                rule.input.len() == rest.len()
                    && !(without_context && has_context)
                    && rule.input.iter().zip(rest).all(|(value, &g)| alphabet.accepts(value, g))
            })
        };
        (lookups.iter().filter_map(|&number| table.lookup(number)))
            .take_while(|lookup| spend(1 + lookup.subtable_count()))
            .filter(|lookup| {
                lookup.subtables().any(|bytes| lookup.kind.coverage(bytes).contains(first))
            })
            .any(|lookup| lookup.subtables().any(|bytes| has_rule(lookup.kind, bytes)))
    }
}

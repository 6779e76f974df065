//! Walks every lookup and rule that a plan can come to.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use aksara_font::internal::tables::layout::{Action, Lookup, Rule, RuleSubtable, TableKind};

use crate::font::ScaledFont;
use crate::plan::Plan;

/// The steps left to a search. Tables can overlap, so a small font can hold billions of rules.
pub(super) struct Effort(usize);

impl Effort {
    pub fn new() -> Self {
        Self(1 << 23)
    }

    fn spend(&mut self, steps: usize) -> Option<()> {
        self.0 = self.0.checked_sub(steps)?;
        Some(())
    }
}

/// The plan's lookups in GSUB and GPOS, with those that they call, and its shaper's own.
pub(super) fn plan_lookups<'a>(
    plan: &'a Plan,
    font: &'a ScaledFont,
    effort: &mut Effort,
) -> Option<Vec<Lookup<'a>>> {
    let mut found = Vec::new();
    let gpos = core::slice::from_ref(&plan.features.gpos_stage);
    for (kind, stages) in
        [(TableKind::Gsub, plan.features.gsub_stages.as_slice()), (TableKind::Gpos, gpos)]
    {
        let mut known: BTreeSet<_> =
            stages.iter().flat_map(|stage| &stage.steps).map(|step| step.lookup).collect();
        let mut waiting: Vec<_> = known.iter().copied().collect();
        while let Some(number) = waiting.pop() {
            let Some(lookup) = font.indexed().table(kind).lookup(number) else { continue };
            for_each_rule(&lookup, effort, |rule| {
                if let Action::Lookups(calls) = rule.action {
                    waiting.extend(
                        calls.iter().map(|call| call.lookup).filter(|&called| known.insert(called)),
                    );
                }
                Some(())
            })?;
            found.push(lookup);
        }
    }
    found.extend(plan.justification.iter().flat_map(|maxima| maxima.lookups(font)));
    found.extend(plan.shaper.fallback_lookups().into_iter().flat_map(|own| own.iter()));
    Some(found)
}

/// Gives `visit` each rule, until that gives `None`.
pub(super) fn for_each_rule<'a>(
    lookup: &Lookup<'a>,
    effort: &mut Effort,
    mut visit: impl FnMut(&Rule<'a>) -> Option<()>,
) -> Option<()> {
    effort.spend(lookup.subtable_count())?;
    for subtable in lookup.subtables().filter_map(|bytes| RuleSubtable::parse(lookup.kind, bytes)) {
        effort.spend(subtable.set_count())?;
        for set in 0..subtable.set_count() {
            for bytes in subtable.set(set) {
                effort.spend(1)?;
                let Some(rule) = subtable.rule(bytes) else { continue };
                let calls = if let Action::Lookups(calls) = rule.action { calls.len() } else { 0 };
                effort.spend(
                    calls + rule.backtrack.len() + rule.input.len() + rule.lookahead.len(),
                )?;
                visit(&rule)?;
            }
        }
    }
    Some(())
}

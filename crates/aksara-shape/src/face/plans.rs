//! Keeps plans, so that callers never have to.
//!
//! A font keeps its first plans for good, where any thread finds them without a write to shared
//! memory. Further ones live in each shaper, which drops the least recently used.

use alloc::boxed::Box;
use alloc::sync::{Arc, Weak};
use alloc::vec::Vec;

use aksara_unicode::Script;
use once_cell::race::OnceBox;

use super::ShapingFont;
use crate::api::{Feature, Justification, Language};
use crate::cache::Budget;
use crate::features::VariationChoice;
use crate::plan::{Plan, PlanKey};
use crate::script::SelectShaper;

const PLANS_IN_FONT: usize = 16;
const PLANS_IN_SHAPER: usize = 32;
/// The most memory for the indexes of a plan that a shaper keeps.
const SHAPER_PLAN_BUDGET: usize = 128 << 10;

#[derive(Debug)]
struct KeptPlan {
    script: Script,
    variations: VariationChoice,
    justification: Option<Justification>,
    language: Option<Language>,
    features: Box<[Feature]>,
    plan: Plan,
}

impl KeptPlan {
    #[cold]
    fn new(
        font: &ShapingFont,
        key: &PlanKey<'_>,
        select: SelectShaper,
        budget: Arc<Budget>,
    ) -> Box<Self> {
        Box::new(Self {
            script: key.script,
            variations: key.variations.clone(),
            justification: key.justification,
            language: key.language.cloned(),
            features: key.features.into(),
            plan: Plan::new(font, &font.indexes, key, select, budget),
        })
    }

    #[inline(always)]
    fn serves(&self, key: &PlanKey<'_>) -> bool {
        // Ranges are applied to each run, so one plan serves them all.
        let essence = |feature: &Feature| (feature.tag(), feature.value(), feature.is_global());
        (self.script, self.plan.direction) == (key.script, key.direction)
            && self.variations == *key.variations
            && self.justification == key.justification
            && self.language.as_ref() == key.language
            && self.features.iter().map(essence).eq(key.features.iter().map(essence))
    }
}

/// The plans that a font keeps.
#[derive(Debug, Default)]
pub(crate) struct PlanSlots([OnceBox<KeptPlan>; PLANS_IN_FONT]);

/// The plans that a shaper keeps, most recently used first.
#[derive(Debug, Default)]
pub(crate) struct PlanCache(Vec<(Weak<PlanSlots>, Box<KeptPlan>)>);

impl PlanCache {
    #[inline]
    pub fn get<'a>(
        &'a mut self,
        font: &'a ShapingFont,
        key: &PlanKey<'_>,
        select: SelectShaper,
    ) -> &'a Plan {
        for slot in &font.plans.0 {
            let entry = slot
                .get_or_init(|| KeptPlan::new(font, key, select, font.indexed().budget.clone()));
            if entry.serves(key) {
                return &entry.plan;
            }
        }
        self.get_own(font, key, select)
    }

    #[inline(never)]
    fn get_own(&mut self, font: &ShapingFont, key: &PlanKey<'_>, select: SelectShaper) -> &Plan {
        let serves = |(slots, entry): &(Weak<PlanSlots>, Box<KeptPlan>)| {
            slots.as_ptr() == Arc::as_ptr(&font.plans) && entry.serves(key)
        };
        if let Some(index) = self.0.iter().position(serves) {
            self.0[..=index].rotate_right(1);
        } else {
            self.0.retain(|(slots, _)| slots.strong_count() != 0);
            self.0.truncate(PLANS_IN_SHAPER - 1);
            let budget = Budget::new(SHAPER_PLAN_BUDGET.min(font.indexed().budget.limit()), false);
            let entry = KeptPlan::new(font, key, select, Arc::new(budget));
            self.0.insert(0, (Arc::downgrade(&font.plans), entry));
        }
        &self.0[0].1.plan
    }
}

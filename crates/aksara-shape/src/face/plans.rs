//! Keeps plans, so that callers never have to.
//!
//! A font keeps its latest plans. Each shaper holds on to those that it uses, so that it finds them
//! again without a write to shared memory.

use alloc::boxed::Box;
use alloc::sync::{Arc, Weak};
use alloc::vec::Vec;
use core::mem;

use aksara_unicode::Script;
use spin::mutex::SpinMutex;

use super::ShapingFont;
use super::assumed::AssumedGlyphs;
use crate::api::{Feature, Justification, Language};
use crate::cache::{Kept, Recent};
use crate::features::VariationChoice;
use crate::font::RunFont;
use crate::plan::{Plan, PlanKey};
use crate::script::SelectShaper;
use crate::units::{UnitStore, UnitTable};

const PLANS_PER_FONT: usize = 12;

/// Odd, so that multiplying by it loses nothing.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

/// About what a plan takes before it has indexes.
const PLAN_BYTES: usize = 4 << 10;

/// A plan with all that it was made for.
#[derive(Debug)]
struct KeptPlan {
    font: Weak<FontPlans>,
    script: Script,
    variations: VariationChoice,
    justification: Option<Justification>,
    language: Option<Language>,
    features: Box<[Feature]>,
    assumed: AssumedGlyphs,
    plan: Plan,
    /// Plans that act alike share it.
    units: Arc<UnitStore>,
}

impl KeptPlan {
    fn new(font: &ShapingFont, key: &PlanKey<'_>, select: SelectShaper) -> Arc<Self> {
        let font_with_callbacks = RunFont::new(font, key.callbacks);
        let (plan, assumed) = AssumedGlyphs::record(&font_with_callbacks, |recording| {
            Plan::new(recording, &font.indexes, key, select)
        });
        Arc::new(Self {
            font: Arc::downgrade(&font.plans),
            script: key.script,
            variations: key.variations.clone(),
            justification: key.justification,
            language: key.language.cloned(),
            features: key.features.into(),
            assumed,
            units: font.plans.units_like(&plan).unwrap_or_default(),
            plan,
        })
    }

    /// Whether the plan suits a run, apart from the glyphs that its callbacks give.
    #[inline(always)]
    fn has_key(&self, key: &PlanKey<'_>) -> bool {
        (self.script, self.plan.direction) == (key.script, key.direction)
            && self.variations == *key.variations
            && self.justification == key.justification
            && self.language.as_ref() == key.language
            && self.features.len() == key.features.len()
            && (self.features.is_empty()
                || (self.features.iter().zip(key.features))
                    .all(|(own, other)| feature_key(own) == feature_key(other)))
            && !self.plan.schedule.budget.is_overrun()
    }

    #[inline(always)]
    fn serves(&self, font: &ShapingFont, key: &PlanKey<'_>) -> bool {
        self.font.as_ptr() == Arc::as_ptr(&font.plans)
            && self.has_key(key)
            && self.assumed.hold(key.callbacks)
    }
}

impl Kept for Arc<KeptPlan> {
    fn bytes(&self) -> Option<usize> {
        let budget = &self.plan.schedule.budget;
        (self.font.strong_count() != 0 && !budget.is_overrun())
            .then(|| PLAN_BYTES + budget.bytes_taken() + self.units.bytes())
    }
}

/// What a plan depends on in a feature. Ranges are applied to each run, so one plan serves them all.
#[inline(always)]
fn feature_key(feature: &Feature) -> (u64, bool) {
    let tag = u32::from_ne_bytes(feature.tag().to_bytes());
    (u64::from(tag) << 32 | u64::from(feature.value()), feature.is_global())
}

fn hash(font: &ShapingFont, key: &PlanKey<'_>) -> u64 {
    let mix = |hash: u64, word: u64| (hash.rotate_left(26) ^ word).wrapping_mul(SPREAD);
    let script = u64::from(u32::from_ne_bytes(key.script.to_bytes())) << 2 | key.direction as u64;
    let hash = mix(mix(0, Arc::as_ptr(&font.plans).addr() as u64), script);
    let language = key.language.map_or("", Language::as_str).bytes();
    let hash = language.fold(hash, |hash, byte| mix(hash, byte.into()));
    key.features
        .iter()
        .fold(hash, |hash, feature| mix(hash, feature_key(feature).0))
        .rotate_left(32)
}

/// The latest plans of a font, oldest first. Nobody waits for the lock: a shaper that finds it taken
/// makes a plan of its own.
#[derive(Debug, Default)]
pub(crate) struct FontPlans(SpinMutex<Vec<Arc<KeptPlan>>>);

impl FontPlans {
    fn units_like(&self, plan: &Plan) -> Option<Arc<UnitStore>> {
        Some(self.0.try_lock()?.iter().find(|kept| kept.plan.acts_like(plan))?.units.clone())
    }

    #[cold]
    fn find_or_add(
        &self,
        font: &ShapingFont,
        key: &PlanKey<'_>,
        select: SelectShaper,
    ) -> Arc<KeptPlan> {
        // No callback is called while the lock is held.
        let with_key = self.0.try_lock().map_or_else(Vec::new, |plans| {
            plans.iter().filter(|kept| kept.has_key(key)).cloned().collect()
        });
        with_key.into_iter().rfind(|kept| kept.assumed.hold(key.callbacks)).unwrap_or_else(|| {
            let kept = KeptPlan::new(font, key, select);
            // The oldest is dropped after the lock has been released.
            let _oldest = self.0.try_lock().and_then(|mut plans| {
                plans.push(kept.clone());
                (plans.len() > PLANS_PER_FONT).then(|| plans.remove(0))
            });
            kept
        })
    }
}

/// A plan that a shaper is using, and the table of its units that the shaper has taken.
#[derive(Debug)]
struct HeldPlan {
    kept: Arc<KeptPlan>,
    table: Option<Box<UnitTable>>,
}

impl Drop for HeldPlan {
    #[inline]
    fn drop(&mut self) {
        self.table.take().into_iter().for_each(|table| self.kept.units.keep(table));
    }
}

/// The plans that a shaper holds on to.
#[derive(Debug, Default)]
pub(crate) struct PlanCache {
    /// The last two that it used, latest first. Most text stays in one script, or goes between two.
    last: [Option<HeldPlan>; 2],
    all: Recent<Arc<KeptPlan>>,
}

impl PlanCache {
    #[inline]
    pub fn get(&mut self, font: &ShapingFont, key: &PlanKey<'_>, select: SelectShaper) -> &Plan {
        self.get_with_units(font, key, select).0
    }

    /// A plan, the store of its units, and the table that this shaper has taken from that.
    #[inline(always)]
    pub fn get_with_units(
        &mut self,
        font: &ShapingFont,
        key: &PlanKey<'_>,
        select: SelectShaper,
    ) -> (&Plan, &UnitStore, &mut Option<Box<UnitTable>>) {
        self.all.tick();
        if !self.last[0].as_ref().is_some_and(|held| held.kept.serves(font, key)) {
            self.switch(font, key, select);
        }
        let find = || HeldPlan { kept: font.plans.find_or_add(font, key, select), table: None };
        let HeldPlan { kept, table } = self.last[0].get_or_insert_with(find);
        (&kept.plan, &kept.units, table)
    }

    #[inline(never)]
    fn switch(&mut self, font: &ShapingFont, key: &PlanKey<'_>, select: SelectShaper) {
        let [latest, earlier] = &mut self.last;
        mem::swap(latest, earlier);
        let serves = |kept: &Arc<KeptPlan>| kept.serves(font, key);
        // Many shapers never use a second plan, and so never need the table.
        if earlier.is_some() && !latest.as_ref().is_some_and(|held| serves(&held.kept)) {
            let find = || font.plans.find_or_add(font, key, select);
            let kept = self.all.get_or_make(hash(font, key), serves, find).clone();
            *latest = Some(HeldPlan { kept, table: None });
        }
        if let (Some(latest), Some(earlier)) = (latest, earlier)
            && Arc::ptr_eq(&latest.kept.units, &earlier.kept.units)
        {
            mem::swap(&mut latest.table, &mut earlier.table);
        }
    }
}

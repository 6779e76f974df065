//! Keeps plans, so that callers never have to.
//!
//! A font keeps its first plans for good, where any thread finds them without a write to shared
//! memory. Each shaper keeps the further ones that it uses. The font also has the latest few of
//! those, so that a new shaper does not start from nothing.

use alloc::boxed::Box;
use alloc::sync::{Arc, Weak};

use aksara_unicode::Script;
use once_cell::race::OnceBox;
use spin::mutex::SpinMutex;

use super::ShapingFont;
use super::assumed::AssumedGlyphs;
use crate::api::{Feature, Justification, Language};
use crate::cache::{Kept, Recent};
use crate::features::VariationChoice;
use crate::font::RunFont;
use crate::ot::Schedule;
use crate::plan::{Plan, PlanKey};
use crate::script::SelectShaper;

const FIRST_PLANS: usize = 8;

/// How many of the first plans' places a hash may take.
const PLACES_PER_HASH: usize = 3;

/// Odd, so that multiplying by it loses nothing.
const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;

const LATEST_PLANS: usize = 4;

/// About what a plan takes before it has indexes.
const PLAN_BYTES: usize = 4 << 10;

#[derive(Debug)]
struct KeptPlan {
    hash: u64,
    /// The same, if nothing but the script and direction tells it from other plans.
    short_key: Option<u64>,
    script: Script,
    variations: VariationChoice,
    justification: Option<Justification>,
    language: Option<Language>,
    features: Box<[Feature]>,
    assumed: AssumedGlyphs,
    plan: Plan,
}

impl KeptPlan {
    #[cold]
    fn new(font: &ShapingFont, key: &PlanKey<'_>, select: SelectShaper) -> Box<Self> {
        let lent = RunFont { own: font, callbacks: key.callbacks };
        let (plan, assumed) =
            AssumedGlyphs::record(&lent, |lent| Plan::new(lent, &font.indexes, key, select));
        Box::new(Self {
            hash: hash(key),
            short_key: short_key(key).filter(|_| assumed.hold(None)),
            script: key.script,
            variations: key.variations.clone(),
            justification: key.justification,
            language: key.language.cloned(),
            features: key.features.into(),
            assumed,
            plan,
        })
    }

    #[inline(always)]
    fn serves(&self, key: &PlanKey<'_>, hash: u64) -> bool {
        self.hash == hash
            && (self.script, self.plan.direction) == (key.script, key.direction)
            && self.variations == *key.variations
            && self.justification == key.justification
            && self.language.as_ref() == key.language
            && self.features.len() == key.features.len()
            && self
                .features
                .iter()
                .zip(key.features)
                .all(|(own, other)| essence(own) == essence(other))
            && !self.plan.schedule.wear.is_worn_out()
            && self.assumed.hold(key.callbacks)
    }
}

/// Ranges are applied to each run, so one plan serves them all.
#[inline(always)]
fn essence(feature: &Feature) -> (u64, bool) {
    let tag = u32::from_ne_bytes(feature.tag().to_bytes());
    (u64::from(tag) << 32 | u64::from(feature.value()), feature.is_global())
}

/// A number that stands for the script and direction alone. It is also a fair hash.
#[inline(always)]
fn code(key: &PlanKey<'_>) -> u64 {
    (u64::from(u32::from_ne_bytes(key.script.to_bytes())) << 2 | key.direction as u64)
        .wrapping_mul(SPREAD)
}

/// The [`code`], if the key has nothing else to it. Most have not.
#[inline(always)]
fn short_key(key: &PlanKey<'_>) -> Option<u64> {
    let has_settings =
        key.language.is_some() | !key.features.is_empty() | key.justification.is_some();
    (!has_settings && key.callbacks.is_none() && key.variations.is_default()).then(|| code(key))
}

#[inline(always)]
fn hash(key: &PlanKey<'_>) -> u64 {
    let mix = |hash: u64, word: u64| (hash.rotate_left(26) ^ word).wrapping_mul(SPREAD);
    let language = key.language.map_or("", Language::as_str).bytes();
    let hash = language.fold(code(key), |hash, byte| mix(hash, byte.into()));
    key.features.iter().fold(hash, |hash, feature| mix(hash, essence(feature).0))
}

#[inline(always)]
fn place(hash: u64, attempt: usize) -> usize {
    ((hash >> (u64::BITS - FIRST_PLANS.ilog2())) as usize + attempt) % FIRST_PLANS
}

/// The plans that a font keeps.
#[derive(Debug, Default)]
pub(crate) struct PlanSlots {
    first: [OnceBox<KeptPlan>; FIRST_PLANS],
    /// Nobody waits for the lock: a shaper that finds it taken makes a plan of its own.
    latest: SpinMutex<[Option<Arc<KeptPlan>>; LATEST_PLANS]>,
}

/// A plan that a shaper keeps.
#[derive(Debug)]
struct BorrowedPlan {
    font: Weak<PlanSlots>,
    kept: Arc<KeptPlan>,
}

impl Kept for BorrowedPlan {
    fn bytes(&self) -> Option<usize> {
        let Schedule { budget, wear, .. } = &self.kept.plan.schedule;
        (self.font.strong_count() != 0 && !wear.is_worn_out())
            .then(|| PLAN_BYTES + budget.bytes_taken())
    }
}

/// The plans that a shaper keeps.
#[derive(Debug, Default)]
pub(crate) struct PlanCache(Recent<BorrowedPlan>);

impl PlanCache {
    #[inline(always)]
    pub fn get<'a>(
        &'a mut self,
        font: &'a ShapingFont,
        key: &PlanKey<'_>,
        select: SelectShaper,
    ) -> &'a Plan {
        self.0.tick();
        if let Some(short) = short_key(key)
            && let Some(kept) = font.plans.first[place(short, 0)].get()
            && kept.short_key == Some(short)
            && !kept.plan.schedule.wear.is_worn_out()
        {
            return &kept.plan;
        }
        self.search(font, key, select)
    }

    #[inline(never)]
    fn search<'a>(
        &'a mut self,
        font: &'a ShapingFont,
        key: &PlanKey<'_>,
        select: SelectShaper,
    ) -> &'a Plan {
        let hash = hash(key);
        for attempt in 0..PLACES_PER_HASH {
            let slot = &font.plans.first[place(hash, attempt)];
            let kept = slot.get_or_init(|| KeptPlan::new(font, key, select));
            if kept.serves(key, hash) {
                return &kept.plan;
            }
        }
        self.get_further(font, (key, hash), select)
    }

    #[inline]
    fn get_further(
        &mut self,
        font: &ShapingFont,
        (key, hash): (&PlanKey<'_>, u64),
        select: SelectShaper,
    ) -> &Plan {
        let address = Arc::as_ptr(&font.plans);
        let borrowed = self.0.get_or_make(
            (hash.rotate_left(32) ^ address.addr() as u64).wrapping_mul(SPREAD).rotate_left(32),
            |borrowed| borrowed.font.as_ptr() == address && borrowed.kept.serves(key, hash),
            || BorrowedPlan { font: Arc::downgrade(&font.plans), kept: share(font, key, select) },
        );
        &borrowed.kept.plan
    }
}

/// Finds a plan among the font's latest, or adds it to them.
#[cold]
fn share(font: &ShapingFont, key: &PlanKey<'_>, select: SelectShaper) -> Arc<KeptPlan> {
    let (latest, hash) = (&font.plans.latest, hash(key));
    // No callback is called while the lock is held.
    let plans = latest.try_lock().map(|plans| plans.clone());
    let known = plans.into_iter().flatten().flatten().find(|kept| kept.serves(key, hash));
    known.unwrap_or_else(|| {
        let kept = Arc::from(KeptPlan::new(font, key, select));
        // The oldest is dropped after the lock has been let go.
        let _oldest = latest.try_lock().and_then(|mut plans| {
            plans.rotate_right(1);
            plans[0].replace(Arc::clone(&kept))
        });
        kept
    })
}

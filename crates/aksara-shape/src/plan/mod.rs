//! All that can be decided about a run without seeing its text.

mod justification;
mod rule_reach;
mod standing;
mod strategy;

use alloc::boxed::Box;
use alloc::sync::Arc;

use aksara_font::Tag;
use aksara_unicode::Script;

use justification::Suggestions;
pub use justification::{extenders, priorities};
pub use rule_reach::RuleReach;
pub use standing::{Choices, Standing};
use strategy::Strategy;

use crate::aat::{AatIndex, Substitution};
use crate::api::{Direction, Feature, FontCallbacks, Justification, Language};
use crate::buffer::Mask;
use crate::cache::{Heat, Lazy};
use crate::features::{FeatureMap, FeatureRequests, LanguageSystem, LookupStep, VariationChoice};
use crate::font::RunFont;
use crate::ot::{LayoutIndex, Schedule};
use crate::script::{Conventions, ScriptShaper, Segment, SelectShaper, UnitKind};
use crate::text::FractionMasks;

/// The work after which a plan builds its indexes, in the units of a run's limit. That is a few
/// words: less than the indexes cost, since a plan that is used again is nearly always used much more.
const PRICE: u32 = 1500;

/// What a plan depends on, besides the face and its character map.
#[derive(Clone, Copy)]
pub(crate) struct PlanKey<'a> {
    pub script: Script,
    pub direction: Direction,
    pub language: Option<&'a Language>,
    pub features: &'a [Feature],
    pub variations: &'a VariationChoice,
    pub justification: Option<Justification>,
    pub callbacks: Option<&'a dyn FontCallbacks>,
}

/// What is known of a face's rules. Its plans share this.
#[derive(Clone, Debug)]
pub(crate) struct RuleIndexes {
    pub layout: Arc<LayoutIndex>,
    pub aat: Arc<AatIndex>,
}

#[derive(Debug)]
pub(crate) struct Plan {
    /// The direction that the caller asked for.
    pub direction: Direction,
    /// Whether that is against the script's own.
    pub is_against_script: bool,
    pub shaper: Box<dyn ScriptShaper>,
    pub conventions: Conventions,
    pub postprocesses: bool,
    pub features: FeatureMap,
    pub strategy: Strategy,
    pub fractions: Option<FractionMasks>,
    /// The mask of the feature that mirrors what Unicode has no mirror image for, unless the
    /// caller has turned it on everywhere.
    pub font_mirroring: Mask,
    pub uses_vertical_forms: bool,
    heat: Heat,
    /// The heat at which it builds its indexes.
    price: u32,
    pub schedule: Schedule,
    /// There is none if some pass of the plan needs the whole run.
    pub unit_kind: Option<UnitKind>,
    pub justification: Option<Suggestions>,
    /// Finding it takes a search of all the plan's lookups.
    pub rule_reach: Lazy<RuleReach>,
}

impl Plan {
    /// Notes work done without the plan's indexes, and returns whether to use them from now on.
    #[inline]
    pub fn add_heat(&self, work: impl FnOnce() -> usize) -> bool {
        self.heat.add(work, self.price)
    }

    /// The mask that every slot starts with.
    #[inline]
    pub fn initial_mask(&self) -> Mask {
        self.features.initial_mask | self.font_mirroring
    }

    /// Whether two plans of one font shape any text alike, as those for Han and kana often do.
    pub fn acts_like(&self, other: &Self) -> bool {
        let action = |(table, step): (_, LookupStep)| (table, step.lookup, step.mask, step.flags);
        [self, other].iter().all(|plan| plan.shaper.is_standard() && plan.unit_kind.is_some())
            && (self.direction, self.initial_mask()) == (other.direction, other.initial_mask())
            && self.strategy.gpos == other.strategy.gpos
            && self.strategy.mark_advances == other.strategy.mark_advances
            && self.schedule.fraction_masks == other.schedule.fraction_masks
            && self.schedule.steps().map(action).eq(other.schedule.steps().map(action))
    }

    pub fn new(
        font: &RunFont<'_>,
        indexes: &RuleIndexes,
        key: &PlanKey<'_>,
        select: SelectShaper,
    ) -> Self {
        let &PlanKey { script, direction, language, features, variations, .. } = key;
        let systems = LanguageSystem::choose(font.indexed(), script, language, variations);
        let [gsub_script, gpos_script] = systems.each_ref().map(|system| system.script_tag);
        let mut shaper = select(&Segment { script, direction, gsub_script });
        let morx = Substitution::new(font, &indexes.aat, direction, language, features);
        if morx.is_some() {
            shaper = strategy::shaper_for_morx(shaper);
        }
        let conventions = shaper.conventions();
        let requests = FeatureRequests::gather(
            |requests| shaper.request_features(requests),
            |requests| shaper.override_features(requests),
            direction,
            features,
            &systems,
        );
        let has_ranges = !features.iter().all(Feature::is_global);
        let mut features = FeatureMap::new(&requests, &systems);
        let justification = Suggestions::new(key).inspect(|own| own.revise(&mut features, font));
        features.limit_steps();
        shaper.prepare(&features, font);
        let strategy =
            Strategy::new(font, &indexes.aat, key, morx, &conventions, &features, gpos_script);

        let own_direction = match direction.is_horizontal() {
            true => Direction::of_script(script),
            false => Some(Direction::TopToBottom),
        };
        let gsub = if strategy.morx.is_none() { features.gsub_stages.as_slice() } else { &[] };
        let gpos = if strategy.gpos { core::slice::from_ref(&features.gpos_stage) } else { &[] };
        let font_mirroring = match direction.is_forward() {
            true => Mask::NONE,
            false => features.mask(Tag::new(b"rtlm")) & !features.initial_mask,
        };
        let fractions = FractionMasks::new(&features);
        // The caller can turn these features on by itself.
        let fraction_masks =
            fractions.filter(|_| !has_ranges).map_or(Mask::NONE, FractionMasks::union)
                & !features.initial_mask;
        let is_against_script = own_direction.is_some_and(|own| own != direction);
        let has_other_passes = has_ranges
            || is_against_script
            || !direction.is_horizontal()
            || justification.is_some()
            || shaper.postprocesses()
            || shaper.fallback_lookups().is_some()
            || !strategy.uses_only_lookups();
        Self {
            direction,
            is_against_script,
            postprocesses: shaper.postprocesses(),
            fractions,
            font_mirroring,
            unit_kind: shaper.unit_kind().filter(|_| !has_other_passes),
            uses_vertical_forms: !direction.is_horizontal() && !features.has(Tag::new(b"vert")),
            heat: Heat::default(),
            price: if font.indexed().allowance.is_eager { 0 } else { PRICE },
            schedule: Schedule::new(
                indexes.layout.clone(),
                gsub,
                gpos,
                fraction_masks,
                font.indexed().allowance,
            ),
            shaper,
            conventions,
            features,
            strategy,
            justification,
            rule_reach: Lazy::default(),
        }
    }
}

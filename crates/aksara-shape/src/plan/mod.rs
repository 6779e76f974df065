//! All that can be decided about a run without seeing its text.

mod cache;
mod feature_map;
mod justification;
mod language_system;
mod requests;
mod strategy;

use alloc::boxed::Box;
use alloc::sync::Arc;

use aksara_font::Tag;
pub(crate) use cache::{PlanCache, PlanKey, PlanSlots};
pub use feature_map::FeatureMap;
pub(crate) use feature_map::{EVERYWHERE, Stage};
use justification::Suggestions;
pub use justification::priorities;
use language_system::LanguageSystem;
pub(crate) use language_system::VariationChoice;
pub(crate) use requests::MAX_FEATURE_VALUE;
pub use requests::{FeatureFlags, FeatureRequests};
use strategy::Strategy;

use crate::aat::Substitution;
use crate::buffer::Mask;
use crate::font::ScaledFont;
use crate::index::Budget;
use crate::layout::Schedule;
use crate::locality::Findings;
use crate::options::Direction;
use crate::script::{Conventions, ScriptShaper, Segment, SelectShaper};
use crate::text::fractions::FractionMasks;
use crate::text::orientation::script_direction;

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
    pub schedule: Schedule,
    pub justification: Option<Suggestions>,
    pub findings: Findings,
}

impl Plan {
    fn new(
        font: &ScaledFont,
        key: &PlanKey<'_>,
        select: SelectShaper,
        budget: Arc<Budget>,
    ) -> Self {
        let &PlanKey { script, direction, language, features, variations, .. } = key;
        let systems = LanguageSystem::choose(font.indexed(), script, language, variations);
        let [gsub_script, gpos_script] = systems.each_ref().map(|system| system.script_tag);
        let mut shaper = select(&Segment { script, direction, gsub_script });
        let morx = Substitution::new(font, key);
        if morx.is_some() {
            shaper = strategy::shaper_for_morx(shaper);
        }
        let conventions = shaper.conventions();
        let requests = FeatureRequests::gather(&*shaper, direction, features, &systems);
        let mut features = FeatureMap::new(&requests, &systems);
        let justification = Suggestions::new(key).inspect(|own| own.revise(&mut features, font));
        features.limit_steps();
        shaper.prepare(&features, font);
        let strategy = Strategy::new(font, key, morx, &conventions, &features, gpos_script);

        let own_direction = match direction.is_horizontal() {
            true => script_direction(script),
            false => Some(Direction::TopToBottom),
        };
        let gsub = if strategy.morx.is_none() { features.gsub_stages.as_slice() } else { &[] };
        let gpos = if strategy.gpos { core::slice::from_ref(&features.gpos_stage) } else { &[] };
        Self {
            direction,
            is_against_script: own_direction.is_some_and(|own| own != direction),
            postprocesses: shaper.postprocesses(),
            fractions: FractionMasks::new(&features),
            font_mirroring: match direction.is_forward() {
                true => Mask::NONE,
                false => features.mask(Tag::new(b"rtlm")) & !features.initial_mask,
            },
            uses_vertical_forms: !direction.is_horizontal() && !features.has(Tag::new(b"vert")),
            schedule: Schedule::new(gsub, gpos, budget),
            shaper,
            conventions,
            features,
            strategy,
            justification,
            findings: Findings::default(),
        }
    }
}

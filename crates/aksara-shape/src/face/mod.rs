//! A font together with the plans and indexes that have been made for it.

mod assumed;
mod plans;

use alloc::sync::Arc;
use core::ops::Deref;

use aksara_font::internal::{Face, Instance};

use plans::FontPlans;
pub(crate) use plans::PlanCache;

use crate::api::{CharacterMap, CodeUnits, Direction, GlyphMetrics, Options};
use crate::cache::Allowance;
use crate::features::VariationChoice;
use crate::font::ScaledFont;
use crate::ot::LayoutIndex;
use crate::plan::{PlanKey, RuleIndexes};

/// Each `with_` method shares whatever does not depend on what it changes.
#[derive(Debug)]
pub struct ShapingFont {
    scaled: ScaledFont,
    indexes: RuleIndexes,
    /// A script shaper may look at the character map, so each map has its own plans.
    plans: Arc<FontPlans>,
    variations: VariationChoice,
}

impl ShapingFont {
    pub fn new(face: Face) -> Self {
        Self::without_indexes(ScaledFont::new(face))
    }

    /// Returns a copy of the font that has no indexes yet.
    pub fn with_allowance(&self, allowance: Allowance) -> Self {
        Self::without_indexes(self.scaled.with_allowance(allowance))
    }

    pub fn with_instance(&self, instance: Instance) -> Self {
        Self::assemble(
            self.scaled.with_instance(instance),
            self.indexes.clone(),
            self.plans.clone(),
        )
    }

    pub fn with_character_map(&self, map: Arc<dyn CharacterMap>) -> Self {
        Self::assemble(self.scaled.with_character_map(map), self.indexes.clone(), Arc::default())
    }

    pub fn with_metrics(&self, metrics: Arc<dyn GlyphMetrics>) -> Self {
        Self::assemble(self.scaled.with_metrics(metrics), self.indexes.clone(), self.plans.clone())
    }

    /// Guesses what the options leave open.
    #[inline]
    pub(crate) fn plan_key<'a>(&'a self, text: CodeUnits<'_>, options: &'a Options) -> PlanKey<'a> {
        let script = options.script.unwrap_or_else(|| text.script());
        PlanKey {
            script,
            direction: options
                .direction
                .or_else(|| Direction::of_script(script))
                .unwrap_or_default(),
            language: options.language.as_ref(),
            features: &options.features,
            variations: &self.variations,
            justification: options.justification,
            callbacks: None,
        }
    }

    fn without_indexes(scaled: ScaledFont) -> Self {
        let layout = Arc::new(LayoutIndex::new(scaled.indexed()));
        Self::assemble(scaled, RuleIndexes { layout, aat: Arc::default() }, Arc::default())
    }

    fn assemble(scaled: ScaledFont, indexes: RuleIndexes, plans: Arc<FontPlans>) -> Self {
        let variations = VariationChoice::new(scaled.indexed(), scaled.instance().coords());
        Self { scaled, indexes, plans, variations }
    }
}

impl Deref for ShapingFont {
    type Target = ScaledFont;

    #[inline]
    fn deref(&self) -> &ScaledFont {
        &self.scaled
    }
}

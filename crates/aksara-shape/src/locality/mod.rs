//! How far the effect of a character can spread under a plan, for callers that shape a text in
//! parts. Each answer errs on the side of "too far".

mod lookups;

use aksara_font::internal::tables::kern::SubtableHeader;
use aksara_font::internal::tables::layout::{LookupFlags, LookupKind};

use lookups::{Effort, for_each_rule, plan_lookups};

use crate::api::{BuiltInData, Direction, Options, Text};
use crate::engine::Engine;
use crate::face::ShapingFont;
use crate::features::FeatureFlags;
use crate::font::ScaledFont;
use crate::plan::{Plan, RuleReach};
use crate::text::Normalization;

/// The scripts' own rules, such as Arabic's stand-in ligatures, span up to three glyphs.
const LEAST_REACH: usize = 2;

#[derive(Clone, Copy, Debug)]
pub struct Locality<'a> {
    plan: &'a Plan,
    font: &'a ScaledFont,
}

impl<'a> Locality<'a> {
    /// The locality of the plan that would shape `text`.
    pub fn of(
        engine: &'a mut Engine,
        font: &'a ShapingFont,
        text: Text<'_>,
        options: &Options,
    ) -> Self {
        Self {
            plan: engine.plans.get(font, &font.plan_key(text.units(), options), engine.select),
            font,
        }
    }

    /// Whether every place at which a cut would change the glyphs is among the complete flags.
    pub fn flags_every_cut(&self) -> bool {
        let plan = self.plan;
        let mut steps = plan.features.gsub_stages.iter().flat_map(|stage| &stage.steps);
        // Such a run is turned around unless it is a number, and a part of it may be one.
        let may_turn = plan.is_against_script && plan.direction == Direction::LeftToRight;
        !may_turn
            && !steps.any(|step| step.flags.contains(FeatureFlags::RANDOM))
            && !self.kerning_headers().any(|header| header.cross_stream)
    }

    /// Whether `text` has a letter that normalization splits. The pieces are put together again
    /// only if there is a mark somewhere in the run, however far away.
    pub fn splits_letters(&self, text: &str) -> bool {
        let (shaper, font) = (&self.plan.shaper, self.font);
        let splits_all = self.plan.conventions.normalization == Normalization::DecomposeAndCompose;
        let is_split = |character: char| {
            let Some((first, second)) = shaper.decompose(&BuiltInData, character) else {
                return false;
            };
            font.glyph(character).is_none()
                || splits_all
                    && second
                        .is_none_or(|second| shaper.compose(&BuiltInData, first, second).is_some())
        };
        text.chars().any(is_split)
    }

    /// There is none if a rule can reach any distance.
    pub fn reach(&self) -> Option<RuleReach> {
        self.plan.rule_reach.get_or_build(|| self.find_reach()).copied()
    }

    fn find_reach(&self) -> Option<RuleReach> {
        let (mut reach, effort) =
            (RuleReach { glyphs: LEAST_REACH, skips_ligatures: false }, &mut Effort::new());
        (!self.has_state_machines()).then_some(())?;
        for lookup in plan_lookups(self.plan, self.font, effort)? {
            let mut length = usize::from(matches!(
                lookup.kind,
                LookupKind::PairAdjustment | LookupKind::CursiveAttachment
            ));
            for_each_rule(&lookup, effort, |rule| {
                length = length.max(rule.backtrack.len() + rule.input.len() + rule.lookahead.len());
                Some(())
            })?;
            if length > 0 {
                (!lookup.flags.contains(LookupFlags::IGNORE_BASES)).then_some(())?;
                reach.skips_ligatures |= lookup.flags.contains(LookupFlags::IGNORE_LIGATURES);
                reach.glyphs = reach.glyphs.max(length);
            }
        }
        Some(reach)
    }

    /// A machine's state can carry anything any distance.
    fn has_state_machines(&self) -> bool {
        self.plan.strategy.morx.is_some()
            || self.kerning_headers().any(SubtableHeader::has_state_machine)
    }

    fn kerning_headers(&self) -> impl Iterator<Item = &SubtableHeader> {
        let table =
            self.font.indexed().kern_table().filter(|_| self.plan.strategy.kerning.is_some());
        table.into_iter().flat_map(|table| table.headers())
    }
}

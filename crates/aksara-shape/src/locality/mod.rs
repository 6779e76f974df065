//! How far the effect of a character can spread under a plan, for callers that shape a text in
//! parts. Each answer errs on the side of "too far".

mod barrier;
mod lookups;

use aksara_font::GlyphId;
use aksara_font::internal::tables::kern::SubtableHeader;
use aksara_font::internal::tables::layout::{LookupFlags, LookupKind};
use aksara_unicode::internal::Properties;

use self::lookups::{Effort, for_each_rule, plan_lookups};

use crate::font::ScaledFont;
use crate::index::Lazy;
use crate::options::{Direction, Options};
use crate::pipeline::Engine;
use crate::plan::{FeatureFlags, Plan, PlanKey};
use crate::script::Normalization;
use crate::text::Text;

/// The scripts' own rules, such as Arabic's stand-in ligatures, span up to three glyphs.
const LEAST_REACH: usize = 2;

/// What a plan keeps of the answers that take a search of its lookups.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    reach: Lazy<RuleReach>,
    barrier: Lazy<()>,
}

#[derive(Clone, Copy, Debug)]
pub struct Locality<'a> {
    plan: &'a Plan,
    font: &'a ScaledFont,
}

/// How far a rule can go past a glyph that it matches.
#[derive(Clone, Copy, Debug)]
pub struct RuleReach {
    /// It counts the glyphs that no rule passes over.
    pub glyphs: usize,
    skips_ligatures: bool,
}

impl RuleReach {
    /// Whether no rule passes over this glyph.
    pub fn counts(&self, glyph: GlyphId, font: &ScaledFont) -> bool {
        let class = font.indexed().glyph_class(glyph);
        class.map_or(!self.skips_ligatures, |class| {
            !(class.is_mark() || self.skips_ligatures && class.is_ligature())
        })
    }
}

impl Engine {
    /// The locality of the plan that would shape `text`.
    pub fn locality<'a>(
        &'a mut self,
        font: &'a ScaledFont,
        text: Text<'_>,
        options: &Options,
    ) -> Locality<'a> {
        Locality {
            plan: self.plans.get(font, &PlanKey::new(font, text, options), self.select),
            font,
        }
    }
}

impl Locality<'_> {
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
            let Some((first, second)) = shaper.decompose(character) else { return false };
            font.glyph(character).is_none()
                || splits_all && second.is_none_or(|second| shaper.compose(first, second).is_some())
        };
        text.chars().any(is_split)
    }

    /// Whether `text` has such a letter, and no mark of its own.
    pub fn depends_on_far_marks(&self, text: &str) -> bool {
        let is_mark = |character| Properties::of(character).general_category().is_mark();
        !text.chars().skip(1).any(is_mark) && self.splits_letters(text)
    }

    /// There is none if a rule can reach any distance.
    pub fn reach(&self) -> Option<RuleReach> {
        self.plan.findings.reach.get_or_build(|| self.find_reach()).copied()
    }

    /// Whether no rule of the font goes on past a space, so that what follows one neither affects
    /// the text up to it nor is affected by that.
    pub fn stops_at_spaces(&self) -> bool {
        self.plan.findings.barrier.get_or_build(|| barrier::prove(self)).is_some()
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
            for_each_rule(&lookup, effort, |_, _, rule| {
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

//! Which of a font's tables a plan uses, and what stands in for those that it lacks.

use alloc::boxed::Box;
use alloc::sync::Arc;

use aksara_font::Tag;
use aksara_font::internal::tables::layout::TableKind;

use super::PlanKey;
use crate::aat::{AatIndex, Substitution, Tracking};
use crate::api::Direction;
use crate::buffer::Mask;
use crate::fallback::FallbackMarks;
use crate::features::FeatureMap;
use crate::font::{KernTable, ScaledFont};
use crate::kern::Kerning;
use crate::script::{Conventions, MarkAdvances, ScriptShaper};

#[derive(Debug)]
pub(crate) struct Strategy {
    /// Takes the place of GSUB.
    pub morx: Option<Substitution>,
    pub gpos: bool,
    pub kerning: Option<Kerning>,
    /// Where callbacks may kern, if no table does.
    pub callback_kerning: Option<Mask>,
    pub tracking: Option<Tracking>,
    pub mark_advances: MarkAdvances,
    /// Whether nothing places marks, so that one whose advance is zeroed must hang back over its
    /// base.
    pub marks_hang: bool,
    pub fallback_marks: Option<FallbackMarks>,
}

impl Strategy {
    pub(super) fn new(
        font: &ScaledFont,
        aat: &Arc<AatIndex>,
        key: &PlanKey<'_>,
        morx: Option<Substitution>,
        conventions: &Conventions,
        features: &FeatureMap,
        gpos_script: Option<Tag>,
    ) -> Self {
        let face = font.indexed();
        let has_gsub = morx.is_none() && face.table(TableKind::Gsub).is_present();
        let has_gpos = face.table(TableKind::Gpos).is_present()
            && conventions.required_gpos_script.is_none_or(|tag| gpos_script == Some(tag));
        let has_kerx = face.kern_table().is_some_and(KernTable::is_kerx);
        // GPOS is written for the glyphs that GSUB makes, and kerx for those of morx.
        let gpos = has_gpos && (has_gsub || !has_kerx);

        let kern = Tag::new(if key.direction.is_horizontal() { b"kern" } else { b"vkrn" });
        let gpos_kerns = gpos && features.has_gpos_feature(kern);
        let table = face.kern_table();
        let table = table.filter(|_| !gpos_kerns && (has_kerx || conventions.fallback_positioning));
        let subtables = || table.into_iter().flat_map(KernTable::headers);
        let uses_kerx = has_kerx && table.is_some();
        let sets_mark_advances = uses_kerx || subtables().any(|header| header.has_state_machine());
        let places_marks = gpos || uses_kerx || subtables().any(|header| header.cross_stream);
        // Apple's emoji font builds its sequences from marks that stay where they are.
        let marks_hang = !places_marks && morx.is_none();

        let rightward = match key.direction.is_horizontal() {
            true => Some(key.direction),
            false => Direction::of_script(key.script),
        } == Some(Direction::LeftToRight);
        let guesses_marks = !places_marks && conventions.fallback_positioning;
        Self {
            morx,
            gpos,
            // Beside GPOS, kerx decides what becomes of marks but is not applied.
            kerning: table
                .filter(|_| !(gpos && uses_kerx))
                .map(|table| Kerning::new(table, aat.clone(), key.direction, features.field(kern))),
            callback_kerning: Some(features.field(kern)).filter(|_| {
                !gpos
                    && table.is_none()
                    && conventions.fallback_positioning
                    && key.direction.is_horizontal()
            }),
            tracking: Tracking::of(font.face()),
            mark_advances: match sets_mark_advances {
                true => MarkAdvances::Keep,
                false => conventions.mark_advances,
            },
            marks_hang,
            fallback_marks: guesses_marks
                .then_some(FallbackMarks { components_run_rightward: rightward, hang: marks_hang }),
        }
    }

    pub fn uses_only_lookups(&self) -> bool {
        self.morx.is_none() && self.kerning.is_none() && self.tracking.is_none()
    }
}

/// The shaper to use with `morx`, whose machines do their own reordering and joining.
pub(super) fn shaper_for_morx(shaper: Box<dyn ScriptShaper>) -> Box<dyn ScriptShaper> {
    let Conventions { fallback_positioning, .. } = shaper.conventions();
    if shaper.is_standard() { shaper } else { Box::new(HandsOff { fallback_positioning }) }
}

/// Leaves a script's rules and its marks' advances to the font.
#[derive(Debug)]
struct HandsOff {
    fallback_positioning: bool,
}

impl ScriptShaper for HandsOff {
    fn conventions(&self) -> Conventions {
        let (fallback_positioning, mark_advances) = (self.fallback_positioning, MarkAdvances::Keep);
        Conventions { fallback_positioning, mark_advances, ..Conventions::default() }
    }
}

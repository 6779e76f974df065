//! Which of a font's tables a plan uses, and what stands in for those that it lacks.

use aksara_font::Tag;
use aksara_font::tables::layout::TableKind;

use crate::font::ScaledFont;
use crate::script::{Conventions, MarkAdvances};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Strategy {
    pub gpos: bool,
    pub mark_advances: MarkAdvances,
    /// Whether nothing places marks, so that one whose advance is zeroed must hang back over its
    /// base.
    pub marks_hang: bool,
}

impl Strategy {
    pub(super) fn new(
        font: &ScaledFont,
        conventions: &Conventions,
        gpos_script: Option<Tag>,
    ) -> Self {
        let suits_script =
            conventions.required_gpos_script.is_none_or(|tag| gpos_script == Some(tag));
        let gpos = suits_script && font.indexed().table(TableKind::Gpos).is_present();
        Self { gpos, mark_advances: conventions.mark_advances, marks_hang: !gpos }
    }
}

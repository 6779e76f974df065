//! How the nine scripts differ. Where each one's matras go is in the generated table.

use aksara_unicode::Script;

#[derive(Clone, Copy, Debug)]
pub(super) struct Traits {
    pub halant: char,
    pub reph_spelling: RephSpelling,
    pub reph_place: RephPlace,
    /// Whether `blwf` applies before the base too, in the new model.
    pub subjoins_before_base: bool,
    /// If not, `half` makes chillus or ligated viramas, and pre-base glyphs stay next to the base.
    pub has_half_forms: bool,
    /// Malayalam: a consonant that the font did not subjoin takes over as the base, and fonts use
    /// context to tell such forms from chillus.
    pub has_chillus: bool,
    /// Kannada: an initial Ra, halant, ZWJ is the older spelling of Ra, ZWJ, halant.
    pub has_legacy_ra_spelling: bool,
    /// Whether the old model moves a halant to the end even if there is one already.
    pub doubles_final_halant: bool,
    /// Devanagari: the old model subjoins Ra to half forms.
    pub subjoins_ra_to_half_forms: bool,
}

/// What asks for a reph at the start of a syllable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RephSpelling {
    /// Ra and a halant, with no joiner after them.
    Implicit,
    /// Ra, a halant and ZWJ.
    Explicit,
    /// A character of its own.
    Repha,
}

/// Where a reph ends up, unless a halant is left before the base.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RephPlace {
    AfterMain,
    AfterSubjoined,
    /// After all but the syllable modifiers and Vedic signs.
    End,
}

impl Traits {
    pub fn of(script: Script) -> Option<Self> {
        use {RephPlace::*, RephSpelling::*};
        let usual = |halant, reph_spelling, reph_place| Self {
            halant,
            reph_spelling,
            reph_place,
            subjoins_before_base: true,
            has_half_forms: true,
            has_chillus: false,
            has_legacy_ra_spelling: false,
            doubles_final_halant: true,
            subjoins_ra_to_half_forms: false,
        };
        Some(match script {
            Script::DEVANAGARI => {
                Self { subjoins_ra_to_half_forms: true, ..usual('\u{094D}', Implicit, End) }
            }
            Script::BENGALI => usual('\u{09CD}', Implicit, AfterSubjoined),
            Script::GURMUKHI => usual('\u{0A4D}', Implicit, End),
            Script::GUJARATI => usual('\u{0ACD}', Implicit, End),
            Script::ORIYA => usual('\u{0B4D}', Implicit, AfterMain),
            Script::TAMIL => Self { has_half_forms: false, ..usual('\u{0BCD}', Implicit, End) },
            Script::TELUGU => {
                Self { subjoins_before_base: false, ..usual('\u{0C4D}', Explicit, End) }
            }
            Script::KANNADA => Self {
                subjoins_before_base: false,
                has_legacy_ra_spelling: true,
                doubles_final_halant: false,
                ..usual('\u{0CCD}', Implicit, End)
            },
            Script::MALAYALAM => Self {
                has_half_forms: false,
                has_chillus: true,
                ..usual('\u{0D4D}', Repha, AfterMain)
            },
            _ => return None,
        })
    }
}

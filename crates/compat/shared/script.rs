use core::fmt;
use core::str::FromStr;

use crate::{Tag, new_tag, tag_bytes};

/// A writing system, by its ISO 15924 code.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Script(pub(crate) aksara::Script);

impl Script {
    /// The script with this code, in any case. It is the unknown one if the code is not four
    /// letters, and there is none if the code is all zeros.
    #[inline]
    pub const fn from_iso15924_tag(tag: Tag) -> Option<Self> {
        let code = tag_bytes(tag);
        match aksara::Script::from_bytes(code) {
            Some(script) => Some(Self(script)),
            None if matches!(code, [0, 0, 0, 0]) => None,
            None => Some(Self(aksara::Script::UNKNOWN)),
        }
    }

    /// The script's ISO 15924 code.
    #[inline]
    pub fn tag(&self) -> Tag {
        new_tag(&self.0.to_bytes())
    }
}

/// Only the first four bytes count.
impl FromStr for Script {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let code = text.as_bytes().first_chunk().unwrap_or(b"Zzzz");
        Self::from_iso15924_tag(new_tag(code)).ok_or("invalid script")
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Calls a macro with the names that the originals and aksara share.
macro_rules! with_script_names {
    ($define:ident) => {
        $define! {
            ADLAM AHOM ANATOLIAN_HIEROGLYPHS ARABIC ARMENIAN AVESTAN BALINESE BAMUM BASSA_VAH BATAK
            BENGALI BERIA_ERFE BHAIKSUKI BOPOMOFO BRAHMI BRAILLE BUGINESE BUHID CARIAN
            CAUCASIAN_ALBANIAN CHAKMA CHAM CHEROKEE CHORASMIAN COMMON COPTIC CUNEIFORM CYPRIOT
            CYPRO_MINOAN CYRILLIC DESERET DEVANAGARI DIVES_AKURU DOGRA DUPLOYAN EGYPTIAN_HIEROGLYPHS
            ELBASAN ELYMAIC ETHIOPIC GARAY GEORGIAN GLAGOLITIC GOTHIC GRANTHA GREEK GUJARATI
            GUNJALA_GONDI GURMUKHI GURUNG_KHEMA HAN HANGUL HANIFI_ROHINGYA HANUNOO HATRAN HEBREW
            HIRAGANA IMPERIAL_ARAMAIC INHERITED INSCRIPTIONAL_PAHLAVI INSCRIPTIONAL_PARTHIAN
            JAVANESE JURCHEN KAITHI KANNADA KATAKANA KAWI KAYAH_LI KHAROSHTHI KHITAN_SMALL_SCRIPT
            KHMER KHOJKI KHUDAWADI KIRAT_RAI LAO LATIN LEPCHA LIMBU LINEAR_A LINEAR_B LISU LYCIAN
            LYDIAN MAHAJANI MAKASAR MALAYALAM MANDAIC MANICHAEAN MARCHEN MASARAM_GONDI MATH
            MEDEFAIDRIN MEETEI_MAYEK MENDE_KIKAKUI MEROITIC_CURSIVE MEROITIC_HIEROGLYPHS MIAO MODI
            MONGOLIAN MRO MULTANI MYANMAR MYANMAR_ZAWGYI NABATAEAN NAG_MUNDARI NANDINAGARI NEWA
            NEW_TAI_LUE NKO NUSHU NYIAKENG_PUACHUE_HMONG OGHAM OLD_HUNGARIAN OLD_ITALIC
            OLD_NORTH_ARABIAN OLD_PERMIC OLD_PERSIAN OLD_SOGDIAN OLD_SOUTH_ARABIAN OLD_TURKIC
            OLD_UYGHUR OL_CHIKI OL_ONAL ORIYA OSAGE OSMANYA PAHAWH_HMONG PALMYRENE PAU_CIN_HAU
            PHAGS_PA PHOENICIAN PROTO_CUNEIFORM PSALTER_PAHLAVI REJANG RUNIC SAMARITAN SAURASHTRA
            SEAL SHARADA SHAVIAN SIDDHAM SIDETIC SIGNWRITING SINHALA SOGDIAN SORA_SOMPENG SOYOMBO
            SUNDANESE SUNUWAR SYLOTI_NAGRI SYRIAC TAGALOG TAGBANWA TAI_LE TAI_THAM TAI_VIET TAI_YO
            TAKRI TAMIL TANGSA TANGUT TELUGU THAANA THAI TIBETAN TIFINAGH TIRHUTA TODHRI TOLONG_SIKI
            TOTO TULU_TIGALARI UGARITIC UNKNOWN VAI VITHKUQI WANCHO WARANG_CITI YEZIDI YI
            ZANABAZAR_SQUARE
        }
    };
}
pub(crate) use with_script_names;

//! The scripts that the engine shapes.

use aksara_font::Tag;
use aksara_shape::internal::Segment;
use aksara_unicode::Script;
use aksara_unicode::internal::script_tags;

pub(crate) fn covers(&Segment { script, gsub_script, .. }: &Segment) -> bool {
    is_cursive(script)
        || is_listed(script)
        || gsub_script.is_some_and(|tag| is_third_model(script, tag))
}

/// Fonts for the Indic scripts ask for the engine with tags such as `dev3`.
fn is_third_model(script: Script, tag: Tag) -> bool {
    matches!(*script_tags(script), [third, _, _] if third == tag.to_bytes())
}

fn is_listed(script: Script) -> bool {
    matches!(
        script,
        Script::AHOM
            | Script::BALINESE
            | Script::BATAK
            | Script::BERIA_ERFE
            | Script::BHAIKSUKI
            | Script::BRAHMI
            | Script::BUGINESE
            | Script::BUHID
            | Script::CHAKMA
            | Script::CHAM
            | Script::CYPRO_MINOAN
            | Script::DIVES_AKURU
            | Script::DOGRA
            | Script::DUPLOYAN
            | Script::EGYPTIAN_HIEROGLYPHS
            | Script::ELYMAIC
            | Script::GARAY
            | Script::GRANTHA
            | Script::GUNJALA_GONDI
            | Script::GURUNG_KHEMA
            | Script::HANUNOO
            | Script::JAVANESE
            | Script::JURCHEN
            | Script::KAITHI
            | Script::KAWI
            | Script::KAYAH_LI
            | Script::KHAROSHTHI
            | Script::KHITAN_SMALL_SCRIPT
            | Script::KHOJKI
            | Script::KHUDAWADI
            | Script::KIRAT_RAI
            | Script::LEPCHA
            | Script::LIMBU
            | Script::MAHAJANI
            | Script::MAKASAR
            | Script::MARCHEN
            | Script::MASARAM_GONDI
            | Script::MEDEFAIDRIN
            | Script::MEETEI_MAYEK
            | Script::MIAO
            | Script::MODI
            | Script::MULTANI
            | Script::NAG_MUNDARI
            | Script::NANDINAGARI
            | Script::NEWA
            | Script::NYIAKENG_PUACHUE_HMONG
            | Script::OLD_SOGDIAN
            | Script::OL_ONAL
            | Script::PAHAWH_HMONG
            | Script::PROTO_CUNEIFORM
            | Script::REJANG
            | Script::SAURASHTRA
            | Script::SEAL
            | Script::SHARADA
            | Script::SIDDHAM
            | Script::SIDETIC
            | Script::SINHALA
            | Script::SOYOMBO
            | Script::SUNDANESE
            | Script::SUNUWAR
            | Script::SYLOTI_NAGRI
            | Script::TAGALOG
            | Script::TAGBANWA
            | Script::TAI_LE
            | Script::TAI_THAM
            | Script::TAI_VIET
            | Script::TAI_YO
            | Script::TAKRI
            | Script::TANGSA
            | Script::TIBETAN
            | Script::TIFINAGH
            | Script::TIRHUTA
            | Script::TODHRI
            | Script::TOLONG_SIKI
            | Script::TOTO
            | Script::TULU_TIGALARI
            | Script::VITHKUQI
            | Script::WANCHO
            | Script::YEZIDI
            | Script::ZANABAZAR_SQUARE
    )
}

/// Whether the script's letters have joining types.
pub(super) fn is_cursive(script: Script) -> bool {
    matches!(
        script,
        Script::ADLAM
            | Script::CHORASMIAN
            | Script::HANIFI_ROHINGYA
            | Script::MANDAIC
            | Script::MANICHAEAN
            | Script::MONGOLIAN
            | Script::NKO
            | Script::OLD_UYGHUR
            | Script::PHAGS_PA
            | Script::PSALTER_PAHLAVI
            | Script::SOGDIAN
    )
}

//! Scripts and languages. The expected values are HarfBuzz 15.0's.

use aksara_unicode::Script;
use aksara_unicode::internal::{
    HorizontalDirection, Tags, horizontal_direction, language_tags, script_override, script_tags,
};

fn joined(tags: Tags) -> String {
    String::from_utf8(tags.join(&b',')).unwrap()
}

#[test]
fn language_systems() {
    for (bcp47, expected) in [
        ("en", "ENG "),
        ("en-US", "ENG "),
        ("EN_us.UTF-8", "ENG "),
        ("de@euro", "DEU "),
        ("bi", "BIS ,CPP "),
        ("sh", "BOS ,HRV ,SRB "),
        ("crj", "ECR ,YCR ,CRE "),
        ("fra", "FRA "),
        ("xyz", "XYZ "),
        ("aba", ""),
        ("hoc", "HO  "),
        ("c", ""),
        ("engl", ""),
        ("zh", "ZHS "),
        ("zh-Hans", "ZHS "),
        ("zh-Hant", "ZHT "),
        ("zh-TW", "ZHT "),
        ("zh-HK", "ZHH "),
        ("zh-MO", "ZHTM,ZHH "),
        ("zh-Hans-HK", "ZHS "),
        ("zh-Hant-HK", "ZHH "),
        ("zh-Hant-MO", "ZHTM,ZHH "),
        ("zh-Hant-CN", "ZHT "),
        ("zh-Latn-TW", "ZHT "),
        ("zh-u-rg-hk", "ZHS "),
        ("zh-x-hk", "ZHS "),
        ("zh-yue", "ZHH "),
        ("zh-cmn-Hant", "ZHS "),
        ("zh-min-nan", "ZHS "),
        ("cmn-Hant", "ZHT "),
        ("hak-HK", "ZHH "),
        ("yue-Hans", "ZHS "),
        ("yue-TW", "ZHH "),
        ("lzh", "ZHT "),
        ("lzh-Hans", "ZHS "),
        ("zhs-TW", "ZHS "),
        ("ro-Latn-MD", "MOL ,ROM "),
        ("ga-Latg", "IRT "),
        ("ga-IE-Latg", "IRI ,IRT "),
        ("mnw", "MON ,MONT"),
        ("mnw-TH", "MONT"),
        ("el-polyton", "PGR "),
        ("en-fonipa-polyton", "PGR "),
        ("en-x-fonipa", "ENG "),
        ("und-fonupa", "UPPH"),
        ("ka-Geok", "KGE "),
        ("syr-Syrj", "SYRJ"),
        ("ar-aeb", "ARA "),
        ("es-419", "ESP "),
        ("no-nyn", "NYN "),
        ("no-nyn-NO", "NKL "),
        ("art-lojban", "JBO "),
        ("i-navajo", "NAV ,ATH "),
        ("i-ami", ""),
        ("x-fra", ""),
        ("x-hbotABCD", "ABCD"),
        ("en-x-hbottrk", "TRK "),
        ("en-x-foo-hbotabcdef", "ABCD"),
        ("en-hbotabc", "ENG "),
        ("en-x-hbot", "ENG "),
        ("en-x-hbotdflt", "dflt"),
        ("x-hbot-41686121", "Aha!"),
        ("en-x-hbot-4142", "ENG "),
        ("", ""),
        ("---", ""),
    ] {
        assert_eq!(joined(language_tags(bcp47)), expected, "{bcp47}");
    }
}

#[test]
fn script_overrides() {
    assert_eq!(script_override("x-hbscDEVA"), Some(*b"deva"));
    assert_eq!(script_override("hi-x-hbotabc-hbscdev2"), Some(*b"dev2"));
    assert_eq!(script_override("x-hbscyi"), Some(*b"yi  "));
    assert_eq!(script_override("x-hbscdflt"), Some(*b"DFLT"));
    assert_eq!(script_override("x-hbsc-64657633"), Some(*b"dev3"));
    assert_eq!(["hi", "hi-hbscdeva", "x-hbsc"].map(script_override), [None; 3]);
}

#[test]
fn tags_of_scripts() {
    for (code, expected) in [
        ("Latn", "latn"),
        ("Deva", "dev3,dev2,deva"),
        ("Mlym", "mlm3,mlm2,mlym"),
        ("Mymr", "mym2,mymr"),
        ("Hira", "kana"),
        ("Laoo", "lao "),
        ("Yiii", "yi  "),
        ("Zmth", "math"),
        ("Qaag", "qaag"),
        ("Zyyy", "zyyy"),
    ] {
        assert_eq!(joined(script_tags(code.parse::<Script>().unwrap())), expected);
    }
}

#[test]
fn parsing_scripts() {
    assert_eq!("lATN".parse(), Ok(Script::LATIN));
    assert_eq!("aran".parse(), Ok(Script::ARABIC));
    assert_eq!("Hant".parse(), Ok(Script::HAN));
    assert_eq!("qaag".parse(), Ok(Script::MYANMAR_ZAWGYI));
    assert_eq!("JPAN".parse::<Script>().unwrap().to_string(), "Jpan");
    for bad in ["", "Lat", "La1n", "Lat ", "éé"] {
        assert!(bad.parse::<Script>().is_err(), "{bad}");
    }
}

#[test]
fn directions() {
    use HorizontalDirection::*;
    let scripts = [Script::LATIN, Script::UNKNOWN, Script::ARABIC, Script::SIDETIC, Script::RUNIC];
    assert_eq!(
        scripts.map(horizontal_direction),
        [Some(LeftToRight), Some(LeftToRight), Some(RightToLeft), Some(RightToLeft), None]
    );
}

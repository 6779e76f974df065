//! Features, scripts, languages and Unicode's data.

use crate::assert_same;

#[test]
fn they_are_made_and_parsed_alike() {
    macro_rules! values {
        ($api:ident) => {{
            use $api::{Direction, Feature, Language, Script};
            let fields = |feature: Feature| {
                (feature.tag.to_string(), feature.value, feature.start, feature.end)
            };
            let tag = "liga".parse::<Feature>().unwrap().tag;
            let ranges = [2..5, 0..0, 0..usize::MAX].map(|range| Feature::new(tag, 1, range));
            let others =
                [Feature::new(tag, 2, 2..=5), Feature::new(tag, 0, 3..), Feature::new(tag, 1, ..)];
            (
                [ranges, others].map(|features| features.map(fields)),
                ["x", "", "-liga[3]", "aalt[2:5]=2", "'kern' off"]
                    .map(|text| text.parse().map(fields)),
                ["ltr", "R", "ttb", "b", "", "x"]
                    .map(|text| format!("{:?}", text.parse::<Direction>())),
                ["arab", "Aran", "hant", "ab", "abcde", "12ab", "math"]
                    .map(|text| text.parse().map(|script: Script| script.tag().to_string())),
                ["EN-us", "", "x y"].map(|text| {
                    text.parse().map(|language: Language| language.as_str().to_owned())
                }),
            )
        }};
    }
    assert_same!(our_harfrust_16, their_harfrust_16, |api| { values!(api) });
    assert_same!(our_harfrust_5, their_harfrust_5, |api| { values!(api) });
    assert_same!(our_rustybuzz, their_rustybuzz, |api| { values!(api) });
}

#[test]
fn characters_and_tags_have_the_same_properties() {
    for code in (0..0x3100).chain([0xAC01, 0xD800, 0x1D15E, 0x11_0000]) {
        assert_same!(
            our_harfrust_16,
            their_harfrust_16,
            |api| {
                use api::unicode::*;
                let tags = script(code).tags().as_slice().to_vec();
                (
                    combining_class(code),
                    compose(code, 0x301),
                    format!("{:?}", decompose(code)),
                    script(code).tag(),
                    tags,
                )
            },
            "U+{code:04X}"
        );
    }
    for language in ["zh-Hant", "ro-MD", "sr", "en-x-hbscdeva"] {
        assert_same!(
            our_harfrust_16,
            their_harfrust_16,
            |api| {
                [None, Some(api::Script::CANADIAN_SYLLABICS)].map(|script| {
                    let (scripts, languages) = api::Script::tags_for_language(
                        script,
                        api::Language::new(language).as_ref(),
                    );
                    (scripts.as_slice().to_vec(), languages.as_slice().to_vec())
                })
            },
            "{language}"
        );
    }
}

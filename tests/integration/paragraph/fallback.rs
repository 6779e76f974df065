//! The choice of a font for each grapheme.

use aksara::paragraph::{Break, BreakKind, Paragraph, Style, Wrap};
use aksara::{Font, Script, Shaper};

use super::{at_width, block, line, paragraph, spelling, style, whole};
use crate::built_font;

/// A table of colour glyphs that has none is enough to make a colour font.
const COLOR: &str = "\ntable COLR\n  0000 0000 00000000 00000000 0000";

/// The index of the font of each run.
fn choices(sources: &[&str], text: &str) -> Vec<usize> {
    let fonts = Vec::from_iter(sources.iter().map(|source| built_font(source)));
    line(text, &style(&fonts)).runs().map(|run| run.font_index()).collect()
}

#[test]
fn a_grapheme_goes_whole_to_the_first_font_that_has_it() {
    let fonts = ["glyphs a q", "glyphs acute=0301", "glyphs q acute=0301"];
    assert_eq!(choices(&fonts, "aq\u{301}q"), [0, 2, 0]);
    assert_eq!(choices(&["glyphs b", "glyphs a"], "a\u{301}"), [1]);
}

#[test]
fn equivalent_spellings_count() {
    assert_eq!(choices(&["glyphs eacute=00E9 e", "glyphs e acute=0301"], "e\u{301}"), [0]);
    assert_eq!(choices(&["glyphs e acute=0301", "glyphs eacute=00E9"], "é"), [0]);
    assert_eq!(
        choices(&["glyphs han=D55C", "glyphs h=1112 a=1161 n=11AB"], "\u{1112}\u{1161}\u{11AB}"),
        [0]
    );
}

/// Which of these HarfBuzz shapes without a missing glyph was checked with `hb-shape`.
#[test]
fn a_font_is_taken_only_if_the_shaper_can_build_the_grapheme_there() {
    for (first, text, is_taken) in [
        ("e ecircumflex=00EA dotbelow=0323", "ệ", false),
        ("ecircumflex=00EA dotbelow=0323", "ê\u{323}", true),
        ("e circumflex=0302 dotbelow=0323", "ệ", true),
        ("edotbelow=1EB9 both=1EC7", "e\u{323}\u{302}", true),
        ("both=1EC7", "e\u{323}\u{302}", false),
        ("ra=0930 nukta=093C", "\u{931}", false),
        ("qa=0958", "\u{915}\u{93C}", false),
        ("ya=09AF yya=09DF", "\u{9AF}\u{9BC}", true),
        ("no=0E19 am=0E33", "นำ", false),
        ("no=0E19 aa=0E32 nikhahit=0E4D", "นำ", true),
        ("shin=05E9 dotted=FB2A", "ש\u{5C1}", true),
    ] {
        let codes = text.chars().chain("\u{E32}\u{E4D}".chars());
        let all = String::from_iter(codes.map(|c| format!(" u{0:04X}={0:04X}", u32::from(c))));
        let fonts = [format!("glyphs {first}"), format!("glyphs{all}")].map(|s| built_font(&s));
        let paragraph = paragraph(text, &style(&fonts));
        let indexes = Vec::from_iter(whole(&paragraph).runs().map(|run| run.font_index()));
        assert_eq!(indexes, [usize::from(!is_taken)], "{text} in {first}");
        assert!(paragraph.missing().is_empty(), "{text} in {first}");
    }
}

#[test]
fn an_ellipsis_comes_from_a_fallback_font() {
    for (extra, expected) in [("dots=2026", "dots+500"), ("dot=002E", "dot+500 dot+500 dot+500")] {
        let extra = built_font(&format!("glyphs {extra}"));
        let builder = Paragraph::builder("aaaaaaaa", &style(&[built_font("glyphs a")]))
            .with_fallback(|request| request.is_covered_by(&extra).then(|| extra.clone()));
        let paragraph = builder.build(&mut Shaper::new()).unwrap();
        let block = block(&paragraph, &at_width(2000).with_wrap(Wrap::Truncate));
        let line = &block.lines()[0];
        assert!(spelling(line).ends_with(&format!("a+500 {expected}")), "{line:?}");
        assert_eq!((line.runs().next_back().unwrap().font_index(), line.advance()), (1, 2000));
    }
}

#[test]
fn a_hyphen_comes_from_a_later_font_or_a_fallback_font() {
    let fonts = [built_font("glyphs a alef=05D0"), built_font("glyphs hyphen=002D")];
    for (text, middle, expected) in
        [("aaaa", 2, "a+500 a+500 hyphen+500"), ("אאאא", 4, "hyphen+500 alef+500 alef+500")]
    {
        for (own, wrap) in [(1, Wrap::Greedy), (2, Wrap::Greedy), (2, Wrap::Optimal)] {
            let builder = Paragraph::builder(text, &style(&fonts[..own]))
                .with_fallback(|_| Some(fonts[1].clone()))
                .with_breaks(|breaks| breaks.push(Break::new(middle, BreakKind::Hyphenated)));
            let paragraph = builder.build(&mut Shaper::new()).unwrap();
            let block = block(&paragraph, &at_width(1500).with_wrap(wrap));
            let line = &block.lines()[0];
            assert_eq!((spelling(line).as_str(), line.advance()), (expected, 1500));
            assert!(!line.is_truncated() && line.range() == (0..middle));
        }
    }
}

#[test]
fn a_fallback_font_keeps_its_id_in_every_paragraph() {
    let (own, extra) = ([built_font("glyphs a")], built_font("glyphs zhe=0436"));
    let ids = |size, cell_width: Option<i32>| {
        let builder = Paragraph::builder("aж", &Style::new(&own, size));
        let builder = cell_width.into_iter().fold(builder, |own, width| own.with_cell_width(width));
        let paragraph = builder.with_fallback(|_| Some(extra.clone())).build(&mut Shaper::new());
        Vec::from_iter(whole(&paragraph.unwrap()).runs().map(|run| run.font().id()))
    };
    assert_eq!(ids(64, None), ids(64, None));
    assert_eq!(ids(64, Some(10)), ids(64, Some(10)));
    assert_ne!(ids(64, None)[1], ids(65, None)[1]);
}

#[test]
fn a_variation_selector_prefers_the_font_with_that_variant() {
    let fonts = ["glyphs han=845B", "glyphs han=845B han.alt=845B+E0100"];
    assert_eq!(choices(&fonts, "葛葛\u{E0100}葛\u{E0101}"), [0, 1, 0]);
}

#[test]
fn emoji_go_to_the_font_of_their_presentation() {
    let text = "glyphs one=0031 heart=2764 grin=1F600 keycap=20E3";
    let color = &format!("{text}{COLOR}");
    for (grapheme, is_emoji) in [
        ("1", false),
        ("1\u{FE0F}\u{20E3}", true),
        ("❤", false),
        ("❤\u{FE0F}", true),
        ("😀", true),
        ("😀\u{FE0E}", false),
    ] {
        assert_eq!(choices(&[text, color], grapheme), [usize::from(is_emoji)], "{grapheme}");
    }
    assert_eq!(choices(&[color, text], "😀\u{FE0E}"), [1]);
    assert_eq!(choices(&["glyphs a", text], "😀"), [1]);
}

#[test]
fn an_emoji_sequence_prefers_the_font_that_joins_it() {
    let parts = format!("glyphs woman=1F469 rocket=1F680 zwj=200D astronaut{COLOR}");
    let joins =
        format!("{parts}\nfeature ccmp join\ngsub join ligature\n  woman zwj rocket -> astronaut");
    assert_eq!(choices(&[&parts, &joins], "👩👩\u{200D}🚀"), [0, 1]);
}

#[test]
fn spaces_and_joiners_stay_with_the_words_around_them() {
    let fonts = ["glyphs a space=0020", "glyphs b space=0020"];
    assert_eq!(choices(&fonts, "a b b\u{200B}b a"), [0, 1, 0]);
}

#[test]
fn a_soft_hyphen_finds_a_font_with_a_hyphen() {
    let fonts = [built_font("glyphs a space=0020"), built_font("glyphs hyphen=002D space=0020")];
    let line = paragraph("a\u{AD}a", &style(&fonts)).line(&mut Shaper::new(), 0..3).unwrap();
    assert_eq!(spelling(&line), "a+500 hyphen+500");
}

#[test]
fn the_callback_is_asked_once_and_what_nothing_has_is_reported() {
    let (own, extra) = ([built_font("glyphs a dots=2026")], built_font("glyphs zhe=0436 ze=0437"));
    let (text, mut asked) = ("aжзж字字a字\n", Vec::new());
    let builder = Paragraph::builder(text, &Style::new(&own, 200)).with_fallback(|request| {
        asked.push((request.text().to_owned(), request.script()));
        Some(extra.clone()).filter(|font: &Font| request.is_covered_by(font))
    });
    let paragraph = builder.build(&mut Shaper::new()).unwrap();
    assert_eq!(asked, [("ж".into(), Script::CYRILLIC), ("字".into(), Script::HAN)]);
    assert_eq!(paragraph.missing(), [7..13, 14..17]);
    let line = whole(&paragraph);
    let run = line.runs().nth(1).unwrap();
    assert_eq!((run.font_index(), run.advance()), (1, 300));
}

#[test]
fn emoji_sequences_stay_whole_beside_every_script() {
    let emoji = built_font(&format!(
        "glyphs k=1F1F0 h=1F1ED thumb=1F44D tone=1F3FD flag toned\nfeature ccmp c\n\
         gsub c ligature\n  k h -> flag\n  thumb tone -> toned{COLOR}"
    ));
    let letters = built_font("glyphs letter=1781,0915,1000,0628,05D0,0E01,A98F,AC00,0061");
    let style = style(&[letters, emoji]);
    for letter in "ខकကبאกꦏ가a".chars() {
        let glyphs = spelling(&line(&format!("{letter}🇰🇭{letter}👍🏽"), &style));
        assert!(glyphs.contains("flag") && glyphs.contains("toned"), "{letter}: {glyphs}");
    }
}

#[test]
fn what_defaults_to_text_prefers_a_plain_font() {
    let emoji = format!("glyphs one=0031 space=0020 copyright=00A9 smile=1F600{COLOR}");
    let plain = "glyphs one=0031 space=0020 copyright=00A9";
    assert_eq!(choices(&["glyphs a", &emoji, plain], "a😀1 ©"), [0, 1, 2]);
    assert_eq!(choices(&[&emoji, plain], "1😀 ©"), [1, 0, 1]);
    assert_eq!(choices(&["glyphs a", &emoji], "a©"), [0, 1]);
    let colorful_letters = format!("glyphs a one=0031{COLOR}");
    assert_eq!(choices(&[&colorful_letters, plain], "a1"), [0]);
}

#[test]
fn a_sign_and_its_number_are_one_unit() {
    let fonts = ["glyphs digit=0661,0031", "glyphs ayah=06DD digit=0661,0031"];
    assert_eq!([choices(&fonts, "\u{6DD}١١١"), choices(&fonts, "\u{6DD}111")], [[1]; 2]);
    let spaced = style(&[built_font(fonts[1])]).with_letter_spacing(100);
    assert_eq!(line("\u{6DD}١١١", &spaced).advance(), 2000);
}

#[test]
fn shared_punctuation_is_east_asian_in_those_languages() {
    let fonts =
        ["glyphs a dots=2026 quote=2019", "glyphs a hira=3042 stop=3002 dots=2026 quote=2019"];
    let choices = |text, language: &str| {
        let style = style(&fonts.map(built_font)).with_language(language.parse().unwrap());
        Vec::from_iter(line(text, &style).runs().map(|run| run.font_index()))
    };
    assert_eq!(
        [choices("あ……あ’", "ja"), choices("……", "zh-TW"), choices("a’a", "ja")],
        [[1], [1], [0]]
    );
    assert_eq!(choices("あ……あ", "en"), [1, 0, 1]);
}

#[test]
fn the_callback_is_asked_once_for_equal_spans() {
    let (text, font, mut requests) =
        ("字a".repeat(50), [built_font("glyphs a dots=2026")], Vec::new());
    let bold = aksara::paragraph::FontStyle::new().with_weight(700);
    let mut builder = Paragraph::builder(&text, &style(&font));
    for start in (0..200).step_by(4) {
        builder = builder
            .with_span(start..start + 3, &Style::new(&font, start as i32).with_font_style(bold));
    }
    let builder = builder.with_fallback(|request| {
        requests.push(request.font_style());
        None
    });
    builder.build(&mut Shaper::new()).unwrap();
    assert_eq!(requests, [bold]);
}

#[test]
fn the_callback_sees_the_first_font_and_the_script_beside_han() {
    let (font, mut seen) = (built_font("glyphs a=3042 dots=2026"), Vec::new());
    let builder =
        Paragraph::builder("字あ", &style(std::slice::from_ref(&font))).with_fallback(|request| {
            seen.push((request.primary_font().id(), request.companion_script()));
            None
        });
    builder.build(&mut Shaper::new()).unwrap();
    assert_eq!(seen, [(font.id(), Some(Script::HIRAGANA))]);
}

//! Where lines may end.

use aksara::paragraph::{
    Break, BreakKind, LineBreak, OverflowWrap, Paragraph, ParagraphError, Style, WordBreak, Wrap,
};
use aksara::{Font, Shaper};

use super::{at_width, block, cuts, dejavu, even, paragraph, spelling, style, wrap};
use crate::built_font;

/// The text with a bar at each break.
fn marked(paragraph: &Paragraph) -> String {
    let mut start = 0;
    let parts = paragraph
        .breaks()
        .into_iter()
        .map(|end| &paragraph.text()[std::mem::replace(&mut start, end.offset())..end.offset()]);
    Vec::from_iter(parts).join("|")
}

#[track_caller]
fn assert_breaks(style: &Style, expected: &str) {
    assert_eq!(marked(&paragraph(&expected.replace('|', ""), style)), expected);
}

fn in_language(tag: &str) -> Style {
    style(&[dejavu()]).with_language(tag.parse().unwrap())
}

#[test]
fn the_rules_are_unicode_s_current_ones() {
    for expected in
        ["我|们|说|“你|好”|然|后", "Il |dit : |« bonjour » |puis", "ꦲ|ꦏ꧀ꦱ|ꦫ|ꦗ|ꦮ|ꦲꦶ|ꦏꦸ", "a |-b |.5"]
    {
        assert_breaks(&even(), expected);
    }
}

#[test]
fn dictionaries_find_the_words_of_southeast_asia() {
    for expected in [
        "เรา|จะ|ไป|เที่ยว|ทะเล|กัน",
        "ພາສາ|ລາວ",
        "เด็ก ๆ |กรุงเทพฯ",
        "ក្មេងៗ",
        "ខ្ញុំ|ស្រលាញ់|អ្នក",
        "လူ|တိုင်း|သည်",
        "ไทยwordไทย|ภาษา",
    ] {
        assert_breaks(&even(), expected);
    }
}

#[test]
fn a_word_does_not_take_the_start_of_the_next() {
    // In each of these, the longest word that matches ends inside the next word.
    for expected in [
        "ไป|หา|มเหสี",
        "การ|กดขี่",
        "ความ|ผิด|ตาม|กฎหมาย",
        "ข้อ|ยกเว้น|โดย|อัตโนมัติ",
        "ຄວາມ|ກ້າວໜ້າ",
        "មាន|ករណីយកិច្ច",
        "ពណ៌|សម្បុរ",
    ] {
        assert_breaks(&even(), expected);
    }
}

#[test]
fn a_word_that_no_dictionary_has_stays_whole_but_shan_breaks_by_syllables() {
    for expected in ["ชื่อ|ฮันกึล|เท่านั้น", "ซี่งการ", "လိၵ်ႈ|ပိုၼ်|ၽၢဝ်ႇ"]
    {
        assert_breaks(&even(), expected);
    }
}

#[test]
fn css_tailors_the_rules() {
    assert_breaks(&in_language("ja"), "あぁー|あ々|あ〜|あ");
    assert_breaks(&in_language("en").with_line_break(LineBreak::Normal), "あ|ぁ|ー|あ々|あ〜|あ");
    assert_breaks(&in_language("ja").with_line_break(LineBreak::Normal), "あ|ぁ|ー|あ々|あ|〜|あ");
    assert_breaks(&in_language("zh").with_line_break(LineBreak::Loose), "あ|々|あ|！");
    assert_breaks(&even().with_line_break(LineBreak::Anywhere), "a|b\u{301}|, |(|a");
    assert_breaks(&even().with_word_break(WordBreak::BreakAll), "a|b, |a");
    assert_breaks(&even().with_word_break(WordBreak::KeepAll), "한국어 |文字");
    let builder = Paragraph::builder("aaa bbb", &even())
        .with_span(4..7, &even().with_word_break(WordBreak::BreakAll));
    assert_eq!(marked(&builder.build(&mut Shaper::new()).unwrap()), "aaa |b|b|b");
}

#[test]
fn overflow_wrap_decides_about_long_words() {
    for (remedy, lines, least) in [
        (OverflowWrap::Normal, "a |bbbb |a", 2000),
        (OverflowWrap::BreakWord, "a |bbb|b a", 2000),
        (OverflowWrap::Anywhere, "a |bbb|b a", 500),
    ] {
        let paragraph = paragraph("a bbbb a", &even().with_overflow_wrap(remedy));
        assert_eq!(cuts(&block(&paragraph, &at_width(1500))), lines);
        assert_eq!(paragraph.content_widths(&mut Shaper::new()).unwrap(), least..=4000);
    }
}

#[test]
fn an_emergency_cut_strands_no_hyphen_vowel_or_sign() {
    let lines = |text, width| cuts(&block(&paragraph(text, &even()), &at_width(width)));
    assert_eq!(lines("aaa\u{AD}bb", 1500), "aa|a\u{AD}bb");
    assert_eq!(lines("a \u{AD}bb", 0), "a |\u{AD}b|b");
    assert_eq!(lines("เกาะ", 0), "เกาะ");
    assert_eq!(lines("ເກ", 0), "ເກ");
    assert_eq!(lines("ထုတ်ပြန်", 0), "ထုတ်|ပြန်");
    assert_eq!(lines("\u{6DD}١٢", 0), "\u{6DD}١٢");
}

#[test]
fn letters_stay_joined_across_a_break() {
    let font = built_font(
        "glyphs space=0020 hyphen=002D beh=0628 init medi fina\nfeature init i\nfeature medi m\nfeature fina f\n\
         gsub i single\n  beh -> init\ngsub m single\n  beh -> medi\ngsub f single\n  beh -> fina",
    );
    let style = style(&[font]);
    let lines =
        |text, width| Vec::from_iter(wrap(&paragraph(text, &style), width).iter().map(spelling));
    assert_eq!(lines("بب\u{AD}بب", 1500), ["hyphen+500 medi+500 init+500", "fina+500 medi+500"]);
    assert_eq!(lines("ببب", 500), ["init+500", "medi+500", "fina+500"]);
    let own = paragraph("ببب", &style).line(&mut Shaper::new(), 0..4).unwrap();
    assert_eq!(spelling(&own), "fina+500 init+500");
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn real_fonts_wrap_as_readers_expect() {
    let real = |name, text| {
        paragraph(text, &style(&[Font::new(test_support::real_font(name), 0).unwrap()]))
    };
    let thai = real("NotoSansThai-Regular.ttf", "วันนี้อากาศดีเราจะไปเที่ยวทะเลกัน");
    assert_eq!(cuts(&block(&thai, &at_width(6000))), "วันนี้อากาศดี|เราจะไปเที่ยว|ทะเลกัน");
    let lines =
        wrap(&real("Amiri-Regular.ttf", "\u{645}\u{6D5}\u{643}\u{AD}\u{62A}\u{6D5}\u{67E}"), 2000);
    let ids = |index: usize| {
        Vec::from_iter(lines[index].runs().flat_map(|run| run.glyphs()).map(|g| u32::from(g.id())))
    };
    assert_eq!((ids(0)[1], ids(1)[2]), (2295, 2149));
}

#[test]
fn hyphenation_follows_the_language_and_leaves_the_text_alone() {
    let hyphenating = |tag| in_language(tag).with_hyphenation(true);
    assert_breaks(
        &hyphenating("en-US"),
        "“Hy|phen|ation” |hyphen\u{AD}|ation |hyphenation@example.org",
    );
    assert_breaks(&hyphenating("de"), "Sil|ben|tren|nung");
    assert_breaks(&in_language("en"), "hyphenation");
    assert!(
        hyphenating("en").hyphenates()
            && !hyphenating("tlh").hyphenates()
            && !in_language("en").hyphenates()
    );

    let lines = wrap(&paragraph("hyphenation", &hyphenating("en")), 4500);
    assert_eq!([lines[0].range(), lines[1].range()], [0..6, 6..11]);
    let last = lines[0].runs().next().unwrap().glyphs().next_back().unwrap();
    assert_eq!((Some(last.id()), last.range()), (dejavu().glyph('\u{2010}'), 5..6));
}

#[test]
fn the_caller_s_breaks_are_taken() {
    let build = |offsets: &[(usize, BreakKind)]| {
        let own = Vec::from_iter(offsets.iter().map(|&(offset, kind)| Break::new(offset, kind)));
        Paragraph::builder("aa aa\u{301}a\nb", &even())
            .with_breaks(|breaks| *breaks = own)
            .build(&mut Shaper::new())
    };
    let paragraph = build(&[
        (4, BreakKind::Hyphenated),
        (1, BreakKind::Mandatory),
        (5, BreakKind::Optional),
        (0, BreakKind::Optional),
    ])
    .unwrap();
    assert_eq!(marked(&paragraph), "a|a a|a\u{301}a\n|b");
    assert_eq!(spelling(&wrap(&paragraph, 2000)[1]), "a+500 space+500 a+500 hyphen+500");
    for offset in [6, 99] {
        assert_eq!(
            build(&[(offset, BreakKind::Optional)]).unwrap_err(),
            ParagraphError::InvalidRange(offset..offset)
        );
    }
}

#[test]
fn a_word_has_its_breaks_however_it_is_spelled() {
    let hyphenating = |tag| in_language(tag).with_hyphenation(true);
    assert_breaks(
        &hyphenating("de"),
        "Übung |U\u{308}bung |Ta\u{308}|tig|keit |Kauf\u{200C}|leu|te",
    );
    assert_breaks(&hyphenating("it"), "del|l'an|no |del|l’an|no");
    assert_breaks(&hyphenating("uk"), "ком|п'ю|тер |ком|пʼю|тер");
    assert_breaks(
        &hyphenating("en"),
        "couldn't |ex|am|ple. |example.com, |(example.org) /|example",
    );
}

#[test]
fn a_full_stop_stays_with_its_word() {
    for expected in ["घर |है । |वह ॥ |ये", "ነው ። |ነው", "है\u{200B}|।"]
    {
        assert_breaks(&even(), expected);
    }
}

#[test]
fn what_the_font_joins_is_cut_only_if_nothing_else_fits() {
    let font = built_font(
        "glyphs ta=0BA4 sa=0BB8 ra=0BB0 virama=0BCD dots=2026\nglyphs shri advance:1400\n\
         feature akhn join for:tml2\ngsub join ligature\n  sa virama ra -> shri",
    );
    let plain = style(&[font]);
    for style in [
        plain.clone().with_line_break(LineBreak::Anywhere),
        plain.clone().with_word_break(WordBreak::BreakAll),
        plain,
    ] {
        let lines = |options| cuts(&block(&paragraph("தஸ்ரத", &style), &options));
        assert_eq!(lines(at_width(1600)), "த|ஸ்ர|த");
        assert_eq!(lines(at_width(1600).with_wrap(Wrap::Optimal)), "த|ஸ்ர|த");
        assert_eq!(lines(at_width(2100).with_max_lines(1)), "த");
        assert_eq!(lines(at_width(1000)), "த|ஸ்|ரத");
    }
}

#[test]
fn hyphenation_has_limits() {
    let english = || in_language("en").with_hyphenation(true);
    assert_breaks(&english().with_hyphenation_limits(8, 3, 0), "example |hyphen|ation");
    assert_breaks(&english().with_hyphenation_limits(0, 0, 6), "hy|phenation");
    assert_breaks(&english().with_capitalized_hyphenation(false), "Example |ex|am|ple");
    for tag in ["sr-Latn", "sr"] {
        assert_breaks(&in_language(tag).with_hyphenation(true), "go|di|na");
    }
    let has_patterns =
        |tag: &str| aksara::paragraph::has_hyphenation_patterns(&tag.parse().unwrap());
    assert_eq!(["de-CH", "sr-Latn", "tlh"].map(has_patterns), [true, true, false]);
}

#[test]
fn some_languages_repeat_a_hyphen_on_the_next_line() {
    let second = |text, tag: &str| {
        let lines = wrap(
            &paragraph(text, &even().with_language(tag.parse().unwrap()).with_hyphenation(true)),
            1500,
        );
        spelling(&lines[1]).replace("+500", "")
    };
    assert_eq!(
        ["pl", "cs", "pt-BR", "es"].map(|tag| second("aa-bb a", tag)),
        ["hyphen b b space"; 4]
    );
    assert_eq!([second("aa-bb", "de"), second("aa-Bb", "es")], ["b b", ".notdef+1000 b"]);
}

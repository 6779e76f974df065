//! Greedy wrapping, hard breaks and tabs.

use aksara::Shaper;
use aksara::paragraph::{Break, Line, LineBreak, Paragraph, Style, WordBreak};
use test_support::prose::{passage, passages};
use unicode_segmentation::UnicodeSegmentation;

use super::{
    boundaries, dejavu, even, line, paragraph, placed, random_text, real_fonts, spelling, style,
    wrap,
};
use crate::built_font;

fn texts(text: &str, width: i64) -> Vec<&str> {
    wrap(&paragraph(text, &even()), width).iter().map(|line| &text[line.range()]).collect()
}

#[test]
fn lines_take_as_many_words_as_fit() {
    assert_eq!(texts("aa bb   aa-bb a", 2500), ["aa bb   ", "aa-bb ", "a"]);
    assert_eq!(texts("aa bb   aa-bb a", 2499), ["aa ", "bb   ", "aa-", "bb a"]);
    assert_eq!(texts("字字字。字", 1500), ["字字", "字。字"]);
    assert_eq!(texts("a a\u{A0}b", 1500), ["a ", "a\u{A0}b"]);
}

#[test]
fn the_hyphen_of_a_soft_hyphen_must_fit() {
    assert_eq!(texts("a bb\u{AD}bb", 2500), ["a bb\u{AD}", "bb"]);
    assert_eq!(texts("a bb\u{AD}bb", 2000), ["a ", "bb\u{AD}bb"]);
}

#[test]
fn a_word_that_cannot_fit_is_cut_between_graphemes() {
    assert_eq!(texts("a bbbbb a", 1500), ["a ", "bbb", "bb ", "a"]);
    for width in [0, -5, i64::MIN] {
        assert_eq!(texts("aa\u{301} b", width), ["a", "a\u{301} ", "b"]);
    }
}

#[test]
fn hard_breaks_end_lines_and_take_no_room() {
    assert_eq!(texts("a\r\n\nb \u{2028}a\n", i64::MAX), ["a\r\n", "\n", "b \u{2028}", "a\n", ""]);
    let lines = wrap(&paragraph("a a\nb", &even()), 500);
    let facts = Vec::from_iter(lines.iter().map(|line| (line.advance(), line.is_last())));
    assert_eq!(facts, [(500, false), (500, true), (500, true)]);
    assert_eq!(spelling(&lines[1]), "a+500");
}

#[test]
fn empty_text_has_one_line_of_the_usual_height() {
    let style = Style::new(&[dejavu()], 2048);
    let [empty] = &wrap(&paragraph("", &style), 100)[..] else { panic!() };
    assert_eq!((empty.range(), empty.advance(), empty.runs().len()), (0..0, 0, 0));
    assert_eq!((empty.ascent(), empty.descent()), (1901, 483));
}

#[test]
fn tabs_stop_every_eight_spaces_from_the_start_of_the_line() {
    assert_eq!(
        spelling(&line("a\tb\t\ta", &even())),
        "a+500 space+3500 b+500 space+3500 space+4000 a+500"
    );
    assert_eq!(spelling(&line("אא\tא", &even())), "alef+500 space+3000 alef+500 alef+500");
    assert_eq!(texts("a\tb a\tb b", 4500), ["a\tb ", "a\tb ", "b"]);
}

#[test]
fn a_tab_is_at_least_half_a_digit_wide() {
    let style = style(&[built_font(
        "glyphs space=0020 zero=0030\nglyphs a advance:3750\nglyphs b advance:3751",
    )]);
    assert_eq!(
        [spelling(&line("a\t", &style)), spelling(&line("b\t", &style))],
        ["a+3750 space+250", "b+3751 space+4249"]
    );
}

#[test]
fn spaces_hang_to_the_left_of_a_right_to_left_line() {
    let line = line("אא  ", &even());
    assert_eq!((line.advance(), line.runs().next().unwrap().position()), (1000, -1000));
}

fn is_inside_arabic_word(text: &str, offset: usize) -> bool {
    let may_join = |c: char| matches!(c, '\u{620}'..='\u{6FF}' | '\u{200D}');
    let is_clear = |c: char| {
        aksara::unicode::is_ignorable(c) && c != '\u{200D}' || matches!(c, '\u{301}' | '\u{323}')
    };
    text[..offset].trim_end_matches(is_clear).ends_with(may_join)
        && text[offset..].trim_start_matches(is_clear).starts_with(may_join)
}

fn assert_wraps_well(paragraph: &Paragraph, width: i64) {
    let (text, lines) = (paragraph.text(), wrap(paragraph, width));
    let (boundaries, mut end) = (boundaries(text), 0);
    for line in &lines {
        let (range, content) = (line.range(), text[line.range()].trim_end());
        assert!(range.start == end && boundaries.contains(&range.end), "{range:?} of {text:?}");
        // Invisible characters and some vowels are not parted from the grapheme before them.
        let is_minimal = || {
            content
                .graphemes(true)
                .filter(|g| !g.starts_with(|c: char| c == ' ' || aksara::unicode::is_ignorable(c)))
                .count()
                <= if content.is_ascii() { 1 } else { 4 }
        };
        assert!(line.advance() <= width || is_minimal(), "{range:?} of {text:?} at {width}");
        let alone = paragraph.line(&mut Shaper::new(), range.clone()).unwrap();
        let facts = |line: &Line| {
            let runs =
                line.runs().map(|run| (run.range(), run.position(), run.advance(), placed(&run)));
            (line.advance(), line.direction(), Vec::from_iter(runs))
        };
        let keeps_join =
            [range.start, range.end].into_iter().any(|edge| is_inside_arabic_word(text, edge));
        assert!(keeps_join || facts(line) == facts(&alone), "{range:?} of {text:?}");
        end = range.end;
        let next = paragraph.breaks().iter().map(Break::offset).find(|&offset| offset > end);
        if let Some(next) = next {
            let longer = paragraph.line(&mut Shaper::new(), range.start..next).unwrap();
            let is_hopeless = text[end..next].ends_with('\u{AD}')
                && text[end..next].chars().all(aksara::unicode::is_ignorable)
                || text[end..next].starts_with('\u{AD}')
                || is_inside_arabic_word(text, next);
            assert!(
                longer.advance() > width || keeps_join || is_hopeless,
                "{range:?} of {text:?} could be longer at {width}"
            );
        }
    }
    assert_eq!(end, text.len());
}

#[test]
fn lines_of_random_text_are_full_and_fit() {
    let style = style(&[dejavu()]);
    for seed in 0..500 {
        assert_wraps_well(&paragraph(&random_text(seed), &style), 1000 + seed as i64 * 23);
    }
    // The rest of a word that was cut fits only once it has lost its kerning with the next.
    assert_wraps_well(&paragraph("שלוםAVA-office", &style), 2265);
    for name in ["english", "russian", "persian"] {
        let paragraph = paragraph(passage(name).text, &style);
        (3000..20_000).step_by(211).for_each(|width| assert_wraps_well(&paragraph, width));
    }
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn lines_of_prose_are_full_and_fit() {
    for passage in passages() {
        let paragraph = paragraph(passage.text, &style(&real_fonts(&passage)));
        for width in (2000..30_000).step_by(499) {
            assert_wraps_well(&paragraph, width);
        }
    }
}

/// Quadratic work on any of these would take minutes.
#[test]
fn long_and_odd_texts_are_laid_out() {
    let style = style(&[dejavu(), built_font("glyphs han=5B57 space=0020")]);
    let units = [
        "\u{301}",
        "a",
        "ب",
        " ",
        "\t",
        "\n",
        "\u{2067}a\u{202B}א",
        "(",
        "(א)",
        "\u{E000}",
        "🇯",
        "a字",
        "\u{200D}",
        "\u{AD}",
        "ب\u{64E}\u{200B}",
        "1א",
    ];
    for unit in units {
        let (text, mut shaper) =
            (format!("a{}b", unit.repeat(30_000 / unit.chars().count())), Shaper::new());
        let paragraph = paragraph(&text, &style);
        for width in [0, 30_000, i64::MAX] {
            let lines = wrap(&paragraph, width);
            assert_eq!(
                lines.iter().map(|line| line.range().len()).sum::<usize>(),
                text.len(),
                "{unit:?}"
            );
            let justified = lines[0].justified(&mut shaper, lines[0].advance() + 1000).unwrap();
            assert!(!justified.carets().is_empty());
        }
    }
}

/// Wrapping looks for breaks only where its lines are full.
#[track_caller]
fn assert_wraps_as_with_all_breaks(text: &str, style: &Style, width: i64) {
    let knowing = Paragraph::builder(text, style).with_breaks(|_| {}).build(&mut Shaper::new());
    let [lazy, eager] = [paragraph(text, style), knowing.unwrap()].map(|paragraph| {
        Vec::from_iter(wrap(&paragraph, width).iter().map(|line| (line.range(), line.advance())))
    });
    assert_eq!(lazy, eager, "{text:?} at {width}");
}

#[test]
fn breaks_that_are_found_in_parts_are_those_of_the_whole_text() {
    let fragments = Vec::from_iter("a|word|To| | | |,|.|-|—|(|)|«|»|“|”|$|1|5%|/|字|字|。|「|っ|한|ภาษา|ไทย|ๆ|ꦲ|ꦏ꧀|ꦱ|א|ب|🇯|👍|\u{301}|\u{200B}|\u{2060}|\u{A0}|\n|\r|।|་|ཀ|\u{1112}|hyphenation".split('|'));
    let (plain, mut random) = (style(&[dejavu()]), fastrand::Rng::with_seed(0));
    let styles = [
        plain.clone().with_language("en".parse().unwrap()).with_hyphenation(true),
        plain.clone().with_language("ja".parse().unwrap()).with_line_break(LineBreak::Loose),
        plain.clone().with_word_break(WordBreak::BreakAll),
        plain.clone().with_word_break(WordBreak::KeepAll),
    ];
    for seed in 0..3000 {
        let style = styles.get(seed as usize % 8).unwrap_or(&plain);
        let text = String::from_iter((0..60).map(|_| fragments[random.usize(..fragments.len())]));
        assert_wraps_as_with_all_breaks(&text, style, random.i64(3000..12_000));
        assert_wraps_as_with_all_breaks(&random_text(seed), style, random.i64(3000..12_000));
    }
}

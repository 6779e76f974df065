//! Lines of an exact width.

use aksara::paragraph::{Line, Style};
use aksara::{Font, Justification, Options, Shaper};
use test_support::prose::passages;

use super::{dejavu, line, paragraph, random_font, random_text, real_fonts, spelling, style, wrap};
use crate::{built_font, corpus_font, names, shape};

fn justify(text: &str, style: &Style, width: i64) -> String {
    let line = line(text, style).justified(&mut Shaper::new(), width).unwrap();
    assert_eq!(line.advance(), width);
    spelling(&line)
}

fn advised() -> Font {
    corpus_font("paragraph-justification.font")
}

#[test]
fn a_priority_switches_lookups_and_moves_glyphs() {
    let font = advised();
    let shaped = |setting| {
        let glyphs = shape(&font, "ab fi", &Options::new().with_justification(setting));
        (names(&font, &glyphs), Vec::from_iter(glyphs.iter().map(|glyph| glyph.x_advance())))
    };
    let wide = |advances: [i32; 5]| ("a.wide b space f i".to_owned(), advances.to_vec());
    assert_eq!(shaped(Justification::extend(0)), wide([700, 500, 500, 500, 500]));
    assert_eq!(
        shaped(Justification::extend(1).with_maximum(false)),
        wide([700, 500, 500, 500, 500])
    );
    assert_eq!(shaped(Justification::extend(1)), wide([800, 500, 800, 500, 500]));
    assert_eq!(shaped(Justification::extend(99)), shaped(Justification::extend(1)));
    assert_eq!(
        shaped(Justification::shrink(0)),
        ("a b space f_i".into(), vec![450, 500, 400, 800])
    );
    assert_eq!(names(&font, &shape(&font, "ab fi", &Options::new())), "a b space f_i");
}

#[test]
fn the_font_s_suggestions_come_before_spaces() {
    let style = style(&[advised()]);
    for (width, glyphs) in [
        (2300, "a+500 b+500 space+500 f_i+800"),
        (2400, "a+500 b+500 space+600 f_i+800"),
        (2700, "a.wide+700 b+500 space+500 f+500 i+500"),
        (2900, "a.wide+750 b+500 space+650 f+500 i+500"),
        (3200, "a.wide+800 b+500 space+900 f+500 i+500"),
        (2200, "a+450 b+500 space+450 f_i+800"),
        (2000, "a+450 b+500 space+250 f_i+800"),
    ] {
        assert_eq!(justify("ab fi", &style, width), glyphs);
    }
}

#[test]
fn space_goes_between_words_and_ideographs_and_else_between_letters() {
    let style = style(&[built_font("glyphs space=0020 a han=5B57")]);
    assert_eq!(
        justify("aa a a ", &style, 3101),
        "a+500 a+500 space+550 a+500 space+551 a+500 space+500"
    );
    assert_eq!(justify("字字aa", &style, 2200), "han+600 han+600 a+500 a+500");
    assert_eq!(justify("aaa", &style, 1700), "a+600 a+600 a+500");
    assert_eq!(justify("a ", &style, 700), "a+700 space+500");
    assert_eq!(
        justify("a a\ta a", &style, 5600),
        "a+500 space+500 a+500 space+2500 a+500 space+600 a+500"
    );
}

#[test]
fn kashidas_go_to_the_best_join_of_each_word_and_are_shaped() {
    let font = built_font(
        "
glyphs space=0020 beh=0628 seen=0633 lam=0644 alef=0627 dal=062F
glyphs kashida.double advance:200
glyphs tatweel=0640 advance:100
feature medi pair
gsub pair ligature
  tatweel tatweel -> kashida.double",
    );
    let style = style(&[font]);
    assert_eq!(
        justify("بسبب", &style, 2200),
        "beh+500 beh+500 kashida.double+200 seen+500 beh+500"
    );
    assert_eq!(
        justify("لا ببد", &style, 3130),
        "dal+500 tatweel+100 beh+500 beh+500 space+530 alef+500 lam+500"
    );
    let line = line("بسبب", &style).justified(&mut Shaper::new(), 2100).unwrap();
    let clusters =
        Vec::from_iter(line.runs().flat_map(|run| run.glyphs()).map(|glyph| glyph.cluster()));
    assert_eq!(clusters, [6, 4, 2, 2, 0]);
}

#[test]
fn a_tatweel_is_measured_as_shaped() {
    let font = built_font(
        "
glyphs beh=0628
glyphs blank=0640 advance:0
glyphs kashida advance:100
feature rlig draw
gsub draw single
  blank -> kashida",
    );
    assert_eq!(justify("بب", &style(&[font]), 1100), "beh+500 kashida+100 beh+500");
}

/// Adds up the glyphs, and does not trust the line's own sum.
#[track_caller]
fn assert_exact(text: &str, line: &Line, width: i64) {
    let justified = line.justified(&mut Shaper::new(), width).unwrap();
    let hangs =
        |c: char| c == ' ' || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let end = line.range().start + text[line.range()].trim_end_matches(hangs).len();
    let glyphs = Vec::from_iter(
        justified.runs().flat_map(|run| run.glyphs()).filter(|glyph| glyph.cluster() < end),
    );
    let sum: i64 = glyphs.iter().map(|glyph| i64::from(glyph.x_advance())).sum();
    let width = if glyphs.is_empty() { 0 } else { width };
    assert_eq!((justified.advance(), sum), (width, width), "{:?} of {text:?}", line.range());
}

#[test]
fn random_lines_come_to_the_width_asked() {
    let mut random = fastrand::Rng::with_seed(1);
    for seed in 0..400 {
        let (font, text) =
            if seed % 4 == 0 { random_font(seed) } else { (dejavu(), random_text(seed)) };
        let style = style(&[font]).with_letter_spacing(if seed % 5 == 0 { 30 } else { 0 });
        for line in wrap(&paragraph(&text, &style), 8000) {
            assert_exact(&text, &line, random.i64(6000..12_000));
        }
    }
    for width in 1500..4500 {
        assert_exact("ab fi ab ", &line("ab fi ab ", &style(&[advised()])), width + 1500);
    }
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn lines_of_prose_come_to_the_width_asked() {
    for passage in passages() {
        let paragraph = paragraph(passage.text, &style(&real_fonts(&passage)));
        for width in (3000..30_000).step_by(1777) {
            wrap(&paragraph, width).iter().for_each(|line| assert_exact(passage.text, line, width));
        }
    }
}

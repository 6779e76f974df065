//! Lines of an exact width.

use aksara::paragraph::{Line, LineGlyph, Style};
use aksara::{Font, Justification, Options, Shaper};
use test_support::prose::passages;

use super::{dejavu, line, paragraph, random_font, random_text, real_fonts, spelling, style, wrap};
use crate::{built_font, corpus_font, names, shape};

fn justify(text: &str, style: &Style, width: i64) -> String {
    let line = line(text, style).justified(&mut Shaper::new(), width).unwrap();
    assert_eq!(line.advance(), width);
    spelling(&line)
}

/// The glyphs of a line that need not reach the width.
fn toward(text: &str, style: &Style, width: i64) -> String {
    spelling(&line(text, style).justified(&mut Shaper::new(), width).unwrap())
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
    assert_eq!(
        shaped(Justification::extend(0)),
        ("a.wide b space f i".into(), vec![700, 500, 500, 500, 500])
    );
    // The next priority stands alone, so the ligature is back.
    let wide = |advances: [i32; 4]| ("a.wide b space f_i".to_owned(), advances.to_vec());
    assert_eq!(shaped(Justification::extend(1).with_maximum(false)), wide([700, 500, 500, 800]));
    assert_eq!(shaped(Justification::extend(1)), wide([800, 500, 800, 800]));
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
        (2600, "a.wide+725 b+500 space+575 f_i+800"),
        (3200, "a.wide+800 b+500 space+1100 f_i+800"),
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

#[test]
fn thai_shares_the_slack_between_clusters_and_spaces() {
    let style = style(&[built_font("glyphs space=0020 ko=0E01\nglyphs i=0E34 advance:0")]);
    assert_eq!(justify("กิก กก", &style, 2800), "ko+500 i+100 ko+500 space+600 ko+600 ko+500");
    assert_eq!(justify("กก ก", &style, 5000), "ko+1000 ko+500 space+3000 ko+500");
}

#[test]
fn a_line_without_spaces_is_left_short_before_its_letters_drift_apart() {
    let style = style(&[built_font("glyphs space=0020 a han=5B57 ka=0915 dal=062F")]);
    assert_eq!(justify("aaa", &style, 2000), "a+750 a+750 a+500");
    assert_eq!(toward("aaa", &style, 2001), "a+500 a+500 a+500");
    assert_eq!(toward("字字", &style, 2001), "han+500 han+500");
    assert_eq!(toward("a ", &style, 700), "a+500 space+500");
    assert_eq!(toward("कक", &style, 1001), "ka+500 ka+500");
    assert_eq!(toward("دد", &style, 1001), "dal+500 dal+500");
}

#[test]
fn spaces_keep_half_their_width() {
    let style = style(&[built_font("glyphs space=0020 a")]);
    assert_eq!(justify("a a a", &style, 2100), "a+500 space+300 a+500 space+300 a+500");
    assert_eq!(toward("a a a", &style, 1000), "a+500 space+250 a+500 space+250 a+500");
    assert_eq!(toward("aa", &style, 0), "a+450 a+500");
}

#[test]
fn no_kashida_follows_lam() {
    let style = style(&[built_font(
        "glyphs space=0020 lam=0644 dal=062F\nglyphs tatweel=0640 advance:100",
    )]);
    assert_eq!(justify("لد لل", &style, 3000), "lam+500 lam+500 space+1000 dal+500 lam+500");
}

#[test]
fn a_lone_word_reaches_the_width_by_overlapping_tatweels() {
    let style = style(&[built_font("glyphs beh=0628\nglyphs tatweel=0640 advance:100")]);
    assert_eq!(justify("بب", &style, 1130), "beh+500 tatweel+30 tatweel+100 beh+500");
}

#[test]
fn a_line_that_runs_backward_takes_any_width() {
    let style = style(&[built_font(
        "glyphs beh=0628\nglyphs tatweel=0640 advance:1\n\
         feature kern back\ngpos back single\n  beh -> ax=-1500",
    )]);
    let line = line("بب", &style);
    assert_eq!(line.advance(), -2000);
    // A join takes a hundred tatweels at most, and joined letters are never drawn closer.
    let widths = [i64::MAX, i64::MIN].map(|width| line.justified(&mut Shaper::new(), width));
    assert_eq!(widths.map(|line| line.unwrap().advance()), [-1900, -2000]);
}

#[test]
fn the_font_s_extenders_make_kashidas() {
    let font = built_font(
        "glyphs beh=0628 tatweel=0640\nglyphs stroke advance:100\n\
         table JSTF\n  00010000 0001 61726162 000C  0006 0000 0000  0001 @stroke",
    );
    assert_eq!(justify("بب", &style(&[font]), 1200), "beh+500 stroke+100 stroke+100 beh+500");
}

/// Adds up the glyphs, and does not trust the line's own sum.
#[track_caller]
fn assert_exact(text: &str, line: &Line, width: i64) {
    let justified = line.justified(&mut Shaper::new(), width).unwrap();
    let hangs =
        |c: char| c == ' ' || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let is_invisible = |c: char| matches!(c, '\u{AD}' | '\u{200C}' | '\u{200D}');
    let tail = text[line.range()].trim_end_matches(|c| hangs(c) || is_invisible(c)).len()
        + line.range().start;
    let end =
        line.range().end - text[tail..line.range().end].trim_start_matches(is_invisible).len();
    let glyphs = Vec::from_iter(
        justified.runs().flat_map(|run| run.glyphs()).filter(|glyph| glyph.cluster() < end),
    );
    let sum: i64 = glyphs.iter().map(|glyph| i64::from(glyph.x_advance())).sum();
    let is_space = |glyph: &LineGlyph<'_>| &text[glyph.range()] == " " && glyph.x_advance() > 0;
    let visible = Vec::from_iter(glyphs.iter().filter(|glyph| glyph.x_advance() != 0));
    let has_inner_space =
        visible.split_last().is_some_and(|(_, rest)| rest.iter().any(|g| is_space(g)));
    let (label, natural) = (format!("{:?} of {text:?}", line.range()), line.advance());
    assert_eq!(justified.advance(), sum, "{label}");
    if has_inner_space && natural <= width {
        assert_eq!(sum, width, "{label}");
    }
    assert!(sum.abs_diff(width) <= natural.abs_diff(width) || sum < width, "{label}");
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

#[test]
fn any_space_can_stretch() {
    let narrow = style(&[built_font("glyphs a\nglyphs space=0020 advance:0")]);
    assert_eq!(justify("a a", &narrow, 2000), "a+500 space+1000 a+500");
    // The isolate puts the space at the right end of the line.
    assert_eq!(justify("a\u{2067} a", &super::even(), 3000), "a+500 space+0 a+500 space+2000");
}

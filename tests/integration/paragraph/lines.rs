//! A line is what its text would be if shaped alone.

use std::ops::Range;

use aksara::paragraph::{Paragraph, ParagraphError, Style};
use aksara::{Direction, Options, Shaper};
use test_support::prose::passages;

use super::{
    Placed, boundaries, dejavu, line, paragraph, placed, random_font, random_text, shown, spelling,
    style, whole,
};
use crate::built_font;

#[track_caller]
fn assert_fresh(paragraph: &Paragraph, range: Range<usize>, shaper: &mut Shaper, label: &str) {
    let line = paragraph.line(shaper, range.clone()).unwrap();
    let mut ranges = Vec::from_iter(line.runs().map(|run| run.range()));
    ranges.sort_by_key(|range| range.start);
    let end = ranges.iter().try_fold(range.start, |end, run| (run.start == end).then_some(run.end));
    assert_eq!(end, Some(range.end), "{label}: the runs cover the line");
    for run in line.runs() {
        let (before, text, after) = shown(paragraph.text(), &line, &run);
        let options = Options::new()
            .with_script(run.script())
            .with_direction(run.direction())
            .with_context(before, after)
            .with_start_of_text(before.is_empty());
        let fresh = shaper.shape(run.font(), &text, &options).unwrap().glyphs().iter().map(|g| {
            let position = [g.x_advance(), g.y_advance(), g.x_offset(), g.y_offset()];
            (g.id().into(), g.cluster() as usize, position)
        });
        assert_eq!(
            placed(&run),
            Vec::<Placed>::from_iter(fresh),
            "{label}: {text:?} in {range:?} of {paragraph:?}"
        );
    }
}

/// Cuts at every grapheme boundary: on the one side, on the other, and on both.
fn assert_fresh_everywhere(paragraph: &Paragraph, label: &str) {
    let (boundaries, mut shaper) = (boundaries(paragraph.text()), Shaper::new());
    let mut random = fastrand::Rng::with_seed(boundaries.len() as u64);
    for (index, &offset) in boundaries.iter().enumerate() {
        let later = boundaries[random.usize(index..boundaries.len())];
        for range in [0..offset, offset..paragraph.text().len(), offset..later] {
            assert_fresh(paragraph, range, &mut shaper, label);
        }
    }
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn lines_of_prose_equal_fresh_ones() {
    for passage in passages() {
        assert_fresh_everywhere(
            &paragraph(passage.text, &super::untrimmed(&passage)),
            passage.name,
        );
    }
}

#[test]
fn lines_of_random_text_equal_fresh_ones() {
    let style = style(&[dejavu()]);
    for seed in 0..300 {
        let (text, mut shaper) = (random_text(seed), Shaper::new());
        let direction = [Direction::LeftToRight, Direction::RightToLeft, Direction::TopToBottom]
            [seed as usize % 3];
        let builder = Paragraph::builder(&text, &style).with_direction(direction);
        assert_fresh_everywhere(&builder.build(&mut shaper).unwrap(), &format!("seed {seed}"));
    }
}

#[test]
fn lines_in_random_fonts_equal_fresh_ones() {
    for seed in 0..300 {
        let (font, text) = random_font(seed);
        // Some random fonts call their lookups without end.
        if let Ok(paragraph) = Paragraph::builder(&text, &style(&[font])).build(&mut Shaper::new())
        {
            assert_fresh_everywhere(&paragraph, &format!("seed {seed}"));
        }
    }
}

#[test]
fn spaced_lines_equal_paragraphs_of_their_own() {
    let style = style(&[dejavu()]).with_letter_spacing(70);
    for text in ["AVA office To e\u{301}\u{323}W. Yo", "سلام كتب لا بَّب دار"] {
        let (all, boundaries) = (paragraph(text, &style), boundaries(text));
        for (index, &start) in boundaries.iter().enumerate() {
            for &end in &boundaries[index..] {
                let cut = all.line(&mut Shaper::new(), start..end).unwrap();
                assert_eq!(
                    spelling(&cut),
                    spelling(&line(&text[start..end], &style)),
                    "{start}..{end}"
                );
            }
        }
    }
}

#[test]
fn a_reshaped_edge_can_start_a_rule_that_ends_far_away() {
    let font = built_font(
        "
glyphs a b c x b.after_a x.after_b
feature calt first second
gsub first chain
  a | b | -> 0:mark_b
gsub second chain
  b c c c c c c | x | -> 0:mark_x
gsub mark_b single
  b -> b.after_a
gsub mark_x single
  x -> x.after_b",
    );
    let text = format!("abccccccx{}", "c".repeat(30));
    let all = paragraph(&text, &style(&[font]));
    assert!(!spelling(&whole(&all)).contains("x.after_b"));
    assert!(spelling(&all.line(&mut Shaper::new(), 1..text.len()).unwrap()).contains("x.after_b"));
}

#[test]
fn a_soft_hyphen_shows_only_at_a_break() {
    let font = built_font(
        "glyphs space=0020 a hyphen=002D\nfeature kern k\ngpos k pair\n  a hyphen -> ax=-40",
    );
    let all = paragraph("a\u{AD}a\u{AD}", &style(&[font]));
    assert_eq!(spelling(&whole(&all)), "a+500 space+0 a+500 space+0");
    let first = all.line(&mut Shaper::new(), 0..3).unwrap();
    assert_eq!((spelling(&first).as_str(), first.advance()), ("a+460 hyphen+500", 960));
    assert_eq!(first.runs().next().unwrap().glyphs().next_back().unwrap().range(), 1..3);
}

#[test]
fn letter_spacing_spares_joins_and_clusters_and_undoes_ligatures() {
    let style = Style::new(&[dejavu()], 2048);
    let added = |text| {
        line(text, &style.clone().with_letter_spacing(100)).advance() - line(text, &style).advance()
    };
    assert_eq!(added("mnm"), 200);
    assert_eq!(added("q\u{323}\u{301}\u{200B}m"), 100);
    assert_eq!([added("كتب"), added("الدار"), added("دار دار")], [0, 0, 200]);
    let count = |style: &Style| line("fi", style).runs().next().unwrap().glyphs().len();
    let spaced = style.clone().with_letter_spacing(1);
    assert_eq!((count(&style), count(&spaced)), (1, 2));
    assert_eq!(count(&spaced.with_features(&["liga".parse().unwrap()])), 1);
}

#[test]
fn spacing_leaves_marks_on_their_bases() {
    for text in ["q\u{323}\u{301}", "دَّ"] {
        let distances = |spacing| {
            let (line, mut pen) = (line(text, &style(&[dejavu()]).with_letter_spacing(spacing)), 0);
            let places = Vec::from_iter(line.runs().next().unwrap().glyphs().map(|glyph| {
                pen += glyph.x_advance();
                pen - glyph.x_advance() + glyph.x_offset()
            }));
            Vec::from_iter(places.iter().map(|place| place - places[0]))
        };
        assert_eq!(distances(300), distances(0), "{text}");
    }
}

#[test]
fn letter_spacing_lies_between_visual_neighbours() {
    let plain = style(&[built_font("glyphs space=0020 a alef=05D0")]);
    let spaced = plain.clone().with_letter_spacing(300);
    assert_eq!(spelling(&line("aאאa ", &spaced)), "a+800 alef+800 alef+800 a+500 space+500");
    assert_eq!(spelling(&line("אa", &spaced)), "a+800 alef+500");
    let builder = Paragraph::builder("aaaa", &plain).with_span(1..3, &spaced);
    assert_eq!(
        spelling(&whole(&builder.build(&mut Shaper::new()).unwrap())),
        "a+650 a+800 a+650 a+500"
    );
    let lines = super::wrap(&paragraph("aa a aa", &spaced), 2900);
    assert_eq!(Vec::from_iter(lines.iter().map(|line| line.advance())), [2900, 1300]);
}

#[test]
fn word_spacing_widens_spaces() {
    let style = style(&[built_font("glyphs space=0020,00A0 a")]).with_word_spacing(70);
    assert_eq!(spelling(&line("a a\u{A0}a", &style)), "a+500 space+570 a+500 space+570 a+500");
}

#[test]
fn bad_ranges_and_styles_are_errors() {
    let (style, mut shaper) = (style(&[dejavu()]), Shaper::new());
    for range in [0..1, 0..4, Range { start: 3, end: 2 }] {
        let error = ParagraphError::InvalidRange(range.clone());
        assert_eq!(paragraph("éa", &style).line(&mut shaper, range.clone()).unwrap_err(), error);
        let builder = Paragraph::builder("éa", &style).with_span(range, &style);
        assert_eq!(builder.build(&mut shaper).unwrap_err(), error);
    }
    let bare = Paragraph::builder("a", &Style::new(&[], 10)).build(&mut shaper);
    assert_eq!(bare.unwrap_err(), ParagraphError::NoFonts);
}

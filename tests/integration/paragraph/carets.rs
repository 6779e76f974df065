//! Offsets to positions and back.

use aksara::paragraph::{Affinity, Line, Paragraph, Style};
use aksara::{Direction, Shaper};
use test_support::prose::passages;

use super::{boundaries, dejavu, line, paragraph, random_text, real_fonts, style, whole, wrap};
use crate::built_font;

fn even() -> Style {
    let source = "glyphs space=0020 a f i alef=05D0 bet=05D1 acute=0301\nglyphs f_f_i advance:900\n\
                  class mark acute\nfeature liga l\ngsub l ligature\n  f f i -> f_f_i";
    style(&[built_font(source)])
}

fn stops(line: &Line) -> Vec<(usize, i64)> {
    line.carets().iter().map(|caret| (caret.offset(), caret.position())).collect()
}

#[test]
fn a_ligature_without_carets_is_divided_evenly() {
    assert_eq!(stops(&line("affi", &even())), [(0, 0), (1, 500), (2, 800), (3, 1100), (4, 1400)]);
    let line = line("affia", &even());
    let ranges =
        Vec::from_iter(line.runs().flat_map(|run| run.glyphs()).map(|glyph| glyph.range()));
    assert_eq!(ranges, [0..1, 1..4, 4..5]);
}

#[test]
fn a_ligature_has_the_carets_of_gdef_in_either_direction() {
    let font = built_font(
        "
glyphs f i alef=05D0 bet=05D1
glyphs both advance:900
feature liga join
gsub join ligature
  f i -> both
  alef bet -> both
table GDEF
  00010000 0000 0000 000C 0000
  0006 0001 000C  0001 0001 @both  0001 0004 0001 +200",
    );
    let style = Style::new(&[font], 2000);
    assert_eq!(stops(&line("fi", &style)), [(0, 0), (1, 400), (2, 1800)]);
    assert_eq!(stops(&line("אב", &style)), [(4, 0), (2, 400), (0, 1800)]);
}

#[test]
fn an_offset_between_directions_has_two_positions() {
    let line = line("aאבa", &even());
    let position = |offset, affinity| line.caret(offset, affinity).map(|caret| caret.position());
    assert_eq!(
        [position(1, Affinity::Before), position(1, Affinity::After)],
        [Some(500), Some(1500)]
    );
    assert_eq!(
        [position(0, Affinity::Before), position(6, Affinity::After)],
        [Some(0), Some(2000)]
    );
    assert_eq!(position(7, Affinity::Before), None);
    let offsets = [i64::MIN, 400, 600, 1400, 1600, i64::MAX].map(|x| line.caret_at(x).offset());
    assert_eq!(offsets, [0, 1, 5, 1, 5, 6]);
}

#[test]
fn a_selection_splits_where_the_direction_changes() {
    let line = line("aאבa", &even());
    assert_eq!(line.selection(0..3), [0..500, 1000..1500]);
    assert_eq!(line.selection(3..6), [500..1000, 1500..2000]);
    assert_eq!(line.selection(0..99).len(), 1);
    assert_eq!(line.selection(3..3), []);
}

#[test]
fn carets_keep_out_of_graphemes_and_hard_breaks() {
    let lines = wrap(&paragraph("a\u{301}\n", &even()), 9999);
    assert_eq!(lines[0].caret(1, Affinity::After).unwrap().offset(), 0);
    assert_eq!(lines[0].caret_at(9999).offset(), 3);
    assert_eq!((stops(&lines[0]), stops(&lines[1])), (vec![(0, 0), (3, 500)], vec![(4, 0)]));
}

#[test]
fn positions_in_vertical_text_count_down() {
    let builder = Paragraph::builder("a§", &even()).with_direction(Direction::TopToBottom);
    let line = whole(&builder.build(&mut Shaper::new()).unwrap());
    assert_eq!(stops(&line), [(0, 0), (1, 500), (3, line.advance())]);
}

/// A click on a caret finds its position again, and its offset too unless another shares that.
fn assert_round_trips(text: &str, line: &Line) {
    let (range, all) = (line.range(), line.carets());
    for offset in
        boundaries(text).into_iter().filter(|offset| (range.start..=range.end).contains(offset))
    {
        for affinity in [Affinity::Before, Affinity::After] {
            let caret = line.caret(offset, affinity).unwrap();
            assert_eq!(caret.offset(), offset, "{text:?}");
            let found = line.caret_at(caret.position());
            assert_eq!(found.position(), caret.position(), "{offset} in {text:?}");
            assert_eq!(line.caret(found.offset(), found.affinity()), Some(found), "{text:?}");
            let is_shared = all
                .iter()
                .any(|other| other.position() == caret.position() && other.offset() != offset);
            assert!(is_shared || found.offset() == offset, "{offset} in {text:?}");
        }
    }
    let selected: i64 = line.selection(range).iter().map(|span| span.end - span.start).sum();
    assert_eq!(selected, line.runs().map(|run| run.advance()).sum::<i64>(), "{text:?}");
}

#[test]
fn carets_in_random_text_round_trip() {
    let style = style(&[dejavu()]);
    for text in (0..200).map(random_text) {
        wrap(&paragraph(&text, &style), 9000)
            .iter()
            .for_each(|line| assert_round_trips(&text, line));
    }
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn carets_in_prose_round_trip() {
    for passage in passages() {
        for line in wrap(&paragraph(passage.text, &style(&real_fonts(&passage))), 14_000) {
            assert_round_trips(passage.text, &line);
            assert!(line.carets().is_sorted_by_key(|caret| caret.position()), "{line:?}");
            assert_round_trips(passage.text, &line.justified(&mut Shaper::new(), 15_000).unwrap());
        }
    }
}

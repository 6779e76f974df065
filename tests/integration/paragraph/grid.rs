//! A terminal's cells.

use aksara::paragraph::{Line, Paragraph};
use aksara::{Font, Shaper};
use unicode_segmentation::UnicodeSegmentation;

use super::{dejavu, random_text, spelling, style, whole};
use crate::built_font;

fn in_cells(text: &str, fonts: &[Font]) -> Line {
    whole(
        &Paragraph::builder(text, &style(fonts))
            .with_cell_width(600)
            .build(&mut Shaper::new())
            .unwrap(),
    )
}

#[test]
fn a_grapheme_takes_one_cell_or_two() {
    let cells = |text| in_cells(text, &[dejavu()]).advance() / 600;
    assert_eq!(["a", "e\u{301}", "ｱ", "❤", "ب", "क"].map(cells), [1; 6]);
    assert_eq!(
        ["字", "한", "\u{1112}\u{1161}", "😀", "👩‍👩‍👧", "🇯🇵", "❤\u{FE0F}", "1\u{FE0F}\u{20E3}", "कि"]
            .map(cells),
        [2; 9]
    );
    assert_eq!(["\u{200B}", "a\tb"].map(cells), [0, 9]);
}

#[test]
fn ligatures_form_and_glyphs_are_centred() {
    let font = built_font(
        "glyphs a hyphen=002D greater=003E\nglyphs arrow advance:1200\nfeature liga l\ngsub l ligature\n  hyphen greater -> arrow",
    );
    let line = in_cells("a->", &[font]);
    assert_eq!(spelling(&line), "a+600 arrow+1200");
    assert_eq!(
        Vec::from_iter(line.runs().flat_map(|run| run.glyphs()).map(|glyph| glyph.x_offset())),
        [50, 0]
    );
}

#[test]
fn wide_fallback_glyphs_shrink() {
    let fonts = ["glyphs a", "glyphs arrow=27F9 advance:1200\nglyphs star=2605"].map(built_font);
    let line = in_cells("a⟹★", &fonts);
    assert_eq!(
        Vec::from_iter(line.runs().map(|run| (run.size(), run.advance()))),
        [(1000, 600), (500, 600), (1000, 600)]
    );
}

#[test]
fn carets_lie_between_cells() {
    for text in (0..300).map(random_text) {
        let line = in_cells(&text, &[built_font("glyphs a"), dejavu()]);
        for (start, grapheme) in text.grapheme_indices(true) {
            let spans = line.selection(start..start + grapheme.len());
            assert!(
                spans
                    .iter()
                    .all(|span| span.start % 600 == 0
                        && [600, 1200].contains(&(span.end - span.start))),
                "{start} of {text:?}"
            );
        }
    }
}

#[test]
fn all_rows_have_one_height() {
    let builder = Paragraph::builder("a\nb\na", &style(&[built_font("glyphs a"), dejavu()]));
    let block = super::block(
        &builder.with_cell_width(600).build(&mut Shaper::new()).unwrap(),
        &Default::default(),
    );
    assert_eq!(Vec::from_iter(block.lines().iter().map(|line| line.y())), [800, 1800, 2800]);
}

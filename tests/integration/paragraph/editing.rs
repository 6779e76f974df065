//! Cursors and selections across lines.

use aksara::paragraph::{Affinity, Block, BlockOptions, Cursor, Motion, Rect};

use super::{at_width, block, dejavu, even, line, paragraph, random_text, style};
use crate::built_font;

fn set(text: &str, width: i64) -> Block {
    block(&paragraph(text, &even()), &at_width(width))
}

/// The cursors that a key leads to, until it has no effect.
fn walk(block: &Block, from: Cursor, motion: Motion) -> Vec<Cursor> {
    let step = |&cursor: &Cursor| Some(block.moved(cursor, motion)).filter(|&next| next != cursor);
    std::iter::successors(Some(from), step).skip(1).take(1000).collect()
}

fn offsets(block: &Block, from: usize, motion: Motion) -> Vec<usize> {
    walk(block, block.cursor(from, Affinity::After), motion).iter().map(Cursor::offset).collect()
}

#[test]
fn arrows_go_in_visual_order_and_across_lines() {
    let block = set("aאאb a\n\nb", 2000);
    assert_eq!(offsets(&block, 0, Motion::Right), [1, 3, 1, 6, 7, 7, 8, 9, 10, 11]);
    assert_eq!(offsets(&block, 11, Motion::Left), [10, 9, 8, 7, 7, 6, 5, 3, 5, 0]);
    assert_eq!(offsets(&set("אא\nא", 2000), 0, Motion::Left), [2, 4, 5, 7]);
}

#[test]
fn word_keys_pass_one_word() {
    let block = set("aa, b’b  a\nเราจะไป", i64::MAX);
    assert_eq!(offsets(&block, 0, Motion::WordRight), [2, 9, 12, 22, 28, 34]);
    assert_eq!(offsets(&block, 34, Motion::WordLeft), [28, 22, 13, 11, 4, 0]);
    assert_eq!(offsets(&set("אא אא", 9000), 0, Motion::WordLeft), [4, 9]);
    assert_eq!([5, 2, 99].map(|offset| block.paragraph().word_at(offset)), [4..9, 2..3, 34..34]);
}

#[test]
fn up_and_down_remember_the_column() {
    let block = set("aaaa\n\na\naaaa", 9000);
    assert_eq!(offsets(&block, 3, Motion::Down), [5, 7, 11, 12]);
    assert_eq!(offsets(&block, 11, Motion::Up), [7, 5, 3, 0]);
}

#[test]
fn home_and_end_keep_to_the_line() {
    let block = set("aa bb\na", 1500);
    let ends = |offset| {
        [Motion::Home, Motion::End].map(|motion| {
            let cursor = block.moved(block.cursor(offset, Affinity::After), motion);
            (cursor.offset(), block.line_of(cursor))
        })
    };
    assert_eq!(
        [ends(1), ends(3), ends(99)],
        [[(0, 0), (3, 0)], [(3, 1), (5, 1)], [(6, 2), (7, 2)]]
    );
}

#[test]
fn clicks_and_selections_reach_empty_lines() {
    let block = set("aa\n\nא", 2000);
    let clicks = [(700, -5), (9000, 10), (900, 1000), (0, 9000), (i64::MAX, i64::MAX)];
    assert_eq!(clicks.map(|(x, y)| block.cursor_at(x, y).offset()), [1, 2, 3, 6, 4]);
    let area = |x, y, width| Rect { x, y, width, height: 1000 };
    assert_eq!(block.cursor_rect(block.cursor(3, Affinity::Before)), area(0, 1000, 0));
    assert_eq!(
        block.selection(1..6),
        [area(500, 0, 750), area(0, 1000, 250), area(1500, 2000, 500)]
    );
    assert_eq!(block.selection(3..3), []);
    let empty = set("", 2000);
    assert_eq!(
        empty.cursor_rect(empty.moved(empty.cursor_at(5, 5), Motion::WordRight)),
        area(0, 0, 0)
    );
}

#[test]
fn backspace_removes_what_one_key_typed() {
    for (text, left) in [
        ("ae\u{301}", "a"),
        ("a👩‍👩‍👧", "a"),
        ("🇯🇵🇰🇭", "🇯🇵"),
        ("a\r\n", "a"),
        ("क्षि", "क्ष"),
        ("بَ", "ب"),
        ("字葛\u{E0100}", "字"),
        ("1\u{FE0F}\u{20E3}", ""),
        ("", ""),
    ] {
        assert_eq!(
            paragraph(text, &even()).backspace(text.len()),
            left.len()..text.len(),
            "{text}"
        );
    }
}

#[test]
fn a_ligature_of_a_wide_glyph_and_an_empty_one_is_divided() {
    for (lam, alef) in [(600, 0), (0, 600)] {
        let font = built_font(&format!(
            "glyphs beh=0628\nglyphs lam=0644 advance:{lam}\nglyphs alef=0627 advance:{alef}"
        ));
        let line = line("بلا", &style(&[font]));
        assert_eq!(
            Vec::from_iter(line.carets().iter().map(|caret| caret.position())),
            [0, 300, 600, 1100]
        );
    }
}

#[test]
fn every_caret_that_one_call_gives_is_taken_by_the_others() {
    let style = style(&[dejavu()]);
    for seed in 0..300 {
        let text = format!("{}\n{}", random_text(seed), random_text(seed + 500));
        let options =
            if seed % 2 == 0 { at_width(5000).with_justify(true) } else { BlockOptions::new() };
        let block = block(&paragraph(&text, &style), &options);
        for (index, line) in block.lines().iter().enumerate() {
            let carets = line.carets();
            for offset in line.range().start..=line.range().end {
                for affinity in [Affinity::Before, Affinity::After] {
                    assert!(
                        carets.contains(&line.caret(offset, affinity).unwrap()),
                        "{offset} of {text:?}"
                    );
                }
            }
            for caret in carets.iter().copied() {
                assert_eq!(line.caret(caret.offset(), caret.affinity()), Some(caret));
                assert_eq!(line.caret_at(caret.position()).position(), caret.position());
                let (area, x) = (block.cursor_rect(caret.into()), line.x() + caret.position());
                assert_eq!(
                    (block.line_of(caret.into()), area.x),
                    (
                        index,
                        if seed % 2 == 0 && !(0..=line.advance()).contains(&caret.position()) {
                            x.clamp(line.x().min(0), (line.x() + line.advance()).max(5000))
                        } else {
                            x
                        }
                    ),
                    "{caret:?} of {text:?}"
                );
                assert_eq!(block.cursor_rect(block.cursor_at(area.x, area.y)), area);
            }
        }
    }
}

#[test]
fn an_arrow_gets_through_paragraphs_of_both_directions() {
    let block = set("ab\nאא אא\nאא\nab", 1500);
    assert_eq!(
        offsets(&block, 0, Motion::Right),
        [1, 2, 17, 15, 13, 12, 10, 8, 8, 7, 5, 3, 18, 19, 20]
    );
    assert_eq!(
        offsets(&block, 20, Motion::Left),
        [19, 18, 3, 5, 7, 8, 8, 10, 12, 13, 15, 17, 2, 1, 0]
    );
    assert_eq!(offsets(&block, 0, Motion::WordRight), [2, 13, 8, 3, 20]);
    for seed in 0..200 {
        let text = Vec::from_iter((0..4).map(|part| random_text(4 * seed + part))).join("\n");
        let block = super::block(&paragraph(&text, &style(&[dejavu()])), &at_width(30_000));
        let start = block.cursor(0, Affinity::After);
        let visited = [Motion::Left, Motion::Right].map(|motion| walk(&block, start, motion));
        let lines = visited.iter().flatten().map(|&cursor| block.line_of(cursor)).chain([0]);
        assert_eq!(
            std::collections::BTreeSet::from_iter(lines).len(),
            block.lines().len(),
            "{text:?}"
        );
        assert!(
            [Motion::Left, Motion::Right, Motion::WordLeft, Motion::WordRight]
                .iter()
                .all(|&motion| walk(&block, start, motion).len() < 1000)
        );
    }
}

#[test]
fn carets_stay_in_order_beside_a_letter_of_negative_width() {
    for narrow in ["meem", "hah", "reh"] {
        let font = built_font(&format!(
            "glyphs meem=0645 hah=062D reh=0631\nfeature kern k\ngpos k single\n  {narrow} -> ax=-700"
        ));
        let line = line("محر", &style(&[font]));
        let carets = line.carets();
        assert!(
            carets.len() == 4 && carets.is_sorted_by(|a, b| a.position() < b.position()),
            "{carets:?}"
        );
        assert!(carets.iter().all(|caret| line.caret_at(caret.position()) == *caret));
    }
}

#[test]
fn a_caret_among_hanging_spaces_stays_at_the_edge() {
    for (text, edge) in [("aa        a", 1700), ("אא        א", 0)] {
        let (block, end) = (set(text, 1700), text.rfind(' ').unwrap() + 1);
        assert_eq!(block.cursor_rect(block.cursor(end - 2, Affinity::After)).x, edge);
        assert_eq!(block.selection(0..end), [Rect { x: 0, y: 0, width: 1700, height: 1000 }]);
        assert_eq!(block.cursor_at(edge, 0).offset(), end);
    }
}

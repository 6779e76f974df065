//! Ruby and emphasis marks. The expected places follow from JLREQ and CSS Ruby.

use std::ops::Range;

use aksara::paragraph::{
    Block, BlockOptions, Emphasis, Paragraph, ParagraphBuilder, ParagraphError, RubyPosition, Style,
};
use aksara::{Direction, Shaper};

use super::{at_width, block, cuts, japanese, style};
use crate::built_font;

/// Builds text in which `[base|ruby]` stands for ruby.
fn build(
    source: &str,
    style: &Style,
    more: impl FnOnce(ParagraphBuilder<'_>) -> ParagraphBuilder<'_>,
) -> Paragraph {
    let (mut text, mut rubies) = (String::new(), Vec::new());
    for part in source.split(['[', ']']) {
        let (base, ruby) = part.split_once('|').unwrap_or((part, ""));
        rubies.extend((!ruby.is_empty()).then(|| (text.len()..text.len() + base.len(), ruby)));
        text += base;
    }
    let builder = rubies
        .into_iter()
        .fold(Paragraph::builder(&text, style), |own, (range, ruby)| own.with_ruby(range, ruby));
    more(builder).build(&mut Shaper::new()).unwrap()
}

fn set(source: &str, style: &Style, options: &BlockOptions) -> Block {
    block(&build(source, style, |builder| builder), options)
}

/// The x's of the glyphs of the text, and those of the annotations.
fn xs(block: &Block) -> [Vec<i64>; 2] {
    [false, true].map(|wanted| {
        block
            .glyphs()
            .filter(|glyph| glyph.is_inserted() == wanted)
            .map(|glyph| glyph.x())
            .collect()
    })
}

#[track_caller]
fn assert_places(source: &str, text: &[i64], ruby: &[i64]) {
    assert_eq!(xs(&set(source, &japanese(), &BlockOptions::new())), [text, ruby], "{source}");
}

#[test]
fn short_ruby_is_centred_or_spread() {
    assert_places("[字|あ]", &[0], &[250]);
    assert_places("[字字|ああ]", &[0, 1000], &[250, 1250]);
    assert_places("[字字字字|ああ]", &[0, 1000, 2000, 3000], &[500, 3000]);
    assert_places("[字字|aa]", &[0, 1000], &[750, 1000]);
}

#[test]
fn long_ruby_lies_over_kana_and_else_widens_its_base() {
    assert_places("あ[字|あああ]あ", &[0, 1000, 2000], &[750, 1250, 1750]);
    assert_places("字[字|あああ]字", &[0, 1250, 2500], &[1000, 1500, 2000]);
    assert_places("[字|あああ]あ", &[250, 1250], &[0, 500, 1000]);
    assert_places("[字字|ああああああ]", &[250, 1750], &[0, 500, 1000, 1500, 2000, 2500]);
    assert_places(
        "[字|ああああ]あ[字|ああああ]",
        &[500, 1750, 3000],
        &[0, 500, 1000, 1500, 2500, 3000, 3500, 4000],
    );
}

#[test]
fn ruby_stays_whole_and_inside_its_line() {
    let source = "あ[字|ああああ]あ[字字|ああ]あ[字|あああ][字|あ]あ".repeat(4);
    for (width, justifies) in
        (2000..6000).step_by(170).flat_map(|width| [(width, false), (width, true)])
    {
        let block = set(&source, &japanese(), &at_width(width).with_justify(justifies));
        let rubies = Vec::from_iter(block.runs().filter(|run| run.is_annotation()));
        assert_eq!(rubies.len(), 16, "{}", cuts(&block));
        for run in rubies {
            let (area, base) = (run.rect(), block.selection(run.range()));
            assert!(area.x >= 0 && area.x + area.width <= width && base.len() == 1, "{width}");
            assert!(
                area.x < base[0].x + base[0].width
                    && base[0].x < area.x + area.width
                    && area.y >= base[0].y
            );
        }
    }
}

#[test]
fn ruby_is_beside_its_base_in_both_writing_modes() {
    let shifts = |position, direction| {
        let paragraph = build("[字|あ]", &japanese().with_ruby_position(position), |own| {
            own.with_direction(direction)
        });
        let block = block(&paragraph, &BlockOptions::new());
        (block.runs().last().unwrap().baseline_shift(), block.height())
    };
    // The em box of the text is from -200 to 800, and that of its ruby from -100 to 400.
    assert_eq!(shifts(RubyPosition::Over, Direction::LeftToRight), (900, 1500));
    assert_eq!(shifts(RubyPosition::Under, Direction::LeftToRight), (-600, 1500));
    assert_eq!(shifts(RubyPosition::Over, Direction::TopToBottom), (750, 1500));
    assert_eq!(shifts(RubyPosition::Under, Direction::TopToBottom), (-750, 1500));
}

#[test]
fn lines_with_room_for_ruby_stay_even() {
    let pitches = |height| {
        let block = set(
            "字\n[字|あ]\n字",
            &japanese().with_line_height_factor(height),
            &BlockOptions::new(),
        );
        Vec::from_iter(block.lines().array_windows().map(|[a, b]| b.y() - a.y()))
    };
    assert_eq!([pitches(1.6), pitches(1.2)], [[1600, 1600], [1500, 1200]]);
}

#[test]
fn ruby_can_come_from_a_fallback_font() {
    let (own, extra) =
        (style(&[built_font("glyphs han=5B57 dots=2026")]), built_font("glyphs zhe=0436"));
    let builder =
        Paragraph::builder("字", &own).with_ruby(0..3, "ж").with_fallback(|_| Some(extra.clone()));
    let block = block(&builder.build(&mut Shaper::new()).unwrap(), &BlockOptions::new());
    assert_eq!(
        Vec::from_iter(block.runs().map(|run| (run.font_index(), run.size()))),
        [(0, 1000), (1, 500)]
    );
}

#[test]
fn each_letter_gets_an_emphasis_mark() {
    let marked = japanese().with_emphasis(Emphasis::Usual);
    assert_eq!(xs(&set("字、a 字", &marked, &BlockOptions::new()))[1], [375, 2125, 3375]);
    assert_eq!(
        xs(&set("字字 字", &marked, &at_width(2400).with_justify(true)))[1],
        [375, 1775, 375]
    );
    let mark = |source, style: &Style, direction| {
        let block =
            block(&build(source, style, |own| own.with_direction(direction)), &BlockOptions::new());
        let (run, glyph) = (block.runs().last().unwrap(), block.glyphs().last().unwrap());
        (run.font().glyph_name(glyph.id()).unwrap().to_owned(), run.baseline_shift())
    };
    assert_eq!(mark("字", &marked, Direction::TopToBottom), ("sesame".into(), 750));
    assert_eq!(mark("[字|あ]", &marked, Direction::LeftToRight), ("bullet".into(), 1400));
    assert_eq!(
        mark("字", &marked.with_language("zh".parse().unwrap()), Direction::LeftToRight),
        ("bullet".into(), -600)
    );
}

#[test]
fn bad_ruby_is_an_error() {
    let error = |rubies: &[(Range<usize>, &str)]| {
        let builder = Paragraph::builder("aa\u{301}a\na", &japanese());
        rubies
            .iter()
            .fold(builder, |own, (range, text)| own.with_ruby(range.clone(), text))
            .build(&mut Shaper::new())
            .err()
    };
    assert_eq!(error(&[(0..1, "a"), (1..4, "a")]), None);
    for bad in [
        (1..2, "a"),
        (0..4, "a"),
        (4..4, "a"),
        (4..6, "a"),
        (6..9, "a"),
        (4..5, ""),
        (4..5, "a\na"),
    ] {
        assert_eq!(error(&[(0..1, "a"), bad.clone()]), Some(ParagraphError::InvalidRuby(bad.0)));
    }
}

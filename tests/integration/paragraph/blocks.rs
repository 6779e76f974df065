//! Lines in their places.

use aksara::paragraph::{Align, Block, BlockOptions, Decoration, Paragraph, Rect, Style, Wrap};
use aksara::{Direction, Shaper};

use super::{at_width, block, cuts, dejavu, even, paragraph, spelling, style};
use crate::built_font;

fn set(text: &str, options: BlockOptions) -> Block {
    block(&paragraph(text, &even()), &options)
}

fn xs(block: &Block) -> Vec<i64> {
    block.lines().iter().map(|line| line.x()).collect()
}

#[test]
fn lines_are_aligned_by_their_own_direction() {
    let aligned = |align| xs(&set("a \nא \naaaaa", at_width(2001).with_align(align)));
    assert_eq!(aligned(Align::Start), [0, 1501, 0, 0]);
    assert_eq!(aligned(Align::End), [1501, 0, 1, 1501]);
    assert_eq!(aligned(Align::Center), [750, 750, 0, 750]);
    let loose = set("aaa\nא", BlockOptions::new().with_indent(100));
    assert_eq!((xs(&loose), loose.width()), (vec![100, 1000], 1600));
    assert_eq!(cuts(&set("aa", at_width(-1))), "a|a");
}

#[test]
fn indents_take_from_the_room_and_leave_tab_stops_in_place() {
    let text = "a a a\na\u{2028}a";
    assert_eq!(xs(&set(text, at_width(2500).with_indent(1))), [1, 0, 1, 0]);
    assert_eq!(xs(&set(text, at_width(1500).with_indent(-1))), [0, 1, 0, 1]);
    let tabbed = Paragraph::builder("a\tb\tb", &even())
        .with_tab_stops(&[1500])
        .build(&mut Shaper::new())
        .unwrap();
    let glyphs = spelling(&block(&tabbed, &BlockOptions::new().with_indent(100)).lines()[0]);
    assert_eq!(glyphs, "a+500 space+900 b+500 space+2000 b+500");
    let justified = set("a a a", at_width(2000).with_indent(100).with_justify(true));
    assert_eq!(justified.lines()[0].advance(), 1900);
}

#[test]
fn lines_are_as_tall_as_their_fonts_or_their_styles_say() {
    let heights = |base: Style, span: Style| {
        let paragraph =
            Paragraph::builder("a\nab\n", &base).with_span(3..4, &span).build(&mut Shaper::new());
        let block = block(&paragraph.unwrap(), &BlockOptions::new());
        (Vec::from_iter(block.lines().iter().map(|line| line.y())), block.height())
    };
    assert_eq!(heights(even(), even()), (vec![800, 1800, 2800], 3000));
    assert_eq!(heights(even(), even().with_baseline_shift(300)), (vec![800, 2100, 3100], 3300));
    let tall = || even().with_line_height(1500);
    assert_eq!(heights(tall(), tall()), (vec![1050, 2550, 4050], 4500));
    assert_eq!(heights(tall(), even().with_line_height(2500)), (vec![1050, 3050, 5050], 5500));

    let with_fallback = style(&[built_font("glyphs a"), dejavu()]).with_line_height(1000);
    assert_eq!(block(&paragraph("a\nb", &with_fallback), &BlockOptions::new()).height(), 2000);
}

#[test]
fn each_line_can_have_its_own_room() {
    let (paragraph, shaper) = (paragraph("a a a a a", &even()), &mut Shaper::new());
    let mut builder = paragraph.block_builder(&BlockOptions::new());
    assert_eq!(builder.push_line(shaper, 0..9000).unwrap().unwrap().range(), 0..9);
    assert!(builder.pop_line().is_some() && builder.pop_line().is_none());
    builder.push_line(shaper, 700..1200).unwrap();
    builder.skip(50);
    while builder.push_line(shaper, 0..2500).unwrap().is_some() {}
    let block = builder.finish();
    assert_eq!((cuts(&block), xs(&block)), ("a |a a a |a".into(), vec![700, 0, 0]));
    assert_eq!((block.width(), block.height(), block.lines()[1].top()), (2500, 3050, 1050));
}

#[test]
fn left_over_text_becomes_an_ellipsis_at_the_end_of_the_line() {
    let last =
        |text, options| spelling(set(text, options).lines().last().unwrap()).replace("+500", "");
    let one = || at_width(2000).with_max_lines(1);
    assert_eq!(last("aaaa", one()), "a a a a");
    assert_eq!(last("a bbbb", one()), "a space b dots");
    assert_eq!(last("aa bbb", one()), "a a dots");
    assert_eq!(last("a\nb", one()), "a dots");
    assert_eq!(last("a\n", one()), "a");
    assert_eq!(last("aאאאא", one()), "a alef alef dots");
    assert_eq!(last("אaaaa", one()), "dots a a alef");
    assert_eq!(last("aa", at_width(0).with_max_lines(0)), "dots");
    assert_eq!(cuts(&set("aa aa aa aa", at_width(2000).with_max_lines(2))), "aa |aa");
    let truncated = set("aaaaa\nb\nb b b", at_width(2000).with_wrap(Wrap::Truncate));
    assert_eq!(cuts(&truncated), "aaa|b\n|b b");
    assert_eq!(
        Vec::from_iter(truncated.lines().iter().map(|line| line.is_truncated())),
        [true, false, true]
    );
}

#[test]
fn arabic_keeps_its_joined_form_before_an_ellipsis() {
    let font = built_font(
        "glyphs period=002E beh=0628 medi\nfeature medi m\ngsub m single\n  beh -> medi",
    );
    let block = block(&paragraph("بببببب", &style(&[font])), &at_width(2500).with_max_lines(1));
    assert_eq!(spelling(&block.lines()[0]).replace("+500", ""), "period period period medi beh");
}

#[test]
fn decorations_go_by_the_style_s_font() {
    // DejaVu's underline is 90 thick and starts 130 below the baseline, which is at 1901.
    let style = Style::new(&[dejavu(), built_font("glyphs han=5B57")], 2048);
    let block = block(&paragraph("字字1字 ", &style), &BlockOptions::new());
    let width = 3 * 1024 + 1303;
    assert_eq!(
        block.decoration(0..11, Decoration::Underline),
        [Rect { x: 0, y: 2031, width, height: 90 }]
    );
    assert_eq!(
        block.decoration(3..6, Decoration::Background),
        [Rect { x: 1024, y: 0, width: 1024, height: 2384 }]
    );
    assert_eq!(
        block.decoration(0..3, Decoration::Strikeout),
        [Rect { x: 0, y: 1901 - 530, width: 1024, height: 102 }]
    );
    assert_eq!(block.decoration(3..3, Decoration::Underline), []);
}

#[test]
fn mongolian_columns_stack_rightward() {
    let stacks_rightward = |text, direction| {
        let builder = Paragraph::builder(text, &even()).with_direction(direction);
        builder.build(&mut Shaper::new()).unwrap().stacks_rightward()
    };
    assert!(stacks_rightward("1 ᠮᠣᠩ a", Direction::TopToBottom));
    assert!(
        !stacks_rightward("字 ᠮᠣᠩ", Direction::TopToBottom)
            && !stacks_rightward("ᠮᠣᠩ", Direction::LeftToRight)
    );
}

#[test]
fn glyphs_are_placed_and_turned_in_every_writing_mode() {
    let style = style(&[built_font("glyphs a han=5B57 ma=182E")]);
    let matrices = |text, direction| {
        let paragraph =
            Paragraph::builder(text, &style).with_direction(direction).build(&mut Shaper::new());
        let block = block(&paragraph.unwrap(), &BlockOptions::new());
        for glyph in block.glyphs() {
            let on_page = glyph.transform().then(block.to_page()).point([0, 0]);
            assert_eq!(block.to_page().inverse().point(on_page), [glyph.x(), glyph.y()]);
        }
        Vec::from_iter(
            block.glyphs().map(|glyph| {
                glyph.transform().then(block.to_page()).matrix().map(|own| own as i64)
            }),
        )
    };
    assert_eq!(
        matrices("a\na", Direction::LeftToRight),
        [[1, 0, 0, -1, 0, 800], [1, 0, 0, -1, 0, 1800]]
    );
    // A turned glyph's baseline is its descent of 200 from the left of its column.
    let [upright, turned] = matrices("字\na", Direction::TopToBottom)[..] else { panic!() };
    assert_eq!((&upright[..5], turned), (&[1, 0, 0, -1, 1250][..], [0, 1, 1, 0, 200, 0]));
    assert_eq!(
        matrices("ᠮ\nᠮ", Direction::TopToBottom),
        [[0, 1, 1, 0, 200, 0], [0, 1, 1, 0, 1200, 0]]
    );
}

#[test]
fn glyphs_say_whether_layout_added_them() {
    let style = style(&[built_font(
        "glyphs a space=0020 hyphen=002D dots=2026 beh=0628\nglyphs tatweel=0640 advance:250",
    )]);
    let inserted = |text, options: BlockOptions| {
        let block = block(&paragraph(text, &style), &options);
        let added = block.glyphs().filter(|glyph| glyph.is_inserted());
        Vec::from_iter(added.map(|glyph| glyph.font().glyph_name(glyph.id()).unwrap().to_owned()))
            .join(" ")
    };
    assert_eq!(inserted("a-\naa\u{AD}aaaaaa", at_width(1500).with_max_lines(3)), "hyphen dots");
    assert_eq!(inserted("بـب ببب", at_width(1500).with_justify(true)), "tatweel");
}

#[test]
fn styles_give_colours_and_rules() {
    let red = aksara::query::Color::new(255, 0, 0, 255);
    let builder = Paragraph::builder("aba", &even())
        .with_span(1..2, &even().with_color(red).with_underline(true));
    let block = block(&builder.build(&mut Shaper::new()).unwrap(), &BlockOptions::new());
    assert_eq!(Vec::from_iter(block.glyphs().map(|glyph| glyph.color())), [None, Some(red), None]);
    assert_eq!(block.rules(), [(block.decoration(1..2, Decoration::Underline)[0], Some(red))]);
    assert_eq!((block.rules_within(0..1), block.rules_within(1..9)), (vec![], block.rules()));
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn turned_glyphs_are_centred_by_the_em_box() {
    // BASE puts the em box from -120 to 880. The font's ascent and descent have another middle.
    let font = aksara::Font::new(test_support::real_font("NotoSerifCJK-Regular.ttc"), 0).unwrap();
    let builder =
        Paragraph::builder("あ……", &style(&[font])).with_direction(Direction::TopToBottom);
    let line = super::whole(&builder.build(&mut Shaper::new()).unwrap());
    assert_eq!(Vec::from_iter(line.runs().map(|run| run.baseline_shift())), [0, -380]);
}

#[test]
fn an_ellipsis_can_stand_for_the_start_or_the_middle() {
    use aksara::paragraph::Ellipsis;
    let elided = |text, width, ellipsis| {
        let block = set(text, at_width(width).with_wrap(Wrap::Truncate).with_ellipsis(ellipsis));
        let (line, hidden) =
            (&block.lines()[0], block.glyphs().find(|glyph| glyph.is_inserted()).unwrap().range());
        assert!(
            line.is_truncated()
                && line
                    .carets()
                    .iter()
                    .all(|own| own.offset() <= hidden.start || own.offset() >= hidden.end)
        );
        (spelling(line).replace("+500", ""), hidden, block.lines().len())
    };
    assert_eq!(elided("aaaabbbb\nb", 2000, Ellipsis::Start), ("dots b b b".into(), 0..5, 2));
    assert_eq!(elided("aaaabbbb", 2500, Ellipsis::Middle), ("a a dots b b".into(), 2..6, 1));
    assert_eq!(elided("a aaabb b", 2500, Ellipsis::Middle), ("a dots b space b".into(), 1..6, 1));
    assert_eq!(elided("אאאאאb", 1500, Ellipsis::Start), ("b alef dots".into(), 0..8, 1));
    assert_eq!(elided("aaa", 0, Ellipsis::Middle), ("dots".into(), 0..3, 1));
}

#[test]
fn left_and_right_ignore_the_direction() {
    let aligned = |align| xs(&set("a\nא", at_width(2000).with_align(align)));
    assert_eq!([aligned(Align::Left), aligned(Align::Right)], [[0, 0], [1500, 1500]]);
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn the_line_gap_is_an_option() {
    let font = aksara::Font::new(test_support::real_font("wqy-zenhei.ttc"), 0).unwrap();
    let (plain, gap) = (
        style(std::slice::from_ref(&font)),
        font.with_scale(1000, 1000).metric_or_estimate(aksara::query::Metric::LineGap),
    );
    let height = |style: &Style| block(&paragraph("a\na", style), &BlockOptions::new()).height();
    assert!(gap > 0);
    assert_eq!(height(&plain.clone().with_line_gap(true)), height(&plain) + 2 * i64::from(gap));
}

//! The spacing of Chinese and Japanese, and vertical text. The expected widths follow from CSS Text 4 and JLREQ.

use aksara::paragraph::{
    BlockOptions, HangingPunctuation, Orientation, Paragraph, SpacingTrim, Style, TextOrientation,
    Wrap,
};
use aksara::{Direction, Font, Shaper};

use super::{at_width, block, cuts, japanese, line, paragraph, spelling, style, whole};

fn vertical(text: &str, style: &Style) -> Paragraph {
    Paragraph::builder(text, style)
        .with_direction(Direction::TopToBottom)
        .build(&mut Shaper::new())
        .unwrap()
}

/// The x of each glyph, with bars between the lines.
fn xs(text: &str, style: &Style, options: &BlockOptions) -> String {
    let block = block(&paragraph(text, style), options);
    let lines = block.lines().iter().map(|line| {
        Vec::from_iter(
            line.placed_runs()
                .flat_map(|run| run.placed_glyphs())
                .map(|glyph| glyph.x().to_string()),
        )
        .join(" ")
    });
    Vec::from_iter(lines).join("|")
}

#[test]
fn neighbouring_punctuation_shares_one_blank() {
    for (text, expected) in [
        ("」「", "0 500"),
        ("「「字」」", "0 500 1500 2500 3000"),
        ("字。」字", "0 1000 1500 2500"),
        ("」・「", "0 500 1000"),
        ("「字」字「", "0 1000 2000 3000 4000"),
    ] {
        assert_eq!(xs(text, &japanese(), &BlockOptions::new()), expected, "{text}");
    }
    assert_eq!(
        line("」「「", &japanese().with_spacing_trim(SpacingTrim::SpaceAll)).advance(),
        3000
    );
    assert_eq!(whole(&vertical("」「「字」」", &japanese())).advance(), 4500);
}

#[test]
fn the_smaller_of_two_brackets_gives_way() {
    let sized = |range| {
        let small = Style::new(&[super::japanese_font()], 500);
        spelling(&whole(
            &Paragraph::builder("」「", &japanese())
                .with_span(range, &small)
                .build(&mut Shaper::new())
                .unwrap(),
        ))
    };
    assert_eq!([sized(0..3), sized(3..6)], ["close+250 open+1000", "close+1000 open+250"]);
}

#[test]
fn punctuation_at_the_ends_of_lines() {
    assert_eq!(xs("「字」「字」", &japanese(), &at_width(3000)), "0 1000 2000|0 1000 2000");
    let trimmed = japanese().with_spacing_trim(SpacingTrim::TrimStart);
    assert_eq!(xs("「字字」「字」", &trimmed, &at_width(3500)), "-500 500 1500 2500|-500 500 1500");
    for wrap in [Wrap::Greedy, Wrap::Optimal] {
        let lines = |style: &Style| {
            cuts(&block(&paragraph("字字字。字", style), &at_width(3500).with_wrap(wrap)))
        };
        assert_eq!(lines(&japanese()), "字字字。|字");
        assert_eq!(lines(&japanese().with_spacing_trim(SpacingTrim::SpaceAll)), "字字|字。字");
    }
}

#[test]
fn punctuation_hangs() {
    let hanging = |own| japanese().with_hanging_punctuation(own);
    let ends = hanging(HangingPunctuation::new().with_allow_end(true));
    assert_eq!(
        cuts(&block(&paragraph("字字字。字字、字", &ends), &at_width(3000))),
        "字字字。|字字、|字"
    );
    assert_eq!(
        Vec::from_iter(
            block(&paragraph("aaa. a.", &ends), &at_width(1500))
                .lines()
                .iter()
                .map(|line| line.advance())
        ),
        [1500, 1000]
    );
    let both = hanging(HangingPunctuation::new().with_first(true).with_last(true));
    assert_eq!(xs("「字字「字」", &both, &at_width(2000)), "-1000 0 1000|0 1000 2000");
    assert_eq!(xs("“aa”", &both, &at_width(1000)), "-500 0 500 1000");
}

#[test]
fn justification_adds_no_space_beside_punctuation() {
    let justified =
        line("字字「字」、字字", &japanese()).justified(&mut Shaper::new(), 7900).unwrap();
    assert_eq!(
        spelling(&justified),
        "han+1200 han+1000 open+1000 han+1000 close+500 comma+1000 han+1200 han+1000"
    );
}

#[test]
fn punctuation_is_squeezed_before_letters_are_spread() {
    let toward = |width| {
        spelling(
            &line("字・字、字。字」", &japanese()).justified(&mut Shaper::new(), width).unwrap(),
        )
        .replace("han+1000 ", "")
    };
    assert_eq!(toward(7700), "middle+1000 comma+1000 stop+1000 close+700");
    assert_eq!(toward(7300), "middle+800 comma+1000 stop+1000 close+500");
    assert_eq!(toward(6600), "middle+500 comma+600 stop+1000 close+500");
    let set = |width| {
        block(&paragraph("字、字、字字字", &japanese()), &at_width(width).with_justify(true))
    };
    assert_eq!(
        (cuts(&set(5200)).as_str(), set(5200).lines()[0].advance()),
        ("字、字、字字|字", 5200)
    );
    assert_eq!(
        (cuts(&set(6200)).as_str(), set(6200).lines()[0].advance()),
        ("字、字、字字字", 6200)
    );
    assert_eq!(cuts(&set(5000)), "字、字、字|字字");
}

#[test]
fn ideographs_stand_apart_from_western_letters() {
    let spaced = japanese().with_autospace(true);
    assert_eq!(
        xs("字aaあ1 字、a", &spaced, &BlockOptions::new()),
        "0 1125 1625 2250 3375 3875 4375 5375 6375"
    );
    assert_eq!(xs("字aa字", &spaced, &at_width(1100)), "0|0 500|0");
    assert_eq!(whole(&vertical("字a字", &spaced)).advance(), 2750);
    assert_eq!(whole(&vertical("字11字", &spaced.with_combined_digits(2))).advance(), 3000);
}

#[test]
fn letters_stand_as_the_style_says() {
    let orientations = |own| {
        Vec::from_iter(
            whole(&vertical("字aאᠮ", &japanese().with_text_orientation(own)))
                .runs()
                .map(|run| (run.orientation() == Orientation::Upright, run.direction())),
        )
    };
    let (down, right) = (Direction::TopToBottom, Direction::LeftToRight);
    assert_eq!(
        orientations(TextOrientation::Upright),
        [(true, down), (true, down), (true, down), (false, right)]
    );
    assert!(orientations(TextOrientation::Sideways).iter().all(|&(is_upright, _)| !is_upright));
}

#[test]
fn a_short_number_stands_across_the_line_in_one_em() {
    let paragraph = vertical("字11字1111字11111", &japanese().with_combined_digits(4));
    let line = whole(&paragraph);
    let runs = Vec::from_iter(line.runs().filter(|run| run.range().len() != 3));
    assert_eq!(Vec::from_iter(runs.iter().map(|run| run.advance())), [1000, 1000, 2500]);
    let places =
        |index: usize| Vec::from_iter(runs[index].positioned_glyphs().map(|(_, place)| place));
    assert_eq!(places(0), [[1800, -500], [1800, 0]]);
    assert_eq!((places(1)[3], runs[1].font().scale()), ([3800, 250], (500, 1000)));
}

#[test]
fn words_come_from_the_dictionary() {
    let paragraph = paragraph("今日は東京の天気", &japanese());
    assert_eq!(
        [0, 6, 12, 18].map(|offset| &paragraph.text()[paragraph.word_at(offset)]),
        ["今日", "は", "東京", "天気"]
    );
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn each_region_s_forms_are_trimmed_in_their_own_way() {
    let data = aksara::FontData::from(test_support::real_font("NotoSansCJK-Regular.ttc"));
    let fonts = [0, 2, 3].map(|index| Font::new(data.clone(), index).unwrap());
    // Without its positioning, the font shows where its blanks are only by its ink.
    let bare = |font: &Font| {
        let tags = font.table_tags().filter(|&tag| tag != aksara::Tag::new(b"GPOS"));
        Font::from_tables(tags.map(|tag| (tag, font.table(tag).unwrap()))).unwrap()
    };
    for [japanese, simplified, traditional] in
        [fonts.each_ref().map(bare), fonts].map(|own| own.map(|font| style(&[font])))
    {
        for (text, expected) in [("「あ」「い」。（う）", 8500), ("「『本』」、（注）。", 7500)]
        {
            assert_eq!(
                [line(text, &japanese).advance(), whole(&vertical(text, &japanese)).advance()],
                [expected; 2],
                "{text}"
            );
        }
        assert_eq!(
            [&japanese, &simplified, &traditional]
                .map(|style| line("字：」字。」", style).advance()),
            [5500, 5000, 6000]
        );
        assert_eq!(line("东：“东”。", &simplified).advance(), 5000);
        assert_eq!(
            line("東京Tower前", &japanese.clone().with_autospace(true)).advance(),
            line("東京Tower前", &japanese).advance() + 250
        );
    }
}

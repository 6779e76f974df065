//! A glyph is a rectangle, and at 10 units a pixel the em has 100 pixels.

use aksara::paragraph::{BlockOptions, Ellipsis, Paragraph, Style, Wrap};
use aksara::{Direction, Font, Options, Shaper};
use aksara_draw::{Content, DrawError, DrawOptions, Picture, RunText};

use crate::{BLACK, BLUE, CLEAR, Frame, RED, built, bytes, dejavu, lay_out};

fn boxes() -> Font {
    built("glyphs a b alef=05D0 bet=05D1 han=6C38 mongol=1820 ink:100,0,400,700")
}

fn options() -> DrawOptions {
    DrawOptions::new(10.0)
}

#[test]
fn spans_have_their_colours() {
    let style = Style::new(&[boxes()], 1000);
    let block = lay_out(
        Paragraph::builder("ab\nb", &style).with_span(1..2, &style.clone().with_color(RED)),
    );
    let frame = Frame::new(&block, &options().with_foreground(BLUE));
    assert_eq!(frame.extent(bytes(RED)), Some([60, 10, 90, 80]));
    assert_eq!(frame.extent(bytes(BLUE)), Some([10, 10, 40, 180]));
    assert!(Picture::new(&block, &options()).unwrap().to_svg().contains(r##"fill="#ff0000""##));
}

#[test]
fn each_writing_mode_has_its_lines_in_order_and_its_glyphs_turned() {
    let style = Style::new(&[boxes()], 1000);
    let first_glyph = |text: &str, direction| {
        let red = style.clone().with_color(RED);
        let paragraph = Paragraph::builder(text, &style).with_direction(direction);
        let block = lay_out(paragraph.with_span(0..text.ceil_char_boundary(1), &red));
        Frame::new(&block, &options()).extent(bytes(RED))
    };
    assert_eq!(first_glyph("אב\nא", Direction::RightToLeft), Some([60, 10, 90, 80]));
    // A sideways glyph has its top to the right, and its line is centred on the column.
    assert_eq!(first_glyph("ab\na", Direction::TopToBottom), Some([120, 10, 190, 40]));
    assert_eq!(first_glyph("ᠠᠠ\nᠠ", Direction::TopToBottom), Some([20, 10, 90, 40]));
    // An upright one is centred by its advance, and by its ink down the em.
    assert_eq!(first_glyph("永永\n永", Direction::TopToBottom), Some([135, 15, 165, 85]));
}

#[test]
fn rules_are_sharp_and_at_least_a_pixel_thick() {
    let style =
        Style::new(&[dejavu()], 12 * 64).with_color(RED).with_underline(true).with_strikeout(true);
    for direction in [Direction::LeftToRight, Direction::TopToBottom] {
        // No-break spaces have no ink, and do not hang.
        let paragraph = Paragraph::builder("\u{A0}\u{A0}\u{A0}", &style).with_direction(direction);
        let frame =
            Frame::new(Content::block(&lay_out(paragraph)).at(5.3, 5.3), &DrawOptions::new(64.0));
        let across = (0..40)
            .map(|at| if direction.is_horizontal() { frame.at(10, at) } else { frame.at(at, 10) });
        assert_eq!(Vec::from_iter(across.filter(|&pixel| pixel != CLEAR)), [bytes(RED); 2]);
    }
}

#[test]
fn lines_and_runs_add_up_to_their_block() {
    let style = Style::new(&[dejavu()], 20 * 64).with_underline(true).with_line_height(18 * 64);
    let other = Style::new(&[dejavu()], 14 * 64).with_color(RED).with_strikeout(true);
    let block =
        lay_out(Paragraph::builder("one שתיים\nthree four", &style).with_span(17..23, &other));
    let options = DrawOptions::new(64.0);
    let (mut by_lines, mut by_runs) = (Picture::default(), Picture::default());
    for line in block.lines() {
        by_lines.add(Content::line(&block, line), &options).unwrap();
        line.placed_runs()
            .for_each(|run| by_runs.add(Content::run(&block, line, run), &options).unwrap());
    }
    // Order matters only where things overlap, and a rule that is cut has a seam.
    let ink = |picture: &Picture| {
        let pixels = picture.to_pixels().unwrap();
        pixels.as_chunks::<4>().0.iter().map(|pixel| i64::from(pixel[3])).sum::<i64>()
    };
    let whole = ink(&Picture::new(&block, &options).unwrap());
    assert!((ink(&by_lines) - whole).abs() < 50 && (ink(&by_runs) - whole).abs() < 200);
    let second = Picture::new(Content::line(&block, &block.lines()[1]), &options).unwrap();
    assert_eq!(second.to_svg().matches("<rect").count(), 3);
}

#[test]
fn a_picture_holds_ink_that_leaves_its_line() {
    let block = lay_out(Paragraph::builder(
        "a",
        &Style::new(&[built("glyphs a ink:-100,-300,600,900")], 1000),
    ));
    let picture = Picture::new(&block, &options()).unwrap().with_margin(2);
    assert_eq!((picture.size(), picture.origin()), ((74, 124), (12.0, 12.0)));
    let pixels = picture.to_pixels().unwrap();
    assert_eq!(pixels.as_chunks().0.iter().filter(|&&pixel| pixel == BLACK).count(), 70 * 120);
}

#[test]
fn snapping_puts_a_baseline_on_a_whole_pixel() {
    let block = lay_out(Paragraph::builder("a", &Style::new(&[boxes()], 1000)));
    let foot = |options| Frame::new(Content::block(&block).at(0.0, 0.5), &options).at(20, 80)[3];
    assert_eq!([foot(options()), foot(options().with_snapping(false))], [255, 127]);
}

#[test]
fn merged_glyphs_have_no_seam() {
    // Class 1 merges with itself, from left to right only.
    let glyphs = "glyphs a alef=05D0 advance:505 ink:0,0,505,700\n";
    let table = "table MERG\n  +0 +2 +12 +1 +10  +16  0000 0001  +1 @a +2 +1 +1";
    let seam = |source: &str, text| {
        let font = built(source);
        let mut shaper = Shaper::new();
        let run = shaper.shape(&font, text, &Options::new()).unwrap();
        let content = Content::shaped(&font, run.glyphs(), run.direction()).at(0.0, 100.0);
        let picture = Picture::new(content, &options()).unwrap();
        (Frame::new(content, &options()).at(50, 50)[3], picture.to_svg().matches("<use").count())
    };
    assert_eq!(seam(glyphs, "aa"), (191, 2));
    assert_eq!(seam(&format!("{glyphs}{table}"), "aa"), (255, 1));
    assert_eq!(seam(&format!("{glyphs}{table}"), "אא"), (191, 2));
}

#[test]
fn a_title_and_a_prefix_stay_text() {
    let font = boxes();
    let picture = Picture::new(Content::glyph(&font, 1_u16.into()), &options()).unwrap();
    let svg = picture.with_title("</title>&\u{1B}\u{202E}").to_inline_svg("a\"><b");
    assert!(svg.contains("<title>&lt;/title&gt;&amp;\u{FFFD}&#8238;</title>"), "{svg}");
    assert!(svg.contains(r#"id="abs0""#), "{svg}");
}

#[test]
fn a_bad_scale_or_a_huge_picture_is_an_error() {
    let block = lay_out(Paragraph::builder("a", &Style::new(&[boxes()], 1000)));
    let png = |scale| Picture::new(&block, &DrawOptions::new(scale))?.to_png();
    for scale in [0.0, -1.0, f32::NAN, f32::INFINITY] {
        assert_eq!(png(scale), Err(DrawError::InvalidScale));
    }
    assert!(matches!(png(0.01), Err(DrawError::TooLarge { .. })));
}

#[test]
fn a_runs_text_has_its_hyphen_and_ellipsis() {
    let style =
        Style::new(&[dejavu()], 1000).with_language("en".parse().unwrap()).with_hyphenation(true);
    let shaper = &mut Shaper::new();
    let paragraph = Paragraph::builder("official notes", &style).build(shaper).unwrap();
    let block =
        paragraph.layout(shaper, &BlockOptions::new().with_width(2900).with_max_lines(2)).unwrap();
    let mut found = Vec::new();
    for line in block.lines() {
        for text in line.placed_runs().map(|run| RunText::new(&block, line, run)) {
            found.extend(text.ranges().iter().map(|range| text.text()[range.clone()].to_owned()));
        }
    }
    assert_eq!(found[..3], ["o", "ffi", "-"]);
    assert_eq!(found.last().unwrap(), "…");
}

#[test]
fn ruby_and_a_middle_ellipsis_do_not_repeat_the_text_of_their_ranges() {
    let (style, shaper) = (Style::new(&[dejavu()], 1000), &mut Shaper::new());
    let paragraph = Paragraph::builder("abcdefghijklmno", &style).with_ruby(0..1, "x");
    let options = BlockOptions::new()
        .with_width(3600)
        .with_wrap(Wrap::Truncate)
        .with_ellipsis(Ellipsis::Middle);
    let block = paragraph.build(shaper).unwrap().layout(shaper, &options).unwrap();
    let line = &block.lines()[0];
    let texts = line.placed_runs().map(|run| RunText::new(&block, line, run).text().to_owned());
    let text = String::from_iter(texts);
    let (start, end) = text.split_once('…').unwrap();
    assert!(start.starts_with("ab") && "abcdefg".starts_with(start), "{text}");
    assert!(end.ends_with("no") && "ijklmno".ends_with(end), "{text}");
    assert!(line.placed_runs().any(|run| run.is_annotation()));
}

#[test]
fn ruby_is_drawn_at_its_own_size_and_has_no_underline() {
    let style = Style::new(&[boxes()], 1000).with_underline(true);
    let block = lay_out(Paragraph::builder("a", &style).with_ruby(0..1, "a"));
    let line = &block.lines()[0];
    let ruby = line.placed_runs().find(|run| run.is_annotation()).unwrap();
    let frame = Frame::new(Content::run(&block, line, ruby).at(0.5, 50.0), &options());
    let [left, top, right, bottom] = frame.extent(BLACK).unwrap();
    assert_eq!((right - left, bottom - top), (15, 35));
}

#[test]
fn contours_that_wind_opposite_ways_have_no_seam() {
    // The rectangle of b is drawn from its right edge.
    let font = built(
        "glyphs a advance:505 ink:0,0,505,700\nglyphs b ink:500,0,0,700
table MERG\n  +0 +1 +10 +0 +0  01",
    );
    let block = lay_out(Paragraph::builder("ab", &Style::new(&[font], 1000)));
    assert_eq!(Frame::new(&block, &options()).at(50, 50), BLACK);
}

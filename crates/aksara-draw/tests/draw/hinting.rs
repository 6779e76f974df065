//! The values for DejaVu Sans are FreeType's, in sixty-fourths of a pixel.

use aksara::paragraph::{Paragraph, Style};
use aksara::query::Baseline;
use aksara::{Direction, Font, HintMode, Hinting, Options, Script, Shaper};
use aksara_draw::{Content, DrawOptions};

use crate::{CLEAR, Frame, built, dejavu, lay_out, with_table};

fn hinted(font: &Font, ppem: i32, mode: HintMode) -> Font {
    font.with_hinting(Hinting::new(64.0).with_mode(mode)).with_scale(64 * ppem, 64 * ppem)
}

fn advances(font: &Font, text: &str) -> Vec<i32> {
    let mut shaper = Shaper::new();
    let run = shaper.shape(font, text, &Options::new()).unwrap();
    run.glyphs().iter().map(|glyph| glyph.x_advance()).collect()
}

/// Points of the letter o: on the curve, off it, and in its second contour.
fn points(font: &Font) -> [(i32, i32); 4] {
    [0, 2, 11, 19].map(|index| font.contour_point(font.glyph('o').unwrap(), index).unwrap())
}

#[test]
fn each_mode_has_its_advances_and_points() {
    let [smooth, full] = [HintMode::Smooth, HintMode::Full].map(|mode| hinted(&dejavu(), 12, mode));
    assert_eq!(advances(&smooth, "mxio"), [768, 448, 192, 448]);
    assert_eq!(advances(&full, "mxio"), [704, 384, 192, 512]);
    assert_eq!(points(&smooth), [(235, 384), (115, 298), (290, 384), (145, 0)]);
    assert_eq!(points(&full), [(256, 384), (128, 298), (315, 384), (166, 0)]);
    // Long text takes the engine's faster paths.
    assert!(advances(&full, &"mi".repeat(5000)).chunks(2).all(|pair| pair == [704, 192]));
}

#[test]
fn gasp_decides_only_the_default() {
    let top = |ppem, mode| points(&hinted(&dejavu(), ppem, mode))[0].1;
    assert_eq!(
        [top(8, HintMode::Auto), top(8, HintMode::Smooth), top(12, HintMode::Auto)],
        [248, 192, 384]
    );
    assert_eq!(advances(&hinted(&dejavu(), 8, HintMode::Auto), "mi"), [512, 128]);
}

#[test]
fn ltsh_and_hdmx_give_advances() {
    let count = dejavu().glyph_count() as usize;
    let with_threshold = |ppem| {
        let table = [&[0, 0][..], &(count as u16).to_be_bytes(), &vec![ppem; count]].concat();
        with_table(&dejavu(), b"LTSH", &table)
    };
    let advance = |font: &Font| advances(&hinted(font, 12, HintMode::Full), "m")[0];
    assert_eq!([12, 13].map(|ppem| advance(&with_threshold(ppem))), [768, 704]);
    let hdmx =
        [&[0, 0, 0, 1][..], &(count as u32 + 2).to_be_bytes(), &[12, 9], &vec![9; count]].concat();
    assert_eq!(advance(&with_table(&with_threshold(12), b"hdmx", &hdmx)), 9 * 64);
}

#[test]
fn lines_have_whole_pixels_or_the_heights_of_vdmx() {
    let font = built("glyphs a\ntable VDMX\n  +1 +1 +1 01010101 +12  +1 0C0C +12 +14 -5");
    let reach = |ppem| {
        let line = hinted(&font, ppem, HintMode::Auto).line_metrics(Direction::LeftToRight);
        (line.ascent, line.descent)
    };
    assert_eq!([12, 13].map(reach), [(14 * 64, 5 * 64), (11 * 64, 3 * 64)]);
}

#[test]
fn anchors_carets_and_baselines_follow_their_points() {
    // Point 2 of a rectangle is its top right corner. Each stated coordinate is zero.
    let font = built(
        "glyphs a ink:0,0,500,750
glyphs acute=0301 advance:0 ink:-250,0,-125,125
feature mark on-base
gpos on-base mark-to-base
  mark acute -> 0 0,0,0
  a -> 0,0,2
table GDEF
  00010000 +0 +0 +12 +0  +6 +1 +12  +1 +1 @a  +1 +4  +2 +2
table BASE
  00010000 +8 +0  +4 +10  +1 68616E67  +1 44464C54 +8  +6 +0 +0  +0 +1 +6  +2 +0 @a +2",
    );
    let measure = |font: &Font| {
        let mut shaper = Shaper::new();
        let text = "a\u{301}".repeat(2000);
        let run = shaper.shape(font, &text[..], &Options::new()).unwrap();
        let marks =
            [1, 3999].map(|index| run.glyphs()[index]).map(|own| (own.x_offset(), own.y_offset()));
        assert_eq!(marks[0], marks[1]);
        let caret = font.ligature_carets(1_u16.into(), Direction::LeftToRight).next();
        (
            marks[0],
            caret,
            font.baselines(Script::LATIN, Direction::LeftToRight).get(Baseline::HANGING),
        )
    };
    assert_eq!(measure(&font.with_scale(1024, 1024)), ((-512, 0), Some(512), Some(0)));
    assert_eq!(measure(&hinted(&font, 16, HintMode::Auto)), ((256, 768), Some(512), Some(768)));
}

#[test]
fn a_style_hints_at_its_own_size_and_stems_are_sharp() {
    let font = dejavu().with_hinting(Hinting::new(64.0).with_mode(HintMode::Full));
    let block = lay_out(Paragraph::builder("HILT", &Style::new(&[font], 12 * 64)));
    assert!(block.glyphs().all(|glyph| glyph.y() % 64 == 0));
    let frame = Frame::new(Content::block(&block).at(3.3, 3.3), &DrawOptions::new(64.0));
    let inked = Vec::from_iter(frame.pixels.as_chunks().0.iter().filter(|&&pixel| pixel != CLEAR));
    assert!(inked.len() > 50 && inked.iter().all(|pixel| pixel[3] == 255));
}

#[test]
fn sizes_that_cannot_be_hinted_are_left_alone() {
    let font = dejavu().with_scale(768, 768);
    for units in [0.0, -64.0, 0.01, 1000.0, f32::NAN] {
        let font = font.with_hinting(Hinting::new(units));
        assert_eq!((font.is_hinted(), advances(&font, "m")), (false, vec![748]));
    }
}

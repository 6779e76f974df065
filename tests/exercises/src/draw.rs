//! Draws a font's glyphs, plain and hinted.

use aksara::{Direction, Font, GlyphId, HintMode, Hinting};
use aksara_draw::{Content, DrawOptions, GlyphCache, Picture, Surface};

use crate::input::Choices;
use crate::keep;

const SIDE: u32 = 16;
/// A damaged glyph can be thousands of ems wide, which is within the limits and slow.
const MOST_PIXELS: u64 = 1 << 16;

pub fn draw(font: &Font, glyph: GlyphId, choices: &mut Choices) {
    let mut font = font.with_scale(64 * 12, 64 * 12);
    if let Some(mode) = choices.pick(&[None, Some(HintMode::Auto), Some(HintMode::Full)]) {
        font = font.with_hinting(Hinting::new(64.0).with_mode(mode));
        keep((font.advance(glyph, Direction::LeftToRight), font.contour_point(glyph, 1)));
        keep((font.line_metrics(Direction::LeftToRight), font.glyph_extents(glyph)));
    }
    let (content, options) = (Content::glyph(&font, glyph).at(2.5, 12.0), DrawOptions::new(64.0));
    let Ok(picture) = Picture::new(content, &options) else { return };
    let (width, height) = picture.size();
    assert!(picture.to_svg().ends_with("</svg>\n"));
    if u64::from(width) * u64::from(height) <= MOST_PIXELS {
        let mut pixels = [0; (4 * SIDE * SIDE) as usize];
        let mut surface = Surface::new(&mut pixels, SIDE, SIDE).expect("the buffer fits");
        keep(GlyphCache::new().draw(content, &options, &mut surface));
    }
}

//! Converts layout units to pixels.

mod merge;
mod page;

use aksara::paragraph::Rect;
use aksara::query::Color;
use aksara::{Direction, Font, Glyph, GlyphId};

pub(crate) use self::page::Page;
use crate::error::DrawError;
use crate::options::DrawOptions;
use crate::stamp::{PixelRect, Stamp, Target};

/// From a font's coordinates to a page's, for a glyph that stands upright.
const UPRIGHT: [f64; 4] = [1.0, 0.0, 0.0, -1.0];

/// A glyph, its colour, and its origin in pixels.
type Placed = (GlyphId, Option<Color>, [f64; 2]);

/// The scale and offset from page units to pixels.
#[derive(Clone, Copy)]
pub(crate) struct Pen<'a> {
    options: &'a DrawOptions,
    pixels_per_unit: f64,
    offset: [f64; 2],
}

impl<'a> Pen<'a> {
    pub fn new(options: &'a DrawOptions, offset: [f64; 2]) -> Result<Self, DrawError> {
        let is_valid = options.units_per_pixel.is_normal() && options.units_per_pixel > 0.0;
        let pixels_per_unit = f64::from(options.units_per_pixel).recip();
        is_valid.then_some(Self { options, pixels_per_unit, offset }).ok_or(DrawError::InvalidScale)
    }

    pub fn glyph(
        self,
        font: &Font,
        glyph: GlyphId,
        target: &mut impl Target,
    ) -> Result<(), DrawError> {
        self.run(font, UPRIGHT, false, [(glyph, None, self.offset)].into_iter(), target)
    }

    pub fn shaped(
        self,
        font: &Font,
        glyphs: &[Glyph],
        direction: Direction,
        target: &mut impl Target,
    ) -> Result<(), DrawError> {
        let pen = self.snapped([0; 2], !direction.is_horizontal());
        let [mut x, mut y] = [0; 2];
        let placed = glyphs.iter().map(|glyph| {
            let origin = [x + i64::from(glyph.x_offset()), y - i64::from(glyph.y_offset())];
            (x, y) = (x + i64::from(glyph.x_advance()), y - i64::from(glyph.y_advance()));
            (glyph.id(), None, pen.point(origin))
        });
        pen.run(font, UPRIGHT, direction == Direction::RightToLeft, placed, target)?;
        let line = font.line_metrics(direction);
        let (ascent, descent) = (i64::from(line.ascent), i64::from(line.descent));
        target.frame(match direction.is_horizontal() {
            true => pen.rect([0, -ascent], [x, descent]),
            false => pen.rect([-descent, 0], [ascent, y]),
        });
        Ok(())
    }

    /// An area of the page, with its edges on whole pixels if the options snap.
    pub fn whole_rect(&self, Rect { x, y, width, height }: Rect) -> PixelRect {
        let exact = self.rect([x, y], [x.saturating_add(width), y.saturating_add(height)]);
        if !self.options.snaps {
            return exact;
        }
        let edges = [exact.x, exact.y, exact.x + exact.width, exact.y + exact.height];
        let [left, top, right, bottom] = edges.map(|edge| (edge + 0.5).floor());
        PixelRect::new(left, top, right - left, bottom - top)
    }

    /// Moves the pen by less than a pixel, so that the baseline through `point` falls on a whole
    /// pixel.
    fn snapped(mut self, point: [i64; 2], is_vertical: bool) -> Self {
        if self.options.snaps {
            let across = usize::from(!is_vertical);
            let baseline = self.point(point)[across];
            self.offset[across] += (baseline + 0.5).floor() - baseline;
        }
        self
    }

    /// Sends the glyphs of one font, which are in visual order.
    #[inline]
    fn run(
        self,
        font: &Font,
        turn: [f64; 4],
        is_right_to_left: bool,
        glyphs: impl Iterator<Item = Placed>,
        target: &mut impl Target,
    ) -> Result<(), DrawError> {
        let template = Stamp {
            font,
            glyph: GlyphId::NOTDEF,
            merged: &[],
            color: self.options.foreground,
            palette: self.options.palette,
            // Adding zero makes a negative zero positive, so that equal matrices have equal bits.
            matrix: turn.map(|own| (own * self.pixels_per_unit) as f32 + 0.0),
            origin: [0.0; 2],
        };
        target.start_run(&template);
        let is_on_grid = self.options.snaps && font.is_hinted();
        let stamps = glyphs.map(|(glyph, color, [x, y])| Stamp {
            glyph,
            color: color.unwrap_or(template.color),
            origin: if is_on_grid { [(x + 0.5).floor(), (y + 0.5).floor()] } else { [x, y] },
            ..template
        });
        if let Some(rules) = font.merge_rules() {
            return merge::send(&rules, stamps.collect(), is_right_to_left, target);
        }
        for stamp in stamps {
            target.glyph(&stamp)?;
        }
        Ok(())
    }

    #[inline]
    fn point(&self, point: [i64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| point[axis] as f64 * self.pixels_per_unit + self.offset[axis])
    }

    fn rect(&self, corner: [i64; 2], opposite: [i64; 2]) -> PixelRect {
        let ([x, y], [other_x, other_y]) = (self.point(corner), self.point(opposite));
        let [x, y, width, height] =
            [x.min(other_x), y.min(other_y), (other_x - x).abs(), (other_y - y).abs()];
        PixelRect::new(x as f32, y as f32, width as f32, height as f32)
    }
}

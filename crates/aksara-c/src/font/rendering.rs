//! Draws and paints a font's glyphs, from its source or its ancestors, with its synthetic styles.

use aksara::query::Outline;

use super::Font;
use super::paint::{Colors, PaintFuncs, Painter};
use crate::boundary::{Bool, Opaque, Ref};
use crate::draw::{Canvas, DrawFuncs};
use crate::values::{Axis, Codepoint, Color};

impl Ref<'_, Font> {
    /// What brings the parent's lengths to this font's scale, in x and in y.
    fn ratios(self, parent: Self) -> [f32; 2] {
        [0, 1].map(|axis| match parent.settings.scale[axis] {
            0 => 0.0,
            parents => self.settings.scale[axis] as f32 / parents as f32,
        })
    }

    fn plain_draw(self, glyph: Codepoint, canvas: Canvas<'_>) -> bool {
        ask!(self.draw(glyph, canvas)).unwrap_or_else(|| {
            let Some(parent) = self.parent() else { return false };
            let [x_ratio, y_ratio] = self.ratios(parent);
            if [x_ratio, y_ratio] == [1.0; 2] {
                return parent.plain_draw(glyph, canvas);
            }
            let outline = canvas.record(|canvas| parent.plain_draw(glyph, canvas));
            let replay = |mut outline: Outline| {
                outline.map_points(|x, y| (x * x_ratio, y * y_ratio));
                canvas.replay(&outline);
            };
            outline.map(replay).is_some()
        })
    }

    /// The outline with the synthetic styles. Only the canvas's budget is used.
    pub(super) fn styled_outline(self, glyph: Codepoint, canvas: Canvas<'_>) -> Option<Outline> {
        let mut outline = canvas.record(|canvas| self.plain_draw(glyph, canvas))?;
        let lean = self.lean();
        if lean != 0.0 {
            let mut origin = [0; 2];
            self.plain_origin(Axis::Horizontal, glyph, &mut origin);
            let [left, bottom] = origin.map(|own| own as f32);
            outline.map_points(|x, y| (x - left + lean * (y - bottom) + left, y));
        }
        if self.bold_shift() != [0; 2] {
            // Half of the added weight goes on each side of a stroke. The shift keeps the glyph's
            // bottom edge in place, and its left one if the advance grows.
            let [x, y] = self.bold_shift().map(|shift| shift as f32 * 0.5);
            let [x_strength, y_strength] = [(x, 0), (y, 1)]
                .map(|(shift, axis)| if self.settings.scale[axis] < 0 { -shift } else { shift });
            outline.embolden((x_strength, y_strength), (self.growth[0] as f32 * 0.5, y));
        }
        Some(outline)
    }

    fn draw(self, glyph: Codepoint, canvas: Canvas<'_>) -> bool {
        if !self.settings.is_synthetic() {
            return self.plain_draw(glyph, canvas);
        }
        self.styled_outline(glyph, canvas).map(|outline| canvas.replay(&outline)).is_some()
    }

    fn plain_paint(self, glyph: Codepoint, painter: Painter<'_>, colors: Colors) -> bool {
        ask!(self.paint(glyph, painter, colors)).unwrap_or_else(|| {
            self.parent().is_some_and(|parent| {
                let [x, y] = self.ratios(parent);
                // Unlike an outline, it has the slant of each ancestor, as in HarfBuzz.
                painter.transformed([x, 0.0, 0.0, y, 0.0, 0.0], || {
                    parent.paint(glyph, painter, colors)
                })
            })
        })
    }

    pub(super) fn paint(self, glyph: Codepoint, painter: Painter<'_>, colors: Colors) -> bool {
        let paint = || self.plain_paint(glyph, painter, colors);
        match self.lean() {
            0.0 => paint(),
            lean => painter.transformed([1.0, 0.0, lean, 1.0, 0.0, 0.0], paint),
        }
    }
}

export!(
    /// Draws a glyph's outline, and returns whether the font has one for it.
    fn aks_font_draw_glyph_or_fail(
        font: Ref<Font>,
        glyph: Codepoint,
        funcs: Ref<DrawFuncs>,
        data: Opaque,
    ) -> Bool {
        font.draw(glyph, Canvas::new(funcs, data)).into()
    }

    /// Draws a glyph's outline, if the font has one for it.
    fn aks_font_draw_glyph(font: Ref<Font>, glyph: Codepoint, funcs: Ref<DrawFuncs>, data: Opaque) {
        font.draw(glyph, Canvas::new(funcs, data));
    }

    /// An older name for `aks_font_draw_glyph`.
    fn aks_font_get_glyph_shape(
        font: Ref<Font>,
        glyph: Codepoint,
        funcs: Ref<DrawFuncs>,
        data: Opaque,
    ) {
        font.draw(glyph, Canvas::new(funcs, data));
    }

    /// Paints a colour glyph, and returns whether it is one.
    fn aks_font_paint_glyph_or_fail(
        font: Ref<Font>,
        glyph: Codepoint,
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        palette: u32,
        foreground: Color,
    ) -> Bool {
        font.paint(glyph, Painter::new(funcs, data), Colors { palette, foreground }).into()
    }

    /// Paints a colour glyph, or else fills the glyph's outline with the foreground colour.
    fn aks_font_paint_glyph(
        font: Ref<Font>,
        glyph: Codepoint,
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        palette: u32,
        foreground: Color,
    ) {
        let painter = Painter::new(funcs, data);
        if !font.paint(glyph, painter, Colors { palette, foreground }) {
            painter.fill(glyph, font, true.into(), foreground);
        }
    }
);

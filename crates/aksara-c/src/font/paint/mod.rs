//! Painting colour glyphs through a caller's callbacks.

mod calls;
mod glyphs;
mod gradients;
mod measure;
mod sweep;

#[cfg(feature = "freetype")]
pub use self::glyphs::paint_outlines;
pub use self::glyphs::{Colors, paint_from_tables, png};
use self::gradients::ColorLine;
use super::Font;
use super::source::GlyphExtents;
use crate::blob::Blob;
use crate::boundary::{Bool, Opaque, Out, Ref, Target};
use crate::draw::{Budget, Budgeted, DrawFuncs};
use crate::values::{Codepoint, Color, Tag};

enumeration! {
    /// How a group is combined with what lies under it, as in `COLR`.
    PaintCompositeMode, "PAINT_COMPOSITE_MODE" {
        CLEAR = 0, SRC = 1, DEST = 2, SRC_OVER = 3, DEST_OVER = 4, SRC_IN = 5, DEST_IN = 6, SRC_OUT = 7,
        DEST_OUT = 8, SRC_ATOP = 9, DEST_ATOP = 10, XOR = 11, PLUS = 12, SCREEN = 13, OVERLAY = 14,
        DARKEN = 15, LIGHTEN = 16, COLOR_DODGE = 17, COLOR_BURN = 18, HARD_LIGHT = 19, SOFT_LIGHT = 20,
        DIFFERENCE = 21, EXCLUSION = 22, MULTIPLY = 23, HSL_HUE = 24, HSL_SATURATION = 25,
        HSL_COLOR = 26, HSL_LUMINOSITY = 27,
    }
}

/// Where a colour glyph goes.
pub type Painter<'a> = Target<'a, PaintFuncs>;

operations! {
    PaintFuncs;
    /// Applies a matrix to all that follows, until it is popped.
    fn push_transform(xx: f32, yx: f32, xy: f32, yy: f32, dx: f32, dy: f32),
        PaintPushTransformFunc, aks_paint_funcs_set_push_transform_func;
    /// Ends the latest transform.
    fn pop_transform(), PaintPopTransformFunc, aks_paint_funcs_set_pop_transform_func;
    /// Paints a colour glyph that another refers to, or returns false to be given its parts.
    fn color_glyph(glyph: Codepoint, font: Ref<Font>) -> Bool,
        PaintColorGlyphFunc, aks_paint_funcs_set_color_glyph_func;
    /// Fills a glyph's outline with a colour. By default that is a clip, a colour and a pop.
    fn fill_glyph(glyph: Codepoint, font: Ref<Font>, is_foreground: Bool, color: Color),
        PaintFillGlyphFunc, aks_paint_funcs_set_fill_glyph_func;
    /// Clips all that follows to a glyph's outline, until it is popped.
    fn push_clip_glyph(glyph: Codepoint, font: Ref<Font>),
        PaintPushClipGlyphFunc, aks_paint_funcs_set_push_clip_glyph_func;
    /// Clips all that follows to a rectangle, until it is popped.
    fn push_clip_rectangle(x_min: f32, y_min: f32, x_max: f32, y_max: f32),
        PaintPushClipRectangleFunc, aks_paint_funcs_set_push_clip_rectangle_func;
    /// Gives the functions and data with which to draw a clip's path, or null.
    fn push_clip_path_start(draw_data: Out<Opaque>) -> Ref<'static, DrawFuncs>,
        PaintPushClipPathStartFunc, aks_paint_funcs_set_push_clip_path_start_func;
    /// Clips all that follows to the path that has been drawn, until it is popped.
    fn push_clip_path_end(), PaintPushClipPathEndFunc, aks_paint_funcs_set_push_clip_path_end_func;
    /// Ends the latest clip.
    fn pop_clip(), PaintPopClipFunc, aks_paint_funcs_set_pop_clip_func;
    /// Fills the clip with a colour.
    fn color(is_foreground: Bool, color: Color), PaintColorFunc, aks_paint_funcs_set_color_func;
    /// Paints a picture, and returns whether it could. `extents` may be null.
    fn image(image: Ref<Blob>, width: u32, height: u32, format: Tag, slant: f32, extents: Out<GlyphExtents>) -> Bool,
        PaintImageFunc, aks_paint_funcs_set_image_func;
    /// Fills the clip with a gradient from point 0 to point 1, in bands that point 2 turns.
    fn linear_gradient(line: Out<ColorLine>, x0: f32, y0: f32, x1: f32, y1: f32, x2: f32, y2: f32),
        PaintLinearGradientFunc, aks_paint_funcs_set_linear_gradient_func;
    /// Fills the clip with a gradient from one circle to another.
    fn radial_gradient(line: Out<ColorLine>, x0: f32, y0: f32, r0: f32, x1: f32, y1: f32, r1: f32),
        PaintRadialGradientFunc, aks_paint_funcs_set_radial_gradient_func;
    /// Fills the clip with a gradient around a point. The angles are in radians, anticlockwise.
    fn sweep_gradient(line: Out<ColorLine>, x: f32, y: f32, start_angle: f32, end_angle: f32),
        PaintSweepGradientFunc, aks_paint_funcs_set_sweep_gradient_func;
    /// Sends all that follows to a new surface, until it is popped.
    fn push_group(), PaintPushGroupFunc, aks_paint_funcs_set_push_group_func;
    /// Pushes a group, and is told how it will be popped. By default it is a plain push.
    fn push_group_for(mode: PaintCompositeMode), PaintPushGroupForFunc, aks_paint_funcs_set_push_group_for_func;
    /// Combines the latest group with what lies under it.
    fn pop_group(mode: PaintCompositeMode), PaintPopGroupFunc, aks_paint_funcs_set_pop_group_func;
    /// Gives a colour in place of a palette's entry, or returns false.
    fn custom_palette_color(index: u32, color: Out<Color>) -> Bool,
        PaintCustomPaletteColorFunc, aks_paint_funcs_set_custom_palette_color_func;
    /// Sets and refills the budget for work, and returns whether there is one.
    fn set_budget(budget: i64) -> Bool, PaintSetBudgetFunc, aks_paint_funcs_set_set_budget_func;
    /// Gives the budget as it was set.
    fn budget() -> i64, PaintGetBudgetFunc, aks_paint_funcs_set_get_budget_func;
    /// Gives the address of what is left of the budget, or null.
    fn budget_left() -> Out<'static, i64>, PaintGetBudgetRemainingFunc, aks_paint_funcs_set_get_budget_remaining_func;
}

object! {
    /// The functions that receive a colour glyph.
    PaintFuncs: aks_paint_funcs_get_empty, aks_paint_funcs_reference, aks_paint_funcs_destroy,
    aks_paint_funcs_set_user_data, aks_paint_funcs_get_user_data;
    aks_paint_funcs_make_immutable, aks_paint_funcs_is_immutable
}

impl Budgeted for Painter<'_> {
    fn callbacks(self) -> (impl Fn(i64) -> Option<Bool>, impl Fn() -> Option<i64>) {
        (move |budget| self.set_budget(budget), move || self.budget())
    }

    fn live(self) -> Budget {
        Budget(self.budget_left().unwrap_or(Out::NULL))
    }
}

/// The operations that have defaults, or that are made of others.
impl Painter<'_> {
    pub fn fill(self, glyph: Codepoint, font: Ref<'_, Font>, is_foreground: Bool, color: Color) {
        if self.fill_glyph(glyph, font, is_foreground, color).is_none() {
            self.push_clip_glyph(glyph, font);
            self.color(is_foreground, color);
            self.pop_clip();
        }
    }

    fn start_group(self, mode: PaintCompositeMode) {
        self.push_group_for(mode).or_else(|| self.push_group());
    }

    fn push_matrix(self, [xx, yx, xy, yy, dx, dy]: [f32; 6]) {
        self.push_transform(xx, yx, xy, yy, dx, dy);
    }

    pub fn transformed<T>(self, matrix: [f32; 6], paint: impl FnOnce() -> T) -> T {
        self.push_matrix(matrix);
        let result = paint();
        self.pop_transform();
        result
    }
}

/// The matrix from font units to the font's scale.
fn from_units(font: &Font) -> [f32; 6] {
    let [x, y] = font.settings.scale.map(|scale| scale as f32 / font.face.units_per_em() as f32);
    [x, 0.0, 0.0, y, 0.0, 0.0]
}

/// The matrix from the font's scale to font units.
fn to_units(font: &Font) -> [f32; 6] {
    let em = font.face.units_per_em() as f32;
    let [x, y] = font.settings.scale.map(|scale| if scale == 0 { 1.0 } else { em / scale as f32 });
    [x, 0.0, 0.0, y, 0.0, 0.0]
}

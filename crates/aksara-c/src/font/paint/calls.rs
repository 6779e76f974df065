//! The functions that call the paint operations.

use super::{ColorLine, PaintCompositeMode, PaintFuncs, Painter, from_units, to_units};
use crate::blob::Blob;
use crate::boundary::{Bool, Const, Opaque, Out, Owned, Ref};
use crate::draw::{Budgeted, DrawFuncs};
use crate::font::Font;
use crate::font::source::GlyphExtents;
use crate::values::{Codepoint, Color, Tag};

export!(
    /// Creates painting functions, which do nothing until they are set.
    fn aks_paint_funcs_create() -> Owned<PaintFuncs> {
        Owned::new(PaintFuncs::default())
    }

    /// The functions and data with which to draw a clip's path, or null. The caller does not own it.
    fn aks_paint_push_clip_path_start(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        draw_data: Out<Opaque>,
    ) -> Ref<'static, DrawFuncs> {
        draw_data.set(Opaque::default());
        Painter::new(funcs, data).push_clip_path_start(draw_data).unwrap_or_default()
    }

    /// Pushes a transform.
    fn aks_paint_push_transform(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        xx: f32,
        yx: f32,
        xy: f32,
        yy: f32,
        dx: f32,
        dy: f32,
    ) {
        Painter::new(funcs, data).push_transform(xx, yx, xy, yy, dx, dy);
    }

    /// Pushes the transform from font units to the font's scale.
    fn aks_paint_push_font_transform(funcs: Ref<PaintFuncs>, data: Opaque, font: Const<Font>) {
        Painter::new(funcs, data).push_matrix(from_units(&font));
    }

    /// Pushes the transform from the font's scale to font units.
    fn aks_paint_push_inverse_font_transform(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        font: Const<Font>,
    ) {
        Painter::new(funcs, data).push_matrix(to_units(&font));
    }

    /// Pops a transform.
    fn aks_paint_pop_transform(funcs: Ref<PaintFuncs>, data: Opaque) {
        Painter::new(funcs, data).pop_transform();
    }

    /// Asks the functions to paint a colour glyph themselves, and returns whether they did.
    fn aks_paint_color_glyph(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        glyph: Codepoint,
        font: Ref<Font>,
    ) -> Bool {
        Painter::new(funcs, data).color_glyph(glyph, font).unwrap_or_default()
    }

    /// Fills a glyph's outline with a colour.
    fn aks_paint_fill_glyph(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        glyph: Codepoint,
        font: Ref<Font>,
        is_foreground: Bool,
        color: Color,
    ) {
        Painter::new(funcs, data).fill(glyph, font, is_foreground, color);
    }

    /// Pushes a clip to a glyph's outline.
    fn aks_paint_push_clip_glyph(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        glyph: Codepoint,
        font: Ref<Font>,
    ) {
        Painter::new(funcs, data).push_clip_glyph(glyph, font);
    }

    /// Pushes a clip to a rectangle.
    fn aks_paint_push_clip_rectangle(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        x_min: f32,
        y_min: f32,
        x_max: f32,
        y_max: f32,
    ) {
        Painter::new(funcs, data).push_clip_rectangle(x_min, y_min, x_max, y_max);
    }

    /// Pushes a clip to the path that has been drawn.
    fn aks_paint_push_clip_path_end(funcs: Ref<PaintFuncs>, data: Opaque) {
        Painter::new(funcs, data).push_clip_path_end();
    }

    /// Pops a clip.
    fn aks_paint_pop_clip(funcs: Ref<PaintFuncs>, data: Opaque) {
        Painter::new(funcs, data).pop_clip();
    }

    /// Fills the clip with a colour.
    fn aks_paint_color(funcs: Ref<PaintFuncs>, data: Opaque, is_foreground: Bool, color: Color) {
        Painter::new(funcs, data).color(is_foreground, color);
    }

    /// Paints an image.
    fn aks_paint_image(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        image: Ref<Blob>,
        width: u32,
        height: u32,
        format: Tag,
        slant: f32,
        extents: Out<GlyphExtents>,
    ) {
        Painter::new(funcs, data).image(image, width, height, format, slant, extents);
    }

    /// Fills the clip with a linear gradient.
    fn aks_paint_linear_gradient(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        line: Out<ColorLine>,
        x0: f32,
        y0: f32,
        x1: f32,
        y1: f32,
        x2: f32,
        y2: f32,
    ) {
        Painter::new(funcs, data).linear_gradient(line, x0, y0, x1, y1, x2, y2);
    }

    /// Fills the clip with a radial gradient.
    fn aks_paint_radial_gradient(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        line: Out<ColorLine>,
        x0: f32,
        y0: f32,
        r0: f32,
        x1: f32,
        y1: f32,
        r1: f32,
    ) {
        Painter::new(funcs, data).radial_gradient(line, x0, y0, r0, x1, y1, r1);
    }

    /// Fills the clip with a sweep gradient.
    fn aks_paint_sweep_gradient(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        line: Out<ColorLine>,
        x: f32,
        y: f32,
        start_angle: f32,
        end_angle: f32,
    ) {
        Painter::new(funcs, data).sweep_gradient(line, x, y, start_angle, end_angle);
    }

    /// Pushes a group.
    fn aks_paint_push_group(funcs: Ref<PaintFuncs>, data: Opaque) {
        Painter::new(funcs, data).push_group();
    }

    /// Pushes a group, and declares the mode with which it will be popped.
    fn aks_paint_push_group_for(funcs: Ref<PaintFuncs>, data: Opaque, mode: PaintCompositeMode) {
        Painter::new(funcs, data).start_group(mode);
    }

    /// Pops a group.
    fn aks_paint_pop_group(funcs: Ref<PaintFuncs>, data: Opaque, mode: PaintCompositeMode) {
        Painter::new(funcs, data).pop_group(mode);
    }

    /// Gets the functions' override for a palette entry, and returns whether they have one.
    fn aks_paint_custom_palette_color(
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        index: u32,
        color: Out<Color>,
    ) -> Bool {
        Painter::new(funcs, data).custom_palette_color(index, color).unwrap_or_default()
    }

    /// Sets and refills the work budget, and returns whether the functions have one.
    fn aks_paint_set_budget(funcs: Ref<PaintFuncs>, data: Opaque, budget: i64) -> Bool {
        Painter::new(funcs, data).set_policy(budget)
    }

    /// The budget as it was set, or `AKS_BUDGET_DEFAULT`.
    fn aks_paint_get_budget(funcs: Ref<PaintFuncs>, data: Opaque) -> i64 {
        Painter::new(funcs, data).policy()
    }

    /// The remaining work budget. It is negative once the budget has run out.
    fn aks_paint_get_budget_remaining(funcs: Ref<PaintFuncs>, data: Opaque) -> i64 {
        Painter::new(funcs, data).remaining()
    }
);

//! A caller's functions for glyphs and metrics.

mod calls;
mod older;

use std::ffi::c_char;

use super::Font;
use super::paint::PaintFuncs;
use super::source::{FontExtents, GlyphExtents, Questions};
use crate::boundary::{Array, Bool, Callback, CallbackTable, Chars, Opaque, Out, Owned, Ref};
use crate::draw::DrawFuncs;
use crate::values::{Codepoint, Color, Position};

callbacks!(
    /// Gives the extents of a line.
    fn FontGetFontExtentsFunc(
        font: Ref<Font>,
        font_data: Opaque,
        extents: Out<FontExtents>,
        user_data: Opaque,
    ) -> Bool;
    /// Gives a character's glyph. One that it sets is drawn even if it returns false.
    fn FontGetNominalGlyphFunc(
        font: Ref<Font>,
        font_data: Opaque,
        unicode: Codepoint,
        glyph: Out<Codepoint>,
        user_data: Opaque,
    ) -> Bool;
    /// Gives the glyphs of characters up to the first that is missing, and returns how many.
    fn FontGetNominalGlyphsFunc(
        font: Ref<Font>,
        font_data: Opaque,
        count: u32,
        first_unicode: Array<Codepoint>,
        unicode_stride: u32,
        first_glyph: Out<Codepoint>,
        glyph_stride: u32,
        user_data: Opaque,
    ) -> u32;
    /// Gives the glyph for a character and a variation selector.
    fn FontGetVariationGlyphFunc(
        font: Ref<Font>,
        font_data: Opaque,
        unicode: Codepoint,
        selector: Codepoint,
        glyph: Out<Codepoint>,
        user_data: Opaque,
    ) -> Bool;
    /// Gives a glyph's advance.
    fn FontGetGlyphAdvanceFunc(
        font: Ref<Font>,
        font_data: Opaque,
        glyph: Codepoint,
        user_data: Opaque,
    ) -> Position;
    /// Gives the advances of several glyphs.
    fn FontGetGlyphAdvancesFunc(
        font: Ref<Font>,
        font_data: Opaque,
        count: u32,
        first_glyph: Array<Codepoint>,
        glyph_stride: u32,
        first_advance: Out<Position>,
        advance_stride: u32,
        user_data: Opaque,
    );
    /// Gives the point of a glyph that is put at the pen.
    fn FontGetGlyphOriginFunc(
        font: Ref<Font>,
        font_data: Opaque,
        glyph: Codepoint,
        x: Out<Position>,
        y: Out<Position>,
        user_data: Opaque,
    ) -> Bool;
    /// Gives the origins of several glyphs.
    fn FontGetGlyphOriginsFunc(
        font: Ref<Font>,
        font_data: Opaque,
        count: u32,
        first_glyph: Array<Codepoint>,
        glyph_stride: u32,
        first_x: Out<Position>,
        x_stride: u32,
        first_y: Out<Position>,
        y_stride: u32,
        user_data: Opaque,
    ) -> Bool;
    /// Gives the kerning of two glyphs, for a font that has no table of it.
    fn FontGetGlyphKerningFunc(
        font: Ref<Font>,
        font_data: Opaque,
        first: Codepoint,
        second: Codepoint,
        user_data: Opaque,
    ) -> Position;
    /// Gives the box around a glyph's ink.
    fn FontGetGlyphExtentsFunc(
        font: Ref<Font>,
        font_data: Opaque,
        glyph: Codepoint,
        extents: Out<GlyphExtents>,
        user_data: Opaque,
    ) -> Bool;
    /// Gives a numbered point of a glyph's outline.
    fn FontGetGlyphContourPointFunc(
        font: Ref<Font>,
        font_data: Opaque,
        glyph: Codepoint,
        index: u32,
        x: Out<Position>,
        y: Out<Position>,
        user_data: Opaque,
    ) -> Bool;
    /// Draws a glyph's outline, and returns whether it has one.
    fn FontDrawGlyphOrFailFunc(
        font: Ref<Font>,
        font_data: Opaque,
        glyph: Codepoint,
        funcs: Ref<DrawFuncs>,
        data: Opaque,
        user_data: Opaque,
    ) -> Bool;
    /// Paints a colour glyph, and returns whether it is one.
    fn FontPaintGlyphOrFailFunc(
        font: Ref<Font>,
        font_data: Opaque,
        glyph: Codepoint,
        funcs: Ref<PaintFuncs>,
        data: Opaque,
        palette: u32,
        foreground: Color,
        user_data: Opaque,
    ) -> Bool;
    /// Writes a glyph's name.
    fn FontGetGlyphNameFunc(
        font: Ref<Font>,
        font_data: Opaque,
        glyph: Codepoint,
        name: Out<c_char>,
        size: u32,
        user_data: Opaque,
    ) -> Bool;
    /// Gives the glyph that has a name.
    fn FontGetGlyphFromNameFunc(
        font: Ref<Font>,
        font_data: Opaque,
        name: Chars,
        length: i32,
        glyph: Out<Codepoint>,
        user_data: Opaque,
    ) -> Bool;
);

/// Pairs are for horizontal text and for vertical. Where there is a function for one item and
/// another for many, either serves for both.
#[derive(Default)]
pub struct FontFuncs {
    line: [Callback<FontGetFontExtentsFunc>; 2],
    glyph: Callback<FontGetNominalGlyphFunc>,
    glyphs: Callback<FontGetNominalGlyphsFunc>,
    variant_glyph: Callback<FontGetVariationGlyphFunc>,
    advance: [Callback<FontGetGlyphAdvanceFunc>; 2],
    advances: [Callback<FontGetGlyphAdvancesFunc>; 2],
    origin: [Callback<FontGetGlyphOriginFunc>; 2],
    origins: [Callback<FontGetGlyphOriginsFunc>; 2],
    kerning: [Callback<FontGetGlyphKerningFunc>; 2],
    extents: Callback<FontGetGlyphExtentsFunc>,
    contour_point: Callback<FontGetGlyphContourPointFunc>,
    name: Callback<FontGetGlyphNameFunc>,
    glyph_named: Callback<FontGetGlyphFromNameFunc>,
    draw: Callback<FontDrawGlyphOrFailFunc>,
    paint: Callback<FontPaintGlyphOrFailFunc>,
    /// Those that the callbacks answer.
    questions: Questions,
}

object! {
    /// The functions that give a font's glyphs and metrics.
    FontFuncs: aks_font_funcs_get_empty, aks_font_funcs_reference, aks_font_funcs_destroy,
    aks_font_funcs_set_user_data, aks_font_funcs_get_user_data;
    aks_font_funcs_make_immutable, aks_font_funcs_is_immutable
}

impl CallbackTable for FontFuncs {
    fn refresh(&mut self) {
        let Self { advance, advances, origin, origins, .. } = &*self;
        let answers = [
            (Questions::GLYPHS, self.glyph.is_set() || self.glyphs.is_set()),
            (Questions::VARIANTS, self.variant_glyph.is_set()),
            (Questions::H_ADVANCES, advance[0].is_set() || advances[0].is_set()),
            (Questions::V_ADVANCES, advance[1].is_set() || advances[1].is_set()),
            (Questions::H_ORIGINS, origin[0].is_set() || origins[0].is_set()),
            (Questions::V_ORIGINS, origin[1].is_set() || origins[1].is_set()),
            // Glyphs that have no extents are measured.
            (
                Questions::EXTENTS,
                self.extents.is_set() || self.draw.is_set() || self.paint.is_set(),
            ),
            (Questions::CONTOUR_POINTS, self.contour_point.is_set()),
            (Questions::KERNING, self.kerning[0].is_set()),
        ];
        self.questions = answers
            .into_iter()
            .filter(|&(_, is_set)| is_set)
            .map(|(question, _)| question)
            .collect();
    }
}

setters! {
    FontFuncs, " Sets a callback. Null leaves the question to the font's parent.";
    aks_font_funcs_set_font_h_extents_func(line[0]: FontGetFontExtentsFunc);
    aks_font_funcs_set_font_v_extents_func(line[1]: FontGetFontExtentsFunc);
    aks_font_funcs_set_nominal_glyph_func(glyph: FontGetNominalGlyphFunc);
    aks_font_funcs_set_nominal_glyphs_func(glyphs: FontGetNominalGlyphsFunc);
    aks_font_funcs_set_variation_glyph_func(variant_glyph: FontGetVariationGlyphFunc);
    aks_font_funcs_set_glyph_h_advance_func(advance[0]: FontGetGlyphAdvanceFunc);
    aks_font_funcs_set_glyph_v_advance_func(advance[1]: FontGetGlyphAdvanceFunc);
    aks_font_funcs_set_glyph_h_advances_func(advances[0]: FontGetGlyphAdvancesFunc);
    aks_font_funcs_set_glyph_v_advances_func(advances[1]: FontGetGlyphAdvancesFunc);
    aks_font_funcs_set_glyph_h_origin_func(origin[0]: FontGetGlyphOriginFunc);
    aks_font_funcs_set_glyph_v_origin_func(origin[1]: FontGetGlyphOriginFunc);
    aks_font_funcs_set_glyph_h_origins_func(origins[0]: FontGetGlyphOriginsFunc);
    aks_font_funcs_set_glyph_v_origins_func(origins[1]: FontGetGlyphOriginsFunc);
    aks_font_funcs_set_glyph_h_kerning_func(kerning[0]: FontGetGlyphKerningFunc);
    aks_font_funcs_set_glyph_v_kerning_func(kerning[1]: FontGetGlyphKerningFunc);
    aks_font_funcs_set_glyph_extents_func(extents: FontGetGlyphExtentsFunc);
    aks_font_funcs_set_glyph_contour_point_func(contour_point: FontGetGlyphContourPointFunc);
    aks_font_funcs_set_draw_glyph_or_fail_func(draw: FontDrawGlyphOrFailFunc);
    aks_font_funcs_set_paint_glyph_or_fail_func(paint: FontPaintGlyphOrFailFunc);
    aks_font_funcs_set_glyph_name_func(name: FontGetGlyphNameFunc);
    aks_font_funcs_set_glyph_from_name_func(glyph_named: FontGetGlyphFromNameFunc);
}

export!(
    /// Creates font functions, which defer to the font's parent until they are set.
    fn aks_font_funcs_create() -> Owned<FontFuncs> {
        Owned::new(FontFuncs::default())
    }
);

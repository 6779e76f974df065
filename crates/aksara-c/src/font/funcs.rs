//! A caller's functions for glyphs and metrics.

use std::ffi::c_char;
use std::{mem, slice};

use super::Font;
use super::source::{FontExtents, GlyphExtents, Point, Questions, Source, locate_each, map_each};
use crate::boundary::{Array, Bool, Callback, Chars, DestroyFunc, Mut, Opaque, Out, Owned, Ref};
use crate::values::{Axis, Codepoint, Position};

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
    /// Those that the callbacks answer.
    questions: Questions,
}

object! {
    /// The functions that give a font's glyphs and metrics.
    FontFuncs: aks_font_funcs_get_empty, aks_font_funcs_reference, aks_font_funcs_destroy,
    aks_font_funcs_set_user_data, aks_font_funcs_get_user_data;
    aks_font_funcs_make_immutable, aks_font_funcs_is_immutable
}

impl FontFuncs {
    fn find_questions(&self) -> Questions {
        let Self { advance, advances, origin, origins, .. } = self;
        let answers = [
            (Questions::GLYPHS, self.glyph.is_set() || self.glyphs.is_set()),
            (Questions::VARIANTS, self.variant_glyph.is_set()),
            (Questions::H_ADVANCES, advance[0].is_set() || advances[0].is_set()),
            (Questions::V_ADVANCES, advance[1].is_set() || advances[1].is_set()),
            (Questions::H_ORIGINS, origin[0].is_set() || origins[0].is_set()),
            (Questions::V_ORIGINS, origin[1].is_set() || origins[1].is_set()),
            (Questions::EXTENTS, self.extents.is_set()),
            (Questions::CONTOUR_POINTS, self.contour_point.is_set()),
            (Questions::KERNING, self.kerning[0].is_set()),
        ];
        answers.into_iter().filter(|&(_, is_set)| is_set).map(|(question, _)| question).collect()
    }
}

/// The stride of an array of code points or of positions.
const STRIDE: u32 = 4;

/// A callback may give its font other functions or data, and so destroy these. Each loop therefore
/// asks the font anew once its serial has changed.
impl Source for Owned<FontFuncs> {
    #[inline]
    fn questions(&self) -> Questions {
        self.questions
    }

    fn line(&self, font: Ref<'_, Font>, axis: Axis, extents: &mut FontExtents) -> Option<bool> {
        let (func, data) = self.line[axis as usize].get()?;
        Some(func(font, font.data.pointer, extents.into(), data).is_true())
    }

    fn glyph(
        &self,
        font: Ref<'_, Font>,
        character: Codepoint,
        glyph: &mut Codepoint,
    ) -> Option<bool> {
        Some(match self.glyph.get() {
            Some((func, data)) => {
                func(font, font.data.pointer, character, glyph.into(), data).is_true()
            }
            None => self.glyphs(font, &[character], slice::from_mut(glyph))? != 0,
        })
    }

    fn glyphs(
        &self,
        font: Ref<'_, Font>,
        characters: &[Codepoint],
        glyphs: &mut [Codepoint],
    ) -> Option<usize> {
        let (own, count) = (font.data.pointer, characters.len().min(glyphs.len()));
        if let Some((func, data)) = self.glyphs.get() {
            let done = func(
                font,
                own,
                count as u32,
                characters.into(),
                STRIDE,
                glyphs.into(),
                STRIDE,
                data,
            );
            return Some(count.min(done as usize));
        }
        let ((func, data), serial) = (self.glyph.get()?, font.serial);
        map_each(characters, glyphs, |character, glyph| {
            Some(match font.serial == serial {
                true => func(font, own, character, glyph.into(), data).is_true(),
                false => font.glyph(character, glyph),
            })
        })
    }

    fn variant_glyph(
        &self,
        font: Ref<'_, Font>,
        sequence: [Codepoint; 2],
        glyph: &mut Codepoint,
    ) -> Option<bool> {
        let (func, data) = self.variant_glyph.get()?;
        Some(func(font, font.data.pointer, sequence[0], sequence[1], glyph.into(), data).is_true())
    }

    fn advance(&self, font: Ref<'_, Font>, axis: Axis, glyph: Codepoint) -> Option<Position> {
        if let Some((func, data)) = self.advance[axis as usize].get() {
            return Some(func(font, font.data.pointer, glyph, data));
        }
        let mut advance = [0];
        self.advances(font, axis, &[glyph], &mut advance).map(|()| advance[0])
    }

    fn advances(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        glyphs: &[Codepoint],
        advances: &mut [Position],
    ) -> Option<()> {
        let (own, count) = (font.data.pointer, glyphs.len().min(advances.len()) as u32);
        if let Some((func, data)) = self.advances[axis as usize].get() {
            func(font, own, count, glyphs.into(), STRIDE, advances.into(), STRIDE, data);
        } else {
            let ((func, data), serial) = (self.advance[axis as usize].get()?, font.serial);
            for (&glyph, advance) in glyphs.iter().zip(advances) {
                *advance = match font.serial == serial {
                    true => func(font, own, glyph, data),
                    false => font.plain_advance(axis, glyph),
                };
            }
        }
        Some(())
    }

    fn origin(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        glyph: Codepoint,
        origin: &mut Point,
    ) -> Option<bool> {
        match (self.origin[axis as usize].get(), origin) {
            (Some((func, data)), [x, y]) => {
                Some(func(font, font.data.pointer, glyph, x.into(), y.into(), data).is_true())
            }
            (None, origin) => self.origins(font, axis, &[glyph], slice::from_mut(origin)),
        }
    }

    fn origins(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        glyphs: &[Codepoint],
        origins: &mut [Point],
    ) -> Option<bool> {
        let (own, count) = (font.data.pointer, glyphs.len().min(origins.len()) as u32);
        if let Some((func, data)) = self.origins[axis as usize].get() {
            let ([xs, ys], stride) = (Out::columns(origins), size_of::<Point>() as u32);
            return Some(
                func(font, own, count, glyphs.into(), STRIDE, xs, stride, ys, stride, data)
                    .is_true(),
            );
        }
        let ((func, data), serial) = (self.origin[axis as usize].get()?, font.serial);
        locate_each(glyphs, origins, |glyph, origin| {
            if font.serial != serial {
                return Some(font.plain_origin(axis, glyph, origin));
            }
            let [x, y] = origin;
            Some(func(font, own, glyph, x.into(), y.into(), data).is_true())
        })
    }

    fn kerning(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        [first, second]: [Codepoint; 2],
    ) -> Option<Position> {
        let (func, data) = self.kerning[axis as usize].get()?;
        Some(func(font, font.data.pointer, first, second, data))
    }

    fn extents(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        extents: &mut GlyphExtents,
    ) -> Option<bool> {
        let (func, data) = self.extents.get()?;
        Some(func(font, font.data.pointer, glyph, extents.into(), data).is_true())
    }

    fn contour_point(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        index: u32,
        [x, y]: &mut Point,
    ) -> Option<bool> {
        let (func, data) = self.contour_point.get()?;
        Some(func(font, font.data.pointer, glyph, index, x.into(), y.into(), data).is_true())
    }

    fn name(&self, font: Ref<'_, Font>, glyph: Codepoint, name: &mut [u8]) -> Option<bool> {
        let ((func, data), size) = (self.name.get()?, name.len() as u32);
        Some(func(font, font.data.pointer, glyph, Out::text(name), size, data).is_true())
    }

    fn glyph_named(&self, font: Ref<'_, Font>, name: &[u8], glyph: &mut Codepoint) -> Option<bool> {
        // Some callbacks look for the NUL, whatever the length.
        let ((func, data), text) = (self.glyph_named.get()?, [name, &[0]].concat());
        Some(
            func(
                font,
                font.data.pointer,
                Chars::unterminated(&text),
                name.len() as i32,
                glyph.into(),
                data,
            )
            .is_true(),
        )
    }
}

macro_rules! setters {
    ($($name:ident($field:ident $([$index:literal])?: $func:ty);)*) => {
        export!($(
            /// Sets a callback. Null leaves the question to the font's parent.
            fn $name(mut funcs: Mut<FontFuncs>, func: $func, user_data: Opaque, destroy: DestroyFunc) {
                let callback = Callback::new(func, user_data, destroy);
                funcs.change(|funcs| {
                    let old = mem::replace(&mut funcs.$field $([$index])?, callback);
                    funcs.questions = funcs.find_questions();
                    old
                });
            }
        )*);
    };
}

setters! {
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
    aks_font_funcs_set_glyph_name_func(name: FontGetGlyphNameFunc);
    aks_font_funcs_set_glyph_from_name_func(glyph_named: FontGetGlyphFromNameFunc);
}

export!(
    /// Functions that leave every question to the font's parent until they are set.
    fn aks_font_funcs_create() -> Owned<FontFuncs> {
        Owned::new(FontFuncs::default())
    }
);

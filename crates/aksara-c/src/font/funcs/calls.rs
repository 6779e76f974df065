//! Answers queries on a font by calling the caller's functions.

use std::slice;

use super::FontFuncs;
use crate::boundary::{Chars, Out, Owned, Ref};
use crate::draw::Canvas;
use crate::font::Font;
use crate::font::paint::{Colors, Painter};
use crate::font::source::{
    FontExtents, GlyphExtents, Point, Questions, Source, locate_each, map_each,
};
use crate::values::{Axis, Codepoint, Position};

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

    fn draw(&self, font: Ref<'_, Font>, glyph: Codepoint, canvas: Canvas<'_>) -> Option<bool> {
        let (func, data) = self.draw.get()?;
        Some(func(font, font.data.pointer, glyph, canvas.funcs, canvas.data, data).is_true())
    }

    fn paint(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        painter: Painter<'_>,
        colors: Colors,
    ) -> Option<bool> {
        let ((func, data), Colors { palette, foreground }) = (self.paint.get()?, colors);
        Some(
            func(
                font,
                font.data.pointer,
                glyph,
                painter.funcs,
                painter.data,
                palette,
                foreground,
                data,
            )
            .is_true(),
        )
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

//! Where a font gets its glyphs and metrics.

use std::any::Any;

use bitflags::bitflags;

use super::Font;
use super::paint::{Colors, Painter};
use crate::boundary::Ref;
use crate::draw::Canvas;
use crate::values::{Axis, Codepoint, Position};

structures!(
    /// A font's ascender, descender and line gap.
    pub struct FontExtents {
        pub ascender: Position,
        pub descender: Position,
        pub line_gap: Position,
        reserved: [Position; 9],
    }

    /// The box around a glyph's ink. Its height is negative, as it is measured from the top.
    pub struct GlyphExtents {
        pub x_bearing: Position,
        pub y_bearing: Position,
        pub width: Position,
        pub height: Position,
    }
);

impl FontExtents {
    pub fn new(ascender: Position, descender: Position, line_gap: Position) -> Self {
        Self { ascender, descender, line_gap, ..Self::default() }
    }
}

impl GlyphExtents {
    pub fn to_aksara(self) -> aksara::query::GlyphExtents {
        let mut ink = aksara::query::GlyphExtents::default();
        (ink.x_bearing, ink.y_bearing, ink.width, ink.height) =
            (self.x_bearing, self.y_bearing, self.width, self.height);
        ink
    }
}

impl From<aksara::query::GlyphExtents> for GlyphExtents {
    fn from(ink: aksara::query::GlyphExtents) -> Self {
        Self {
            x_bearing: ink.x_bearing,
            y_bearing: ink.y_bearing,
            width: ink.width,
            height: ink.height,
        }
    }
}

pub type Point = [Position; 2];

bitflags! {
    /// What shaping may ask.
    #[derive(Clone, Copy, Default, PartialEq, Eq)]
    pub struct Questions: u16 {
        const GLYPHS = 1;
        const VARIANTS = 1 << 1;
        const H_ADVANCES = 1 << 2;
        const V_ADVANCES = 1 << 3;
        const V_ORIGINS = 1 << 4;
        const EXTENTS = 1 << 5;
        const H_ORIGINS = 1 << 6;
        const CONTOUR_POINTS = 1 << 7;
        const KERNING = 1 << 8;
        /// Those that a font's tables answer.
        const OF_TABLES = (1 << 6) - 1;
    }
}

/// Each method answers without synthetic styles, or gives `None` to leave the question to the
/// font's parent. Results start as zeros, and count even if the method says that it found nothing.
#[expect(unused_variables, reason = "the names are for the documentation")]
pub trait Source: Any {
    /// Those that it does not leave to the parent.
    fn questions(&self) -> Questions;

    fn line(&self, font: Ref<'_, Font>, axis: Axis, extents: &mut FontExtents) -> Option<bool> {
        None
    }

    fn glyph(
        &self,
        font: Ref<'_, Font>,
        character: Codepoint,
        glyph: &mut Codepoint,
    ) -> Option<bool>;

    /// Maps characters up to the first that is missing, and returns how many.
    fn glyphs(
        &self,
        font: Ref<'_, Font>,
        characters: &[Codepoint],
        glyphs: &mut [Codepoint],
    ) -> Option<usize> {
        map_each(characters, glyphs, |character, glyph| self.glyph(font, character, glyph))
    }

    fn variant_glyph(
        &self,
        font: Ref<'_, Font>,
        sequence: [Codepoint; 2],
        glyph: &mut Codepoint,
    ) -> Option<bool>;

    fn advance(&self, font: Ref<'_, Font>, axis: Axis, glyph: Codepoint) -> Option<Position>;

    fn advances(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        glyphs: &[Codepoint],
        advances: &mut [Position],
    ) -> Option<()> {
        for (&glyph, advance) in glyphs.iter().zip(advances) {
            *advance = self.advance(font, axis, glyph)?;
        }
        Some(())
    }

    fn origin(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        glyph: Codepoint,
        origin: &mut Point,
    ) -> Option<bool>;

    fn origins(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        glyphs: &[Codepoint],
        origins: &mut [Point],
    ) -> Option<bool> {
        locate_each(glyphs, origins, |glyph, origin| self.origin(font, axis, glyph, origin))
    }

    fn kerning(&self, font: Ref<'_, Font>, axis: Axis, pair: [Codepoint; 2]) -> Option<Position> {
        None
    }

    fn extents(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        extents: &mut GlyphExtents,
    ) -> Option<bool>;

    fn contour_point(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        index: u32,
        point: &mut Point,
    ) -> Option<bool> {
        None
    }

    fn draw(&self, font: Ref<'_, Font>, glyph: Codepoint, canvas: Canvas<'_>) -> Option<bool>;

    fn paint(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        painter: Painter<'_>,
        colors: Colors,
    ) -> Option<bool>;

    /// Writes as much of the name as fits before a NUL.
    fn name(&self, font: Ref<'_, Font>, glyph: Codepoint, name: &mut [u8]) -> Option<bool>;

    fn glyph_named(&self, font: Ref<'_, Font>, name: &[u8], glyph: &mut Codepoint) -> Option<bool>;
}

#[inline(always)]
pub fn map_each(
    characters: &[Codepoint],
    glyphs: &mut [Codepoint],
    map: impl Fn(Codepoint, &mut Codepoint) -> Option<bool>,
) -> Option<usize> {
    for (index, (&character, glyph)) in characters.iter().zip(glyphs).enumerate() {
        if !map(character, glyph)? {
            return Some(index);
        }
    }
    Some(characters.len())
}

#[inline(always)]
pub fn locate_each(
    glyphs: &[Codepoint],
    origins: &mut [Point],
    locate: impl Fn(Codepoint, &mut Point) -> Option<bool>,
) -> Option<bool> {
    for (&glyph, origin) in glyphs.iter().zip(origins) {
        if !locate(glyph, origin)? {
            return Some(false);
        }
    }
    Some(true)
}

/// Stores what was found, and says whether there was anything.
#[inline(always)]
pub fn answer<T>(place: &mut T, found: Option<impl Into<T>>) -> Option<bool> {
    Some(found.map(|found| *place = found.into()).is_some())
}

/// Writes as much of a text as fits before a NUL.
pub fn write_name(room: &mut [u8], text: &[u8]) {
    let length = text.len().min(room.len().saturating_sub(1));
    room.iter_mut().zip(text[..length].iter().chain(&[0])).for_each(|(place, &byte)| *place = byte);
}

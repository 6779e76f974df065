//! Estimates for the values that a font does not supply.

use super::Font;
use super::source::{FontExtents, Point, write_name};
use crate::boundary::Ref;
use crate::values::{Axis, Codepoint};

impl Ref<'_, Font> {
    /// The extents of a line, which are one em if the font states none.
    pub fn line_or_estimate(self, axis: Axis) -> FontExtents {
        if let (line, true) = self.line(axis) {
            return line;
        }
        let em = self.settings.scale[axis.across() as usize];
        let ascender = if axis == Axis::Horizontal { (f64::from(em) * 0.8) as i32 } else { em / 2 };
        FontExtents::new(ascender, ascender.wrapping_sub(em), 0)
    }

    /// A glyph's origin, worked out from that for the other axis if need be.
    pub fn origin_or_estimate(self, axis: Axis, glyph: Codepoint) -> Point {
        match self.origin(axis, glyph) {
            (origin, true) => origin,
            _ => match self.origin(axis.across(), glyph) {
                (other, true) => self.turn_origin(axis, glyph, other),
                (other, false) => other,
            },
        }
    }

    /// The origins of several glyphs, worked out from those for the other axis if need be. They must start
    /// as zeros.
    pub fn origins_or_estimates(self, axis: Axis, glyphs: &[Codepoint], origins: &mut [Point]) {
        // One glyph with no origin has its whole batch estimated, so batches are of HarfBuzz's size.
        for (glyphs, origins) in glyphs.chunks(32).zip(origins.chunks_mut(32)) {
            self.locate_batch(axis, glyphs, origins);
        }
    }

    fn locate_batch(self, axis: Axis, glyphs: &[Codepoint], origins: &mut [Point]) {
        if self.origins(axis, glyphs, origins) {
            return;
        }
        origins.fill([0; 2]);
        let has_others = self.origins(axis.across(), glyphs, origins);
        for (&glyph, origin) in glyphs.iter().zip(origins) {
            *origin = if has_others { self.turn_origin(axis, glyph, *origin) } else { [0; 2] };
        }
    }

    /// The vertical origin is taken to be at the ascender, above the middle of the advance.
    fn turn_origin(self, onto: Axis, glyph: Codepoint, other: Point) -> Point {
        let apart = [
            self.advance(Axis::Horizontal, glyph) / 2,
            self.line_or_estimate(Axis::Horizontal).ascender,
        ];
        let sign = if onto == Axis::Vertical { 1 } else { -1 };
        [0, 1].map(|index| other[index].wrapping_add(apart[index].wrapping_mul(sign)))
    }

    /// Writes a glyph's name, or else `gid` and its number.
    pub fn name_or_number(self, glyph: Codepoint, room: &mut [u8]) {
        if !self.name(glyph, room) {
            write_name(room, format!("gid{glyph}").as_bytes());
        }
    }

    /// Reads a glyph's name, its number with or without `gid`, or `uni` and its character.
    pub fn parse_glyph(self, text: &[u8], glyph: &mut Codepoint) -> bool {
        let number = |prefix: &[u8], radix| {
            u32::from_str_radix(str::from_utf8(text.strip_prefix(prefix)?).ok()?, radix).ok()
        };
        *glyph = 0;
        self.glyph_named(text, glyph)
            || number(b"", 10)
                .or_else(|| number(b"gid", 10))
                .map(|number| *glyph = number)
                .is_some()
            || number(b"uni", 16).is_some_and(|character| self.glyph(character, glyph))
    }
}

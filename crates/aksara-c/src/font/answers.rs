//! Answers queries on a font from its source or its ancestors, and applies its synthetic styles.

use super::source::{FontExtents, GlyphExtents, Point, Questions, write_name};
use super::{Font, Supplier};
use crate::boundary::Ref;
use crate::values::{Axis, Codepoint, Position};

/// The answers without synthetic styles. The empty font, which has no parent, finds nothing, and
/// gives every glyph an em.
impl Ref<'_, Font> {
    /// Brings a length of the parent's to this font's scale. `Axis::Horizontal` stands for x.
    #[inline]
    fn rescale(self, axis: Axis, length: Position) -> Position {
        let own = self.settings.scale[axis as usize];
        match self.parent().map_or(own, |parent| parent.settings.scale[axis as usize]) {
            parents if parents == own || parents == 0 => length,
            parents => (i64::from(length) * i64::from(own) / i64::from(parents)) as Position,
        }
    }

    fn rescale_point(self, [x, y]: &mut Point) {
        (*x, *y) = (self.rescale(Axis::Horizontal, *x), self.rescale(Axis::Vertical, *y));
    }

    fn plain_line(self, axis: Axis, line: &mut FontExtents) -> bool {
        ask!(self.line(axis, line)).unwrap_or_else(|| {
            let found = self.parent().is_some_and(|parent| parent.plain_line(axis, line));
            if found {
                for length in [&mut line.ascender, &mut line.descender, &mut line.line_gap] {
                    *length = self.rescale(axis.across(), *length);
                }
            }
            found
        })
    }

    /// `glyph` is left as it is, unless a callback sets it.
    #[inline]
    pub fn glyph(self, character: Codepoint, glyph: &mut Codepoint) -> bool {
        ask!(self.glyph(character, glyph)).unwrap_or_else(|| self.parents_glyph(character, glyph))
    }

    #[inline(never)]
    fn parents_glyph(self, character: Codepoint, glyph: &mut Codepoint) -> bool {
        *glyph = 0;
        self.parent().is_some_and(|parent| parent.glyph(character, glyph))
    }

    /// Maps characters up to the first that is missing, and returns how many.
    pub fn glyphs(self, characters: &[Codepoint], glyphs: &mut [Codepoint]) -> usize {
        let inherited =
            |glyphs| self.parent().map_or(0, |parent| parent.glyphs(characters, glyphs));
        ask!(self.glyphs(characters, glyphs)).unwrap_or_else(|| inherited(glyphs))
    }

    pub fn variant_glyph(self, sequence: [Codepoint; 2], glyph: &mut Codepoint) -> bool {
        ask!(self.variant_glyph(sequence, glyph)).unwrap_or_else(|| {
            self.parent().is_some_and(|parent| parent.variant_glyph(sequence, glyph))
        })
    }

    #[inline]
    pub(super) fn plain_advance(self, axis: Axis, glyph: Codepoint) -> Position {
        ask!(self.advance(axis, glyph)).unwrap_or_else(|| self.parents_advance(axis, glyph))
    }

    #[inline(never)]
    fn parents_advance(self, axis: Axis, glyph: Codepoint) -> Position {
        let em =
            if axis == Axis::Horizontal { self.settings.scale[0] } else { -self.settings.scale[1] };
        self.parent().map_or(em, |parent| self.rescale(axis, parent.plain_advance(axis, glyph)))
    }

    fn plain_advances(self, axis: Axis, glyphs: &[Codepoint], advances: &mut [Position]) {
        if ask!(self.advances(axis, glyphs, advances)).is_none() {
            match self.parent() {
                Some(parent) => parent.plain_advances(axis, glyphs, advances),
                None => advances.fill(self.parents_advance(axis, 0)),
            }
            advances.iter_mut().for_each(|advance| *advance = self.rescale(axis, *advance));
        }
    }

    /// Unlike the others, an origin has the synthetic bold of each ancestor, as in HarfBuzz.
    pub(super) fn plain_origin(self, axis: Axis, glyph: Codepoint, origin: &mut Point) -> bool {
        ask!(self.origin(axis, glyph, origin)).unwrap_or_else(|| {
            let found = self.parent().map_or(axis == Axis::Horizontal, |parent| {
                let found;
                (*origin, found) = parent.origin(axis, glyph);
                found
            });
            if found {
                self.rescale_point(origin);
            }
            found
        })
    }

    fn plain_origins(self, axis: Axis, glyphs: &[Codepoint], origins: &mut [Point]) -> bool {
        ask!(self.origins(axis, glyphs, origins)).unwrap_or_else(|| {
            let found = self
                .parent()
                .map_or(axis == Axis::Horizontal, |parent| parent.origins(axis, glyphs, origins));
            if found {
                origins.iter_mut().for_each(|origin| self.rescale_point(origin));
            }
            found
        })
    }

    pub fn kerning(self, axis: Axis, pair: [Codepoint; 2]) -> Position {
        ask!(self.kerning(axis, pair)).unwrap_or_else(|| {
            self.parent().map_or(0, |parent| self.rescale(axis, parent.kerning(axis, pair)))
        })
    }

    pub(super) fn plain_extents(self, glyph: Codepoint, ink: &mut GlyphExtents) -> bool {
        ask!(self.extents(glyph, ink)).unwrap_or_else(|| {
            let found = self.parent().is_some_and(|parent| parent.plain_extents(glyph, ink));
            if found {
                [ink.x_bearing, ink.width] =
                    [ink.x_bearing, ink.width].map(|x| self.rescale(Axis::Horizontal, x));
                [ink.y_bearing, ink.height] =
                    [ink.y_bearing, ink.height].map(|y| self.rescale(Axis::Vertical, y));
            }
            found
        })
    }

    fn plain_contour_point(self, glyph: Codepoint, index: u32, point: &mut Point) -> bool {
        ask!(self.contour_point(glyph, index, point)).unwrap_or_else(|| {
            let found =
                self.parent().is_some_and(|parent| parent.plain_contour_point(glyph, index, point));
            if found {
                self.rescale_point(point);
            }
            found
        })
    }

    /// Writes as much of the name as fits before a NUL.
    pub fn name(self, glyph: Codepoint, name: &mut [u8]) -> bool {
        write_name(name, b"");
        ask!(self.name(glyph, name))
            .unwrap_or_else(|| self.parent().is_some_and(|parent| parent.name(glyph, name)))
    }

    pub fn glyph_named(self, name: &[u8], glyph: &mut Codepoint) -> bool {
        ask!(self.glyph_named(name, glyph))
            .unwrap_or_else(|| self.parent().is_some_and(|parent| parent.glyph_named(name, glyph)))
    }
}

/// The answers with synthetic styles. Each comes with whether it was found.
impl Ref<'_, Font> {
    pub fn line(self, axis: Axis) -> (FontExtents, bool) {
        let mut line = FontExtents::default();
        let found = self.plain_line(axis, &mut line);
        if found {
            let shift = self.bold_shift()[axis.across() as usize];
            let left = if axis == Axis::Vertical && self.settings.is_bold_in_place {
                shift - shift / 2
            } else {
                0
            };
            line.ascender = line.ascender.wrapping_add(shift - left);
            line.descender = line.descender.wrapping_sub(left);
        }
        (line, found)
    }

    #[inline]
    pub fn advance(self, axis: Axis, glyph: Codepoint) -> Position {
        let known = if axis == Axis::Horizontal { self.known_advance(glyph) } else { None };
        known.unwrap_or_else(|| self.find_advance(axis, glyph))
    }

    #[inline(never)]
    fn find_advance(self, axis: Axis, glyph: Codepoint) -> Position {
        self.embolden(axis, self.plain_advance(axis, glyph))
    }

    #[inline]
    pub fn advances(self, axis: Axis, glyphs: &[Codepoint], advances: &mut [Position]) {
        self.plain_advances(axis, glyphs, advances);
        if self.growth[axis as usize] != 0 {
            advances.iter_mut().for_each(|advance| *advance = self.embolden(axis, *advance));
        }
    }

    #[inline]
    fn embolden(self, axis: Axis, advance: Position) -> Position {
        if advance == 0 { 0 } else { advance.wrapping_add(self.growth[axis as usize]) }
    }

    pub fn origin(self, axis: Axis, glyph: Codepoint) -> (Point, bool) {
        let mut origin = [0; 2];
        let found = self.plain_origin(axis, glyph, &mut origin);
        (if found { self.grow(origin) } else { origin }, found)
    }

    /// The origins must start as zeros.
    pub fn origins(self, axis: Axis, glyphs: &[Codepoint], origins: &mut [Point]) -> bool {
        let found = self.plain_origins(axis, glyphs, origins);
        if found && self.growth != [0; 2] {
            origins.iter_mut().for_each(|origin| *origin = self.grow(*origin));
        }
        found
    }

    fn grow(self, [x, y]: Point) -> Point {
        [x.wrapping_add(self.growth[0]), y.wrapping_add(self.growth[1])]
    }

    pub fn contour_point(self, glyph: Codepoint, index: u32) -> (Point, bool) {
        let mut point = [0; 2];
        let found = self.plain_contour_point(glyph, index, &mut point);
        if found {
            let lean = (point[1] as f32 * self.lean() + 0.5).floor() as Position;
            point[0] = point[0].wrapping_add(lean).wrapping_add(self.growth[0]);
        }
        (point, found)
    }

    /// A styled glyph is measured if it can be, and a plain one only if its extents are not known.
    pub fn extents(self, glyph: Codepoint) -> (GlyphExtents, bool) {
        let is_styled = self.settings.is_synthetic();
        let measured = match self.supplier {
            _ if !is_styled => None,
            // This is what shaping takes too, with no callbacks.
            Supplier::Tables if !self.foreign_questions().contains(Questions::EXTENTS) => {
                self.sized().glyph_extents(glyph.into()).map(Into::into)
            }
            _ => self.measure(glyph),
        };
        let mut ink = GlyphExtents::default();
        match measured {
            Some(ink) => (ink, true),
            None if self.plain_extents(glyph, &mut ink) => {
                (if is_styled { self.restyle(ink) } else { ink }, true)
            }
            None if is_styled => (ink, false),
            None => self.measure(glyph).map_or((ink, false), |ink| (ink, true)),
        }
    }

    /// Leans and thickens a box.
    fn restyle(self, ink: GlyphExtents) -> GlyphExtents {
        let [top, bottom] =
            [ink.y_bearing, ink.y_bearing.wrapping_add(ink.height)].map(|y| y as f32 * self.lean());
        let (least, most) =
            (top.min(bottom).floor() as Position, top.max(bottom).ceil() as Position);
        let [x_shift, y_shift] = self.bold_shift();
        let centring = if self.settings.is_bold_in_place { x_shift / 2 } else { 0 };
        GlyphExtents {
            x_bearing: ink.x_bearing.wrapping_add(least).wrapping_sub(centring),
            y_bearing: ink.y_bearing.wrapping_add(y_shift),
            width: ink.width.wrapping_add(most.wrapping_sub(least)).wrapping_add(x_shift),
            height: ink.height.wrapping_sub(y_shift),
        }
    }

    /// The synthetic slant as a ratio of output units.
    pub fn lean(self) -> f32 {
        let [x, y] = self.settings.scale.map(|scale| scale as f32);
        if y == 0.0 { 0.0 } else { self.settings.slant * x / y }
    }
}

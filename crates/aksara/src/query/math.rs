//! The MATH table.

use alloc::vec::Vec;

use aksara_font::internal::tables::coordinate::Coordinate;
use aksara_font::internal::tables::math as table;

use super::Dimension;
use super::Dimension::{X, Y};
use super::math_constants::{MathConstant, Unit};
use crate::{Direction, Font, GlyphId};

/// The font's data for setting mathematics, at its size, from [`Font::math`].
///
/// Where a method takes a direction, it matters only whether that is horizontal or vertical.
#[derive(Clone, Copy, Debug)]
pub struct Math<'a> {
    font: &'a Font,
    table: table::Math<'a>,
}

/// A corner of a glyph, where a subscript or superscript may be kerned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MathCorner {
    /// Where a superscript goes.
    TopRight,
    /// Where a superscript goes before its base.
    TopLeft,
    /// Where a subscript goes.
    BottomRight,
    /// Where a subscript goes before its base.
    BottomLeft,
}

/// The kerning at a corner over one range of heights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MathKernStep {
    /// The height at which the next step starts. The last step has none.
    pub end: Option<i32>,
    /// The kerning, which is negative to bring glyphs closer.
    pub kern: i32,
}

/// A pre-drawn larger variant of a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MathVariant {
    /// The variant's glyph.
    pub glyph: GlyphId,
    /// Its size in the direction of growth.
    pub advance: i32,
}

/// Instructions for building a glyph of any size from parts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MathAssembly {
    /// The italics correction of the whole.
    pub italics_correction: i32,
    /// The parts, from left to right or from bottom to top.
    pub parts: Vec<MathPart>,
}

/// A piece of a [`MathAssembly`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MathPart {
    /// The piece's glyph.
    pub glyph: GlyphId,
    /// How much of its start may overlap the piece before.
    pub start_connector: i32,
    /// How much of its end may overlap the piece after.
    pub end_connector: i32,
    /// Its size in the direction of growth.
    pub advance: i32,
    /// Whether it may be repeated, or left out.
    pub is_extender: bool,
}

impl Font {
    /// The font's data for setting mathematics, if it has any.
    ///
    /// ```
    /// # use aksara::{Font, query::MathConstant};
    /// let font = Font::new(dejavu::sans::regular(), 0)?;
    /// assert_eq!(font.math().map(|math| math.constant(MathConstant::AxisHeight)), Some(642));
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    pub fn math(&self) -> Option<Math<'_>> {
        table::Math::parse(self.face().table_data(b"MATH")).map(|table| Math { font: self, table })
    }
}

impl Math<'_> {
    /// A constant, which is zero if the font has none.
    pub fn constant(&self, constant: MathConstant) -> i32 {
        self.table.constant(constant as usize).map_or(0, |value| match constant.unit() {
            Unit::Percent => value.units.into(),
            Unit::Unsigned => self.font.scale_in(Y, value.units.cast_unsigned().into()),
            Unit::Height => self.position(value, Y),
            Unit::Width => self.position(value, X),
        })
    }

    /// The space to add after a slanted glyph before an upright one or a superscript.
    pub fn italics_correction(&self, glyph: GlyphId) -> Option<i32> {
        self.table.italics_correction(glyph).map(|value| self.position(value, X))
    }

    /// Where an accent is centred over the glyph. If the font does not say, use half the advance.
    pub fn top_accent_attachment(&self, glyph: GlyphId) -> Option<i32> {
        self.table.top_accent_attachment(glyph).map(|value| self.position(value, X))
    }

    /// Whether the glyph is an extended shape: a tall glyph whose subscripts and superscripts are
    /// placed by its extents.
    pub fn is_extended_shape(&self, glyph: GlyphId) -> bool {
        self.table.is_extended_shape(glyph)
    }

    /// The kerning at a corner of the glyph, at a height above its baseline.
    pub fn kern(&self, glyph: GlyphId, corner: MathCorner, height: i32) -> i32 {
        let is_mirrored = self.font.instance().y_scale() < 0;
        let is_below = |end| if is_mirrored { height > end } else { height < end };
        let step = self.kern_steps(glyph, corner).find(|step| step.end.is_none_or(is_below));
        step.map_or(0, |step| step.kern)
    }

    /// The kerning at a corner of the glyph at every height, from the bottom up.
    pub fn kern_steps(
        &self,
        glyph: GlyphId,
        corner: MathCorner,
    ) -> impl Iterator<Item = MathKernStep> {
        let steps =
            self.table.kern(glyph, corner as usize).into_iter().flat_map(table::Kern::steps);
        steps.map(|(end, kern)| MathKernStep {
            end: end.map(|end| self.position(end, Y)),
            kern: self.position(kern, X),
        })
    }

    /// Returns the glyph's pre-drawn size variants, smallest first.
    pub fn variants(
        &self,
        glyph: GlyphId,
        direction: Direction,
    ) -> impl Iterator<Item = MathVariant> {
        let construction = self.table.construction(glyph, !direction.is_horizontal());
        let variants = construction.map(|construction| construction.variants).unwrap_or_default();
        variants.iter().map(move |variant| MathVariant {
            glyph: variant.glyph,
            advance: self.length(variant.advance, direction),
        })
    }

    /// How to build the glyph at a size beyond its [`variants`](Self::variants).
    pub fn assembly(&self, glyph: GlyphId, direction: Direction) -> Option<MathAssembly> {
        let assembly = self.table.construction(glyph, !direction.is_horizontal())?.assembly?;
        let parts = assembly.parts.iter().map(|part| MathPart {
            glyph: part.glyph,
            start_connector: self.length(part.start_connector, direction),
            end_connector: self.length(part.end_connector, direction),
            advance: self.length(part.advance, direction),
            is_extender: part.is_extender(),
        });
        let italics_correction = self.position(assembly.italics_correction, X);
        Some(MathAssembly { italics_correction, parts: parts.collect() })
    }

    /// The minimum overlap between the parts of an assembly.
    pub fn min_connector_overlap(&self, direction: Direction) -> i32 {
        self.length(self.table.min_connector_overlap(), direction)
    }

    fn length(&self, units: u16, direction: Direction) -> i32 {
        self.font.scale_in(Dimension::along(direction), units.into())
    }

    /// MATH has device tables, but no variation store.
    fn position(&self, value: Coordinate<'_>, dimension: Dimension) -> i32 {
        self.font.position(value, dimension, &Default::default())
    }
}

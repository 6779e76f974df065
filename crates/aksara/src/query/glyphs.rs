//! Queries about individual glyphs.

use core::ops::RangeInclusive;

use aksara_font::internal::tables::gdef::Gdef;
use aksara_font::internal::tables::gdef_points;
use aksara_font::internal::tables::gdef_points::Caret;

use super::{Dimension, GlyphSet};
use crate::{Direction, Font, GlyphId};

/// A glyph's class in GDEF.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GlyphClass {
    /// A spacing glyph for one character.
    Base,
    /// A spacing glyph for several characters.
    Ligature,
    /// A glyph that combines with another.
    Mark,
    /// A part of one character.
    Component,
}

impl Font {
    /// Returns a glyph's advance before any shaping. It is negative in vertical text, where the pen
    /// moves down.
    pub fn advance(&self, glyph: GlyphId, direction: Direction) -> i32 {
        let font = self.shaping();
        if direction.is_horizontal() { font.h_advance(glyph) } else { font.v_advance(glyph) }
    }

    /// Returns the glyph's vertical origin: the point that is placed at the pen in vertical text.
    pub fn vertical_origin(&self, glyph: GlyphId) -> (i32, i32) {
        self.shaping().v_origin(glyph)
    }

    /// The glyph's class, if the font gives it one.
    pub fn glyph_class(&self, glyph: GlyphId) -> Option<GlyphClass> {
        match self.gdef().glyph_classes().class(glyph) {
            1 => Some(GlyphClass::Base),
            2 => Some(GlyphClass::Ligature),
            3 => Some(GlyphClass::Mark),
            4 => Some(GlyphClass::Component),
            _ => None,
        }
    }

    /// Whether the font gives its glyphs classes.
    pub fn has_glyph_classes(&self) -> bool {
        self.gdef().glyph_classes().is_present()
    }

    /// Returns the glyphs that the font lists in a class. For `None`, returns those that it
    /// explicitly lists as having no class.
    pub fn glyphs_in_class(&self, class: Option<GlyphClass>) -> GlyphSet {
        let (number, mut set) = (class.map_or(0, |class| class as u32 + 1), GlyphSet::new());
        // Valid ranges ascend. Skipping glyphs already passed bounds the cost of overlapping
        // ranges.
        let mut next = GlyphId::new(0);
        for range in self.gdef().glyph_classes().ranges().filter(|range| range.value == number) {
            set.insert_range(range.first.max(next)..=range.last);
            next = next.max(range.last);
        }
        set
    }

    /// The variation selectors for which the font lists sequences.
    pub fn variation_selectors(&self) -> impl Iterator<Item = char> {
        self.face().selectors().filter_map(|(selector, _)| char::from_u32(selector))
    }

    /// Returns the base code points that the font lists for a variation selector, in no particular
    /// order.
    pub fn variation_bases(&self, selector: char) -> impl Iterator<Item = RangeInclusive<u32>> {
        // `cmap` and `DMAP` may each list it once.
        let listed = self.face().selectors().filter(move |own| own.0 == u32::from(selector));
        listed.take(2).flat_map(|(_, ranges)| ranges)
    }

    /// The numbers of the outline points at which other glyphs attach to this one.
    pub fn attachment_points(&self, glyph: GlyphId) -> impl Iterator<Item = u16> {
        gdef_points::attachment_points(self.gdef().attachment_list(), glyph).iter()
    }

    /// Returns the caret positions inside a ligature, as distances along the line from the glyph's
    /// origin. They are in the font's order, which should be ascending for any direction.
    pub fn ligature_carets(
        &self,
        glyph: GlyphId,
        direction: Direction,
    ) -> impl Iterator<Item = i32> {
        let gdef = self.gdef();
        let carets = gdef_points::carets(gdef.ligature_caret_list(), glyph);
        carets.map(move |caret| match caret {
            Caret::Coordinate(value) => {
                self.position(value, Dimension::along(direction), &gdef.variation_store())
            }
            Caret::Point(index) => self.point_along(glyph, index, direction).unwrap_or(0),
        })
    }

    fn point_along(&self, glyph: GlyphId, index: u16, direction: Direction) -> Option<i32> {
        let (face, instance) = (self.face(), self.instance());
        let (x, y) = face.contour_point(instance, glyph, index.into())?;
        Some(if direction.is_horizontal() {
            x
        } else {
            y.saturating_sub(face.v_origin(instance, glyph).1)
        })
    }

    pub(super) fn gdef(&self) -> Gdef<'_> {
        Gdef::new(self.face().gdef_data())
    }
}

//! What the font says of each glyph.

use core::ops::RangeInclusive;

use aksara_font::internal::tables::gdef::Gdef;
use aksara_font::internal::tables::gdef_points;
use aksara_font::internal::tables::gdef_points::Caret;

use super::{Dimension, GlyphSet};
use crate::{Direction, Font, GlyphId};

/// The part that a glyph plays in shaping.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GlyphClass {
    /// A glyph that takes room, for one character.
    Base,
    /// A glyph that takes room, for several characters.
    Ligature,
    /// A glyph that combines with another.
    Mark,
    /// A part of one character.
    Component,
}

impl Font {
    /// How far the pen moves after the glyph, before any shaping. In vertical text it moves down,
    /// so the advance is negative.
    pub fn advance(&self, glyph: GlyphId, direction: Direction) -> i32 {
        let font = self.shaping();
        if direction.is_horizontal() { font.h_advance(glyph) } else { font.v_advance(glyph) }
    }

    /// The point of the glyph that is put at the pen in vertical text.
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

    /// The glyphs that the font lists in a class, or with `None` lists as having no class.
    pub fn glyphs_in_class(&self, class: Option<GlyphClass>) -> GlyphSet {
        let (number, mut set) = (class.map_or(0, |class| class as u32 + 1), GlyphSet::new());
        // Sound ranges ascend. Skipping what lies behind keeps overlapping ones from costing more.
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

    /// The code points that the font lists before a variation selector, in no set order.
    pub fn variation_bases(&self, selector: char) -> impl Iterator<Item = RangeInclusive<u32>> {
        // `cmap` and `DMAP` may each list it once.
        let listed = self.face().selectors().filter(move |own| own.0 == u32::from(selector));
        listed.take(2).flat_map(|(_, ranges)| ranges)
    }

    /// The numbers of the outline points at which other glyphs attach to this one.
    pub fn attachment_points(&self, glyph: GlyphId) -> impl Iterator<Item = u16> {
        gdef_points::attachment_points(self.gdef().attachment_list(), glyph).iter()
    }

    /// Where the caret goes between a ligature's characters, as distances from the glyph's origin
    /// along the line. They are in the font's order, which should be increasing in any direction.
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

//! What `GDEF` says of each glyph.

use aksara::query::GlyphClass;

use crate::boundary::{Bool, Mut, Out, Ref};
use crate::collections::Set;
use crate::face::Face;
use crate::font::Font;
use crate::values::{Codepoint, Direction, Position};

enumeration! {
    /// A glyph's class in `GDEF`.
    OtLayoutGlyphClass, "OT_LAYOUT_GLYPH_CLASS" { UNCLASSIFIED = 0, BASE_GLYPH = 1, LIGATURE = 2, MARK = 3, COMPONENT = 4 }
}

export!(
    /// Whether the face gives its glyphs classes.
    fn aks_ot_layout_has_glyph_classes(face: Ref<Face>) -> Bool {
        face.unscaled().has_glyph_classes().into()
    }

    /// Adds the glyphs that the face lists in a class to a set.
    fn aks_ot_layout_get_glyphs_in_class(
        face: Ref<Face>,
        kind: OtLayoutGlyphClass,
        mut glyphs: Mut<Set>,
    ) {
        use GlyphClass::*;
        let classes = [None, Some(Base), Some(Ligature), Some(Mark), Some(Component)];
        let found =
            classes.get(kind.0 as usize).map(|&class| face.unscaled().glyphs_in_class(class));
        glyphs.change(|set| set.add_glyphs(&found.unwrap_or_default()));
    }

    /// A glyph's class.
    fn aks_ot_layout_get_glyph_class(face: Ref<Face>, glyph: Codepoint) -> OtLayoutGlyphClass {
        match face.unscaled().glyph_class(glyph.into()) {
            Some(GlyphClass::Base) => OtLayoutGlyphClass::BASE_GLYPH,
            Some(GlyphClass::Ligature) => OtLayoutGlyphClass::LIGATURE,
            Some(GlyphClass::Mark) => OtLayoutGlyphClass::MARK,
            Some(GlyphClass::Component) => OtLayoutGlyphClass::COMPONENT,
            _ => OtLayoutGlyphClass::UNCLASSIFIED,
        }
    }

    /// Lists the points of a glyph's outline at which others attach.
    fn aks_ot_layout_get_attach_points(
        face: Ref<Face>,
        glyph: Codepoint,
        start: u32,
        count: Out<u32>,
        points: Out<u32>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe {
            points.fill_page(
                start,
                count,
                face.unscaled().attachment_points(glyph.into()).map(u32::from),
            )
        }
    }

    /// Lists the places of the caret between a ligature's characters.
    fn aks_ot_layout_get_ligature_carets(
        font: Ref<Font>,
        direction: Direction,
        glyph: Codepoint,
        start: u32,
        count: Out<u32>,
        carets: Out<Position>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe {
            carets.fill_page(
                start,
                count,
                font.sized().ligature_carets(glyph.into(), direction.axis().forward()),
            )
        }
    }
);

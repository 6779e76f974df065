//! Glyph outlines and extents.

use aksara_font::{GlyphError, GlyphExtents, OutlineSink};

use crate::{Font, GlyphId};

impl Font {
    /// Returns a glyph's bounding box: that of its colour image if it has one, or else that of its
    /// outline.
    ///
    /// Returns `None` if the font lacks the glyph, or the glyph is damaged or exceeds a limit.
    ///
    /// ```
    /// # let font = aksara::Font::new(dejavu::sans::regular(), 0)?;
    /// let extents = font.glyph_extents(font.glyph('L').unwrap()).unwrap();
    /// assert_eq!((extents.x_bearing, extents.y_bearing), (201, 1493));
    /// assert_eq!((extents.width, extents.height), (929, -1493));
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    pub fn glyph_extents(&self, glyph: GlyphId) -> Option<GlyphExtents> {
        self.face().glyph_extents(self.instance(), glyph)
    }

    /// Draws a glyph's outline, with any hinting, synthetic bold and slant.
    ///
    /// A blank glyph such as a space has an outline with no contours.
    ///
    /// # Errors
    ///
    /// If the font has no outline for the glyph, or it is damaged or over a limit. Nothing is then
    /// drawn.
    pub fn outline(
        &self,
        glyph: GlyphId,
        sink: &mut (impl OutlineSink + ?Sized),
    ) -> Result<(), GlyphError> {
        self.face().outline(self.instance(), glyph, sink)
    }

    /// A numbered point of a TrueType outline, with any hinting and without synthetic bold or slant.
    pub fn contour_point(&self, glyph: GlyphId, index: u16) -> Option<(i32, i32)> {
        self.face().contour_point(self.instance(), glyph, index.into())
    }
}

//! The shapes of glyphs.

use aksara_font::GlyphExtents;

use crate::{Font, GlyphId};

impl Font {
    /// The box around a glyph's ink: its colour image if it has one, or else its outline.
    ///
    /// There is none if the font lacks the glyph, or the glyph is damaged.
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
}

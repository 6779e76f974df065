//! What a caller can supply in place of a font's own tables.

use aksara_font::GlyphId;

/// A replacement for a font's character map.
///
/// Answers are remembered, so a character must always get the same one. Glyph ids above
/// 16,777,215 count as missing.
#[expect(unused_variables, reason = "the names are for the documentation")]
pub trait CharacterMap: Send + Sync {
    /// The glyph for a character, or `None` if there is none.
    fn glyph(&self, character: char) -> Option<GlyphId>;

    /// The glyph for a character followed by a variation selector. By default there is none.
    fn variant_glyph(&self, character: char, selector: char) -> Option<GlyphId> {
        None
    }
}

/// A replacement for some of a font's metrics, such as advances that a rasterizer has hinted.
///
/// Values are in the font's scaled units and are used as they are. `None` leaves a value to the
/// font. Answers are remembered, so a glyph must always get the same one.
#[expect(unused_variables, reason = "the names are for the documentation")]
pub trait GlyphMetrics: Send + Sync {
    /// How far the pen moves to the right after the glyph in horizontal text.
    fn horizontal_advance(&self, glyph: GlyphId) -> Option<i32> {
        None
    }

    /// How far the pen moves up after the glyph in vertical text, so normally a negative number.
    fn vertical_advance(&self, glyph: GlyphId) -> Option<i32> {
        None
    }

    /// The point of the glyph that is put at the pen in vertical text.
    fn vertical_origin(&self, glyph: GlyphId) -> Option<(i32, i32)> {
        None
    }
}

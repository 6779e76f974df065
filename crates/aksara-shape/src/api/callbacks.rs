//! Traits for overriding a font's own tables.

use core::num::NonZeroU64;

use aksara_font::internal::Instance;
use aksara_font::{GlyphExtents, GlyphId};

use super::{Questions, Step, UnicodeData};

/// A replacement for a font's character map.
///
/// Results are cached, so a character must always map to the same glyph. Glyph ids above 16,777,215
/// count as missing.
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
/// Values are in the font's scaled units and are used unchanged. Return `None` to use the font's
/// own value. Results are cached, so a glyph must always get the same value at a given size and
/// instance.
///
/// The override is kept when the font is given another size or instance, for example by
/// `Font::with_scale` or a paragraph's style. Each method is therefore passed the current settings.
#[expect(unused_variables, reason = "the names are for the documentation")]
pub trait GlyphMetrics: Send + Sync {
    /// Returns the glyph's advance in horizontal text.
    fn horizontal_advance(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<i32> {
        None
    }

    /// Returns the glyph's advance in vertical text. The y axis points up, so it is normally
    /// negative.
    fn vertical_advance(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<i32> {
        None
    }

    /// Returns the glyph's vertical origin: the point that is placed at the pen in vertical text.
    fn vertical_origin(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<(i32, i32)> {
        None
    }
}

/// The size and instance for which [`GlyphMetrics`] are requested.
#[derive(Clone, Copy, Debug)]
pub struct FontSettings<'a>(pub(crate) &'a Instance);

impl<'a> FontSettings<'a> {
    /// The width and height of the em in output units.
    pub fn scale(self) -> (i32, i32) {
        (self.0.x_scale(), self.0.y_scale())
    }

    /// The width and height of the em in pixels, or zeros if they are not set.
    pub fn ppem(self) -> (u32, u32) {
        (self.0.x_ppem(), self.0.y_ppem())
    }

    /// The size in points, or zero if it is not set.
    pub fn point_size(self) -> f32 {
        self.0.point_size()
    }

    /// How much synthetic bold thickens glyphs, in fractions of an em.
    pub fn synthetic_bold(self) -> (f32, f32) {
        self.0.synthetic_bold()
    }

    /// The value of each axis in design units, in the font's axis order.
    pub fn axis_values(self) -> &'a [f32] {
        self.0.design_coords()
    }

    /// The normalized coordinate of each axis, in 2.14 fixed point: 16,384 means 1.
    pub fn normalized_coordinates(self) -> impl ExactSizeIterator<Item = i16> + 'a {
        self.0.coords().iter().map(|coordinate| coordinate.0)
    }
}

/// Callbacks that override a font's glyphs and metrics during one call of `Shaper::shape_with`.
///
/// Nothing that depends on their results is cached. So they may borrow the caller's data, and may
/// answer differently in each call, though they must be consistent within one. Lengths are in
/// output units and are used unchanged. Glyph ids may be any `u32`.
///
/// Most methods take a batch of inputs and a slice for the results, and return true if they filled
/// it. The default implementations return false, so the font's own values are used. Within one
/// call, a method must answer either every batch or none. Batches are never empty.
#[expect(unused_variables, reason = "the names are for the documentation")]
pub trait FontCallbacks {
    /// Declares which batch methods are implemented. The others are never called, which saves
    /// preparing their batches. By default all are called.
    fn answers(&self) -> Questions {
        Questions::ALL
    }

    /// Returns an id for the mapping that [`glyphs`](Self::glyphs) implements. All callbacks that
    /// return the same id for one face must map characters identically.
    ///
    /// Some scripts need the glyphs of characters that are not in the text, such as Arabic's
    /// presentation forms. With an id, these are requested once. Without one, they are requested in
    /// every call.
    fn character_map_id(&self) -> Option<NonZeroU64> {
        None
    }

    /// Sets the glyph for each character, or `None` if it is missing.
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        false
    }

    /// Returns the glyph to draw for a missing character that has no substitute. By default, the
    /// options' missing glyph is used.
    fn missing_glyph(&self, character: char) -> Option<GlyphId> {
        None
    }

    /// Returns the glyph for a character followed by a variation selector. `own` is the font's own
    /// answer.
    fn variant_glyph(
        &self,
        character: char,
        selector: char,
        own: Option<GlyphId>,
    ) -> Option<GlyphId> {
        own
    }

    /// Sets each glyph's advance in horizontal text.
    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        false
    }

    /// Sets each glyph's advance in vertical text. The y axis points up, so these are normally
    /// negative.
    fn vertical_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        false
    }

    /// Sets each glyph's horizontal origin: the point that is placed at the pen in horizontal text.
    /// The default is (0, 0).
    fn horizontal_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        false
    }

    /// Sets each glyph's vertical origin: the point that is placed at the pen in vertical text.
    fn vertical_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        false
    }

    /// Sets each glyph's bounding box. These are used to position marks when the font has no rules
    /// for them.
    fn extents(&self, glyphs: &[GlyphId], extents: &mut [Option<GlyphExtents>]) -> bool {
        false
    }

    /// Returns the position of a numbered point in a glyph's hinted outline. It is called for
    /// `kerx`, and for anchors that refer to a point if the font has a ppem. By default there are
    /// no points.
    fn contour_point(&self, glyph: GlyphId, point: u16) -> Option<(i32, i32)> {
        None
    }

    /// Sets the kerning of each pair of glyphs, given left glyph first. It is called only for
    /// horizontal text in a font with no `GPOS`, `kern` or `kerx` table, and only for scripts that
    /// would use `kern`.
    fn kerning(&self, pairs: &[[GlyphId; 2]], amounts: &mut [i32]) -> bool {
        false
    }

    /// Unicode data to use in place of the built-in tables. It makes shaping slower.
    fn unicode(&self) -> Option<&dyn UnicodeData> {
        None
    }

    /// A function to call after each lookup or pass that changes the glyphs. It makes shaping slower.
    fn tracer(&self) -> Option<&dyn Fn(&Step<'_>)> {
        None
    }
}

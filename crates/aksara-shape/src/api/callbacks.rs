//! What a caller can supply in place of a font's own tables.

use core::num::NonZeroU64;

use aksara_font::internal::Instance;
use aksara_font::{GlyphExtents, GlyphId};

use super::{Questions, Step, UnicodeData};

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
/// font. Answers are remembered, so a glyph must always get the same one at one size and instance.
///
/// A font keeps its metrics when it is given another size or instance, as by `Font::with_scale`
/// or a paragraph's style, so each method is told the settings to answer for.
#[expect(unused_variables, reason = "the names are for the documentation")]
pub trait GlyphMetrics: Send + Sync {
    /// How far the pen moves to the right after the glyph in horizontal text.
    fn horizontal_advance(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<i32> {
        None
    }

    /// How far the pen moves up after the glyph in vertical text, so normally a negative number.
    fn vertical_advance(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<i32> {
        None
    }

    /// The point of the glyph that is put at the pen in vertical text.
    fn vertical_origin(&self, glyph: GlyphId, settings: FontSettings<'_>) -> Option<(i32, i32)> {
        None
    }
}

/// The size and instance of the font that asks for [`GlyphMetrics`].
#[derive(Clone, Copy, Debug)]
pub struct FontSettings<'a>(pub(crate) &'a Instance);

impl<'a> FontSettings<'a> {
    /// The width and height of the em in the units of the output.
    pub fn scale(self) -> (i32, i32) {
        (self.0.x_scale(), self.0.y_scale())
    }

    /// The width and height of the em in pixels, or zeros.
    pub fn ppem(self) -> (u32, u32) {
        (self.0.x_ppem(), self.0.y_ppem())
    }

    /// The size in points, or zero.
    pub fn point_size(self) -> f32 {
        self.0.point_size()
    }

    /// How much synthetic bold thickens glyphs, in fractions of an em.
    pub fn synthetic_bold(self) -> (f32, f32) {
        self.0.synthetic_bold()
    }

    /// The value of each axis as it was set, in the font's order of axes.
    pub fn axis_values(self) -> &'a [f32] {
        self.0.design_coords()
    }

    /// The normalized coordinate of each axis, where 16,384 stands for 1.
    pub fn normalized_coordinates(self) -> impl ExactSizeIterator<Item = i16> + 'a {
        self.0.coords().iter().map(|coordinate| coordinate.0)
    }
}

/// Answers that stand in for a font's own during one call of `Shaper::shape_with`.
///
/// They may borrow the caller's data and may differ from one call to the next, since nothing that
/// depends on them is remembered. Within a call they must not change. Lengths are in the units of
/// the output and are used as they are. Glyph ids may be any `u32`.
///
/// Most methods take a batch, with a place for each answer, and return whether they have answered.
/// By default they have not, which leaves the question to the font. A method must answer every
/// batch of a call or none. No batch is empty.
#[expect(unused_variables, reason = "the names are for the documentation")]
pub trait FontCallbacks {
    /// The batch methods that are worth calling. The others are never called, which saves preparing
    /// their batches. By default all are called.
    fn answers(&self) -> Questions {
        Questions::ALL
    }

    /// A number that stands for the answers of [`glyphs`](Self::glyphs): all callbacks that give
    /// this number with one face must map characters alike.
    ///
    /// Some scripts need the glyphs of characters that are not in the text, such as Arabic's
    /// presentation forms. With a number they are asked for once. Without one, they are asked for in
    /// every call.
    fn character_map_id(&self) -> Option<NonZeroU64> {
        None
    }

    /// The glyph for each character, or `None` for one that is missing.
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        false
    }

    /// What to draw for a character that is missing and that nothing else can stand in for. By
    /// default it is the missing glyph of the options.
    fn missing_glyph(&self, character: char) -> Option<GlyphId> {
        None
    }

    /// The glyph for a character followed by a variation selector. `own` is the font's.
    fn variant_glyph(
        &self,
        character: char,
        selector: char,
        own: Option<GlyphId>,
    ) -> Option<GlyphId> {
        own
    }

    /// How far the pen moves to the right after each glyph in horizontal text.
    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        false
    }

    /// How far the pen moves up after each glyph in vertical text, so normally negative numbers.
    fn vertical_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        false
    }

    /// The point of each glyph that is put at the pen in horizontal text. A font's own is (0, 0).
    fn horizontal_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        false
    }

    /// The point of each glyph that is put at the pen in vertical text.
    fn vertical_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        false
    }

    /// The box around each glyph's ink, by which marks are placed where the font has no rules.
    fn extents(&self, glyphs: &[GlyphId], extents: &mut [Option<GlyphExtents>]) -> bool {
        false
    }

    /// Where a numbered point of a glyph's hinted outline is. Anchors that name a point ask for it
    /// if the font has a ppem, and so does `kerx`. By default there are no points.
    fn contour_point(&self, glyph: GlyphId, point: u16) -> Option<(i32, i32)> {
        None
    }

    /// The kerning of each pair of glyphs, left one first. It is asked only in horizontal text, and
    /// only if the font has no `GPOS`, `kern` or `kerx` table, in a script that `kern` would serve.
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

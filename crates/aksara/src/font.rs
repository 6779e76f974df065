use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use core::fmt;

use aksara_font::internal::{Face, Instance, file_size};
use aksara_font::{FontData, FontError, GlyphId, TableSource, Tag};
use aksara_shape::internal::{Allowance, ShapingFont};

use crate::{CharacterMap, GlyphMetrics, Variation};

/// A font face at one size and one place in its design space.
///
/// A font never changes: each `with_` method returns another. All of those share the file's bytes
/// and the indexes that shaping builds from them, so open a face once and derive the rest. A font
/// is cheap to clone, and any number of threads can shape with it at once.
#[derive(Clone)]
pub struct Font(Arc<ShapingFont>, Lineage);

/// Shared by the fonts that differ from one font only in scale.
type Lineage = u64;

/// Stands for one [`Font`] at one scale. No font with other glyphs or metrics ever has it, even after
/// that one is gone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FontId(Lineage, (i32, i32));

/// Stands for a face that has been opened. All of its sizes and instances share it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FaceId(u64);

impl Font {
    /// Opens a face of a font file. `index` picks among the faces of a collection, and is 0
    /// otherwise.
    ///
    /// This reads the file's directory and the headers of a few tables, and unpacks a web font whole.
    /// The rest is read when it is needed.
    ///
    /// # Errors
    ///
    /// If the data is not a font, is cut short within its directory, or has no such face.
    pub fn new(data: impl Into<FontData>, index: u32) -> Result<Self, FontError> {
        Ok(Self::wrap(ShapingFont::new(Face::new(data.into(), index)?)))
    }

    /// Makes a font that asks `source` for each table when it is first needed, and keeps the table
    /// without copying it.
    ///
    /// This asks for the few tables that describe the font and hold its rules, such as `head` and
    /// `GSUB`. Shaping asks for outlines only if it must measure a glyph's ink.
    ///
    /// ```
    /// # use std::collections::BTreeMap;
    /// # use aksara::{Font, FontData, Tag};
    /// let maxp = FontData::from(&[0, 0, 0x50, 0, 0, 3]);
    /// let font = Font::from_source(BTreeMap::from([(Tag::new(b"maxp"), maxp)]));
    /// assert_eq!(font.glyph_count(), 3);
    /// ```
    pub fn from_source(source: impl TableSource + 'static) -> Self {
        Self::wrap(ShapingFont::new(Face::from_source(Box::new(source))))
    }

    /// Makes a font of copies of separate tables. Of several with one tag, the first counts.
    /// [`from_source`](Self::from_source) needs no copies.
    ///
    /// # Errors
    ///
    /// If they are more than one file can hold.
    pub fn from_tables<Bytes: AsRef<[u8]>>(
        tables: impl IntoIterator<Item = (Tag, Bytes)>,
    ) -> Result<Self, FontError> {
        let mut copies = BTreeMap::new();
        for (tag, bytes) in tables {
            copies.entry(tag).or_insert_with(|| FontData::from(bytes.as_ref().to_vec()));
        }
        file_size(copies.values().map(|table| table.as_ref().len()))?;
        Ok(Self::from_source(copies))
    }

    /// Sets some axes of a variable font. The others stay where they are, and axes that the font
    /// lacks are ignored.
    #[must_use]
    pub fn with_variations(&self, variations: &[Variation]) -> Self {
        let settings = variations.iter().map(|variation| (variation.tag(), variation.value()));
        self.with_instance(|instance| instance.update_variations(self.face(), settings))
    }

    /// Sets every axis as one of the font's named instances does, or to its default if there is
    /// no such instance.
    #[must_use]
    pub fn with_named_instance(&self, index: usize) -> Self {
        self.with_instance(|instance| instance.set_named_instance(self.face(), index))
    }

    /// Sets the normalized coordinate of each axis, in the font's order of axes, where 16,384 stands
    /// for 1. Axes that are left out go to their defaults.
    ///
    /// These are what rasterizers hold, with the font's `avar` table already applied, and they are
    /// used exactly. The [axes' values](Self::axes) are worked back from them, which is only an
    /// estimate where one axis moves another.
    #[must_use]
    pub fn with_normalized_coordinates(&self, coordinates: impl IntoIterator<Item = i16>) -> Self {
        self.with_instance(|instance| instance.set_coords(self.face(), coordinates))
    }

    /// Sets the width and height of the em in the units of the output.
    ///
    /// Positions are whole numbers, so choose a fine unit: for 16-pixel text, a scale of `16 * 64`
    /// gives sixty-fourths of a pixel.
    #[must_use]
    pub fn with_scale(&self, x: i32, y: i32) -> Self {
        Self(self.with_instance(|instance| instance.set_scale(x, y)).0, self.1)
    }

    /// Sets the pixels in an em, which turns on the font's corrections for that size. Zero turns
    /// them off.
    #[must_use]
    pub fn with_ppem(&self, x: u32, y: u32) -> Self {
        self.with_instance(|instance| instance.set_ppem(x, y))
    }

    /// Fits the font to a grid of pixels with its own hints: outlines, advances, line metrics, and
    /// the anchors, carets and baselines that name a point of an outline.
    ///
    /// The [pixels per em](Self::with_ppem) follow the scale, now and when it changes, so a hinted
    /// font can go into a paragraph's style. Sizes under 1 pixel and over 2,048 are not hinted.
    ///
    /// ```
    /// # use aksara::{Direction, Font, Hinting};
    /// let font = Font::new(dejavu::sans::regular(), 0)?.with_scale(12 * 64, 12 * 64);
    /// let advance = |font: &Font| font.advance(font.glyph('L').unwrap(), Direction::LeftToRight);
    /// assert_eq!(advance(&font), 428);
    /// assert_eq!(advance(&font.with_hinting(Hinting::new(64.0))), 7 * 64);
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    #[cfg(feature = "hinting")]
    #[must_use]
    pub fn with_hinting(&self, hinting: crate::Hinting) -> Self {
        self.with_instance(|instance| instance.set_hinting(hinting))
    }

    /// Whether the font is fitted to a grid of pixels, so that its glyphs belong on whole ones.
    /// Only `with_hinting`, of the feature `hinting`, makes such a font.
    pub fn is_hinted(&self) -> bool {
        self.instance().is_hinted()
    }

    /// Sets the size in points, by which Apple's fonts choose their tracking.
    #[must_use]
    pub fn with_point_size(&self, points: f32) -> Self {
        self.with_instance(|instance| instance.set_point_size(points))
    }

    /// Thickens glyphs by these fractions of an em. Their advances grow to match, unless `in_place`
    /// keeps them as they are, as a terminal's grid needs.
    #[must_use]
    pub fn with_synthetic_bold(&self, x: f32, y: f32, in_place: bool) -> Self {
        self.with_instance(|instance| instance.set_synthetic_bold(x, y, in_place))
    }

    /// Leans glyphs to the right by this ratio of run to rise, and moves marks to match.
    #[must_use]
    pub fn with_synthetic_slant(&self, slant: f32) -> Self {
        self.with_instance(|instance| instance.set_synthetic_slant(slant))
    }

    /// Maps characters to glyphs through `map`, and not the font's own table.
    #[must_use]
    pub fn with_character_map(&self, map: impl CharacterMap + 'static) -> Self {
        Self::wrap(self.0.with_character_map(Arc::new(map)))
    }

    /// Takes advances and origins from `metrics` where it has them. Fonts that are made from this
    /// one keep them, and ask again for their own size and instance.
    #[must_use]
    pub fn with_metrics(&self, metrics: impl GlyphMetrics + 'static) -> Self {
        Self::wrap(self.0.with_metrics(Arc::new(metrics)))
    }

    /// Starts afresh, with about this many bytes for the indexes that make shaping fast. The output
    /// is the same with any budget.
    ///
    /// The default is 2 MiB or four times the size of the file, whichever is more; for separate
    /// tables that size is estimated. Memory is taken only as text calls for it. Each further size,
    /// instance, script or set of features that is in use may take a part of the figure more.
    #[must_use]
    pub fn with_memory_budget(&self, bytes: usize) -> Self {
        Self::wrap(self.0.with_allowance(Allowance { bytes, is_eager: false }))
    }

    /// A key for caches of this font's glyphs. Its clones have the same, and so has each font that
    /// [`with_scale`](Self::with_scale) makes of it at the same scale.
    pub fn id(&self) -> FontId {
        FontId(self.1, self.scale())
    }

    /// A key for caches that serve any size and instance. All the fonts that come from one call of
    /// [`new`](Self::new) have the same.
    pub fn face_id(&self) -> FaceId {
        FaceId(self.0.ids()[1])
    }

    /// The whole font file, for a rasterizer or to embed in a document. A web font's is unpacked.
    ///
    /// For separate tables, the first call writes those that [can be listed](TableSource::tags) as
    /// one file. That is empty if they are more than a file can hold.
    pub fn data(&self) -> &FontData {
        self.face().data()
    }

    /// Which face of [that file](Self::data) this is.
    pub fn face_index(&self) -> u32 {
        self.face().index()
    }

    /// The normalized coordinate of each axis, where 16,384 stands for 1.
    pub fn normalized_coordinates(&self) -> impl ExactSizeIterator<Item = i16> {
        self.instance().coords().iter().map(|coordinate| coordinate.0)
    }

    /// The size of the em in the font's own units.
    pub fn units_per_em(&self) -> u16 {
        self.face().units_per_em()
    }

    /// The width and height of the em in the units of the output.
    pub fn scale(&self) -> (i32, i32) {
        (self.instance().x_scale(), self.instance().y_scale())
    }

    /// The [pixels in an em](Self::with_ppem) along x and y, or zeros if none were set.
    pub fn ppem(&self) -> (u32, u32) {
        (self.instance().x_ppem(), self.instance().y_ppem())
    }

    /// The [size in points](Self::with_point_size), or zero if none was set.
    pub fn point_size(&self) -> f32 {
        self.instance().point_size()
    }

    /// How much [synthetic bold](Self::with_synthetic_bold) thickens glyphs along x and y, in
    /// fractions of an em. A renderer that reads the font's outlines by itself must apply it.
    pub fn synthetic_bold(&self) -> (f32, f32) {
        self.instance().synthetic_bold()
    }

    /// The ratio of run to rise by which [synthetic slant](Self::with_synthetic_slant) leans glyphs.
    /// A renderer that reads the font's outlines by itself must apply it.
    pub fn synthetic_slant(&self) -> f32 {
        self.instance().synthetic_slant()
    }

    /// The number of glyphs in the font.
    pub fn glyph_count(&self) -> u32 {
        self.face().glyph_count()
    }

    /// The glyph that a character has before any shaping.
    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        self.0.glyph(character)
    }

    /// The glyph for a character followed by a variation selector, if the font lists that sequence.
    pub fn variant_glyph(&self, character: char, selector: char) -> Option<GlyphId> {
        self.0.characters().variant(character, selector)
    }

    /// Each character that the font covers and its glyph, in ascending order.
    pub fn characters(&self) -> impl Iterator<Item = (char, GlyphId)> {
        self.0.coverage()
    }

    /// A glyph's name. It comes from the font, and may hold any character.
    pub fn glyph_name(&self, glyph: GlyphId) -> Option<&str> {
        self.face().glyph_name(glyph)
    }

    #[inline]
    pub(crate) fn shaping(&self) -> &Arc<ShapingFont> {
        &self.0
    }

    pub(crate) fn face(&self) -> &Face {
        self.0.face()
    }

    pub(crate) fn instance(&self) -> &Instance {
        self.0.instance()
    }

    fn with_instance(&self, change: impl FnOnce(&mut Instance)) -> Self {
        let mut instance = self.instance().clone();
        change(&mut instance);
        Self::wrap(self.0.with_instance(instance))
    }

    pub(crate) fn wrap(font: ShapingFont) -> Self {
        let lineage = font.ids()[0];
        Self(Arc::new(font), lineage)
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("glyph_count", &self.glyph_count())
            .field("scale", &(self.instance().x_scale(), self.instance().y_scale()))
            .field("axes", &self.instance().design_coords())
            .finish_non_exhaustive()
    }
}

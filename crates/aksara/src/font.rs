use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use core::fmt;

use aksara_font::internal::{Face, Instance, file_size};
use aksara_font::{FontData, FontError, GlyphId, TableSource, Tag};
use aksara_shape::internal::{Allowance, ShapingFont};

use crate::{CharacterMap, GlyphMetrics, Variation};

/// A font face at one size and, if it is variable, one instance.
///
/// A font is immutable: each `with_` method returns a new font. These all share the file's bytes
/// and the indexes that shaping builds, so open a face once and derive the rest from it. A font is
/// cheap to clone, and any number of threads can shape with it at once.
#[derive(Clone)]
pub struct Font(Arc<ShapingFont>, Lineage);

/// An id shared by fonts that differ only in scale.
type Lineage = u64;

/// Identifies a [`Font`] at one scale. An id is never reused for a font with different glyphs or
/// metrics, even after the first is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FontId(Lineage, (i32, i32));

/// Identifies an opened face. All of its sizes and instances share the id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FaceId(u64);

impl Font {
    /// Opens a face of a font file. `index` selects a face in a collection, and should otherwise be
    /// 0.
    ///
    /// This reads only the table directory and a few table headers. The rest is read on demand,
    /// except that a WOFF or WOFF2 file is decompressed in full.
    ///
    /// # Errors
    ///
    /// If the data is not a font, is truncated within its directory, or has no such face.
    pub fn new(data: impl Into<FontData>, index: u32) -> Result<Self, FontError> {
        Ok(Self::wrap(ShapingFont::new(Face::new(data.into(), index)?)))
    }

    /// Creates a font that loads each table from `source` when it is first needed, and keeps it
    /// without copying.
    ///
    /// A few tables, such as `head` and `GSUB`, are loaded at once. Shaping loads outlines only if
    /// it needs a glyph's extents.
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

    /// Creates a font by copying separate tables. If several have the same tag, the first is used.
    /// To avoid the copies, use [`from_source`](Self::from_source).
    ///
    /// # Errors
    ///
    /// If the tables are too many or too large to fit in one font file.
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

    /// Sets some axes of a variable font. Other axes keep their values, and axes that the font
    /// lacks are ignored.
    #[must_use]
    pub fn with_variations(&self, variations: &[Variation]) -> Self {
        let settings = variations.iter().map(|variation| (variation.tag(), variation.value()));
        self.with_instance(|instance| instance.update_variations(self.face(), settings))
    }

    /// Sets every axis to the values of one of the font's named instances. If there is no such
    /// instance, the axes are reset to their defaults.
    #[must_use]
    pub fn with_named_instance(&self, index: usize) -> Self {
        self.with_instance(|instance| instance.set_named_instance(self.face(), index))
    }

    /// Sets the normalized coordinate of each axis, in the font's axis order. The values are in
    /// 2.14 fixed point, so 16,384 means 1. Omitted axes are reset to their defaults.
    ///
    /// These are the coordinates that rasterizers use, with the `avar` table already applied, and
    /// they are used exactly. The [axis values](Self::axes) are derived from them, which is only
    /// approximate if one axis affects another.
    #[must_use]
    pub fn with_normalized_coordinates(&self, coordinates: impl IntoIterator<Item = i16>) -> Self {
        self.with_instance(|instance| instance.set_coords(self.face(), coordinates))
    }

    /// Sets the width and height of the em in output units.
    ///
    /// Positions are integers, so choose a small unit. For 16-pixel text, a scale of `16 * 64`
    /// gives positions in sixty-fourths of a pixel.
    #[must_use]
    pub fn with_scale(&self, x: i32, y: i32) -> Self {
        Self(self.with_instance(|instance| instance.set_scale(x, y)).0, self.1)
    }

    /// Sets the size in pixels per em, which turns on the font's device adjustments for that size.
    /// Zero turns them off.
    #[must_use]
    pub fn with_ppem(&self, x: u32, y: u32) -> Self {
        self.with_instance(|instance| instance.set_ppem(x, y))
    }

    /// Applies the font's own hints. This affects outlines, advances, line metrics, and any
    /// anchors, carets and baselines that refer to an outline point.
    ///
    /// The [pixels per em](Self::with_ppem) are derived from the scale, and follow it when it
    /// changes, so a hinted font can be used in a paragraph's style. Sizes under 1 pixel or over
    /// 2,048 are not hinted.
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

    /// Whether the font is hinted, so that its glyphs should be drawn at whole pixels. Only
    /// `with_hinting`, behind the feature `hinting`, makes such a font.
    pub fn is_hinted(&self) -> bool {
        self.instance().is_hinted()
    }

    /// Sets the size in points, which selects the tracking in Apple's fonts.
    #[must_use]
    pub fn with_point_size(&self, points: f32) -> Self {
        self.with_instance(|instance| instance.set_point_size(points))
    }

    /// Applies synthetic bold: thickens glyphs by these fractions of an em. Advances grow to match,
    /// unless `in_place` is set, as a terminal's grid needs.
    #[must_use]
    pub fn with_synthetic_bold(&self, x: f32, y: f32, in_place: bool) -> Self {
        self.with_instance(|instance| instance.set_synthetic_bold(x, y, in_place))
    }

    /// Applies synthetic slant: shears glyphs to the right by this ratio of x to y, and moves marks
    /// to match.
    #[must_use]
    pub fn with_synthetic_slant(&self, slant: f32) -> Self {
        self.with_instance(|instance| instance.set_synthetic_slant(slant))
    }

    /// Maps characters to glyphs with `map`, instead of the font's `cmap` table.
    #[must_use]
    pub fn with_character_map(&self, map: impl CharacterMap + 'static) -> Self {
        Self::wrap(self.0.with_character_map(Arc::new(map)))
    }

    /// Overrides advances and origins with `metrics`, wherever it gives a value. Fonts derived from
    /// this one keep the override, and query it for their own size and instance.
    #[must_use]
    pub fn with_metrics(&self, metrics: impl GlyphMetrics + 'static) -> Self {
        Self::wrap(self.0.with_metrics(Arc::new(metrics)))
    }

    /// Returns the font with empty indexes, and a budget of about this many bytes for them. Indexes
    /// only make shaping faster: the output is the same with any budget.
    ///
    /// The default is 2 MiB or four times the file's size, whichever is more. For separate tables,
    /// that size is estimated. Memory is allocated only as text needs it. Each additional size,
    /// instance, script or feature set in use may take a further fraction of the budget.
    #[must_use]
    pub fn with_memory_budget(&self, bytes: usize) -> Self {
        Self::wrap(self.0.with_allowance(Allowance { bytes, is_eager: false }))
    }

    /// Returns a key for caching this font's glyphs. Clones have the same id, and so do fonts
    /// derived from it by [`with_scale`](Self::with_scale) with the same scale.
    pub fn id(&self) -> FontId {
        FontId(self.1, self.scale())
    }

    /// Returns a key for caches that do not depend on size or instance. All the fonts derived from
    /// one call of [`new`](Self::new) have the same id.
    pub fn face_id(&self) -> FaceId {
        FaceId(self.0.ids()[1])
    }

    /// Returns the whole font file, to pass to a rasterizer or embed in a document. A WOFF or WOFF2
    /// file is returned decompressed.
    ///
    /// For a font made of separate tables, the first call assembles a file from the tables that
    /// [can be listed](TableSource::tags). It is empty if they do not fit in one file.
    pub fn data(&self) -> &FontData {
        self.face().data()
    }

    /// The index of this face in [the font file](Self::data).
    pub fn face_index(&self) -> u32 {
        self.face().index()
    }

    /// Returns the normalized coordinate of each axis, in 2.14 fixed point: 16,384 means 1.
    pub fn normalized_coordinates(&self) -> impl ExactSizeIterator<Item = i16> {
        self.instance().coords().iter().map(|coordinate| coordinate.0)
    }

    /// The size of the em in font units.
    pub fn units_per_em(&self) -> u16 {
        self.face().units_per_em()
    }

    /// The width and height of the em in output units.
    pub fn scale(&self) -> (i32, i32) {
        (self.instance().x_scale(), self.instance().y_scale())
    }

    /// The [pixels per em](Self::with_ppem) along x and y, or zeros if none were set.
    pub fn ppem(&self) -> (u32, u32) {
        (self.instance().x_ppem(), self.instance().y_ppem())
    }

    /// The [size in points](Self::with_point_size), or zero if none was set.
    pub fn point_size(&self) -> f32 {
        self.instance().point_size()
    }

    /// The amount of [synthetic bold](Self::with_synthetic_bold) along x and y, in fractions of an
    /// em. A renderer that reads the outlines from the file must apply it itself.
    pub fn synthetic_bold(&self) -> (f32, f32) {
        self.instance().synthetic_bold()
    }

    /// The amount of [synthetic slant](Self::with_synthetic_slant), as a ratio of x to y. A
    /// renderer that reads the outlines from the file must apply it itself.
    pub fn synthetic_slant(&self) -> f32 {
        self.instance().synthetic_slant()
    }

    /// The number of glyphs in the font.
    pub fn glyph_count(&self) -> u32 {
        self.face().glyph_count()
    }

    /// Returns a character's nominal glyph: its glyph before any shaping.
    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        self.0.glyph(character)
    }

    /// The glyph for a character followed by a variation selector, if the font lists that sequence.
    pub fn variant_glyph(&self, character: char, selector: char) -> Option<GlyphId> {
        self.0.characters().variant(character, selector)
    }

    /// Returns each character that the font supports with its glyph, in ascending order of
    /// character.
    pub fn characters(&self) -> impl Iterator<Item = (char, GlyphId)> {
        self.0.coverage()
    }

    /// Returns a glyph's name. The name comes from the font, so it may contain any character.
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

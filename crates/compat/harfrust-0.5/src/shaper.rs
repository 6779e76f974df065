use alloc::format;
use alloc::string::String;

use read_fonts::{FontRef, TableProvider};

use crate::common::ShapePlanKey;
use crate::instance::{NormalizedCoord, ShaperInstance};
use crate::older::{BorrowedFont, Copies, Directory, GlyphBuffer, Record, UnicodeBuffer};
use crate::shared::{Direction, Feature, Language, Script, SerializeFlags, ShapePlan, Size};

/// The shaping data for one face. Keep it for as long as the font is in use.
///
/// The tables that shaping reads are copied on first use. All the `ShaperData` for the same bytes
/// share one copy.
pub struct ShaperData {
    units_per_em: u16,
    copies: Copies,
}

impl ShaperData {
    /// The data for a face.
    pub fn new(font: &FontRef<'_>) -> Self {
        Self {
            units_per_em: font.head().map_or(1000, |head| head.units_per_em()),
            copies: Copies::default(),
        }
    }

    /// Starts a shaper. `font` must be the face that the data is for.
    #[inline]
    pub fn shaper<'a>(&'a self, font: &FontRef<'a>) -> ShaperBuilder<'a> {
        ShaperBuilder(Shaper { data: self, font: font.clone(), coords: &[], size: Size::default() })
    }
}

/// A builder for a [`Shaper`].
pub struct ShaperBuilder<'a>(Shaper<'a>);

impl<'a> ShaperBuilder<'a> {
    /// Sets the instance of a variable font.
    #[inline]
    #[must_use]
    pub fn instance(mut self, instance: Option<&'a ShaperInstance>) -> Self {
        self.0.coords = instance.map_or(&[], ShaperInstance::coords);
        self
    }

    /// Sets the size in points, by which Apple's fonts choose their tracking.
    #[inline]
    #[must_use]
    pub fn point_size(mut self, size: Option<f32>) -> Self {
        self.0.size.point_size = size;
        self
    }

    /// The shaper.
    #[inline]
    pub fn build(self) -> Shaper<'a> {
        self.0
    }
}

/// A face at one instance and point size. Creating one is free.
#[derive(Clone)]
pub struct Shaper<'a> {
    data: &'a ShaperData,
    font: FontRef<'a>,
    coords: &'a [NormalizedCoord],
    size: Size,
}

impl<'a> Shaper<'a> {
    /// The size of the em in font units.
    #[inline]
    pub fn units_per_em(&self) -> i32 {
        self.data.units_per_em.into()
    }

    /// The instance's coordinates.
    #[inline]
    pub fn coords(&self) -> &'a [NormalizedCoord] {
        self.coords
    }

    /// Shapes a buffer. If it has no direction, that of its script is taken.
    pub fn shape(&self, mut buffer: UnicodeBuffer, features: &[Feature]) -> GlyphBuffer {
        if buffer.direction() == Direction::Invalid {
            buffer.guess_segment_properties();
        }
        buffer.shape(self, None, features)
    }

    /// Shapes a buffer with a plan's direction, script, language and features. `features` gives
    /// their ranges.
    pub fn shape_with_plan(
        &self,
        plan: &ShapePlan,
        buffer: UnicodeBuffer,
        features: &[Feature],
    ) -> GlyphBuffer {
        buffer.shape(self, Some(plan), &plan.features(Some(features)))
    }
}

impl BorrowedFont for Shaper<'_> {
    fn copies(&self) -> &Copies {
        &self.data.copies
    }

    fn directory(&self) -> Directory<'_> {
        let records = self.font.table_directory().table_records().iter().map(|record| Record {
            tag: aksara::Tag::new(&record.tag().to_be_bytes()),
            checksum: record.checksum(),
            offset: record.offset(),
            length: record.length(),
        });
        Directory { file: self.font.data().as_bytes(), records: records.collect() }
    }

    fn coordinates(&self) -> impl Iterator<Item = i16> + Clone {
        self.coords.iter().map(|coord| coord.to_bits())
    }

    fn size(&self) -> Size {
        self.size
    }
}

impl ShapePlan {
    /// A plan for these settings.
    pub fn new(
        _shaper: &Shaper<'_>,
        direction: Direction,
        script: Option<Script>,
        language: Option<&Language>,
        user_features: &[Feature],
    ) -> Self {
        Self::of(direction, script, language, user_features)
    }
}

impl ShapePlanKey<'_> {
    /// A key with no language and no features.
    #[inline]
    pub fn new(script: Option<Script>, direction: Direction) -> Self {
        Self::of(script, direction)
    }

    /// Has no effect, since every plan works with any instance.
    #[inline]
    #[must_use]
    pub fn instance(self, _instance: Option<&ShaperInstance>) -> Self {
        self
    }
}

impl GlyphBuffer {
    /// The glyphs as `hb-shape` prints them.
    pub fn serialize(&self, shaper: &Shaper<'_>, flags: SerializeFlags) -> String {
        if self.is_empty() {
            String::new()
        } else {
            format!("[{}]", self.list_glyphs(shaper, flags))
        }
    }
}

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;

use once_cell::race::OnceBox;
use read_fonts::{FontRef, TableProvider};

use crate::common::ShapePlanKey;
use crate::instance::{NormalizedCoord, ShaperInstance};
use crate::older::{GlyphBuffer, UnicodeBuffer, open_lent};
use crate::shared::{
    Direction, Feature, Instances, Language, Script, SerializeFlags, ShapePlan, Size,
};

/// What shaping keeps for one face. Keep it for as long as the font is in use.
///
/// The file is copied when it is first shaped with, once for all the data of the same bytes.
pub struct ShaperData {
    units_per_em: u16,
    instances: OnceBox<Arc<Instances>>,
}

impl ShaperData {
    /// The data for a face.
    pub fn new(font: &FontRef<'_>) -> Self {
        Self {
            units_per_em: font.head().map_or(1000, |head| head.units_per_em()),
            instances: OnceBox::new(),
        }
    }

    /// Starts a shaper. `font` must be the face that the data is for.
    #[inline]
    pub fn shaper<'a>(&'a self, font: &FontRef<'a>) -> ShaperBuilder<'a> {
        let (file, index) = (font.data().as_bytes(), font.ttc_index().unwrap_or(0));
        ShaperBuilder(Shaper { data: self, file, index, coords: &[], size: Size::default() })
    }
}

/// A [`Shaper`] in the making.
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

/// A face at one instance and point size. It costs nothing to make.
#[derive(Clone)]
pub struct Shaper<'a> {
    data: &'a ShaperData,
    file: &'a [u8],
    index: u32,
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
        buffer.0.shape(&self.font(), None, None, features);
        GlyphBuffer(buffer.0)
    }

    /// Shapes a buffer with a plan's direction, script, language and features. `features` gives
    /// their ranges.
    pub fn shape_with_plan(
        &self,
        plan: &ShapePlan,
        mut buffer: UnicodeBuffer,
        features: &[Feature],
    ) -> GlyphBuffer {
        buffer.0.shape(&self.font(), None, Some(plan), &plan.features(Some(features)));
        GlyphBuffer(buffer.0)
    }

    #[inline]
    fn font(&self) -> alloc::borrow::Cow<'a, aksara::Font> {
        let open = || Box::new(open_lent(self.file, self.index, self.data.units_per_em));
        self.data
            .instances
            .get_or_init(open)
            .get(self.coords.iter().map(|coord| coord.to_bits()), self.size)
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

    /// Says which instance the plan is to serve. Every plan here serves them all.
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
            format!("[{}]", self.list_glyphs(&shaper.font(), flags))
        }
    }
}

//! Caches a face's sizes and instances, which the originals' users specify again for each run.

use alloc::borrow::Cow;

use aksara::interop::{InstanceCache, InstanceSettings};
use aksara::{Font, Tag};

use super::lock::Lock;

const MOST_KEPT: usize = 16;

/// The settings that distinguish a font from its face, other than its coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Size {
    pub scale: Option<(i32, i32)>,
    pub ppem: (u32, u32),
    pub point_size: Option<f32>,
}

/// A face, and its most recently used sizes and instances.
pub(crate) struct Instances {
    pub face: Font,
    /// Only tracking depends on the point size.
    has_tracking: bool,
    latest: Lock<InstanceCache>,
}

impl Instances {
    pub fn new(face: Font) -> Self {
        Self {
            has_tracking: face.table(Tag::new(b"trak")).is_some(),
            face,
            latest: Lock::new(InstanceCache::new(MOST_KEPT)),
        }
    }

    #[inline]
    pub fn get(
        &self,
        coordinates: impl Iterator<Item = i16> + Clone,
        mut size: Size,
    ) -> Cow<'_, Font> {
        size.point_size = size.point_size.filter(|_| self.has_tracking);
        if size == Size::default() && coordinates.clone().all(|coordinate| coordinate == 0) {
            return Cow::Borrowed(&self.face);
        }
        Cow::Owned(self.find(coordinates, size))
    }

    #[inline(never)]
    fn find(&self, coordinates: impl Iterator<Item = i16>, size: Size) -> Font {
        let settings = InstanceSettings::default()
            .with_scale(size.scale)
            .with_ppem(size.ppem.0, size.ppem.1)
            .with_point_size(size.point_size.unwrap_or(0.0))
            .with_normalized_coordinates(coordinates);
        let mut latest = self.latest.hold();
        latest.get(&settings).cloned().unwrap_or_else(|| {
            let font = settings.apply(&self.face);
            latest.insert(settings, font.clone());
            font
        })
    }
}

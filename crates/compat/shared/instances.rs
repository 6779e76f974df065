//! Keeps a face's sizes and instances, which the originals' users describe anew for each run.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use aksara::{Font, Tag};

use super::lock::Lock;

const MOST_KEPT: usize = 16;

/// All that sets a font apart from its face, but for its coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Size {
    pub scale: Option<(i32, i32)>,
    pub ppem: (u32, u32),
    pub point_size: Option<f32>,
}

struct Instance {
    size: Size,
    coordinates: Vec<i16>,
    font: Font,
}

/// A face, and its latest sizes and instances with the most recent first.
pub(crate) struct Instances {
    pub face: Font,
    /// Only tracking depends on the point size.
    has_tracking: bool,
    latest: Lock<Vec<Instance>>,
}

impl Instances {
    pub fn new(face: Font) -> Self {
        Self {
            has_tracking: face.table(Tag::new(b"trak")).is_some(),
            face,
            latest: Lock::new(Vec::new()),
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
    fn find(&self, coordinates: impl Iterator<Item = i16> + Clone, size: Size) -> Font {
        let mut latest = self.latest.hold();
        let is_wanted = |known: &Instance| {
            known.size == size && known.coordinates.iter().copied().eq(coordinates.clone())
        };
        if let Some(place) = latest.iter().position(is_wanted) {
            latest[..=place].rotate_right(1);
        } else {
            let font = self.make(coordinates.clone(), size);
            latest.truncate(MOST_KEPT - 1);
            latest.insert(0, Instance { size, coordinates: coordinates.collect(), font });
        }
        latest[0].font.clone()
    }

    fn make(&self, coordinates: impl Iterator<Item = i16>, size: Size) -> Font {
        let mut font = self.face.with_normalized_coordinates(coordinates);
        if let Some((x, y)) = size.scale {
            font = font.with_scale(x, y);
        }
        if let Some(points) = size.point_size {
            font = font.with_point_size(points);
        }
        if size.ppem != (0, 0) {
            font = font.with_ppem(size.ppem.0, size.ppem.1);
        }
        font
    }
}

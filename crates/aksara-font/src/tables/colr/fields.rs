//! The numbers in a paint, which may vary.

use super::Colr;
use crate::geometry::Point;
use crate::parse::{F2Dot14, FromBytes, LazyArray, Stream};
use crate::work::Work;

/// Fields of one type. In a variable record the index of the first field's delta follows them.
pub(super) struct Fields<'a, T> {
    colr: &'a Colr<'a>,
    coords: &'a [F2Dot14],
    work: &'a Work,
    values: LazyArray<'a, T>,
    first_delta: Option<u32>,
}

impl<'a, T: FromBytes> Fields<'a, T> {
    pub fn read<'s: 'a>(
        colr: &'a Colr<'a>,
        coords: &'a [F2Dot14],
        work: &'a Work,
        stream: &mut Stream<'s>,
        count: usize,
        is_variable: bool,
    ) -> Option<Self> {
        let values = stream.array(count)?;
        let first_delta = if is_variable { Some(stream.read()?) } else { None };
        Some(Self { colr, coords, work, values, first_delta })
    }

    /// The change that the instance makes to a field.
    pub fn delta(&self, field: usize) -> f32 {
        let index = (self.first_delta.filter(|&first| first != u32::MAX))
            .and_then(|first| first.checked_add(field as u32));
        index.and_then(|index| self.colr.delta(index, self.coords, self.work)).unwrap_or(0.0)
    }
}

impl Fields<'_, i16> {
    pub fn units(&self, field: usize) -> Option<f32> {
        Some(f32::from(self.values.get(field)?) + self.delta(field))
    }

    pub fn radius(&self, field: usize) -> Option<f32> {
        Some(f32::from(self.values.get(field)?.cast_unsigned()) + self.delta(field))
    }

    /// This field and the next.
    pub fn point(&self, field: usize) -> Option<Point> {
        Some(Point::new(self.units(field)?, self.units(field + 1)?))
    }

    /// A 2.14 number.
    pub fn ratio(&self, field: usize) -> Option<f32> {
        Some(self.units(field)? / 16384.0)
    }
}

impl Fields<'_, i32> {
    /// A 16.16 number.
    pub fn fixed(&self, field: usize) -> Option<f32> {
        Some((self.values.get(field)? as f32 + self.delta(field)) / 65536.0)
    }
}

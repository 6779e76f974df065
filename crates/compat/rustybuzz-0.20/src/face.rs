use core::ops::{Deref, DerefMut};

use ttf_parser::Tag;

use crate::older::{BorrowedFont, Copies, Directory, Record, Variation};
use crate::shared::Size;

/// A face of a font file, at one place in its design space.
///
/// The tables that shaping reads are copied on first use. All the faces that borrow the same bytes
/// share one copy.
#[derive(Clone)]
pub struct Face<'a> {
    parsed: ttf_parser::Face<'a>,
    size: Size,
    copies: Copies,
    /// The copies from before `parsed` was last borrowed mutably. It probably did not change, so
    /// they are kept alive to be found again.
    earlier: Copies,
}

impl<'a> Face<'a> {
    /// Opens a face of a file, unless it cannot be read.
    pub fn from_slice(data: &'a [u8], face_index: u32) -> Option<Self> {
        let parsed = ttf_parser::Face::parse(data, face_index).ok()?;
        let (size, copies, earlier) = Default::default();
        Some(Self { parsed, size, copies, earlier })
    }

    /// The size of the em in font units.
    #[inline]
    pub fn units_per_em(&self) -> i32 {
        self.parsed.units_per_em().into()
    }

    /// Sets the pixels in an em, which turns on the font's corrections for that size.
    pub fn set_pixels_per_em(&mut self, ppem: Option<(u16, u16)>) {
        self.size.ppem = ppem.map_or((0, 0), |(x, y)| (x.into(), y.into()));
    }

    /// Sets the size in points, by which Apple's fonts choose their tracking.
    pub fn set_points_per_em(&mut self, ptem: Option<f32>) {
        self.size.point_size = ptem;
    }

    /// Sets some axes. The others stay where they are.
    pub fn set_variations(&mut self, variations: &[Variation]) {
        for variation in variations {
            self.set_variation(variation.tag, variation.value);
        }
    }

    /// Sets one axis, unless the font lacks it.
    pub fn set_variation(&mut self, axis: Tag, value: f32) -> Option<()> {
        self.parsed.set_variation(axis, value)
    }
}

impl BorrowedFont for Face<'_> {
    fn copies(&self) -> &Copies {
        &self.copies
    }

    fn directory(&self) -> Directory<'_> {
        let raw = self.parsed.raw_face();
        let records = raw.table_records.into_iter().map(|record| Record {
            tag: aksara::Tag::new(&record.tag.to_bytes()),
            checksum: record.check_sum,
            offset: record.offset,
            length: record.length,
        });
        Directory { file: raw.data, records: records.collect() }
    }

    fn coordinates(&self) -> impl Iterator<Item = i16> + Clone {
        self.parsed.variation_coordinates().iter().map(|coordinate| coordinate.get())
    }

    fn size(&self) -> Size {
        self.size
    }
}

impl<'a> Deref for Face<'a> {
    type Target = ttf_parser::Face<'a>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.parsed
    }
}

impl DerefMut for Face<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        if !self.copies.is_empty() {
            self.earlier = core::mem::take(&mut self.copies);
        }
        &mut self.parsed
    }
}

impl<'a> AsRef<ttf_parser::Face<'a>> for Face<'a> {
    #[inline]
    fn as_ref(&self) -> &ttf_parser::Face<'a> {
        self
    }
}

impl<'a> AsMut<ttf_parser::Face<'a>> for Face<'a> {
    fn as_mut(&mut self) -> &mut ttf_parser::Face<'a> {
        self
    }
}

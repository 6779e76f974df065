use alloc::boxed::Box;
use alloc::sync::Arc;
use core::ops::{Deref, DerefMut};

use once_cell::race::OnceBox;
use ttf_parser::RawFace;

use crate::older::{Variation, open_lent};
use crate::shared::{Instances, Size};

/// A face of a font file, at one place in its design space.
///
/// The file is copied when it is first shaped with, once for all the faces that borrow it.
#[derive(Clone)]
pub struct Face<'a> {
    parsed: ttf_parser::Face<'a>,
    size: Size,
    opened: OnceBox<Opened>,
    /// What was open before the latest change, which most likely left the file as it was.
    earlier: Option<Opened>,
}

#[derive(Clone)]
struct Opened {
    /// The file's address and length, and the face's index. The file is borrowed, so it stays there.
    place: (usize, usize, u32),
    instances: Arc<Instances>,
    font: aksara::Font,
}

impl<'a> Face<'a> {
    /// Opens a face of a file, unless it cannot be read.
    pub fn from_slice(data: &'a [u8], face_index: u32) -> Option<Self> {
        ttf_parser::Face::parse(data, face_index).ok().map(Self::from_face)
    }

    /// Takes a face that has been parsed. One made of raw tables does not show them, so it is shaped
    /// with only its character map and horizontal advances.
    pub fn from_face(face: ttf_parser::Face<'a>) -> Self {
        Self { parsed: face, size: Size::default(), opened: OnceBox::new(), earlier: None }
    }

    /// The size of the em in font units.
    #[inline]
    pub fn units_per_em(&self) -> i32 {
        self.parsed.units_per_em().into()
    }

    /// Sets the pixels in an em, which turns on the font's corrections for that size.
    pub fn set_pixels_per_em(&mut self, ppem: Option<(u16, u16)>) {
        self.close();
        self.size.ppem = ppem.map_or((0, 0), |(x, y)| (x.into(), y.into()));
    }

    /// Sets the size in points, by which Apple's fonts choose their tracking.
    pub fn set_points_per_em(&mut self, ptem: Option<f32>) {
        self.close();
        self.size.point_size = ptem;
    }

    /// Sets some axes. The others stay where they are.
    pub fn set_variations(&mut self, variations: &[Variation]) {
        for variation in variations {
            self.set_variation(variation.tag, variation.value);
        }
    }

    /// Whether it came from a whole file.
    #[inline]
    pub(crate) fn has_file(&self) -> bool {
        !self.parsed.raw_face().data.is_empty()
    }

    #[inline]
    pub(crate) fn font(&self) -> &aksara::Font {
        &self.opened.get_or_init(|| self.open()).font
    }

    #[cold]
    fn open(&self) -> Box<Opened> {
        let (file, index) = (self.parsed.raw_face().data, index_in_file(self.parsed.raw_face()));
        let place = (file.as_ptr().addr(), file.len(), index);
        let earlier =
            self.earlier.as_ref().filter(|earlier| earlier.place == place && self.has_file());
        let instances = earlier.map_or_else(
            || open_lent(file, index, self.parsed.units_per_em()),
            |earlier| earlier.instances.clone(),
        );
        let coordinates =
            self.parsed.variation_coordinates().iter().map(|coordinate| coordinate.get());
        let font = instances.get(coordinates, self.size).into_owned();
        Box::new(Opened { place, instances, font })
    }

    fn close(&mut self) {
        if let Some(opened) = core::mem::take(&mut self.opened).get() {
            self.earlier = Some(opened.clone());
        }
    }
}

/// A parsed face does not say which of a collection it is, so this finds one with the same tables.
fn index_in_file(face: &RawFace<'_>) -> u32 {
    fn tables(face: &RawFace<'_>) -> impl Iterator<Item = (ttf_parser::Tag, u32)> {
        face.table_records.into_iter().map(|record| (record.tag, record.offset))
    }
    let mut indexes = 0..ttf_parser::fonts_in_collection(face.data).unwrap_or(0);
    indexes
        .find(|&index| {
            RawFace::parse(face.data, index).is_ok_and(|other| tables(&other).eq(tables(face)))
        })
        .unwrap_or(0)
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
        self.close();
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

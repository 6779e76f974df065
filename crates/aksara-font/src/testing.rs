//! Fonts for tests.

use alloc::vec::Vec;

use crate::face::Face;
use crate::instance::Instance;

/// A font file with these tables.
pub(crate) fn sfnt(tables: &[(&[u8; 4], &[u8])]) -> Vec<u8> {
    let mut file = Vec::from([0, 1, 0, 0]);
    file.extend((tables.len() as u16).to_be_bytes());
    file.extend([0; 6]);
    let mut offset = 12 + 16 * tables.len();
    for (tag, bytes) in tables {
        file.extend(*tag);
        file.extend([0, offset as u32, bytes.len() as u32].map(u32::to_be_bytes).as_flattened());
        offset += bytes.len();
    }
    file.extend(tables.iter().flat_map(|(_, bytes)| *bytes));
    file
}

/// A face with these tables.
pub(crate) fn face(tables: &[(&[u8; 4], &[u8])]) -> Face {
    Face::new(sfnt(tables).into(), 0).unwrap()
}

pub(crate) fn dejavu_sans() -> Face {
    Face::new(dejavu::sans::regular().into(), 0).unwrap()
}

/// A face with these tables, each written in hexadecimal.
pub(crate) fn hex_face(tables: &[(&[u8; 4], &str)]) -> Face {
    let bytes: Vec<_> = tables.iter().map(|(_, text)| crate::parse::hex(text)).collect();
    face(&tables.iter().zip(&bytes).map(|((tag, _), bytes)| (*tag, &bytes[..])).collect::<Vec<_>>())
}

/// A font, and its instance at these axis values.
pub(crate) fn varied(font: &'static [u8], axes: &[(&[u8; 4], f32)]) -> (Face, Instance) {
    let face = Face::new(font.into(), 0).unwrap();
    let mut instance = Instance::new(&face);
    instance.set_variations(&face, axes.iter().map(|&(tag, value)| (crate::Tag::new(tag), value)));
    (face, instance)
}

//! The kinds of file that hold faces: a lone font, a collection, or a Macintosh resource fork.

use crate::parse::{LazyArray, Stream, U24, read_at, record};
use crate::{FontError, Tag};

/// Where a face lies in its file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FaceLocation {
    /// The start of the table directory.
    pub(crate) directory: usize,
    /// The position that the tables' offsets count from.
    pub(crate) base: usize,
}

pub(crate) enum Container<'a> {
    Single,
    /// <https://learn.microsoft.com/typography/opentype/spec/otff#font-collections>
    Collection(LazyArray<'a, u32>),
    /// A `.dfont` file, described in "Inside Macintosh: More Macintosh Toolbox", chapter 1.
    ResourceFork(LazyArray<'a, Resource>),
}

/// A resource fork's data follows its header and the space reserved for the system.
const RESOURCE_DATA: usize = 256;

record! {
    struct ResourceType {
        tag: Tag,
        last_index: u16,
        resources: u16,
    }
}

record! {
    pub(crate) struct Resource {
        _id: u16,
        _name: u16,
        _attributes: u8,
        offset: U24,
        _handle: u32,
    }
}

impl<'a> Container<'a> {
    pub(crate) fn parse(file: &'a [u8]) -> Result<Self, FontError> {
        let unsupported = |name| Err(FontError::UnsupportedFormat { name });
        match file {
            [] => Err(FontError::Empty),
            [0, 1, 0, 0, ..]
            | [b'O', b'T', b'T', b'O', ..]
            | [b't', b'r', b'u', b'e', ..]
            | [b't', b'y', b'p', b'1', ..] => Ok(Self::Single),
            [b't', b't', b'c', b'f', ..] => Stream::at(file, 8)
                .and_then(|mut stream| stream.array32())
                .map(Self::Collection)
                .ok_or(FontError::Truncated),
            [0, 0, 1, 0, ..] => {
                font_resources(file).map(Self::ResourceFork).ok_or(FontError::UnknownFormat)
            }
            [0x80, 1, _, _, _, _, b'%', b'!', ..] => unsupported("PostScript Type 1"),
            _ if file.starts_with(b"%!PS-AdobeFont") || file.starts_with(b"%!FontType1") => {
                unsupported("PostScript Type 1")
            }
            _ if file.starts_with(b"wOFF") || file.starts_with(b"wOF2") => {
                Err(FontError::WebFontsDisabled)
            }
            _ if file.starts_with(b"STARTFONT") => unsupported("BDF"),
            _ if file.starts_with(b"\x01fcp") => unsupported("PCF"),
            _ if file.get(34..36) == Some(b"LP") => unsupported("Embedded OpenType (EOT)"),
            _ => Err(FontError::UnknownFormat),
        }
    }

    pub(crate) fn face_count(&self) -> u32 {
        match self {
            Self::Single => 1,
            Self::Collection(directories) => directories.len() as u32,
            Self::ResourceFork(resources) => resources.len() as u32,
        }
    }

    pub(crate) fn locate(&self, index: u32) -> Result<FaceLocation, FontError> {
        let location = match self {
            Self::Single => (index == 0).then_some(FaceLocation { directory: 0, base: 0 }),
            Self::Collection(directories) => directories
                .get(index as usize)
                .map(|directory| FaceLocation { directory: directory as usize, base: 0 }),
            Self::ResourceFork(resources) => resources.get(index as usize).map(|resource| {
                let after_length = RESOURCE_DATA + resource.offset.0 as usize + size_of::<u32>();
                FaceLocation { directory: after_length, base: after_length }
            }),
        };
        location.ok_or(FontError::NoSuchFace { index, count: self.face_count() })
    }
}

fn font_resources(file: &[u8]) -> Option<LazyArray<'_, Resource>> {
    let map = file.get(read_at::<u32>(file, 4)? as usize..)?;
    let type_list = map.get(usize::from(read_at::<u16>(map, 24)?)..)?;
    let mut stream = Stream::new(type_list);
    let last_type: u16 = stream.read()?;
    let types = stream.array::<ResourceType>(usize::from(last_type) + 1)?;
    let fonts = types.iter().find(|kind| kind.tag == Tag::new(b"sfnt"))?;
    Stream::at(type_list, fonts.resources.into())?.array(usize::from(fonts.last_index) + 1)
}

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};
    use alloc::vec::Vec;

    use crate::face::Face;
    use crate::parse::hex;
    use crate::testing::sfnt;

    fn error(file: &[u8], index: u32) -> String {
        Face::new(file.to_vec().into(), index).unwrap_err().to_string()
    }

    #[test]
    fn errors_name_their_cause() {
        assert_eq!(error(b"", 0), "the font file is empty");
        assert_eq!(error(b"<html>", 0), "not an OpenType or TrueType font");
        assert_eq!(error(&dejavu::sans::regular()[..40], 0), "the font file is cut short");
        assert!(error(b"STARTFONT 2.1", 0).starts_with("BDF fonts are not supported"));
        assert!(error(b"%!PS-AdobeFont-1.0", 0).starts_with("PostScript Type 1 fonts are not"));
        assert_eq!(error(&sfnt(&[]), 1), "no face at index 1: the file has one face, at index 0");
    }

    #[test]
    fn a_collection_has_a_directory_for_each_face() {
        let file = hex("74746366 00010000 00000002 00000014 00000030
            00010000 0001 000000000000 6D617870 00000000 0000004C 00000006
            00010000 0001 000000000000 6D617870 00000000 00000052 00000006
            00005000 0003  00005000 0009");
        let faces = [0, 1].map(|index| Face::new(file.clone().into(), index).unwrap());
        assert_eq!(faces.map(|face| (face.face_count(), face.glyph_count())), [(2, 3), (2, 9)]);
        assert_eq!(error(&file, 2), "no face at index 2: the file has 2 faces, counted from 0");
    }

    #[test]
    fn offsets_in_a_resource_fork_count_from_the_resource() {
        let mut file: Vec<u8> = hex("00000100 00000126");
        file.resize(256, 0);
        file.extend(hex("00000022"));
        file.extend(sfnt(&[(b"maxp", &hex("00005000 0003"))]));
        file.extend([0; 24]);
        file.extend(hex("001C 0000  0000 73666E74 0000 000A  0080 FFFF 00 000000 00000000"));
        assert_eq!(Face::new(file.into(), 0).unwrap().glyph_count(), 3);
    }
}

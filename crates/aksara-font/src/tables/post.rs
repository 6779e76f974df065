//! Glyph names and the underline.

use alloc::vec::Vec;

use crate::GlyphId;
use crate::generated::mac_glyph_names::MAC_GLYPH_NAMES;
use crate::glyph_id::GlyphIndex;
use crate::parse::{Fixed, LazyArray, Stream, record};

record! {
    pub struct PostHeader {
        version: u32,
        pub italic_angle: Fixed,
        pub underline_position: i16,
        pub underline_thickness: i16,
        pub is_fixed_pitch: u32,
        _memory_use: [u8; 16],
    }
}

/// The [`post`](https://learn.microsoft.com/typography/opentype/spec/post) table.
#[derive(Clone, Copy, Debug)]
pub struct Post<'a> {
    pub header: PostHeader,
    names: Names<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Names<'a> {
    None,
    /// The glyphs are the standard Macintosh set, in its order.
    Standard,
    /// Each glyph has the number of a standard name or, beyond those, of one of `strings`.
    Numbered {
        numbers: LazyArray<'a, u16>,
        strings: &'a [u8],
    },
}

/// Where each of the table's own names starts. Without it a name is found only by walking to it.
#[derive(Debug)]
pub struct NameIndex(Vec<u32>);

impl<'a> Post<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let header: PostHeader = stream.read()?;
        let names = match header.version {
            0x0001_0000 => Names::Standard,
            0x0002_0000 => Names::Numbered { numbers: stream.array16()?, strings: stream.rest() },
            0x0003_0000 => Names::None,
            _ => return None,
        };
        Some(Self { header, names })
    }

    pub fn name_index(&self) -> NameIndex {
        let Names::Numbered { strings, .. } = self.names else { return NameIndex(Vec::new()) };
        let mut next = 0;
        let starts = core::iter::from_fn(|| {
            let start = next;
            next += 1 + pascal_string(strings, start)?.len();
            Some(start as u32)
        });
        NameIndex(starts.take(u16::MAX.into()).collect())
    }

    /// The glyph's name. `index` is called only for a name that is not a standard one.
    pub fn glyph_name<'i>(
        &self,
        glyph: GlyphId,
        index: impl FnOnce() -> &'i NameIndex,
    ) -> Option<&'a str> {
        match self.names {
            Names::None => None,
            Names::Standard => MAC_GLYPH_NAMES.get(glyph.index()).copied(),
            Names::Numbered { numbers, strings } => {
                let number = usize::from(numbers.get(glyph.index())?);
                let Some(own) = number.checked_sub(MAC_GLYPH_NAMES.len()) else {
                    return Some(MAC_GLYPH_NAMES[number]);
                };
                let name = pascal_string(strings, *index().0.get(own)? as usize)?;
                str::from_utf8(name).ok().filter(|name| !name.is_empty())
            }
        }
    }
}

fn pascal_string(bytes: &[u8], start: usize) -> Option<&[u8]> {
    let (&length, rest) = bytes.get(start..)?.split_first()?;
    rest.get(..length.into())
}

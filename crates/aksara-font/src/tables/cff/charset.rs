//! The charset: which string names each glyph.

use super::predefined::{EXPERT_CHARSET, EXPERT_SUBSET_CHARSET};
use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{LazyArray, Stream};

/// The index of a standard string or, past those, of one of the font's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct StringId(pub u16);

#[derive(Clone, Copy, Debug)]
pub(super) enum Charset<'a> {
    IsoAdobe,
    Predefined(&'static [u16]),
    List(LazyArray<'a, u16>),
    Ranges { ranges: Stream<'a>, has_long_counts: bool },
}

const ISO_ADOBE_LAST: u16 = 228;

impl<'a> Charset<'a> {
    pub fn at(table: &'a [u8], offset: usize) -> Option<Self> {
        Some(match offset {
            0 => Self::IsoAdobe,
            1 => Self::Predefined(&EXPERT_CHARSET),
            2 => Self::Predefined(&EXPERT_SUBSET_CHARSET),
            _ => match table.get(offset..)?.split_first()? {
                (0, list) => Self::List(LazyArray::new(list)),
                (format @ (1 | 2), ranges) => {
                    Self::Ranges { ranges: Stream::new(ranges), has_long_counts: *format == 2 }
                }
                _ => return None,
            },
        })
    }

    pub fn name(&self, glyph: GlyphId) -> Option<StringId> {
        // Stored charsets leave out glyph 0, which is always `.notdef`.
        let Some(mut index) = glyph.index().checked_sub(1) else { return Some(StringId(0)) };
        match *self {
            Self::IsoAdobe => u16::try_from(glyph.index()).ok().filter(|&id| id <= ISO_ADOBE_LAST),
            Self::Predefined(ids) => ids.get(glyph.index()).copied(),
            Self::List(ids) => ids.get(index),
            Self::Ranges { mut ranges, has_long_counts } => loop {
                let (first, more) = read_range(&mut ranges, has_long_counts)?;
                match index.checked_sub(usize::from(more) + 1) {
                    Some(rest) => index = rest,
                    None => break first.checked_add(index as u16),
                }
            },
        }
        .map(StringId)
    }

    /// The first of `glyph_count` glyphs that has this name.
    pub fn glyph(&self, name: StringId, glyph_count: usize) -> Option<GlyphId> {
        let Self::Ranges { mut ranges, has_long_counts } = *self else {
            return (0..glyph_count as u32).map(GlyphId::new).find(|&g| self.name(g) == Some(name));
        };
        let mut start = 1;
        while start < glyph_count as u32 {
            let (first, more) = read_range(&mut ranges, has_long_counts)?;
            if let Some(index) = name.0.checked_sub(first).filter(|&index| index <= more) {
                return Some(GlyphId::new(start + u32::from(index)));
            }
            start += u32::from(more) + 1;
        }
        None
    }
}

/// A string id, and how many consecutive ones follow it.
fn read_range(stream: &mut Stream, has_long_count: bool) -> Option<(u16, u16)> {
    let first = stream.read()?;
    Some((first, if has_long_count { stream.read()? } else { stream.read::<u8>()?.into() }))
}

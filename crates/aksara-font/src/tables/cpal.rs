//! The palettes of colour glyphs.

use crate::parse::{FromBytes, LazyArray, Offset32, Stream, read_at};
use crate::{Color, NameId};

const FOR_LIGHT_BACKGROUND: u32 = 0x0001;
const FOR_DARK_BACKGROUND: u32 = 0x0002;
const NO_NAME: u16 = 0xFFFF;

/// The [`CPAL`](https://learn.microsoft.com/typography/opentype/spec/cpal) table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cpal<'a> {
    entry_count: u16,
    colors: &'a [u8],
    first_colors: LazyArray<'a, u16>,
    flags: LazyArray<'a, u32>,
    palette_names: LazyArray<'a, u16>,
    entry_names: LazyArray<'a, u16>,
}

impl<'a> Cpal<'a> {
    pub fn parse(table: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(table);
        let (version, entry_count): (u16, u16) = (stream.read()?, stream.read()?);
        let (palette_count, color_count): (u16, u16) = (stream.read()?, stream.read()?);
        let colors = stream.read::<Offset32>()?.resolve(table)?;
        let colors = colors.get(..usize::from(color_count) * Color::SIZE)?;
        let first_colors = stream.array(palette_count.into())?;
        let mut optional = || match version {
            0 => &[][..],
            _ => stream.read::<Offset32>().and_then(|at| at.resolve(table)).unwrap_or_default(),
        };
        Some(Self {
            entry_count,
            colors,
            first_colors,
            flags: LazyArray::new(optional()),
            palette_names: LazyArray::new(optional()),
            entry_names: LazyArray::new(optional()),
        })
    }

    pub fn palettes(self) -> impl ExactSizeIterator<Item = Palette<'a>> {
        (0..self.first_colors.len()).map(move |index| Palette { table: self, index })
    }
}

/// A set of colours for a font's colour glyphs. All of a font's palettes have the same length.
#[derive(Clone, Copy, Debug)]
pub struct Palette<'a> {
    table: Cpal<'a>,
    index: usize,
}

impl<'a> Palette<'a> {
    /// The colour of one entry.
    pub fn color(&self, entry: u16) -> Option<Color> {
        let first = self.table.first_colors.get(self.index).filter(|_| self.has(entry))?;
        read_at(self.table.colors, (usize::from(first) + usize::from(entry)) * Color::SIZE)
    }

    /// The colours of all entries, in order.
    pub fn colors(&self) -> impl Iterator<Item = Color> + use<'a> {
        let palette = *self;
        (0..self.table.entry_count).map_while(move |entry| palette.color(entry))
    }

    /// Whether the font recommends the palette for a light background.
    pub fn suits_light_background(&self) -> bool {
        self.flags() & FOR_LIGHT_BACKGROUND != 0
    }

    /// Whether the font recommends the palette for a dark background.
    pub fn suits_dark_background(&self) -> bool {
        self.flags() & FOR_DARK_BACKGROUND != 0
    }

    /// The palette's name.
    pub fn name(&self) -> Option<NameId> {
        self.table.palette_names.get(self.index).filter(|&id| id != NO_NAME).map(NameId::from)
    }

    /// The name of an entry's purpose, such as "Outline".
    pub fn entry_name(&self, entry: u16) -> Option<NameId> {
        let id = self.table.entry_names.get(entry.into())?;
        (id != NO_NAME && self.has(entry)).then(|| id.into())
    }

    fn has(&self, entry: u16) -> bool {
        entry < self.table.entry_count
    }

    fn flags(&self) -> u32 {
        self.table.flags.get(self.index).unwrap_or(0)
    }
}

impl FromBytes for Color {
    const SIZE: usize = 4;

    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let &[blue, green, red, alpha] = bytes.first_chunk()?;
        Some(Self { red, green, blue, alpha })
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::parse::hex;

    #[test]
    fn palettes_may_overlap_and_have_labels() {
        let table = hex("0001 0002 0002 0003 0000001C  0000 0001  00000028 00000030 00000034
            010203FF 04050680 07080900  00000001 00000002  0100 FFFF  FFFF 0101");
        let [light, dark] = Cpal::parse(&table).unwrap().palettes().collect::<Vec<_>>()[..] else {
            panic!("expected two palettes");
        };
        assert!(light.colors().eq([Color::new(3, 2, 1, 0xFF), Color::new(6, 5, 4, 0x80)]));
        assert!(dark.colors().eq([Color::new(6, 5, 4, 0x80), Color::new(9, 8, 7, 0)]));
        assert_eq!(light.color(2), None);
        assert!(light.suits_light_background() && !light.suits_dark_background());
        assert!(dark.suits_dark_background() && !dark.suits_light_background());
        assert_eq!((light.name(), dark.name()), (Some(256.into()), None));
        assert_eq!((light.entry_name(0), light.entry_name(1)), (None, Some(257.into())));
    }
}

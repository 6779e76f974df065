//! How far hinted glyphs reach above and below the baseline, in whole pixels.

use core::ops::RangeInclusive;

use crate::parse::{LazyArray, Offset16, Stream, read_at, record};

record! {
    struct Ratio {
        character_set: u8,
        x: u8,
        first_y: u8,
        last_y: u8,
    }
}

record! {
    /// How far a font's hinted glyphs reach at one size.
    #[derive(PartialEq, Eq)]
    #[non_exhaustive]
    pub struct DeviceHeight {
        /// The size in pixels per em.
        pub ppem: u16,
        /// The top of the highest glyph, in pixels.
        pub y_max: i16,
        /// The bottom of the lowest glyph, in pixels: usually a negative number.
        pub y_min: i16,
    }
}

/// The heights that `VDMX` lists for devices of some aspect ratios.
#[derive(Clone, Copy, Debug)]
pub struct DeviceHeights<'a> {
    ratio: Ratio,
    heights: LazyArray<'a, DeviceHeight>,
}

impl<'a> DeviceHeights<'a> {
    /// The horizontal resolution and the range of vertical ones, as a ratio. Zeros stand for any ratio.
    pub fn aspect_ratios(&self) -> (u8, RangeInclusive<u8>) {
        (self.ratio.x, self.ratio.first_y..=self.ratio.last_y)
    }

    /// The table's code for the set of characters that were measured.
    pub fn character_set(&self) -> u8 {
        self.ratio.character_set
    }

    /// The heights, in ascending order of size.
    pub fn iter(&self) -> impl Iterator<Item = DeviceHeight> + use<'a> {
        self.heights.iter()
    }

    fn serves(&self, x_ppem: u32, y_ppem: u32) -> bool {
        let Ratio { x, first_y, last_y, .. } = self.ratio;
        let [first, last] = [first_y, last_y].map(|y| u64::from(y) * u64::from(x_ppem));
        (first..=last).contains(&(u64::from(x) * u64::from(y_ppem)))
    }
}

/// The [`VDMX`](https://learn.microsoft.com/typography/opentype/spec/vdmx) table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Vdmx<'a> {
    bytes: &'a [u8],
    ratios: LazyArray<'a, Ratio>,
    offsets: LazyArray<'a, Offset16>,
}

impl<'a> Vdmx<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        read_at::<u16>(bytes, 0).filter(|&version| version <= 1)?;
        let mut stream = Stream::at(bytes, 4)?;
        let ratios = stream.array16()?;
        Some(Self { bytes, ratios, offsets: stream.array(ratios.len())? })
    }

    pub fn groups(self) -> impl Iterator<Item = DeviceHeights<'a>> {
        self.ratios.iter().zip(self.offsets.iter()).filter_map(move |(ratio, offset)| {
            let group = offset.resolve(self.bytes)?;
            let heights = Stream::at(group, 4)?.array(read_at::<u16>(group, 0)?.into())?;
            Some(DeviceHeights { ratio, heights })
        })
    }

    /// Only the first group for the aspect ratio counts, even if it lacks the size.
    pub fn height(self, x_ppem: u32, y_ppem: u32) -> Option<DeviceHeight> {
        let group = self.groups().find(|group| group.serves(x_ppem, y_ppem))?;
        Some(group.heights.search(|height| u32::from(height.ppem).cmp(&y_ppem))?.1)
    }
}

#[test]
fn the_first_ratio_that_fits_is_used() {
    // From 2:1 to 2:2, and then any ratio.
    let table = crate::parse::hex(
        "0001 0002 0002  01020102 01000000  0012 001C
         0001 0C0C 000C 000B FFFD  0002 0C0D 000C 000A FFFE 000D 000C FFFC",
    );
    let top = |(x, y)| Some(Vdmx::parse(&table)?.height(x, y)?.y_max);
    let sizes = [(12, 12), (24, 12), (25, 12), (13, 13), (12, 13)];
    assert_eq!(sizes.map(top), [Some(11), Some(11), Some(10), None, Some(12)]);
}

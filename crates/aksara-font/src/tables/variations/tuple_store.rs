//! The [multi-item variation store](https://github.com/harfbuzz/boring-expansion-spec/blob/main/VARC.md#multiitemvariationstore),
//! in which an item is several numbers that vary together.
//!
//! The layout is the one that fontTools 4.69 writes and HarfBuzz 15 reads. It has a 32-bit count of regions, and
//! offsets to their axes and to the deltas, where that draft has neither.

use super::store::Tent;
use crate::parse::{F2Dot14, FromBytes, LazyArray, Offset32, Stream, record};
use crate::tables::cff::Index;
use crate::tables::gvar::Deltas;
use crate::work::Work;

record! {
    /// A region lists only the axes that bound it.
    struct RegionAxis {
        axis: u16,
        tent: Tent,
    }
}

/// The default is a store in which nothing varies.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TupleStore<'a> {
    bytes: &'a [u8],
    region_list: &'a [u8],
    subtables: LazyArray<'a, Offset32>,
}

impl<'a> TupleStore<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        stream.read::<u16>().filter(|&format| format == 1)?;
        let region_list = stream.read::<Offset32>()?.resolve(bytes).unwrap_or_default();
        Some(Self { bytes, region_list, subtables: stream.array16()? })
    }

    /// Adds an item's deltas at a place in the design space to `values`. An item that is not there
    /// has none, so this fails only at the limit on work.
    pub fn vary(
        &self,
        item: u32,
        coords: &[F2Dot14],
        values: &mut [f64],
        work: &Work,
    ) -> Option<()> {
        let Some((regions, mut deltas)) = self.item(item) else { return Some(()) };
        for region in regions.iter() {
            let (region, axes) = self.region(region).unwrap_or_default();
            work.spend(1 + axes.len() + values.len())?;
            let coord = |axis| coords.get(usize::from(axis)).copied().unwrap_or_default();
            let axes =
                axes.iter().filter_map(|offset| RegionAxis::from_bytes(offset.resolve(region)?));
            let weight: f32 = axes.map(|own| own.tent.height_at(coord(own.axis))).product();
            values.iter_mut().for_each(|value| {
                *value += f64::from(weight) * f64::from(deltas.read_whole().unwrap_or(0))
            });
        }
        Some(())
    }

    /// The item's regions, and its deltas for one region after another.
    fn item(&self, item: u32) -> Option<(LazyArray<'a, u16>, Deltas<'a>)> {
        let subtable = self.subtables.get(item as usize >> 16)?.resolve(self.bytes)?;
        let mut stream = Stream::new(subtable);
        stream.read::<u8>().filter(|&format| format == 1)?;
        let regions = stream.array16()?;
        let deltas = Index::parse(stream.read::<Offset32>()?.resolve(subtable)?)?
            .get(item as usize & 0xFFFF)?;
        Some((regions, Deltas::new(Stream::new(deltas))))
    }

    /// A region, and the offsets in it of its axes.
    fn region(&self, index: u16) -> Option<(&'a [u8], LazyArray<'a, Offset32>)> {
        let offset = Stream::new(self.region_list).array32::<Offset32>()?.get(index.into())?;
        let region = offset.resolve(self.region_list)?;
        Some((region, Stream::new(region).array16()?))
    }
}

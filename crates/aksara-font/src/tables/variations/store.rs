use crate::parse::{F2Dot14, FromBytes, LazyArray, Offset32, Stream, record};

/// A subtable that lists more regions than the store has is damaged if it makes each delta read more
/// than this many tents. So a delta costs no more than reading the store.
const MAX_REPEATED_TENTS: usize = 1 << 18;
/// This many tents cost about as much as a point of an outline.
const TENTS_IN_UNIT_OF_WORK: usize = 8;

record! {
    /// A region's extent along one axis.
    pub(super) struct Tent {
        start: F2Dot14,
        peak: F2Dot14,
        end: F2Dot14,
    }
}

impl Tent {
    #[inline]
    pub(super) fn height_at(self, coord: F2Dot14) -> f32 {
        let [start, peak, end, coord] =
            [self.start, self.peak, self.end, coord].map(|value| i32::from(value.0));
        let is_malformed = start > peak || peak > end || (start < 0 && end > 0);
        if peak == 0 || coord == peak {
            1.0
        } else if coord == 0 {
            0.0
        } else if is_malformed {
            1.0
        } else if coord <= start || coord >= end {
            0.0
        } else if coord < peak {
            (coord - start) as f32 / (peak - start) as f32
        } else {
            (end - coord) as f32 / (end - peak) as f32
        }
    }
}

/// An [item variation store](https://learn.microsoft.com/typography/opentype/spec/otvarcommonformats#item-variation-store):
/// for each item, a delta for each of some regions of the design space.
///
/// The default is a store in which nothing varies.
#[derive(Clone, Copy, Debug, Default)]
pub struct ItemVariationStore<'a> {
    bytes: &'a [u8],
    subtables: LazyArray<'a, Offset32>,
    tents: &'a [u8],
    axis_count: u16,
    region_count: u16,
}

impl<'a> ItemVariationStore<'a> {
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        stream.read::<u16>().filter(|&format| format == 1)?;
        let regions: Offset32 = stream.read()?;
        let mut store = Self { bytes, subtables: stream.array16()?, ..Self::default() };
        if regions.0 != 0 {
            let mut stream = Stream::new(regions.resolve(bytes)?);
            (store.axis_count, store.region_count) = (stream.read()?, stream.read()?);
            let count = usize::from(store.axis_count) * usize::from(store.region_count);
            store.tents = stream.array::<Tent>(count)?.as_bytes();
        }
        Some(store)
    }

    /// An item's delta at a place in the design space. It is zero for an item that is not there.
    #[inline]
    pub fn delta(&self, outer: u16, inner: u16, coords: &[F2Dot14]) -> f32 {
        self.weighted_sum(outer, inner, |region| self.region_scalar(region, coords))
    }

    /// Like [`delta`](Self::delta), but uses precomputed [`scalars`](Self::scalars).
    #[inline]
    pub fn delta_with_scalars(&self, outer: u16, inner: u16, scalars: &[f32]) -> f32 {
        self.weighted_sum(outer, inner, |region| {
            scalars.get(usize::from(region)).copied().unwrap_or(0.0)
        })
    }

    /// The weight of every region of the store.
    pub fn scalars(&self, coords: &[F2Dot14]) -> impl ExactSizeIterator<Item = f32> {
        (0..self.region_count).map(|region| self.region_scalar(region, coords))
    }

    /// The weights of the regions that one subtable uses, which CFF2's `blend` operator takes.
    pub fn blend_scalars(
        &self,
        outer: u16,
        coords: &[F2Dot14],
    ) -> impl ExactSizeIterator<Item = f32> {
        let regions = self.subtable(outer).map(|subtable| subtable.regions).unwrap_or_default();
        let (regions, _) = regions.as_bytes().as_chunks();
        regions.iter().map(|&region| self.region_scalar(u16::from_be_bytes(region), coords))
    }

    /// The weight of a region, from 0 to 1. An axis beyond `coords` is at its default.
    #[inline]
    fn region_scalar(&self, region: u16, coords: &[F2Dot14]) -> f32 {
        if region >= self.region_count {
            return 0.0;
        }
        let size = usize::from(self.axis_count) * Tent::SIZE;
        let tents = LazyArray::<Tent>::new(&self.tents[usize::from(region) * size..][..size]);
        let mut scalar = 1.0;
        for (axis, tent) in tents.iter().enumerate() {
            scalar *= tent.height_at(coords.get(axis).copied().unwrap_or_default());
            if scalar == 0.0 {
                break;
            }
        }
        scalar
    }

    /// What it costs to weigh the regions of one subtable, in the unit of a glyph's allowance.
    pub(crate) fn cost(&self, outer: u16) -> usize {
        self.subtable(outer)
            .map_or(0, |subtable| self.tent_count(&subtable) / TENTS_IN_UNIT_OF_WORK)
    }

    /// Whether every subtable can be read.
    pub fn is_sound(&self) -> bool {
        (0..=u16::MAX)
            .zip(self.subtables.iter())
            .all(|(outer, offset)| offset.0 == 0 || self.subtable(outer).is_some())
    }

    #[inline]
    fn subtable(&self, outer: u16) -> Option<Subtable<'a>> {
        let subtable = Subtable::parse(self.subtables.get(outer.into())?.resolve(self.bytes)?)?;
        let has_repeats = subtable.regions.len() > self.region_count.into();
        (!has_repeats || self.tent_count(&subtable) <= MAX_REPEATED_TENTS).then_some(subtable)
    }

    fn tent_count(&self, subtable: &Subtable<'_>) -> usize {
        subtable.regions.len() * usize::from(self.axis_count.max(1))
    }

    #[inline]
    fn weighted_sum(&self, outer: u16, inner: u16, scalar: impl Fn(u16) -> f32) -> f32 {
        let Some(subtable) = self.subtable(outer) else { return 0.0 };
        let Some((wide, narrow)) = subtable.row(inner) else { return 0.0 };
        if subtable.has_long_words {
            sum_row::<i32, i16>(wide, narrow, subtable.regions, scalar)
        } else {
            sum_row::<i16, i8>(wide, narrow, subtable.regions, scalar)
        }
    }
}

/// Adds in the font's order and in single precision: either could change how the sum rounds.
#[inline]
fn sum_row<Wide: FromBytes + Into<i32>, Narrow: FromBytes + Into<i32>>(
    wide: &[u8],
    narrow: &[u8],
    regions: LazyArray<'_, u16>,
    scalar: impl Fn(u16) -> f32,
) -> f32 {
    let wide = LazyArray::<Wide>::new(wide).iter().map(Into::into);
    let narrow = LazyArray::<Narrow>::new(narrow).iter().map(Into::into);
    let terms = wide.chain(narrow).zip(regions.iter()).filter(|&(delta, _)| delta != 0);
    terms.fold(0.0, |sum, (delta, region): (i32, u16)| sum + scalar(region) * delta as f32)
}

/// A matrix of deltas with a row an item and a column a region. The first columns are wider.
struct Subtable<'a> {
    regions: LazyArray<'a, u16>,
    has_long_words: bool,
    wide_size: usize,
    row_size: usize,
    rows: &'a [u8],
}

impl<'a> Subtable<'a> {
    #[inline]
    fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let (item_count, words): (u16, u16) = (stream.read()?, stream.read()?);
        let regions = stream.array16()?;
        let (has_long_words, wide_count) = (words & 0x8000 != 0, usize::from(words & 0x7FFF));
        let narrow_width = if has_long_words { 2 } else { 1 };
        let wide_size = wide_count * 2 * narrow_width;
        let row_size = wide_size + regions.len().checked_sub(wide_count)? * narrow_width;
        let rows = stream.bytes(row_size.checked_mul(item_count.into())?)?;
        Some(Self { regions, has_long_words, wide_size, row_size, rows })
    }

    /// An item's wide and narrow deltas.
    #[inline]
    fn row(&self, item: u16) -> Option<(&'a [u8], &'a [u8])> {
        let row = self.rows.get(self.row_size.checked_mul(item.into())?..)?.get(..self.row_size)?;
        row.split_at_checked(self.wide_size)
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;
    use crate::parse::hex;

    #[test]
    fn a_subtable_may_repeat_a_region_only_so_often() {
        // One region that is everywhere, on 1,024 axes, and an item with a delta of 1 for each mention.
        let delta = |mentions: usize| {
            let regions = format!("0400 0001 {}", "000000000000".repeat(1024));
            let deltas = format!("{} {}", "0000".repeat(mentions), "01".repeat(mentions));
            let bytes = hex(&format!(
                "0001 0000000C 0001 00001810 {regions} 0001 0000 {mentions:04X} {deltas}"
            ));
            let store = ItemVariationStore::parse(&bytes).unwrap();
            (store.delta(0, 0, &[]), store.is_sound())
        };
        assert_eq!([delta(256), delta(257)], [(256.0, true), (0.0, false)]);
    }
}

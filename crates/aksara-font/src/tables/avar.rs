//! Adjustments to normalized coordinates.

use smallvec::SmallVec;

use super::variations::{DeltaSetIndexMap, ItemVariationStore};
use crate::geometry::round;
use crate::parse::{F2Dot14, Fixed, LazyArray, Offset32, Stream, record};

const ONE: i32 = 1 << 16;

record! {
    struct Mapping {
        from: F2Dot14,
        to: F2Dot14,
    }
}

/// The [`avar`](https://learn.microsoft.com/typography/opentype/spec/avar) table, with
/// [version 2](https://github.com/harfbuzz/boring-expansion-spec/blob/main/avar2.md), in which
/// axes move one another.
#[derive(Clone, Copy, Debug)]
pub struct Avar<'a> {
    axis_count: u16,
    segment_maps: Stream<'a>,
    cross_axis: Option<(DeltaSetIndexMap<'a>, ItemVariationStore<'a>)>,
}

impl<'a> Avar<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let major_version = stream.read::<u16>().filter(|version| (1..=2).contains(version))?;
        stream.skip(4)?;
        let mut avar = Self { axis_count: stream.read()?, segment_maps: stream, cross_axis: None };
        for _ in 0..avar.axis_count {
            stream.array16::<Mapping>()?;
        }
        if major_version == 2 {
            let map = match stream.read()? {
                Offset32(0) => DeltaSetIndexMap::default(),
                offset => DeltaSetIndexMap::parse(offset.resolve(bytes)?)?,
            };
            let store = match stream.read()? {
                Offset32(0) => ItemVariationStore::default(),
                offset => ItemVariationStore::parse(offset.resolve(bytes)?)?,
            };
            avar.cross_axis = Some((map, store));
        }
        Some(avar)
    }

    /// Adjusts coordinates, which keep 16 bits of fraction until the last step of normalization.
    pub fn apply(&self, coords: &mut [Fixed]) {
        let mut maps = self.segment_maps;
        for coord in coords.iter_mut().take(self.axis_count.into()) {
            let mapped = piecewise_linear(maps.array16().unwrap_or_default(), coord.to_f32());
            *coord = Fixed(round(mapped * ONE as f32));
        }
        let Some((map, store)) = self.cross_axis else { return };
        let place: SmallVec<[F2Dot14; 16]> = coords.iter().map(|&c| to_f2dot14(c)).collect();
        let scalars: SmallVec<[f32; 32]> = store.scalars(&place).collect();
        for (coord, axis) in coords.iter_mut().zip(0..) {
            let (outer, inner) = map.get(axis);
            let delta = round(4.0 * store.delta_with_scalars(outer, inner, &scalars));
            coord.0 = coord.0.saturating_add(delta).clamp(-ONE, ONE);
        }
    }

    /// Finds coordinates that the segment maps take to these.
    pub fn undo_segment_maps(&self, coords: &mut [f32]) {
        let mut maps = self.segment_maps;
        for coord in coords.iter_mut().take(self.axis_count.into()) {
            let mappings = maps.array16::<Mapping>().unwrap_or_default();
            let points = mappings.iter().map(|point| (point.to.to_f32(), point.from.to_f32()));
            let mut segments = points.clone().zip(points.skip(1));
            let found = segments.find(|&((x0, _), (x1, _))| x0 < x1 && (x0..=x1).contains(coord));
            if let Some(((x0, y0), (x1, y1))) = found.filter(|_| *coord != 0.0) {
                *coord = y0 + (y1 - y0) * (*coord - x0) / (x1 - x0);
            }
        }
    }
}

/// Rounds a normalized coordinate as the specification prescribes.
pub fn to_f2dot14(coord: Fixed) -> F2Dot14 {
    F2Dot14((coord.0.saturating_add(2) >> 2).clamp(i16::MIN.into(), i16::MAX.into()) as i16)
}

/// Follows the line through the mappings. Beyond its ends, which only a font that leaves out -1
/// or 1 has, the slope is one.
fn piecewise_linear(mappings: LazyArray<'_, Mapping>, value: f32) -> f32 {
    let points = without_padding(mappings).map(|point| (point.from.to_f32(), point.to.to_f32()));
    let hits = points.clone().skip_while(|&(from, _)| from != value);
    let hits: SmallVec<[f32; 4]> =
        hits.take_while(|&(from, _)| from == value).map(|(_, to)| to).collect();
    // Several mappings from one value make a step in the line, on which Core Text takes the
    // middle one of three, and otherwise the end that is nearer to the default.
    match hits[..] {
        [] => {}
        [to] | [_, to, _] => return to,
        [first, .., last] => {
            let first_is_nearer = if value == 0.0 { first.abs() < last.abs() } else { value > 0.0 };
            return if first_is_nearer { first } else { last };
        }
    }
    let before = points.clone().take_while(|&(from, _)| from < value).last();
    match (before, points.clone().find(|&(from, _)| from > value)) {
        (Some((x0, y0)), Some((x1, y1))) => y0 + (y1 - y0) * (value - x0) / (x1 - x0),
        (Some((from, to)), None) | (None, Some((from, to))) => value - from + to,
        (None, None) => value,
    }
}

/// Leaves out the obligatory mappings of -1 and 1 to themselves where the font has its own too.
fn without_padding(mappings: LazyArray<'_, Mapping>) -> impl Iterator<Item = Mapping> + Clone {
    let is_padding = |outer: usize, inner: usize, end: i16| {
        let pair = mappings.get(outer).zip(mappings.get(inner));
        pair.is_some_and(|(outer, inner)| [outer.from, outer.to, inner.from] == [F2Dot14(end); 3])
    };
    let count = mappings.len();
    let start = usize::from(is_padding(0, 1, -0x4000));
    let end = count - usize::from(count >= 2 && is_padding(count - 1, count - 2, 0x4000));
    mappings.iter().take(end).skip(start)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::hex;

    fn map<const N: usize>(table: &str, coords: [f32; N]) -> [f32; N] {
        let mut coords = coords.map(|coord| Fixed(round(coord * ONE as f32)));
        Avar::parse(&hex(table)).unwrap().apply(&mut coords);
        coords.map(Fixed::to_f32)
    }

    #[test]
    fn the_specifications_example() {
        let table = "00010000 0000 0001
            0006 C000 C000 D000 E000 0000 0000 199A 199A 2666 399A 4000 4000";
        let expected = [-1.0, -0.5, -0.3333, -0.1667, 0.0, 0.25, 0.65, 0.9375, 1.0];
        for (quarters, expected) in (-4..=4i8).zip(expected) {
            let [mapped] = map(table, [f32::from(quarters) / 4.0]);
            assert!((mapped - expected).abs() < 1e-4, "{quarters} quarters give {mapped}");
        }
    }

    #[test]
    fn in_version_2_one_axis_moves_another() {
        // The end of the first axis takes a half from the second.
        let table = "00020000 0000 0000 00000000 00000010  0001 0000000C 0001 0000001C
            0002 0001 0000 4000 4000 0000 0000 0000  0002 0001 0001 0000 0000 E000";
        assert_eq!(map(table, [0.5, 0.75]), [0.5, 0.5]);
        assert_eq!(map(table, [1.0, -0.75]), [1.0, -1.0]);
        assert_eq!(map(table, [-0.5, 0.75]), [-0.5, 0.75]);
    }
}

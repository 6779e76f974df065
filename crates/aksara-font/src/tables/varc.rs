//! [Variable composites](https://github.com/harfbuzz/boring-expansion-spec/blob/main/VARC.md): glyphs
//! made of others, each at its own place in the design space.

use alloc::vec::Vec;
use core::f32::consts::PI;

use smallvec::SmallVec;

use super::cff::Index;
use super::gvar::Deltas;
use super::layout::{Coverage, Judge};
use super::variations::TupleStore;
use crate::GlyphId;
use crate::geometry::{Point, Transform, round};
use crate::parse::{F2Dot14, Offset32, Stream};
use crate::work::Work;

const RESETS_OTHER_AXES: u32 = 1 << 0;
const HAS_AXES: u32 = 1 << 1;
const AXES_VARY: u32 = 1 << 2;
const TRANSFORM_VARIES: u32 = 1 << 3;
const HAS_CONDITION: u32 = 1 << 7;
const HAS_SCALE_Y: u32 = 1 << 9;
const HAS_WIDE_GLYPH: u32 = 1 << 12;
const RESERVED: u32 = !0 << 15;

/// The fields of a transform in their order: the flag of each, its number for 1, and its default.
const FIELDS: [(u32, f32, f32); 9] = [
    (1 << 4, 1.0, 0.0), // translation
    (1 << 5, 1.0, 0.0),
    (1 << 6, 4096.0, 0.0), // rotation, in half turns
    (1 << 8, 1024.0, 1.0), // scale
    (HAS_SCALE_Y, 1024.0, 1.0),
    (1 << 13, 4096.0, 0.0), // skew, in half turns
    (1 << 14, 4096.0, 0.0),
    (1 << 10, 1.0, 0.0), // centre
    (1 << 11, 1.0, 0.0),
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Varc<'a> {
    coverage: Coverage<'a>,
    store: TupleStore<'a>,
    conditions: &'a [u8],
    axis_lists: Index<'a>,
    glyphs: Index<'a>,
}

/// A part of a glyph, at one place in the design space.
#[derive(Debug)]
pub(crate) struct Component {
    pub glyph: GlyphId,
    /// Whether its condition holds.
    pub is_shown: bool,
    pub transform: Transform,
    resets_other_axes: bool,
    axes: Vec<(u16, F2Dot14)>,
}

impl<'a> Varc<'a> {
    pub fn parse(table: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(table);
        stream.read::<u32>().filter(|version| version >> 16 == 1)?;
        let mut part = || Some(stream.read::<Offset32>()?.resolve(table).unwrap_or_default());
        Some(Self {
            coverage: Coverage::new(part()?),
            store: TupleStore::parse(part()?).unwrap_or_default(),
            conditions: part()?,
            axis_lists: Index::parse(part()?).unwrap_or_default(),
            glyphs: Index::parse(part()?)?,
        })
    }

    pub fn covers(&self, glyph: GlyphId) -> bool {
        self.coverage.contains(glyph)
    }

    /// The records of a glyph's components, for [`read_component`](Self::read_component).
    pub fn records(&self, glyph: GlyphId) -> Option<Stream<'a>> {
        self.glyphs.get(self.coverage.index(glyph)?).map(Stream::new)
    }

    /// `coords` are those of the glyph that it is a part of.
    pub fn read_component(
        &self,
        stream: &mut Stream<'a>,
        coords: &[F2Dot14],
        work: &Work,
    ) -> Option<Component> {
        let flags = read_number(stream)?;
        let has = |flag| flags & flag != 0;
        let number_if = |flag, stream: &mut Stream<'_>| match has(flag) {
            true => read_number(stream).map(Some),
            false => Some(None),
        };
        let glyph = GlyphId::new(stream.read_16_or_24(has(HAS_WIDE_GLYPH))?);
        let condition = number_if(HAS_CONDITION, stream)?;
        let axes =
            number_if(HAS_AXES, stream)?.map_or(Some(Vec::new()), |list| self.axes(list, work))?;
        let mut packed = Deltas::new(*stream);
        let mut values: Vec<f64> =
            axes.iter().map(|_| packed.read_whole().map(f64::from)).collect::<Option<_>>()?;
        *stream = packed.into_stream();
        let items = [number_if(AXES_VARY, stream)?, number_if(TRANSFORM_VARIES, stream)?];
        let stated = FIELDS.iter().filter(|field| has(field.0));
        let mut fields: SmallVec<[f64; 9]> =
            stated.map(|_| stream.read::<i16>().map(f64::from)).collect::<Option<_>>()?;
        (0..(flags & RESERVED).count_ones()).try_for_each(|_| read_number(stream).map(drop))?;

        for (item, numbers) in items.into_iter().zip([&mut values[..], &mut fields[..]]) {
            item.map_or(Some(()), |item| self.store.vary(item, coords, numbers, work))?;
        }
        let coord =
            |value| F2Dot14(round(value as f32).clamp(i16::MIN.into(), i16::MAX.into()) as i16);
        Some(Component {
            glyph,
            is_shown: condition.map_or(Some(true), |index| self.holds(index, coords, work))?,
            transform: transform(flags, &fields),
            resets_other_axes: has(RESETS_OTHER_AXES),
            axes: axes.into_iter().zip(values.into_iter().map(coord)).collect(),
        })
    }

    fn axes(&self, list: u32, work: &Work) -> Option<Vec<u16>> {
        let mut packed = Deltas::new(Stream::new(self.axis_lists.get(list as usize)?));
        core::iter::from_fn(|| packed.read_whole())
            .map(|axis| work.spend(1).map(|()| axis as u16))
            .collect()
    }

    fn holds(&self, index: u32, coords: &[F2Dot14], work: &Work) -> Option<bool> {
        let offset = Stream::new(self.conditions).array32::<Offset32>()?.get(index as usize)?;
        let delta = |outer, inner| {
            let mut delta = [0.0];
            self.store.vary(u32::from(outer) << 16 | u32::from(inner), coords, &mut delta, work);
            delta[0] as f32
        };
        let mut judge = Judge::new(coords, &delta);
        let holds = judge.holds(offset.resolve(self.conditions));
        work.spend(judge.count()).map(|()| holds)
    }
}

impl Component {
    /// Its place in the design space, given those of its parent and of the font.
    pub fn coords(&self, parent: &[F2Dot14], font: &[F2Dot14]) -> Vec<F2Dot14> {
        let mut coords = Vec::from(if self.resets_other_axes { font } else { parent });
        for &(axis, value) in &self.axes {
            // A font that is not variable has axes for its components alone.
            coords.resize(coords.len().max(usize::from(axis) + 1), F2Dot14(0));
            coords[usize::from(axis)] = value;
        }
        coords
    }
}

/// A `uint32var`: each high bit of the first byte stands for one more byte.
fn read_number(stream: &mut Stream<'_>) -> Option<u32> {
    let first: u8 = stream.read()?;
    let count = first.leading_ones().min(4);
    let rest = stream.bytes(count as usize)?.iter();
    Some(
        rest.fold(u32::from(first & (0x7F >> count)), |number, &byte| {
            number << 8 | u32::from(byte)
        }),
    )
}

/// `stated` has the fields that `flags` name.
fn transform(flags: u32, stated: &[f64]) -> Transform {
    let mut stated = stated.iter();
    let [x, y, rotation, scale_x, scale_y, skew_x, skew_y, center_x, center_y] =
        FIELDS.map(|(flag, one, default)| {
            (flags & flag != 0)
                .then(|| stated.next())
                .flatten()
                .map_or(default, |&number| number as f32 / one)
        });
    let center = Point::new(center_x, center_y);
    Transform::translate(Point::new(x, y) + center)
        .after(&Transform::rotate(rotation * PI))
        .after(&Transform::scale(scale_x, if flags & HAS_SCALE_Y == 0 { scale_x } else { scale_y }))
        .after(&Transform::skew(skew_x * PI, skew_y * PI))
        .after(&Transform::translate(center * -1.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::hex;

    #[test]
    fn numbers_take_one_to_five_bytes() {
        let bytes = hex("7F 8080 BFFF C04000 E0200000 F0FFFFFFFF 80");
        let mut stream = Stream::new(&bytes);
        let numbers = Vec::from_iter(core::iter::from_fn(|| read_number(&mut stream)));
        assert_eq!(numbers, [0x7F, 0x80, 0x3FFF, 0x4000, 0x20_0000, u32::MAX]);
    }
}

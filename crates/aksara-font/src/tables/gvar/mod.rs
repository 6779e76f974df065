//! Variations of TrueType outlines.

mod infer;
mod packed;

use alloc::vec;
use alloc::vec::Vec;

pub(crate) use self::packed::Deltas;
use self::packed::PointNumbers;
use super::glyf::{ContourPoint, Locations};
use crate::GlyphId;
use crate::geometry::Point;
use crate::parse::{F2Dot14, LazyArray, Stream, record};
use crate::work::Work;

const HAS_LONG_OFFSETS: u16 = 0x0001;
const HAS_SHARED_POINTS: u16 = 0x8000;
const HAS_OWN_PEAK: u16 = 0x8000;
const IS_INTERMEDIATE: u16 = 0x4000;
const HAS_OWN_POINTS: u16 = 0x2000;
const NUMBER_MASK: u16 = 0x0FFF;

record! {
    struct Header {
        major_version: u16,
        _minor_version: u16,
        axis_count: u16,
        shared_peak_count: u16,
        shared_peaks: u32,
    }
}

/// The [`gvar`](https://learn.microsoft.com/typography/opentype/spec/gvar) table.
#[derive(Clone, Copy, Debug)]
pub struct Gvar<'a> {
    axis_count: usize,
    shared_peaks: LazyArray<'a, F2Dot14>,
    locations: Locations<'a>,
    data: &'a [u8],
    is_wide: bool,
}

type Tuple<'a> = LazyArray<'a, F2Dot14>;

/// One set of deltas, and how strongly it applies.
struct Variation<'a> {
    weight: f32,
    points: PointNumbers<'a>,
    /// All the x deltas, then all the y deltas.
    deltas: Deltas<'a>,
}

impl Variation<'_> {
    /// Gives `visit` the weighted delta of each listed point from number `first` on.
    fn for_each(
        &self,
        point_count: usize,
        first: usize,
        mut visit: impl FnMut(usize, Point),
    ) -> Option<()> {
        let listed = self.points.count();
        let skipped =
            listed.map_or(first, |_| self.points.iter().take_while(|&n| n < first).count());
        let mut xs = self.deltas.after(skipped)?;
        let mut ys = xs.after(listed.unwrap_or(point_count))?;
        let step = |number| {
            let delta = Point::new(xs.read()?, ys.read()?) * self.weight;
            (number < point_count).then(|| visit(number, delta));
            Some(())
        };
        match listed {
            Some(_) => self.points.iter().skip(skipped).try_for_each(step),
            None => (first..point_count).try_for_each(step),
        }
    }
}

impl<'a> Gvar<'a> {
    pub fn parse(table: &'a [u8]) -> Option<Self> {
        Self::read(table, false)
    }

    /// Reads `GVAR`, in which the glyph count and each glyph's offset to its deltas have 24 bits.
    pub fn parse_wide(table: &'a [u8]) -> Option<Self> {
        Self::read(table, true)
    }

    fn read(table: &'a [u8], is_wide: bool) -> Option<Self> {
        let mut stream = Stream::new(table);
        let header = stream.read::<Header>().filter(|header| header.major_version == 1)?;
        let glyph_count = stream.read_16_or_24(is_wide)? as usize;
        let (flags, data): (u16, u32) = (stream.read()?, stream.read()?);
        let is_long = flags & HAS_LONG_OFFSETS != 0;
        let offset_size = if is_long { 4 } else { 2 };
        let offsets = stream.bytes((glyph_count + 1) * offset_size)?;
        let axis_count = usize::from(header.axis_count);
        let shared_peaks = Stream::at(table, header.shared_peaks as usize)?
            .array(axis_count * usize::from(header.shared_peak_count))?;
        let data = table.get(data as usize..)?;
        let locations = Locations::new(offsets, is_long);
        Some(Self { axis_count, shared_peaks, locations, data, is_wide })
    }

    /// Moves a glyph's points, which end with its four phantom points, to an instance.
    pub(crate) fn vary(
        &self,
        glyph: GlyphId,
        coords: &[F2Dot14],
        points: &mut [ContourPoint],
        work: &Work,
    ) -> Option<()> {
        let count = points.len();
        let default = points.to_vec();
        let mut deltas = vec![Point::default(); count];
        let mut is_listed = Vec::new();
        self.for_each_variation(glyph, coords, count, work, |variation| {
            if variation.points.count().is_none() {
                return variation.for_each(count, 0, |number, delta| deltas[number] += delta);
            }
            // Inference must see this variation's deltas alone.
            settle(&mut deltas, points);
            is_listed.clear();
            is_listed.resize(count, false);
            variation.for_each(count, 0, |number, delta| {
                deltas[number] += delta;
                is_listed[number] = true;
            })?;
            infer::infer(&default, &is_listed, &mut deltas);
            Some(())
        })?;
        settle(&mut deltas, points);
        Some(())
    }

    /// Moves only the phantom points, which follow `point_count` others.
    pub(crate) fn vary_phantoms(
        &self,
        glyph: GlyphId,
        coords: &[F2Dot14],
        point_count: usize,
        phantoms: &mut [Point; 4],
        work: &Work,
    ) -> Option<()> {
        let count = point_count + phantoms.len();
        let mut deltas = [Point::default(); 4];
        self.for_each_variation(glyph, coords, phantoms.len(), work, |variation| {
            variation.for_each(count, point_count, |n, delta| deltas[n - point_count] += delta)
        })?;
        phantoms.iter_mut().zip(deltas).for_each(|(phantom, delta)| *phantom += delta);
        Some(())
    }

    /// Visits the variations that apply at `coords`, and charges `cost` for each.
    fn for_each_variation(
        &self,
        glyph: GlyphId,
        coords: &[F2Dot14],
        cost: usize,
        work: &Work,
        mut visit: impl FnMut(Variation<'a>) -> Option<()>,
    ) -> Option<()> {
        let bytes = self.locations.slice(glyph, self.data).unwrap_or_default();
        let mut headers = Stream::new(bytes);
        let (Some(count), Some(offset)) =
            (headers.read::<u16>(), headers.read_16_or_24(self.is_wide))
        else {
            return Some(());
        };
        work.spend(bytes.len())?;
        let mut data = Stream::at(bytes, offset as usize)?;
        let shared_points = match count & HAS_SHARED_POINTS {
            0 => PointNumbers::default(),
            _ => PointNumbers::read(&mut data)?,
        };
        for _ in 0..count & NUMBER_MASK {
            let (size, flags): (u16, u16) = (headers.read()?, headers.read()?);
            let mut own = Stream::new(data.bytes(size.into())?);
            work.spend(self.axis_count)?;
            let weight = self.read_weight(&mut headers, flags, coords)?;
            if weight != 0.0 {
                let points = match flags & HAS_OWN_POINTS {
                    0 => shared_points,
                    _ => PointNumbers::read(&mut own)?,
                };
                work.spend(cost + points.count().unwrap_or(0))?;
                visit(Variation { weight, points, deltas: Deltas::new(own) })?;
            }
        }
        Some(())
    }

    /// Reads a variation's region, and says how far into it `coords` lies.
    fn read_weight(&self, header: &mut Stream, flags: u16, coords: &[F2Dot14]) -> Option<f32> {
        let peaks: Option<Tuple> = match flags & HAS_OWN_PEAK {
            0 => self.shared_peak(flags & NUMBER_MASK),
            _ => Some(header.array(self.axis_count)?),
        };
        let limits: Option<(Tuple, Tuple)> = match flags & IS_INTERMEDIATE {
            0 => None,
            _ => Some((header.array(self.axis_count)?, header.array(self.axis_count)?)),
        };
        let Some(peaks) = peaks else { return Some(0.0) };
        let mut weight = 1.0;
        for (axis, F2Dot14(peak)) in peaks.iter().enumerate().filter(|(_, peak)| peak.0 != 0) {
            let (start, end) = match limits {
                Some((starts, ends)) => (starts.get(axis)?.0, ends.get(axis)?.0),
                None => (peak.min(0), peak.max(0)),
            };
            weight *= axis_weight(coords.get(axis).map_or(0, |coord| coord.0), start, peak, end);
            if weight == 0.0 {
                break;
            }
        }
        Some(weight as f32)
    }

    fn shared_peak(&self, index: u16) -> Option<Tuple<'a>> {
        let offset = 2 * usize::from(index) * self.axis_count;
        Stream::at(self.shared_peaks.as_bytes(), offset)?.array(self.axis_count)
    }
}

fn axis_weight(coord: i16, start: i16, peak: i16, end: i16) -> f64 {
    let is_malformed = start > peak || peak > end || (start < 0 && end > 0);
    let ramp =
        |foot: i16| (f64::from(coord) - f64::from(foot)) / (f64::from(peak) - f64::from(foot));
    match coord {
        0 => 0.0,
        _ if coord == peak || is_malformed => 1.0,
        _ if coord <= start || coord >= end => 0.0,
        _ => ramp(if coord < peak { start } else { end }),
    }
}

/// Adds the deltas to the points, and clears them.
fn settle(deltas: &mut [Point], points: &mut [ContourPoint]) {
    for (point, delta) in points.iter_mut().zip(deltas) {
        point.position += core::mem::take(delta);
    }
}

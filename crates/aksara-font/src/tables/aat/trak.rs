//! `trak`: how much looser or tighter text is set at each point size.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6trak.html>

use crate::parse::{Fixed, LazyArray, Offset16, Stream, read_at, record};

record! {
    struct Track {
        /// Zero is normal, and less is tighter.
        looseness: Fixed,
        _name: u16,
        values: u16,
    }
}

/// The tracks for horizontal or for vertical text.
#[derive(Clone, Copy, Debug)]
pub struct Tracks<'a> {
    table: &'a [u8],
    tracks: LazyArray<'a, Track>,
    sizes: LazyArray<'a, Fixed>,
}

impl<'a> Tracks<'a> {
    pub fn parse(table: &'a [u8], horizontal: bool) -> Option<Self> {
        read_at::<u16>(table, 0).filter(|&major_version| major_version == 1)?;
        let data: Offset16 = read_at(table, if horizontal { 6 } else { 8 })?;
        let mut stream = Stream::new(data.resolve(table)?);
        let (track_count, size_count): (u16, u16) = (stream.read()?, stream.read()?);
        let sizes = Stream::at(table, stream.read::<u32>()? as usize)?.array(size_count.into())?;
        Some(Self { table, tracks: stream.array(track_count.into())?, sizes })
    }

    /// What the normal track adds to each advance at a point size, in font units.
    pub fn normal(&self, point_size: f32) -> Option<f32> {
        let loosenesses = self.tracks.iter().map(|track| track.looseness);
        interpolate(loosenesses, 0.0, |index| {
            let mut stream = Stream::at(self.table, self.tracks.get(index)?.values.into())?;
            let values = stream.array::<i16>(self.sizes.len())?;
            interpolate(self.sizes.iter(), point_size, |index| values.get(index).map(f32::from))
        })
    }
}

/// The value at `target` of the line through the values at rising `stops`. It is level beyond
/// them.
fn interpolate(
    stops: impl Iterator<Item = Fixed>,
    target: f32,
    value: impl Fn(usize) -> Option<f32>,
) -> Option<f32> {
    let mut below = None;
    for (index, stop) in stops.map(Fixed::to_f32).enumerate() {
        match below {
            _ if stop < target => below = Some((index, stop)),
            Some((previous, start)) if stop > target => {
                let (from, to) = (value(previous)?, value(index)?);
                return Some(from + (target - start) / (stop - start) * (to - from));
            }
            _ => return value(index),
        }
    }
    value(below?.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::hex;

    #[test]
    fn tracking_is_linear_between_sizes_and_level_beyond() {
        let table = hex("00010000 0000 000C 0000 0000  0001 0002 0000001C  00000000 0100 0024
                         000C0000 00180000  0010 FFF0");
        let tracks = Tracks::parse(&table, true).unwrap();
        let values = [6.0, 12.0, 15.0, 24.0, 72.0].map(|size| tracks.normal(size).unwrap());
        assert_eq!(values, [16.0, 16.0, 8.0, -16.0, -16.0]);
        assert!(Tracks::parse(&table, false).is_none());
    }
}

//! The run-length encodings of point numbers and deltas.

use crate::parse::Stream;

/// The points for which a variation lists deltas.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PointNumbers<'a> {
    /// Zero stands for all the points of the glyph.
    count: usize,
    runs: Stream<'a>,
}

impl<'a> PointNumbers<'a> {
    const ARE_WORDS: u8 = 0x80;

    pub fn read(stream: &mut Stream<'a>) -> Option<Self> {
        let count = match stream.read::<u8>()? {
            short @ ..0x80 => short.into(),
            high => u16::from_be_bytes([high & 0x7F, stream.read()?]).into(),
        };
        let runs = *stream;
        let mut left: usize = count;
        while left > 0 {
            let (length, size) = Self::read_run(stream)?;
            left = left.checked_sub(length)?;
            stream.skip(length * size)?;
        }
        Some(Self { count, runs })
    }

    /// The number of values in the next run, and the size of each.
    fn read_run(stream: &mut Stream) -> Option<(usize, usize)> {
        let control: u8 = stream.read()?;
        let size = if control & Self::ARE_WORDS != 0 { 2 } else { 1 };
        Some((usize::from(control & !Self::ARE_WORDS) + 1, size))
    }

    /// How many points are listed, unless all are meant.
    pub fn count(&self) -> Option<usize> {
        (self.count > 0).then_some(self.count)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + use<'a> {
        let (mut stream, mut number) = (self.runs, 0);
        let (mut left_in_run, mut size) = (0, 0);
        let next = move || {
            if left_in_run == 0 {
                (left_in_run, size) = Self::read_run(&mut stream)?;
            }
            left_in_run -= 1;
            let step = if size == 2 { stream.read()? } else { u16::from(stream.read::<u8>()?) };
            number += usize::from(step);
            Some(number)
        };
        core::iter::from_fn(next).take(self.count)
    }
}

/// A sequence of deltas.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Deltas<'a> {
    stream: Stream<'a>,
    left_in_run: usize,
    size: usize,
}

impl<'a> Deltas<'a> {
    pub fn new(stream: Stream<'a>) -> Self {
        Self { stream, left_in_run: 0, size: 0 }
    }

    #[inline]
    fn enter_run(&mut self) -> Option<()> {
        if self.left_in_run == 0 {
            let control: u8 = self.stream.read()?;
            self.left_in_run = usize::from(control & 0x3F) + 1;
            self.size = [1, 2, 0, 4][usize::from(control >> 6)];
        }
        Some(())
    }

    /// The sequence without its first `count` deltas, which are skipped a run at a time.
    pub fn after(mut self, mut count: usize) -> Option<Self> {
        while count > 0 {
            self.enter_run()?;
            let skipped = count.min(self.left_in_run);
            self.stream.skip(skipped * self.size)?;
            self.left_in_run -= skipped;
            count -= skipped;
        }
        Some(self)
    }

    /// What follows the deltas that have been read.
    pub fn into_stream(self) -> Stream<'a> {
        self.stream
    }

    #[inline]
    pub fn read(&mut self) -> Option<f32> {
        self.read_whole().map(|delta| delta as f32)
    }

    #[inline]
    pub fn read_whole(&mut self) -> Option<i32> {
        self.enter_run()?;
        self.left_in_run -= 1;
        match self.size {
            0 => Some(0),
            1 => self.stream.read::<i8>().map(i32::from),
            2 => self.stream.read::<i16>().map(i32::from),
            _ => self.stream.read(),
        }
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::parse::hex;

    #[test]
    fn the_specifications_packed_deltas() {
        let bytes = hex("03 0A 97 00 C6 87 41 10 22 FB 34");
        let mut deltas = Deltas::new(Stream::new(&bytes));
        assert_eq!(deltas.after(13).unwrap().read(), Some(-1228.0));
        assert!(deltas.after(15).is_none());
        let all: Vec<_> = core::iter::from_fn(|| deltas.read()).map(|delta| delta as i32).collect();
        assert_eq!(all, [10, -105, 0, -58, 0, 0, 0, 0, 0, 0, 0, 0, 4130, -1228]);
    }

    #[test]
    fn point_numbers_accumulate_across_runs() {
        let bytes = hex("80 03  01 02 03  80 0100  FF");
        let mut stream = Stream::new(&bytes);
        let numbers = PointNumbers::read(&mut stream).unwrap();
        assert_eq!(numbers.iter().collect::<Vec<_>>(), [2, 5, 261]);
        assert_eq!(stream.rest(), [0xFF]);
    }

    #[test]
    fn a_run_may_not_exceed_the_count() {
        assert!(PointNumbers::read(&mut Stream::new(&hex("01 01 02 03"))).is_none());
    }
}

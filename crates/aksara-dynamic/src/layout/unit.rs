//! Converts between the caller's fractional lengths and the whole numbers of layout.

use aksara::paragraph::Rect;

use crate::{Error, Input, Output, Result};

/// The fewest steps in an em. Rounding an advance to one is an error of 0.0015% of the size.
const LEAST_EM: f64 = 32_768.0;
/// The most steps in one of the caller's units. It only matters for sizes near zero.
const MOST_STEPS: f64 = 1e12;

/// The number of layout's steps in one of the caller's units. It is a power of ten, so that a length
/// such as 451.3 comes back as it was given.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit(f64);

impl Unit {
    pub fn for_size(size: f64) -> Self {
        let (em, mut steps) = (if size == 0.0 { 16.0 } else { size.abs() }, 1.0);
        while em * steps < LEAST_EM && steps < MOST_STEPS {
            steps *= 10.0;
        }
        Self(steps)
    }

    pub fn steps(self) -> f64 {
        self.0
    }

    /// A position or a width. It saturates far enough from the ends that sums cannot overflow.
    pub fn long(self, length: f64) -> i64 {
        ((length * self.0).round() as i64).clamp(-1 << 60, 1 << 60)
    }

    /// A size, a spacing or another length that layout keeps in 32 bits.
    pub fn short(self, length: f64) -> Result<i32> {
        let error = |_| Error::of("the length is too large beside the size of the text");
        self.long(length).try_into().map_err(error)
    }

    pub fn read(self, given: &impl Input) -> Result<i32> {
        self.short(given.length()?)
    }

    /// A length that must not be negative.
    pub fn read_extent(self, given: &impl Input) -> Result<i64> {
        match given.length()? {
            length if length < 0.0 => Err(Error::of("give a length of 0 or more")),
            length => Ok(self.long(length)),
        }
    }

    pub fn length(self, steps: impl Into<i64>) -> f64 {
        steps.into() as f64 / self.0
    }

    pub fn output<'a>(self, steps: impl Into<i64>) -> Output<'a> {
        Output::Number(self.length(steps))
    }

    pub fn rect<'a>(self, Rect { x, y, width, height }: Rect) -> Output<'a> {
        let fields = [("x", x), ("y", y), ("width", width), ("height", height)];
        Output::Record("Rect", fields.map(|(name, steps)| (name, self.output(steps))).into())
    }
}

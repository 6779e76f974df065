//! [Conditions](https://learn.microsoft.com/typography/opentype/spec/chapter2#condition-table) on
//! the place in the design space.

use crate::parse::{F2Dot14, Offset32, Stream, U24};

/// Conditions can share subtrees, so a small table can ask for any amount of work.
pub(super) const MOST_CONDITIONS: u32 = 1 << 20;
const DEEPEST_CONDITION: u32 = 64;

/// Evaluates conditions at one place in the design space.
pub(crate) struct Judge<'a> {
    coords: &'a [F2Dot14],
    /// The delta of an item of the variation store, by its outer and inner index.
    delta: &'a dyn Fn(u16, u16) -> f32,
    allowance: u32,
}

impl<'a> Judge<'a> {
    pub fn new(coords: &'a [F2Dot14], delta: &'a dyn Fn(u16, u16) -> f32) -> Self {
        Self { coords, delta, allowance: MOST_CONDITIONS }
    }

    /// A null condition always holds.
    pub fn holds(&mut self, condition: Option<&[u8]>) -> bool {
        self.holds_at(condition, 0)
    }

    /// How many conditions have been read.
    pub fn count(&self) -> usize {
        (MOST_CONDITIONS - self.allowance) as usize
    }

    fn holds_at(&mut self, condition: Option<&[u8]>, depth: u32) -> bool {
        self.allowance = self.allowance.saturating_sub(1);
        let affordable = self.allowance > 0 && depth < DEEPEST_CONDITION;
        affordable && condition.is_none_or(|bytes| self.read(bytes, depth).unwrap_or(false))
    }

    fn read(&mut self, bytes: &[u8], depth: u32) -> Option<bool> {
        let mut stream = Stream::new(bytes);
        let format: u16 = stream.read()?;
        let mut operand = |offset: U24| self.holds_at(Offset32(offset.0).resolve(bytes), depth + 1);
        Some(match format {
            0 => true,
            1 => {
                let axis: u16 = stream.read()?;
                let coord = self.coords.get(usize::from(axis)).copied().unwrap_or_default();
                (stream.read()?..=stream.read()?).contains(&coord)
            }
            2 => {
                let value: i16 = stream.read()?;
                let delta = (self.delta)(stream.read()?, stream.read()?);
                f32::from(value) + delta > 0.0
            }
            3 | 4 => {
                let count: u8 = stream.read()?;
                let mut operands = stream.array(count.into())?.iter();
                if format == 3 { operands.all(operand) } else { operands.any(operand) }
            }
            5 => !operand(stream.read()?),
            _ => false,
        })
    }
}

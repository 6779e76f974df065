//! Limits the work that fonts can cause in one call.

use crate::error::{DrawError, MAX_PIXELS};

/// The work that is left for one call, counted in pixels painted. A colour glyph of a few bytes can
/// ask for thousands of layers.
#[derive(Debug)]
pub(crate) struct Work(u64);

impl Work {
    pub fn new() -> Self {
        Self(16 * MAX_PIXELS)
    }

    pub fn spend(&mut self, amount: u64) -> Result<(), DrawError> {
        self.0 = self.0.checked_sub(amount).ok_or(DrawError::TooComplex)?;
        Ok(())
    }
}

pub(crate) fn area(width: u32, height: u32) -> u64 {
    u64::from(width) * u64::from(height)
}

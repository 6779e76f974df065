use core::cell::Cell;

/// The allowance of work for one query about one glyph. Components, subroutines and paints may
/// refer to each other many times over, so a few bytes of a font can otherwise ask for years.
///
/// The unit is about one point read or moved.
#[derive(Debug)]
pub(crate) struct Work(Cell<usize>);

impl Work {
    const ALLOWANCE: usize = 1 << 22;

    pub fn new() -> Self {
        Self(Cell::new(Self::ALLOWANCE))
    }

    /// Fails if the allowance does not cover `amount`.
    #[inline]
    pub fn spend(&self, amount: usize) -> Option<()> {
        let rest = self.0.get().checked_sub(amount);
        self.0.set(rest.unwrap_or(0));
        rest.map(drop)
    }

    pub fn is_exhausted(&self) -> bool {
        self.0.get() == 0
    }
}

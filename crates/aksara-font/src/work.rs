/// An allowance of work. Glyphs, subroutines and paints may refer to each other many times over,
/// so a few bytes of a font can otherwise ask for years.
#[derive(Debug)]
pub(crate) struct Work(usize);

impl Work {
    pub fn new(allowance: usize) -> Self {
        Self(allowance)
    }

    /// Fails if the allowance does not cover `amount`.
    #[inline]
    pub fn spend(&mut self, amount: usize) -> Option<()> {
        let rest = self.0.checked_sub(amount);
        self.0 = rest.unwrap_or(0);
        rest.map(drop)
    }
}

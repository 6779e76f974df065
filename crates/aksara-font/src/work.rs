//! Limits the work that a font can cause for one glyph.

use core::cell::Cell;
use core::fmt;

/// An error from a query about one glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GlyphError {
    /// The font has no data of this kind for the glyph. It may have another kind, such as a bitmap
    /// in place of an outline.
    Missing,
    /// The glyph's data cannot be read.
    Damaged,
    /// The glyph's components, subroutines or paints are nested too deeply.
    NestingTooDeep,
    /// The query exceeds the limit on work.
    TooMuchWork,
}

impl fmt::Display for GlyphError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Missing => "the font has no such image for the glyph",
            Self::Damaged => "the glyph is damaged",
            Self::NestingTooDeep => "the glyph is over the limit on the nesting of its parts",
            Self::TooMuchWork => "the glyph is over the limit on work for one glyph",
        })
    }
}

impl core::error::Error for GlyphError {}

/// The work allowed for one query about one glyph. Components, subroutines and paints can refer to
/// each other many times, so a few bytes of font could otherwise take years.
///
/// The unit is about one point read or moved. Readers give up with a plain `None`, and
/// [`outcome`](Self::outcome) tells whether a limit was the cause.
#[derive(Debug)]
pub(crate) struct Work {
    left: Cell<usize>,
    passed_limit: Cell<Option<GlyphError>>,
}

impl Work {
    const ALLOWANCE: usize = 1 << 22;

    pub fn new() -> Self {
        Self { left: Cell::new(Self::ALLOWANCE), passed_limit: Cell::new(None) }
    }

    /// Fails if the allowance does not cover `amount`.
    #[inline]
    pub fn spend(&self, amount: usize) -> Option<()> {
        let Some(left) = self.left.get().checked_sub(amount) else {
            return self.stop(GlyphError::TooMuchWork);
        };
        self.left.set(left);
        Some(())
    }

    /// Fails if a part at `depth` may not have parts of its own.
    #[inline]
    pub fn descend(&self, depth: usize, deepest: usize) -> Option<()> {
        if depth < deepest { Some(()) } else { self.stop(GlyphError::NestingTooDeep) }
    }

    /// Ends the query at a limit.
    #[cold]
    pub fn stop<T>(&self, limit: GlyphError) -> Option<T> {
        self.left.set(0);
        self.passed_limit.set(self.passed_limit.get().or(Some(limit)));
        None
    }

    /// What was read, unless a limit cut it short. If nothing was, the error is `otherwise`.
    pub fn outcome<T>(&self, read: Option<T>, otherwise: GlyphError) -> Result<T, GlyphError> {
        self.passed_limit.get().map_or(read.ok_or(otherwise), Err)
    }
}

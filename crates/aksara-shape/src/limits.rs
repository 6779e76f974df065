//! Bounds on what a font can make a run cost.

use core::fmt;

/// The most characters in a run, and the most glyphs that they may become.
pub const LONGEST_RUN: usize = 1 << 23;
/// How deep contextual lookups may call each other.
pub(crate) const DEEPEST_NESTING: u32 = 64;

const GLYPHS_PER_CHARACTER: usize = 256;
const GLYPHS_FOR_ANY_TEXT: usize = 1 << 16;
const WORK_PER_CHARACTER: i64 = 1 << 16;
const WORK_FOR_ANY_TEXT: i64 = 1 << 25;

/// The limit that a run went past. The shaper stays usable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShapeError {
    /// The text has more than 8,388,608 characters.
    TextTooLong,
    /// The font makes too many glyphs of the text.
    TooManyGlyphs,
    /// The font's contextual lookups call each other more than 64 deep.
    NestingTooDeep,
    /// The font's rules take too much work for each character.
    TooMuchWork,
}

impl fmt::Display for ShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TextTooLong => {
                write!(f, "the text is over the limit of {LONGEST_RUN} characters in a run")
            }
            Self::TooManyGlyphs => write!(
                f,
                "the font is over the limit on glyph growth \
                 ({GLYPHS_PER_CHARACTER} glyphs a character, {LONGEST_RUN} in all)"
            ),
            Self::NestingTooDeep => {
                write!(f, "the font is over the limit on lookup nesting ({DEEPEST_NESTING} deep)")
            }
            Self::TooMuchWork => f.write_str("the font is over the limit on work for this text"),
        }
    }
}

impl core::error::Error for ShapeError {}

/// What is left to the current run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    pub(crate) glyphs: usize,
    /// Negative once any limit is passed, so that loops have one thing to test.
    work: i64,
    error: Option<ShapeError>,
}

impl Limits {
    #[inline]
    pub(crate) fn for_text(characters: usize) -> Self {
        let glyphs = characters.saturating_mul(GLYPHS_PER_CHARACTER);
        Self {
            glyphs: glyphs.clamp(GLYPHS_FOR_ANY_TEXT, LONGEST_RUN),
            work: WORK_FOR_ANY_TEXT + characters as i64 * WORK_PER_CHARACTER,
            error: None,
        }
    }

    /// Counts work, in units of about one slot or rule looked at. Returns whether to go on.
    #[inline]
    pub fn spend(&mut self, work: usize) -> bool {
        self.work -= work as i64;
        self.hold()
    }

    /// Whether the run is still within its limits.
    #[inline]
    pub fn hold(&self) -> bool {
        self.work >= 0
    }

    #[inline]
    pub(crate) fn work_left(&self) -> i64 {
        self.work
    }

    #[cold]
    pub fn fail(&mut self, error: ShapeError) {
        if self.hold() {
            (self.work, self.error) = (-1, Some(error));
        }
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<(), ShapeError> {
        if self.hold() { Ok(()) } else { Err(self.error.unwrap_or(ShapeError::TooMuchWork)) }
    }
}

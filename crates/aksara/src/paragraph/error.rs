use core::fmt;
use core::ops::Range;

use crate::ShapeError;

/// The maximum number of characters in a paragraph. It is lower than a run's, because each
/// character can become a run and a line, which take far more memory than a glyph.
pub(crate) const LONGEST_TEXT: usize = 1 << 21;

/// An error from building, laying out or editing a paragraph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParagraphError {
    /// The range is reversed, goes past the end of the text, or ends inside a character.
    InvalidRange(Range<usize>),
    /// A style's list of fonts is empty.
    NoFonts,
    /// The text, or all of its ruby together, has more than 2,097,152 characters.
    TextTooLong,
    /// One run, or all the runs together, exceeded a limit of the shaper.
    Shape(ShapeError),
    /// The object with this range is empty, ends inside a grapheme, overlaps another object, or has
    /// a negative width or height.
    InvalidObject(Range<usize>),
    /// The ruby with this range is invalid. Its text or base is empty or has a tab or a hard break,
    /// or its base ends inside a grapheme or an object, or it overlaps other ruby.
    InvalidRuby(Range<usize>),
    /// The tab stop at this position is not after the one before it.
    InvalidTabStop(i32),
}

pub(crate) fn check_range(text: &str, range: &Range<usize>) -> Result<(), ParagraphError> {
    text.get(range.clone()).map(drop).ok_or_else(|| ParagraphError::InvalidRange(range.clone()))
}

impl From<ShapeError> for ParagraphError {
    fn from(error: ShapeError) -> Self {
        Self::Shape(error)
    }
}

impl fmt::Display for ParagraphError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidRange(range) => {
                write!(f, "the bytes {range:?} are not a range of whole characters in the text")
            }
            Self::NoFonts => f.write_str("a style needs at least one font"),
            Self::TextTooLong => {
                write!(f, "the text is over the limit of {LONGEST_TEXT} characters in a paragraph")
            }
            Self::Shape(error) => error.fmt(f),
            Self::InvalidObject(range) => write!(
                f,
                "the object at bytes {range:?} needs whole graphemes of its own, and a size that is not negative"
            ),
            Self::InvalidRuby(range) => write!(
                f,
                "the ruby at bytes {range:?} needs some text, and whole graphemes that no other ruby has, with no tab or line break in either"
            ),
            Self::InvalidTabStop(position) => write!(
                f,
                "the tab stop at {position} is out of order: each must come after the one before it"
            ),
        }
    }
}

impl core::error::Error for ParagraphError {}

use core::fmt;
use core::ops::Range;

use crate::ShapeError;

/// The most characters in a paragraph. Each can be a run and a line, which take far more memory
/// than a glyph.
pub(crate) const LONGEST_TEXT: usize = 1 << 21;

/// Why a paragraph or a line could not be made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParagraphError {
    /// The range is backward, goes past the text, or cuts a character.
    InvalidRange(Range<usize>),
    /// A style's list of fonts is empty.
    NoFonts,
    /// The text has more than 2,097,152 characters.
    TextTooLong,
    /// A run went past one of the shaper's limits, or all of them together did.
    Shape(ShapeError),
    /// The object with this range has no text, cuts a grapheme, overlaps another, or has a negative
    /// width or height.
    InvalidObject(Range<usize>),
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
        }
    }
}

impl core::error::Error for ParagraphError {}

use core::fmt;
use core::ops::Range;

use crate::ShapeError;

/// Why a paragraph or a line could not be made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParagraphError {
    /// The range is backward, goes past the text, or cuts a character.
    InvalidRange(Range<usize>),
    /// A style's list of fonts is empty.
    NoFonts,
    /// A run went past one of the shaper's limits.
    Shape(ShapeError),
}

pub(super) fn check_range(text: &str, range: &Range<usize>) -> Result<(), ParagraphError> {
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
            Self::Shape(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for ParagraphError {}

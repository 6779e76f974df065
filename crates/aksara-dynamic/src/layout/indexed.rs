//! A text with the indices that its caller's language gives it.

use std::ops::Range;

use aksara::paragraph::ParagraphError;

use crate::{Error, Input, Output, Result};

#[derive(Debug)]
pub struct Indexed {
    pub(super) text: String,
    /// The byte offset of each index, and of the end. The two halves of a surrogate pair have one.
    offsets: Vec<usize>,
    is_utf16: bool,
}

impl Indexed {
    /// A surrogate becomes U+FFFD.
    pub fn from_code_points(codes: &[u32]) -> Self {
        let character = |&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        Self::new(codes.iter().map(character).collect(), false)
    }

    /// A lone surrogate becomes U+FFFD.
    pub fn from_utf16(units: &[u16]) -> Self {
        Self::new(String::from_utf16_lossy(units), true)
    }

    fn new(text: String, is_utf16: bool) -> Self {
        let mut offsets = Vec::new();
        for (offset, character) in text.char_indices() {
            let count = if is_utf16 { character.len_utf16() } else { 1 };
            offsets.extend(std::iter::repeat_n(offset, count));
        }
        offsets.push(text.len());
        Self { text, offsets, is_utf16 }
    }

    /// Another text, indexed in the same way.
    pub(super) fn alike(&self, text: &str) -> Self {
        Self::new(text.into(), self.is_utf16)
    }

    pub(super) fn offset(&self, index: usize) -> Result<usize> {
        self.offsets
            .get(index)
            .copied()
            .ok_or_else(|| Error::Value(format!("the index {index} is past the end of the text")))
    }

    pub(super) fn index(&self, offset: usize) -> usize {
        self.offsets.partition_point(|&own| own < offset)
    }

    pub(super) fn read_offset(&self, index: &impl Input) -> Result<usize> {
        self.offset(index.whole()?)
    }

    pub(super) fn read_range<I: Input>(&self, start: &I, end: &I) -> Result<Range<usize>> {
        Ok(self.read_offset(start)?..self.read_offset(end)?)
    }

    pub(super) fn range<'a>(&self, range: Range<usize>) -> Output<'a> {
        Output::pair(self.index(range.start).into(), self.index(range.end).into())
    }

    /// An error of layout, in the caller's indices and without layout's own units.
    pub(super) fn error(&self, error: ParagraphError) -> Error {
        let at = |range: Range<usize>| {
            format!("from {} to {}", self.index(range.start), self.index(range.end))
        };
        Error::Value(match error {
            ParagraphError::InvalidRange(range) => {
                format!("the range {} ends before it starts", at(range))
            }
            ParagraphError::InvalidObject(range) => format!(
                "the object {} needs whole graphemes of its own, and a size that is not negative",
                at(range)
            ),
            ParagraphError::InvalidRuby(range) => format!(
                "the ruby {} needs some text, and whole graphemes that no other ruby has, with \
                 no tab or line break in either",
                at(range)
            ),
            ParagraphError::InvalidTabStop(_) => {
                "each tab stop must come after the one before it".into()
            }
            other => other.to_string(),
        })
    }
}

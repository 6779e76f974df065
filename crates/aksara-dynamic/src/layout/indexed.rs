//! A text with the indices that its caller's language gives it.

use crate::{Error, Result};

#[derive(Debug)]
pub struct Indexed {
    pub(super) text: String,
    /// The byte offset of each index, and of the end. The two halves of a surrogate pair have one.
    offsets: Vec<usize>,
}

impl Indexed {
    /// A surrogate becomes U+FFFD.
    pub fn from_code_points(codes: &[u32]) -> Self {
        Self::new(
            codes
                .iter()
                .map(|&code| (char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER), 1)),
        )
    }

    /// A lone surrogate becomes U+FFFD.
    pub fn from_utf16(units: &[u16]) -> Self {
        let characters = char::decode_utf16(units.iter().copied())
            .map(|own| own.unwrap_or(char::REPLACEMENT_CHARACTER));
        Self::new(characters.map(|character| (character, character.len_utf16())))
    }

    fn new(characters: impl Iterator<Item = (char, usize)>) -> Self {
        let (mut text, mut offsets) = (String::new(), Vec::new());
        for (character, count) in characters {
            offsets.extend(std::iter::repeat_n(text.len(), count));
            text.push(character);
        }
        offsets.push(text.len());
        Self { text, offsets }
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
}

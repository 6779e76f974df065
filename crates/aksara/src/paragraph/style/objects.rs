//! Inline objects, such as pictures.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use crate::paragraph::error::ParagraphError;

/// Replaces each byte of an object's text. It joins nothing, and is a grapheme by itself.
const FILLER: char = '\u{1}';

/// The size of an inline picture or widget, for
/// [`with_object`](crate::paragraph::ParagraphBuilder::with_object).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InlineObject {
    pub(crate) width: i32,
    pub(crate) ascent: i32,
    pub(crate) descent: i32,
}

impl InlineObject {
    /// Creates an object that is `width` long, and extends `ascent` above the baseline and
    /// `descent` below it.
    pub const fn new(width: i32, ascent: i32, descent: i32) -> Self {
        Self { width, ascent, descent }
    }

    /// The object's length along the line.
    pub const fn width(&self) -> i32 {
        self.width
    }

    /// How far the object reaches above the baseline.
    pub const fn ascent(&self) -> i32 {
        self.ascent
    }

    /// How far the object reaches below the baseline.
    pub const fn descent(&self) -> i32 {
        self.descent
    }

    pub(crate) fn has_size(&self) -> bool {
        self.width >= 0 && self.ascent.saturating_add(self.descent) >= 0
    }
}

/// An object and its range of the text.
#[derive(Clone, Debug)]
pub(crate) struct Placed {
    pub range: Range<usize>,
    pub size: InlineObject,
    /// Its index, in the order in which the caller added objects.
    pub index: usize,
}

/// A paragraph's objects, in the order of the text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Objects(pub Vec<Placed>);

impl Objects {
    pub fn new(mut objects: Vec<Placed>, text: &str) -> Result<Self, ParagraphError> {
        objects.sort_by_key(|object| object.range.start);
        let mut reaches = boundary_test(text);
        for Placed { range, size, .. } in &objects {
            if range.is_empty() || !size.has_size() || !reaches(range.start) || !reaches(range.end)
            {
                return Err(ParagraphError::InvalidObject(range.clone()));
            }
        }
        Ok(Self(objects))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The objects that overlap a part of the text.
    pub fn within(&self, part: &Range<usize>) -> &[Placed] {
        let rest = &self.0[self.0.partition_point(|object| object.range.end <= part.start)..];
        &rest[..rest.partition_point(|object| object.range.start < part.end)]
    }

    /// The object that has the byte at `offset`.
    pub fn at(&self, offset: usize) -> Option<&Placed> {
        self.within(&(offset..offset.saturating_add(1))).first()
    }

    pub fn is_cut_at(&self, offset: usize) -> bool {
        self.at(offset).is_some_and(|object| object.range.start < offset)
    }

    /// Replaces the objects' text with filler of the same length, so that it cannot affect the text
    /// around it.
    pub fn blank_out(&self, text: &str) -> String {
        self.replace(text, 0..text.len(), |length| core::iter::repeat_n(FILLER, length))
    }

    /// Returns a range of `text` with each object replaced by the characters that `with` returns
    /// for its length.
    pub fn replace<I: IntoIterator<Item = char>>(
        &self,
        text: &str,
        part: Range<usize>,
        with: impl Fn(usize) -> I,
    ) -> String {
        let (mut new, mut start) = (String::with_capacity(part.len()), part.start);
        for Placed { range, .. } in self.within(&part) {
            new.push_str(&text[start..range.start]);
            new.extend(with(range.len()));
            start = range.end;
        }
        new + &text[start..part.end]
    }
}

/// Returns a function that tests whether an offset is a grapheme boundary. Offsets must be given in
/// ascending order, or the test fails.
pub(crate) fn boundary_test(text: &str) -> impl FnMut(usize) -> bool {
    let starts = text.grapheme_indices(true).map(|(offset, _)| offset);
    let mut boundaries = starts.chain([text.len()]).peekable();
    move |offset| {
        while boundaries.next_if(|&boundary| boundary < offset).is_some() {}
        boundaries.peek() == Some(&offset)
    }
}

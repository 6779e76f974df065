//! Things in the text that are not text, such as pictures.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::ParagraphError;

/// Stands in for each byte of an object's text. It joins nothing, and is a grapheme by itself.
const FILLER: char = '\u{1}';

/// The room that a picture or a widget takes on a line, for
/// [`with_object`](super::ParagraphBuilder::with_object).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InlineObject {
    pub(super) width: i32,
    pub(super) ascent: i32,
    pub(super) descent: i32,
}

impl InlineObject {
    /// An object that is `width` long, and reaches this far above and below the baseline.
    pub fn new(width: i32, ascent: i32, descent: i32) -> Self {
        Self { width, ascent, descent }
    }
}

/// An object in its place.
#[derive(Clone, Debug)]
pub(super) struct Placed {
    pub range: Range<usize>,
    pub size: InlineObject,
    /// How many the caller had added before it.
    pub index: usize,
}

/// A paragraph's objects, in the order of the text.
#[derive(Debug, Default)]
pub(super) struct Objects(Vec<Placed>);

impl Objects {
    pub fn new(mut objects: Vec<Placed>, text: &str) -> Result<Self, ParagraphError> {
        objects.sort_by_key(|object| object.range.start);
        let starts = text.grapheme_indices(true).map(|(start, _)| start);
        let mut boundaries = starts.chain([text.len()]).peekable();
        let mut reaches = |offset| {
            while boundaries.next_if(|&boundary| boundary < offset).is_some() {}
            boundaries.peek() == Some(&offset)
        };
        for Placed { range, size, .. } in &objects {
            let has_size = size.width >= 0 && size.ascent.saturating_add(size.descent) >= 0;
            if range.is_empty() || !has_size || !reaches(range.start) || !reaches(range.end) {
                return Err(ParagraphError::InvalidObject(range.clone()));
            }
        }
        Ok(Self(objects))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.0.iter().map(|object| object.range.clone())
    }

    /// The object that has the byte at `offset`.
    pub fn at(&self, offset: usize) -> Option<&Placed> {
        let next = self.0.get(self.0.partition_point(|object| object.range.end <= offset));
        next.filter(|object| object.range.start <= offset)
    }

    pub fn is_cut_at(&self, offset: usize) -> bool {
        self.at(offset).is_some_and(|object| object.range.start < offset)
    }

    /// A text of the same length, in which the objects' own text has no effect on the rest.
    pub fn blank_out(&self, text: &str) -> Box<str> {
        if self.is_empty() {
            text.into()
        } else {
            self.replace(text, |range| core::iter::repeat_n(FILLER, range.len())).into()
        }
    }

    pub fn replace<I: IntoIterator<Item = char>>(
        &self,
        text: &str,
        with: impl Fn(Range<usize>) -> I,
    ) -> String {
        let (mut new, mut start) = (String::with_capacity(text.len()), 0);
        for range in self.ranges() {
            new.push_str(&text[start..range.start]);
            start = range.end;
            new.extend(with(range));
        }
        new + &text[start..]
    }
}

//! Small text beside a part of the text, such as the reading of a Han character.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use super::Objects;
use super::objects::boundary_test;
use crate::paragraph::error::ParagraphError;

#[derive(Clone, Debug)]
pub(crate) struct Ruby {
    /// Its base: the text that it annotates.
    pub range: Range<usize>,
    pub text: Arc<str>,
}

/// A paragraph's ruby, in the order of the text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rubies(pub Vec<Ruby>);

impl Rubies {
    pub fn new(
        mut rubies: Vec<Ruby>,
        text: &str,
        objects: &Objects,
    ) -> Result<Self, ParagraphError> {
        rubies.sort_by_key(|ruby| ruby.range.start);
        let mut is_boundary = boundary_test(text);
        let is_bad = |ruby: &&Ruby| !ruby.is_valid(text, objects, &mut is_boundary);
        match rubies.iter().find(is_bad) {
            Some(bad) => Err(ParagraphError::InvalidRuby(bad.range.clone())),
            None => Ok(Self(rubies)),
        }
    }

    /// Returns the indexes of the rubies whose bases overlap a range of the text.
    pub fn within(&self, part: &Range<usize>) -> Range<usize> {
        let first = self.0.partition_point(|ruby| ruby.range.end <= part.start);
        first..first + self.0[first..].partition_point(|ruby| ruby.range.start < part.end)
    }

    /// Returns the index of the ruby whose base contains the byte at `offset`.
    #[inline]
    pub fn at(&self, offset: usize) -> Option<usize> {
        self.within(&(offset..offset + 1)).next()
    }

    /// The first offset after `start` at which a base starts or ends.
    pub fn next_edge(&self, start: usize) -> Option<usize> {
        let next = self.0.get(self.0.partition_point(|ruby| ruby.range.end <= start))?;
        Some(if next.range.start > start { next.range.start } else { next.range.end })
    }
}

impl Ruby {
    pub fn is_valid(
        &self,
        text: &str,
        objects: &Objects,
        mut is_boundary: impl FnMut(usize) -> bool,
    ) -> bool {
        let is_one_stretch = |text: &str| {
            !text.is_empty()
                && !text.contains(|c| matches!(c, '\t'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}'))
        };
        [self.range.start, self.range.end]
            .into_iter()
            .all(|edge| is_boundary(edge) && !objects.is_cut_at(edge))
            && text.get(self.range.clone()).is_some_and(is_one_stretch)
            && is_one_stretch(&self.text)
    }
}

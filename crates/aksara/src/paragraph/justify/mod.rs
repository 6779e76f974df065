//! Brings a line to a width.

mod gaps;
mod kashida;
mod suggestions;

use alloc::vec::Vec;

use self::gaps::Gaps;
use super::atoms::Kind;
use super::item::WIDEST;
use super::{Line, ParagraphError};
use crate::{ShapeError, Shaper};

impl Line {
    /// The line with an [`advance`](Self::advance) of `width`, if it can have that and still read well.
    ///
    /// The fonts' own suggestions in JSTF come first. Then words in Arabic and its kin get
    /// kashidas, and what is left goes to the spaces, and between the characters of scripts that
    /// need no spaces. A line with spaces always reaches a greater width. One without has its
    /// letters spaced a little, or is left short. Spaces shrink to half their width at most.
    ///
    /// Justify a line as the paragraph gave it, and not one that is already justified.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn justified(&self, shaper: &mut Shaper, width: i64) -> Result<Self, ParagraphError> {
        shaper.start_batch();
        Ok(self.justify(shaper, width)?)
    }

    pub(super) fn justify(&self, shaper: &mut Shaper, width: i64) -> Result<Self, ShapeError> {
        if self.paragraph.cell_width.is_some() {
            return Ok(self.clone());
        }
        let width = width.clamp(-WIDEST, WIDEST);
        // What comes before a tab keeps its place.
        let tabs = self.pieces.iter().filter(|piece| self.item(piece).kind == Kind::Tab);
        let ends = tabs.map(|piece| piece.range.end).filter(|&end| end <= self.content_end);
        let part = ends.max().unwrap_or(self.range.start)..self.content_end;
        let is_elastic = |&index: &usize| {
            let piece = &self.pieces[index];
            self.item(piece).kind == Kind::Text && part.contains(&piece.range.start)
        };
        let elastic: Vec<_> = (0..self.pieces.len()).filter(is_elastic).collect();

        let (mut line, setting) = suggestions::follow(self, &elastic, width, shaper)?;
        if line.advance < width
            && setting.is_none_or(|setting| setting == setting.with_maximum(true))
        {
            let has_spaces =
                self.paragraph.text[part.clone()].contains(super::characters::separates_words);
            line = kashida::lengthen(line, &elastic, width, has_spaces, setting, shaper)?;
        }
        if line.advance != width {
            Gaps::of(&line, part.start).fill(&mut line, width);
        }
        Ok(line)
    }
}

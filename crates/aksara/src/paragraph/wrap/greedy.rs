//! Puts as much on a line as fits.

use alloc::vec::Vec;

use super::ruler::Word;
use super::{Attempt, Progress, Start};
use crate::ShapeError;
use crate::paragraph::Line;
use crate::paragraph::graphemes::emergency_cuts;

/// How often an overlong line gives up one word, before it starts to give up half of itself.
const GENTLE_RETRIES: usize = 8;
/// How many hyphens that do not fit are passed over, in case the end of their word does.
const MOST_HYPHENS_PASSED: usize = 4;
/// The rest of a word that has been cut is shaped on trial if it has at most this many bytes.
const LONGEST_REST: usize = 256;

impl Attempt<'_> {
    /// The line, and the start of the next. A word that is too long is cut if `cuts`.
    pub(super) fn greedy(
        &mut self,
        progress: &mut Progress,
        cuts: bool,
    ) -> Result<(Line, Start), ShapeError> {
        let (words, index) = (self.words(), self.start.word);
        let mut part = None;
        if cuts && progress.misjudged == Some(index) {
            part = Some(self.part_of(&words[0], progress)?);
        }
        let whole = match &part {
            Some((_, next)) if next.word == index => None,
            _ => self.whole_words(words, progress)?,
        };
        let found = match (whole, part) {
            (Some((line, count)), _) => (line, Start::after(&self.ruler.words, index + count - 1)),
            (None, Some(part)) => part,
            (None, None) if cuts => self.part_of(&words[0], progress)?,
            (None, None) => (self.line_through(&words[0])?, Start::after(&self.ruler.words, index)),
        };
        progress.most_units = progress.most_units.saturating_mul(2);
        Ok(found)
    }

    /// The longest line of whole words that fits, and their number.
    fn whole_words(
        &mut self,
        words: &[Word],
        progress: &mut Progress,
    ) -> Result<Option<(Line, usize)>, ShapeError> {
        let (mut tape, width, mut estimate) = (self.tape(), self.room.width, 0);
        for (index, word) in words.iter().enumerate().take(progress.most_units) {
            if tape.measure(word.content_end, word.reach) <= width {
                estimate = index + 1;
            } else if !word.is_hyphenated || index >= estimate + MOST_HYPHENS_PASSED {
                break;
            }
        }
        let found =
            self.longest(estimate, progress, |this, count| this.line_through(&words[count - 1]))?;
        if estimate > 0 && found.is_none() {
            progress.misjudged = Some(self.start.word);
        }
        let Some(next) =
            words.get(estimate).filter(|_| found.as_ref().map_or(0, |f| f.1) == estimate)
        else {
            return Ok(found);
        };
        // One more word may fit after all, if it is close and an edge shapes differently.
        let excess = || self.tape().measure(next.content_end, next.reach).saturating_sub(width);
        // The rest of a long word is not tried whole for each of its lines.
        let word_start = self.ruler.words[..self.start.word].last().map_or(0, |word| word.end);
        let is_short = next.content_end.saturating_sub(self.start.offset) <= LONGEST_REST;
        if (estimate > 0 || word_start == self.start.offset || is_short)
            && self.clean_start().and(next.clean_cut).is_none()
            && excess() <= i64::from(self.paragraph.spans.at(self.start.offset).size) / 2
        {
            let line = self.line_through(next)?;
            if line.advance <= width {
                return Ok(Some((line, estimate + 1)));
            }
        }
        Ok(found)
    }

    /// As many graphemes of a word as fit, and at least one.
    fn part_of(
        &mut self,
        word: &Word,
        progress: &mut Progress,
    ) -> Result<(Line, Start), ShapeError> {
        let mut cuts = self.cuts(word.content_end);
        let first = cuts.next().map_or(word.end, |(end, _)| end);
        let fitting =
            cuts.take(progress.most_units).take_while(|&(_, length)| length <= self.room.width);
        let fitting: Vec<_> = fitting.map(|(end, _)| end).collect();
        let line_to = |this: &mut Self, end| {
            if end >= word.content_end { this.line_through(word) } else { this.line_to(end) }
        };
        let line = match self
            .longest(fitting.len(), progress, |this, count| line_to(this, fitting[count - 1]))?
        {
            Some((line, _)) => line,
            None => line_to(self, first)?,
        };
        let (offset, word) =
            (line.range.end, self.start.word + usize::from(line.range.end == word.end));
        Ok((line, Start { offset, position: self.pen().start_at(offset), word }))
    }

    /// The line of at most `count` units that fits, and its number of units.
    fn longest(
        &mut self,
        mut count: usize,
        progress: &mut Progress,
        make: impl Fn(&mut Self, usize) -> Result<Line, ShapeError>,
    ) -> Result<Option<(Line, usize)>, ShapeError> {
        let mut retries = 0;
        while count > 0 {
            let line = make(self, count)?;
            if line.advance <= self.room.width {
                return Ok(Some((line, count)));
            }
            count -= 1;
            if retries >= GENTLE_RETRIES {
                count /= 2;
                progress.most_units = count + 1;
            }
            retries += 1;
        }
        Ok(None)
    }
}

impl<'a> Attempt<'a> {
    /// Each place up to `end` where the line could be cut inside a word, and about how long it would be.
    pub(super) fn cuts(&self, end: usize) -> impl Iterator<Item = (usize, i64)> + use<'a> {
        let (paragraph, start) = (self.paragraph, self.start.offset);
        let (mut tape, mut pen) = (self.tape(), self.pen());
        let ends =
            emergency_cuts(&paragraph.text[start..end.max(start)]).map(move |end| start + end);
        ends.filter(|&end| !paragraph.objects.is_cut_at(end))
            .map(move |end| (end, tape.measure(end, pen.end_at(end))))
    }
}

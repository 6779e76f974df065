//! Greedy line breaking.
//!
//! The paragraph's own glyphs say about where a line is full. The line is then made, since its
//! edges may shape differently, and its true length decides.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use smallvec::smallvec;
use unicode_segmentation::UnicodeSegmentation;

use super::characters::is_hard_break;
use super::line::{Piece, next_tab_stop};
use super::ruler::{Ruler, Word};
use super::splice::Glyphs;
use super::{Line, Shaped};
use crate::{ShapeError, Shaper};

/// How often an overlong line gives up one word, before it starts to give up half of itself.
const GENTLE_RETRIES: usize = 8;

pub(super) fn wrap(
    paragraph: &Arc<Shaped>,
    shaper: &mut Shaper,
    width: i64,
) -> Result<Vec<Line>, ShapeError> {
    let ruler = paragraph.ruler.get_or_init(|| Box::new(Ruler::new(paragraph)));
    let length = paragraph.text.len();
    let expected = ruler.positions[length] / width.max(1);
    let mut lines =
        Vec::with_capacity((expected.max(0) as usize).min(ruler.words.len()) * 9 / 8 + 1);
    let mut wrapper = Wrapper {
        paragraph,
        ruler,
        shaper,
        width,
        start: 0,
        word: 0,
        most_units: usize::MAX,
        misjudged: None,
    };
    while wrapper.start < length {
        lines.push(wrapper.next_line()?);
    }
    if length == 0 || paragraph.text.ends_with(is_hard_break) {
        lines.push(Line::new(paragraph, shaper, length..length)?);
    }
    Ok(lines)
}

struct Wrapper<'a> {
    paragraph: &'a Arc<Shaped>,
    ruler: &'a Ruler,
    shaper: &'a mut Shaper,
    width: i64,
    /// Where the next line starts, and the index of the word that that is in.
    start: usize,
    word: usize,
    /// The most words or graphemes to try on a line. It is low only after estimates that were far
    /// out, which could otherwise have each of many short lines start from a long one.
    most_units: usize,
    /// A word whose rest seemed to fit on a line and did not. It is not tried whole for each of its
    /// further lines.
    misjudged: Option<usize>,
}

impl Wrapper<'_> {
    fn next_line(&mut self) -> Result<Line, ShapeError> {
        let words = &self.ruler.words[self.word..=self.ruler.words[self.word].last];
        let (line, count) = if self.misjudged == Some(self.word) {
            let part = self.part_of(words[0])?;
            if part.1 == 0 { part } else { self.whole_words(words)?.unwrap_or(part) }
        } else {
            match self.whole_words(words)? {
                Some(found) => found,
                None => self.part_of(words[0])?,
            }
        };
        self.most_units = self.most_units.saturating_mul(2);
        (self.start, self.word) = (line.range.end, self.word + count);
        Ok(line)
    }

    /// The longest line of whole words that fits, and their number.
    fn whole_words(&mut self, words: &[Word]) -> Result<Option<(Line, usize)>, ShapeError> {
        let mut tape = Tape::new(self);
        let estimate = words
            .iter()
            .take(self.most_units)
            .take_while(|word| tape.measure(word.content_end, word.reach) <= self.width)
            .count();
        let found = match words[..estimate].last().and_then(|last| self.ready_made(last)) {
            Some(line) => Some((line, estimate)),
            None => self.longest(estimate, |count| words[count - 1].end)?,
        };
        if estimate > 0 && found.is_none() {
            self.misjudged = Some(self.word);
        }
        let Some(next) =
            words.get(estimate).filter(|_| found.as_ref().map_or(0, |f| f.1) == estimate)
        else {
            return Ok(found);
        };
        // One more word may fit after all, if it is close and an edge shapes differently.
        let excess =
            Tape::new(self).measure(next.content_end, next.reach).saturating_sub(self.width);
        // The rest of a long word is not tried whole for each of its lines.
        let word_start = self.ruler.words[..self.word].last().map_or(0, |word| word.end);
        if (estimate > 0 || word_start == self.start)
            && self.clean_start().and(next.clean_cut).is_none()
            && excess <= i64::from(self.paragraph.spans.at(self.start).size) / 2
        {
            let line = self.line(next.end)?;
            if line.advance <= self.width {
                return Ok(Some((line, estimate + 1)));
            }
        }
        Ok(found)
    }

    /// The index in its item of the line's first glyph, if that is as in the paragraph.
    fn clean_start(&self) -> Option<u32> {
        let previous = self.ruler.words[..self.word].last();
        previous.filter(|word| word.end == self.start)?.clean_cut
    }

    /// The line up to `last`, if it is a plain slice of one item, so that the ruler knows it all.
    #[inline]
    fn ready_made(&self, last: &Word) -> Option<Line> {
        let glyphs = self.clean_start()? as usize..last.clean_cut? as usize;
        let index = self.paragraph.item_at(self.start);
        let item = &self.paragraph.items[index];
        // Lines that are made the long way find these out.
        let is_simple = item.flags_every_cut.get() == Some(true)
            && item.is_delicate.get() == Some(false)
            && self.paragraph.spans.style(item.style).letter_spacing == 0;
        if !is_simple || last.end >= item.range.end || last.content_end <= self.start {
            return None;
        }
        let (range, origin) = (self.start..last.end, self.ruler.positions[self.start]);
        let (advance, whole) = (last.reach - origin, self.ruler.positions[last.end] - origin);
        let piece = Piece {
            item: index,
            range: range.clone(),
            level: item.level,
            glyphs: Glyphs::Shared(glyphs),
            position: if item.base.is_forward() { 0 } else { advance - whole },
            advance: whole,
        };
        let (paragraph, content_end) = (self.paragraph.clone(), last.content_end);
        Some(Line {
            paragraph,
            range,
            content_end,
            base: item.base,
            pieces: smallvec![piece],
            advance,
        })
    }

    /// As many graphemes of a word as fit, and at least one. The number of words is 1 if they end it.
    fn part_of(&mut self, word: Word) -> Result<(Line, usize), ShapeError> {
        let (start, mut tape) = (self.start, Tape::new(self));
        let content = &self.paragraph.text[start..word.content_end.max(start)];
        let mut ends = content.grapheme_indices(true).map(|(offset, g)| start + offset + g.len());
        let first = ends.next().unwrap_or(word.end);
        let fitting: Vec<_> = ends
            .take(self.most_units)
            .take_while(|&end| tape.measure(end, self.ruler.positions[end]) <= self.width)
            .collect();
        let with_spaces = |end: usize| if end >= word.content_end { word.end } else { end };
        let line = match self.longest(fitting.len(), |count| with_spaces(fitting[count - 1]))? {
            Some((line, _)) => line,
            None => self.line(with_spaces(first))?,
        };
        let count = usize::from(line.range.end == word.end);
        Ok((line, count))
    }

    /// The line of at most `count` units that fits, and its number of units.
    fn longest(
        &mut self,
        mut count: usize,
        end: impl Fn(usize) -> usize,
    ) -> Result<Option<(Line, usize)>, ShapeError> {
        let mut retries = 0;
        while count > 0 {
            let line = self.line(end(count))?;
            if line.advance <= self.width {
                return Ok(Some((line, count)));
            }
            count -= 1;
            if retries >= GENTLE_RETRIES {
                count /= 2;
                self.most_units = count + 1;
            }
            retries += 1;
        }
        Ok(None)
    }

    fn line(&mut self, end: usize) -> Result<Line, ShapeError> {
        Line::new(self.paragraph, self.shaper, Range { start: self.start, end })
    }
}

/// Estimates the lengths of longer and longer lines from one start.
struct Tape<'a> {
    paragraph: &'a Shaped,
    positions: &'a [i64],
    /// The tabs not yet passed.
    tabs: &'a [usize],
    /// The position at which the line would have started, had its tabs no width.
    origin: i64,
    /// A length that is far too long for a line. A word can have any number of tabs beyond it.
    horizon: i64,
}

impl<'a> Tape<'a> {
    fn new(wrapper: &Wrapper<'a>) -> Self {
        let Ruler { positions, tabs, .. } = wrapper.ruler;
        let tabs = &tabs[tabs.partition_point(|&tab| tab < wrapper.start)..];
        let (paragraph, origin) = (wrapper.paragraph, positions[wrapper.start]);
        let margin = if tabs.is_empty() { 0 } else { paragraph.spans.at(wrapper.start).size };
        let horizon = wrapper.width.saturating_add(margin.max(0).into());
        Self { paragraph, positions, tabs, origin, horizon }
    }

    /// The length up to `end`, whose entry among the positions is `position`.
    #[inline]
    fn measure(&mut self, end: usize, position: i64) -> i64 {
        while let Some((&tab, rest)) = self.tabs.split_first().filter(|&(&tab, _)| tab < end) {
            let stop = next_tab_stop(self.paragraph, self.positions[tab] - self.origin);
            if stop > self.horizon {
                return stop;
            }
            (self.origin, self.tabs) = (self.positions[tab] - stop, rest);
        }
        position - self.origin
    }
}

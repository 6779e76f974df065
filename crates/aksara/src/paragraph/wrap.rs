//! Greedy line breaking.
//!
//! The paragraph's own glyphs say about where a line is full. The line is then made, since its
//! edges may shape differently, and its true length decides.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use unicode_linebreak::{BreakOpportunity, linebreaks};
use unicode_segmentation::UnicodeSegmentation;

use super::atoms::Kind;
use super::characters::{boundary_from, hangs, is_hard_break};
use super::item::advance;
use super::line::next_tab_stop;
use super::splice::Glyphs;
use super::{Line, Shaped};
use crate::{ShapeError, Shaper};

/// How often an overlong line gives up one word, before it starts to give up half of itself.
const GENTLE_RETRIES: usize = 8;

/// What wrapping at any width needs to know of a paragraph.
#[derive(Debug)]
pub(super) struct Ruler {
    /// For each offset, the advance of the clusters that start before it, with nothing for tabs.
    positions: Vec<i64>,
    words: Vec<Word>,
    tabs: Vec<usize>,
}

/// The text up to a place where a line may end.
#[derive(Clone, Copy, Debug)]
struct Word {
    end: usize,
    /// The position before its trailing spaces.
    reach: i64,
    content_end: usize,
    /// The index of the first word from this one on that must end its line.
    last: usize,
}

impl Ruler {
    fn new(paragraph: &Shaped) -> Self {
        let text = &*paragraph.text;
        let (mut positions, mut tabs) = (vec![0; text.len() + 1], Vec::new());
        for item in &paragraph.items {
            tabs.extend((item.kind == Kind::Tab).then_some(item.range.start));
            for glyph in &item.glyphs {
                positions[item.range.start + glyph.cluster() as usize + 1] += advance(glyph);
            }
        }
        let mut sum = 0;
        for position in &mut positions {
            sum += *position;
            *position = sum;
        }
        let (mut words, mut start, mut unended) = (Vec::<Word>::new(), 0, 0);
        for (end, opportunity) in linebreaks(text) {
            if end == start
                || text[end..].starts_with(|c: char| !c.is_ascii())
                    && boundary_from(text, start, end) != end
            {
                continue;
            }
            let content_end = start + text[start..end].trim_end_matches(hangs).len();
            let content_end = words
                .last()
                .filter(|_| content_end == start)
                .map_or(content_end, |w| w.content_end);
            words.push(Word { end, reach: positions[content_end], content_end, last: 0 });
            if opportunity == BreakOpportunity::Mandatory {
                let last = words.len() - 1;
                words[unended..].iter_mut().for_each(|word| word.last = last);
                unended = last + 1;
            }
            start = end;
        }
        Self { positions, words, tabs }
    }
}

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
    let mut wrapper = Wrapper { paragraph, ruler, shaper, width, start: 0, word: 0 };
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
}

impl Wrapper<'_> {
    fn next_line(&mut self) -> Result<Line, ShapeError> {
        let words = &self.ruler.words[self.word..=self.ruler.words[self.word].last];
        let (line, count) = match self.whole_words(words)? {
            Some(found) => found,
            None => {
                let line = self.part_of(words[0])?;
                let count = usize::from(line.range.end == words[0].end);
                (line, count)
            }
        };
        (self.start, self.word) = (line.range.end, self.word + count);
        Ok(line)
    }

    /// The longest line of whole words that fits, and their number.
    fn whole_words(&mut self, words: &[Word]) -> Result<Option<(Line, usize)>, ShapeError> {
        let mut tape = Tape::new(self);
        let estimate = words
            .iter()
            .take_while(|word| tape.measure(word.content_end, word.reach) <= self.width)
            .count();
        let found = self.longest(estimate, |count| words[count - 1].end)?;
        let Some(next) =
            words.get(estimate).filter(|_| found.as_ref().map_or(0, |f| f.1) == estimate)
        else {
            return Ok(found);
        };
        // One more word may fit after all, if it is close and an edge shapes differently.
        let excess =
            Tape::new(self).measure(next.content_end, next.reach).saturating_sub(self.width);
        if excess <= i64::from(self.paragraph.spans.at(self.start).size) / 2 {
            let line = self.line(next.end)?;
            let is_reshaped =
                line.pieces.iter().any(|piece| matches!(piece.glyphs, Glyphs::Own(_)));
            if is_reshaped && line.advance <= self.width {
                return Ok(Some((line, estimate + 1)));
            }
        }
        Ok(found)
    }

    /// As many graphemes of a word as fit, and at least one.
    fn part_of(&mut self, word: Word) -> Result<Line, ShapeError> {
        let (start, mut tape) = (self.start, Tape::new(self));
        let content = &self.paragraph.text[start..word.content_end.max(start)];
        let mut ends = content.grapheme_indices(true).map(|(offset, g)| start + offset + g.len());
        let first = ends.next().unwrap_or(word.end);
        let fitting: Vec<_> = ends
            .take_while(|&end| tape.measure(end, self.ruler.positions[end]) <= self.width)
            .collect();
        let with_spaces = |end: usize| if end >= word.content_end { word.end } else { end };
        match self.longest(fitting.len(), |count| with_spaces(fitting[count - 1]))? {
            Some((line, _)) => Ok(line),
            None => self.line(with_spaces(first)),
        }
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
            count = if retries < GENTLE_RETRIES { count - 1 } else { count / 2 };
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
}

impl<'a> Tape<'a> {
    fn new(wrapper: &Wrapper<'a>) -> Self {
        let Ruler { positions, tabs, .. } = wrapper.ruler;
        let tabs = &tabs[tabs.partition_point(|&tab| tab < wrapper.start)..];
        Self { paragraph: wrapper.paragraph, positions, tabs, origin: positions[wrapper.start] }
    }

    /// The length up to `end`, whose entry among the positions is `position`.
    #[inline]
    fn measure(&mut self, end: usize, position: i64) -> i64 {
        while let Some((&tab, rest)) = self.tabs.split_first().filter(|&(&tab, _)| tab < end) {
            let stop = next_tab_stop(self.paragraph, self.positions[tab] - self.origin);
            (self.origin, self.tabs) = (self.positions[tab] - stop, rest);
        }
        position - self.origin
    }
}

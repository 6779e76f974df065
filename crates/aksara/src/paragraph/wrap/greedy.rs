//! Greedy wrapping: fills a line with whole words, part of a word, or the text before an ellipsis.

use alloc::vec::Vec;

use aksara_unicode::internal::Properties;

use super::measure::{End, LineSpace, Measure, Start};
use crate::paragraph::analyze::breaks::{Break, BreakFinder, BreakKind};
use crate::paragraph::analyze::characters::{SOFT_HYPHEN, hangs, is_ignorable};
use crate::paragraph::analyze::graphemes::emergency_cuts;
use crate::paragraph::fonts::Sign;
use crate::paragraph::line::{Line, squeezable};
use crate::paragraph::shape::Shaped;
use crate::paragraph::shape::glyphs::{index_of, offset};
use crate::paragraph::style::{LineBreak, WordBreak};
use crate::{ShapeError, Shaper};

/// How many times an overlong line is retried one word shorter, before retries start halving it.
const WORD_RETRIES: usize = 8;
/// The combining class of a virama.
const VIRAMA: u8 = 9;

/// The search for the end of one line.
pub(super) struct Search<'a> {
    pub measure: &'a mut Measure,
    pub breaks: &'a mut BreakFinder,
    pub shaper: &'a mut Shaper,
    pub start: Start,
    pub space: LineSpace,
}

impl Search<'_> {
    /// Returns the longest line that fits, or the shortest possible line if none does. An overlong
    /// word is split if `may_cut`.
    pub fn greedy(&mut self, may_cut: bool) -> Result<Line, ShapeError> {
        let (start, limit) = (self.start.offset, self.limit()?);
        for keeps_joined in [true, false] {
            let breaks = |this: &mut Self, upper| this.last_break(upper, keeps_joined);
            if let Some(line) = self.longest(limit, breaks)? {
                return Ok(line);
            }
            let paragraph = &*self.measure.paragraph;
            let is_allowed = |&end: &usize| !(keeps_joined && is_joined(paragraph, end));
            let cuts = word_cuts(paragraph, start).take_while(|&end| may_cut && end <= limit);
            if let Some(line) = self.longest_cut(cuts.filter(is_allowed).collect(), None)? {
                return Ok(line);
            }
        }
        self.shortest(may_cut)
    }

    /// Extends `line` to the next break if squeezing punctuation makes that fit, and otherwise
    /// returns it unchanged. JLREQ prefers squeezing to spreading the letters.
    pub fn squeezed(&mut self, line: Line) -> Result<Line, ShapeError> {
        let (paragraph, space) = (self.measure.paragraph.clone(), self.space);
        if !paragraph.source.uses.east_asian
            || line.advance >= space.width
            || line.range.end >= self.measure.hard_end(line.range.start)
        {
            return Ok(line);
        }
        let em = i64::from(paragraph.source.spans.at(line.range.end).size).abs();
        let wider = LineSpace {
            width: space.width.saturating_add(squeezable(&line, self.shaper)? + em),
            ..space
        };
        let limit = self.measure.limit(self.shaper, &self.start, wider)?.max(line.range.end);
        let next = self.breaks.all(&paragraph.source, line.range.end, limit).first().copied();
        let Some(end) = next.and_then(|next| end_at_break(self.measure, line.range.start, next))
        else {
            return Ok(line);
        };
        let longer =
            self.measure.line(self.shaper, line.range.start, end.offset, end.sign, space)?;
        Ok(if longer.advance - squeezable(&longer, self.shaper)? <= space.width {
            longer
        } else {
            line
        })
    }

    /// Returns a line of all the text up to the next hard break, if it fits.
    pub fn whole(&mut self) -> Result<Option<Line>, ShapeError> {
        let hard_end = self.measure.hard_end(self.start.offset);
        if self.limit()? < hard_end {
            return Ok(None);
        }
        self.longest_cut(alloc::vec![hard_end], None)
    }

    /// Returns a line of as much text as fits before an ellipsis, up to the next hard break.
    pub fn truncated(&mut self) -> Result<Line, ShapeError> {
        let (start, limit) = (self.start.offset, self.limit()?);
        for keeps_joined in [true, false] {
            let paragraph = &*self.measure.paragraph;
            let is_allowed = |&end: &usize| {
                let is_blank = paragraph.text()[..end].ends_with(|c| hangs(c) || c == SOFT_HYPHEN);
                !(is_blank || keeps_joined && is_joined(paragraph, end))
            };
            let cuts = cuts(paragraph, start).take_while(|&end| end <= limit).filter(is_allowed);
            if let Some(line) = self.longest_cut(cuts.collect(), Some(Sign::Ellipsis))? {
                return Ok(line);
            }
        }
        self.measure.line(self.shaper, start, start, Some(Sign::Ellipsis), self.space)
    }

    pub fn limit(&mut self) -> Result<usize, ShapeError> {
        self.measure.limit(self.shaper, &self.start, self.space)
    }

    /// Returns the longest line that fits. `last_end` returns the last candidate end at or before
    /// an offset.
    fn longest(
        &mut self,
        mut upper: usize,
        mut last_end: impl FnMut(&mut Self, usize) -> Option<End>,
    ) -> Result<Option<Line>, ShapeError> {
        let mut retries = 0;
        while let Some(end) = last_end(self, upper) {
            let (line, was_made) =
                self.measure.fitting(self.shaper, &self.start, &end, self.space)?;
            if line.is_some() {
                return Ok(line);
            }
            retries += usize::from(was_made);
            upper = end.content_end.saturating_sub(1);
            if was_made && retries > WORD_RETRIES {
                upper = upper.midpoint(self.start.offset);
            }
        }
        Ok(None)
    }

    fn longest_cut(
        &mut self,
        mut cuts: Vec<usize>,
        sign: Option<Sign>,
    ) -> Result<Option<Line>, ShapeError> {
        self.longest(usize::MAX, |this, upper| {
            cuts.truncate(cuts.partition_point(|&end| end <= upper));
            this.measure.end(this.start.offset, cuts.pop()?, sign)
        })
    }

    /// The last break up to `upper` at which the line can end.
    fn last_break(&mut self, mut upper: usize, keeps_joined: bool) -> Option<End> {
        let start = self.start.offset;
        if upper == self.measure.hard_end(start) {
            return self.measure.end(start, upper, None);
        }
        loop {
            let found = self.breaks.last(&self.measure.paragraph.source, start, upper)?;
            let is_allowed =
                !(keeps_joined && splits_joined_letters(&self.measure.paragraph, found));
            if is_allowed && let Some(end) = end_at_break(self.measure, start, found) {
                return Some(end);
            }
            upper = found.offset() - 1;
        }
    }

    /// Returns a line of one word, or of one grapheme if `may_cut`.
    fn shortest(&mut self, may_cut: bool) -> Result<Line, ShapeError> {
        let (paragraph, start) = (self.measure.paragraph.clone(), self.start.offset);
        let cut = may_cut.then(|| word_cuts(&paragraph, start).next()).flatten();
        let (mut end, mut sign) = (cut.unwrap_or(self.measure.hard_end(start)), None);
        let mut passed = start;
        while passed < end
            && let Some(next) =
                self.breaks.first(&paragraph.source, passed).filter(|b| b.offset() <= end)
        {
            passed = next.offset();
            if let Some(own) = end_at_break(self.measure, start, next) {
                (end, sign) = (own.offset, own.sign);
            }
        }
        self.measure.line(self.shaper, start, end, sign, self.space)
    }
}

/// Returns the line end for a break. Returns `None` for a hyphenated break if no font has a hyphen
/// or no letters precede it.
pub(super) fn end_at_break(measure: &mut Measure, start: usize, found: Break) -> Option<End> {
    let is_hyphenated = found.kind() == BreakKind::Hyphenated;
    let word = || measure.paragraph.text()[start..found.offset()].trim_end_matches(is_ignorable);
    if is_hyphenated && word().chars().next_back().is_none_or(hangs) {
        return None;
    }
    measure.end(start, found.offset(), is_hyphenated.then_some(Sign::Hyphen))
}

/// Whether a break exists only because the style allows breaks anywhere, and would split a ligature
/// or a conjunct.
pub(super) fn splits_joined_letters(paragraph: &Shaped, found: Break) -> bool {
    let style = paragraph.source.spans.at(found.offset() - 1);
    (style.line_break == LineBreak::Anywhere || style.word_break == WordBreak::BreakAll)
        && found.kind() == BreakKind::Optional
        && is_joined(paragraph, found.offset())
}

/// Whether an offset is inside a ligature or a conjunct.
pub(super) fn is_joined(paragraph: &Shaped, at: usize) -> bool {
    let (before, after) = paragraph.text().split_at(at);
    let follows_virama = || before.ends_with(|c| Properties::of(c).combining_class() == VIRAMA);
    let next = paragraph.glyphs.get(index_of(&paragraph.glyphs, at));
    !after.is_empty()
        && next
            .is_none_or(|next| offset(next) != at || next.is_unsafe_to_break() && follows_virama())
}

/// Returns the offsets at which overlong text may be split, from `start` to the next hard break.
pub(super) fn cuts(paragraph: &Shaped, start: usize) -> impl Iterator<Item = usize> {
    let end = paragraph.analysis.hard_end(start).unwrap_or(paragraph.text().len());
    let cuts = emergency_cuts(&paragraph.text()[start..end]).map(move |cut| start + cut);
    cuts.filter(|&cut| !paragraph.source.is_bound_at(cut))
}

/// Like [`cuts`], but only those that leave spaces at the end of the line and not at the start of
/// the next.
fn word_cuts(paragraph: &Shaped, start: usize) -> impl Iterator<Item = usize> {
    let end = paragraph.analysis.hard_end(start).unwrap_or(paragraph.text().len());
    cuts(paragraph, start).filter(move |&cut| !paragraph.text()[cut..end].starts_with(hangs))
}

//! Measures lines, for every wrapping method.
//!
//! A line's true length is the advance of the [`Line`] itself, whose edges may shape differently
//! than they do in the paragraph. Building a line is slow, so the length is first estimated from
//! the paragraph's glyphs. The estimate is exact if both edges are *clean*, meaning that a break
//! there changes no glyph. Otherwise it only rules out lines that are far too long.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::JoiningType;

use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::breaks::repeats_hyphen;
use crate::paragraph::analyze::characters::{
    content_length, hangs, is_bidi_transparent, is_hard_break, is_mark, joins_at, nearest_joiner,
};
use crate::paragraph::analyze::punctuation::may_have_blank;
use crate::paragraph::fonts::Sign;
use crate::paragraph::line::{Bounds, Line, compose, spacing, tabs};
use crate::paragraph::shape::Shaped;
use crate::paragraph::shape::glyphs::{WIDEST, advance, index_of, is_seam_at, offset};
use crate::paragraph::shape::punctuation;
use crate::paragraph::style::TabAlign;
use crate::{Font, ShapeError, Shaper};

/// The search for the point where a line overflows looks this many bytes ahead, doubling at each
/// step.
const FIRST_STRIDE: usize = 128;
/// An upper bound on the bytes of real text that fit in one em.
const MAX_BYTES_PER_EM: i64 = 64;

/// The space available to a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LineSpace {
    pub width: i64,
    /// The distance from the origin of tab stops to the line's start.
    pub indent: i64,
}

/// The start of a line. Here a *position* is the total advance of the glyphs before a point, with
/// tabs counted as zero.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub offset: usize,
    position: i64,
    /// The maximum error that this edge can add to an estimate. It is zero for a clean edge.
    max_error: i64,
}

/// The end of a line.
#[derive(Clone, Copy, Debug)]
pub(super) struct End {
    pub offset: usize,
    /// The start of the trailing spaces.
    pub content_end: usize,
    pub sign: Option<Sign>,
    /// The position before the trailing spaces, or after the hyphen or ellipsis.
    position: i64,
    max_error: i64,
}

#[derive(Debug)]
pub(super) struct Measure {
    pub paragraph: Arc<Shaped>,
    /// The index of the glyph from which positions count.
    origin: usize,
    /// The position after each glyph from `origin` on, computed on demand.
    positions: Vec<i64>,
    /// The end of the text that has been examined.
    pub examined_to: usize,
    /// Whether lines add spacing of their own, so that no estimate is exact.
    is_spaced: bool,
}

impl Measure {
    /// A measure for the lines that start at `start` or later.
    pub fn new(paragraph: &Arc<Shaped>, start: usize) -> Self {
        let origin = if start == 0 { 0 } else { index_of(&paragraph.glyphs, start) };
        let (uses, stops) = (paragraph.source.uses, &paragraph.source.settings.tab_stops);
        let is_spaced = uses.letter_spacing
            || uses.ruby
            || uses.edge_punctuation
            || stops.iter().any(|stop| stop.align != TabAlign::Start);
        Self {
            paragraph: paragraph.clone(),
            origin,
            positions: Vec::new(),
            examined_to: start,
            is_spaced,
        }
    }

    /// The first offset after `start` at which a line must end.
    pub fn hard_end(&self, start: usize) -> usize {
        self.paragraph.analysis.hard_end(start).unwrap_or(self.paragraph.text().len())
    }

    pub fn start(&mut self, offset: usize) -> Start {
        let index = index_of(&self.paragraph.glyphs, offset);
        Start {
            offset,
            position: self.position(index),
            max_error: self.max_error_at(index, offset),
        }
    }

    /// Returns the end at `offset` of a line that starts at `start` or earlier. Returns `None` if
    /// it needs a hyphen that no font has.
    pub fn end(&mut self, start: usize, offset: usize, sign: Option<Sign>) -> Option<End> {
        let paragraph = &*self.paragraph;
        let content_end = start + content_length(&paragraph.text()[start..offset]);
        let sign_width = match sign.map(|sign| (sign, sign_width(paragraph, sign, offset))) {
            Some((Sign::Hyphen, width)) => width?,
            other => other.and_then(|(_, width)| width).unwrap_or(0),
        };
        let content = index_before(paragraph, content_end);
        let index = content
            + index_of(
                &paragraph.glyphs[content..(content + 8).min(paragraph.glyphs.len())],
                offset,
            );
        let max_error = if sign.is_some() {
            self.unclean_edge_error(offset)
        } else {
            self.max_error_at(index, offset)
        };
        let may_trim = paragraph.source.uses.east_asian
            && paragraph.text()[..content_end].ends_with(may_have_blank);
        let max_error = max_error + if may_trim { self.unclean_edge_error(content_end) } else { 0 };
        Some(End {
            offset,
            content_end,
            sign,
            position: self.position(content) + sign_width,
            max_error,
        })
    }

    /// Returns a line's estimated length, and the maximum error of that estimate.
    #[inline]
    pub fn estimate(&mut self, start: &Start, end: &End, space: LineSpace) -> (i64, i64) {
        (self.length(start, end.content_end, end.position, space), start.max_error + end.max_error)
    }

    /// Returns the line if it fits, and whether the line had to be built to find out.
    pub fn fitting(
        &mut self,
        shaper: &mut Shaper,
        start: &Start,
        end: &End,
        space: LineSpace,
    ) -> Result<(Option<Line>, bool), ShapeError> {
        let (length, max_error) = self.estimate(start, end, space);
        if length - max_error > space.width {
            return Ok((None, false));
        }
        let line = self.line(shaper, start.offset, end.offset, end.sign, space)?;
        Ok((Some(line).filter(|line| line.advance <= space.width), true))
    }

    /// Builds a line whose cursive letters keep their joins to the rest of the text.
    pub fn line(
        &self,
        shaper: &mut Shaper,
        start: usize,
        end: usize,
        ending: Option<Sign>,
        space: LineSpace,
    ) -> Result<Line, ShapeError> {
        compose(&self.paragraph, shaper, Bounds { ending, ..self.bounds(start, end, space) })
    }

    #[inline]
    pub fn bounds(
        &self,
        start: usize,
        end: usize,
        LineSpace { width, indent }: LineSpace,
    ) -> Bounds {
        let (source, text) = (&self.paragraph.source, self.paragraph.text());
        let joins =
            [start, end].map(|edge| (1..text.len()).contains(&edge) && joins_at(text, edge));
        let starts_with_hyphen = start < end && repeats_hyphen(source, start);
        Bounds {
            range: start..end,
            joins,
            indent,
            width: Some(width),
            starts_with_hyphen,
            ..Bounds::default()
        }
    }

    /// The last offset at which a line could end and fit.
    pub fn limit(
        &mut self,
        shaper: &mut Shaper,
        start: &Start,
        space: LineSpace,
    ) -> Result<usize, ShapeError> {
        let (hard_end, em) =
            (self.hard_end(start.offset), self.unclean_edge_error(start.offset) * 2);
        let most = space.width.clamp(-WIDEST, WIDEST) + start.max_error + em / 2;
        let (mut stride, mut fitting) = (FIRST_STRIDE, None);
        let full = loop {
            let end = self.paragraph.text().ceil_char_boundary(hard_end.min(start.offset + stride));
            let index = index_before(&self.paragraph, end);
            let position = self.position(index);
            let length = self.length(start, end, position, space);
            self.examined_to = end;
            if length > most {
                let fitting =
                    fitting.unwrap_or_else(|| index_of(&self.paragraph.glyphs, start.offset));
                break self
                    .first_overflow(start, fitting..index, most, space)
                    .clamp(start.offset, end);
            }
            // Glyphs with no width in the paragraph may have one on a line. Without this check,
            // each of many short lines would first be tried as a very long one.
            let is_suspect =
                length / (stride as i64) < em / MAX_BYTES_PER_EM + 1 && space.width < WIDEST;
            if end == hard_end
                || is_suspect && self.line(shaper, start.offset, end, None, space)?.advance > most
            {
                break end;
            }
            (stride, fitting) = (stride * 2, Some(index));
        };
        let rest = &self.paragraph.text()[full..hard_end];
        let limit =
            hard_end - rest.trim_start_matches(|c| hangs(c) || is_bidi_transparent(c)).len();
        self.examined_to = self.examined_to.max(limit);
        Ok(limit)
    }

    /// The last character boundary inside the first cluster that makes a line longer than `most`.
    fn first_overflow(
        &mut self,
        start: &Start,
        mut glyphs: Range<usize>,
        most: i64,
        space: LineSpace,
    ) -> usize {
        let offset_of = |paragraph: &Shaped, index: usize| {
            paragraph.glyphs.get(index).map_or(paragraph.text().len(), offset)
        };
        while glyphs.len() > 1 {
            let middle = glyphs.start.midpoint(glyphs.end);
            let (end, position) = (offset_of(&self.paragraph, middle), self.position(middle));
            *if self.length(start, end, position, space) > most {
                &mut glyphs.end
            } else {
                &mut glyphs.start
            } = middle;
        }
        let [first, next] =
            [glyphs.start, glyphs.end].map(|index| offset_of(&self.paragraph, index));
        self.paragraph.text().floor_char_boundary(next.saturating_sub(1)).max(first)
    }

    /// The estimated length of the text up to `end`, which is at `position`.
    #[inline]
    fn length(&mut self, start: &Start, end: usize, position: i64, space: LineSpace) -> i64 {
        if self.paragraph.analysis.tabs.is_empty() {
            return position - start.position;
        }
        let (paragraph, mut origin) = (self.paragraph.clone(), start.position);
        let tabs = paragraph.analysis.tabs_between(start.offset, end);
        for (index, &tab) in tabs.iter().enumerate() {
            let mut position_of = |offset| self.position(index_of(&paragraph.glyphs, offset));
            let own = position_of(tab);
            // Assume that the decimal separator is at the end, which gives the shortest possible
            // line.
            let lead = |align| {
                let field = tabs.get(index + 1).map_or(position, |&next| position_of(next)) - own;
                if align == TabAlign::Center { field / 2 } else { field }
            };
            origin -= tabs::width(&paragraph.source, space.indent + own - origin, lead);
        }
        position - origin
    }

    #[inline]
    fn position(&mut self, index: usize) -> i64 {
        let (paragraph, known) = (&*self.paragraph, self.origin + self.positions.len());
        if index > known {
            let (glyphs, mut position) =
                (&paragraph.glyphs[known..index], self.positions.last().copied().unwrap_or(0));
            let mut after = |amount| {
                position += amount;
                position
            };
            if self.is_spaced {
                let spaced = (known..index).map(|index| spacing::spaced_advance(paragraph, index));
                self.positions.extend(spaced.map(after));
            } else {
                self.positions.extend(glyphs.iter().map(|glyph| after(advance(glyph))));
            }
        }
        index.checked_sub(self.origin + 1).map_or(0, |last| self.positions[last])
    }

    /// Returns the maximum error for a break at `offset`, before the glyph with this index. It is
    /// zero if the break changes neither side.
    fn max_error_at(&self, index: usize, offset: usize) -> i64 {
        let paragraph = &*self.paragraph;
        let (before, after) = paragraph.text().split_at(offset);
        let keeps_level = || {
            // Trailing spaces take the paragraph's direction, and so can become a run of their own.
            let last = before.strip_suffix(is_hard_break).is_none() && before.ends_with(hangs);
            !last
                || paragraph
                    .items
                    .get(paragraph.item_at(offset - 1))
                    .is_some_and(|own| own.level == own.base)
        };
        let is_clean = !self.is_spaced
            && (before.is_empty()
                || after.is_empty()
                || is_seam_at(&paragraph.glyphs, index, offset)
                    && nearest_joiner(before.chars().rev()) == JoiningType::NonJoining
                    && !after.starts_with(is_mark)
                    && !punctuation::interact(&paragraph.source, offset)
                    && !repeats_hyphen(&paragraph.source, offset)
                    && keeps_level());
        if is_clean { 0 } else { self.unclean_edge_error(offset) }
    }

    /// The error at an edge that is not clean: half an em plus the letter spacing, and more if
    /// punctuation may hang.
    fn unclean_edge_error(&self, offset: usize) -> i64 {
        let style = self.paragraph.source.spans.at(offset.saturating_sub(1));
        let halves = if self.paragraph.source.uses.edge_punctuation { 3 } else { 1 };
        halves * i64::from(style.size).abs() / 2 + i64::from(style.letter_spacing).abs() + 1
    }
}

/// The number of glyphs whose clusters end at or before `end`.
fn index_before(paragraph: &Shaped, end: usize) -> usize {
    let glyphs = &paragraph.glyphs;
    if end == paragraph.text().len() {
        return glyphs.len();
    }
    let index = index_of(glyphs, end);
    let is_inside = glyphs.get(index).is_none_or(|next| offset(next) != end);
    glyphs[..index]
        .last()
        .filter(|_| is_inside)
        .map_or(index, |last| index_of(glyphs, offset(last)))
}

/// The width of a sign at the end of a line, without kerning, if any font has it.
fn sign_width(paragraph: &Shaped, sign: Sign, end: usize) -> Option<i64> {
    let Shaped { source, items, fallbacks, .. } = paragraph;
    let last = &items[paragraph.item_at(end.saturating_sub(1))];
    let width = |font: &Font, character| {
        let own = || font.glyph(character).map_or(0, |glyph| font.shaping().h_advance(glyph));
        i64::from(source.settings.cell_width.unwrap_or_else(own))
    };
    match sign {
        Sign::Hyphen if last.kind != Kind::Text => None,
        Sign::Hyphen if let Some(own) = last.hyphen() => Some(width(&last.font, own)),
        _ => fallbacks
            .signs
            .after(source, sign, last)
            .map(|(text, font, _)| text.chars().map(|c| width(font, c)).sum()),
    }
}

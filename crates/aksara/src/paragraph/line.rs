use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use smallvec::SmallVec;

use super::atoms::Kind;
use super::bidi::{self, Level};
use super::characters::{SOFT_HYPHEN, hangs, is_hard_break};
use super::item::{Excerpt, Item, advance, total_advance};
use super::run::{LineRun, extent};
use super::splice::{Glyphs, Splicer};
use super::{Shaped, spacing};
use crate::{Direction, Glyph, ShapeError, Shaper};

/// Tab stops are this many spaces apart.
const TAB_SPACES: i64 = 8;

/// A part of a paragraph, in visual order. It keeps the paragraph alive.
#[derive(Clone)]
pub struct Line {
    pub(super) paragraph: Arc<Shaped>,
    pub(super) range: Range<usize>,
    /// Where the spaces that hang past the end start.
    pub(super) content_end: usize,
    pub(super) base: Level,
    pub(super) pieces: SmallVec<[Piece; 1]>,
    pub(super) advance: i64,
}

/// The part of an item that is on a line.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub item: usize,
    pub range: Range<usize>,
    pub level: Level,
    pub glyphs: Glyphs,
    pub position: i64,
    pub advance: i64,
}

impl Piece {
    #[inline]
    pub fn glyphs<'a>(&'a self, paragraph: &'a Shaped) -> &'a [Glyph] {
        match &self.glyphs {
            Glyphs::Shared(range) => &paragraph.items[self.item].glyphs[range.clone()],
            Glyphs::Own(glyphs) => glyphs,
        }
    }

    pub fn set_glyphs(&mut self, glyphs: Vec<Glyph>) {
        (self.advance, self.glyphs) = (total_advance(&glyphs), Glyphs::Own(glyphs));
    }
}

impl Line {
    pub(super) fn new(
        paragraph: &Arc<Shaped>,
        shaper: &mut Shaper,
        range: Range<usize>,
    ) -> Result<Self, ShapeError> {
        let first = paragraph.item_at(range.start);
        let mut line = Self {
            paragraph: paragraph.clone(),
            content_end: range.start + paragraph.text[range.clone()].trim_end_matches(hangs).len(),
            base: paragraph.items.get(first).map_or(paragraph.last_level, |item| item.base),
            pieces: SmallVec::new(),
            advance: 0,
            range: range.clone(),
        };
        for (index, item) in paragraph.items.iter().enumerate().skip(first) {
            let (start, end) = (item.range.start.max(range.start), item.range.end.min(range.end));
            if start >= end {
                break;
            }
            // Rule L1 of the bidirectional algorithm: the last spaces go the paragraph's way.
            let turn =
                if item.level == line.base { end } else { line.content_end.clamp(start, end) };
            for (part, level) in [(start..turn, item.level), (turn..end, line.base)] {
                if !part.is_empty() {
                    line.push(index, part, level, shaper)?;
                }
            }
        }
        if line.pieces.len() > 1 {
            bidi::reorder(&mut line.pieces, |piece| piece.level);
        }
        line.place();
        Ok(line)
    }

    /// Adds a piece after the others in the text's order, while `advance` is their sum.
    fn push(
        &mut self,
        index: usize,
        range: Range<usize>,
        level: Level,
        shaper: &mut Shaper,
    ) -> Result<(), ShapeError> {
        let paragraph = &*self.paragraph;
        let item = &paragraph.items[index];
        let glyphs = Glyphs::Shared(0..0);
        let mut piece = Piece { item: index, range, level, glyphs, position: 0, advance: 0 };
        match item.kind {
            Kind::HardBreak => {}
            Kind::Tab => {
                let width = next_tab_stop(paragraph, self.advance) - self.advance;
                let mut glyphs = item.glyphs.clone();
                for glyph in &mut glyphs {
                    spacing::widen(
                        glyph,
                        item.direction(level),
                        width.try_into().unwrap_or(i32::MAX),
                    );
                }
                piece.set_glyphs(glyphs);
                piece.advance = width;
            }
            Kind::Text if level == item.level && self.hyphen(item, &piece.range).is_none() => {
                piece.glyphs = Splicer::new(paragraph, item, &self.range, piece.range.clone())
                    .glyphs(shaper)?;
                piece.advance = total_advance(piece.glyphs(paragraph));
            }
            Kind::Text => {
                let mut scratch = String::new();
                let excerpt = self.excerpt(&piece, &mut scratch);
                piece.set_glyphs(item.shape(paragraph.spans.style(item.style), excerpt, shaper)?);
            }
        }
        self.advance += piece.advance;
        self.pieces.push(piece);
        Ok(())
    }

    /// What shows for a soft hyphen at the end of `part`, if the line breaks there.
    fn hyphen(&self, item: &Item, part: &Range<usize>) -> Option<char> {
        (part.end == self.range.end).then(|| self.paragraph.hyphen(item, part.end)).flatten()
    }

    /// The text that a piece shows. It is put in `scratch` if it is not the paragraph's.
    pub(super) fn excerpt<'a>(&'a self, piece: &Piece, scratch: &'a mut String) -> Excerpt<'a> {
        let excerpt =
            Excerpt::new(&self.paragraph.text, &self.range, piece.range.clone(), piece.level);
        let Some(hyphen) = self.hyphen(&self.paragraph.items[piece.item], &piece.range) else {
            return excerpt;
        };
        scratch.clear();
        scratch.push_str(&excerpt.text[..excerpt.text.len() - SOFT_HYPHEN.len_utf8()]);
        scratch.push(hyphen);
        Excerpt { text: scratch, ..excerpt }
    }

    /// Gives the pieces their positions, and the line its advance.
    pub(super) fn place(&mut self) {
        let hanging = self.hanging_advance();
        let start = if self.base.is_forward() { 0 } else { -hanging };
        let mut pen = start;
        for piece in &mut self.pieces {
            piece.position = pen;
            pen += piece.advance;
        }
        self.advance = pen - start - hanging;
    }

    fn hanging_advance(&self) -> i64 {
        let hanging = self.pieces.iter().filter(|piece| piece.range.end > self.content_end);
        let advances = hanging.map(|piece| {
            if piece.range.start >= self.content_end {
                return piece.advance;
            }
            let first = self.content_end - self.paragraph.items[piece.item].range.start;
            let glyphs = piece.glyphs(&self.paragraph).iter().rev();
            glyphs.take_while(|glyph| glyph.cluster() as usize >= first).map(advance).sum()
        });
        advances.sum()
    }

    /// The line's part of the text, with the spaces and the hard break at its end.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The line's length, without the spaces at its end. Those hang beyond it: at negative
    /// positions if the line runs right to left.
    pub fn advance(&self) -> i64 {
        self.advance
    }

    /// The base direction, which says on which side the line starts.
    pub fn direction(&self) -> Direction {
        self.base.direction(self.paragraph.is_vertical)
    }

    /// Whether the line ends at a hard break or with the text. Such lines are not usually
    /// justified.
    pub fn is_last(&self) -> bool {
        let (text, rest) = self.paragraph.text.split_at(self.range.end);
        rest.is_empty() || text[self.range.start..].ends_with(is_hard_break)
    }

    /// The runs, from the left or from the top. They cover all of the line's range.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = LineRun<'_>> + DoubleEndedIterator + Clone {
        self.pieces.iter().map(|piece| LineRun::new(&self.paragraph, piece))
    }

    /// How far the line reaches above its baseline, or to the right of it in vertical text.
    pub fn ascent(&self) -> i32 {
        self.runs().map(|run| run.ascent()).fold(self.least_extent().0, i32::max)
    }

    /// How far the line reaches below its baseline, or to the left of it: a positive number.
    pub fn descent(&self) -> i32 {
        self.runs().map(|run| run.descent()).fold(self.least_extent().1, i32::max)
    }

    /// The ascent and descent of the first font of the style in which the line starts.
    fn least_extent(&self) -> (i32, i32) {
        extent(self.paragraph.spans.at(self.range.start).first_font(), self.paragraph.is_vertical)
    }
}

/// The first tab stop after `position`, which counts from the line's start.
pub(super) fn next_tab_stop(paragraph: &Shaped, position: i64) -> i64 {
    let style = paragraph.spans.base();
    let font = style.first_font();
    let space = font.glyph(' ').map_or(style.size / 4, |space| font.shaping().h_advance(space));
    let interval = (TAB_SPACES * i64::from(space)).max(1);
    (position.div_euclid(interval) + 1) * interval
}

impl fmt::Debug for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Line")
            .field("range", &self.range)
            .field("advance", &self.advance)
            .field("runs", &self.runs().collect::<Vec<_>>())
            .finish()
    }
}

//! The fifth stage: one line, in visual order, with its spacing, tabs and justification.

mod carets;
mod cells;
mod compose;
mod justify;
mod run;
pub(super) mod spacing;
pub(super) mod tabs;

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use once_cell::race::OnceBox;
use smallvec::SmallVec;

pub use self::carets::{Affinity, Caret};
pub(crate) use self::cells::{Cell, Cells};
pub(crate) use self::compose::{Bounds, Glyphs, Piece, compose};
pub(crate) use self::justify::justify;
pub use self::run::{LineGlyph, LineRun};
use super::analyze::bidi::Level;
use super::analyze::characters::{SOFT_HYPHEN, is_hard_break};
use super::error::ParagraphError;
use super::fonts::{Item, Sign};
use super::shape::glyphs::{advance, offset};
use super::shape::{Excerpt, Hyphen, Shaped};
use crate::{Direction, Shaper};

/// A part of a paragraph, in visual order. It keeps the paragraph alive.
#[derive(Clone)]
pub struct Line {
    pub(crate) paragraph: Arc<Shaped>,
    pub(crate) range: Range<usize>,
    /// Where the spaces that hang past the end start.
    pub(crate) content_end: usize,
    /// Whether its first and its last letter keep their joins to the rest of the text.
    joins: [bool; 2],
    pub(crate) base: Level,
    ending: Option<Sign>,
    /// The item of an ellipsis, or of a hyphen from another font.
    pub(crate) sign: Option<Box<Item>>,
    pub(crate) pieces: SmallVec<[Piece; 1]>,
    pub(crate) advance: i64,
    pub(crate) cells: OnceBox<Cells>,
}

impl Line {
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
        self.base.direction(self.paragraph.source.is_vertical())
    }

    /// Whether the line ends at a hard break, in an ellipsis or with the text. Such lines are not
    /// usually justified.
    pub fn is_last(&self) -> bool {
        let (text, rest) = self.paragraph.text().split_at(self.range.end);
        rest.is_empty() || text[self.range.start..].ends_with(is_hard_break) || self.is_truncated()
    }

    /// Whether the line ends in an ellipsis. That is a run with no text, and the text that it
    /// stands for is in no line.
    pub fn is_truncated(&self) -> bool {
        self.ending == Some(Sign::Ellipsis)
    }

    /// The runs, from the left or from the top. They cover all of the line's range.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = LineRun<'_>> + DoubleEndedIterator + Clone {
        self.pieces.iter().map(|piece| LineRun::new(&self.paragraph, self.item(piece), piece))
    }

    /// How far the line reaches above its baseline, or to the right of it in vertical text.
    pub fn ascent(&self) -> i32 {
        self.runs().map(|run| run.ascent()).fold(self.least_extent().0, i32::max)
    }

    /// How far the line reaches below its baseline, or to the left of it: a positive number.
    pub fn descent(&self) -> i32 {
        self.runs().map(|run| run.descent()).fold(self.least_extent().1, i32::max)
    }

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
        Ok(justify(self, shaper, width)?)
    }

    /// The caret for an offset, unless that is outside the line. An offset inside a grapheme moves
    /// to its start, as does one after a hard break. At the ends of the line, the caret keeps to the
    /// only character there is.
    pub fn caret(&self, offset: usize, affinity: Affinity) -> Option<Caret> {
        let is_inside = (self.range.start..=self.range.end).contains(&offset);
        let caret = || self.cells().touching(offset, affinity).map(|(_, caret)| caret);
        is_inside.then(|| caret().unwrap_or(self.lone_caret()))
    }

    /// The caret for a click at `position`: the nearer edge of the nearest grapheme.
    pub fn caret_at(&self, position: i64) -> Caret {
        let carets = self.cells().nearest(position).into_iter().flat_map(Cell::carets);
        carets.min_by_key(|caret| caret.position.abs_diff(position)).unwrap_or(self.lone_caret())
    }

    /// Every place that a caret can be, from the left or from the top.
    pub fn carets(&self) -> Vec<Caret> {
        let mut carets: Vec<_> = self.cells().visual().iter().flat_map(Cell::carets).collect();
        carets.dedup();
        carets.extend(carets.is_empty().then(|| self.lone_caret()));
        carets
    }

    /// The stretches of the line that show the graphemes in `range`, from the left or from the
    /// top. With [`ascent`](Self::ascent) and [`descent`](Self::descent), each is a rectangle.
    pub fn selection(&self, range: Range<usize>) -> Vec<Range<i64>> {
        let mut spans: Vec<_> = self.cells().spans(range).map(|(_, span)| span).collect();
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|next, span| {
            let touches = next.start <= span.end;
            span.end = if touches { span.end.max(next.end) } else { span.end };
            touches
        });
        spans
    }

    /// The caret of a line that has no graphemes.
    pub(crate) fn lone_caret(&self) -> Caret {
        let position = if self.base.is_forward() { 0 } else { self.advance };
        Caret { offset: self.range.start, affinity: Affinity::After, position }
    }

    pub(crate) fn cells(&self) -> &Cells {
        self.cells.get_or_init(|| Box::new(Cells::new(self)))
    }

    /// The ascent and descent of the first font of the style in which the line starts.
    fn least_extent(&self) -> (i32, i32) {
        let source = &self.paragraph.source;
        source.spans.at(self.range.start).extent(source.is_vertical())
    }

    #[inline]
    pub(crate) fn item(&self, piece: &Piece) -> &Item {
        match &self.sign {
            Some(sign) if piece.item == Piece::SIGN => sign,
            _ => &self.paragraph.items[piece.item as usize],
        }
    }

    /// The text that a piece shows.
    #[inline]
    fn excerpt(&self, piece: &Piece) -> Excerpt<'_> {
        let (source, item) = (&self.paragraph.source, self.item(piece));
        let start = if self.joins[0] { 0 } else { self.range.start };
        let end = if self.joins[1] { source.text.len() } else { self.range.end };
        let mut excerpt = Excerpt::new(source, item, start..end, piece.range.clone());
        excerpt.level = piece.level;
        if self.ending == Some(Sign::Hyphen)
            && piece.range.end == self.range.end
            && let Some(character) = item.hyphen()
        {
            let word = excerpt.text.strip_suffix(SOFT_HYPHEN);
            excerpt.text = word.unwrap_or(excerpt.text);
            excerpt.hyphen = Some(Hyphen { character, is_in_text: word.is_some() });
        }
        excerpt
    }

    /// Gives the pieces their positions, and the line its advance.
    fn place(&mut self) {
        let hanging = self.pieces.iter().filter(|piece| piece.range.end > self.content_end);
        let hanging = hanging.map(|piece| {
            if piece.range.start >= self.content_end {
                return piece.advance;
            }
            let glyphs = piece.glyphs(&self.paragraph).iter().rev();
            glyphs.take_while(|glyph| offset(glyph) >= self.content_end).map(advance).sum()
        });
        let hanging: i64 = hanging.sum();
        let start = if self.base.is_forward() { 0 } else { -hanging };
        let mut pen = start;
        for piece in &mut self.pieces {
            piece.position = pen;
            pen += piece.advance;
        }
        (self.advance, self.cells) = (pen - start - hanging, OnceBox::new());
    }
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

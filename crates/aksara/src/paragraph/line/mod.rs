//! Stage 5: one line, in visual order, with its spacing, tabs and justification.

pub(super) mod annotations;
mod carets;
mod cells;
mod compose;
mod edges;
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
pub(crate) use self::compose::{Bounds, Extras, Glyphs, Piece, compose};
pub(crate) use self::justify::{justify, squeezable};
pub use self::run::{LineGlyph, LineRun};
use super::analyze::bidi::Level;
use super::analyze::characters::{SOFT_HYPHEN, is_hard_break};
use super::error::ParagraphError;
use super::fonts::{Item, Sign};
use super::shape::glyphs::{advance, offset};
use super::shape::{Excerpt, Hyphen, Shaped};
use crate::{Direction, Shaper};

/// One line of a paragraph, with its runs in visual order. It keeps the paragraph alive.
#[derive(Clone)]
pub struct Line {
    pub(crate) paragraph: Arc<Shaped>,
    pub(crate) range: Range<usize>,
    /// The start of the trailing spaces.
    pub(crate) content_end: usize,
    /// Whether its first and its last letter keep their joins to the rest of the text.
    joins: [bool; 2],
    pub(crate) base: Level,
    ending: Option<Sign>,
    pub(crate) extras: Option<Box<Extras>>,
    pub(crate) pieces: SmallVec<[Piece; 1]>,
    pub(crate) advance: i64,
    pub(crate) cells: OnceBox<Cells>,
}

impl Line {
    /// The line's range of the text, including its trailing spaces and hard break.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The line's length, excluding trailing spaces and hanging punctuation. Anything that hangs on
    /// the left or at the top has a negative position.
    pub fn advance(&self) -> i64 {
        self.advance
    }

    /// The base direction, which decides the side on which the line starts.
    pub fn direction(&self) -> Direction {
        self.base.direction(self.paragraph.source.is_vertical())
    }

    /// Whether the line ends at a hard break, in an ellipsis, or at the end of the text. Such lines
    /// are not usually justified.
    pub fn is_last(&self) -> bool {
        let (text, rest) = self.paragraph.text().split_at(self.range.end);
        rest.is_empty() || text[self.range.start..].ends_with(is_hard_break) || self.is_truncated()
    }

    /// Whether the line has an ellipsis.
    ///
    /// An ellipsis at the end is a run with an empty range, and the text that it replaces is in no
    /// line. An ellipsis at the start or in the middle is a run whose range is the hidden text.
    pub fn is_truncated(&self) -> bool {
        self.ending == Some(Sign::Ellipsis)
    }

    /// Returns the runs in visual order: left to right, or top to bottom. Together they cover the
    /// line's range.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = LineRun<'_>> + DoubleEndedIterator + Clone {
        self.pieces.iter().map(|piece| LineRun::new(&self.paragraph, self.item(piece), piece))
    }

    /// Returns the runs of ruby and emphasis marks. Each has the range of the text that it
    /// annotates, and its [baseline shift](LineRun::baseline_shift) places it beside that text.
    pub fn annotations(&self) -> impl Iterator<Item = LineRun<'_>> + Clone {
        let all = self.extras.iter().flat_map(|extras| &extras.annotations);
        all.map(|own| LineRun::new(&self.paragraph, &own.item, &own.piece).lifted(own.lift))
    }

    /// How far the line extends above its baseline, or to the right of it in vertical text.
    pub fn ascent(&self) -> i32 {
        self.runs()
            .chain(self.annotations())
            .map(|run| run.ascent())
            .fold(self.least_extent().0, i32::max)
    }

    /// How far the line extends below its baseline, or to the left of it in vertical text. It is a
    /// positive number.
    pub fn descent(&self) -> i32 {
        self.runs()
            .chain(self.annotations())
            .map(|run| run.descent())
            .fold(self.least_extent().1, i32::max)
    }

    /// Returns the line justified to an [`advance`](Self::advance) of `width`, or as near as it can
    /// get and still read well.
    ///
    /// The fonts' JSTF tables are tried first. Next, words in Arabic and related scripts get
    /// kashidas. The remainder goes to the spaces, and between the characters of scripts that use
    /// no spaces. A line with spaces can always grow to the width. A line without any gets a little
    /// letter spacing, or is left short.
    ///
    /// To shorten a line, East Asian punctuation loses its blanks, and then spaces shrink to no
    /// less than half their width.
    ///
    /// Do not call this on a line that is already justified.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn justified(&self, shaper: &mut Shaper, width: i64) -> Result<Self, ParagraphError> {
        shaper.start_batch();
        Ok(justify(self, shaper, width)?)
    }

    /// Returns the caret for a byte offset, or `None` if the offset is outside the line.
    ///
    /// An offset inside a grapheme, or just after a hard break, moves back to the start of that
    /// grapheme or break. At the ends of the line, the caret belongs to the only adjacent
    /// character, whatever the affinity.
    pub fn caret(&self, offset: usize, affinity: Affinity) -> Option<Caret> {
        let is_inside = (self.range.start..=self.range.end).contains(&offset);
        let caret = || self.cells().touching(offset, affinity).map(|(_, caret)| caret);
        is_inside.then(|| caret().unwrap_or(self.lone_caret()))
    }

    /// Returns the caret for a click at `position`: the nearer edge of the nearest grapheme.
    pub fn caret_at(&self, position: i64) -> Caret {
        let carets = self.cells().nearest(position).into_iter().flat_map(Cell::carets);
        carets.min_by_key(|caret| caret.position.abs_diff(position)).unwrap_or(self.lone_caret())
    }

    /// Returns every caret on the line, in visual order.
    pub fn carets(&self) -> Vec<Caret> {
        let mut carets: Vec<_> = self.cells().visual().iter().flat_map(Cell::carets).collect();
        carets.dedup();
        carets.extend(carets.is_empty().then(|| self.lone_caret()));
        carets
    }

    /// Returns the spans of positions that show the graphemes in `range`, in visual order. Combine
    /// each with [`ascent`](Self::ascent) and [`descent`](Self::descent) to get a rectangle.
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
        match &self.extras {
            Some(extras) if piece.item >= Piece::FIRST_SIGN => {
                &extras.signs[(piece.item - Piece::FIRST_SIGN) as usize]
            }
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
        let [first, last] = self.extras.as_ref().map_or([0, 0], |extras| extras.hanging);
        let hanging = first + last + hanging.sum::<i64>();
        let start = if self.base.is_forward() { -first } else { first - hanging };
        let mut pen = start;
        for piece in &mut self.pieces {
            piece.position = pen;
            pen += piece.advance;
        }
        (self.advance, self.cells) = (pen - start - hanging, OnceBox::new());
        annotations::place(self);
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

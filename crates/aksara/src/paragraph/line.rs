use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use once_cell::race::OnceBox;
use smallvec::{SmallVec, smallvec};

use super::atoms::Kind;
use super::bidi::{self, Level};
use super::cells::Cells;
use super::characters::{SOFT_HYPHEN, content_length, is_hard_break, joins_at};
use super::item::{Excerpt, Hyphen, Item, advance, total_advance};
use super::run::LineRun;
use super::signs::Sign;
use super::splice::{Glyphs, Splicer};
use super::{Shaped, Style, spacing};
use crate::{Direction, Glyph, ShapeError, Shaper};

/// A part of a paragraph, in visual order. It keeps the paragraph alive.
#[derive(Clone)]
pub struct Line {
    pub(super) paragraph: Arc<Shaped>,
    pub(super) range: Range<usize>,
    /// The text that its letters see.
    context: Range<usize>,
    /// Where the spaces that hang past the end start.
    pub(super) content_end: usize,
    pub(super) base: Level,
    is_hyphenated: bool,
    /// An ellipsis, or a hyphen from another font. Its index follows those of the paragraph's items.
    sign: Option<Arc<Item>>,
    pub(super) pieces: SmallVec<[Piece; 1]>,
    pub(super) advance: i64,
    pub(super) cells: OnceBox<Cells>,
}

/// What a line is to show.
pub(super) struct Bounds {
    pub range: Range<usize>,
    pub context: Range<usize>,
    /// Whether it ends with a hyphen, even if its text does not end with a soft one.
    pub is_hyphenated: bool,
    pub sign: Option<Arc<Item>>,
    /// How far it starts from where tab stops count.
    pub indent: i64,
}

impl Bounds {
    /// A part of the text that is shaped as if there were no more.
    pub fn alone(range: Range<usize>) -> Self {
        Self { context: range.clone(), range, is_hyphenated: false, sign: None, indent: 0 }
    }

    /// A part whose first and last letters keep their joins to the rest.
    pub fn joined(text: &str, range: Range<usize>) -> Self {
        let start = if range.start > 0 && joins_at(text, range.start) { 0 } else { range.start };
        let end = if range.end < text.len() && joins_at(text, range.end) {
            text.len()
        } else {
            range.end
        };
        Self { context: start..end, ..Self::alone(range) }
    }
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
    fn new(item: usize, range: Range<usize>, level: Level) -> Self {
        Self { item, range, level, glyphs: Glyphs::Own(Vec::new()), position: 0, advance: 0 }
    }

    #[inline]
    pub fn glyphs<'a>(&'a self, paragraph: &'a Shaped) -> &'a [Glyph] {
        match &self.glyphs {
            Glyphs::Shared(range) => &paragraph.items[self.item].glyphs[range.clone()],
            Glyphs::Own(glyphs) => glyphs,
        }
    }

    /// Whoever changes them must keep the piece's advance right.
    pub fn glyphs_mut(&mut self, paragraph: &Shaped) -> &mut [Glyph] {
        if let Glyphs::Shared(_) = self.glyphs {
            self.glyphs = Glyphs::Own(self.glyphs(paragraph).to_vec());
        }
        match &mut self.glyphs {
            Glyphs::Own(glyphs) => glyphs,
            Glyphs::Shared(_) => &mut [],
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
        bounds: Bounds,
    ) -> Result<Self, ShapeError> {
        let (range, indent) = (bounds.range.clone(), bounds.indent);
        let first = paragraph.item_at(range.start);
        let content_end = range.start + content_length(&paragraph.text[range.clone()]);
        let mut line = Self::empty(paragraph, bounds, first, content_end);
        for (index, item) in paragraph.items.iter().enumerate().skip(first) {
            let (start, end) = (item.range.start.max(range.start), item.range.end.min(range.end));
            if start >= end {
                break;
            }
            // Rule L1 of the bidirectional algorithm: the last spaces go the paragraph's way.
            let turn = if item.level == line.base { end } else { content_end.clamp(start, end) };
            for (part, level) in [(start..turn, item.level), (turn..end, line.base)] {
                if !part.is_empty() {
                    line.push(Piece::new(index, part, level), shaper)?;
                }
            }
        }
        if let Some(last) = line.pieces.last().filter(|piece| line.breaks_word_after(piece))
            && let last = &paragraph.items[last.item]
            && line.sign.is_none()
            && last.hyphen().is_none()
            && paragraph.hyphen_width(last).is_some()
        {
            line.sign = Some(Arc::new(paragraph.sign(Sign::Hyphen, last, range.end, shaper)?));
        }
        if let Some(sign) = &line.sign {
            let mut piece = Piece::new(paragraph.items.len(), sign.range.clone(), sign.level);
            piece.set_glyphs(sign.glyphs.clone());
            line.pieces.push(piece);
        }
        if line.pieces.len() > 1 {
            bidi::reorder(&mut line.pieces, |piece| piece.level);
        }
        line.space_letters(|_| true);
        line.stretch_tabs(indent);
        line.place();
        Ok(line)
    }

    /// A line of some of an item's own glyphs, with their advances without and with those that hang.
    #[inline]
    pub(super) fn from_slice(
        paragraph: &Arc<Shaped>,
        item: usize,
        range: Range<usize>,
        content_end: usize,
        glyphs: Range<usize>,
        [advance, whole]: [i64; 2],
    ) -> Self {
        let line = Self::empty(paragraph, Bounds::alone(range.clone()), item, content_end);
        let (level, glyphs) = (line.base, Glyphs::Shared(glyphs));
        let position = if level.is_forward() { 0 } else { advance - whole };
        let pieces = smallvec![Piece { item, range, level, glyphs, position, advance: whole }];
        Self { pieces, advance, ..line }
    }

    #[inline]
    fn empty(
        paragraph: &Arc<Shaped>,
        bounds: Bounds,
        first_item: usize,
        content_end: usize,
    ) -> Self {
        let Bounds { range, context, is_hyphenated, sign, .. } = bounds;
        let base = paragraph.items.get(first_item).map_or(paragraph.last_level, |item| item.base);
        let (paragraph, pieces, cells) = (paragraph.clone(), SmallVec::new(), OnceBox::new());
        Self {
            paragraph,
            range,
            context,
            content_end,
            base,
            is_hyphenated,
            sign,
            pieces,
            advance: 0,
            cells,
        }
    }

    /// Gives a piece its glyphs, and adds it after the others.
    fn push(&mut self, mut piece: Piece, shaper: &mut Shaper) -> Result<(), ShapeError> {
        let paragraph = &*self.paragraph;
        let item = &paragraph.items[piece.item];
        match item.kind {
            Kind::Text if piece.level == item.level && self.hyphen(&piece).is_none() => {
                piece.glyphs = Splicer::new(paragraph, item, &self.context, piece.range.clone())
                    .glyphs(shaper)?;
                piece.advance = total_advance(piece.glyphs(paragraph));
            }
            Kind::Text => piece.set_glyphs(item.shape(paragraph, self.excerpt(&piece), shaper)?),
            _ => {
                piece.glyphs = Glyphs::Shared(0..item.glyphs.len());
                piece.advance = paragraph.object(item).map_or(0, |object| object.size.width.into());
            }
        }
        self.pieces.push(piece);
        Ok(())
    }

    #[inline]
    pub(super) fn item(&self, piece: &Piece) -> &Item {
        match &self.sign {
            Some(sign) if piece.item == self.paragraph.items.len() => sign,
            _ => &self.paragraph.items[piece.item],
        }
    }

    fn breaks_word_after(&self, piece: &Piece) -> bool {
        let (text, rest) = self.paragraph.text.split_at(piece.range.end);
        piece.range.end == self.range.end
            && !rest.is_empty()
            && (self.is_hyphenated || text.ends_with(SOFT_HYPHEN))
    }

    /// What shows after a piece in its own font, if the line breaks a word there.
    fn hyphen(&self, piece: &Piece) -> Option<Hyphen> {
        let character = self.breaks_word_after(piece).then(|| self.item(piece).hyphen())??;
        let is_in_text = self.paragraph.text[..piece.range.end].ends_with(SOFT_HYPHEN);
        Some(Hyphen { character, is_in_text })
    }

    /// The text that a piece shows.
    pub(super) fn excerpt(&self, piece: &Piece) -> Excerpt<'_> {
        let mut excerpt =
            Excerpt::new(&self.paragraph.text, &self.context, piece.range.clone(), piece.level);
        excerpt.hyphen = self.hyphen(piece);
        if excerpt.hyphen.is_some() {
            excerpt.text = excerpt.text.strip_suffix(SOFT_HYPHEN).unwrap_or(excerpt.text);
        }
        excerpt
    }

    /// Makes each tab reach its stop, going from the side on which the line starts.
    fn stretch_tabs(&mut self, indent: i64) {
        let (paragraph, count, mut pen) = (&*self.paragraph, self.pieces.len(), indent);
        for index in 0..count {
            let piece =
                &mut self.pieces[if self.base.is_forward() { index } else { count - 1 - index }];
            if let Some(tab) = paragraph.items.get(piece.item).filter(|item| item.kind == Kind::Tab)
            {
                piece.advance = paragraph.tab_stops.after(pen) - pen;
                let (direction, width) =
                    (tab.direction(piece.level), piece.advance.try_into().unwrap_or(i32::MAX));
                piece
                    .glyphs_mut(paragraph)
                    .iter_mut()
                    .for_each(|glyph| spacing::widen(glyph, direction, width));
            }
            pen += piece.advance;
        }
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
        (self.advance, self.cells) = (pen - start - hanging, OnceBox::new());
    }

    fn hanging_advance(&self) -> i64 {
        let hanging = self.pieces.iter().filter(|piece| piece.range.end > self.content_end);
        let advances = hanging.map(|piece| {
            if piece.range.start >= self.content_end {
                return piece.advance;
            }
            let first = self.content_end - self.item(piece).range.start;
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

    /// Whether the line ends at a hard break, in an ellipsis or with the text. Such lines are not
    /// usually justified.
    pub fn is_last(&self) -> bool {
        let (text, rest) = self.paragraph.text.split_at(self.range.end);
        rest.is_empty() || text[self.range.start..].ends_with(is_hard_break) || self.is_truncated()
    }

    /// Whether the line ends in an ellipsis. That is a run with no text, and the text that it
    /// stands for is in no line.
    pub fn is_truncated(&self) -> bool {
        self.sign.as_ref().is_some_and(|sign| sign.kind == Kind::Sign(Sign::Ellipsis))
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

    /// The ascent and descent of the first font of the style in which the line starts.
    fn least_extent(&self) -> (i32, i32) {
        self.paragraph.spans.at(self.range.start).extent(self.paragraph.is_vertical)
    }

    /// The room that the line takes above and below its baseline, with its styles' line heights.
    pub(super) fn room(&self) -> (i32, i32) {
        let by_style = |style: &Style| {
            let (ascent, descent) = style.extent(self.paragraph.is_vertical);
            let Some(height) = style.line_height else { return (ascent, descent) };
            let above =
                ascent.saturating_add(height.saturating_sub(ascent).saturating_sub(descent) >> 1);
            (above, height.saturating_sub(above))
        };
        let rooms = self.pieces.iter().zip(self.runs()).map(|(piece, run)| {
            let (item, style) =
                (self.item(piece), self.paragraph.spans.style(self.item(piece).style));
            if item.kind == Kind::Object || style.line_height.is_none() {
                return run.reach();
            }
            let (above, below) = by_style(style);
            (above.saturating_add(style.baseline_shift), below.saturating_sub(style.baseline_shift))
        });
        let least = by_style(self.paragraph.spans.at(self.range.start));
        rooms.fold(least, |(above, below), own| (above.max(own.0), below.max(own.1)))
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

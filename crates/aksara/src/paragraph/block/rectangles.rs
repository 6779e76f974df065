//! The areas that show a part of the text.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Block, BlockLine};
use crate::paragraph::characters::is_hard_break;
use crate::paragraph::{LineRun, Orientation};
use crate::query::Metric;

/// An area of a [`Block`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The least x.
    pub x: i64,
    /// The least y.
    pub y: i64,
    /// The length along x.
    pub width: i64,
    /// The length along y.
    pub height: i64,
}

/// Something that is drawn with text, for [`Block::decoration`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Decoration {
    /// The area from the ascent to the descent of the style's first font.
    Background,
    /// A rule below the text, or beside it if that is upright in a vertical line.
    Underline,
    /// A rule through the text.
    Strikeout,
}

impl Block {
    /// The areas to highlight for a selection, each as tall as its line. A selected hard break shows
    /// as a quarter of an em, so that an empty line does too.
    pub fn selection(&self, range: Range<usize>) -> Vec<Rect> {
        let mut rects = Vec::new();
        for line in self.lines_of(&range) {
            let mut spans = line.selection(range.clone());
            let text = &self.paragraph.0.text[line.range()];
            if text.ends_with(is_hard_break) && range.end >= line.range.end {
                let width = i64::from(self.paragraph.0.spans.at(line.range.end - 1).size).abs() / 4;
                let end = line
                    .caret(line.range.end, Default::default())
                    .map_or(0, |caret| caret.position);
                match (line.base.is_forward(), &mut spans[..]) {
                    (true, [.., last]) if last.end == end => last.end += width,
                    (true, _) => spans.push(end..end + width),
                    (false, [first, ..]) if first.start == end => first.start -= width,
                    (false, _) => spans.insert(0, end - width..end),
                }
            }
            rects.extend(spans.into_iter().map(|span| line.area(span, line.top..line.bottom)));
        }
        rects
    }

    /// The areas to fill for a decoration of part of the text. They go by the first font of each
    /// style, so that a rule runs straight under the fonts that stand in for it. They leave out the
    /// spaces that hang at the ends of lines.
    pub fn decoration(&self, range: Range<usize>, decoration: Decoration) -> Vec<Rect> {
        let mut rects = Vec::new();
        for line in self.lines_of(&range) {
            let spans = line.cells().spans(range.start..range.end.min(line.content_end));
            let mut own: Vec<_> = spans
                .map(|(piece, span)| line.area(span, self.band(line, piece, decoration)))
                .collect();
            own.sort_by_key(|rect| rect.x);
            own.dedup_by(|next, rect| {
                let continues = (next.x, next.y, next.height)
                    == (rect.x.saturating_add(rect.width), rect.y, rect.height);
                rect.width += if continues { next.width } else { 0 };
                continues
            });
            rects.append(&mut own);
        }
        rects
    }

    fn lines_of(&self, range: &Range<usize>) -> impl Iterator<Item = &BlockLine> {
        let first = self.lines.partition_point(|line| line.range.end <= range.start);
        self.lines[first..].iter().take_while(|line| {
            !range.is_empty() && line.range.start < range.end && !line.range.is_empty()
        })
    }

    /// The y's between which a piece's decoration lies.
    fn band(&self, line: &BlockLine, piece: usize, decoration: Decoration) -> Range<i64> {
        let (paragraph, piece) = (&*self.paragraph.0, &line.pieces[piece]);
        let (item, style) = (line.item(piece), paragraph.spans.style(line.item(piece).style));
        let metric = |metric| i64::from(style.first_font().metric_or_estimate(metric));
        let (is_vertical, run) =
            (item.orientation != Orientation::Horizontal, LineRun::new(paragraph, item, piece));
        let (ascent, descent) = style.extent(is_vertical);
        let (ascent, descent, shift) =
            (i64::from(ascent), i64::from(descent), i64::from(style.baseline_shift));
        let [underline, strikeout] =
            [Metric::UnderlineThickness, Metric::StrikeoutThickness].map(|m| metric(m).max(1));
        let (top, height) = match (decoration, is_vertical) {
            (Decoration::Background, _) if run.object().is_some() => (
                i64::from(run.ascent()) - shift,
                i64::from(run.ascent()) + i64::from(run.descent()),
            ),
            (Decoration::Background, _) => (ascent, ascent + descent),
            (Decoration::Underline, false) => (metric(Metric::UnderlinePosition), underline),
            (Decoration::Underline, true) => (ascent + underline, underline),
            (Decoration::Strikeout, false) => (metric(Metric::StrikeoutPosition), strikeout),
            (Decoration::Strikeout, true) => (strikeout / 2, strikeout),
        };
        let y = if paragraph.stacks_rightward {
            line.y + top + shift - height
        } else {
            line.y - top - shift
        };
        y..y + height.max(0)
    }
}

impl BlockLine {
    /// `along` is in the line's own positions.
    pub(super) fn area(&self, along: Range<i64>, across: Range<i64>) -> Rect {
        let (width, height) = (along.end - along.start, across.end - across.start);
        Rect { x: self.x.saturating_add(along.start), y: across.start, width, height }
    }
}

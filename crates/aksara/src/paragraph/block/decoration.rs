//! The rectangles of underlines, strikeouts and backgrounds.

use alloc::vec::Vec;
use core::ops::Range;

use super::{BlockLine, Rect};
use crate::paragraph::fonts::Orientation;
use crate::paragraph::line::LineRun;
use crate::query::Metric;

/// A kind of text decoration, for [`Block::decoration`](super::Block::decoration).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Decoration {
    /// The area from the ascent to the descent of the style's first font.
    Background,
    /// A line below the text, or beside it if the text is upright in a vertical line.
    Underline,
    /// A line through the text.
    Strikeout,
}

/// Returns the rectangles that decorate `range` on one line.
pub(super) fn areas(line: &BlockLine, range: &Range<usize>, decoration: Decoration) -> Vec<Rect> {
    let spans = line.cells().spans(range.start..range.end.min(line.content_end));
    let area = |(piece, span): (usize, _)| {
        let piece = &line.pieces[piece];
        line.area(
            span,
            heights(line, LineRun::new(&line.paragraph, line.item(piece), piece), decoration),
        )
    };
    let mut areas: Vec<_> = spans.map(area).collect();
    areas.sort_by_key(|area| area.x);
    areas.dedup_by(|next, area| {
        let continues = (next.x, next.y, next.height)
            == (area.x.saturating_add(area.width), area.y, area.height);
        area.width += if continues { next.width } else { 0 };
        continues
    });
    areas
}

/// Returns the two edges of a run's decoration, as heights above the line's baseline.
fn heights(line: &BlockLine, run: LineRun<'_>, decoration: Decoration) -> [i64; 2] {
    let (style, is_vertical) =
        (line.paragraph.style(run.item), run.orientation() != Orientation::Horizontal);
    let metric = |metric| i64::from(style.first_font().metric_or_estimate(metric));
    let [ascent, descent] = <[_; 2]>::from(style.extent(is_vertical)).map(i64::from);
    let [underline, strikeout] =
        [Metric::UnderlineThickness, Metric::StrikeoutThickness].map(|m| metric(m).max(1));
    let (top, height) = match (decoration, is_vertical) {
        (Decoration::Background, _) if run.object().is_some() => {
            return [run.ascent().into(), -i64::from(run.descent())];
        }
        (Decoration::Background, _) => (ascent, ascent + descent),
        (Decoration::Underline, false) => (metric(Metric::UnderlinePosition), underline),
        (Decoration::Underline, true) => (ascent + underline, underline),
        (Decoration::Strikeout, false) => (metric(Metric::StrikeoutPosition), strikeout),
        (Decoration::Strikeout, true) => (strikeout / 2, strikeout),
    };
    [top, top - height.max(0)].map(|edge| edge + i64::from(style.baseline_shift))
}

//! Line heights.

use crate::Font;
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::line::Line;
use crate::paragraph::line::annotations::em_edges;
use crate::paragraph::style::Style;
use crate::query::Metric;

/// Returns how far a line extends above and below its baseline, given its styles' line heights. In
/// a grid, every row is as tall as the base style.
pub(super) fn extent(line: &Line) -> (i32, i32) {
    let source = &line.paragraph.source;
    let by_style = |style: &Style| {
        let (ascent, descent) = style.extent(source.is_vertical());
        let Some(height) = style.line_height else {
            return with_gap((ascent, descent), style, style.first_font());
        };
        let above =
            ascent.saturating_add(height.saturating_sub(ascent).saturating_sub(descent) >> 1);
        (above, height.saturating_sub(above))
    };
    if source.settings.cell_width.is_some() {
        return by_style(&source.spans.base);
    }
    let extents = line.runs().map(|run| {
        let style = line.paragraph.style(run.item);
        match style.line_height {
            _ if run.item.kind == Kind::Object => run.reach(),
            None => with_gap(run.reach(), style, run.font()),
            Some(_) => {
                let (above, below) = by_style(style);
                (
                    above.saturating_add(style.baseline_shift),
                    below.saturating_sub(style.baseline_shift),
                )
            }
        }
    });
    let least = by_style(source.spans.at(line.range.start));
    with_annotations(
        line,
        extents.fold(least, |(above, below), own| (above.max(own.0), below.max(own.1))),
    )
}

#[inline]
fn with_gap((above, below): (i32, i32), style: &Style, font: &Font) -> (i32, i32) {
    let gap = if style.has_line_gap { font.metric_or_estimate(Metric::LineGap).max(0) } else { 0 };
    (above.saturating_add(gap / 2), below.saturating_add(gap - gap / 2))
}

/// Grows a line's extent to hold its ruby and emphasis marks. As in CSS, a line with an explicit
/// height grows only if two such lines would overlap. That keeps the lines of a book evenly spaced.
fn with_annotations(line: &Line, (above, below): (i32, i32)) -> (i32, i32) {
    let Some(extras) = line.extras.as_ref().filter(|own| !own.annotations.is_empty()) else {
        return (above, below);
    };
    let bases = line
        .runs()
        .filter(|run| run.item.kind == Kind::Text)
        .flat_map(|run| em_edges(&line.paragraph, run.item));
    let edges = bases.chain(extras.annotations.iter().map(|own| own.outer_edge));
    let (top, depth) =
        edges.fold((0, 0), |(top, depth), edge| (edge.max(top), edge.saturating_neg().max(depth)));
    let has_height = line.paragraph.source.spans.at(line.range.start).line_height.is_some();
    let spare =
        |own: i32, taken: i32| if has_height { own.saturating_sub(taken).max(0) } else { 0 };
    // The first line has no line before it whose spare height it could use.
    let (is_first, stacks_rightward) =
        (line.range.start == 0, line.paragraph.analysis.stacks_rightward);
    let lent_above = if is_first && !stacks_rightward { 0 } else { spare(below, depth) };
    let lent_below = if is_first && stacks_rightward { 0 } else { spare(above, top) };
    (above.max(top.saturating_sub(lent_above)), below.max(depth.saturating_sub(lent_below)))
}

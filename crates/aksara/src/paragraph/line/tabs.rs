//! Where tabs stop.

use super::Line;
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::shape::glyphs::widen;
use crate::paragraph::style::Source;

/// The regular stops are this many spaces apart.
const SPACES: i64 = 8;

/// The width of a tab that starts at `position`, which counts from where unindented lines start.
pub(crate) fn width(source: &Source, position: i64) -> i64 {
    let (style, stops) = (&source.spans.base, &source.settings.tab_stops);
    let width_of = |character, in_em| {
        let font = style.first_font();
        let own =
            || font.glyph(character).map_or(style.size / in_em, |g| font.shaping().h_advance(g));
        i64::from(source.settings.cell_width.unwrap_or_else(own))
    };
    // A tab of less than half a digit would not be seen.
    let least = position + ((width_of('0', 2) + 1) / 2).max(1);
    let interval = (SPACES * width_of(' ', 4)).max(1);
    let own = stops.get(stops.partition_point(|&stop| i64::from(stop) < least));
    own.map_or(((least - 1).div_euclid(interval) + 1) * interval, |&stop| stop.into()) - position
}

/// Makes each tab of a line reach its stop, going from the side on which the line starts.
#[inline]
pub(super) fn stretch(line: &mut Line, indent: i64) {
    let (paragraph, mut pen) = (&*line.paragraph, indent);
    let count = if paragraph.analysis.tabs.is_empty() { 0 } else { line.pieces.len() };
    for index in 0..count {
        let piece =
            &mut line.pieces[if line.base.is_forward() { index } else { count - 1 - index }];
        if let Some(tab) = paragraph.items.get(piece.item as usize).filter(|i| i.kind == Kind::Tab)
        {
            piece.advance = width(&paragraph.source, pen);
            let (direction, width) =
                (tab.direction(piece.level), piece.advance.try_into().unwrap_or(i32::MAX));
            piece.glyphs_mut(paragraph).iter_mut().for_each(|glyph| widen(glyph, direction, width));
        }
        pen += piece.advance;
    }
}

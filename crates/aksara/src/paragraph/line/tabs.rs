//! Tab widths.

use super::{Line, Piece};
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::shape::glyphs::{index_of, total_advance, widen};
use crate::paragraph::style::{Source, TabAlign};

/// Returns the width of a tab that starts at `position`, measured from where unindented lines
/// start. `lead` returns the length of the following text that must lie before a stop with the
/// given alignment.
pub(crate) fn width(source: &Source, position: i64, lead: impl FnOnce(TabAlign) -> i64) -> i64 {
    let (style, stops) = (&source.spans.base, &source.settings.tab_stops);
    let width_of = |character, in_em| {
        let font = style.first_font();
        let own =
            || font.glyph(character).map_or(style.size / in_em, |g| font.shaping().h_advance(g));
        i64::from(source.settings.cell_width.unwrap_or_else(own))
    };
    // A tab of less than half a digit would not be seen.
    let least = position + ((width_of('0', 2) + 1) / 2).max(1);
    let interval = (i64::from(style.tab_size) * width_of(' ', 4)).max(1);
    let end = match stops.get(stops.partition_point(|stop| i64::from(stop.position) < least)) {
        Some(stop) if stop.align == TabAlign::Start => stop.position.into(),
        Some(stop) => (i64::from(stop.position) - lead(stop.align)).max(least),
        None => ((least - 1).div_euclid(interval) + 1) * interval,
    };
    end - position
}

/// Widens each tab of a line to reach its stop, working from the side on which the line starts.
#[inline]
pub(super) fn stretch(line: &mut Line, indent: i64) {
    let count = if line.paragraph.analysis.tabs.is_empty() { 0 } else { line.pieces.len() };
    let (is_forward, mut pen) = (line.base.is_forward(), indent);
    let index = |number: usize| if is_forward { number } else { count - 1 - number };
    for number in 0..count {
        let piece = &line.pieces[index(number)];
        if line.item(piece).kind == Kind::Tab {
            let later = (number + 1..count).map(|number| &line.pieces[index(number)]);
            let field = later.take_while(|piece| line.item(piece).kind != Kind::Tab);
            let width = width(&line.paragraph.source, pen, |align| lead(line, field, align));
            let (direction, piece) =
                (line.item(piece).direction(piece.level), &mut line.pieces[index(number)]);
            let glyphs = piece.glyphs_mut(&line.paragraph).iter_mut();
            glyphs.for_each(|glyph| widen(glyph, direction, width.try_into().unwrap_or(i32::MAX)));
            piece.advance = width;
        }
        pen += line.pieces[index(number)].advance;
    }
}

/// Returns the distance from the start of the pieces after a tab to the point that is aligned with
/// the stop.
fn lead<'a>(line: &Line, field: impl Iterator<Item = &'a Piece>, align: TabAlign) -> i64 {
    let mut length = 0;
    for piece in field.filter(|piece| piece.range.start < line.content_end) {
        let (glyphs, text) =
            (piece.glyphs(&line.paragraph), &line.paragraph.text()[piece.range.clone()]);
        let sign = if let TabAlign::Decimal(sign) = align { text.find(sign) } else { None };
        if let Some(index) = sign.map(|sign| piece.range.start + sign) {
            let left = match piece.level.is_forward() {
                true => total_advance(&glyphs[..index_of(glyphs, index)]),
                false => total_advance(&glyphs[index_of(glyphs, index + 1)..]),
            };
            return length + if line.base.is_forward() { left } else { piece.advance - left };
        }
        length += piece.advance - total_advance(&glyphs[index_of(glyphs, line.content_end)..]);
    }
    if align == TabAlign::Center { length / 2 } else { length }
}

//! Greedy breaking for a plain paragraph that is wrapped for the first time.
//!
//! A [`Ruler`](super::Ruler) finds every break, which pays only when it is used again. Here the
//! glyphs are added up until the line is full, and breaks are looked for only there. The lines are the
//! same. Wherever that would take thought, the ruler takes over.

use alloc::sync::Arc;
use core::ops::ControlFlow;

use super::Room;
use super::ruler::Pen;
use crate::paragraph::atoms::Kind;
use crate::paragraph::characters::{SOFT_HYPHEN, content_length};
use crate::paragraph::graphemes::boundary_from;
use crate::paragraph::item::{WIDEST, advance, index_of};
use crate::paragraph::line::Bounds;
use crate::paragraph::{Line, Shaped, breaks};
use crate::{ShapeError, Shaper};

/// How many characters before the place where the line is full the search for a break starts, at
/// each try. A space nearer than the first of them is tried before all.
const LOOK_BACK: [usize; 3] = [12, 40, 120];

pub(super) fn suits(paragraph: &Shaped) -> bool {
    !paragraph.has_letter_spacing
        && paragraph.own_breaks.is_none()
        && breaks::are_uniform(paragraph)
}

/// The line that starts at `start`, unless the ruler is needed.
pub(super) fn line(
    paragraph: &Arc<Shaped>,
    shaper: &mut Shaper,
    start: usize,
    room: Room,
) -> Result<Option<Line>, ShapeError> {
    let mut fitting = |end| {
        let line = Line::new(paragraph, shaper, Bounds::joined(&paragraph.text, start..end))?;
        Ok(Some(line).filter(|line| line.advance <= room.width))
    };
    let (full, spare) = match fill(paragraph, start, room.width.clamp(-WIDEST, WIDEST)) {
        ControlFlow::Break(end) => return end.map_or(Ok(None), fitting),
        ControlFlow::Continue(place) => place,
    };
    let Some((end, next)) = last_break(paragraph, start, full, spare) else { return Ok(None) };
    let Some(line) = fitting(end)? else { return Ok(None) };
    Ok(next.map(fitting).transpose()?.flatten().or(Some(line)))
}

/// The start of the first cluster that does not fit, and the room that is left before it. If all fits
/// up to a hard break, it stops with the end of that, and at a tab with nothing.
fn fill(
    paragraph: &Shaped,
    start: usize,
    mut spare: i64,
) -> ControlFlow<Option<usize>, (usize, i64)> {
    for item in &paragraph.items[paragraph.item_at(start)..] {
        match item.kind {
            Kind::Text => {}
            Kind::HardBreak => return ControlFlow::Break(Some(item.range.end)),
            _ => return ControlFlow::Break(None),
        }
        let first = if start > item.range.start {
            index_of(&item.glyphs, start - item.range.start)
        } else {
            0
        };
        let glyphs = &item.glyphs[first..];
        let overflow = glyphs.iter().position(|glyph| {
            spare -= advance(glyph);
            spare < 0
        });
        if let Some(index) = overflow {
            let cluster = glyphs[index].cluster();
            let own = glyphs[..=index].iter().rev().take_while(|glyph| glyph.cluster() == cluster);
            return ControlFlow::Continue((
                item.range.start + cluster as usize,
                spare + own.map(advance).sum::<i64>(),
            ));
        }
    }
    ControlFlow::Break(Some(paragraph.text.len()))
}

/// The last break that seems to fit, and the next if that misses by so little that it may fit too.
fn last_break(
    paragraph: &Shaped,
    start: usize,
    full: usize,
    spare: i64,
) -> Option<(usize, Option<usize>)> {
    let (text, size) = (&*paragraph.text, i64::from(paragraph.spans.at(start).size));
    let back = |count| {
        text[start..full].char_indices().nth_back(count).map_or(start, |(at, _)| start + at)
    };
    // Text without spaces can mostly be broken anywhere.
    let space = text[start..full].char_indices().rev().take(LOOK_BACK[0]).find(|&(_, c)| c == ' ');
    let nearest = space.map_or_else(|| back(0), |(at, _)| start + at);
    for from in [nearest].into_iter().chain(LOOK_BACK.into_iter().map(back)) {
        let (mut pen, mut last) = (Pen::plain(paragraph, full), None);
        for end in breaks::near(paragraph, from)?.filter(|&end| end > start) {
            if text[..end].ends_with(SOFT_HYPHEN) || boundary_from(text, start, end) != end {
                return None;
            }
            let content_end = start + content_length(&text[start..end]);
            let excess = if content_end > full { pen.end_at(content_end) - spare } else { 0 };
            if excess > 0 {
                let Some(last) = last else { break };
                return Some((last, (excess <= size / 2).then_some(end)));
            }
            if breaks::is_mandatory(text, end) {
                return Some((end, None));
            }
            last = Some(end);
        }
    }
    None
}

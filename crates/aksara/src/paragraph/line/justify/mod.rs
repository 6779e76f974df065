//! Justification.

mod gaps;
mod kashida;
mod squeeze;
mod suggestions;

use alloc::vec::Vec;

use self::gaps::Gaps;
pub(crate) use self::squeeze::squeezable;
use super::Line;
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::characters::separates_words;
use crate::paragraph::shape::glyphs::WIDEST;
use crate::{ShapeError, Shaper};

pub(crate) fn justify(plain: &Line, shaper: &mut Shaper, width: i64) -> Result<Line, ShapeError> {
    let (paragraph, width) = (&plain.paragraph, width.clamp(-WIDEST, WIDEST));
    if paragraph.source.settings.cell_width.is_some() {
        return Ok(plain.clone());
    }
    // Text before the last tab does not move.
    let tab = paragraph.analysis.tabs_between(plain.range.start, plain.content_end).last();
    let part = tab.map_or(plain.range.start, |tab| tab + 1)..plain.content_end;
    let is_elastic = |&index: &usize| {
        let piece = &plain.pieces[index];
        plain.item(piece).kind == Kind::Text
            && part.contains(&piece.range.start)
            && paragraph.source.rubies.at(piece.range.start).is_none()
    };
    let elastic: Vec<_> = (0..plain.pieces.len()).filter(is_elastic).collect();

    let (mut line, setting) = suggestions::follow(plain, &elastic, width, shaper)?;
    if line.advance < width && setting.is_none_or(|setting| setting == setting.with_maximum(true)) {
        let has_spaces = paragraph.text()[part.clone()].contains(separates_words);
        line = kashida::lengthen(line, &elastic, width, has_spaces, setting, shaper)?;
    }
    if line.advance > width {
        squeeze::squeeze(&mut line, width, shaper)?;
    }
    if line.advance != width {
        Gaps::of(&line, part.start).fill(&mut line, width);
    }
    Ok(line)
}

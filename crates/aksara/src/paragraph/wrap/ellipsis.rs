//! Cuts a line short, and shows that with an ellipsis.

use alloc::sync::Arc;
use alloc::vec::Vec;

use aksara_shape::internal::EditGlyph;
use once_cell::race::OnceBool;

use super::{Attempt, Start};
use crate::paragraph::atoms::Kind;
use crate::paragraph::characters::{SOFT_HYPHEN, hangs};
use crate::paragraph::item::{Excerpt, Item, total_advance};
use crate::paragraph::line::Bounds;
use crate::paragraph::{Line, Orientation, baselines};
use crate::{Font, Script, ShapeError};

/// How often a line that is still too long gives up one grapheme, before it gives up half.
const GENTLE_RETRIES: usize = 8;

impl Attempt<'_> {
    /// All up to the next hard break, or as much as fits before an ellipsis.
    pub(super) fn hard_line(&mut self) -> Result<(Line, Start), ShapeError> {
        let last = self.ruler.words[self.start.word].last as usize;
        let whole = self.line_through(&self.ruler.words[last])?;
        let line = if whole.advance <= self.room.width { whole } else { self.truncated()? };
        Ok((line, Start::after(&self.ruler.words, last)))
    }

    /// As much as fits before an ellipsis, up to the next hard break.
    pub(super) fn truncated(&mut self) -> Result<Line, ShapeError> {
        let (start, words) = (self.start.offset, self.words());
        let fitting = self
            .cuts(words[words.len() - 1].content_end)
            .take_while(|&(_, length)| length <= self.room.width);
        let is_visible = |&(end, _): &(usize, i64)| {
            !self.paragraph.text[..end].ends_with(|c| hangs(c) || c == SOFT_HYPHEN)
        };
        let mut ends: Vec<_> = fitting.filter(is_visible).collect();
        let mut retries = 0;
        loop {
            let (end, length) = ends.pop().unwrap_or((start, 0));
            let ellipsis = self.ellipsis(end)?;
            let room = self.room.width.saturating_sub(total_advance(&ellipsis.glyphs));
            if end > start && length > room {
                while ends.pop_if(|&mut (_, length)| length > room).is_some() {}
                continue;
            }
            let bounds = Bounds { ellipsis: Some(Arc::new(ellipsis)), ..self.bounds(end) };
            let line = Line::new(self.paragraph, self.shaper, bounds)?;
            if line.advance <= self.room.width || end == start {
                return Ok(line);
            }
            retries += 1;
            if retries > GENTLE_RETRIES {
                ends.truncate(ends.len() / 2);
            }
        }
    }

    /// An ellipsis in the style of the text that it follows, at the paragraph's own level.
    fn ellipsis(&mut self, end: usize) -> Result<Item, ShapeError> {
        let paragraph = &**self.paragraph;
        let last =
            &paragraph.items[paragraph.item_at(end.saturating_sub(1).max(self.start.offset))];
        let own = paragraph.spans.style(last.style).fonts.iter().map(|font| &font.sized).zip(0..);
        let fonts = [(&last.font, last.font_index)]
            .into_iter()
            .filter(|_| paragraph.cell_width.is_none())
            .chain(own);
        let with = |character| {
            fonts.clone().find(|(font, _): &(&Font, _)| font.glyph(character).is_some())
        };
        let (text, found) = with('…').map_or_else(|| ("...", with('.')), |font| ("…", Some(font)));
        let (font, font_index) = found.unwrap_or((&last.font, last.font_index));
        let is_same = font.id() == last.font.id();
        let mut item = Item {
            range: end..end,
            kind: Kind::Ellipsis,
            font: font.clone(),
            font_index,
            script: Script::COMMON,
            level: last.base,
            orientation: if is_same || !paragraph.is_vertical {
                last.orientation
            } else {
                Orientation::Sideways
            },
            glyphs: Vec::new(),
            is_delicate: OnceBool::new(),
            flags_every_cut: OnceBool::new(),
            ..*last
        };
        if !is_same {
            baselines::align(core::slice::from_mut(&mut item), &paragraph.spans);
        }
        let excerpt =
            Excerpt { before: "", text, after: "", start: end, level: item.level, hyphen: None };
        item.glyphs = item.shape(paragraph, excerpt, self.shaper)?;
        item.glyphs.iter_mut().for_each(|glyph| glyph.set_cluster(0));
        Ok(item)
    }
}

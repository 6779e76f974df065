//! Shapes simple text with no slots, from characters straight to finished glyphs.
//!
//! Most Latin, Cyrillic, Hebrew and CJK text needs only the character map, advances, kerning and a
//! few ligatures. One [`Record`] for each character gives its glyph and advance, and says whether
//! any other step could apply between it and the character before. If one could, the pass gives up
//! and the run goes through the whole pipeline. If none does, a second loop kerns the glyphs.

mod index;
mod kerning;
mod ligature;
mod record;

use aksara_font::internal::Scale;

use index::FusedIndex;
pub(crate) use index::{FusedPlan, SimpleCharacters};
use record::Record;

use crate::api::{Glyph, Options, Text, with_characters};
use crate::buffer::Buffer;
use crate::font::ScaledFont;

/// One run's way through the pass.
struct FusedPass<'a> {
    index: &'a FusedIndex,
    font: &'a ScaledFont,
    options: &'a Options,
    /// It stays empty, and only counts the work.
    buffer: &'a mut Buffer,
}

/// Writes the glyphs in the order of the text, and returns their number, unless it is not simple.
/// There must be room for a glyph for each character.
#[inline]
pub(crate) fn shape_fused(
    index: &FusedIndex,
    (font, options): (&ScaledFont, &Options),
    text: Text<'_>,
    buffer: &mut Buffer,
    room: &mut [Glyph],
) -> Option<usize> {
    buffer.start_without_slots(room.len());
    let mut pass = FusedPass { index, font, options, buffer };
    let count = with_characters!(text, |characters| pass.map(characters, room))?;
    let glyphs = &mut room[..count];
    if !font.has_plain_advances() {
        let advance = font.remembered_h_advances();
        glyphs.iter_mut().for_each(|glyph| glyph.x_advance = advance(glyph.id));
    }
    pass.kern(glyphs).map(|()| count)
}

impl FusedPass<'_> {
    /// Writes unkerned glyphs, and returns their number.
    #[inline]
    fn map(
        &mut self,
        mut characters: impl Iterator<Item = (usize, char)> + Clone,
        room: &mut [Glyph],
    ) -> Option<usize> {
        let scale = self.font.instance().horizontal_scale();
        let (mut count, mut last) = (0, [Record::UNKNOWN; 2]);
        loop {
            let (written, stop) =
                map_known(self.index, scale, &mut characters, &mut last, &mut room[count..]);
            count += written;
            let Some((offset, character)) = stop else { return Some(count) };
            let next = self.learn(character)?;
            if let Some(ligature) = self.ligate([last[0], last[1], next], &mut characters)? {
                let first = &mut room[count - 1];
                (*first, last[1]) = (ligature.to_glyph(first.cluster, scale), ligature);
            } else {
                (*room.get_mut(count)?, last) =
                    (next.to_glyph(offset as u32, scale), [last[1], next]);
                count += 1;
            }
        }
    }

    /// A character's record, if it is simple.
    #[inline]
    fn learn(&mut self, character: char) -> Option<Record> {
        let mut record = self.index.record(character);
        if record == Record::UNKNOWN {
            record = self.index.add(character, self.font, &mut self.buffer.limits)?;
        }
        (record != Record::NOT_SIMPLE).then_some(record)
    }
}

/// Writes glyphs up to a character that is new, is not simple or may interact with the one before.
/// Returns their number, and that character. `last` has the records of the two latest glyphs.
///
/// It calls nothing, so its state stays in registers.
#[inline(never)]
fn map_known(
    index: &FusedIndex,
    scale: Scale,
    characters: &mut (impl Iterator<Item = (usize, char)> + Clone),
    last: &mut [Record; 2],
    room: &mut [Glyph],
) -> (usize, Option<(usize, char)>) {
    let (record_of, live_steps) = (index.records(), index.live_steps());
    let (mut rest, mut previous, mut count, mut stop) = (characters.clone(), *last, 0, None);
    for glyph in room {
        let Some((offset, character)) = rest.next() else { break };
        let record = record_of(character);
        if live_steps(previous[1], record) != 0 {
            stop = Some((offset, character));
            break;
        }
        (*glyph, previous) = (record.to_glyph(offset as u32, scale), [previous[1], record]);
        count += 1;
    }
    (*characters, *last) = (rest, previous);
    (count, stop)
}

//! Shapes simple text in one loop, from characters straight to finished glyphs.
//!
//! Most Latin, Cyrillic, Hebrew and CJK text needs only the character map, advances, kerning and a
//! few ligatures. One [`Record`] for each character gives its glyph, its advance and the classes of
//! its two edges. One [`Joint`] for each two classes gives the kerning between them, or says that
//! some other step could apply there. Unless that makes a ligature, the pass then gives up and the
//! run goes through the whole pipeline.

mod edges;
mod index;
mod joint;
mod ligature;
mod record;

use aksara_font::internal::Scale;

use index::FusedIndex;
pub(crate) use index::{FusedPlan, SimpleCharacters};
use joint::Joint;
use record::Record;

use crate::api::{Glyph, GlyphFlags, Options, Text, with_characters};
use crate::buffer::Buffer;
use crate::cache::{Budget, PairTable};
use crate::font::ScaledFont;

/// One run's way through the pass.
struct FusedPass<'a> {
    index: &'a FusedIndex,
    font: &'a ScaledFont,
    options: &'a Options,
    /// The joints, and what pays for them. They are the instance's own if device tables count.
    joints: (&'a PairTable, &'a Budget),
    is_in_font_units: bool,
    /// It stays empty, and only counts the work.
    buffer: &'a mut Buffer,
}

/// What brings advances and kerning to output units.
#[derive(Clone, Copy)]
struct Scales {
    advance: Scale,
    kerning: Scale,
}

/// The glyphs that have been written.
#[derive(Clone, Copy)]
struct Written {
    count: usize,
    /// The records of the last two.
    latest: [Record; 2],
}

/// Writes the glyphs in the order of the text, and returns their number, unless it is not simple.
/// There must be room for a glyph for each character.
#[inline(always)]
pub(crate) fn shape_fused(
    index: &FusedIndex,
    (font, options): (&ScaledFont, &Options),
    text: Text<'_>,
    buffer: &mut Buffer,
    room: &mut [Glyph],
) -> Option<usize> {
    buffer.start_without_slots(room.len());
    let (scale, is_in_font_units) = (font.instance().horizontal_scale(), !font.uses_any_devices());
    let scales = Scales {
        advance: if font.has_plain_advances() { scale } else { Scale::ZERO },
        kerning: if is_in_font_units { scale } else { Scale::ONE },
    };
    let joints = match is_in_font_units {
        true => (&index.joints, &*index.budget),
        false => (font.pair_tables.of(index.id, font.instance_budget())?, font.instance_budget()),
    };
    let mut pass = FusedPass { index, font, options, joints, is_in_font_units, buffer };
    let count = with_characters!(text, |characters| pass.run(characters, scales, room))?;
    if !font.has_plain_advances() {
        let advance = font.remembered_h_advances();
        for glyph in &mut room[..count] {
            glyph.x_advance = glyph.x_advance.wrapping_add(advance(glyph.id));
        }
    }
    Some(count)
}

impl FusedPass<'_> {
    #[inline(always)]
    fn run(
        &mut self,
        mut characters: impl Iterator<Item = (usize, char)> + Clone,
        scales: Scales,
        room: &mut [Glyph],
    ) -> Option<usize> {
        let first = self.learn(characters.next()?.1)?;
        *room.first_mut()? = first.to_glyph(0, scales.advance, GlyphFlags::empty());
        let mut written = Written { count: 1, latest: [Record::UNKNOWN, first] };
        while let Some(stop) =
            write_known(self.index, self.joints.0, scales, &mut characters, &mut written, room)
        {
            self.write_one(stop, scales, &mut characters, &mut written, room)?;
        }
        Some(written.count)
    }

    /// Writes the glyph of a character that the loop has stopped at, or the ligature that takes it.
    #[inline(never)]
    fn write_one(
        &mut self,
        (offset, character): (usize, char),
        scales: Scales,
        rest: &mut (impl Iterator<Item = (usize, char)> + Clone),
        Written { count, latest }: &mut Written,
        room: &mut [Glyph],
    ) -> Option<()> {
        let (mut record, mut cluster) = (self.learn(character)?, offset as u32);
        if let Some(ligature) = self.ligate([latest[0], latest[1], record], rest)? {
            *count -= 1;
            (record, cluster, latest[1]) = (ligature, room[*count].cluster, latest[0]);
            // The glyph before it was kerned against the first component.
            if let Some(earlier) = room[..*count].last_mut() {
                *earlier = latest[1].to_glyph(earlier.cluster, scales.advance, earlier.flags);
            }
        }
        let flags = match room[..*count].last_mut() {
            Some(last) => self.learn_joint([latest[1], record])?.apply(last, scales.kerning),
            None => GlyphFlags::empty(),
        };
        *room.get_mut(*count)? = record.to_glyph(cluster, scales.advance, flags);
        (*count, *latest) = (*count + 1, [latest[1], record]);
        Some(())
    }

    /// A character's record, if it is simple.
    #[inline(always)]
    fn learn(&mut self, character: char) -> Option<Record> {
        let mut record = self.index.record(character);
        if record == Record::UNKNOWN {
            record = self.index.add(character, self.font, &mut self.buffer.limits)?;
        }
        (record != Record::NOT_SIMPLE).then_some(record)
    }
}

/// Writes glyphs up to a character whose record or joint is new or out of the ordinary, and returns
/// that. It calls nothing, so its state stays in registers.
#[inline(never)]
fn write_known(
    index: &FusedIndex,
    joints: &PairTable,
    scales: Scales,
    characters: &mut (impl Iterator<Item = (usize, char)> + Clone),
    written: &mut Written,
    room: &mut [Glyph],
) -> Option<(usize, char)> {
    let (mut last, free) = room.get_mut(written.count - 1..)?.split_first_mut()?;
    let (mut rest, mut free, mut latest) = (characters.clone(), free.iter_mut(), written.latest);
    let length = free.len();
    let stop = rest.find(|&(offset, character)| {
        let record = index.record(character);
        let joint = Joint(joints.get(latest[1].trailing_class(), record.leading_class()));
        let Some(glyph) = joint.is_ordinary().then(|| free.next()).flatten() else { return true };
        *glyph = record.to_glyph(offset as u32, scales.advance, joint.apply(last, scales.kerning));
        (last, latest) = (glyph, [latest[1], record]);
        false
    });
    (*characters, *written) =
        (rest, Written { count: written.count + length - free.len(), latest });
    stop
}

//! Shapes simple text in one loop, from characters straight to finished glyphs.
//!
//! Most Latin, Cyrillic, Hebrew and CJK text needs only the character map, advances, kerning and a
//! few substitutions. One [`Record`] for each character gives its glyph, its advance and the classes of
//! its two edges. One [`Joint`] for each two classes gives the kerning between them, or says that
//! some other step could apply there. Unless its rule is a short one, the pass then gives up and the
//! run goes through the whole pipeline.

mod callbacks;
mod edges;
mod index;
mod joint;
mod record;
mod substitution;

use aksara_font::GlyphId;
use aksara_font::internal::Scale;

use callbacks::{add_metrics, has_own_glyphs};
use index::FusedIndex;
pub(crate) use index::{FusedPlan, SimpleCharacters};
use joint::Joint;
pub(crate) use joint::JointCache;
use record::Record;
use substitution::Rewritten;

use crate::api::{CodeUnits, Glyph, GlyphFlags, Options, with_characters};
use crate::buffer::{Buffer, sum};
use crate::cache::{Budget, PairTable};
use crate::font::{RunFont, ScaledFont};
use crate::ot::Schedule;

/// One run's way through the pass.
struct FusedPass<'a> {
    index: &'a FusedIndex,
    schedule: &'a Schedule,
    font: &'a ScaledFont,
    options: &'a Options,
    /// The joints, and what pays for them. A varied instance has its own.
    joints: (&'a PairTable, &'a Budget),
    is_in_font_units: bool,
    /// The flag of the joints that can be applied as they are.
    usable: u16,
    /// How many more joints may be worked out that cannot be remembered.
    misses_left: usize,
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
    (index, schedule): (&FusedIndex, &Schedule),
    (font, options): (&RunFont<'_>, &Options),
    text: CodeUnits<'_>,
    (buffer, joints): (&mut Buffer, &mut JointCache),
    room: &mut [Glyph],
) -> Option<usize> {
    buffer.start_without_slots(room.len());
    let (scale, is_in_font_units) =
        (font.instance().horizontal_scale(), !font.instance().is_varied());
    let usable =
        if is_in_font_units && font.uses_any_devices() { Joint::STEADY } else { Joint::ORDINARY };
    let has_plain_advances = font.has_plain_advances() && font.callbacks.is_none();
    let scales = Scales {
        advance: if has_plain_advances { scale } else { Scale::ZERO },
        kerning: if is_in_font_units { scale } else { Scale::ONE },
    };
    let joints = match is_in_font_units {
        true => (&index.joints, &schedule.budget),
        false => joints.get(font, index.id)?,
    };
    let mut pass = FusedPass {
        index,
        schedule,
        font,
        options,
        joints,
        is_in_font_units,
        usable,
        misses_left: 64 + room.len() / 4,
        buffer,
    };
    let count = with_characters!(text, |characters| pass.run(characters, scales, room))?;
    if options.concat_flags() {
        index.flag_looks(&mut room[..count], schedule, font.indexed(), &mut buffer.limits);
        buffer.limits.hold().then_some(())?;
    }
    if font.callbacks.is_some() || options.missing_glyph != GlyphId::NOTDEF {
        has_own_glyphs(text, index, font, options).then_some(())?;
    }
    if font.callbacks.is_some() {
        add_metrics(&mut room[..count], font);
    } else if !has_plain_advances {
        let advance = font.remembered_h_advances();
        for glyph in &mut room[..count] {
            glyph.x_advance = sum(glyph.x_advance, advance(glyph.id));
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
        let write_known =
            match (self.index.is_backward(), scales.advance.is_one() && scales.kerning.is_one()) {
                (true, _) => write_known::<_, true, true>,
                (false, false) => write_known::<_, false, true>,
                (false, true) => write_known::<_, false, false>,
            };
        while let Some(stop) = write_known(
            self.index,
            (self.joints.0, self.usable),
            scales,
            &mut characters,
            &mut written,
            room,
        ) {
            self.write_one(stop, scales, &mut characters, &mut written, room)?;
        }
        Some(written.count)
    }

    /// Writes the glyph of a character that the loop has stopped at, after any rule that applies
    /// just before it.
    #[inline(never)]
    fn write_one(
        &mut self,
        (offset, character): (usize, char),
        scales: Scales,
        rest: &mut (impl Iterator<Item = (usize, char)> + Clone),
        Written { count, latest }: &mut Written,
        room: &mut [Glyph],
    ) -> Option<()> {
        let [earlier, last] = *latest;
        let next = self.learn(character)?;
        let Rewritten { first, second } = self.rewrite([earlier, last, next], rest)?;
        if first != last {
            // The glyph before was kerned against the old one.
            *count -= 1;
            if let Some(glyph) = room[..*count].last_mut() {
                *glyph = earlier.to_glyph(glyph.cluster, scales.advance, glyph.flags);
            }
            self.append([earlier, first], room[*count].cluster, scales, &mut room[..=*count])?;
            (*count, *latest) = (*count + 1, [earlier, first]);
        }
        if let Some(second) = second {
            self.append([first, second], offset as u32, scales, room.get_mut(..=*count)?)?;
            (*count, *latest) = (*count + 1, [first, second]);
        }
        Some(())
    }

    /// Writes the last of `glyphs`, and kerns the one before it.
    #[inline(always)]
    fn append(
        &mut self,
        [before, record]: [Record; 2],
        cluster: u32,
        scales: Scales,
        glyphs: &mut [Glyph],
    ) -> Option<()> {
        let (glyph, written) = glyphs.split_last_mut()?;
        let mut flags =
            if record.is_bound() { GlyphFlags::UNSAFE_TO_BREAK } else { GlyphFlags::empty() };
        if let Some(last) = written.last_mut() {
            let (joint, scale) = self.joint([before, record], scales.kerning)?;
            flags |= joint.apply::<true, true>(last, scale);
        }
        *glyph = record.to_glyph(cluster, scales.advance, flags);
        Some(())
    }

    /// A character's record, if it is simple.
    #[inline(always)]
    fn learn(&mut self, character: char) -> Option<Record> {
        let mut record = self.index.record(character);
        if record == Record::UNKNOWN {
            record =
                self.index.add(character, self.font, self.schedule, &mut self.buffer.limits)?;
        }
        (record != Record::NOT_SIMPLE).then_some(record)
    }
}

/// Writes glyphs up to a character whose record or joint is new or out of the ordinary, and returns
/// that. It calls nothing, so its state stays in registers.
#[inline(never)]
fn write_known<
    Chars: Iterator<Item = (usize, char)> + Clone,
    const MAY_MOVE: bool,
    const SCALES: bool,
>(
    index: &FusedIndex,
    (joints, usable): (&PairTable, u16),
    scales: Scales,
    characters: &mut Chars,
    written: &mut Written,
    room: &mut [Glyph],
) -> Option<(usize, char)> {
    let scales = if SCALES { scales } else { Scales { advance: Scale::ONE, kerning: Scale::ONE } };
    let (length, mut rest, mut latest) = (room.len(), characters.clone(), written.latest);
    let (mut room, mut stop) = (room.get_mut(written.count - 1..)?, None);
    while let [last, glyph, ..] = room
        && let Some((offset, character)) = rest.next()
    {
        let record = index.record(character);
        let joint = Joint(joints.get(latest[1].joint_with(record)));
        if joint.0 & usable == 0 {
            stop = Some((offset, character));
            break;
        }
        *glyph = record.to_glyph(
            offset as u32,
            scales.advance,
            joint.apply::<MAY_MOVE, SCALES>(last, scales.kerning),
        );
        (room, latest) = (&mut room[1..], [latest[1], record]);
    }
    (*characters, *written) = (rest, Written { count: length - room.len() + 1, latest });
    stop
}

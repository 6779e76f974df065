//! Ligature substitution: several glyphs become one. Marks among them record which component they
//! were on.

use aksara_font::GlyphId;
use aksara_unicode::internal::GeneralCategory;

use super::Counters;
use super::single::replace;
use crate::api::GlyphFlags;
use crate::buffer::{Buffer, GlyphClass, LigaturePart, Slot};
use crate::font::IndexedFace;

/// Numbers the components of a new ligature, some of which may be ligatures themselves.
struct Numbering {
    id: u8,
    /// The number of components before the latest glyph.
    earlier: u32,
    /// The number of components in the latest glyph.
    latest: u32,
}

impl Numbering {
    /// Moves a mark from the latest glyph to the same place on the new ligature.
    fn adopt(&self, mark: &mut Slot) {
        let own = Some(mark.ligature.component()).filter(|&component| component != 0);
        let component = self.earlier + own.unwrap_or(self.latest).min(self.latest);
        mark.ligature = LigaturePart::piece(self.id, component);
    }
}

/// Puts `ligature` in place of the glyphs at `input`, of which the first is at the cursor.
#[inline(never)]
pub(crate) fn ligate(
    buffer: &mut Buffer,
    face: &IndexedFace,
    counters: &mut Counters,
    input: &[usize],
    ligature: GlyphId,
) {
    let &[start, .., last] = input else { return replace(buffer, face, ligature) };
    let slots = &buffer.ahead()[..=last - start];
    let (first, mut count, mut only_adds_marks) = (slots[0], slots[0].component_count(), true);
    let mut is_one_cluster = slots.len() == input.len();
    for index in &input[1..] {
        let slot = &slots[index - start];
        count += share(slot);
        only_adds_marks &= slot.class.is_mark();
        is_one_cluster &= slot.cluster == first.cluster;
    }
    if !is_one_cluster {
        buffer.merge_clusters(start..last + 1);
    }
    if let kept = buffer.lasting_flags()
        && !kept.is_empty()
    {
        let flags: GlyphFlags = input.iter().map(|&index| buffer[index].flags).collect();
        buffer[start].flags |= flags & kept;
    }

    // A base or mark that only absorbs marks stays a single attachment target for further marks.
    let is_mark = only_adds_marks && first.class.is_mark();
    let is_ligature = !(is_mark || only_adds_marks && first.class.is_base());
    let id = if is_ligature { counters.next_ligature_id() } else { 0 };
    buffer.probe.ligatures = buffer.probe.ligatures.wrapping_add(is_ligature.into());

    let slot = buffer.step_and_edit();
    let guessed_class = is_ligature.then_some(GlyphClass::LIGATURE);
    slot.substitute(ligature, face.glyph_class(ligature).or(guessed_class));
    slot.class = slot.class.ligated();
    if is_ligature {
        slot.ligature = LigaturePart::whole(id, count);
        if slot.info.general_category() == GeneralCategory::NonspacingMark {
            slot.info.set_general_category(GeneralCategory::OtherLetter);
        }
    }

    let mut numbering = Numbering { id, earlier: 0, latest: first.component_count() };
    let mut latest_id = 0;
    for pair in input.windows(2) {
        let between = pair[1] - pair[0] - 1;
        for _ in 0..between {
            let mark = buffer.step_and_edit();
            if is_ligature {
                numbering.adopt(mark);
            }
        }
        let component = &buffer.ahead()[0];
        numbering.earlier += numbering.latest;
        (numbering.latest, latest_id) = (share(component), component.ligature.id());
        buffer.remove();
    }
    buffer.note_edit_from(start);

    if !is_mark && latest_id != 0 {
        let was_on_it =
            |slot: &&mut Slot| slot.ligature.id() == latest_id && slot.ligature.component() != 0;
        let marks = buffer.ahead_mut().iter_mut().take_while(was_on_it);
        let count = marks.map(|mark| numbering.adopt(mark)).count();
        buffer.limits.spend(count);
    }
}

/// Returns the number of components that a glyph adds to a ligature. The glyphs from one multiple
/// substitution represent one letter, so only the first counts.
fn share(slot: &Slot) -> u32 {
    if slot.is_later_piece() { 0 } else { slot.component_count() }
}

//! Kerning across a joint. Nearly every joint has some, so it is applied there and merges nothing.

use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::gpos::Adjustment;
use aksara_font::internal::tables::layout::{Device, TableKind};

use super::edges::{Contact, Effect};
use super::pair_rows::PairRows;
use super::solo::Shaping;
use crate::api::GlyphFlags;
use crate::buffer::{Attachment, Buffer, Notes, Position, Slot};
use crate::features::LookupStep;
use crate::font::ScaledFont;
use crate::ot::Lookups;
use crate::plan::Plan;
use crate::script::MarkAdvances;

/// Listing a lookup's second glyphs takes a pass over every pair. So the first glyphs that are met, up to
/// this many, are just assumed to be second glyphs.
const MOST_GUESSES: u32 = 48;

/// Scripts from this code point on have thousands of characters, so guessing would only delay listing the glyphs.
const FIRST_IDEOGRAPHIC: char = '\u{2E80}';

/// Stands for every glyph that no pair has as its second.
const UNNAMED: u64 = u32::MAX as u64;

/// The last glyph of a unit that a lookup sees, which is the first of a pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Site {
    /// How many glyphs of the unit come after it.
    pub distance: u8,
    /// A bit for each later glyph that is attached to this one, or across it. The lowest bit is for the nearest.
    pub dependents: u8,
    can_change_advance: bool,
    can_change_offset: bool,
}

/// A length in font units, and the item of the variation store that changes it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Amount {
    units: i16,
    variation: Option<[u16; 2]>,
}

/// What a pair does to the unit before a joint, at any size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Kerning {
    offset: Amount,
    advance: Amount,
    pub site: Site,
    /// The flags for the first cluster after the joint.
    pub flags: GlyphFlags,
}

/// What a lookup does at a joint.
pub(super) enum PairOutcome {
    Nothing,
    Kerns(Kerning),
    /// It does more than a joint can apply.
    Irregular,
}

/// Finds the glyphs with which units take part in pairs.
#[derive(Clone, Debug, Default)]
pub(super) struct PairFinder {
    guesses: u32,
}

impl PairFinder {
    /// Adds a contact for each of `steps` to a unit's edges, from `first_word` on. The unit's
    /// attachments must not have been resolved.
    pub fn add_contacts(
        &mut self,
        (steps, first_word): (&[LookupStep], u16),
        buffer: &mut Buffer,
        (plan, font): (&Plan, &ScaledFont),
        [leading, trailing]: &mut [Vec<Contact>; 2],
    ) -> Option<()> {
        let lookups = plan.schedule.layout.lookups(TableKind::Gpos, font.indexed());
        for (step, number) in steps.iter().zip(0..) {
            let (lookup, word) = (lookups.get(step.lookup)?, first_word.checked_add(number)?);
            lookups.glyphs(lookup);
            let (slots, mut notes) = (buffer.slots(), Notes::empty());
            let is_solid = |slot: &Slot| lookup.filter.sees(slot) && !slot.is_ignorable();
            let may_start = |slot: &Slot| {
                slot.mask.intersects(step.mask)
                    && lookup.filter.sees(slot)
                    && lookup.may_start_at(slot.glyph)
            };
            let contact = |bits| Contact { word, effect: Effect::Kern, bits };

            match slots.iter().position(is_solid).filter(|&index| is_plain_second(&slots[..=index]))
            {
                Some(index) if slots[index].mask.intersects(step.mask) => {
                    let glyph = slots[index].glyph;
                    let is_named = lookup.may_start_at(glyph)
                        || self.may_be_second(&slots[index], &lookups, step);
                    leading.push(contact(if is_named { u32::from(glyph).into() } else { UNNAMED }));
                }
                Some(_) => {}
                None => notes |= Notes::REACHES_BACK,
            }

            let index = slots.iter().rposition(is_solid).unwrap_or(0);
            if slots[index..].iter().any(Slot::is_ignorable) {
                // An invisible glyph starts a pair of its own unless an earlier pair has passed over it.
                notes.set(Notes::REACHES_ON, slots[index..].iter().any(may_start));
            } else if let Some(glyph) =
                slots.get(index).filter(|slot| may_start(slot)).map(|slot| slot.glyph)
            {
                trailing.push(contact(Site::at(index, buffer, plan).with_glyph(glyph)));
                if buffer.wants_concat_flags()
                    && lookups.first_look(step.lookup, glyph, &mut buffer.limits).is_some()
                {
                    notes |= Notes::LOOKS_ON;
                }
            }
            buffer.probe.notes |= notes;
        }
        Some(())
    }

    /// Whether a glyph with no marks starts no pair, and is not listed as the second glyph of any.
    pub fn ignores(&self, slot: &Slot, steps: &[LookupStep], lookups: &Lookups<'_>) -> bool {
        steps.iter().all(|step| {
            lookups.get(step.lookup).is_some_and(|lookup| {
                !self.may_guess(slot)
                    && lookup.filter.sees(slot)
                    && lookups.glyphs(lookup).is_some_and(|own| !own.may_start_at(slot.glyph))
                    && lookups.seconds(lookup).is_some_and(|seconds| !seconds.contains(slot.glyph))
            })
        })
    }

    fn may_guess(&self, slot: &Slot) -> bool {
        self.guesses < MOST_GUESSES && slot.character < FIRST_IDEOGRAPHIC
    }

    fn may_be_second(&mut self, slot: &Slot, lookups: &Lookups<'_>, step: &LookupStep) -> bool {
        let is_guess = self.may_guess(slot);
        self.guesses += u32::from(is_guess);
        let seconds = || lookups.seconds(lookups.get(step.lookup)?);
        is_guess || seconds().is_none_or(|seconds| seconds.contains(slot.glyph))
    }
}

/// Whether a pair that ends in the last of a unit's first slots flags only the unit's first cluster.
fn is_plain_second(slots: &[Slot]) -> bool {
    let mut later = slots.iter().skip_while(|slot| slot.cluster == slots[0].cluster);
    later.all(|slot| slot.flags.contains(GlyphFlags::UNSAFE))
        && !slots.iter().any(Slot::is_ignorable)
}

/// Follows a glyph's chain of attachments, and returns the index of its root.
pub(super) fn root_of(mut index: usize, positions: &[Position]) -> usize {
    while let Some(&Position { attachment: Attachment::Mark(distance @ ..0), .. }) =
        positions.get(index)
    {
        index = index.saturating_add_signed(distance.into());
    }
    index
}

impl Site {
    fn at(index: usize, buffer: &Buffer, plan: &Plan) -> Self {
        let (own, later) = (&buffer[index], &buffer.slots()[index + 1..]);
        let needs_no_flag = |slot: &Slot| {
            slot.cluster == own.cluster
                || slot.cluster > own.cluster && slot.flags.contains(GlyphFlags::UNSAFE)
        };
        let is_zeroed = own.class.is_mark()
            && plan.strategy.mark_advances == MarkAdvances::ZeroAfterPositioning;
        if later.len() > u8::BITS as usize
            || !later.iter().all(needs_no_flag)
            || is_zeroed
            || buffer.probe.notes.contains(Notes::HAS_CURSIVE)
        {
            return Self::default();
        }
        let root = |distance| root_of(index + distance, &buffer.positions);
        let is_root = (0..=later.len()).all(|distance| root(distance) >= index);
        let bit = |distance| u8::from(root(distance) <= index) << (distance - 1);
        Self {
            distance: later.len() as u8,
            dependents: (1..=later.len()).map(bit).sum(),
            can_change_advance: is_root || plan.direction.is_forward(),
            can_change_offset: is_root,
        }
    }

    fn with_glyph(self, glyph: GlyphId) -> u64 {
        let Self { distance, dependents, can_change_advance, can_change_offset } = self;
        let own = [distance, dependents, can_change_advance.into(), can_change_offset.into()];
        u64::from(u32::from_le_bytes(own)) << 32 | u64::from(u32::from(glyph))
    }

    fn from_bits(bits: u64) -> Self {
        let [distance, dependents, advance, offset] = ((bits >> 32) as u32).to_le_bytes();
        Self {
            distance,
            dependents,
            can_change_advance: advance != 0,
            can_change_offset: offset != 0,
        }
    }
}

impl PairOutcome {
    /// Finds what a step does where two of its contacts meet. Returns `None` past the limit on work.
    pub fn of(
        step: LookupStep,
        [first, second]: [u64; 2],
        rows: &mut PairRows,
        run: &mut Shaping<'_>,
    ) -> Option<Self> {
        let (font, site) = (run.font, Site::from_bits(first));
        let lookups = run.plan.schedule.layout.lookups(TableKind::Gpos, font.indexed());
        let glyphs = [first, second].map(|bits| GlyphId::new(bits as u32));
        run.buffer.start_without_slots();
        let Some([first, second]) = rows.find((&lookups, step.lookup), glyphs, run.buffer) else {
            return run.buffer.limits.hold().then_some(Self::Nothing);
        };
        let [offset, rise, advance, _] = first.adjustments();
        let is_stated = |own: Adjustment<'_>, vertical| {
            own.units != 0 || own.has_device() && font.uses_devices(vertical)
        };
        let (moves, resizes) = (is_stated(offset, false), is_stated(advance, false));
        let is_regular = second.is_absent()
            && !is_stated(rise, true)
            && (!moves || site.can_change_offset)
            && (!resizes || site.can_change_advance);
        Some(match (Amount::of(offset, font), Amount::of(advance, font)) {
            _ if is_regular && !moves && !resizes => Self::Nothing,
            (Some(offset), Some(advance)) if is_regular => {
                Self::Kerns(Kerning { offset, advance, site, flags: GlyphFlags::UNSAFE })
            }
            _ => Self::Irregular,
        })
    }
}

impl Amount {
    /// Returns `None` if the value has corrections for pixel sizes.
    #[inline]
    fn of(adjustment: Adjustment<'_>, font: &ScaledFont) -> Option<Self> {
        let is_used = adjustment.has_device() && font.uses_devices(false);
        let variation = match is_used.then(|| adjustment.device()).flatten() {
            Some(Device::Pixels { .. }) => return None,
            Some(Device::Variation { outer, inner }) => Some([outer, inner]),
            None => None,
        };
        Some(Self { units: adjustment.units, variation })
    }

    #[inline]
    fn scaled(self, font: &ScaledFont) -> i32 {
        let delta =
            |[outer, inner]: [u16; 2]| font.device_delta(Device::Variation { outer, inner }, false);
        font.instance().scale_x(self.units.into()).saturating_add(self.variation.map_or(0, delta))
    }
}

impl Kerning {
    /// The changes to the offset and the advance, in output units.
    pub fn scaled(&self, font: &ScaledFont) -> [i32; 2] {
        [self.offset, self.advance].map(|amount| amount.scaled(font))
    }
}

//! Kerning. Text has few distinct pairs, so what a lookup does to each is remembered.

use core::hint::select_unpredictable;

use aksara_font::GlyphId;
use aksara_font::internal::Scale;
use aksara_font::internal::tables::gpos::{PairAdjustment, ValueRecord};

use crate::buffer::{CharFlags, GlyphFlags, LONGEST_RANGE, Position, Slot};
use crate::index::{Budget, Heat, Lazy, PairKey, PairMemo};
use crate::layout::Applier;
use crate::layout::stretches::Side;
use crate::limits::APPLICATION_COST;
use crate::plan::EVERYWHERE;

/// The pairs that are looked up before a memo is made for them.
const MEMO_PRICE: u32 = 400;

/// A memo of pairs that comes into being once it would pay.
#[derive(Debug, Default)]
pub struct PairCache {
    heat: Heat,
    memo: Lazy<PairMemo>,
}

impl PairCache {
    /// Notes that `pairs` are about to be looked up.
    #[inline]
    pub fn memo(&self, pairs: usize, budget: &Budget) -> Option<&PairMemo> {
        self.memo.get().or_else(|| {
            self.heat.warm(pairs, MEMO_PRICE, budget).then_some(())?;
            self.memo.get_or_build(|| PairMemo::new(budget))
        })
    }
}

/// What a lookup does to a pair in horizontal text: an amount, and these flags.
#[derive(Clone, Copy, Debug)]
struct Kern(u32);

impl Kern {
    const NO_MATCH: Self = Self(0);
    const MATCHES: u32 = 1 << 16;
    /// See [`Shift::is_stated`](super::value::Shift::is_stated).
    const STATED: u32 = 1 << 17;
    /// The first glyph moves by the amount as well, which is how right-to-left text is kerned.
    const MOVES: u32 = 1 << 18;
    /// More happens than this can say.
    const IRREGULAR: Self = Self(1 << 19);

    #[inline]
    fn is(self, flag: u32) -> bool {
        self.0 & flag != 0
    }
}

/// A memo as one lookup sees it.
#[derive(Clone, Copy)]
struct Kerns<'a> {
    memo: &'a PairMemo,
    topic: u32,
    is_in_font_units: bool,
    /// What brings the amounts to output units.
    scale: Scale,
}

impl Kerns<'_> {
    /// The change to the first glyph's offset and advance.
    #[inline]
    fn shift(&self, kern: Kern) -> (i32, i32) {
        let amount = self.scale.apply((kern.0 as i16).into());
        (select_unpredictable(kern.is(Kern::MOVES), amount, 0), amount)
    }

    /// A pair counts as irregular if it is new, or if its clusters are out of order.
    #[inline]
    fn find(&self, left: &Slot, right: &Slot) -> Kern {
        let (first, second) = (u32::from(left.glyph), u32::from(right.glyph));
        let value =
            self.memo.probe(PairKey::of_short_glyphs(self.topic, first as u16, second as u16));
        let is_short = (first | second) >> 16 == 0;
        let is_regular =
            is_short & (left.cluster <= right.cluster) & (value < Kern::IRREGULAR.0.into());
        select_unpredictable(is_regular, Kern(value as u32), Kern::IRREGULAR)
    }

    #[inline]
    fn apply(&self, kern: Kern, left: &Slot, position: &mut Position, right: &mut Slot) {
        let (offset, advance) = self.shift(kern);
        position.x_offset = position.x_offset.wrapping_add(offset);
        position.x_advance = position.x_advance.wrapping_add(advance);
        let binds = kern.is(Kern::STATED) & (left.cluster != right.cluster);
        right.flags |= select_unpredictable(binds, GlyphFlags::UNSAFE, GlyphFlags::empty());
    }

    /// Kerns each slot against the next, up to an irregular pair, whose index it returns.
    #[inline(never)]
    fn apply_to_adjacent(
        self,
        slots: &mut [Slot],
        positions: &mut [Position],
        bit: u32,
    ) -> Option<usize> {
        let (mut left, rest) = slots.split_first_mut()?;
        for (index, (right, position)) in rest.iter_mut().zip(positions).enumerate() {
            let kern = select_unpredictable(
                left.candidates & bit != 0,
                self.find(left, right),
                Kern::NO_MATCH,
            );
            if kern.is(Kern::IRREGULAR.0) {
                return Some(index);
            }
            self.apply(kern, left, position, right);
            left = right;
        }
        None
    }
}

impl<'a> Applier<'a> {
    /// Kerns the whole run in one tight loop, if nothing in it calls for the general one.
    #[inline]
    pub(in crate::layout) fn sweep_pairs(&mut self, bit: u32) -> bool {
        let has_ignorables = self.buffer.summary.contains(CharFlags::IGNORABLE);
        let Some(kerns) = self.kerns(self.buffer.len()).filter(|_| !has_ignorables) else {
            return false;
        };
        let mut from = 0;
        while let Some(pair) = self.kern_known_pairs(from, kerns, bit) {
            self.buffer.seek(pair[0]);
            from =
                if self.adjust_pair_at(pair, Some(kerns)) { self.buffer.cursor() } else { pair[1] };
            if !self.buffer.limits.spend(APPLICATION_COST) {
                break;
            }
        }
        true
    }

    /// Goes from `from` up to a pair that is new or irregular, and returns its indexes.
    #[inline]
    fn kern_known_pairs(&mut self, from: usize, kerns: Kerns<'_>, bit: u32) -> Option<[usize; 2]> {
        let (filter, mask) = (&self.lookup.filter, self.step.mask);
        let is_plain = mask.intersects(EVERYWHERE) && filter.sees_all(self.buffer.classes);
        let (slots, positions) = self.buffer.slots_and_positions();
        if is_plain {
            let stop = from
                + kerns.apply_to_adjacent(slots.get_mut(from..)?, &mut positions[from..], bit)?;
            return Some([stop, stop + 1]);
        }
        let mut first = from + slots.get(from..)?.iter().position(|slot| filter.sees(slot))?;
        for second in first + 1..slots.len() {
            if !filter.sees(&slots[second]) {
                continue;
            }
            let (left, right) = (slots[first], &mut slots[second]);
            if left.candidates & bit != 0
                && left.mask.intersects(mask)
                && right.mask.intersects(mask)
            {
                let kern = kerns.find(&left, right);
                if kern.is(Kern::IRREGULAR.0) || first + 1 != second && kern.is(Kern::STATED) {
                    return Some([first, second]);
                }
                kerns.apply(kern, &left, &mut positions[first], right);
            }
            first = second;
        }
        None
    }

    /// Applies the lookup to the current glyph and the next that it sees.
    pub(in crate::layout) fn adjust_pair(&mut self) -> bool {
        let first = self.buffer.cursor();
        // A nested call, or a sweep with no index, comes to glyphs that the lookup does not cover.
        if self.buffer.wants_concat_flags()
            && self.find_in_subtables(self.buffer.ahead()[0].glyph, |_, _| Some(())).is_none()
        {
            return false;
        }
        let found = self.find_neighbour(&self.input_walk(), Side::After);
        let (Ok(distance) | Err(distance)) = found;
        if found.is_err() {
            self.buffer.unsafe_to_concat(first..first + distance + 1);
            return false;
        }
        let matches = self.adjust_pair_at([first, first + distance], self.kerns(1));
        // Even a pair with no value keeps an invisible glyph inside it from starting its own.
        if matches && self.buffer.wants_every_cut() {
            let between = &self.buffer.slots()[first + 1..first + distance];
            if between.len() > LONGEST_RANGE || between.iter().any(|slot| slot.is_ignorable()) {
                self.buffer.unsafe_to_break(first..first + distance + 1);
            }
        }
        matches
    }

    #[inline]
    fn adjust_pair_at(&mut self, [first, second]: [usize; 2], kerns: Option<Kerns<'_>>) -> bool {
        let glyphs = [first, second].map(|index| self.buffer.slots()[index].glyph);
        let keyed = kerns.and_then(|kerns| Some((kerns, PairKey::new(kerns.topic, glyphs)?)));
        let known = keyed.and_then(|(kerns, key)| Some((kerns, Kern(kerns.memo.get(key)?))));
        if let Some((kerns, kern)) = known.filter(|(_, kern)| !kern.is(Kern::IRREGULAR.0)) {
            if kern.is(Kern::STATED) {
                let (x_offset, advance) = kerns.shift(kern);
                self.shift(first, super::value::Shift { x_offset, advance, ..Default::default() });
                self.buffer.unsafe_to_break(first..second + 1);
            }
            self.buffer.seek(if kern.is(Kern::MATCHES) { second } else { first });
            return kern.is(Kern::MATCHES);
        }
        let records = self.find_pair(glyphs);
        if let Some((kerns, key)) = keyed.filter(|_| known.is_none()) {
            kerns.memo.set(key, self.summarize(records.as_ref(), kerns).0);
        }
        self.buffer.unsafe_to_concat(first..second + 1);
        records.map(|records| self.apply_pair([first, second], &records)).is_some()
    }

    fn find_pair(&mut self, glyphs: [GlyphId; 2]) -> Option<[ValueRecord<'a>; 2]> {
        self.find_in_subtables(glyphs[0], |_, covering| {
            PairAdjustment::parse(covering.subtable)?.values(glyphs, covering.index)
        })
    }

    fn apply_pair(&mut self, [first, second]: [usize; 2], records: &[ValueRecord<'_>; 2]) {
        let mut shift = self.scale_record(&records[0]);
        self.shift(first, shift);
        let uses_second = !records[1].is_absent();
        if uses_second {
            let other = self.scale_record(&records[1]);
            self.shift(second, other);
            shift.is_stated |= other.is_stated;
        }
        if shift.is_stated {
            self.buffer.unsafe_to_break(first..second + 1);
        }
        if !uses_second {
            return self.buffer.seek(second);
        }
        // The second glyph is used up, so it cannot pair with the next as it would after a break.
        self.buffer.unsafe_to_break(first..second + 2);
        self.buffer.seek(second + 1);
    }

    fn summarize(&self, records: Option<&[ValueRecord<'_>; 2]>, kerns: Kerns<'_>) -> Kern {
        let Some([first, second]) = records else { return Kern::NO_MATCH };
        let shift = self.scale_record(first);
        let [x_offset, y_offset, advance] = if kerns.is_in_font_units {
            let [x_offset, y_offset, advance, _] = first.adjustments().map(|a| a.units.into());
            [x_offset, y_offset, advance]
        } else {
            [shift.x_offset, shift.y_offset, shift.advance]
        };
        let is_regular = second.is_absent() && y_offset == 0 && [0, advance].contains(&x_offset);
        let Some(amount) = i16::try_from(advance).ok().filter(|_| is_regular) else {
            return Kern::IRREGULAR;
        };
        let stated = if shift.is_stated { Kern::STATED } else { 0 };
        let moves = if x_offset == 0 { 0 } else { Kern::MOVES };
        Kern(u32::from(amount as u16) | Kern::MATCHES | stated | moves)
    }

    /// The memo to use for `pairs` more pairs. Unless device tables count, all sizes share one.
    #[inline]
    fn kerns(&self, pairs: usize) -> Option<Kerns<'a>> {
        let font = self.font;
        if !self.buffer.direction.is_horizontal() || self.buffer.forbids_short_cuts {
            return None;
        }
        let is_in_font_units = !font.uses_any_devices();
        let (memo, scale) = if is_in_font_units {
            (font.indexed().pairs.memo(pairs, self.budget())?, font.instance().horizontal_scale())
        } else {
            (font.pairs.memo(pairs, font.instance_budget())?, Scale::ONE)
        };
        let topic = PairKey::FIRST_LOOKUP + u32::from(self.lookup.number);
        PairKey::new(topic, Default::default()).map(|_| Kerns {
            memo,
            topic,
            is_in_font_units,
            scale,
        })
    }
}

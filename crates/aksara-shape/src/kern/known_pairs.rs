//! The fast kerning loop, shared by GPOS and the `kern` table.
//!
//! Text has few distinct pairs, so the effect of a lookup or subtable on each pair is cached in a
//! *memo*. The loop applies cached effects, and stops at any pair that needs the font's tables.

use core::hint::{cold_path, select_unpredictable};

use aksara_font::GlyphId;
use aksara_font::internal::Scale;

use crate::api::{Direction, GlyphFlags};
use crate::buffer::{
    Buffer, CharFlags, GlyphClass, IndexSet, LONGEST_RANGE, Mask, Position, Slot, sum,
};
use crate::cache::{PairKey, PairMemo, PairTopic};
use crate::font::ScaledFont;

/// The effect of kerning on a pair in horizontal text: a 16-bit amount, and these flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PairKern(u64);

impl PairKern {
    pub const NO_MATCH: Self = Self(0);
    /// No match, but the lookup had to examine the second glyph to find that out.
    pub const NO_SECOND: Self = Self(Self::COVERS);
    /// The effect is more than a single amount.
    pub const IRREGULAR: Self = Self(1 << 21);
    const MATCHES: u64 = 1 << 16;
    const STATED: u64 = 1 << 17;
    const MOVES: u64 = 1 << 18;
    const COVERS: u64 = 1 << 19;
    const VARIES: u64 = 1 << 20;

    /// If `moves` is set, the first glyph's offset changes along with its advance, which is how
    /// right-to-left text is kerned.
    pub fn new(amount: i32, is_stated: bool, moves: bool) -> Self {
        let Ok(amount) = i16::try_from(amount) else { return Self::IRREGULAR };
        let flag = |flag, holds| if holds { flag } else { 0 };
        let flags =
            Self::COVERS | Self::MATCHES | flag(Self::STATED, is_stated) | flag(Self::MOVES, moves);
        Self(u64::from(amount.cast_unsigned()) | flags)
    }

    /// Combines two effects. Each amount is rounded separately, so two non-zero amounts cannot be
    /// added.
    pub fn and(self, other: Self) -> Self {
        if self.amount() != 0 && other.amount() != 0 {
            Self::IRREGULAR
        } else {
            Self(self.0 | other.0)
        }
    }

    /// Records whether the pair has a device table, which an amount in font units does not include.
    pub fn varying_if(self, varies: bool) -> Self {
        if varies { Self(self.0 | Self::VARIES) } else { self }
    }

    #[inline]
    pub fn amount(self) -> i32 {
        (self.0 as i16).into()
    }

    #[inline]
    pub fn matches(self) -> bool {
        self.0 & Self::MATCHES != 0
    }

    /// Whether the font gives the pair a value, even one that rounds to zero at this size. A break
    /// between the two is then unsafe.
    #[inline]
    pub fn is_stated(self) -> bool {
        self.0 & Self::STATED != 0
    }

    #[inline]
    pub fn moves(self) -> bool {
        self.0 & Self::MOVES != 0
    }

    #[inline]
    pub fn is_irregular(self) -> bool {
        self.0 >= Self::IRREGULAR.0
    }
}

/// Which glyphs make pairs.
#[derive(Clone, Copy)]
pub(crate) struct Pairing<Sees> {
    /// Both must have one of these bits.
    pub mask: Mask,
    /// A glyph is skipped if its class has any of these bits, unless `sees` accepts it.
    pub skip_bits: GlyphClass,
    pub sees: Sees,
}

/// The part of a memo that belongs to one lookup, or to one pass of subtables.
#[derive(Clone, Copy)]
pub(crate) struct KnownPairs<'a> {
    memo: PairMemo<'a>,
    topic: PairTopic,
    /// Converts the cached amounts to output units.
    scale: Scale,
    pub is_in_font_units: bool,
    /// Entries with this value or more need the font's tables.
    least_unusable: u64,
}

impl<'a> KnownPairs<'a> {
    /// The memo that all sizes of a face share.
    #[inline(always)]
    pub fn in_font_units(font: &'a ScaledFont, topic: PairTopic, buffer: &Buffer) -> Option<Self> {
        let memo = font.indexed().pairs.memo(buffer.is_hot, &font.indexed().budget)?;
        Some(Self {
            memo,
            topic,
            scale: font.instance().horizontal_scale(),
            is_in_font_units: true,
            least_unusable: PairKern::IRREGULAR.0,
        })
    }

    /// Returns the memo for a GPOS lookup. Variations change most pairs, so each varied instance
    /// has its own memo. Adjustments for a ppem are rare, so pairs that have one are read from the
    /// font each time.
    #[inline(always)]
    pub fn for_gpos(font: &'a ScaledFont, topic: PairTopic, buffer: &Buffer) -> Option<Self> {
        if !font.instance().is_varied() {
            let least =
                if font.uses_any_devices() { PairKern::VARIES } else { PairKern::IRREGULAR.0 };
            return Some(Self {
                least_unusable: least,
                ..Self::in_font_units(font, topic, buffer)?
            });
        }
        Some(Self {
            memo: font.pairs.memo(buffer.is_hot, font.pairs_budget())?,
            topic,
            scale: Scale::ONE,
            is_in_font_units: false,
            least_unusable: PairKern::IRREGULAR.0,
        })
    }

    #[inline]
    pub fn get(&self, glyphs: [GlyphId; 2]) -> Option<PairKern> {
        self.memo.get(PairKey::new(self.topic, glyphs)?).map(|value| PairKern(value.into()))
    }

    pub fn set(&self, glyphs: [GlyphId; 2], kern: PairKern) {
        PairKey::new(self.topic, glyphs).inspect(|&key| self.memo.set(key, kern.0 as u32));
    }

    /// Whether the cached amount is the pair's entire effect.
    #[inline]
    pub fn suffices(&self, kern: PairKern) -> bool {
        kern.0 < self.least_unusable
    }

    /// Like [`get`](Self::get), but without a branch. An uncached pair is reported as irregular.
    #[inline]
    pub fn probe(&self, [first, second]: [u16; 2]) -> PairKern {
        PairKern(self.memo.probe(PairKey::of_short_glyphs(self.topic, first, second)))
    }

    /// The changes to the first glyph's offset and advance.
    #[inline]
    pub fn shift(&self, kern: PairKern) -> (i32, i32) {
        let amount = self.scale.apply(kern.amount());
        (select_unpredictable(kern.moves(), amount, 0), amount)
    }

    /// Kerns each of `firsts`, starting at `from`, against the next glyph that is not skipped.
    /// Stops at the first pair that is uncached or unusual, and returns its index.
    ///
    /// With `SHARES`, each amount is split between the two glyphs, as for the `kern` table.
    #[inline(never)]
    pub fn apply<const SHARES: bool>(
        self,
        buffer: &mut Buffer,
        firsts: &IndexSet,
        from: usize,
        Pairing { mask, skip_bits, sees }: Pairing<impl Fn(&Slot) -> bool>,
    ) -> Option<usize> {
        // The step's first looks flag only adjacent slots, and the `kern` table flags them all.
        let flags_gaps = !SHARES && buffer.wants_concat_flags();
        let (slots, positions) = buffer.slots_and_positions();
        let positions = &mut positions[..slots.len()];
        for first in firsts.iter_from(from) {
            let ([left, rest @ ..], [position, later @ ..]) =
                (slots.get_mut(first..)?, positions.get_mut(first..)?)
            else {
                return None;
            };
            let next = rest.first_mut()?;
            let (kern, right, second) = if left.class.union(next.class).intersects(skip_bits) {
                if !sees(left) {
                    return Some(first);
                }
                let Some(between) = rest.iter().position(&sees) else {
                    return flags_gaps.then_some(first);
                };
                let gap = &mut rest[..=between];
                let Some(kern) = self.ordinary(left, &gap[between], mask).filter(|kern| {
                    between == 0
                        || gap.len() < LONGEST_RANGE
                            && (!kern.is_stated() || only_second_needs_flags(left, gap))
                }) else {
                    return Some(first);
                };
                if flags_gaps && kern.0 & PairKern::COVERS != 0 {
                    gap.iter_mut().for_each(|slot| slot.flags |= GlyphFlags::UNSAFE_TO_CONCAT);
                }
                (kern, &mut gap[between], between)
            } else {
                let Some(kern) = self.ordinary(left, next, mask) else { return Some(first) };
                (kern, next, 0)
            };
            let (offset, advance) = self.shift(kern);
            if SHARES {
                share([position, later.get_mut(second)?], advance, Direction::LeftToRight);
            } else {
                position.x_offset = sum(position.x_offset, offset);
                position.x_advance = sum(position.x_advance, advance);
            }
            let flags =
                select_unpredictable(kern.is_stated(), GlyphFlags::UNSAFE, GlyphFlags::empty());
            if left.cluster < right.cluster {
                right.flags |= flags;
            } else if left.cluster != right.cluster {
                cold_path();
                left.flags |= flags;
            }
        }
        None
    }

    /// Returns the kerning of a pair, if the memo holds its entire effect.
    #[inline(always)]
    fn ordinary(&self, left: &Slot, right: &Slot, mask: Mask) -> Option<PairKern> {
        let glyphs = [left.glyph, right.glyph].map(u32::from);
        let is_ordinary = (glyphs[0] | glyphs[1]) >> 16 == 0
            && (left.mask & right.mask).intersects(mask)
            && !right.info.is(CharFlags::IGNORABLE);
        is_ordinary
            .then(|| self.probe(glyphs.map(|glyph| glyph as u16)))
            .filter(|&kern| self.suffices(kern))
    }
}

/// Splits a shift between two glyphs, so that a caret falls midway between them.
#[inline]
pub(super) fn share([first, second]: [&mut Position; 2], shift: i32, direction: Direction) {
    let add = |length: &mut i32, amount: i32| *length = sum(*length, amount);
    let half = shift >> 1;
    add(first.advance_mut(direction), half);
    add(second.advance_mut(direction), shift - half);
    add(second.offset_mut(direction), shift - half);
}

/// Whether the marks between two glyphs are in the first one's cluster, and that is the earlier.
#[inline]
fn only_second_needs_flags(first: &Slot, rest: &[Slot]) -> bool {
    let [marks @ .., second] = rest else { return false };
    first.cluster <= second.cluster && marks.iter().all(|mark| mark.cluster == first.cluster)
}

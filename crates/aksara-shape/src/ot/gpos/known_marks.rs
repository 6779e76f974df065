//! The fast loop for mark attachment in horizontal text.
//!
//! Text has few distinct pairs of a mark and its target, so each pair's offset is cached. The loop
//! leaves unusual cases to [`attach_to_base`](super::attach_to_base) and
//! [`attach_to_mark`](super::attach_to_mark): joiners, multiplied glyphs and ligature components.

use aksara_font::GlyphId;
use aksara_font::internal::tables::gpos::MarkAttachment;
use aksara_font::internal::tables::layout::LookupKind;

use super::heights::{Heights, follow_chain};
use super::mark::share_a_base;
use super::value::offset;
use crate::api::Direction;
use crate::buffer::{Buffer, CharFlags, IndexSet, Mask, Slot};
use crate::cache::{PairKey, PairMemo, PairTopic};
use crate::font::RunFont;
use crate::ot::lookup::{LookupIndex, Lookups};
use crate::ot::matching::needs_plain_matcher;

/// How far back the loop looks for a target.
const MAX_SKIPPED: usize = 8;

/// The cached result for a mark and a target: a 15-bit offset on each axis, or one of two special
/// values.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Placement(u64);

impl Placement {
    const NO_MATCH: Self = Self(1 << 30);
    const TOO_FAR: Self = Self(Self::NO_MATCH.0 + 1);

    fn new(offset: [i32; 2]) -> Self {
        let [x, y] = offset.map(|length| u64::from(length.cast_unsigned() & 0x7FFF));
        Some(Self(y << 15 | x))
            .filter(|placement| placement.offset() == offset)
            .unwrap_or(Self::TOO_FAR)
    }

    #[inline(always)]
    fn offset(self) -> [i32; 2] {
        [(self.0 as i32) << 17 >> 17, (self.0 as i32) << 2 >> 17]
    }
}

/// The part of a memo that belongs to one mark attachment lookup.
#[derive(Clone, Copy)]
pub(crate) struct KnownMarks<'a> {
    memo: PairMemo<'a>,
    topic: PairTopic,
    font: &'a RunFont<'a>,
    lookups: &'a Lookups<'a>,
    lookup: &'a LookupIndex,
    mask: Mask,
}

impl<'a> KnownMarks<'a> {
    /// Offsets are rounded after scaling, so only fonts that are not scaled share the face's memo.
    #[inline]
    pub fn new(
        buffer: &Buffer,
        font: &'a RunFont<'a>,
        lookups: &'a Lookups<'a>,
        lookup: &'a LookupIndex,
        mask: Mask,
    ) -> Option<Self> {
        let (topic, face) = (lookup.topic?, lookups.face);
        (buffer.direction.is_horizontal() && !needs_plain_matcher(buffer)).then_some(())?;
        (!font.may_have_contour_points()).then_some(())?;
        let memo = if font.instance().is_unscaled() && !font.uses_any_devices() {
            face.pairs.memo(buffer.is_hot, &face.budget)
        } else {
            font.pairs.memo(buffer.is_hot, font.pairs_budget())
        };
        Some(Self { memo: memo?, topic, font, lookups, lookup, mask })
    }

    /// Attaches each of `marks`, starting at `from`. Stops at the first unusual mark, and returns
    /// its index.
    #[inline]
    pub fn apply(
        &self,
        buffer: &mut Buffer,
        heights: &Heights,
        marks: &IndexSet,
        from: usize,
    ) -> Option<usize> {
        if !heights.is_empty() {
            return marks.first_from(from);
        }
        let filter = self.lookup.filter_of_search();
        match self.lookup.kind {
            LookupKind::MarkToMark => self.attach_each(
                buffer,
                marks,
                from,
                |slot| filter.sees(slot),
                |target, mark| Some(target.class.is_mark() && share_a_base(target, mark)),
            ),
            kind => self.attach_each(
                buffer,
                marks,
                from,
                |slot| !slot.class.is_mark(),
                |target, mark| {
                    let is_on_component =
                        kind == LookupKind::MarkToLigature && mark.ligature.component() != 0;
                    (!target.is_later_piece() && !is_on_component).then_some(true)
                },
            ),
        }
    }

    /// Attaches each mark to the nearest glyph that `is_target`, if `suit` accepts the pair. `suit`
    /// returns `None` for an unusual pair.
    #[inline(never)]
    fn attach_each(
        &self,
        buffer: &mut Buffer,
        marks: &IndexSet,
        from: usize,
        is_target: impl Fn(&Slot) -> bool,
        suit: impl Fn(&Slot, &Slot) -> Option<bool>,
    ) -> Option<usize> {
        let Self { memo, topic, mask, lookup, .. } = *self;
        for index in marks.iter_from(from) {
            let (mark, behind) = buffer.slots().get(..=index)?.split_last()?;
            let mut nearest = behind.iter().rev().take(MAX_SKIPPED).enumerate();
            let Some((passed, target)) = nearest.find(|(_, slot)| is_target(slot)) else {
                return Some(index);
            };
            let glyphs = [target.glyph, mark.glyph].map(u32::from);
            let is_ordinary = (glyphs[0] | glyphs[1]) >> 16 == 0
                && (target.mask & mark.mask).intersects(mask)
                && !target.info.is(CharFlags::IGNORABLE)
                && lookup.filter.sees(mark);
            let needs_flags =
                target.cluster != mark.cluster || !buffer.cluster_level().groups_graphemes();
            // Whether a failed search sets flags depends on the lookup's coverage.
            let may_skip = !(needs_flags && buffer.wants_concat_flags());
            match suit(target, mark).filter(|_| is_ordinary) {
                Some(true) => {}
                Some(false) if may_skip => continue,
                _ => return Some(index),
            }
            let (first, key) = (
                index - 1 - passed,
                PairKey::of_short_glyphs(topic, glyphs[0] as u16, glyphs[1] as u16),
            );
            let mut placement = Placement(memo.probe(key));
            if placement.0 >= PairMemo::UNKNOWN.into() {
                placement = self.learn(buffer, key, glyphs.map(GlyphId::new));
            }
            if placement == Placement::NO_MATCH && may_skip {
                continue;
            }
            let (height, rest_of_chain) =
                follow_chain(&buffer.positions, first, Direction::LeftToRight);
            if placement.0 >= Placement::NO_MATCH.0 || rest_of_chain.is_some() {
                return Some(index);
            }
            let distance = -1 - passed as i16;
            buffer.positions[index].attach_as_mark(
                distance,
                placement.offset(),
                height,
                Direction::LeftToRight,
            );
            buffer.contents.has_attachments = true;
            if needs_flags {
                buffer.unsafe_to_break(first..index + 1);
            }
        }
        None
    }

    #[cold]
    fn learn(&self, buffer: &mut Buffer, key: PairKey, [target, mark]: [GlyphId; 2]) -> Placement {
        let Self { font, lookups, lookup, .. } = *self;
        let found = lookups.find_in_subtables(lookup, mark, buffer, |_, covering| {
            let subtable = MarkAttachment::parse(covering.subtable)?;
            let index = subtable.target_coverage().index(target)?;
            let (class, own) = subtable.mark(covering.index)?;
            let anchor = match lookup.kind {
                LookupKind::MarkToBase => subtable.base_anchor(index, class),
                LookupKind::MarkToLigature => subtable.ligature_anchor(index, None, class),
                _ => subtable.mark_anchor(index, class),
            };
            Some(offset(&(target, anchor?), &(mark, own), font))
        });
        // Do not cache the result of a search that the work limit cut short.
        if !buffer.limits.hold() {
            return Placement::TOO_FAR;
        }
        let placement = found.map_or(Placement::NO_MATCH, Placement::new);
        self.memo.set(key, placement.0 as u32);
        placement
    }
}

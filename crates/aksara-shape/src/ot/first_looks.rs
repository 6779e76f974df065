//! Sets concat flags for *first looks*: a rule's test of the glyph next to its first.
//!
//! A boundary is unsafe to concatenate if any rule has looked across it, even without matching.
//! Most rules fail at the very next glyph, and the survey never tries those. So first looks are
//! flagged separately: before a step runs, each glyph that starts one of its rules flags itself and
//! that neighbour.
//!
//! This depends on a single glyph, so one table entry covers 31 steps. A rule that fails further on
//! is flagged by its matcher.

use core::hint::select_unpredictable;
use core::mem;
use core::sync::atomic::Ordering::Relaxed;

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::gpos::CursiveAnchors;
use aksara_font::internal::tables::layout::{LookupKind, RuleSubtable};

use super::lookup::Lookups;
use super::matching::Side;
use super::subtables::{Covering, Search};
use crate::api::{GlyphFlags, Limits, READING_COST};
use crate::buffer::{Buffer, Notes, Slot};
use crate::cache::{AtomicU64, Budget, Lazy, Paged};
use crate::features::LookupStep;
use crate::font::IndexedFace;

/// A set of steps that look at a glyph's neighbours. The low half look at the next glyph, and the
/// high half at the previous one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Looks(pub u64);

impl Looks {
    /// Marks a filled table entry. No step uses this bit.
    const KNOWN: u64 = 1 << 31;

    #[inline(always)]
    pub fn both_ways(steps: u32) -> Self {
        Self(u64::from(steps) << 32 | u64::from(steps))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0 != 0
    }

    /// The steps that look either way.
    #[inline(always)]
    pub fn steps(self) -> u32 {
        self.0 as u32 | (self.0 >> 32) as u32
    }

    /// Adds the step numbered `bit`. A step that looks both ways counts as looking forward, since
    /// the glyph's own flag covers the boundary before it.
    pub fn with(self, bit: usize, side: Option<Side>) -> Self {
        match side {
            Some(Side::After) => Self(self.0 | 1 << bit),
            Some(Side::Before) => Self(self.0 | 1 << bit << 32),
            None => self,
        }
    }
}

impl<'a> Lookups<'a> {
    /// Returns the side that a lookup starting at `glyph` examines first. Mark lookups flag their
    /// own search for a base.
    pub fn first_look(&self, number: u16, glyph: GlyphId, limits: &mut Limits) -> Option<Side> {
        let lookup = self.get(number).filter(|lookup| looks_aside(lookup.kind))?;
        lookup.may_start_at(glyph).then_some(())?;
        let (mut side, mut search) = (None, Search::default());
        loop {
            let covering = self.next_covering(lookup, glyph, &mut search);
            limits.spend(mem::take(&mut search.work) * READING_COST).then_some(())?;
            let Some(Covering { subtable: bytes, index }) = covering else { break };
            side = side.max(match lookup.kind {
                LookupKind::PairAdjustment => Some(Side::After),
                LookupKind::MarkToMark => Some(Side::Before),
                LookupKind::CursiveAttachment => CursiveAnchors::of(bytes, index)
                    .and_then(|anchors| anchors.entry())
                    .map(|_| Side::Before),
                kind => RuleSubtable::parse(kind, bytes).and_then(|subtable| {
                    look_of_rules(subtable, subtable.set_for(glyph, index), limits)
                }),
            });
            if side == Some(Side::After) {
                break;
            }
        }
        side
    }
}

pub(super) fn looks_aside(kind: LookupKind) -> bool {
    kind.has_rules()
        || matches!(
            kind,
            LookupKind::PairAdjustment | LookupKind::MarkToMark | LookupKind::CursiveAttachment
        )
}

fn look_of_rules(subtable: RuleSubtable<'_>, set: usize, limits: &mut Limits) -> Option<Side> {
    let mut side = None;
    for rule in subtable
        .set(set)
        .take_while(|_| limits.spend(READING_COST))
        .filter_map(|bytes| subtable.rule(bytes))
    {
        if !(rule.input.is_empty() && rule.lookahead.is_empty()) {
            return Some(Side::After);
        }
        side = side.max((!rule.backtrack.is_empty()).then_some(Side::Before));
    }
    side
}

/// A cache of each glyph's [`Looks`], for one group of steps.
#[derive(Debug, Default)]
pub(crate) struct LookTable(Lazy<Paged<AtomicU64, 32>>);

impl LookTable {
    /// Returns a closure that gets a glyph's looks, for use in loops. `find` computes them on a
    /// miss.
    #[inline(always)]
    pub fn getter<'a>(
        &'a self,
        face: &IndexedFace,
        budget: &'a Budget,
        find: impl Fn(GlyphId, &mut Limits) -> Looks + 'a,
    ) -> impl Fn(GlyphId, &mut Limits) -> Looks + 'a {
        let cells =
            self.0.get_or_build(|| Some(Paged::new(face.face.glyph_count() as usize, budget)));
        let known = cells.map(Paged::getter);
        move |glyph, limits| match known
            .as_ref()
            .and_then(|known| known(glyph.index()))
            .map(|cell| cell.load(Relaxed))
        {
            Some(bits @ 1..) => Looks(bits),
            _ => learn_looks(cells, glyph, budget, limits, &find),
        }
    }
}

#[cold]
#[inline(never)]
fn learn_looks(
    cells: Option<&Paged<AtomicU64, 32>>,
    glyph: GlyphId,
    budget: &Budget,
    limits: &mut Limits,
    find: &dyn Fn(GlyphId, &mut Limits) -> Looks,
) -> Looks {
    let looks = find(glyph, limits);
    // Do not cache the result of a search that the work limit cut short.
    if let Some(cells) = cells.filter(|cells| limits.hold() && cells.has_place_for(glyph.index())) {
        match cells.get_or_make(glyph.index(), budget) {
            Some(cell) => cell.store(looks.0 | Looks::KNOWN, Relaxed),
            None => budget.note_refusals(1),
        }
    }
    looks
}

/// Flags each slot that starts a rule, and the neighbour that the rule examines.
#[inline(always)]
fn flag_looks(items: &mut [Slot], mut looks: impl FnMut(&Slot) -> Looks) {
    let flag =
        |holds| select_unpredictable(holds, GlyphFlags::UNSAFE_TO_CONCAT, GlyphFlags::empty());
    let Some((mut previous, rest)) = items.split_first_mut() else { return };
    let mut last = looks(previous);
    let mut is_flagged = last.any();
    for item in rest {
        let own = looks(item);
        previous.flags |= flag(is_flagged | (own.0 >> 32 != 0));
        is_flagged = own.0 | u64::from(last.0 as u32) != 0;
        (previous, last) = (item, own);
    }
    previous.flags |= flag(is_flagged);
}

/// Flags the first looks of a run.
#[inline(always)]
pub(super) fn flag_slots(buffer: &mut Buffer, mut looks: impl FnMut(&Slot, &mut Limits) -> Looks) {
    buffer.limits.spend(buffer.len());
    if buffer.probe.is_on {
        note_outward_looks(buffer, &mut looks);
    }
    let (is_turned, are_irregular) = (buffer.contents.is_turned, buffer.clusters.are_irregular);
    let (slots, limits) = buffer.slots_and_limits();
    let descend = || slots.first().map(|slot| slot.cluster) > slots.last().map(|slot| slot.cluster);
    if !((is_turned || are_irregular) && descend()) {
        flag_looks(
            slots,
            #[inline(always)]
            |slot| looks(slot, limits),
        );
    } else {
        // In a reversed run, a glyph's own flag describes the boundary after it.
        let looks: &mut dyn FnMut(&Slot, &mut Limits) -> Looks = &mut looks;
        flag_looks(slots, |slot| Looks::both_ways(looks(slot, limits).steps()));
    }
}

/// Records in the probe any first looks that reach outside a unit.
#[inline(never)]
fn note_outward_looks(buffer: &mut Buffer, looks: &mut dyn FnMut(&Slot, &mut Limits) -> Looks) {
    let (slots, limits) = buffer.slots_and_limits();
    let Some((first, last)) = slots.first().zip(slots.last()) else { return };
    let (looks_back, looks_on) =
        (looks(first, limits).0 >> 32 != 0, looks(last, limits).0 as u32 != 0);
    buffer.probe.notes |= if looks_back { Notes::LOOKS_BACK } else { Notes::empty() };
    buffer.probe.notes |= if looks_on { Notes::LOOKS_ON } else { Notes::empty() };
}

/// Flags the first looks of one step by reading the font, without a cache.
#[inline(never)]
pub(crate) fn flag_looks_of_step(buffer: &mut Buffer, lookups: &Lookups<'_>, step: LookupStep) {
    if buffer.wants_concat_flags()
        && lookups.get(step.lookup).is_some_and(|lookup| looks_aside(lookup.kind))
    {
        flag_slots(buffer, |slot, limits| {
            let is_on = slot.mask.intersects(step.mask);
            Looks::default().with(
                0,
                is_on.then(|| lookups.first_look(step.lookup, slot.glyph, limits)).flatten(),
            )
        });
    }
}

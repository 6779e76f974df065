//! The records of the characters that a plan has met.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::{LookupKind, TableKind};
use aksara_unicode::internal::mirror;

use super::edges::{EdgeClasses, EdgeKerning, EdgeSteps, STEP_BITS};
use super::record::Record;
use super::unnamed::Unnamed;
use crate::api::{Glyph, Limits};
use crate::buffer::{CharFlags, GlyphClass, Mask, Slot};
use crate::cache::{AtomicU64, Heat, Id, Lazy, Pace, Paged, PairTable};
use crate::font::{IndexedFace, ScaledFont};
use crate::ot::{LayoutIndex, LookTable, Looks, ROW_WORDS, Schedule, StepGlyphs, flag_looks};

/// The characters that a plan shapes before it makes the index, and the more if it is the first.
const PRICE: [u32; 2] = [16, 384];

const MOST_GUESSES: usize = 48;

const BASIC_PLANE: usize = 1 << 16;

/// What it counts for to give up on a run for lack of room.
const MISSES_PER_LOST_RUN: usize = 64;

/// A plan's [`FusedIndex`], which is made once it would pay.
#[derive(Debug)]
pub(crate) struct FusedPlan {
    /// The mask of every slot of simple text.
    mask: Mask,
    characters: SimpleCharacters,
    heat: Heat,
    index: Lazy<FusedIndex>,
}

/// The characters that a plan's passes over text leave alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SimpleCharacters {
    pub shaper_leaves_alone: fn(char) -> bool,
    pub is_backward: bool,
    /// Whether the font has a feature for the characters that are not swapped for a mirror image.
    pub font_mirrors: bool,
}

#[derive(Debug)]
pub(crate) struct FusedIndex {
    pub(super) id: Id,
    pub(super) layout: Arc<LayoutIndex>,
    /// The plan's pair adjustments.
    pub(super) kerning: Vec<u16>,
    /// Its other lookups.
    pub(super) steps: Vec<(TableKind, u16)>,
    pub(super) has_reverse_steps: bool,
    characters: SimpleCharacters,
    ascii: [AtomicU64; 128],
    /// The records of the rest of the basic plane.
    records: Paged<AtomicU64, 128>,
    /// The records of some glyphs that steps have made.
    substitutes: [AtomicU64; 32],
    looks: LookTable,
    unnamed: Unnamed,
    /// The glyphs met that start no pair.
    guesses: AtomicUsize,
    pub(super) leading: EdgeClasses,
    pub(super) trailing: EdgeClasses,
    /// In font units. A row is a trailing class, and a column a leading one.
    pub(super) joints: PairTable,
}

impl FusedPlan {
    pub fn new(mask: Mask, characters: SimpleCharacters) -> Self {
        Self { mask, characters, heat: Heat::default(), index: Lazy::default() }
    }

    /// Notes that `length` more characters are to be shaped.
    #[inline]
    pub fn index(
        &self,
        schedule: &Schedule,
        face: &IndexedFace,
        length: usize,
        pace: &mut Pace,
    ) -> Option<&FusedIndex> {
        self.index.get().or_else(|| {
            schedule.is_due(&self.heat, length, PRICE, face, pace).then_some(())?;
            schedule.put_off_groups();
            self.index.get_or_build(|| FusedIndex::new(self, schedule, face))
        })
    }
}

impl FusedIndex {
    #[cold]
    fn new(plan: &FusedPlan, schedule: &Schedule, face: &IndexedFace) -> Option<Self> {
        let (layout, budget) = (schedule.layout.clone(), &schedule.budget);
        let (mut kerning, mut steps, mut has_reverse_steps) = (Vec::new(), Vec::new(), false);
        for (table, step) in schedule.steps().filter(|(_, step)| step.mask.intersects(plan.mask)) {
            match layout.lookups(table, face).get(step.lookup).map(|lookup| lookup.kind) {
                Some(LookupKind::PairAdjustment) => kerning.push(step.lookup),
                Some(kind) => {
                    has_reverse_steps |= kind == LookupKind::ReverseSubstitution;
                    steps.push((table, step.lookup));
                }
                None => {}
            }
        }
        budget.reserve(size_of::<Self>() + size_of_val(steps.as_slice()))?;
        Some(Self {
            id: Id::new(),
            characters: plan.characters,
            ascii: [const { AtomicU64::new(0) }; 128],
            records: Paged::new(BASIC_PLANE, budget),
            substitutes: Default::default(),
            looks: LookTable::default(),
            unnamed: Unnamed::default(),
            guesses: 0.into(),
            leading: EdgeClasses::new(),
            trailing: EdgeClasses::new(),
            joints: PairTable::new(budget)?,
            layout,
            kerning,
            has_reverse_steps,
            steps,
        })
    }

    #[inline]
    pub(super) fn is_backward(&self) -> bool {
        self.characters.is_backward
    }

    #[inline(always)]
    pub(super) fn record(&self, character: char) -> Record {
        let cell =
            self.ascii.get(character as usize).or_else(|| self.records.get(character as usize));
        cell.map_or(Record::UNKNOWN, |cell| Record(cell.load(Acquire)))
    }

    /// The steps that could apply between two glyphs, as bits of [`EdgeSteps`].
    #[inline]
    pub(super) fn live_steps(&self, first: Record, second: Record) -> u64 {
        self.trailing.steps(first.trailing_class()) & self.leading.steps(second.leading_class())
    }

    /// Sets the concat flags of a run in which every rule has failed at its first look.
    #[inline(never)]
    pub(super) fn flag_looks(
        &self,
        glyphs: &mut [Glyph],
        schedule: &Schedule,
        face: &IndexedFace,
        limits: &mut Limits,
    ) {
        let looks = self.looks.getter(face, (&schedule.budget, &schedule.wear), |glyph, limits| {
            let kerning = self.kerning.iter().map(|&number| (TableKind::Gpos, number));
            self.steps.iter().copied().chain(kerning).fold(
                Looks::default(),
                |looks, (table, number)| {
                    looks
                        .with(0, self.layout.lookups(table, face).first_look(number, glyph, limits))
                },
            )
        });
        flag_looks(
            glyphs,
            |glyph| &mut glyph.flags,
            |glyph| looks(glyph.id, limits).and(Looks::both_ways(1)),
        );
    }

    /// Makes a character's record, if there is room for it.
    #[cold]
    pub(super) fn add(
        &self,
        character: char,
        font: &ScaledFont,
        schedule: &Schedule,
        limits: &mut Limits,
    ) -> Option<Record> {
        let (code, face) = (character as usize, font.indexed());
        (code < BASIC_PLANE).then_some(())?;
        let slot = self.characters.map(character, font);
        let cell = self.ascii.get(code).or_else(|| self.records.get(code));
        // A character that the font lacks is not worth a page.
        (cell.is_some() || slot.is_some() || font.glyph(character).is_some()).then_some(())?;
        limits.spend(self.steps.len() + self.kerning.len()).then_some(())?;
        let cell = cell.or_else(|| self.records.get_or_make(code, &schedule.budget));
        let slot = slot.and_then(|slot| Some((u32::from(slot.glyph).try_into().ok()?, slot.class)));
        let record = slot.map_or(Some(Record::NOT_SIMPLE), |(glyph, class)| {
            self.unnamed.record((glyph, class), (self, face, &schedule.budget), || {
                let edges = self.find_edges(glyph.into(), class, face);
                edges.map_or(Some(Record::NOT_SIMPLE), |edges| self.make_record(glyph, edges, face))
            })
        });
        let Some((cell, record)) = cell.zip(record) else {
            schedule.wear.miss(MISSES_PER_LOST_RUN);
            return None;
        };
        cell.store(record.0, Release);
        Some(record)
    }

    #[inline(always)]
    pub(super) fn substitute_record(
        &self,
        glyph: GlyphId,
        step: usize,
        make: impl FnOnce() -> Option<Record>,
    ) -> Option<Record> {
        let cell = &self.substitutes[glyph.index() % self.substitutes.len()];
        let known = Some(Record(cell.load(Acquire)))
            .filter(|known| known.glyph() == glyph && known.is_made_by(step));
        known
            .or_else(|| Some(make()?.made_by(step)).inspect(|record| cell.store(record.0, Release)))
    }

    /// There are none unless the glyph is simple.
    pub(super) fn find_edges(
        &self,
        glyph: GlyphId,
        class: GlyphClass,
        face: &IndexedFace,
    ) -> Option<EdgeSteps> {
        let tables =
            [TableKind::Gsub, TableKind::Gpos].map(|table| self.layout.lookups(table, face));
        let is_seen = |&number| {
            tables[TableKind::Gpos as usize]
                .get(number)
                .is_some_and(|lookup| lookup.filter.sees_glyph(glyph, class))
        };
        (!class.is_mark() && self.kerning.iter().all(is_seen)).then_some(())?;
        let mut row = [0; ROW_WORDS];
        for (&(table, number), bit) in self.steps.iter().zip((0..STEP_BITS).cycle()) {
            StepGlyphs::of(&tables[table as usize], number)?.add_to(
                &mut row,
                bit,
                glyph,
                Some(class),
            );
        }
        EdgeSteps::of(row)
    }

    /// There is none if the classes have run out.
    pub(super) fn make_record(
        &self,
        id: u16,
        edges: EdgeSteps,
        face: &IndexedFace,
    ) -> Option<Record> {
        let (lookups, glyph) = (self.layout.lookups(TableKind::Gpos, face), GlyphId::from(id));
        let [mut leading, mut trailing] = [EdgeKerning::UNNAMED; 2];
        for lookup in self.kerning.iter().filter_map(|&number| lookups.get(number)) {
            if lookups.starts(lookup).is_none_or(|starts| starts.contains(glyph)) {
                (leading, trailing) = (EdgeKerning::of(id), EdgeKerning::of(id));
            }
        }
        // To list the second glyphs takes a pass over every pair, so the first few are taken to be such.
        let is_second =
            |lookup| lookups.seconds(lookup).is_none_or(|seconds| seconds.contains(glyph));
        let mut kerning = self.kerning.iter().filter_map(|&number| lookups.get(number)).peekable();
        if leading == EdgeKerning::UNNAMED
            && kerning.peek().is_some()
            && (self.guesses.fetch_add(1, Relaxed) < MOST_GUESSES || kerning.any(is_second))
        {
            leading = EdgeKerning::of(id);
        }
        let classes = [
            self.leading.classify(edges.leading, leading)?,
            self.trailing.classify(edges.trailing, trailing)?,
        ];
        Some(Record::new(id, face.face.hmtx().advance(glyph), classes))
    }
}

impl SimpleCharacters {
    /// The slot that a character becomes, if it is simple.
    fn map(self, character: char, font: &ScaledFont) -> Option<Slot> {
        let slot =
            |character| font.characters().look_up(character).put_in(Slot::default(), character);
        let troubles = CharFlags::CONTINUATION
            | CharFlags::IGNORABLE
            | CharFlags::MISSING
            | CharFlags::SEQUENCE;
        let own = slot(character);
        (!own.info.is(troubles) && (self.shaper_leaves_alone)(character)).then_some(())?;
        if !(self.is_backward && own.info.is(CharFlags::MIRRORS)) {
            return Some(own);
        }
        mirror(character).map(slot).filter(|image| !image.info.is(troubles) && !self.font_mirrors)
    }
}

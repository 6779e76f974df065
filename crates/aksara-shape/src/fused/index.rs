//! The records of the characters that a plan has met.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicUsize};

use aksara_font::GlyphId;
use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::layout::{LookupKind, TableKind};
use aksara_unicode::internal::mirror;

use super::edges::{EdgeClasses, EdgeKerning, EdgeSteps};
use super::record::Record;
use crate::api::{Glyph, Limits};
use crate::buffer::{CharFlags, GlyphClass, Mask, Slot};
use crate::cache::{AtomicU64, Claim, Id, Lazy, PLANE, PairTable, Plane};
use crate::font::{IndexedFace, ScaledFont};
use crate::ot::{LayoutIndex, LookTable, Looks, Schedule, StepRows, flag_looks};
use crate::text::stays_missing;

const MOST_GUESSES: usize = 48;

/// What it counts for to give up on a run for lack of room.
const REFUSALS_PER_LOST_RUN: usize = 64;

/// A plan's [`FusedIndex`], which is made on first use.
#[derive(Debug)]
pub(crate) struct FusedPlan {
    /// The mask of every slot of simple text.
    mask: Mask,
    characters: SimpleCharacters,
    building: Claim,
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
    records: Plane,
    /// The records of some glyphs that steps have made.
    substitutes: [AtomicU64; 32],
    has_missing_glyphs: AtomicBool,
    looks: LookTable,
    /// What `steps` make of a glyph.
    rows: StepRows,
    /// The glyphs met that start no pair.
    guesses: AtomicUsize,
    pub(super) leading: EdgeClasses,
    pub(super) trailing: EdgeClasses,
    /// In font units. A row is a trailing class, and a column a leading one.
    pub(super) joints: PairTable,
}

impl FusedPlan {
    pub fn new(mask: Mask, characters: SimpleCharacters) -> Self {
        Self { mask, characters, building: Claim::default(), index: Lazy::default() }
    }

    #[inline]
    pub fn index(&self, schedule: &Schedule, face: &IndexedFace) -> Option<&FusedIndex> {
        self.index.get().or_else(|| {
            self.building.take().then_some(())?;
            self.index.get_or_build(|| FusedIndex::new(self, schedule, face))
        })
    }
}

impl FusedIndex {
    #[cold]
    fn new(plan: &FusedPlan, schedule: &Schedule, face: &IndexedFace) -> Option<Self> {
        let (layout, budget) = (schedule.layout.clone(), &schedule.budget);
        let (mut kerning, mut steps, mut has_reverse_steps) = (Vec::new(), Vec::new(), false);
        let tables = [TableKind::Gsub, TableKind::Gpos].map(|table| layout.lookups(table, face));
        let mut glyphs = Vec::new();
        for (table, step) in schedule.steps().filter(|(_, step)| step.mask.intersects(plan.mask)) {
            let lookups = &tables[table as usize];
            let Some(lookup) = lookups.get(step.lookup) else { continue };
            let own = lookups.glyphs(lookup);
            if lookup.kind == LookupKind::PairAdjustment {
                kerning.push(step.lookup);
            } else {
                has_reverse_steps |= lookup.kind == LookupKind::ReverseSubstitution;
                steps.push((table, step.lookup));
                glyphs.push(own.cloned());
            }
        }
        budget.reserve(size_of::<Self>() + size_of_val(steps.as_slice()))?;
        Some(Self {
            id: Id::new(),
            characters: plan.characters,
            ascii: [const { AtomicU64::new(0) }; 128],
            records: Plane::default(),
            substitutes: Default::default(),
            has_missing_glyphs: false.into(),
            looks: LookTable::default(),
            rows: StepRows(glyphs.into()),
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

    /// Whether some record is of a character that the font lacks.
    #[inline]
    pub(super) fn has_missing_glyphs(&self) -> bool {
        self.has_missing_glyphs.load(Relaxed)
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
        let looks = self.looks.getter(face, &schedule.budget, |glyph, limits| {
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
        (code < PLANE).then_some(())?;
        let slot = self.characters.map(character, font);
        if slot.is_some_and(|slot| slot.info.is(CharFlags::MISSING)) {
            self.has_missing_glyphs.store(true, Relaxed);
        }
        let cell = self.ascii.get(code).or_else(|| self.records.get(code));
        limits.spend(self.steps.len() + self.kerning.len()).then_some(())?;
        let cell = cell.or_else(|| self.records.get_or_make(code, &schedule.budget));
        let slot =
            slot.and_then(|slot| Some((u16::try_from(u32::from(slot.glyph)).ok()?, slot.class)));
        let record = slot.map_or(Some(Record::NOT_SIMPLE), |(glyph, class)| {
            let edges = self.find_edges(GlyphId::from(glyph), class, face);
            edges.map_or(Some(Record::NOT_SIMPLE), |edges| self.make_record(glyph, edges, face))
        });
        let Some((cell, record)) = cell.zip(record) else {
            schedule.budget.note_refusals(REFUSALS_PER_LOST_RUN);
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
        let lookups = self.layout.lookups(TableKind::Gpos, face);
        let is_seen = |&number| {
            lookups.get(number).is_some_and(|lookup| lookup.filter.sees_glyph(glyph, class))
        };
        (!class.is_mark() && self.kerning.iter().all(is_seen)).then_some(())?;
        EdgeSteps::of(self.rows.row(glyph, Some(class)))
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
            if lookup.may_start_at(glyph) {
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
        let troubles = CharFlags::CONTINUATION | CharFlags::IGNORABLE | CharFlags::SEQUENCE;
        let own = slot(character);
        (!own.info.is(troubles) && (self.shaper_leaves_alone)(character)).then_some(())?;
        let image =
            (self.is_backward && own.info.is(CharFlags::MIRRORS)).then(|| mirror(character));
        match image.flatten().map(slot).filter(|image| !image.info.is(CharFlags::MISSING)) {
            Some(image) => (!image.info.is(troubles) && !self.font_mirrors).then_some(image),
            None => {
                (!own.info.is(CharFlags::MISSING) || stays_missing(character, font)).then_some(own)
            }
        }
    }
}

//! The records of the characters that a plan has met.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{LookupKind, TableKind};
use aksara_unicode::internal::mirror;

use super::record::{Edges, Record, STEP_BITS};
use crate::api::Limits;
use crate::buffer::{CharFlags, GlyphClass, Mask, Slot};
use crate::cache::{AtomicU64, Budget, Heat, Lazy, Paged};
use crate::font::{IndexedFace, ScaledFont};
use crate::ot::{LayoutIndex, ROW_WORDS, Schedule, StepGlyphs};

const EDGE_COUNT: usize = 256;
/// The characters that a plan shapes before it makes the index.
const PRICE: u32 = 400;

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
    pub(super) layout: Arc<LayoutIndex>,
    /// The plan's pair adjustments.
    pub(super) kerning: Vec<u16>,
    pub(super) kerning_topic: Option<u32>,
    /// Its other lookups.
    pub(super) steps: Vec<(TableKind, u16)>,
    characters: SimpleCharacters,
    budget: Arc<Budget>,
    /// For the basic plane only.
    records: Paged<AtomicU64, 128>,
    /// The leading and trailing edges of each number. Glyphs share few distinct ones.
    edges: Box<[[AtomicU64; EDGE_COUNT]; 2]>,
    edges_taken: AtomicUsize,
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
    ) -> Option<&FusedIndex> {
        self.index.get().or_else(|| {
            self.heat.warm(length, PRICE, &schedule.budget).then_some(())?;
            self.index.get_or_build(|| FusedIndex::new(self, schedule, face))
        })
    }
}

impl FusedIndex {
    #[cold]
    fn new(plan: &FusedPlan, schedule: &Schedule, face: &IndexedFace) -> Option<Self> {
        let (layout, budget) = (schedule.layout.clone(), schedule.budget.clone());
        let (mut kerning, mut steps) = (Vec::new(), Vec::new());
        for (table, step) in schedule.steps().filter(|(_, step)| step.mask.intersects(plan.mask)) {
            match layout.lookups(table, face).get(step.lookup).map(|lookup| lookup.kind) {
                Some(LookupKind::PairAdjustment) => kerning.push(step.lookup),
                Some(_) => steps.push((table, step.lookup)),
                None => {}
            }
        }
        budget.reserve(size_of::<[[u64; 2]; EDGE_COUNT]>() + size_of_val(steps.as_slice()))?;
        face.budget.make_eager();
        let index = Self {
            kerning_topic: if kerning.is_empty() {
                None
            } else {
                Some(layout.kerning_topic(&kerning)?)
            },
            characters: plan.characters,
            records: Paged::new(1 << 16, &budget),
            edges: Box::new([const { [const { AtomicU64::new(0) }; EDGE_COUNT] }; 2]),
            edges_taken: 0.into(),
            layout,
            kerning,
            steps,
            budget,
        };
        // Number 0, for the records that have no glyph.
        index.number_edges(Edges::STOPPING).map(|_| index)
    }

    #[inline]
    pub(super) fn record(&self, character: char) -> Record {
        self.records()(character)
    }

    /// [`record`](Self::record), in a form for loops.
    #[inline]
    pub(super) fn records(&self) -> impl Fn(char) -> Record {
        let cell = self.records.getter();
        move |character| {
            cell(character as usize).map_or(Record::UNKNOWN, |cell| Record(cell.load(Acquire)))
        }
    }

    #[inline]
    pub(super) fn edges(&self, record: Record) -> Edges {
        let [leading, trailing] =
            self.edges.each_ref().map(|side| side[record.edges()].load(Relaxed));
        Edges { leading, trailing }
    }

    /// Gives the steps that could apply between two glyphs, as bits of [`Edges`].
    #[inline]
    pub(super) fn live_steps(&self) -> impl Fn(Record, Record) -> u64 {
        let [leading, trailing] = &*self.edges;
        |first, second| {
            trailing[first.edges()].load(Relaxed) & leading[second.edges()].load(Relaxed)
        }
    }

    /// Makes a character's record, if there is room for it.
    #[cold]
    pub(super) fn add(
        &self,
        character: char,
        font: &ScaledFont,
        limits: &mut Limits,
    ) -> Option<Record> {
        let cell = self.records.get_or_make(character as usize, &self.budget)?;
        limits.spend(self.steps.len() + self.kerning.len()).then_some(())?;
        let record =
            self.characters.map(character, font).and_then(|Slot { glyph, class, .. }| {
                self.make_record(
                    glyph,
                    self.find_edges(glyph, class, font.indexed())?,
                    font.indexed(),
                )
            });
        let record = record.unwrap_or(Record::NOT_SIMPLE);
        cell.store(record.0, Release);
        Some(record)
    }

    /// There are none unless the glyph is simple.
    pub(super) fn find_edges(
        &self,
        glyph: GlyphId,
        class: GlyphClass,
        face: &IndexedFace,
    ) -> Option<Edges> {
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
        Edges::of(row)
    }

    pub(super) fn make_record(
        &self,
        glyph: GlyphId,
        edges: Edges,
        face: &IndexedFace,
    ) -> Option<Record> {
        let lookups = self.layout.lookups(TableKind::Gpos, face);
        let may_be_kerned = self
            .kerning
            .iter()
            .filter_map(|&number| lookups.get(number))
            .any(|lookup| lookups.starts(lookup).is_none_or(|starts| starts.contains(glyph)));
        let (id, advance) = (u32::from(glyph).try_into().ok()?, face.face.hmtx().advance(glyph));
        Some(Record::new(id, advance, self.number_edges(edges)?, may_be_kerned))
    }

    fn number_edges(&self, edges: Edges) -> Option<u8> {
        let ([leading, trailing], taken) =
            (&*self.edges, self.edges_taken.load(Relaxed).min(EDGE_COUNT));
        // The trailing edge is written last, and is never zero.
        let is_same = |&number: &usize| {
            trailing[number].load(Acquire) == edges.trailing
                && leading[number].load(Relaxed) == edges.leading
        };
        let number =
            (0..taken).find(is_same).unwrap_or_else(|| self.edges_taken.fetch_add(1, Relaxed));
        leading.get(number)?.store(edges.leading, Relaxed);
        trailing[number].store(edges.trailing, Release);
        number.try_into().ok()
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

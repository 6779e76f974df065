//! Deciding what a subset has, and making it.

use read_fonts::collections::int_set::{Domain, IntSet};
use read_fonts::types::{GlyphId, NameId};
use read_fonts::{FontRef, TableProvider};

use super::input::{SubsetFlags, SubsetInput, SubsetSets};
use crate::blob::Blob;
use crate::boundary::{Const, Owned, Ref};
use crate::collections::{Map, Set};
use crate::face::{Builder, Face};
use crate::values::Tag;

/// `skera`'s sets take a bit for each member, and a range of tags can have billions.
const MOST_MEMBERS: u64 = 1 << 24;

/// The tables to ask for of a face that cannot list its own.
const USUAL_TABLES: &[u8] =
    b"BASECBDTCBLCCFF CFF2COLRCPALGDEFGPOSGSUBHVARMATHMVAROS/2STATVDMXVORGVVAR\
    avarcmapcvarcvt fpgmfvargaspglyfgvarhdmxheadhheahmtxlocamaxpnamepostprepsbixvheavmtx";

#[derive(Default)]
pub struct SubsetPlan {
    file: Owned<Blob>,
    index: u32,
    plan: skera::Plan,
    old_to_new: Owned<Map>,
    new_to_old: Owned<Map>,
    character_to_old: Owned<Map>,
}

object! {
    /// What a subset of one face has.
    SubsetPlan: _, aks_subset_plan_reference, aks_subset_plan_destroy,
    aks_subset_plan_set_user_data, aks_subset_plan_get_user_data
}

/// A set's members up to `last`, unless they are too many.
fn convert<T: Domain>(set: &Set, last: u32, member: impl Fn(u32) -> T) -> Option<IntSet<T>> {
    // What a set of nearly all tags lacks is the shorter list.
    let is_inverted = last == u32::MAX && set.has(last - 1);
    let complement = is_inverted.then(|| set.complement());
    let (mut converted, mut count) = (IntSet::empty(), 0);
    for range in complement.as_ref().unwrap_or(set).ranges().filter(|own| *own.start() <= last) {
        let (first, last) = (*range.start(), last.min(*range.end()));
        count += u64::from(last - first) + 1;
        (count <= MOST_MEMBERS).then(|| converted.insert_range(member(first)..=member(last)))?;
    }
    if is_inverted {
        converted.invert();
    }
    Some(converted)
}

/// The flags in `skera`'s terms, unless it lacks one that would change this font's subset.
fn convert_flags(flags: SubsetFlags, font: &FontRef<'_>) -> Option<skera::SubsetFlags> {
    if flags.has(SubsetFlags::CFF_IDENTITY_CHARSET) && font.cff().is_ok() {
        return None;
    }
    // These matter only to a subset that limits axes.
    let idle = SubsetFlags::OPTIMIZE_IUP_DELTAS.0 | SubsetFlags::DOWNGRADE_CFF2.0;
    Some(((flags.0 & !idle & !SubsetFlags::CFF_IDENTITY_CHARSET.0) as u16).into())
}

fn map_of(pairs: impl Iterator<Item = (u32, GlyphId)>) -> Owned<Map> {
    Owned::new(Map(pairs.map(|(key, glyph)| (key, glyph.to_u32())).collect()))
}

impl SubsetPlan {
    fn new(face: Ref<'_, Face>, input: Ref<'_, SubsetInput>) -> Option<Self> {
        if input.is_inert() || !input.axes.is_empty() {
            return None;
        }
        let file = face.file_of(USUAL_TABLES.as_chunks().0);
        file.borrow().freeze();
        let index = if file.bytes().starts_with(b"ttcf") { face.index & 0xFFFF } else { 0 };
        let font = FontRef::from_index(file.bytes(), index).ok()?;
        let last_glyph = u32::from(font.maxp().ok()?.num_glyphs()).checked_sub(1)?;

        let set = |kind| input.get().set(kind).get();
        let tags = |kind| convert(set(kind), u32::MAX, read_fonts::types::Tag::from_u32);
        let glyph_map = &input.glyph_map.borrow().get().0;
        // The subset has a glyph for every id up to the greatest.
        glyph_map.values().all(|&new| new < u16::MAX.into()).then_some(())?;
        let mut plan = skera::Plan::new_with_glyph_map(
            &convert(set(SubsetSets::GLYPH_INDEX), last_glyph, GlyphId::new)?,
            &convert(set(SubsetSets::UNICODE), char::MAX.into(), u32::from)?,
            &font,
            convert_flags(input.flags, &font)?,
            &tags(SubsetSets::DROP_TABLE_TAG)?,
            &tags(SubsetSets::LAYOUT_SCRIPT_TAG)?,
            &tags(SubsetSets::LAYOUT_FEATURE_TAG)?,
            &convert(set(SubsetSets::NAME_ID), u16::MAX.into(), |id| NameId::new(id as u16))?,
            &convert(set(SubsetSets::NAME_LANG_ID), u16::MAX.into(), |id| id as u16)?,
            &glyph_map.iter().map(|(&old, &new)| (old.into(), new.into())).collect(),
        )
        .ok()?;
        plan.set_no_subset_tables(&tags(SubsetSets::NO_SUBSET_TABLE_TAG)?);
        let glyphs = || plan.old_to_new_glyph_mapping();
        let old_to_new = map_of(glyphs().map(|(old, new)| (old.to_u32(), new)));
        let new_to_old = map_of(glyphs().map(|(old, new)| (new.to_u32(), old)));
        let character_to_old = map_of(plan.unicode_to_old_glyph_mapping());
        Some(Self { file, index, plan, old_to_new, new_to_old, character_to_old })
    }

    /// The result is a builder, to which callers may add tables.
    fn execute(&self) -> Option<Owned<Face>> {
        let font = FontRef::from_index(self.file.bytes(), self.index).ok()?;
        let (file, builder) = (skera::subset_font(&font, &self.plan).ok()?, Builder::default());
        let subset = FontRef::new(&file).ok()?;
        for tag in subset.table_directory().table_records().iter().map(|record| record.tag()) {
            let table = Blob::from_vec(subset.table_data(tag)?.as_bytes().to_vec());
            builder.add(Tag::new(&tag.to_be_bytes()), Owned::new(table));
        }
        Some(builder.into_face())
    }
}

export!(
    /// A subset of a face, or null on failure. `aks_face_reference_blob` gives its file.
    fn aks_subset_or_fail(source: Ref<Face>, input: Const<SubsetInput>) -> Option<Owned<Face>> {
        SubsetPlan::new(source, input)?.execute()
    }

    /// Returns a new reference to the same face, since subsetting needs no preprocessing.
    fn aks_subset_preprocess(source: Ref<Face>) -> Owned<Face> {
        source.share()
    }

    /// Creates a plan for subsetting a face, or returns null on failure.
    fn aks_subset_plan_create_or_fail(
        face: Ref<Face>,
        input: Const<SubsetInput>,
    ) -> Option<Owned<SubsetPlan>> {
        SubsetPlan::new(face, input).map(Owned::new)
    }

    /// The subset that a plan describes, or null on failure.
    fn aks_subset_plan_execute_or_fail(plan: Ref<SubsetPlan>) -> Option<Owned<Face>> {
        plan.execute()
    }

    /// The subset's id for each glyph that it keeps. The caller does not own it.
    fn aks_subset_plan_old_to_new_glyph_mapping(plan: Const<'_, SubsetPlan>) -> Ref<'_, Map> {
        plan.get().old_to_new.borrow()
    }

    /// The source's id for each glyph of the subset. The caller does not own it.
    fn aks_subset_plan_new_to_old_glyph_mapping(plan: Const<'_, SubsetPlan>) -> Ref<'_, Map> {
        plan.get().new_to_old.borrow()
    }

    /// The source's glyph for each character of the subset. The caller does not own it.
    fn aks_subset_plan_unicode_to_old_glyph_mapping(plan: Const<'_, SubsetPlan>) -> Ref<'_, Map> {
        plan.get().character_to_old.borrow()
    }
);

//! The glyphs that no step of a plan names.
//!
//! Nearly all ideographs and Hangul syllables are such. They share their edges, so the record of
//! each needs no question to any step.

use core::sync::atomic::Ordering::{Acquire, Release};

use aksara_font::internal::tables::layout::TableKind;

use super::edges::EdgeKerning;
use super::index::FusedIndex;
use super::record::Record;
use crate::buffer::GlyphClass;
use crate::cache::{AtomicU64, Budget, GlyphSet, GlyphSetBuilder, Heat, Lazy};
use crate::font::IndexedFace;
use crate::ot::StepGlyphs;

/// The glyphs that a plan meets before it lists those that its steps name.
const PRICE: u32 = 160;

#[derive(Debug, Default)]
pub(super) struct Unnamed {
    heat: Heat,
    /// A superset of the other glyphs.
    named: Lazy<GlyphSet>,
    /// The record of one base that is not among them.
    example: AtomicU64,
}

impl Unnamed {
    /// A glyph's record. `find` works it out, unless another has the same edges.
    #[inline]
    pub fn record(
        &self,
        (glyph, class): (u16, GlyphClass),
        (index, face, budget): (&FusedIndex, &IndexedFace, &Budget),
        find: impl FnOnce() -> Option<Record>,
    ) -> Option<Record> {
        let named = self.named.get().or_else(|| {
            (self.heat.add(1, PRICE) && self.heat.claim()).then_some(())?;
            self.named.get_or_build(|| list_named(index, face)?.keep(budget))
        });
        let example = Record(self.example.load(Acquire));
        let is_base = [GlyphClass::BASE, GlyphClass::UNCLASSIFIED].contains(&class);
        if !is_base || named.is_none_or(|named| named.contains(glyph.into())) {
            return find();
        }
        if example == Record::UNKNOWN {
            // The first few glyphs get a class of their own, in case they are kerned.
            let is_typical = |record: &&Record| {
                index.leading.kerning(record.leading_class()) == EdgeKerning::UNNAMED
            };
            let record = find();
            record
                .as_ref()
                .filter(is_typical)
                .inspect(|record| self.example.store(record.0, Release));
            return record;
        }
        let classes = [example.leading_class(), example.trailing_class()];
        Some(Record::new(glyph, face.face.hmtx().advance(glyph.into()), classes))
    }
}

/// There is no such list if a step passes over bases, which then differ from glyphs with no class.
#[cold]
fn list_named(index: &FusedIndex, face: &IndexedFace) -> Option<GlyphSetBuilder> {
    let (mut named, pairs) =
        (GlyphSetBuilder::default(), index.layout.lookups(TableKind::Gpos, face));
    for lookup in index.kerning.iter().filter_map(|&number| pairs.get(number)) {
        lookup.filter.sees_all(GlyphClass::BASE).then_some(())?;
        named.insert_all(pairs.starts(lookup)?);
        named.insert_all(pairs.seconds(lookup)?);
    }
    for &(table, number) in &index.steps {
        match StepGlyphs::of(&index.layout.lookups(table, face), number)? {
            StepGlyphs::Starts(starts) => named.insert_all(starts?),
            StepGlyphs::NeighbourSets(sets, filter) => {
                filter.sees_all(GlyphClass::BASE).then_some(())?;
                sets.add_named_to(&mut named);
            }
        }
    }
    Some(named)
}

//! [Feature variations](https://learn.microsoft.com/typography/opentype/spec/chapter2#feature-variations):
//! other lookups for a feature in parts of the design space.

use alloc::collections::BTreeSet;
use alloc::sync::Arc;

use super::Feature;
use super::condition::{Judge, MOST_CONDITIONS};
use crate::parse::{F2Dot14, LazyArray, Offset32, Stream, read_at, record};
use crate::tables::variations::ItemVariationStore;

/// Lists of lookups can be shared. No feature gets more from them than it could list itself.
const MOST_LOOKUPS: usize = u16::MAX as usize;
/// The flag of a lookup variation that adds to a feature's lookups and does not replace them.
const KEEPS_OWN_LOOKUPS: u16 = 1;

record! {
    struct VariationRecord {
        conditions: Offset32,
        substitutions: Offset32,
    }
}

record! {
    struct Substitution {
        feature: u16,
        alternate: Offset32,
    }
}

record! {
    struct LookupVariation {
        feature: u16,
        table: Offset32,
    }
}

record! {
    struct ConditionalLookups {
        condition: Offset32,
        lookups: Offset32,
    }
}

/// What holds at one place in the design space. Places with equal selections have the same lookups.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    /// The first record whose conditions all hold.
    record: Option<u32>,
    /// The conditions of lookup variations that hold, if any do, by [`identity`].
    conditions: Option<Arc<BTreeSet<usize>>>,
}

impl Selection {
    /// Where no variation holds.
    pub const NONE: Self = Self { record: None, conditions: None };

    /// The first record whose conditions all hold.
    pub fn record(&self) -> Option<u32> {
        self.record
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct FeatureVariations<'a> {
    bytes: &'a [u8],
    records: LazyArray<'a, VariationRecord>,
    /// Version 1.1 adds these, which give single lookups their own conditions.
    lookup_variations: LazyArray<'a, LookupVariation>,
}

impl<'a> FeatureVariations<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let version = stream.read::<u32>().filter(|version| version >> 16 == 1)?;
        let records = stream.array32()?;
        let lookup_variations =
            if version as u16 == 0 { LazyArray::default() } else { stream.array32()? };
        Some(Self { bytes, records, lookup_variations })
    }

    /// Evaluates the conditions. `store` is that of GDEF.
    pub fn select(&self, coords: &[F2Dot14], store: &ItemVariationStore) -> Selection {
        let delta = |outer, inner| store.delta(outer, inner, coords);
        let mut judge = Judge::new(coords, &delta);
        let record = self.records.iter().position(|record| {
            let set = record.conditions.resolve(self.bytes).unwrap_or_default();
            let offsets = Stream::new(set).array16::<Offset32>().unwrap_or_default();
            offsets.iter().all(|offset| judge.holds(offset.resolve(set)))
        });
        let tables = self.lookup_variations.iter().filter_map(|v| v.table.resolve(self.bytes));
        let conditions = tables.flat_map(conditional_lookups).take(MOST_CONDITIONS as usize);
        let mut held = BTreeSet::new();
        held.extend(conditions.map(|(c, _)| c).filter(|&c| judge.holds(c)).map(identity));
        Selection {
            record: record.map(|record| record as u32),
            conditions: (!held.is_empty()).then(|| Arc::new(held)),
        }
    }

    /// The lookups of the feature with this index, which `feature` gives where nothing varies it.
    /// Some may be repeated.
    pub fn lookups<'s>(
        &self,
        selection: &'s Selection,
        index: u16,
        feature: Feature<'a>,
    ) -> impl Iterator<Item = u16> + use<'a, 's> {
        let feature = selection.record.and_then(|r| self.substitute(r, index)).unwrap_or(feature);
        let variation = self.lookup_variations.iter().find(|variation| variation.feature == index);
        let table = variation.map(|v| v.table.resolve(self.bytes).unwrap_or_default());
        let keeps_own =
            table.is_none_or(|table| read_at(table, 4).unwrap_or(0) & KEEPS_OWN_LOOKUPS != 0);
        let holds = |condition| {
            selection.conditions.as_ref().is_some_and(|held| held.contains(&identity(condition)))
        };
        let added = conditional_lookups(table.unwrap_or_default())
            .filter(move |&(condition, _)| holds(condition))
            .flat_map(|(_, lookups)| lookups.iter());
        let own = if keeps_own { feature.lookups() } else { LazyArray::default() };
        own.iter().chain(added.take(MOST_LOOKUPS))
    }

    /// The lists of lookups that any variation gives to a feature, each with the feature's index.
    /// A record that gives none has one entry with no index, so that callers can count their work.
    pub fn all_lookups(self) -> impl Iterator<Item = (Option<u16>, LazyArray<'a, u16>)> {
        let nothing = [(None, LazyArray::default())];
        let replaced = self.records.iter().flat_map(move |record| {
            let table = record.substitutions.resolve(self.bytes).unwrap_or_default();
            let list = Stream::at(table, 4).and_then(|mut list| list.array16::<Substitution>());
            let lookups = |own: Substitution| {
                (
                    Some(own.feature),
                    Feature(own.alternate.resolve(table).unwrap_or_default()).lookups(),
                )
            };
            list.unwrap_or_default().iter().map(lookups).chain(nothing)
        });
        replaced.chain(self.lookup_variations.iter().flat_map(move |variation| {
            let table = variation.table.resolve(self.bytes).unwrap_or_default();
            let lists = conditional_lookups(table);
            lists.map(move |(_, lookups)| (Some(variation.feature), lookups)).chain(nothing)
        }))
    }

    /// What a record puts in place of a feature.
    pub fn substitute(&self, record: u32, feature: u16) -> Option<Feature<'a>> {
        let table = self.records.get(record as usize)?.substitutions.resolve(self.bytes)?;
        let substitutions = Stream::at(table, 4)?.array16::<Substitution>()?;
        let found = substitutions.iter().find(|substitution| substitution.feature == feature)?;
        Some(Feature(found.alternate.resolve(table).unwrap_or_default()))
    }
}

/// Each condition of one feature's lookup variation, with the lookups that it adds.
fn conditional_lookups(table: &[u8]) -> impl Iterator<Item = (Option<&[u8]>, LazyArray<'_, u16>)> {
    let records = Stream::at(table, 6).and_then(|mut stream| stream.array32());
    records.unwrap_or_default().iter().map(|ConditionalLookups { condition, lookups }| {
        let lookups = lookups.resolve(table).and_then(|list| Stream::new(list).array16());
        (condition.resolve(table), lookups.unwrap_or_default())
    })
}

/// Views run to the end of the table, so their lengths tell conditions apart.
fn identity(condition: Option<&[u8]>) -> usize {
    condition.map_or(usize::MAX, <[u8]>::len)
}

//! [Feature variations](https://learn.microsoft.com/typography/opentype/spec/chapter2#feature-variations):
//! other lookups for a feature in parts of the design space.

use super::Feature;
use crate::parse::{F2Dot14, LazyArray, Offset32, Stream, U24, record};
use crate::tables::variations::ItemVariationStore;

/// Conditions can share subtrees, so a small table can ask for any amount of work.
const MOST_CONDITIONS: u32 = 1 << 20;
const DEEPEST_CONDITION: u32 = 64;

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

#[derive(Clone, Copy, Debug)]
pub struct FeatureVariations<'a> {
    bytes: &'a [u8],
    records: LazyArray<'a, VariationRecord>,
}

impl<'a> FeatureVariations<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        stream.read::<u32>().filter(|version| version >> 16 == 1)?;
        Some(Self { bytes, records: stream.array32()? })
    }

    /// The first record whose conditions all hold. `store` is that of GDEF.
    pub fn choose(&self, coords: &[F2Dot14], store: &ItemVariationStore) -> Option<usize> {
        let mut judge = Judge { coords, store, allowance: MOST_CONDITIONS };
        self.records.iter().position(|record| {
            let set = record.conditions.resolve(self.bytes).unwrap_or_default();
            let offsets = Stream::new(set).array16::<Offset32>().unwrap_or_default();
            offsets.iter().all(|offset| judge.holds(offset.resolve(set), 0))
        })
    }

    /// What a record puts in place of a feature.
    pub fn substitute(&self, record: usize, feature: u16) -> Option<Feature<'a>> {
        let table = self.records.get(record)?.substitutions.resolve(self.bytes)?;
        let substitutions = Stream::at(table, 4)?.array16::<Substitution>()?;
        let found = substitutions.iter().find(|substitution| substitution.feature == feature)?;
        Some(Feature(found.alternate.resolve(table).unwrap_or_default()))
    }
}

/// Evaluates conditions at one place in the design space.
struct Judge<'a> {
    coords: &'a [F2Dot14],
    store: &'a ItemVariationStore<'a>,
    allowance: u32,
}

impl Judge<'_> {
    fn holds(&mut self, condition: Option<&[u8]>, depth: u32) -> bool {
        self.allowance = self.allowance.saturating_sub(1);
        let affordable = self.allowance > 0 && depth < DEEPEST_CONDITION;
        condition.filter(|_| affordable).and_then(|bytes| self.read(bytes, depth)).unwrap_or(false)
    }

    fn read(&mut self, bytes: &[u8], depth: u32) -> Option<bool> {
        let mut stream = Stream::new(bytes);
        let format: u16 = stream.read()?;
        let mut operand = |offset: U24| self.holds(Offset32(offset.0).resolve(bytes), depth + 1);
        Some(match format {
            1 => {
                let axis: u16 = stream.read()?;
                let coord = self.coords.get(usize::from(axis)).copied().unwrap_or_default();
                (stream.read()?..=stream.read()?).contains(&coord)
            }
            2 => {
                let value: i16 = stream.read()?;
                let delta = self.store.delta(stream.read()?, stream.read()?, self.coords);
                (f32::from(value) + delta) as i32 > 0
            }
            3 | 4 => {
                let count: u8 = stream.read()?;
                let mut operands = stream.array(count.into())?.iter();
                if format == 3 { operands.all(operand) } else { operands.any(operand) }
            }
            5 => !operand(stream.read()?),
            _ => false,
        })
    }
}

//! Folds the rules of a lookup into as few patterns as will match the same glyphs.
//!
//! Font compilers spell out a rule over sets of glyphs as one rule for each combination. The automaton
//! asks only whether some rule matches, so rules that differ in one place can share their bits: `a x`
//! and `b x` become `[a b] x`. That leaves a tenth of the bits of Noto Nastaliq.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::ops::Range;
use core::{mem, slice};

use hashbrown::HashTable;
use smallvec::SmallVec;

use crate::cache::{Budget, Interner, pair};

/// The effort of hashing one demand.
const HASHING_EFFORT: usize = 4;

/// What a rule wants of one glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Demand {
    /// A value in a test.
    Value(u16, u16),
    /// Any of the [choices](Patterns::choices) that have this number.
    OneOf(u16),
    Anything,
    /// No glyph of a unit matches.
    Impossible,
}

/// Hashes all the fields in one write, which is faster than the derived code.
impl Hash for Demand {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(self.to_bits());
    }
}

impl Demand {
    #[inline(always)]
    fn to_bits(self) -> u32 {
        match self {
            Self::Value(test, value) => pair(test, value),
            Self::OneOf(number) => number.into(),
            Self::Anything | Self::Impossible => 0,
        }
    }
}

#[derive(Debug)]
struct Pattern {
    /// A range of [`Patterns::demands`].
    demands: Range<usize>,
    /// The places of the glyphs that it can change. It is applied at the first.
    input: Range<usize>,
}

/// The rules of one lookup.
#[derive(Debug, Default)]
pub(super) struct Patterns {
    patterns: Vec<Pattern>,
    demands: Vec<Demand>,
    choices: Interner<Demand>,
}

impl Patterns {
    pub fn len(&self) -> usize {
        self.patterns.len()
    }

    pub fn clear(&mut self) {
        self.patterns.clear();
        self.demands.clear();
    }

    /// Adds a rule whose `demands` are in the order of the text.
    pub fn add(&mut self, demands: &[Demand], input: Range<usize>) {
        let start = self.demands.len();
        self.demands.extend_from_slice(demands);
        self.patterns.push(Pattern { demands: start..self.demands.len(), input });
    }

    /// The demands of a pattern, and the places of its input.
    pub fn get(&self, number: usize) -> (SmallVec<[Demand; 8]>, Range<usize>) {
        let Pattern { demands, input } = &self.patterns[number];
        (SmallVec::from_slice(&self.demands[demands.clone()]), input.clone())
    }

    /// The simple demands of which a glyph must meet one.
    pub fn choices<'a>(&'a self, demand: &'a Demand) -> &'a [Demand] {
        match *demand {
            Demand::OneOf(number) => self.choices.get(number),
            _ => slice::from_ref(demand),
        }
    }

    /// Folds them until they are fewer than `enough`, or no more can be. Fails if the budget does not allow it.
    pub fn fold(&mut self, enough: usize, budget: &Budget) -> Option<()> {
        if self.len() < enough {
            return Some(());
        }
        let longest = self.patterns.iter().map(|own| own.demands.len()).max().unwrap_or(0);
        for place in 0..longest {
            if self.len() >= enough {
                budget.spend_effort(HASHING_EFFORT * self.len() * longest)?;
                self.fold_at(place)?;
            }
        }
        Some(())
    }

    /// Merges each group of patterns that differ only at this place.
    fn fold_at(&mut self, place: usize) -> Option<()> {
        let mut numbers = HashTable::<(u64, usize)>::with_capacity(self.len());
        let mut groups = Vec::<(Pattern, SmallVec<[Demand; 4]>)>::new();
        for pattern in mem::take(&mut self.patterns) {
            let Some((before, own, after)) = self.split(&pattern, place) else {
                self.patterns.push(pattern);
                continue;
            };
            let hash = hash(hash(0, before), after);
            let is_alike = |&(known, number): &(u64, usize)| {
                let first = &groups[number].0;
                (known, &first.input) == (hash, &pattern.input)
                    && self
                        .split(first, place)
                        .is_some_and(|(start, _, end)| (start, end) == (before, after))
            };
            match numbers.find(hash, is_alike) {
                Some(&(_, number)) => groups[number].1.push(own),
                None => {
                    numbers.insert_unique(hash, (hash, groups.len()), |own| own.0);
                    groups.push((pattern, SmallVec::from_slice(&[own])));
                }
            }
        }
        for (pattern, choices) in groups {
            if choices.len() > 1 {
                let number = self.choices.add(&choices)?;
                self.demands[pattern.demands.start + place] = Demand::OneOf(number);
            }
            self.patterns.push(pattern);
        }
        Some(())
    }

    /// The demands of a pattern before a place, at it and after it.
    #[inline(always)]
    fn split(&self, pattern: &Pattern, place: usize) -> Option<(&[Demand], Demand, &[Demand])> {
        let (before, rest) = self.demands[pattern.demands.clone()].split_at_checked(place)?;
        rest.split_first().map(|(&own, after)| (before, own, after))
    }
}

#[inline(always)]
fn hash(seed: u64, demands: &[Demand]) -> u64 {
    demands.iter().fold(seed, |hash, own| {
        (hash ^ u64::from(own.to_bits())).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32)
    })
}

#[test]
fn folded_patterns_match_what_their_rules_do() {
    let rule = |values: &[u16]| Vec::from_iter(values.iter().map(|&own| Demand::Value(1, own)));
    let mut patterns = Patterns::default();
    for first in 0..20 {
        (30..33).for_each(|last| patterns.add(&rule(&[first, 25, last]), 0..1));
    }
    // These differ from the others in two places, in their length, and in their input.
    let odd = [(rule(&[0, 26, 34]), 0..1), (rule(&[0, 25]), 0..1), (rule(&[0, 25, 30]), 1..2)];
    odd.iter().for_each(|(demands, input)| patterns.add(demands, input.clone()));
    patterns.fold(0, &Budget::new(1 << 20)).unwrap();

    let values = |(demands, input): (SmallVec<[Demand; 8]>, _)| {
        (Vec::from_iter(demands.iter().map(|own| patterns.choices(own).to_vec())), input)
    };
    let found = Vec::from_iter((0..patterns.len()).map(|number| values(patterns.get(number))));
    let folded = [rule(&Vec::from_iter(0..20)), rule(&[25]), rule(&[30, 31, 32])];
    assert_eq!(found.len(), 1 + odd.len());
    assert!(found.contains(&(folded.into(), 0..1)));
    assert!(odd.into_iter().all(|(own, input)| found.contains(&values((own.into(), input)))));
}

//! Sets of code points or glyphs.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::RangeInclusive;

use aksara::query::GlyphSet;
use rangemap::RangeInclusiveSet;

use crate::boundary::{Array, Bool, Const, Mut, Out, Owned};
use crate::values::{Codepoint, INVALID_CODEPOINT};

const LAST: Codepoint = INVALID_CODEPOINT - 1;

#[derive(Clone, Default)]
pub struct Set {
    ranges: RangeInclusiveSet<Codepoint>,
    /// Whether it began as everything. C can ask, though it makes no difference to the members.
    is_inverted: bool,
}

object! {
    /// A set of code points or glyphs.
    Set: aks_set_get_empty, aks_set_reference, aks_set_destroy, aks_set_set_user_data, aks_set_get_user_data
}

impl Set {
    pub fn add(&mut self, first: Codepoint, last: Codepoint) {
        if first <= last && first <= LAST && (last <= LAST || self.is_inverted) {
            self.ranges.insert(first..=last.min(LAST));
        }
    }

    pub fn has(&self, value: Codepoint) -> bool {
        self.ranges.contains(&value)
    }

    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<Codepoint>> {
        self.ranges.iter().cloned()
    }

    pub fn add_glyphs(&mut self, glyphs: &GlyphSet) {
        glyphs.ranges().for_each(|own| self.add((*own.start()).into(), (*own.end()).into()));
    }

    /// The members that can be glyphs.
    pub fn to_glyphs(&self) -> GlyphSet {
        let mut glyphs = GlyphSet::new();
        self.ranges()
            .for_each(|own| glyphs.insert_range((*own.start()).into()..=(*own.end()).into()));
        glyphs
    }

    fn remove(&mut self, first: Codepoint, last: Codepoint) {
        if first <= last && (last <= LAST || !self.is_inverted) {
            self.ranges.remove(first..=last);
        }
    }

    pub fn complement(&self) -> Self {
        Self { ranges: self.ranges.gaps(&(0..=LAST)).collect(), is_inverted: !self.is_inverted }
    }

    fn union(&self, other: &Self) -> Self {
        let ranges = self.ranges.iter().chain(other.ranges.iter()).cloned().collect();
        Self { ranges, is_inverted: self.is_inverted || other.is_inverted }
    }

    fn intersection(&self, other: &Self) -> Self {
        self.complement().union(&other.complement()).complement()
    }

    fn difference(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    /// The members above `bound`, or all if that is invalid.
    fn after(&self, bound: Codepoint) -> impl Iterator<Item = RangeInclusive<Codepoint>> {
        let least = bound.wrapping_add(1);
        self.ranges
            .overlapping(least..=INVALID_CODEPOINT)
            .map(move |range| least.max(*range.start())..=*range.end())
    }

    /// The nearest members below `bound`.
    fn before(&self, bound: Codepoint) -> Option<RangeInclusive<Codepoint>> {
        let most = bound.checked_sub(1)?;
        let range = self.ranges.get(&most).or_else(|| {
            // Halving finds the nearest range, which the map cannot search backward for.
            let (mut low, mut high) = (0, most);
            while low < high {
                let middle = low + (high - low).div_ceil(2);
                (low, high) = if self.ranges.overlaps(&(middle..=most)) {
                    (middle, high)
                } else {
                    (low, middle - 1)
                };
            }
            self.ranges.get(&low)
        })?;
        Some(*range.start()..=most.min(*range.end()))
    }
}

impl Extend<Codepoint> for Set {
    /// Consecutive values are added together, which is much faster.
    fn extend<I: IntoIterator<Item = Codepoint>>(&mut self, values: I) {
        let mut values = values.into_iter().filter(|&value| value <= LAST).peekable();
        while let Some(first) = values.next() {
            let mut last = first;
            while let Some(next) = values.next_if_eq(&(last + 1)) {
                last = next;
            }
            self.add(first, last);
        }
    }
}

/// The two may be one set.
fn combine(mut set: Mut<Set>, other: Const<Set>, operation: impl FnOnce(&Set, &Set) -> Set) {
    let combined = operation(&set, &other);
    set.change(|set| *set = combined);
}

fn give(found: Option<Codepoint>, place: Out<Codepoint>) -> Bool {
    place.set(found.unwrap_or(INVALID_CODEPOINT));
    found.is_some().into()
}

fn give_range(
    range: Option<RangeInclusive<Codepoint>>,
    first: Out<Codepoint>,
    last: Out<Codepoint>,
) -> Bool {
    give(range.as_ref().map(|range| *range.start()), first);
    give(range.map(|range| *range.end()), last)
}

export!(
    /// A set with no members.
    fn aks_set_create() -> Owned<Set> {
        Owned::new(Set::default())
    }

    /// A new set with the same members.
    fn aks_set_copy(set: Const<Set>) -> Owned<Set> {
        Owned::new(set.get().clone())
    }

    /// Whether the set can hold members. It is false only for the empty singleton.
    fn aks_set_allocation_successful(set: Const<Set>) -> Bool {
        (!set.is_inert()).into()
    }

    /// Removes every member.
    fn aks_set_clear(mut set: Mut<Set>) {
        set.change(std::mem::take);
    }

    /// Whether the set has no members.
    fn aks_set_is_empty(set: Const<Set>) -> Bool {
        set.ranges.is_empty().into()
    }

    /// Replaces the set with its complement.
    fn aks_set_invert(mut set: Mut<Set>) {
        set.change(|set| *set = set.complement());
    }

    /// Whether the set is stored as the complement of another.
    fn aks_set_is_inverted(set: Const<Set>) -> Bool {
        set.is_inverted.into()
    }

    /// Whether a value is a member.
    fn aks_set_has(set: Const<Set>, value: Codepoint) -> Bool {
        (set.has(value) || value == INVALID_CODEPOINT && set.is_inverted).into()
    }

    /// Adds a value.
    fn aks_set_add(mut set: Mut<Set>, value: Codepoint) {
        set.change(|set| set.add(value, value));
    }

    /// Adds the values from `first` to `last`.
    fn aks_set_add_range(mut set: Mut<Set>, first: Codepoint, last: Codepoint) {
        set.change(|set| set.add(first, last));
    }

    /// Adds values that are in ascending order.
    fn aks_set_add_sorted_array(mut set: Mut<Set>, values: Array<Codepoint>, count: u32) {
        // SAFETY: the caller gives the count.
        let values = unsafe { values.take(count) };
        set.change(|set| set.extend(values.iter().copied()));
    }

    /// Removes a value.
    fn aks_set_del(mut set: Mut<Set>, value: Codepoint) {
        set.change(|set| set.remove(value, value));
    }

    /// Removes the values from `first` to `last`.
    fn aks_set_del_range(mut set: Mut<Set>, first: Codepoint, last: Codepoint) {
        set.change(|set| set.remove(first, last));
    }

    /// Whether two sets have the same members.
    fn aks_set_is_equal(set: Const<Set>, other: Const<Set>) -> Bool {
        (set.ranges == other.ranges).into()
    }

    /// Whether two sets share a member.
    fn aks_set_intersects(set: Const<Set>, other: Const<Set>) -> Bool {
        set.ranges.iter().any(|range| other.ranges.overlaps(range)).into()
    }

    /// Returns a hash of the set's members.
    fn aks_set_hash(set: Const<Set>) -> u32 {
        let mut hasher = DefaultHasher::new();
        set.ranges.iter().for_each(|range| range.hash(&mut hasher));
        hasher.finish() as u32
    }

    /// Whether `larger` has every member of `set`.
    fn aks_set_is_subset(set: Const<Set>, larger: Const<Set>) -> Bool {
        set.ranges.iter().all(|range| larger.ranges.gaps(range).next().is_none()).into()
    }

    /// Replaces the members of `set` with those of `other`.
    fn aks_set_set(set: Mut<Set>, other: Const<Set>) {
        combine(set, other, |_, other| other.clone());
    }

    /// Adds the members of `other`.
    fn aks_set_union(set: Mut<Set>, other: Const<Set>) {
        combine(set, other, Set::union);
    }

    /// Keeps only the members that `other` has too.
    fn aks_set_intersect(set: Mut<Set>, other: Const<Set>) {
        combine(set, other, Set::intersection);
    }

    /// Removes the members of `other`.
    fn aks_set_subtract(set: Mut<Set>, other: Const<Set>) {
        combine(set, other, Set::difference);
    }

    /// Keeps the values that are in exactly one of the two sets.
    fn aks_set_symmetric_difference(set: Mut<Set>, other: Const<Set>) {
        combine(set, other, |set, other| set.difference(other).union(&other.difference(set)));
    }

    /// The number of members.
    fn aks_set_get_population(set: Const<Set>) -> u32 {
        set.ranges.iter().map(|range| range.end() - range.start() + 1).sum()
    }

    /// The smallest member, or the invalid value if the set is empty.
    fn aks_set_get_min(set: Const<Set>) -> Codepoint {
        set.ranges.first().map_or(INVALID_CODEPOINT, |range| *range.start())
    }

    /// The largest member, or the invalid value if the set is empty.
    fn aks_set_get_max(set: Const<Set>) -> Codepoint {
        set.ranges.last().map_or(INVALID_CODEPOINT, |range| *range.end())
    }

    /// Moves `value` to the next member. Start with the invalid value, which is also the result
    /// after the last member.
    fn aks_set_next(set: Const<Set>, value: Out<Codepoint>) -> Bool {
        give(value.get().and_then(|bound| set.after(bound).flatten().next()), value)
    }

    /// Moves `value` to the previous member. Start with the invalid value, which is also the result
    /// after the first member.
    fn aks_set_previous(set: Const<Set>, value: Out<Codepoint>) -> Bool {
        give(value.get().and_then(|bound| Some(*set.before(bound)?.end())), value)
    }

    /// Moves to the next range of members after `last`.
    fn aks_set_next_range(set: Const<Set>, first: Out<Codepoint>, last: Out<Codepoint>) -> Bool {
        give_range(last.get().and_then(|bound| set.after(bound).next()), first, last)
    }

    /// Moves to the nearest range of members before `first`.
    fn aks_set_previous_range(
        set: Const<Set>,
        first: Out<Codepoint>,
        last: Out<Codepoint>,
    ) -> Bool {
        give_range(first.get().and_then(|bound| set.before(bound)), first, last)
    }

    /// Writes up to `size` of the members above `value`, and returns how many.
    fn aks_set_next_many(
        set: Const<Set>,
        value: Codepoint,
        members: Out<Codepoint>,
        size: u32,
    ) -> u32 {
        // SAFETY: the caller gives the size.
        unsafe { members.fill(size, set.after(value).flatten()) }
    }
);

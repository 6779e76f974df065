//! Maps from one number to another.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use indexmap::IndexMap;

use super::Set;
use crate::boundary::{Bool, Const, Mut, Out, Owned};
use crate::values::{Codepoint, INVALID_CODEPOINT};

#[derive(Clone, Default)]
pub struct Map(pub IndexMap<Codepoint, Codepoint, FixedState>);

object! {
    /// A map from one number to another, such as from characters to glyphs.
    Map: aks_map_get_empty, aks_map_reference, aks_map_destroy, aks_map_set_user_data, aks_map_get_user_data
}

export!(
    /// A map with no entries.
    fn aks_map_create() -> Owned<Map> {
        Owned::new(Map::default())
    }

    /// A new map with the same entries.
    fn aks_map_copy(map: Const<Map>) -> Owned<Map> {
        Owned::new(map.get().clone())
    }

    /// Whether the map can hold entries. It is false only for the empty singleton.
    fn aks_map_allocation_successful(map: Const<Map>) -> Bool {
        (!map.is_inert()).into()
    }

    /// Removes every entry.
    fn aks_map_clear(mut map: Mut<Map>) {
        map.change(|map| map.0.clear());
    }

    /// Whether the map has no entries.
    fn aks_map_is_empty(map: Const<Map>) -> Bool {
        map.get().0.is_empty().into()
    }

    /// The number of entries.
    fn aks_map_get_population(map: Const<Map>) -> u32 {
        map.get().0.len() as u32
    }

    /// Whether two maps have the same entries.
    fn aks_map_is_equal(map: Const<Map>, other: Const<Map>) -> Bool {
        (map.get().0 == other.get().0).into()
    }

    /// Returns a hash of the map's entries.
    fn aks_map_hash(map: Const<Map>) -> u32 {
        let entries = &map.get().0;
        entries.iter().fold(0, |all, entry| all ^ entries.hasher().hash_one(entry)) as u32
    }

    /// Sets a key's value.
    fn aks_map_set(mut map: Mut<Map>, key: Codepoint, value: Codepoint) {
        map.change(|map| map.0.insert(key, value));
    }

    /// A key's value, or the invalid value.
    fn aks_map_get(map: Const<Map>, key: Codepoint) -> Codepoint {
        map.get().0.get(&key).copied().unwrap_or(INVALID_CODEPOINT)
    }

    /// Removes a key.
    fn aks_map_del(mut map: Mut<Map>, key: Codepoint) {
        map.change(|map| map.0.swap_remove(&key));
    }

    /// Whether a key has a value.
    fn aks_map_has(map: Const<Map>, key: Codepoint) -> Bool {
        map.get().0.contains_key(&key).into()
    }

    /// Copies the entries of `other` into the map, replacing any with the same keys.
    fn aks_map_update(mut map: Mut<Map>, other: Const<Map>) {
        if !map.borrow().is(other) {
            map.change(|map| map.0.extend(&other.get().0));
        }
    }

    /// Moves to the next entry, in no particular order. Start with an `index` of -1, which is also
    /// its value after the last entry.
    fn aks_map_next(
        map: Const<Map>,
        index: Out<i32>,
        key: Out<Codepoint>,
        value: Out<Codepoint>,
    ) -> Bool {
        // It walks down, so that removing the entry just given moves only one that has been seen.
        let entries = &map.get().0;
        let next = index.get().and_then(|index| (index as usize).min(entries.len()).checked_sub(1));
        index.set(next.map_or(-1, |next| next as i32));
        let entry = next.and_then(|next| entries.get_index(next));
        entry
            .map(|(&own_key, &own_value)| (key.set(own_key), value.set(own_value)))
            .is_some()
            .into()
    }

    /// Adds the keys to a set.
    fn aks_map_keys(map: Const<Map>, mut keys: Mut<Set>) {
        keys.change(|set| set.extend(map.get().0.keys().copied()));
    }

    /// Adds the values to a set.
    fn aks_map_values(map: Const<Map>, mut values: Mut<Set>) {
        values.change(|set| set.extend(map.get().0.values().copied()));
    }
);

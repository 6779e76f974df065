//! Packs a value for each code point into an `aksara_unicode::internal::Trie`.
//!
//! ```ignore
//! let values: Vec<u8> = (0..CODE_POINTS).map(category_of).collect();
//! let body = format!("use aksara_unicode::internal::Trie;\n\n{}", trie::emit("CATEGORIES", &values)?);
//! source::write(path, &source::file("my-task", source::UNICODE_NOTICE, &body))?;
//! ```
//!
//! The result is a `pub(crate) static`, read with `CATEGORIES.get(character)`. Its values have the
//! type of the slice's: `u8`, `u16` or `u32`. The slice is indexed by code point and may stop
//! early. What lies past its end reads as zero, so zero should be the commonest value.

use std::collections::HashMap;
use std::fmt::Display;
use std::hash::Hash;

use crate::{Result, source};

/// The definition of a static trie called `name`, with the block sizes that make it smallest.
pub fn emit<T>(name: &str, values: &[T]) -> Result<String>
where
    T: Copy + Default + Display + Eq + Hash,
{
    let trie = Trie::smallest(values).ok_or_else(|| format!("{name} is too large for a trie"))?;
    Ok(format!(
        "// {} bytes.\npub(crate) static {name}: Trie<{}, {}, {}> = Trie {{\n    \
         roots: &{},\n    branches: &{},\n    leaves: &{},\n}};\n",
        trie.size(),
        std::any::type_name::<T>(),
        trie.branch_bits,
        trie.leaf_bits,
        source::array(&trie.roots, 4),
        source::array(&trie.branches, 4),
        source::array(&trie.leaves, 4),
    ))
}

struct Trie<T> {
    branch_bits: u32,
    leaf_bits: u32,
    roots: Vec<u16>,
    branches: Vec<u16>,
    leaves: Vec<T>,
}

impl<T: Copy + Default + Eq + Hash> Trie<T> {
    fn smallest(values: &[T]) -> Option<Self> {
        const BRANCH_BITS: [u32; 4] = [3, 4, 5, 6];
        const LEAF_BITS: [u32; 4] = [2, 3, 4, 5];

        let used = values.iter().rposition(|&value| value != T::default()).map_or(0, |at| at + 1);
        let mut padded = values[..used].to_vec();
        padded.resize(used.next_multiple_of(1 << (BRANCH_BITS[3] + LEAF_BITS[3])), T::default());

        let mut candidates = Vec::new();
        for leaf_bits in LEAF_BITS {
            let Some((starts, leaves)) = share_blocks(&padded, 1 << leaf_bits) else { continue };
            for branch_bits in BRANCH_BITS {
                if let Some((mut roots, branches)) = share_blocks(&starts, 1 << branch_bits) {
                    roots.truncate(used.div_ceil(1 << (branch_bits + leaf_bits)));
                    let leaves = leaves.clone();
                    candidates.push(Self { branch_bits, leaf_bits, roots, branches, leaves });
                }
            }
        }
        candidates.into_iter().min_by_key(Self::size)
    }

    fn size(&self) -> usize {
        size_of_val(&*self.roots) + size_of_val(&*self.branches) + size_of_val(&*self.leaves)
    }
}

/// Cuts `values` into blocks and stores each once, letting blocks overlap. Returns where each
/// block starts, and the store; or nothing if a start does not fit 16 bits.
fn share_blocks<T: Copy + Eq + Hash>(values: &[T], length: usize) -> Option<(Vec<u16>, Vec<T>)> {
    let mut store: Vec<T> = Vec::new();
    let mut windows: HashMap<Vec<T>, usize> = HashMap::new();
    let mut starts = Vec::new();
    for block in values.chunks(length) {
        if !windows.contains_key(block) {
            let first_new_window = (store.len() + 1).saturating_sub(length);
            let overlap = (0..length).rfind(|&count| store.ends_with(&block[..count]))?;
            store.extend_from_slice(&block[overlap..]);
            for (start, window) in store.windows(length).enumerate().skip(first_new_window) {
                windows.entry(window.to_vec()).or_insert(start);
            }
        }
        starts.push(u16::try_from(windows[block]).ok()?);
    }
    Some((starts, store))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_is_found_again() {
        let value = |code: usize| if code % 700 < 90 { (code * code / 97 % 5) as u8 } else { 0 };
        let values: Vec<u8> = (0..20_001).map(value).collect();
        let trie = Trie::smallest(&values).unwrap();
        assert!(trie.size() < values.len() / 4);
        for (code, &expected) in values.iter().enumerate() {
            let block = code >> trie.leaf_bits;
            let found = trie.roots.get(block >> trie.branch_bits).map_or(0, |&root| {
                let leaf = trie.branches[usize::from(root) + block % (1 << trie.branch_bits)];
                trie.leaves[usize::from(leaf) + code % (1 << trie.leaf_bits)]
            });
            assert_eq!(found, expected, "{code}");
        }
    }
}

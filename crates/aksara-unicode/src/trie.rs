/// A constant map from characters to small values, as `xtask` generates it.
///
/// A code point is cut in three. Its high bits choose a block of `branches`, the next
/// `BRANCH_BITS` choose from that a block of `leaves`, and the last `LEAF_BITS` choose the value.
/// Equal blocks are stored once, and blocks overlap where they can.
#[derive(Debug)]
pub struct Trie<T: 'static, const BRANCH_BITS: u32, const LEAF_BITS: u32> {
    /// Offsets into `branches`. Characters beyond the last have the default value.
    pub roots: &'static [u16],
    /// Offsets into `leaves`.
    pub branches: &'static [u16],
    /// The values.
    pub leaves: &'static [T],
}

impl<T: Copy + Default, const BRANCH_BITS: u32, const LEAF_BITS: u32>
    Trie<T, BRANCH_BITS, LEAF_BITS>
{
    /// The value for a character.
    #[inline]
    pub fn get(&self, character: char) -> T {
        self.find(character as usize).copied().unwrap_or_default()
    }

    #[inline]
    fn find(&self, code: usize) -> Option<&T> {
        let block = code >> LEAF_BITS;
        let branch = *self.roots.get(block >> BRANCH_BITS)?;
        let leaf = *self.branches.get(usize::from(branch) + block % (1 << BRANCH_BITS))?;
        self.leaves.get(usize::from(leaf) + code % (1 << LEAF_BITS))
    }
}

//! Sorting for plans and indexes.

use alloc::vec::Vec;

/// A stable sort. Each use of the standard one adds 5 KiB to a program, and all uses of this share
/// one copy of it.
pub fn sort_by_number<T: Copy>(items: &mut [T], key: impl Fn(&T) -> u32) {
    if items.is_sorted_by_key(&key) {
        return;
    }
    let entry = |(index, item)| u64::from(key(item)) << 32 | index as u64;
    let mut order = Vec::from_iter(items.iter().enumerate().map(entry));
    order.sort_unstable();
    let unsorted = items.to_vec();
    for (item, entry) in items.iter_mut().zip(order) {
        *item = unsorted[entry as u32 as usize];
    }
}

#[test]
fn equal_items_keep_their_order() {
    let mut items = [(2, 'a'), (u32::MAX, 'b'), (2, 'c'), (0, 'd'), (2, 'e')];
    sort_by_number(&mut items, |item| item.0);
    assert_eq!(items.map(|item| item.1), ['d', 'a', 'c', 'e', 'b']);
}

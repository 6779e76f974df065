//! One sort for all the crates that shape.

use alloc::vec::Vec;

/// Up to this many items are sorted by insertion, which allocates nothing.
const MOST_INSERTED: usize = 32;

/// A stable sort. Each use of the standard one adds 5 KiB to a program, and all uses of this share
/// one copy of it.
pub fn sort_by_number<T: Copy>(items: &mut [T], key: impl Fn(&T) -> u32) {
    if items.len() <= MOST_INSERTED {
        for end in 1..items.len() {
            let (item, mut place) = (items[end], end);
            while place != 0 && key(&items[place - 1]) > key(&item) {
                items[place] = items[place - 1];
                place -= 1;
            }
            items[place] = item;
        }
        return;
    } else if items.is_sorted_by_key(&key) {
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
    let mut many = Vec::from_iter(0..100);
    sort_by_number(&mut many, |number| number % 2);
    assert!(many.into_iter().eq((0..100).step_by(2).chain((1..100).step_by(2))));
}

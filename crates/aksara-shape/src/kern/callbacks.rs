//! Kerning by callbacks, for fonts that have no table for it.

use arrayvec::ArrayVec;

use super::known_pairs::share;
use super::{Order, find_firsts, find_second};
use crate::api::FontCallbacks;
use crate::buffer::{Buffer, IndexSet, Mask};
use crate::font::BATCH;

/// Kerns the pairs that a `kern` table would, and as it would. `firsts` is scratch.
#[inline(never)]
pub(crate) fn kern_by_callbacks(
    buffer: &mut Buffer,
    callbacks: &dyn FontCallbacks,
    mask: Mask,
    firsts: &mut IndexSet,
) {
    let mut order = Order::default();
    order.read_backward(buffer, !buffer.direction.is_forward());
    find_firsts(buffer.slots(), mask, firsts);
    let mut firsts = firsts.iter_from(0);
    loop {
        let pair = |first| Some([first, find_second(buffer.slots(), first, mask)?]);
        let places: ArrayVec<_, BATCH> = firsts.by_ref().filter_map(pair).take(BATCH).collect();
        let pairs: ArrayVec<_, BATCH> =
            places.iter().map(|pair| pair.map(|index| buffer[index].glyph)).collect();
        let amounts = &mut [0; BATCH][..pairs.len()];
        if pairs.is_empty() {
            buffer.unsafe_to_concat_anywhere();
            return order.restore(buffer);
        } else if !callbacks.kerning(&pairs, amounts) {
            return order.restore(buffer);
        }
        for (&[left, right], &amount) in
            places.iter().zip(&*amounts).filter(|(_, amount)| **amount != 0)
        {
            if let Ok(pair) = buffer.positions.get_disjoint_mut([left, right]) {
                share(pair, amount, buffer.direction);
            }
            buffer.unsafe_to_break(left..right + 1);
        }
    }
}

//! Lines up runs of different fonts and sizes.

use alloc::collections::BTreeMap;

use super::Orientation;
use super::atoms::Kind;
use super::item::Item;
use super::run::extent;
use super::spans::Spans;
use crate::query::Baseline;
use crate::{Direction, Font};

/// Gives each item its distance above the line's baseline.
pub(super) fn align(items: &mut [Item], spans: &Spans) {
    let line_font = spans.base().first_font();
    let is_foreign = |item: &Item| {
        item.orientation == Orientation::Horizontal && item.font.id() != line_font.id()
    };
    if !items.iter().any(|item| is_foreign(item) || item.orientation == Orientation::Sideways) {
        return items
            .iter_mut()
            .for_each(|item| item.shift = spans.style(item.style).baseline_shift);
    }
    let key = |item: &Item| (item.font.face_id(), item.font.scale());
    // A font's scripts are drawn to stand together, so at one size they move as one: as the first
    // does that has a baseline of its own.
    let mut shifts = BTreeMap::new();
    for item in items.iter().filter(|item| is_foreign(item)) {
        let (shift, is_settled) = shifts.entry(key(item)).or_insert((0, false));
        if !*is_settled {
            (*shift, *is_settled) = shift_onto(item, line_font);
        }
    }
    for item in items {
        let own = match item.orientation {
            _ if item.kind == Kind::Object => 0,
            Orientation::Sideways => {
                let (ascent, descent) = extent(&item.font, false);
                descent.midpoint(ascent.saturating_neg())
            }
            _ if is_foreign(item) => shifts[&key(item)].0,
            _ => 0,
        };
        item.shift = own.saturating_add(spans.style(item.style).baseline_shift);
    }
}

/// How far up an item moves to meet the line's font, and whether no other script could say better.
fn shift_onto(item: &Item, line_font: &Font) -> (i32, bool) {
    let fonts = [&item.font, line_font];
    if fonts.iter().all(|font| font.face().table_data(b"BASE").is_empty()) {
        return (0, true);
    }
    let [own, line] = fonts.map(|font| font.baselines(item.script, Direction::LeftToRight));
    // A guessed baseline would move text that its designer drew to sit as it is.
    let stated = own.get(own.dominant()).zip(line.get(own.dominant()));
    let roman = || [own, line].map(|font| font.get(Baseline::ROMAN).unwrap_or(0)).into();
    let (from, to) = stated.unwrap_or_else(roman);
    (to.saturating_sub(from), stated.is_some() && own.dominant() != Baseline::ROMAN)
}

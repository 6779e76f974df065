//! Cuts the text wherever its level, script, style, orientation or font changes, but never inside a
//! grapheme.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::internal::{Properties, VerticalOrientation};
use once_cell::race::OnceBool;
use unicode_segmentation::UnicodeSegmentation;

use super::Orientation;
use super::atoms::{Atom, Kind};
use super::characters::boundary_from;
use super::fallback::{FontPicker, Stretch};
use super::item::Item;
use super::spans::Spans;
use crate::Shaper;

/// The items, not yet shaped.
pub(super) fn itemize(
    text: &str,
    atoms: &[Atom],
    spans: &Spans,
    is_vertical: bool,
    picker: &mut FontPicker<'_>,
    shaper: &mut Shaper,
) -> Vec<Item> {
    let traits = |atom: &Atom| (atom.kind, atom.level, atom.base, atom.script);
    let groups = atoms.chunk_by(|a, b| a.kind == Kind::Text && traits(a) == traits(b));
    let mut groups = groups.map(|group| group[group.len() - 1]).peekable();
    let mut styles = spans.for_shaping().peekable();
    let (mut items, mut start) = (Vec::new(), 0);
    loop {
        while groups.next_if(|group| group.end <= start).is_some() {}
        while styles.next_if(|&(end, _)| end <= start).is_some() {}
        let (Some(group), Some(&(style_end, style_id))) = (groups.peek(), styles.peek()) else {
            return items;
        };
        let Atom { kind, script, level, base, .. } = *group;
        let (end, style) =
            (boundary_from(text, start, group.end.min(style_end)), spans.style(style_id));
        while start < end {
            let (end, orientation) = match is_vertical {
                true => first_orientation(text, start..end),
                false => (end, Orientation::Horizontal),
            };
            while start < end {
                let stretch = Stretch { range: start..end, style, style_id, script };
                let (end, font_index) =
                    if kind == Kind::Text { picker.first_run(&stretch, shaper) } else { (end, 0) };
                items.push(Item {
                    range: start..end,
                    kind,
                    style: style_id,
                    font: picker.font(style, font_index),
                    font_index,
                    script,
                    level,
                    base,
                    orientation,
                    glyphs: Vec::new(),
                    is_delicate: OnceBool::new(),
                    flags_every_cut: OnceBool::new(),
                });
                start = end;
            }
        }
    }
}

/// The end and the orientation of the first run of one orientation.
fn first_orientation(text: &str, range: Range<usize>) -> (usize, Orientation) {
    let is_rotated = |grapheme: &str| {
        grapheme.starts_with(|c| {
            Properties::of(c).vertical_orientation() == VerticalOrientation::Rotated
        })
    };
    let text = &text[range.clone()];
    let rotated = is_rotated(text);
    let change = text.grapheme_indices(true).find(|(_, grapheme)| is_rotated(grapheme) != rotated);
    let end = change.map_or(range.end, |(offset, _)| range.start + offset);
    (end, if rotated { Orientation::Sideways } else { Orientation::Upright })
}

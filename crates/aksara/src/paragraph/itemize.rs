//! Cuts the text wherever its level, script, style, font or orientation changes, but never inside a
//! grapheme.

use alloc::vec::Vec;
use core::ops::Range;

use super::atoms::{Atom, Kind};
use super::fallback::{FontPicker, Stretch};
use super::graphemes::boundary_from;
use super::item::Item;
use super::orientation::VerticalForms;
use super::spans::StyleId;
use super::{Orientation, Shaped, grid, scripts};
use crate::Shaper;

/// The items of a paragraph that has none yet. They are not shaped.
pub(super) fn itemize<'a>(
    paragraph: &'a Shaped,
    atoms: &[Atom],
    picker: &mut FontPicker<'a>,
    shaper: &mut Shaper,
) -> Vec<Item> {
    let traits =
        |atom: &Atom| (atom.kind, atom.level, atom.base, scripts::for_shaping(atom.script));
    let mut groups =
        atoms.chunk_by(|a, b| a.kind == Kind::Text && traits(a) == traits(b)).peekable();
    let mut styles = paragraph.spans.for_shaping().peekable();
    let (forms, items) = Default::default();
    let (mut cutter, mut start) = (Cutter { paragraph, picker, shaper, forms, items }, 0);
    loop {
        while groups.next_if(|group| group[group.len() - 1].end <= start).is_some() {}
        while styles.next_if(|&(end, _)| end <= start).is_some() {}
        let (Some(&group), Some(&(style_end, style))) = (groups.peek(), styles.peek()) else {
            return cutter.items;
        };
        let end = match group[group.len() - 1] {
            Atom { kind: Kind::Text, end, .. } => {
                boundary_from(&paragraph.text, start, end.min(style_end))
            }
            whole => whole.end,
        };
        cutter.cut(start..end, group, style);
        start = end;
    }
}

struct Cutter<'a, 'b> {
    paragraph: &'a Shaped,
    picker: &'b mut FontPicker<'a>,
    shaper: &'b mut Shaper,
    forms: VerticalForms,
    items: Vec<Item>,
}

impl Cutter<'_, '_> {
    /// Adds the items of a stretch of one style. It starts among `atoms`, which are shaped alike.
    fn cut(&mut self, Range { mut start, end }: Range<usize>, atoms: &[Atom], style_id: StyleId) {
        let (text, style) = (&*self.paragraph.text, self.paragraph.spans.style(style_id));
        let atom_at =
            |offset| &atoms[atoms.partition_point(|atom| atom.end <= offset).min(atoms.len() - 1)];
        while start < end {
            let Atom { kind, script, .. } = *atom_at(start);
            let (end, font_index) = match kind {
                Kind::Text => self
                    .picker
                    .first_run(&Stretch { range: start..end, style, script }, self.shaper),
                _ => (end, 0),
            };
            let font = self.picker.font(style, font_index, style.size);
            while start < end {
                let (end, orientation) = match (self.paragraph.is_vertical, kind) {
                    (false, _) => (end, Orientation::Horizontal),
                    (true, Kind::Object) => (end, Orientation::Upright),
                    (true, _) => self.forms.first_run(text, start..end, &font, self.shaper),
                };
                let is_fitted = font_index > 0 && self.paragraph.cell_width.is_some();
                while start < end {
                    let end =
                        if is_fitted { start + grid::first_fitted(&text[start..end]) } else { end };
                    let item = Item::new(start..end, atom_at(start), style_id, font.clone());
                    self.items.push(Item { font_index, orientation, ..item });
                    start = end;
                }
            }
        }
    }
}

//! Splits the text into items wherever its level, script, style, font or orientation changes, and
//! around ruby bases, but never inside a grapheme.

use core::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::orientation::VerticalForms;
use super::picker::{FontPicker, Stretch};
use super::{Item, Items, Orientation};
use crate::Shaper;
use crate::paragraph::analyze::atoms::{Atom, Kind};
use crate::paragraph::analyze::characters::is_letter;
use crate::paragraph::analyze::graphemes::boundary_from;
use crate::paragraph::analyze::scripts::for_shaping;
use crate::paragraph::style::{Source, StyleId, TextOrientation};

/// In a grid, at most this many graphemes of a fallback font shrink together.
const LONGEST_FITTED: usize = 1024;

/// The items of a part of the text. `atoms` are those that overlap it.
pub(crate) fn itemize<'a>(
    source: &'a Source,
    atoms: &[Atom],
    part: Range<usize>,
    picker: &mut FontPicker<'a>,
    shaper: &mut Shaper,
) -> Items {
    let (spans, mut start) = (&source.spans, part.start);
    let traits = |atom: &Atom| (atom.kind, atom.level, atom.base, for_shaping(atom.script));
    let groups = atoms.chunk_by(|a, b| a.kind == Kind::Text && traits(a) == traits(b));
    let styles =
        spans.within(&part).chunk_by(|a, b| spans.style(a.1).shapes_like(spans.style(b.1)));
    let styles = styles.map(|alike| (alike[alike.len() - 1].0, alike[0].1));
    let (mut groups, mut styles) = (groups.peekable(), styles.peekable());
    let (forms, items) = Default::default();
    let mut cutter = Cutter { source, picker, shaper, forms, items };
    while start < part.end {
        while groups.next_if(|group| group[group.len() - 1].end <= start).is_some() {}
        while styles.next_if(|&(end, _)| end <= start).is_some() {}
        let (Some(&group), Some(&(style_end, style))) = (groups.peek(), styles.peek()) else {
            break;
        };
        let end = match group[group.len() - 1] {
            Atom { kind: Kind::Text, end, .. } => {
                let ruby_edge = source.rubies.next_edge(start).unwrap_or(end);
                boundary_from(&source.text, start, end.min(style_end).min(ruby_edge).min(part.end))
            }
            whole => whole.end,
        };
        cutter.cut(start..end, group, style);
        start = end;
    }
    cutter.items
}

struct Cutter<'a, 'b> {
    source: &'a Source,
    picker: &'b mut FontPicker<'a>,
    shaper: &'b mut Shaper,
    forms: VerticalForms,
    items: Items,
}

impl Cutter<'_, '_> {
    /// Adds the items of a stretch that has one style. It starts within `atoms`, which can be
    /// shaped together.
    fn cut(&mut self, Range { mut start, end }: Range<usize>, atoms: &[Atom], style_id: StyleId) {
        let (text, style) = (&*self.source.text, self.source.spans.style(style_id));
        let Atom { kind, script, level, base, .. } = atoms[0];
        while start < end {
            let stretch = Stretch { range: start..end, style, script: for_shaping(script) };
            let (end, font_index) = match kind {
                Kind::Text => self.picker.first_run(&stretch, self.shaper),
                _ => (end, 0),
            };
            while start < end {
                let font = self.picker.font(style, font_index);
                let is_fitted = font_index > 0 && self.source.settings.cell_width.is_some();
                let end = if is_fitted { start + first_fitted(&text[start..end]) } else { end };
                let (end, orientation, kind) = match (self.source.is_vertical(), kind) {
                    (false, _) => (end, Orientation::Horizontal, kind),
                    (true, Kind::Text) => {
                        self.forms.first_run(text, start..end, style, &font, self.shaper)
                    }
                    (true, Kind::Object) => (end, Orientation::Upright, kind),
                    (true, _) => (end, Orientation::Sideways, kind),
                };
                // Letters that the style forces upright read downward, whatever their script's
                // direction.
                let is_forced = orientation == Orientation::Upright
                    && style.east_asian.orientation == TextOrientation::Upright;
                let level = if is_forced { base } else { level };
                let first = atoms.partition_point(|atom| atom.end <= start).min(atoms.len() - 1);
                self.items.reserve(if self.items.len() == 1 { 16 } else { 0 });
                self.items.push(Item {
                    range: core::mem::replace(&mut start, end)..end,
                    kind,
                    style: style_id,
                    font,
                    font_index: font_index as u32,
                    script: atoms[first].script,
                    level,
                    base,
                    orientation,
                });
            }
        }
    }
}

/// Returns the length of the first part of `text` that is shrunk together in a grid: a few words,
/// or one symbol.
fn first_fitted(text: &str) -> usize {
    let mut graphemes = text.grapheme_indices(true).take(LONGEST_FITTED);
    let Some((_, first)) = graphemes.next() else { return 0 };
    let goes_on = |(_, next): &(usize, &str)| {
        first.starts_with(is_letter) && next.starts_with(|c| is_letter(c) || c == ' ')
    };
    graphemes.take_while(goes_on).last().map_or(first.len(), |(start, last)| start + last.len())
}

//! Aligns the baselines of runs in different fonts and sizes.

use alloc::collections::BTreeMap;

use super::{Item, Orientation};
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::style::Spans;
use crate::query::Baseline;
use crate::{Direction, FaceId, Font, Script};

/// The upward shift of each face and size in horizontal text, where it is not zero.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Shifts(BTreeMap<(FaceId, (i32, i32)), i32>);

impl Shifts {
    pub fn new(items: &[Item], spans: &Spans) -> Self {
        let line_font = spans.base.first_font();
        if items.len() == 1 && items[0].font.id() == line_font.id() {
            return Self::default();
        }
        // A font's scripts are designed to sit together, so at one size they all get the same
        // shift: that of the first script with a baseline of its own.
        let mut shifts = BTreeMap::new();
        for alike in items.chunk_by(|a, b| (a.style, a.font_index) == (b.style, b.font_index)) {
            let Item { font, orientation, .. } = &alike[0];
            if *orientation != Orientation::Horizontal || font.id() == line_font.id() {
                continue;
            }
            let (shift, is_settled) = shifts.entry((font.face_id(), font.scale())).or_default();
            for item in alike {
                if *is_settled {
                    break;
                }
                (*shift, *is_settled) = shift_onto(item, line_font);
            }
        }
        Self(
            shifts
                .into_iter()
                .map(|(key, (shift, _))| (key, shift))
                .filter(|&(_, s)| s != 0)
                .collect(),
        )
    }

    /// How far above the line's baseline an item is.
    #[inline]
    pub fn of(&self, item: &Item, spans: &Spans) -> i32 {
        let own = match item.orientation {
            _ if item.kind == Kind::Object => 0,
            Orientation::Sideways => center(item).saturating_neg(),
            _ if self.0.is_empty() => 0,
            _ => self.0.get(&(item.font.face_id(), item.font.scale())).copied().unwrap_or(0),
        };
        own.saturating_add(spans.style(item.style).baseline_shift)
    }
}

fn center(item: &Item) -> i32 {
    let [bottom, top] = em_box(&item.font, item.script);
    bottom.midpoint(top)
}

/// The bottom and the top of the ideographic em box, or else the font's descender and ascender.
pub(crate) fn em_box(font: &Font, script: Script) -> [i32; 2] {
    let baselines = font.baselines(script, Direction::LeftToRight);
    [Baseline::EM_BOX_BOTTOM, Baseline::EM_BOX_TOP].map(|edge| baselines.get_or_estimate(edge))
}

/// Returns the upward shift that aligns an item with the line's font, and whether that shift is
/// final, so that no other script should replace it.
fn shift_onto(item: &Item, line_font: &Font) -> (i32, bool) {
    let fonts = [&item.font, line_font];
    let has_table = fonts.map(|font| !font.face().table_data(b"BASE").is_empty());
    if has_table == [false; 2] {
        return (0, true);
    }
    let [own, line] = fonts.map(|font| font.baselines(item.script, Direction::LeftToRight));
    // Use only stated baselines. An estimate would move text that was designed to sit where it is.
    let stated = own.get(own.dominant()).zip(line.get(own.dominant()));
    let roman = || [own, line].map(|font| font.get(Baseline::ROMAN).unwrap_or(0)).into();
    let (from, to) = stated.unwrap_or_else(roman);
    let is_settled =
        has_table != [true; 2] || stated.is_some() && own.dominant() != Baseline::ROMAN;
    (to.saturating_sub(from), is_settled)
}

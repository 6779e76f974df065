//! A canonical order for the glyphs of a cluster.

use core::cmp::Reverse;

use super::GlyphRecord;
use crate::Direction;

/// Gives each cluster's whole advance to its logically first glyph, and sorts its other glyphs.
///
/// Nothing moves on the page, and runs that differ only in the order of their marks become equal.
/// This is what `hb-shape --normalize-glyphs` does.
pub fn normalize_glyphs(glyphs: &mut [GlyphRecord], direction: Direction) {
    let add = |a: [i32; 2], b: [i32; 2]| [0, 1].map(|axis| a[axis].saturating_add(b[axis]));
    for cluster in glyphs.chunk_by_mut(|a, b| a.cluster == b.cluster) {
        let total = cluster.iter().fold([0; 2], |pen, glyph| add(pen, glyph.advance));
        let (leader, mut pen) =
            (if direction.is_forward() { 0 } else { cluster.len() - 1 }, [0; 2]);
        for (index, glyph) in cluster.iter_mut().enumerate() {
            let back = if index > leader { total.map(i32::saturating_neg) } else { [0; 2] };
            glyph.offset = add(add(pen, back), glyph.offset);
            pen = add(pen, glyph.advance);
            glyph.advance = if index == leader { total } else { [0; 2] };
        }
        let others = if direction.is_forward() { 1..cluster.len() } else { 0..leader };
        cluster[others].sort_by_key(|glyph| Reverse(glyph.id));
    }
}

//! Joins the glyphs that a font's `MERG` table wants antialiased as one shape.

use aksara::query::MergeRules;

use crate::error::DrawError;
use crate::stamp::{MergedGlyph, Stamp, Target};

/// Longer groups are split, so that their images stay small enough to cache.
const MAX_GROUP: usize = 64;

/// Sends the stamps of a run, which are in visual order.
#[cold]
pub(super) fn send(
    rules: &MergeRules<'_>,
    mut stamps: Vec<Stamp<'_>>,
    is_right_to_left: bool,
    target: &mut impl Target,
) -> Result<(), DrawError> {
    if is_right_to_left {
        stamps.reverse();
    }
    let mut sent = 0;
    for group in rules.groups(stamps.iter().map(|stamp| stamp.glyph), is_right_to_left) {
        stamps[sent..group.start].iter().try_for_each(|stamp| target.glyph(stamp))?;
        sent = group.end;
        let of_one_color = stamps[group].chunk_by(|a, b| a.color == b.color);
        for stamps in of_one_color.flat_map(|stamps| stamps.chunks(MAX_GROUP)) {
            let first = stamps[0];
            let merged = Vec::from_iter(stamps[1..].iter().map(|stamp| MergedGlyph {
                glyph: stamp.glyph,
                offset:
                    [0, 1].map(|axis| {
                        ((stamp.origin[axis] - first.origin[axis]) * 64.0).round() as i32
                    }),
            }));
            target.glyph(&Stamp { merged: &merged, ..first })?;
        }
    }
    stamps[sent..].iter().try_for_each(|stamp| target.glyph(stamp))
}

//! Justifies a line by its fonts' JSTF tables.

use alloc::vec::Vec;

use aksara_shape::internal::{EditGlyph, priorities};

use crate::paragraph::line::{Line, spacing};
use crate::{Justification, ShapeError, Shaper};

/// Returns the line shaped at the first JSTF priority that can reach `width`, or else at the one
/// that comes nearest. Also returns that setting, which is not marked as maximum if part of the
/// adjustment was enough.
pub(super) fn follow(
    plain: &Line,
    elastic: &[usize],
    width: i64,
    shaper: &mut Shaper,
) -> Result<(Line, Option<Justification>), ShapeError> {
    let count = |&index: &usize| {
        let item = plain.item(&plain.pieces[index]);
        let language = plain.paragraph.style(item).language.as_ref();
        priorities(item.font.shaping(), item.script, language).count()
    };
    let advised: Vec<_> = elastic.iter().copied().filter(|index| count(index) > 0).collect();
    let extends = plain.advance < width;
    let falls_short =
        |line: &Line| if extends { line.advance < width } else { line.advance > width };
    let mut best = (plain.clone(), None);
    let priorities = 0..advised.iter().map(count).max().unwrap_or(0) as u16;
    for priority in priorities.filter(|_| falls_short(plain)) {
        let most =
            if extends { Justification::extend(priority) } else { Justification::shrink(priority) };
        let least = most.with_maximum(false);
        let mut line = reshaped(plain, &advised, least, shaper)?;
        // A short line can still be spaced out, but a long one cannot be fixed well.
        match falls_short(&line) {
            false if line.advance <= width => return Ok((line, Some(least))),
            false => continue,
            true => {}
        }
        let farthest = reshaped(plain, &advised, most, shaper)?;
        if !falls_short(&farthest) {
            move_toward(&mut line, &farthest, &advised, width);
            return Ok((line, Some(least)));
        }
        if farthest.advance.abs_diff(width) < best.0.advance.abs_diff(width) {
            best = (farthest, Some(most));
        }
    }
    Ok(best)
}

/// `pieces` are in order.
fn reshaped(
    plain: &Line,
    pieces: &[usize],
    setting: Justification,
    shaper: &mut Shaper,
) -> Result<Line, ShapeError> {
    let mut line = plain.clone();
    for &index in pieces {
        let excerpt = plain.excerpt(&plain.pieces[index]);
        let options = excerpt.options().with_justification(setting);
        line.pieces[index].set_glyphs(excerpt.shape_with(&options, shaper)?);
    }
    spacing::space_letters(&mut line, |index| pieces.binary_search(&index).is_ok());
    line.place();
    Ok(line)
}

/// Interpolates every glyph toward its position in `other`, until the line has this `width`.
/// `other` has the same glyphs, and reaches or passes that width.
fn move_toward(line: &mut Line, other: &Line, pieces: &[usize], width: i64) {
    let [part, whole] =
        [width, other.advance].map(|end| i128::from(end) - i128::from(line.advance));
    let scale = |amount: i64| (i128::from(amount) * part / whole) as i64;
    // Rounding the sums, and not each advance, keeps the errors from adding up.
    let mut sums = [0; 2];
    for &index in pieces {
        let mut glyphs = line.pieces[index].glyphs(&line.paragraph).to_vec();
        for (glyph, goal) in glyphs.iter_mut().zip(other.pieces[index].glyphs(&line.paragraph)) {
            let (from, to) = (glyph.placement(), goal.placement());
            glyph.adjust(core::array::from_fn(|field| {
                let amount = i64::from(to[field]) - i64::from(from[field]);
                let before =
                    sums.get_mut(field).map_or(0, |sum| core::mem::replace(sum, *sum + amount));
                (scale(before + amount) - scale(before)) as i32
            }));
        }
        line.pieces[index].set_glyphs(glyphs);
    }
    line.place();
}

//! East Asian spacing that depends only on neighbouring characters, not on line breaks:
//! [CSS's](https://www.w3.org/TR/css-text-4/#fullwidth-collapsing) collapsing of punctuation, and
//! its space between ideographs and Western letters.

use alloc::vec::Vec;

use super::Excerpt;
use super::glyphs::{advance, cluster_at, pad, total_advance};
use crate::paragraph::analyze::characters::is_mark;
use crate::paragraph::analyze::punctuation::{
    is_closing, is_divider, is_ideograph, is_opening, is_western, last_base, may_have_blank,
};
use crate::paragraph::style::{Source, SpacingTrim, TextOrientation};
use crate::{Feature, Glyph, ShapeError, Shaper, Tag};

/// Whether the characters on the two sides of an offset may affect each other's spacing.
#[inline]
pub(crate) fn interact(source: &Source, offset: usize) -> bool {
    let (before, after) = source.text.split_at(offset);
    let pair =
        source.uses.east_asian.then(|| last_base(before).zip(after.chars().next())).flatten();
    pair.is_some_and(|(last, next)| {
        let has_autospace = |offset| source.spans.at(offset).east_asian.has_autospace;
        may_collapse(last, next)
            || has_autospace(offset - 1) && is_ideograph(last) && is_western(next)
            || has_autospace(offset) && is_ideograph(next) && is_western(last)
    })
}

fn may_collapse(first: char, second: char) -> bool {
    let takes_part = |own| is_divider(own) || is_opening(own) || is_closing(own);
    (may_have_blank(first) || may_have_blank(second))
        && first.max(second) >= '\u{3000}'
        && takes_part(first)
        && takes_part(second)
}

/// Adjusts the glyphs of an excerpt, whose clusters are offsets in the paragraph.
pub(super) fn space(
    excerpt: &Excerpt<'_>,
    glyphs: &mut [Glyph],
    shaper: &mut Shaper,
) -> Result<(), ShapeError> {
    let style = excerpt.source.spans.style(excerpt.item.style);
    let (trims, has_autospace) =
        (style.east_asian.spacing_trim != SpacingTrim::SpaceAll, style.east_asian.has_autospace);
    for (index, own) in excerpt.text.char_indices() {
        let is_spaced = has_autospace && is_ideograph(own);
        if !(is_spaced || trims && may_have_blank(own)) {
            continue;
        }
        let (head, tail) = (&excerpt.text[..index], &excerpt.text[index + own.len_utf8()..]);
        let last = last_base(if head.is_empty() { excerpt.before } else { head });
        let next = tail.chars().chain(excerpt.after.chars()).take(4).find(|&next| !is_mark(next));
        let offset = excerpt.start + index;
        let Some(cluster) = cluster_at(glyphs, offset) else { continue };
        let [before, after] = if is_spaced {
            let neighbours = [(last, offset.saturating_sub(1)), (next, offset + own.len_utf8())];
            neighbours.map(|(other, at)| {
                if other.is_some_and(is_western) && is_set_apart(excerpt.source, at) {
                    style.size / 8
                } else {
                    0
                }
            })
        } else if collapses(excerpt, offset, last, own, next) {
            let blanks = blanks(excerpt, offset, &glyphs[cluster.clone()], shaper)?;
            // Punctuation that is centred in its em keeps both blanks, and its neighbour is trimmed
            // instead.
            if blanks[usize::from(is_opening(own))] == 0 {
                blanks.map(|blank| -blank)
            } else {
                [0, 0]
            }
        } else {
            continue;
        };
        pad(&mut glyphs[cluster], excerpt.direction(), before, after);
    }
    Ok(())
}

/// Whether the Western letter or digit at `offset` gets space beside an ideograph. An upright one does not.
fn is_set_apart(source: &Source, offset: usize) -> bool {
    let own = &source.spans.at(offset).east_asian;
    let bytes = source.text.as_bytes();
    let digits = |bytes: &mut dyn Iterator<Item = &u8>| {
        bytes.take(5).take_while(|byte| byte.is_ascii_digit()).count()
    };
    let count =
        || digits(&mut bytes.iter().skip(offset)) + digits(&mut bytes.iter().take(offset).rev());
    let is_combined = || {
        bytes.get(offset).is_some_and(u8::is_ascii_digit) && count() <= own.combined_digits.into()
    };
    !(source.is_vertical() && (own.orientation == TextOrientation::Upright || is_combined()))
}

/// Whether the punctuation at `offset` loses the blank that faces its neighbour.
fn collapses(
    excerpt: &Excerpt<'_>,
    offset: usize,
    last: Option<char>,
    own: char,
    next: Option<char>,
) -> bool {
    let (font, size_at) = (&excerpt.item.font, |offset| excerpt.source.spans.at(offset).size);
    // Quotation marks are shared with Western text, and only the font says how wide they are.
    let is_wide = |other: char| {
        let width = || font.glyph(other).map_or(0, |glyph| font.shaping().h_advance(glyph).into());
        may_have_blank(other) && (other >= '\u{3000}' || is_full_width(width(), size_at(offset)))
    };
    if is_opening(own) {
        last.filter(|&last| may_collapse(last, own)).is_some_and(|last| {
            is_opening(last)
                || matches!(last, '・' | '·' | '‧' | '\u{3000}')
                || is_wide(last) && size_at(offset - 1) >= size_at(offset)
        })
    } else {
        next.filter(|&next| may_collapse(own, next)).is_some_and(|next| {
            !is_opening(next) || is_wide(next) && size_at(offset + own.len_utf8()) > size_at(offset)
        })
    }
}

fn is_full_width(width: i64, size: i32) -> bool {
    size > 0 && 10 * width >= 9 * i64::from(size)
}

/// Returns the blank widths before and after the punctuation at `offset`, if its `glyphs` still
/// have their full width. They come from the font's `halt` or `vhal` feature, or else from the
/// glyph's extents.
pub(crate) fn blanks(
    excerpt: &Excerpt<'_>,
    offset: usize,
    glyphs: &[Glyph],
    shaper: &mut Shaper,
) -> Result<[i32; 2], ShapeError> {
    let (font, is_horizontal) = (&excerpt.item.font, excerpt.direction().is_horizontal());
    let rest = excerpt.text.get(offset - excerpt.start..).unwrap_or_default();
    let Some(own) = rest.chars().next().filter(|&own| may_have_blank(own)) else {
        return Ok([0, 0]);
    };
    if !excerpt.level.is_forward() || !is_full_width(total_advance(glyphs), font.scale().1) {
        return Ok([0, 0]);
    }
    let mut options =
        Excerpt { text: &rest[..own.len_utf8()], start: offset, ..*excerpt }.options();
    let whole = shaper.shape_in_batch(font, &[own], &options)?.first().copied();
    let half_width = Feature::new(Tag::new(if is_horizontal { b"halt" } else { b"vhal" }), 1);
    options.set_features(&Vec::from_iter(options.features().iter().copied().chain([half_width])));
    let Some((whole, half)) = whole.zip(shaper.shape_in_batch(font, &[own], &options)?.first())
    else {
        return Ok([0, 0]);
    };
    // Both count along the line, from the pen.
    let origin = |glyph: &Glyph| {
        if is_horizontal { i64::from(glyph.x_offset()) } else { -i64::from(glyph.y_offset()) }
    };
    let (width, blank) = (advance(&whole), advance(&whole) - advance(half));
    if (1..width).contains(&blank) {
        let before = (origin(&whole) - origin(half)).clamp(0, blank);
        return Ok([before, blank - before].map(|own| own as i32));
    }
    let Some(ink) = font.glyph_extents(whole.id()) else { return Ok([0, 0]) };
    let (bearing, length) = match is_horizontal {
        true => (i64::from(ink.x_bearing), i64::from(ink.width)),
        false => (-i64::from(ink.y_bearing), -i64::from(ink.height)),
    };
    let (before, half) = (origin(&whole) + bearing, (width / 2) as i32);
    Ok(match [before, width - before - length].map(|blank| 4 * blank / width.max(1)) {
        _ if length == 0 => [0, 0],
        [(2..), _] => [half, 0],
        [_, (2..)] => [0, half],
        [1, 1] => [half / 2, half - half / 2],
        _ => [0, 0],
    })
}

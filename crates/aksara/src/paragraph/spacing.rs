//! Puts space between clusters.

use alloc::vec::Vec;

use aksara_shape::internal::EditGlyph;
use unicode_segmentation::UnicodeSegmentation;

use super::characters::{joins_backward, joins_forward};
use super::item::{Cluster, Excerpt, clusters, total_advance};
use crate::{Direction, Feature, Glyph, Tag};

/// A ligature would stand out as a clot among spaced letters.
pub(super) const NO_LIGATURES: [Feature; 4] =
    [off(b"liga"), off(b"clig"), off(b"dlig"), off(b"hlig")];

const fn off(tag: &[u8; 4]) -> Feature {
    Feature::new(Tag::new(tag), 0)
}

/// The clusters of `glyphs` count from the start of the excerpt.
pub(super) fn space_letters(
    glyphs: &mut [Glyph],
    excerpt: Excerpt<'_>,
    direction: Direction,
    amount: i32,
) {
    for cluster in gaps(glyphs, 0, excerpt) {
        widen(&mut glyphs[cluster.glyphs.end - 1], direction, amount);
    }
}

/// The clusters after which there can be space: those that take room, end a grapheme and do not
/// join what follows. The excerpt starts at the cluster `first`, and the result counts from there.
pub(super) fn gaps(glyphs: &[Glyph], first: usize, excerpt: Excerpt<'_>) -> Vec<Cluster> {
    let text = excerpt.text;
    let mut ends = text.grapheme_indices(true).map(|(start, g)| start + g.len()).peekable();
    let (mut gaps, mut has_width) = (Vec::new(), false);
    for cluster in clusters(glyphs, 0, first + text.len()) {
        let (start, end) =
            (cluster.text.start.saturating_sub(first), cluster.text.end.saturating_sub(first));
        has_width |= total_advance(&glyphs[cluster.glyphs.clone()]) != 0;
        while ends.next_if(|&boundary| boundary < end).is_some() {}
        if ends.peek() != Some(&end) {
            continue;
        }
        let next = if end == text.len() { excerpt.after } else { &text[end..] };
        if has_width && !(joins_forward(&text[..end]) && joins_backward(next)) {
            gaps.push(Cluster { text: start..end, glyphs: cluster.glyphs });
        }
        has_width = false;
    }
    gaps
}

/// Adds space after a glyph, in the order of the text. It must be the last of its cluster, since
/// marks are placed by their distance from the base's pen.
pub(super) fn widen(glyph: &mut Glyph, direction: Direction, amount: i32) {
    let shift = if direction.is_forward() { 0 } else { amount };
    if direction.is_horizontal() {
        glyph.adjust([amount, 0, shift, 0]);
    } else {
        glyph.adjust([0, amount.wrapping_neg(), 0, shift.wrapping_neg()]);
    }
}

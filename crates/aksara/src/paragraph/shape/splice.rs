//! Derives the glyphs of part of an item from the glyphs of the whole item.
//!
//! Where the shaper says that a break is safe, the item's glyphs are simply cut. At any other edge,
//! a short window is reshaped and joined to the old glyphs at a *seam*.
//!
//! Both lists must be safe to break at the seam. That alone would miss a rule that starts among the
//! new glyphs and ends past the window. So the window continues beyond the seam by a *margin*, the
//! length of the font's longest rule, and must agree with the old glyphs there.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::{Locality, RuleReach};
use aksara_unicode::internal::{JoiningType, Properties};

use super::glyphs::{advance, index_of, is_seam_at, offset, starts_cluster};
use super::{Excerpt, punctuation};
use crate::paragraph::analyze::characters::{CONTEXT_LENGTH, is_mark, nearest_joiner};
use crate::{Font, Glyph, ShapeError, Shaper};

/// After this many seams have failed, the whole part is shaped.
const ATTEMPTS: usize = 2;
const CONTEXT_BYTES: usize = CONTEXT_LENGTH * char::MAX.len_utf8();

/// Returns the glyphs of an excerpt, or `None` if they are just the paragraph's glyphs at the
/// indexes `old`.
#[inline]
pub(crate) fn cut(
    excerpt: &Excerpt<'_>,
    glyphs: &[Glyph],
    old: Range<usize>,
    shaper: &mut Shaper,
) -> Result<Option<Vec<Glyph>>, ShapeError> {
    let (item, end) = (excerpt.item, excerpt.end());
    if excerpt.level != item.level || excerpt.hyphen.is_some() {
        return excerpt.shape(shaper).map(Some);
    }
    let is_whole = item.range == (excerpt.start..end);
    let sees_all = |own: &str, all: usize| own.len() >= all.min(CONTEXT_BYTES);
    let rest = excerpt.source.text.len() - end;
    if is_whole && sees_all(excerpt.before, excerpt.start) && sees_all(excerpt.after, rest) {
        return Ok(None);
    }
    let clean =
        [starts_cleanly(excerpt, glyphs, old.start), ends_cleanly(excerpt, glyphs, old.end)];
    if is_whole && clean == [true; 2] {
        return Ok(None);
    }
    let locality = locality(excerpt, shaper);
    if locality.flags_every_cut() && normalizes_alike(excerpt.text, &locality) {
        if clean == [true; 2] {
            return Ok(None);
        }
        if let Some(reach) = locality.reach()
            && let Some(own) = splice(excerpt, glyphs, old, clean, reach, shaper)?
        {
            return Ok(Some(own));
        }
    }
    excerpt.shape(shaper).map(Some)
}

fn starts_cleanly(excerpt: &Excerpt<'_>, glyphs: &[Glyph], index: usize) -> bool {
    let Excerpt { source, item, before, text, start, .. } = *excerpt;
    let context = |text: &str| nearest_joiner(text.chars().rev());
    // The first mark of a line gets a dotted circle.
    let is_bare_mark = before.is_empty() && start != 0 && text.starts_with(is_mark);
    (start == item.range.start || is_seam_at(glyphs, index, start))
        && !is_bare_mark
        && !(before.is_empty() && punctuation::interact(source, start))
        && context(before) == context(&source.text[..start])
}

fn ends_cleanly(excerpt: &Excerpt<'_>, glyphs: &[Glyph], index: usize) -> bool {
    let (head, rest) = excerpt.source.text.split_at(excerpt.end());
    let may_join = || nearest_joiner(head.chars().rev()) != JoiningType::NonJoining;
    (head.len() == excerpt.item.range.end || is_seam_at(glyphs, index, head.len()))
        && !(excerpt.after.is_empty() && punctuation::interact(excerpt.source, head.len()))
        && (!may_join() || nearest_joiner(excerpt.after.chars()) == nearest_joiner(rest.chars()))
}

pub(crate) fn locality<'a>(excerpt: &Excerpt<'a>, shaper: &'a mut Shaper) -> Locality<'a> {
    shaper.locality(&excerpt.item.font, &excerpt.options())
}

/// Whether part of an item is certain to be normalized as it is within the whole. Decomposed
/// letters are recomposed only in a run that contains a mark.
pub(crate) fn normalizes_alike(part: &str, locality: &Locality<'_>) -> bool {
    let mut may_split = false;
    for (start, character) in part.char_indices().filter(|(_, c)| !c.is_ascii()) {
        let properties = Properties::of(character);
        if start > 0 && properties.general_category().is_mark() {
            return true;
        }
        may_split = may_split
            || properties.has_decomposition()
                && locality.splits_letters(&part[start..start + character.len_utf8()]);
    }
    !may_split
}

fn splice(
    excerpt: &Excerpt<'_>,
    glyphs: &[Glyph],
    mut old: Range<usize>,
    clean: [bool; 2],
    reach: RuleReach,
    shaper: &mut Shaper,
) -> Result<Option<Vec<Glyph>>, ShapeError> {
    let (mut free, mut edges) = (old.clone(), [Vec::new(), Vec::new()]);
    'edges: for edge in [Edge::Start, Edge::End].into_iter().filter(|&edge| !clean[edge as usize]) {
        for margin in margins(glyphs, free.clone(), edge, reach, &excerpt.item.font).take(ATTEMPTS)
        {
            let window = excerpt.part(match edge {
                Edge::Start => excerpt.start..offset(&glyphs[margin.limit]),
                Edge::End => offset(&glyphs[margin.limit])..excerpt.end(),
            });
            if !window.text.is_ascii() && !normalizes_alike(window.text, &locality(excerpt, shaper))
            {
                continue;
            }
            edges[edge as usize] = window.shape(shaper)?;
            if margin.trim(glyphs, &mut edges[edge as usize]) {
                match edge {
                    Edge::Start => (old.start, free.start) = (margin.seam, margin.limit),
                    Edge::End => old.end = margin.seam,
                }
                continue 'edges;
            }
        }
        return Ok(None);
    }
    Ok(Some([&edges[0], &glyphs[old], &edges[1]].concat()))
}

/// Which end of the old glyphs the new ones join.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Edge {
    Start,
    End,
}

/// The old glyphs that a window must agree with.
#[derive(Clone, Copy)]
pub(crate) struct Margin {
    /// The index at which the new glyphs meet the old.
    pub seam: usize,
    /// The index at which the window stops.
    pub limit: usize,
}

impl Margin {
    /// Removes the margin from a window's glyphs, if they agree with the old glyphs there.
    pub fn trim(&self, old: &[Glyph], new: &mut Vec<Glyph>) -> bool {
        let (Self { seam, limit }, start) = (*self, offset(&old[self.seam]));
        let cut = index_of(new, start);
        let shared = if seam < limit { cut..new.len() } else { 0..cut };
        let agrees = is_seam_at(new, cut, start)
            && new[shared.clone()] == old[seam.min(limit)..seam.max(limit)];
        new.drain(if agrees { shared } else { 0..0 });
        agrees
    }
}

/// Returns the candidate margins among the glyphs at the indexes `free`, working inward from one
/// edge.
pub(crate) fn margins<'a>(
    glyphs: &'a [Glyph],
    free: Range<usize>,
    edge: Edge,
    reach: RuleReach,
    font: &'a Font,
) -> impl Iterator<Item = Margin> {
    let mut inner = free.start + 1..free.end;
    let mut inward = core::iter::from_fn(move || match edge {
        Edge::Start => inner.next(),
        Edge::End => inner.next_back(),
    });
    let is_seam =
        |index: usize| starts_cluster(glyphs, index) && !glyphs[index].is_unsafe_to_break();
    core::iter::from_fn(move || {
        let (seam, mut seen) = (inward.find(|&index| is_seam(index))?, 0);
        let limit = inward.find(|&index| {
            let passed = index - usize::from(edge == Edge::Start);
            let is_solid =
                advance(&glyphs[passed]) != 0 && reach.counts(glyphs[passed].id(), font.shaping());
            seen += usize::from(is_solid && starts_cluster(glyphs, passed));
            seen >= reach.glyphs && is_seam(index)
        })?;
        Some(Margin { seam, limit })
    })
}

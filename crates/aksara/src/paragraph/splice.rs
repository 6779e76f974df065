//! Gets the glyphs of part of an item from those of the whole.
//!
//! Where the shaper says that a break is safe, the item's glyphs are simply cut. At any other edge
//! a short window is shaped again, and joined to the old glyphs at a seam. Both must be safe to
//! break at the seam, but that alone would miss a rule that starts among the new glyphs and ends
//! past the window. So the window runs on beyond the seam for the length of the font's longest
//! rule, and must agree with the old glyphs there.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_shape::internal::{Locality, RuleReach};
use aksara_unicode::internal::JoiningType;

use super::Shaped;
use super::characters::{CONTEXT_LENGTH, is_mark, nearest_joiner};
use super::item::{Excerpt, Item, advance, index_of};
use crate::{Glyph, ShapeError, Shaper};

/// After this many seams have failed, the whole part is shaped.
const ATTEMPTS: usize = 2;
const CONTEXT_BYTES: usize = CONTEXT_LENGTH * char::MAX.len_utf8();

/// The glyphs of a part of an item.
#[derive(Clone, Debug)]
pub(super) enum Glyphs {
    /// These of the item's.
    Shared(Range<usize>),
    Own(Vec<Glyph>),
}

/// A part of an item, on a line.
pub(super) struct Splicer<'a> {
    text: &'a str,
    item: &'a Item,
    paragraph: &'a Shaped,
    /// The text that the line's letters see.
    line: &'a Range<usize>,
    part: Range<usize>,
}

/// New glyphs for one edge of a part.
struct Patch {
    glyphs: Vec<Glyph>,
    /// The index among the old glyphs at which they meet those.
    seam: usize,
    /// The index at which their window stopped.
    limit: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Edge {
    Start,
    End,
}

impl<'a> Splicer<'a> {
    pub fn new(
        paragraph: &'a Shaped,
        item: &'a Item,
        line: &'a Range<usize>,
        part: Range<usize>,
    ) -> Self {
        Self { text: &paragraph.text, item, paragraph, line, part }
    }

    pub fn glyphs(&self, shaper: &mut Shaper) -> Result<Glyphs, ShapeError> {
        let item = self.item;
        let sees_all = |own: usize, line: usize, text: usize| {
            line == text || own.abs_diff(line) >= CONTEXT_BYTES
        };
        if self.part == item.range
            && sees_all(self.part.start, self.line.start, 0)
            && sees_all(self.part.end, self.line.end, self.text.len())
        {
            return Ok(Glyphs::Shared(0..item.glyphs.len()));
        }
        let start = index_of(&item.glyphs, self.part.start - item.range.start);
        // Few characters have more than one glyph, so the end is near.
        let near = &item.glyphs[start..item.glyphs.len().min(start + self.part.len() + 1)];
        let end = match index_of(near, self.part.end - item.range.start) {
            count if count < near.len() => start + count,
            _ => index_of(&item.glyphs, self.part.end - item.range.start).max(start),
        };
        let clean = [self.starts_cleanly(start), self.ends_cleanly(end)];
        if self.part == item.range && clean == [true; 2] {
            return Ok(Glyphs::Shared(start..end));
        }
        if self.can_be_cut(shaper) {
            if clean == [true; 2] {
                return Ok(Glyphs::Shared(start..end));
            }
            if let Some(glyphs) = self.splice(start..end, clean, shaper)? {
                return Ok(Glyphs::Own(glyphs));
            }
        }
        self.shape(self.part.clone(), shaper).map(Glyphs::Own)
    }

    fn starts_cleanly(&self, index: usize) -> bool {
        let start = self.part.start;
        let context = |from: usize| nearest_joiner(self.text[from..start].chars().rev());
        // The first mark of a line gets a dotted circle.
        let is_bare_mark =
            start == self.line.start && start != 0 && self.text[start..].starts_with(is_mark);
        let is_safe = start == self.item.range.start || self.is_safe_at(index, start);
        is_safe && !is_bare_mark && context(self.line.start) == context(0)
    }

    fn ends_cleanly(&self, index: usize) -> bool {
        let end = self.part.end;
        let context = |to: usize| nearest_joiner(self.text[end..to].chars());
        let may_join = || nearest_joiner(self.text[..end].chars().rev()) != JoiningType::NonJoining;
        (end == self.item.range.end || self.is_safe_at(index, end))
            && (!may_join() || context(self.line.end) == context(self.text.len()))
    }

    fn is_safe_at(&self, index: usize, offset: usize) -> bool {
        index < self.item.glyphs.len()
            && self.offset(index) == offset
            && is_seam(&self.item.glyphs, index)
    }

    /// Whether the shaper's flags tell all that cutting the item would change.
    fn can_be_cut(&self, shaper: &mut Shaper) -> bool {
        let (item, part) = (self.item, self.part.clone());
        item.flags_every_cut.get_or_init(|| self.locality(shaper).flags_every_cut())
            && self.normalizes_alike(part, shaper)
    }

    /// Letters are put together again only in a run that has a mark somewhere.
    fn normalizes_alike(&self, part: Range<usize>, shaper: &mut Shaper) -> bool {
        // Only lines that are made by the ruler need to know about the whole item.
        let is_unknown =
            self.item.is_delicate.get().is_none() && self.paragraph.ruler.get().is_none();
        if is_unknown && self.text[part.clone()].chars().skip(1).any(is_mark) {
            return true;
        }
        let is_delicate = self.item.is_delicate.get_or_init(|| {
            let text = &self.text[self.item.range.clone()];
            !text.is_ascii()
                && text.chars().skip(1).any(is_mark)
                && self.locality(shaper).splits_letters(text)
        });
        !is_delicate || !self.locality(shaper).depends_on_far_marks(&self.text[part])
    }

    fn locality<'s>(&'s self, shaper: &'s mut Shaper) -> Locality<'s> {
        let options = self.item.options(self.paragraph, self.excerpt(self.part.clone()));
        shaper.locality(&self.item.font, &options)
    }

    fn splice(
        &self,
        mut old: Range<usize>,
        [starts_cleanly, ends_cleanly]: [bool; 2],
        shaper: &mut Shaper,
    ) -> Result<Option<Vec<Glyph>>, ShapeError> {
        let Some(reach) = self.locality(shaper).reach() else { return Ok(None) };
        let (mut free, mut edges) = (old.clone(), [Vec::new(), Vec::new()]);
        if !starts_cleanly {
            let Some(patch) = self.patch(Edge::Start, free.clone(), reach, shaper)? else {
                return Ok(None);
            };
            (edges[0], old.start, free.start) = (patch.glyphs, patch.seam, patch.limit);
        }
        if !ends_cleanly {
            let Some(patch) = self.patch(Edge::End, free, reach, shaper)? else { return Ok(None) };
            (edges[1], old.end) = (patch.glyphs, patch.seam);
        }
        Ok(Some([&edges[0], &self.item.glyphs[old], &edges[1]].concat()))
    }

    /// Shapes one edge again, with a window that stops inside the old glyphs `free`.
    fn patch(
        &self,
        edge: Edge,
        free: Range<usize>,
        reach: RuleReach,
        shaper: &mut Shaper,
    ) -> Result<Option<Patch>, ShapeError> {
        let (old, font) = (self.item.glyphs.as_slice(), self.item.font.shaping());
        let mut inner = free.start + 1..free.end;
        let mut inward = core::iter::from_fn(|| match edge {
            Edge::Start => inner.next(),
            Edge::End => inner.next_back(),
        });
        for _ in 0..ATTEMPTS {
            let Some(seam) = inward.find(|&index| is_seam(old, index)) else { break };
            let mut seen = 0;
            let limit = inward.find(|&index| {
                let passed = index - usize::from(edge == Edge::Start);
                let is_solid = advance(&old[passed]) != 0 && reach.counts(old[passed].id(), font);
                seen += usize::from(is_solid && starts_cluster(old, passed));
                seen >= reach.glyphs && is_seam(old, index)
            });
            let Some(limit) = limit else { break };
            let window = match edge {
                Edge::Start => self.part.start..self.offset(limit),
                Edge::End => self.offset(limit)..self.part.end,
            };
            if !self.normalizes_alike(window.clone(), shaper) {
                continue;
            }
            let mut glyphs = self.shape(window, shaper)?;
            let cut = index_of(&glyphs, old[seam].cluster() as usize);
            let is_safe = cut < glyphs.len()
                && glyphs[cut].cluster() == old[seam].cluster()
                && is_seam(&glyphs, cut);
            let shared = if edge == Edge::Start { cut..glyphs.len() } else { 0..cut };
            if is_safe && glyphs[shared.clone()] == old[seam.min(limit)..seam.max(limit)] {
                glyphs.drain(shared);
                return Ok(Some(Patch { glyphs, seam, limit }));
            }
        }
        Ok(None)
    }

    fn offset(&self, index: usize) -> usize {
        self.item.range.start + self.item.glyphs[index].cluster() as usize
    }

    fn excerpt(&self, range: Range<usize>) -> Excerpt<'a> {
        Excerpt::new(self.text, self.line, range, self.item.level)
    }

    fn shape(&self, range: Range<usize>, shaper: &mut Shaper) -> Result<Vec<Glyph>, ShapeError> {
        self.item.shape(self.paragraph, self.excerpt(range), shaper)
    }
}

fn starts_cluster(glyphs: &[Glyph], index: usize) -> bool {
    index == 0 || glyphs[index - 1].cluster() < glyphs[index].cluster()
}

pub(super) fn is_seam(glyphs: &[Glyph], index: usize) -> bool {
    starts_cluster(glyphs, index) && !glyphs[index].is_unsafe_to_break()
}

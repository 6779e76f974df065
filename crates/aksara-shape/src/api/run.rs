//! The glyphs of a run, and their clusters.

use alloc::vec::Vec;
use core::ops::Range;

use aksara_unicode::Script;

use super::direction::Direction;
use super::glyph::Glyph;

/// A shaped run.
#[derive(Clone, Copy, Debug)]
pub struct Run<'a> {
    pub(crate) glyphs: &'a [Glyph],
    pub(crate) script: Script,
    pub(crate) direction: Direction,
    /// The end of the text, in the same units as clusters.
    pub(crate) end: u32,
}

impl<'a> Run<'a> {
    /// The glyphs in visual order: left to right, or top to bottom. In right-to-left text, the
    /// first glyph therefore belongs to the end of the text.
    #[inline]
    pub fn glyphs(&self) -> &'a [Glyph] {
        self.glyphs
    }

    /// The script that was given or guessed: `Script::UNKNOWN` if the text has none.
    pub fn script(&self) -> Script {
        self.script
    }

    /// The direction that was given or guessed.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The total advance of the run. It is positive to the right, or upward in vertical text.
    pub fn advance(&self) -> i64 {
        advance(self.glyphs, self.direction)
    }

    /// Returns the clusters in visual order, each with its glyphs and its range of the text.
    ///
    /// At a [cluster level](crate::ClusterLevel) that is not monotone, the glyphs of one cluster
    /// may not be adjacent. They are then returned as several clusters.
    pub fn clusters(&self) -> impl Iterator<Item = Cluster<'a>> + use<'a> {
        let Self { glyphs, direction, end, .. } = *self;
        let is_forward = direction.is_forward();
        let is_in_order = glyphs.is_sorted_by(|left, right| {
            if is_forward { left.cluster <= right.cluster } else { left.cluster >= right.cluster }
        });
        let mut starts = Vec::new();
        if !is_in_order {
            starts.extend(glyphs.iter().map(Glyph::cluster));
            starts.sort_unstable();
        }
        let mut passed = 0_usize;
        glyphs.chunk_by(|left, right| left.cluster == right.cluster).map(move |own| {
            let start = own[0].cluster;
            let later = if is_forward { passed + own.len() } else { passed.wrapping_sub(1) };
            passed += own.len();
            let next = match is_in_order {
                true => glyphs.get(later).map(Glyph::cluster),
                false => starts.get(starts.partition_point(|&other| other <= start)).copied(),
            };
            Cluster {
                glyphs: own,
                direction,
                start,
                end: next.unwrap_or(end.max(start.saturating_add(1))),
            }
        })
    }
}

/// The smallest piece of a run's text that has glyphs of its own, such as the letters of a
/// ligature.
#[derive(Clone, Copy, Debug)]
pub struct Cluster<'a> {
    glyphs: &'a [Glyph],
    direction: Direction,
    start: u32,
    end: u32,
}

impl<'a> Cluster<'a> {
    /// The cluster's glyphs, in visual order.
    pub fn glyphs(&self) -> &'a [Glyph] {
        self.glyphs
    }

    /// The cluster's range of the text. With [your own cluster
    /// numbers](crate::Text::with_clusters), the range is in those numbers, and the last range ends
    /// one past the greatest.
    pub fn text_range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The total advance of the cluster. It is positive to the right, or upward in vertical text.
    pub fn advance(&self) -> i64 {
        advance(self.glyphs, self.direction)
    }
}

fn advance(glyphs: &[Glyph], direction: Direction) -> i64 {
    let along = if direction.is_horizontal() { Glyph::x_advance } else { Glyph::y_advance };
    glyphs.iter().map(|glyph| i64::from(along(glyph))).sum()
}

/// Appends a run's glyphs to a list, and returns a run that borrows them from it.
pub fn append_run<'a>(run: Run<'_>, list: &'a mut Vec<Glyph>) -> Run<'a> {
    let (Run { glyphs, script, direction, end }, start) = (run, list.len());
    list.extend_from_slice(glyphs);
    Run { glyphs: &list[start..], script, direction, end }
}

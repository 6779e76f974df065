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
    /// Where the text ends, as clusters count.
    pub(crate) end: u32,
}

impl<'a> Run<'a> {
    /// The glyphs in the order that they are drawn: from the left, or from the top. In
    /// right-to-left text, the first is therefore from the end of the text.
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

    /// How far the pen moves over the whole run: to the right, or in vertical text up.
    pub fn advance(&self) -> i64 {
        advance(self.glyphs, self.direction)
    }

    /// The glyphs in groups that each stand for a piece of the text, in the order that they are drawn.
    ///
    /// At a [cluster level](crate::ClusterLevel) that is not monotone, the glyphs of one piece may be
    /// apart, and then come as several groups.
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

/// The least piece of a run's text that has glyphs of its own, such as a ligature's letters.
#[derive(Clone, Copy, Debug)]
pub struct Cluster<'a> {
    glyphs: &'a [Glyph],
    direction: Direction,
    start: u32,
    end: u32,
}

impl<'a> Cluster<'a> {
    /// Its glyphs, in the order that they are drawn.
    pub fn glyphs(&self) -> &'a [Glyph] {
        self.glyphs
    }

    /// Its part of the text. With [clusters of your own](crate::Text::with_clusters), the range
    /// counts in those, and the last ends just after the greatest.
    pub fn text_range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// How far the pen moves over it: to the right, or in vertical text up.
    pub fn advance(&self) -> i64 {
        advance(self.glyphs, self.direction)
    }
}

fn advance(glyphs: &[Glyph], direction: Direction) -> i64 {
    let along = if direction.is_horizontal() { Glyph::x_advance } else { Glyph::y_advance };
    glyphs.iter().map(|glyph| i64::from(along(glyph))).sum()
}

/// Adds a run's glyphs to a list, and returns the run as it lies there.
pub fn append_run<'a>(run: Run<'_>, list: &'a mut Vec<Glyph>) -> Run<'a> {
    let (Run { glyphs, script, direction, end }, start) = (run, list.len());
    list.extend_from_slice(glyphs);
    Run { glyphs: &list[start..], script, direction, end }
}

//! Maps between offsets in the text and positions along a line.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::ops::Range;

use super::Line;
use super::cells::Cell;

/// The character that a caret keeps to. Where the direction changes, one offset has two positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Affinity {
    /// The one before its offset in the text.
    Before,
    /// The one at its offset.
    #[default]
    After,
}

/// A place between two graphemes, in the text and on a line. Carets are equal if they are at one
/// place in both, whichever character they keep to.
#[derive(Clone, Copy, Debug)]
pub struct Caret {
    pub(super) offset: usize,
    pub(super) affinity: Affinity,
    pub(super) position: i64,
}

impl Caret {
    /// Where it is in the text.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The side of that offset whose character it touches.
    pub fn affinity(&self) -> Affinity {
        self.affinity
    }

    /// Where it is along the line.
    pub fn position(&self) -> i64 {
        self.position
    }
}

impl PartialEq for Caret {
    fn eq(&self, other: &Self) -> bool {
        (self.offset, self.position) == (other.offset, other.position)
    }
}

impl Eq for Caret {}

impl Hash for Caret {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.offset, self.position).hash(state);
    }
}

impl Line {
    /// The caret for an offset, unless that is outside the line. An offset inside a grapheme moves
    /// to its start, as does one after a hard break. At the ends of the line, the caret keeps to the
    /// only character there is.
    pub fn caret(&self, offset: usize, affinity: Affinity) -> Option<Caret> {
        let is_inside = (self.range.start..=self.range.end).contains(&offset);
        let caret = || self.cells().touching(offset, affinity).map(|(_, caret)| caret);
        is_inside.then(|| caret().unwrap_or(self.lone_caret()))
    }

    /// The caret for a click at `position`: the nearer edge of the nearest grapheme.
    pub fn caret_at(&self, position: i64) -> Caret {
        let carets = self.cells().nearest(position).into_iter().flat_map(Cell::carets);
        carets.min_by_key(|caret| caret.position.abs_diff(position)).unwrap_or(self.lone_caret())
    }

    /// Every place that a caret can be, from the left or from the top.
    pub fn carets(&self) -> Vec<Caret> {
        let mut carets: Vec<_> = self.cells().visual().iter().flat_map(Cell::carets).collect();
        carets.dedup();
        carets.extend(carets.is_empty().then(|| self.lone_caret()));
        carets
    }

    /// The stretches of the line that show the graphemes in `range`, from the left or from the
    /// top. With [`ascent`](Self::ascent) and [`descent`](Self::descent), each is a rectangle.
    pub fn selection(&self, range: Range<usize>) -> Vec<Range<i64>> {
        let mut spans: Vec<_> = self.cells().spans(range).map(|(_, span)| span).collect();
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|next, span| {
            let touches = next.start <= span.end;
            span.end = if touches { span.end.max(next.end) } else { span.end };
            touches
        });
        spans
    }

    pub(super) fn lone_caret(&self) -> Caret {
        let position = if self.base.is_forward() { 0 } else { self.advance };
        Caret { offset: self.range.start, affinity: Affinity::After, position }
    }
}

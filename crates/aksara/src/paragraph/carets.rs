//! Maps between offsets in the text and positions along a line.

use alloc::vec::Vec;
use core::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::atoms::Kind;
use super::item::{Cluster, Item, advance, clusters, total_advance};
use super::line::{Line, Piece};
use crate::Glyph;

/// The character that a caret keeps to. Where the direction changes, one offset has two positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Affinity {
    /// The one before its offset in the text.
    Before,
    /// The one at its offset.
    #[default]
    After,
}

/// A place between two graphemes, in the text and on a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Caret {
    offset: usize,
    affinity: Affinity,
    position: i64,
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

/// A grapheme, and the positions of its start and its end.
#[derive(Clone, Debug)]
struct Cell {
    text: Range<usize>,
    edges: [i64; 2],
    is_forward: bool,
    is_break: bool,
}

impl Cell {
    fn start(&self) -> Caret {
        Caret { offset: self.text.start, affinity: Affinity::After, position: self.edges[0] }
    }

    fn end(&self) -> Caret {
        Caret { offset: self.text.end, affinity: Affinity::Before, position: self.edges[1] }
    }

    /// Its carets in visual order. The place after a hard break is on the next line.
    fn carets(&self) -> [Caret; 2] {
        let end = if self.is_break { self.start() } else { self.end() };
        if self.is_forward { [self.start(), end] } else { [end, self.start()] }
    }

    fn span(&self) -> Range<i64> {
        self.edges[0].min(self.edges[1])..self.edges[0].max(self.edges[1])
    }
}

impl Line {
    /// The caret for an offset, unless that is outside the line. An offset inside a grapheme moves
    /// to its start. At the ends of the line, the caret keeps to the only character there is.
    pub fn caret(&self, offset: usize, affinity: Affinity) -> Option<Caret> {
        if !(self.range.start..=self.range.end).contains(&offset) {
            return None;
        }
        let cells = self.cells();
        let after = cells.iter().find(|cell| cell.text.contains(&offset)).map(Cell::start);
        let offset = after.map_or(offset, |caret| caret.offset);
        let before = cells.iter().find(|cell| cell.text.end == offset).map(Cell::end);
        let caret = if affinity == Affinity::Before { before.or(after) } else { after.or(before) };
        Some(caret.unwrap_or(self.lone_caret()))
    }

    /// The caret for a click at `position`: the nearer edge of the nearest grapheme.
    pub fn caret_at(&self, position: i64) -> Caret {
        let distance = |cell: &Cell| {
            let Range { start, end } = cell.span();
            (position.clamp(start, end).abs_diff(position), start == end)
        };
        let carets = self.cells().into_iter().min_by_key(distance).map(|cell| cell.carets());
        let nearest =
            carets.into_iter().flatten().min_by_key(|caret| caret.position.abs_diff(position));
        nearest.unwrap_or(self.lone_caret())
    }

    /// Every place that a caret can be, from the left or from the top, as arrow keys visit them.
    pub fn carets(&self) -> Vec<Caret> {
        let mut carets: Vec<_> = self.cells().iter().flat_map(Cell::carets).collect();
        carets.dedup_by_key(|caret| (caret.offset, caret.position));
        carets.extend(carets.is_empty().then(|| self.lone_caret()));
        carets
    }

    /// The stretches of the line that show the graphemes in `range`, from the left or from the
    /// top. With [`ascent`](Self::ascent) and [`descent`](Self::descent), each is a rectangle.
    pub fn selection(&self, range: Range<usize>) -> Vec<Range<i64>> {
        let is_selected =
            |cell: &&Cell| cell.text.start.max(range.start) < cell.text.end.min(range.end);
        let cells = self.cells();
        let mut spans: Vec<_> = cells.iter().filter(is_selected).map(Cell::span).collect();
        spans.retain(|span| !span.is_empty());
        spans.sort_by_key(|span| span.start);
        spans.dedup_by(|next, span| {
            let touches = next.start <= span.end;
            span.end = if touches { span.end.max(next.end) } else { span.end };
            touches
        });
        spans
    }

    fn lone_caret(&self) -> Caret {
        Caret { offset: self.range.start, affinity: Affinity::After, position: 0 }
    }

    /// The graphemes in visual order.
    fn cells(&self) -> Vec<Cell> {
        let mut cells = Vec::new();
        for piece in &self.pieces {
            let first = cells.len();
            self.push_cells(piece, &mut cells);
            if !piece.level.is_forward() {
                cells[first..].reverse();
            }
        }
        cells
    }

    /// Adds the graphemes of a piece, in the order of the text.
    fn push_cells(&self, piece: &Piece, cells: &mut Vec<Cell>) {
        let (item, glyphs) = (&self.paragraph.items[piece.item], piece.glyphs(&self.paragraph));
        let (is_forward, is_break) = (piece.level.is_forward(), item.kind == Kind::HardBreak);
        let position = |distance| {
            piece.position + if is_forward { distance } else { piece.advance - distance }
        };
        let graphemes = self.paragraph.text[piece.range.clone()].grapheme_indices(true);
        let mut graphemes = graphemes
            .map(|(offset, g)| piece.range.start + offset..piece.range.start + offset + g.len())
            .peekable();
        let blank = glyphs.is_empty().then(|| Cluster { text: piece.range.clone(), glyphs: 0..0 });
        // The graphemes and the first glyph since the last place where both could be cut.
        let (mut group, mut first, mut distance) = (Vec::<Range<usize>>::new(), 0, 0);
        for cluster in clusters(glyphs, item.range.start, piece.range.end).chain(blank) {
            group.extend(core::iter::from_fn(|| graphemes.next_if(|g| g.start < cluster.text.end)));
            if group.last().is_none_or(|last| last.end != cluster.text.end) {
                continue;
            }
            let own = &glyphs[first..cluster.glyphs.end];
            let width = if glyphs.is_empty() { piece.advance } else { total_advance(own) };
            let count = group.len();
            let stated = ligature_carets(item, piece, own, count - 1);
            let edge = |index: usize| match &stated {
                Some(carets) if (1..count).contains(&index) => carets[index - 1],
                _ => (i128::from(width) * index as i128 / count as i128) as i64,
            };
            cells.extend(group.drain(..).enumerate().map(|(index, text)| {
                let edges = [index, index + 1].map(|index| position(distance + edge(index)));
                Cell { text, edges, is_forward, is_break }
            }));
            (first, distance) = (cluster.glyphs.end, distance + width);
        }
    }
}

/// The distances of `count` carets from the start of `glyphs`, in the order of the text, if GDEF
/// gives that many for one of them and they lie inside.
fn ligature_carets(item: &Item, piece: &Piece, glyphs: &[Glyph], count: usize) -> Option<Vec<i64>> {
    let direction = item.direction(piece.level);
    let (width, mut passed) = (total_advance(glyphs), 0);
    glyphs.iter().filter(|_| count > 0).find_map(|glyph| {
        passed += advance(glyph);
        let from_start = |caret: i32| match (direction.is_horizontal(), i64::from(caret)) {
            (true, x) => x + i64::from(glyph.x_offset()),
            (false, y) => y.abs(),
        };
        let distance = |along| {
            if direction.is_forward() { passed - advance(glyph) + along } else { passed - along }
        };
        let carets = item.font.ligature_carets(glyph.id(), direction).take(count + 1);
        let mut carets: Vec<_> = carets.map(from_start).map(distance).collect();
        carets.sort_unstable();
        carets.dedup();
        (carets.len() == count && carets.iter().all(|caret| (1..width).contains(caret)))
            .then_some(carets)
    })
}

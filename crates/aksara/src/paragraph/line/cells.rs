//! The extent of each grapheme on a line, computed once and then binary-searched.

use alloc::vec::Vec;
use core::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::{Affinity, Caret, Line, Piece};
use crate::Glyph;
use crate::paragraph::analyze::atoms::Kind;
use crate::paragraph::analyze::characters::{is_ignorable, is_letter, joins_at};
use crate::paragraph::fonts::Item;
use crate::paragraph::shape::glyphs::{Cluster, advance, clusters, total_advance};
use crate::paragraph::shape::grid;

/// A grapheme or an object, and the positions of its start and its end.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub text: Range<usize>,
    edges: [i64; 2],
    is_forward: bool,
    pub is_break: bool,
}

impl Cell {
    fn start(&self) -> Caret {
        Caret { offset: self.text.start, affinity: Affinity::After, position: self.edges[0] }
    }

    /// The position after a hard break is on the next line, so a hard break has only its start
    /// caret.
    fn end(&self) -> Caret {
        let end =
            Caret { offset: self.text.end, affinity: Affinity::Before, position: self.edges[1] };
        if self.is_break { self.start() } else { end }
    }

    /// Its carets in visual order.
    pub fn carets(&self) -> [Caret; 2] {
        if self.is_forward { [self.start(), self.end()] } else { [self.end(), self.start()] }
    }

    fn span(&self) -> Range<i64> {
        ordered(self.edges)
    }
}

fn ordered([a, b]: [i64; 2]) -> Range<i64> {
    a.min(b)..a.max(b)
}

#[derive(Clone, Debug)]
pub(crate) struct Cells {
    visual: Vec<Cell>,
    /// The indexes of the cells, in the order of the text.
    logical: Vec<u32>,
    /// The indexes of the cells with non-zero width, sorted by position.
    solid: Vec<u32>,
    /// The index of each piece, and its part of `logical`, in the order of the text.
    pieces: Vec<(usize, Range<usize>)>,
}

impl Cells {
    pub(super) fn new(line: &Line) -> Self {
        let (mut visual, mut pieces) = (Vec::new(), Vec::new());
        for (index, piece) in
            line.pieces.iter().enumerate().filter(|(_, piece)| !piece.range.is_empty())
        {
            let first = visual.len();
            push_cells(line, piece, &mut visual);
            if !piece.level.is_forward() {
                visual[first..].reverse();
            }
            pieces.extend((first < visual.len()).then_some((index, first..visual.len())));
        }
        pieces.sort_by_key(|&(index, _)| line.pieces[index].range.start);
        let mut logical = Vec::with_capacity(visual.len());
        for (index, cells) in &mut pieces {
            let first = logical.len();
            logical.extend(cells.clone().map(|cell| cell as u32));
            if !line.pieces[*index].level.is_forward() {
                logical[first..].reverse();
            }
            *cells = first..logical.len();
        }
        let span = |&index: &u32| visual[index as usize].span();
        let mut solid: Vec<_> =
            (0..visual.len() as u32).filter(|index| !span(index).is_empty()).collect();
        solid.sort_by_key(|index| span(index).start);
        Self { visual, logical, solid, pieces }
    }

    pub fn visual(&self) -> &[Cell] {
        &self.visual
    }

    fn cell(&self, index: u32) -> &Cell {
        &self.visual[index as usize]
    }

    /// The number of cells that end at or before `offset`.
    fn count_before(&self, offset: usize) -> usize {
        self.logical.partition_point(|&index| self.cell(index).text.end <= offset)
    }

    /// Returns the index of the cell that a caret belongs to, and the caret.
    pub fn touching(&self, offset: usize, affinity: Affinity) -> Option<(usize, Caret)> {
        let (before, after) = self.logical.split_at(self.count_before(offset));
        let before = before.last().map(|&index| (index as usize, self.cell(index).end()));
        let after = after.first().map(|&index| (index as usize, self.cell(index).start()));
        if affinity == Affinity::Before { before.or(after) } else { after.or(before) }
    }

    pub fn nearest(&self, position: i64) -> Option<&Cell> {
        let count = self.solid.partition_point(|&index| self.cell(index).span().start < position);
        self.solid
            .get(count.saturating_sub(1))
            .map(|&index| self.cell(index))
            .or(self.visual.first())
    }

    /// For each piece that shows part of `range`, returns the piece's index and the positions that
    /// the part covers.
    pub fn spans(&self, range: Range<usize>) -> impl Iterator<Item = (usize, Range<i64>)> {
        let first = self.count_before(range.start);
        let end = self.logical.partition_point(|&index| self.cell(index).text.start < range.end);
        let pieces = &self.pieces[self.pieces.partition_point(|(_, cells)| cells.end <= first)..];
        let pieces = pieces
            .iter()
            .take_while(move |(_, cells)| !range.is_empty() && cells.start.max(first) < end);
        let spans = pieces.map(move |(piece, cells)| {
            let ends = [cells.start.max(first), cells.end.min(end) - 1];
            let [first, last] = ends.map(|index| self.cell(self.logical[index]));
            (*piece, ordered([first.edges[0], last.edges[1]]))
        });
        spans.filter(|(_, span)| !span.is_empty())
    }
}

/// Adds the graphemes of a piece, in the order of the text.
fn push_cells(line: &Line, piece: &Piece, cells: &mut Vec<Cell>) {
    let (item, text) = (line.item(piece), line.paragraph.text());
    let (is_forward, is_break) = (piece.level.is_forward(), item.kind == Kind::HardBreak);
    let mut push = |text, distances: [i64; 2]| {
        let edges = distances.map(|distance| {
            piece.position + if is_forward { distance } else { piece.advance - distance }
        });
        cells.push(Cell { text, edges, is_forward, is_break });
    };
    if item.kind != Kind::Text {
        return push(piece.range.clone(), [0, piece.advance]);
    }
    let (glyphs, mut distance) = (piece.glyphs(&line.paragraph), 0);
    for (group, width) in groups(text, piece, glyphs) {
        let (own, part) = (&glyphs[group.glyphs], &text[group.text.clone()]);
        let is_single = part.chars().nth(1).is_none();
        let count = if is_single { 1 } else { part.graphemes(true).count() };
        if count == 1 {
            push(group.text, [distance, distance + width]);
        } else {
            let (stated, mut start) = (ligature_carets(item, piece, own, count - 1), 0);
            for (number, (offset, grapheme)) in (1..).zip(part.grapheme_indices(true)) {
                let end = match (line.paragraph.source.settings.cell_width, &stated) {
                    _ if number == count => width,
                    (Some(_), _) => start + grid::width(&line.paragraph.source.settings, grapheme),
                    (None, Some(carets)) => carets[number - 1],
                    (None, None) => (i128::from(width) * number as i128 / count as i128) as i64,
                };
                let offset = group.text.start + offset;
                push(offset..offset + grapheme.len(), [distance + start, distance + end]);
                start = end;
            }
        }
        distance += width;
    }
}

/// Splits a piece into the smallest groups of whole graphemes and whole ligatures, and returns them
/// with their widths.
///
/// Some fonts give one letter the whole width of a ligature, and cursive attachment can give a
/// letter a negative width. Such a letter is grouped with its neighbours, so that carets stay in
/// order.
fn groups(text: &str, piece: &Piece, glyphs: &[Glyph]) -> Vec<(Cluster, i64)> {
    let graphemes = text[piece.range.clone()].grapheme_indices(true);
    let mut ends = graphemes.map(|(offset, g)| piece.range.start + offset + g.len()).peekable();
    let blank = glyphs.is_empty().then(|| Cluster { text: piece.range.clone(), glyphs: 0..0 });
    let is_letter = |start: usize| text[start..].starts_with(|c| is_letter(c) && !is_ignorable(c));
    let mut groups = Vec::<(Cluster, i64)>::new();
    let (mut start, mut first, mut width) = (piece.range.start, 0, 0);
    for cluster in clusters(glyphs, piece.range.end).chain(blank) {
        let end = cluster.text.end;
        width += total_advance(&glyphs[cluster.glyphs.clone()]);
        while ends.next_if(|&next| next < end).is_some() {}
        let lacks_width = |start, width| width < 0 || width == 0 && is_letter(start);
        let takes_next = || end < piece.range.end && (groups.is_empty() || joins_at(text, end));
        if ends.peek() != Some(&end) || start == end || lacks_width(start, width) && takes_next() {
            continue;
        }
        while lacks_width(start, width)
            && let Some((other, more)) =
                groups.pop_if(|(other, _)| width < 0 || is_letter(other.text.start))
        {
            (start, first, width) = (other.text.start, other.glyphs.start, width + more);
        }
        groups.push((Cluster { text: start..end, glyphs: first..cluster.glyphs.end }, width));
        (start, first, width) = (end, cluster.glyphs.end, 0);
    }
    groups
}

/// Returns `count` caret positions from GDEF, relative to the start of `glyphs` and in text order.
/// Returns `None` unless one of the glyphs has that many carets and they lie within the group.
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

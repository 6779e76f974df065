//! Chooses the ends of all the lines of a paragraph together, as Knuth and Plass do.
//!
//! A line costs the square of the room that it leaves. A break can change the glyphs beside it: a
//! hyphen shows, and a ligature or a kerning pair comes apart. So the text around each such break is
//! shaped once as if it ended a line and once as if it started one, and the lengths are corrected.

use alloc::vec;
use alloc::vec::Vec;

use super::ruler::{Tape, Word};
use super::{Attempt, Room, Start};
use crate::ShapeError;
use crate::paragraph::Line;
use crate::paragraph::atoms::Kind;
use crate::paragraph::item::advance;
use crate::paragraph::signs::Sign;

/// Only this many of the fullest lines are tried for each end, which keeps the work linear.
const MOST_STARTS: usize = 64;
/// A paragraph with more tabs is a table, and is broken greedily.
const MOST_TABS: usize = 64;
/// The effect of a break is looked for in at least this many bytes, and at most this many words.
const REACH_BYTES: usize = 8;
const REACH_WORDS: usize = 8;
/// A hyphen costs as much as this many ems of room, and again if the line before has one too.
const HYPHEN_EMS: f64 = 1.25;
const LADDER_EMS: f64 = 2.5;

/// A place where a line may start, and the end of the line before it.
#[derive(Clone, Copy)]
struct Node {
    /// Its position is corrected for the break.
    start: Start,
    content_end: usize,
    /// Corrected too.
    reach: i64,
    is_hyphenated: bool,
}

/// The best way to reach a node.
#[derive(Clone, Copy, Default)]
struct Path {
    lines: usize,
    cost: f64,
    from: usize,
}

impl Attempt<'_> {
    /// The indexes of the words that should end lines, the last first. The plan stops at a hard
    /// break, or before a word that must be cut.
    pub(super) fn plan(
        &mut self,
        later: Room,
        is_balanced: bool,
    ) -> Result<Vec<usize>, ShapeError> {
        let words = self.words();
        let tabs_before = |end| self.ruler.tabs.partition_point(|&(tab, _)| tab < end);
        if tabs_before(words[words.len() - 1].end) - tabs_before(self.start.offset) > MOST_TABS {
            return Ok(Vec::new());
        }
        let mut graph = Graph { attempt: self, nodes: Vec::new(), later, trim: 0 };
        graph.find_nodes()?;
        if is_balanced {
            graph.narrow();
        }
        let paths = graph.paths(is_balanced);
        let ends = core::iter::successors(Some(paths.len() - 1), |&node| Some(paths[node].from));
        Ok(ends.take_while(|&node| node > 0).map(|node| graph.nodes[node].start.word - 1).collect())
    }

    /// How much longer a line truly is than the ruler says, if it starts at `start`.
    fn start_error(&mut self, start: Start) -> Result<i64, ShapeError> {
        let words = &self.ruler.words;
        let ahead = |index: usize, from: usize| {
            let last = (words[index].last as usize).min(index + REACH_WORDS);
            (index..last)
                .find(|&i| !words[i].is_hyphenated && words[i].end >= from + REACH_BYTES)
                .unwrap_or(last)
        };
        let middle = ahead(start.word, start.offset);
        let last = if words[middle].last as usize == middle {
            middle
        } else {
            ahead(middle + 1, words[middle].end)
        };
        let line = Attempt { start, shaper: self.shaper, ..*self }.line_to(words[last].end)?;
        let part = start.offset..words[middle].end.min(line.content_end).max(start.offset);
        let mut pen = self.ruler.pen(self.paragraph, start.offset, 0);
        let estimate = if part.end == line.content_end {
            pen.end_at(part.end)
        } else {
            pen.start_at(part.end)
        };
        Ok(length_of(&line, part) - estimate)
    }

    /// The true position of the end of a line that ends with a word.
    fn true_reach(&mut self, index: usize) -> Result<i64, ShapeError> {
        let words = &self.ruler.words;
        let behind = |index: usize, from: usize| {
            let first = self.start.word.max(index.saturating_sub(REACH_WORDS));
            let fits = |&i: &usize| !words[i].is_hyphenated && words[i].end + REACH_BYTES <= from;
            let found = (first..index).rfind(fits).or((first > self.start.word).then(|| first - 1));
            found.map_or(self.start, |index| Start::after(words, index))
        };
        let middle = behind(index, words[index].content_end);
        let start = behind(middle.word, middle.offset);
        let line = Attempt { start, shaper: self.shaper, ..*self }.line_through(&words[index])?;
        // The error at the start is counted apart.
        let error = if middle.offset == start.offset { self.start_error(start)? } else { 0 };
        Ok(middle.position + length_of(&line, middle.offset..line.content_end) - error)
    }
}

/// The advance of the part of a line that shows `part`, with nothing for tabs.
fn length_of(line: &Line, part: core::ops::Range<usize>) -> i64 {
    let lengths = line.pieces.iter().map(|piece| match line.item(piece) {
        item if item.kind == Kind::Text => {
            let glyphs = piece.glyphs(&line.paragraph).iter();
            glyphs
                .filter(|glyph| part.contains(&(item.range.start + glyph.cluster() as usize)))
                .map(advance)
                .sum()
        }
        item if item.kind == Kind::Object && part.contains(&piece.range.start) => piece.advance,
        item if item.kind == Kind::Sign(Sign::Hyphen) => piece.advance,
        _ => 0,
    });
    lengths.sum()
}

struct Graph<'a, 'b> {
    attempt: &'b mut Attempt<'a>,
    /// The start of the first line, then one for each word.
    nodes: Vec<Node>,
    /// The room of the lines after the first.
    later: Room,
    /// How much of their room the lines must leave.
    trim: i64,
}

impl Graph<'_, '_> {
    fn find_nodes(&mut self) -> Result<(), ShapeError> {
        let (mut start, words) = (self.attempt.start, self.attempt.words());
        // The rest of a long word is not shaped for each of its lines.
        if self.attempt.tape().measure(words[0].content_end, words[0].reach)
            <= self.attempt.room.width
        {
            start.position -= self.attempt.start_error(start)?;
        }
        self.nodes.push(Node { start, content_end: start.offset, reach: 0, is_hyphenated: false });
        for (index, word) in (start.word..).zip(words) {
            let Word { content_end, reach, is_hyphenated, .. } = *word;
            let start = Start::after(&self.attempt.ruler.words, index);
            let mut node = Node { start, content_end, reach, is_hyphenated };
            if self.slack(self.nodes.len() - 1, &node) < 0 {
                break;
            }
            if word.clean_cut.is_none() {
                node.reach = self.attempt.true_reach(index)?;
                if word.last as usize != index {
                    node.start.position -= self.attempt.start_error(start)?;
                }
            }
            if self.slack(self.nodes.len() - 1, &node) < 0 {
                break;
            }
            self.nodes.push(node);
        }
        Ok(())
    }

    /// The room that a line leaves.
    fn slack(&self, from: usize, to: &Node) -> i64 {
        let Attempt { paragraph, ruler, room, .. } = *self.attempt;
        let room = if from == 0 { room } else { self.later };
        let length = Tape::new(paragraph, ruler, self.nodes[from].start, room)
            .measure(to.content_end, to.reach);
        (room.width.saturating_sub(self.trim)).saturating_sub(length)
    }

    /// The number of lines that greedy breaking gives, if every word fits.
    fn least_lines(&self) -> Option<usize> {
        let (mut from, mut lines) = (0, 1);
        for (index, node) in self.nodes.iter().enumerate().skip(1) {
            if self.slack(from, node) < 0 {
                (from, lines) = (index - 1, lines + 1);
                (self.slack(from, node) >= 0).then_some(())?;
            }
        }
        Some(lines)
    }

    /// Takes as much from the room as can go without one more line.
    fn narrow(&mut self) {
        let lines = self.least_lines();
        let (mut least, mut most) = (0, self.later.width.max(0));
        while least < most && lines != Some(1) {
            self.trim = most - (most - least) / 2;
            let holds = self.least_lines().is_some_and(|count| Some(count) <= lines);
            (least, most) = if holds { (self.trim, most) } else { (least, self.trim - 1) };
        }
        self.trim = least;
    }

    fn paths(&self, is_balanced: bool) -> Vec<Path> {
        let em = f64::from(self.attempt.paragraph.spans.at(self.attempt.start.offset).size);
        let [hyphen, ladder] = [HYPHEN_EMS, LADDER_EMS].map(|ems| ems * em * ems * em);
        let (mut paths, mut first) = (vec![Path::default(); self.nodes.len()], 1);
        for (index, node) in self.nodes.iter().enumerate().skip(1) {
            let is_last = index == self.nodes.len() - 1;
            // A later end may be nearer than this one, if this has a hyphen.
            while first + 1 < index && self.slack(first, node) < -em.abs() as i64 {
                first += 1;
            }
            let fullest = (first..index).take(if is_last { usize::MAX } else { MOST_STARTS });
            let ways = [0].into_iter().chain(fullest).chain([index - 1]).filter_map(|from| {
                let slack = Some(self.slack(from, node)).filter(|&slack| slack >= 0)?;
                let room =
                    if is_last && !is_balanced { 0.0 } else { slack as f64 + self.trim as f64 };
                let follows_hyphen =
                    self.nodes[from].is_hyphenated && (node.is_hyphenated || is_last);
                let penalty =
                    f64::from(node.is_hyphenated) * hyphen + f64::from(follows_hyphen) * ladder;
                let lines = paths[from].lines + usize::from(is_balanced);
                Some(Path { lines, cost: paths[from].cost + room * room + penalty, from })
            });
            let best = ways.min_by(|a, b| a.lines.cmp(&b.lines).then(a.cost.total_cmp(&b.cost)));
            paths[index] = best.unwrap_or(Path { from: index - 1, ..paths[index - 1] });
        }
        paths
    }
}

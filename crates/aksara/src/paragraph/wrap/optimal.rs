//! Optimal wrapping: chooses all of a paragraph's line breaks together, as Knuth and Plass do.
//!
//! A line's cost is the square of its unused width. For each break, a *plan* holds the minimum cost
//! of the lines after it. With that, the best next line can be found in one step, from any start
//! and for any width.

use alloc::vec::Vec;
use core::ops::Range;

use super::greedy::{Search, end_at_break, splits_joined_letters};
use super::measure::{End, LineSpace, Measure, Start};
use crate::paragraph::fonts::Sign;
use crate::paragraph::line::Line;
use crate::{ShapeError, Shaper};

/// Only this many of the longest candidate lines are tried from each start, which keeps the work
/// linear.
const MAX_ENDS: usize = 64;
/// At most this many of the candidates are built to find their true length.
const MAX_LINES_BUILT: usize = 16;
/// While planning, a line of more bytes than this is not built, and its estimate is used.
const MAX_BYTES_BUILT: usize = 1024;
/// A hyphen costs as much as this many ems of unused width, and more if the line before has one too.
const HYPHEN_EMS: f64 = 1.25;
const LADDER_EMS: f64 = 2.5;

/// The cost of some lines. The fields are compared in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
struct Cost {
    words_cut: u32,
    /// Zero, unless the goal counts lines.
    lines: u32,
    badness: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    /// Whether the last line's unused width counts too.
    pub is_balanced: bool,
    /// Whether to minimize the number of lines first.
    pub counts_lines: bool,
}

/// The costs for the text up to a hard break or an ellipsis.
#[derive(Debug)]
pub(super) struct Plan {
    /// The offsets at which the plan's lines can start.
    pub range: Range<usize>,
    /// The space that the plan assumes for every line after the next.
    pub space: LineSpace,
    goal: Goal,
    /// How much of their width the lines must leave unused.
    trim: i64,
    ends: Vec<End>,
    /// The minimum cost of the lines after each end.
    costs: Vec<Cost>,
    em: f64,
}

impl Plan {
    /// Plans the lines from where `search` starts. The last ends at `end`, with `sign`.
    pub fn new(
        search: &mut Search<'_>,
        (end, sign): (usize, Option<Sign>),
        space: LineSpace,
        goal: Goal,
    ) -> Result<Self, ShapeError> {
        let (paragraph, start) = (search.measure.paragraph.clone(), search.start.offset);
        let (mut ends, mut previous) = (Vec::<End>::new(), start);
        for &found in search.breaks.all(&paragraph.source, start, end) {
            let is_allowed = found.offset() < end && !splits_joined_letters(&paragraph, found);
            let Some(own) =
                is_allowed.then(|| end_at_break(search.measure, previous, found)).flatten()
            else {
                continue;
            };
            // Of the breaks within one sequence of spaces, only the last is worth taking.
            match ends.last_mut().filter(|last| own.content_end == previous && last.sign.is_none())
            {
                Some(last) => last.offset = own.offset,
                None => ends.push(own),
            }
            previous = own.offset;
        }
        ends.extend(search.measure.end(start, end, sign));
        let em = paragraph.source.spans.at(start).size.into();
        let costs = alloc::vec![Cost::default(); ends.len()];
        let mut plan = Self { range: start..end, space, goal, trim: 0, ends, costs, em };
        if goal.is_balanced {
            plan.narrow(search)?;
        }
        let mut candidates = Vec::new();
        for index in (0..plan.ends.len() - 1).rev().take_while(|_| plan.range.start == start) {
            let (start, follows_hyphen) =
                (search.measure.start(plan.ends[index].offset), plan.has_hyphen(index));
            let mut step =
                Step { plan: &plan, measure: search.measure, shaper: search.shaper, start, space };
            let best = step.best(index + 1, None, follows_hyphen, &mut candidates)?;
            let Cost { words_cut, lines, badness } = plan.costs[index + 1];
            plan.costs[index] = best
                .map_or(Cost { words_cut: words_cut + 1, lines, badness }, |candidate| {
                    candidate.cost
                });
        }
        Ok(plan)
    }

    /// The best line from where `search` starts, if any fits.
    pub fn line(&self, search: &mut Search<'_>) -> Result<Option<Line>, ShapeError> {
        let (start, space, limit) = (search.start, search.space, search.limit()?);
        let first = self.ends.partition_point(|end| end.offset <= start.offset);
        let follows_hyphen = first > 0 && self.has_hyphen(first - 1);
        let mut step =
            Step { plan: self, measure: search.measure, shaper: search.shaper, start, space };
        let best = step.best(first, Some(limit), follows_hyphen, &mut Vec::new())?;
        let Some(end) = best.map(|candidate| &self.ends[candidate.end]) else { return Ok(None) };
        Ok(search.measure.fitting(search.shaper, &start, end, space)?.0)
    }

    fn has_hyphen(&self, index: usize) -> bool {
        self.ends[index].sign == Some(Sign::Hyphen)
    }

    /// Narrows the width as far as possible without adding a line. If a word has to be split, the
    /// plan then covers only the text after the last such word.
    fn narrow(&mut self, search: &mut Search<'_>) -> Result<(), ShapeError> {
        let (lines, last_cut) = self.count_lines(search)?;
        if let Some(end) = last_cut {
            self.range = end..end;
            return Ok(());
        }
        let (mut least, mut most) = (0, self.space.width.max(0));
        while least < most {
            self.trim = most - (most - least) / 2;
            let (count, cut) = self.count_lines(search)?;
            let holds = count <= lines && cut.is_none();
            (least, most) = if holds { (self.trim, most) } else { (least, self.trim - 1) };
        }
        self.trim = least;
        Ok(())
    }

    /// Returns the number of lines under greedy wrapping, and the end of the last word that does
    /// not fit on a line.
    fn count_lines(&self, search: &mut Search<'_>) -> Result<(usize, Option<usize>), ShapeError> {
        let Search { start, space, .. } = *search;
        let mut step =
            Step { plan: self, measure: search.measure, shaper: search.shaper, start, space };
        let (mut first, mut lines, mut last_cut) = (0, 0, None);
        while first < self.ends.len() {
            let last_fitting = step.last_fitting(first)?;
            let last = last_fitting.unwrap_or(first);
            last_cut = if last_fitting.is_some() { last_cut } else { Some(self.ends[last].offset) };
            (step.start, step.space) = (step.measure.start(self.ends[last].offset), self.space);
            (first, lines) = (last + 1, lines + 1);
        }
        Ok((lines, last_cut))
    }
}

/// A candidate line, with the minimum total cost of it and all later lines.
#[derive(Clone, Copy)]
struct Candidate {
    end: usize,
    cost: Cost,
    /// If false, the cost is only a lower bound.
    is_known: bool,
}

/// The search for one line's end, among the ends in a plan.
struct Step<'a> {
    plan: &'a Plan,
    measure: &'a mut Measure,
    shaper: &'a mut Shaper,
    start: Start,
    space: LineSpace,
}

impl Step<'_> {
    /// Returns the best line that ends at index `first` or later. With a `limit`, true lengths are
    /// used even for long lines.
    ///
    /// A line is built only if its estimate shows that it could be the best.
    fn best(
        &mut self,
        first: usize,
        limit: Option<usize>,
        follows_hyphen: bool,
        candidates: &mut Vec<Candidate>,
    ) -> Result<Option<Candidate>, ShapeError> {
        candidates.clear();
        for end in self.candidates(first, limit) {
            let (length, max_error) = self.estimate(end, limit.is_some());
            if length - max_error <= self.width() {
                let cost = self.cost(end, self.width().min(length + max_error), follows_hyphen);
                candidates.push(Candidate { end, cost, is_known: max_error == 0 });
            }
        }
        let cheapest = |candidates: &[Candidate]| {
            (0..candidates.len()).reduce(|best, next| {
                if candidates[next].cost < candidates[best].cost { next } else { best }
            })
        };
        for _ in 0..MAX_LINES_BUILT {
            let Some(index) = cheapest(candidates) else { break };
            let candidate @ Candidate { end, is_known: false, .. } = candidates[index] else {
                return Ok(Some(candidates[index]));
            };
            match self.true_length(end)? {
                Some(length) => {
                    candidates[index] = Candidate {
                        cost: self.cost(end, length, follows_hyphen),
                        is_known: true,
                        ..candidate
                    }
                }
                None => drop(candidates.remove(index)),
            }
        }
        candidates.retain(|candidate| candidate.is_known);
        Ok(cheapest(candidates).map(|index| candidates[index]))
    }

    /// The last end from `first` on at which the line fits.
    fn last_fitting(&mut self, first: usize) -> Result<Option<usize>, ShapeError> {
        for end in self.candidates(first, None).take(MAX_LINES_BUILT) {
            let (length, max_error) = self.estimate(end, false);
            if length - max_error <= self.width()
                && (max_error == 0 || self.true_length(end)?.is_some())
            {
                return Ok(Some(end));
            }
        }
        Ok(None)
    }

    /// Returns the indexes of the ends that may fit, longest line first.
    fn candidates(
        &mut self,
        first: usize,
        limit: Option<usize>,
    ) -> impl Iterator<Item = usize> + use<> {
        // An end may fit even if an earlier one does not, since the earlier one may have a hyphen
        // or a smaller error bound.
        let most = self.width().saturating_add(2 * self.plan.em.abs() as i64);
        let count = self.plan.ends[first..].partition_point(|end| {
            limit.is_none_or(|limit| end.offset <= limit)
                && self.measure.estimate(&self.start, end, self.space).0 <= most
        });
        (first..first + count).rev().take(MAX_ENDS)
    }

    fn estimate(&mut self, end: usize, makes_any: bool) -> (i64, i64) {
        let end = &self.plan.ends[end];
        let (length, max_error) = self.measure.estimate(&self.start, end, self.space);
        (
            length,
            if makes_any || end.offset - self.start.offset <= MAX_BYTES_BUILT {
                max_error
            } else {
                0
            },
        )
    }

    /// The length of the line, if it fits.
    fn true_length(&mut self, end: usize) -> Result<Option<i64>, ShapeError> {
        let space = LineSpace { width: self.width(), ..self.space };
        let (line, _) =
            self.measure.fitting(self.shaper, &self.start, &self.plan.ends[end], space)?;
        Ok(line.map(|line| line.advance))
    }

    fn width(&self) -> i64 {
        self.space.width.saturating_sub(self.plan.trim)
    }

    fn cost(&self, end: usize, length: i64, follows_hyphen: bool) -> Cost {
        let Plan { goal, em, costs, .. } = self.plan;
        let (is_last, has_hyphen) = (end + 1 == costs.len(), self.plan.has_hyphen(end));
        let parts = [
            (!is_last || goal.is_balanced, self.space.width as f64 - length as f64),
            (has_hyphen, HYPHEN_EMS * em),
            (follows_hyphen && (has_hyphen || is_last), LADDER_EMS * em),
        ];
        let badness =
            parts.iter().filter(|(counts, _)| *counts).map(|(_, part)| part * part).sum::<f64>();
        let rest = costs[end];
        Cost {
            lines: rest.lines + u32::from(goal.counts_lines),
            badness: rest.badness + badness,
            ..rest
        }
    }
}

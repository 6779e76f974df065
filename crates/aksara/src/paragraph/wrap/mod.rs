//! Stage 6: chooses where lines end.
//!
//! A greedy line depends only on its start and its available space, so wrapping can resume at any
//! line.

mod ellipsis;
mod greedy;
mod measure;
mod optimal;

use alloc::sync::Arc;

pub use self::ellipsis::Ellipsis;
use self::greedy::Search;
pub(crate) use self::measure::LineSpace;
use self::measure::Measure;
use self::optimal::{Goal, Plan};
use super::analyze::breaks::BreakFinder;
use super::analyze::characters::is_hard_break;
use super::fonts::Sign;
use super::line::Line;
use super::shape::Shaped;
use super::style::OverflowWrap;
use crate::{ShapeError, Shaper};

/// Optimal wrapping replans whenever the width changes. It stops once its plans have covered the
/// text this many times.
const MAX_PLANS: usize = 16;
/// Text with more tabs between two hard breaks is a table, and is wrapped greedily.
const MAX_TABS: usize = 64;

/// Text of up to this many bytes is tried as a single line before it is measured.
const LONGEST_LABEL: usize = 256;

/// A method for choosing line breaks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// Fills each line with as much as fits. Typing never changes the lines far above the cursor.
    #[default]
    Greedy,
    /// Makes all the lines of a paragraph except the last as even as possible, with few hyphens.
    Optimal,
    /// Makes all the lines about equally long, without using more lines than `Greedy`. Use it for
    /// headings.
    Balance,
    /// Ends lines only at hard breaks. Part of an overlong line is replaced with an [`Ellipsis`].
    Truncate,
}

/// The constraints on the next line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    pub wrap: Wrap,
    pub space: LineSpace,
    /// The space that later lines are expected to have.
    pub later: LineSpace,
    /// How many more lines there may be, this one included.
    pub lines_left: Option<usize>,
    pub ellipsis: Ellipsis,
    /// Whether the line will be justified, and so may be a little too long.
    pub justifies: bool,
}

impl Request {
    pub fn greedy(width: i64) -> Self {
        let space = LineSpace { width, indent: 0 };
        Self {
            wrap: Wrap::Greedy,
            space,
            later: space,
            lines_left: None,
            ellipsis: Ellipsis::End,
            justifies: false,
        }
    }
}

/// Makes the lines of a paragraph, one after another.
#[derive(Debug)]
pub(crate) struct Wrapper {
    /// Where the next line starts, if there is one. It may be set back to an earlier line's start.
    pub next: Option<usize>,
    /// Whether to split overlong words in styles with [`OverflowWrap::BreakWord`].
    pub breaks_words: bool,
    measure: Measure,
    breaks: BreakFinder,
    plan: Option<Plan>,
    planned_bytes: usize,
}

impl Wrapper {
    pub fn new(paragraph: &Arc<Shaped>, start: usize) -> Self {
        let breaks = paragraph.analysis.own_breaks.as_deref().map(BreakFinder::with_breaks);
        let (measure, breaks) = (Measure::new(paragraph, start), breaks.unwrap_or_default());
        Self {
            next: Some(start),
            breaks_words: true,
            measure,
            breaks,
            plan: None,
            planned_bytes: 0,
        }
    }

    /// The end of the text on which the latest line depends, if it is a greedy one.
    pub fn examined_to(&self) -> usize {
        self.measure.examined_to
    }

    pub fn next_line(
        &mut self,
        shaper: &mut Shaper,
        request: Request,
    ) -> Result<Option<Line>, ShapeError> {
        let Some(start) = self.next else { return Ok(None) };
        let (length, space) = (self.measure.paragraph.text().len(), request.space);
        let mut line = match request.wrap {
            _ if start == length => self.measure.line(shaper, start, start, None, space)?,
            Wrap::Greedy if request.justifies => {
                let line = self.greedy(shaper, start, space)?;
                self.search(shaper, start, space).squeezed(line)?
            }
            Wrap::Greedy => self.greedy(shaper, start, space)?,
            Wrap::Truncate => {
                let mut search = self.search(shaper, start, space);
                search
                    .whole()?
                    .map_or_else(|| ellipsis::elided(&mut search, request.ellipsis), Ok)?
            }
            Wrap::Optimal | Wrap::Balance => match self.planned(shaper, start, request)? {
                Some(line) => line,
                None => self.greedy(shaper, start, space)?,
            },
        };
        let is_last =
            request.lines_left == Some(1) || line.is_truncated() && request.wrap != Wrap::Truncate;
        if is_last && !line.is_truncated() && line.range.end < length {
            line = self.search(shaper, start, space).truncated()?;
        }
        let end = if line.is_truncated() { self.measure.hard_end(start) } else { line.range.end };
        let has_more = end < length
            || start < length && self.measure.paragraph.text().ends_with(is_hard_break);
        self.next = (has_more && !is_last).then_some(end);
        self.measure.examined_to = self.measure.examined_to.max(end);
        Ok(Some(line))
    }

    fn search<'a>(
        &'a mut self,
        shaper: &'a mut Shaper,
        start: usize,
        space: LineSpace,
    ) -> Search<'a> {
        let start = self.measure.start(start);
        Search { measure: &mut self.measure, breaks: &mut self.breaks, shaper, start, space }
    }

    fn greedy(
        &mut self,
        shaper: &mut Shaper,
        start: usize,
        space: LineSpace,
    ) -> Result<Line, ShapeError> {
        let (style, end) =
            (self.measure.paragraph.source.spans.at(start), self.measure.hard_end(start));
        // Most texts are short labels, for which building the line is faster than estimating it.
        if end - start <= LONGEST_LABEL
            && (end - start) as i64 * i64::from(style.size) / 2 <= space.width
            && let line = self.measure.line(shaper, start, end, None, space)?
            && line.advance <= space.width
        {
            return Ok(line);
        }
        let may_cut = match style.overflow_wrap {
            OverflowWrap::Normal => false,
            OverflowWrap::BreakWord => self.breaks_words,
            OverflowWrap::Anywhere => true,
        };
        self.search(shaper, start, space).greedy(may_cut)
    }

    /// Returns the next line of an optimal plan, if a plan is possible and one of its lines fits.
    fn planned(
        &mut self,
        shaper: &mut Shaper,
        start: usize,
        request: Request,
    ) -> Result<Option<Line>, ShapeError> {
        let is_current = |plan: &Plan| start < plan.range.end && plan.space == request.later;
        let plan = match self.plan.take().filter(is_current) {
            Some(plan) => plan,
            None => {
                let (paragraph, hard_end) = (&self.measure.paragraph, self.measure.hard_end(start));
                if self.planned_bytes > MAX_PLANS * paragraph.text().len().max(4096)
                    || paragraph.analysis.tabs_between(start, hard_end).len() > MAX_TABS
                {
                    return Ok(None);
                }
                let whole = self.search(shaper, start, request.space).whole()?;
                if whole.is_some() || request.lines_left == Some(1) {
                    return Ok(whole);
                }
                let (end, is_balanced) =
                    (self.shown_end(shaper, start, request)?, request.wrap == Wrap::Balance);
                let goal =
                    Goal { is_balanced, counts_lines: is_balanced || request.lines_left.is_some() };
                self.planned_bytes += end.0 - start;
                Plan::new(&mut self.search(shaper, start, request.space), end, request.later, goal)?
            }
        };
        let line = plan
            .range
            .contains(&start)
            .then(|| plan.line(&mut self.search(shaper, start, request.space)));
        self.plan = Some(plan);
        line.unwrap_or(Ok(None))
    }

    /// Returns where the visible text would end under greedy wrapping, up to the next hard break,
    /// and whether it would end in an ellipsis.
    fn shown_end(
        &mut self,
        shaper: &mut Shaper,
        mut start: usize,
        Request { mut space, later, lines_left, .. }: Request,
    ) -> Result<(usize, Option<Sign>), ShapeError> {
        let (hard_end, length) =
            (self.measure.hard_end(start), self.measure.paragraph.text().len());
        for left in (1..=lines_left.unwrap_or(0)).rev() {
            let end = self.greedy(shaper, start, space)?.range.end;
            if left == 1 && end < length {
                return Ok((
                    self.search(shaper, start, space).truncated()?.range.end,
                    Some(Sign::Ellipsis),
                ));
            } else if end == hard_end {
                break;
            }
            (start, space) = (end, later);
        }
        Ok((hard_end, None))
    }
}

//! Replaces the start or the middle of an overlong line with an ellipsis.

use alloc::vec::Vec;

use super::greedy::{Search, cuts, is_joined};
use crate::ShapeError;
use crate::paragraph::analyze::characters::{SOFT_HYPHEN, content_length, hangs};
use crate::paragraph::fonts::Sign;
use crate::paragraph::line::{Bounds, Line, compose};

/// Which part of a line [`Wrap::Truncate`](super::Wrap::Truncate) replaces with an ellipsis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ellipsis {
    /// The start of the line.
    Start,
    /// The middle of the line, so that about the same width is visible on both sides.
    Middle,
    /// The end of the line.
    #[default]
    End,
}

/// Makes a line of the text up to the next hard break, hiding as little as needed to fit.
pub(super) fn elided(search: &mut Search<'_>, ellipsis: Ellipsis) -> Result<Line, ShapeError> {
    if ellipsis == Ellipsis::End {
        return search.truncated();
    }
    let Search { measure, shaper, start, space, .. } = search;
    let (paragraph, start, end) =
        (&measure.paragraph, start.offset, measure.hard_end(start.offset));
    let (text, mut failure) = (paragraph.text(), Ok(()));
    let content_end = start + content_length(&text[start..end]);
    let cuts = Vec::from_iter(
        cuts(paragraph, start).filter(|&cut| cut < content_end && !is_joined(paragraph, cut)),
    );
    let mut line = |head, tail, end| {
        let bounds = Bounds {
            ending: Some(Sign::Ellipsis),
            hidden: Some(head..tail),
            ..measure.bounds(start, end, *space)
        };
        compose(paragraph, shaper, bounds)
    };
    let mut length = |head, tail, end| {
        line(head, tail, end).map_err(|error| failure = Err(error)).map_or(0, |own| own.advance)
    };

    let heads = Vec::from_iter(cuts.iter().copied().filter(|&cut| {
        ellipsis == Ellipsis::Middle && !text[..cut].ends_with(|c| hangs(c) || c == SOFT_HYPHEN)
    }));
    let half = space.width.saturating_add(length(start, start, start)) / 2;
    let count = heads.partition_point(|&head| length(head, head, head) <= half.min(space.width));
    let head = heads[..count].last().copied().unwrap_or(start);
    let tails = Vec::from_iter(
        cuts.into_iter().filter(|&cut| cut > head && !text[cut..].starts_with(hangs)),
    );
    let tail =
        tails.get(tails.partition_point(|&tail| length(head, tail, end) > space.width)).copied();
    failure.and_then(|()| line(head, tail.unwrap_or(content_end), end))
}

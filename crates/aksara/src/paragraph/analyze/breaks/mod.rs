//! Finds the places where a line may end.

mod dictionary;
mod finder;
#[cfg(feature = "hyphenation")]
mod hyphens;
mod plain;
mod rules;
mod segmenter;

use alloc::vec::Vec;
use core::ops::Range;

use smallvec::SmallVec;

pub(crate) use self::finder::{BreakFinder, Segments};
use super::characters::{SOFT_HYPHEN, is_hard_break};
use super::graphemes::boundary_from;
use crate::paragraph::error::{ParagraphError, check_range};
use crate::paragraph::style::Source;

type Breaks = SmallVec<[Break; 4]>;

/// A place where a line may end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Break {
    offset: usize,
    kind: BreakKind,
}

/// What happens at a [`Break`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BreakKind {
    /// A line may end here.
    Optional,
    /// A line may end here, and then shows a hyphen.
    Hyphenated,
    /// A line must end here.
    Mandatory,
}

impl Break {
    /// A break before the byte at `offset`.
    pub fn new(offset: usize, kind: BreakKind) -> Self {
        Self { offset, kind }
    }

    /// Where the next line would start.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What happens there.
    pub fn kind(&self) -> BreakKind {
        self.kind
    }
}

/// The breaks that the styles ask for after the start of `part` and up to its end, in order. The
/// part must be some whole [`Segments`].
pub(crate) fn find(source: &Source, part: Range<usize>) -> Breaks {
    let offsets = rules::offsets(source, &part).into_iter();
    let mut breaks = offsets.map(|end| Break::new(end, kind_at(&source.text, end))).collect();
    #[cfg(feature = "hyphenation")]
    hyphens::add(source, &part, &mut breaks);
    tidy(source, part.start, &mut breaks);
    breaks
}

/// All the breaks, as a caller has changed them. Hard breaks stay.
pub(crate) fn revised(
    source: &Source,
    revise: impl FnOnce(&mut Vec<Break>),
) -> Result<Vec<Break>, ParagraphError> {
    let mut own = find(source, 0..source.text.len()).into_vec();
    let mut breaks: Breaks =
        own.iter().copied().filter(|b| b.kind == BreakKind::Mandatory).collect();
    revise(&mut own);
    own.iter().try_for_each(|own| check_range(source.given_text(), &(own.offset..own.offset)))?;
    breaks.extend(own);
    tidy(source, 0, &mut breaks);
    Ok(breaks.into_vec())
}

#[inline]
fn kind_at(text: &str, offset: usize) -> BreakKind {
    match text[..offset].chars().next_back() {
        _ if offset == text.len() => BreakKind::Mandatory,
        Some(SOFT_HYPHEN) => BreakKind::Hyphenated,
        Some(last) if is_hard_break(last) => BreakKind::Mandatory,
        _ => BreakKind::Optional,
    }
}

/// Sorts the breaks, and keeps the first of those at one place, unless it cuts a grapheme or an object.
fn tidy(source: &Source, start: usize, breaks: &mut Breaks) {
    if !breaks.is_sorted_by_key(Break::offset) {
        breaks.sort_by_key(Break::offset);
    }
    // The end of the last grapheme that was looked at, which may hold many opportunities.
    let (mut previous, mut boundary) = (start, start);
    breaks.retain(|&mut Break { offset, .. }| {
        if offset > boundary {
            boundary = boundary_from(&source.text, boundary, offset);
        }
        let is_new = core::mem::replace(&mut previous, offset) < offset;
        is_new && offset == boundary && !source.objects.is_cut_at(offset)
    });
}

//! Finds break opportunities.

#[cfg(feature = "dictionaries")]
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
use super::characters::{HYPHENS, SOFT_HYPHEN, is_hard_break, is_letter, is_mark};
use super::graphemes::boundary_from;
use crate::paragraph::error::{ParagraphError, check_range};
use crate::paragraph::style::Source;

type Breaks = SmallVec<[Break; 4]>;

/// A break opportunity: a place where a line may end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Break {
    offset: usize,
    kind: BreakKind,
}

/// The kind of a [`Break`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BreakKind {
    /// A line may end here.
    Optional,
    /// A line may end here, with a hyphen added.
    Hyphenated,
    /// A line must end here.
    Mandatory,
}

impl Break {
    /// Creates a break before the byte at `offset`.
    pub fn new(offset: usize, kind: BreakKind) -> Self {
        Self { offset, kind }
    }

    /// The byte offset at which the next line would start.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Whether the break is optional, hyphenated or mandatory.
    pub fn kind(&self) -> BreakKind {
        self.kind
    }
}

/// Returns the breaks after the start of `part` and up to its end, in order. `part` must consist of
/// whole [`Segments`].
pub(crate) fn find(source: &Source, part: Range<usize>) -> Breaks {
    let offsets = rules::offsets(source, &part).into_iter();
    let mut breaks = offsets.map(|end| Break::new(end, kind_at(&source.text, end))).collect();
    #[cfg(feature = "hyphenation")]
    hyphens::add(source, &part, &mut breaks);
    tidy(source, part.start, &mut breaks);
    breaks
}

/// Returns all the breaks after the caller's callback has revised them. Hard breaks cannot be
/// removed.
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

/// Whether a line that starts at `offset` repeats the hyphen that ends the line before it, as the
/// spelling of some languages asks.
#[inline]
pub(crate) fn repeats_hyphen(source: &Source, offset: usize) -> bool {
    let (before, after) = source.text.split_at(offset);
    let Some(word) = before.strip_suffix(HYPHENS) else { return false };
    let style = source.spans.at(offset);
    let is_repeated = match style.primary_language() {
        "cs" | "hr" | "pl" | "pt" | "sk" => after.starts_with(is_letter),
        // A capital already shows that the hyphen belongs to the word.
        "es" => after.starts_with(char::is_lowercase),
        _ => false,
    };
    is_repeated && style.may_hyphenate() && word.ends_with(|last| is_letter(last) || is_mark(last))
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

/// Sorts the breaks and keeps the first at each offset. Drops those inside a grapheme, an object or
/// a ruby's base.
fn tidy(source: &Source, start: usize, breaks: &mut Breaks) {
    if !breaks.is_sorted_by_key(Break::offset) {
        breaks.sort_by_key(Break::offset);
    }
    // `boundary` is the end of the last grapheme examined. One grapheme may contain many
    // opportunities.
    let (mut previous, mut boundary) = (start, start);
    breaks.retain(|&mut Break { offset, .. }| {
        if offset > boundary {
            boundary = boundary_from(&source.text, boundary, offset);
        }
        let is_new = core::mem::replace(&mut previous, offset) < offset;
        is_new && offset == boundary && !source.is_bound_at(offset)
    });
}

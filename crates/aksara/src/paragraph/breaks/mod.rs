//! Finds the places where a line may end.

mod dictionary;
#[cfg(feature = "hyphenation")]
mod hyphens;
mod options;
mod plain;
mod rules;
mod segmenter;

use alloc::boxed::Box;
use alloc::vec::Vec;

#[cfg(feature = "hyphenation")]
pub(super) use hyphens::patterns;
pub use options::{LineBreak, OverflowWrap, WordBreak};
pub(super) use rules::{are_uniform, near};

use super::characters::{SOFT_HYPHEN, is_hard_break};
use super::graphemes::boundary_from;
use super::{ParagraphError, Shaped, error};

pub(super) type Revision<'a> = Box<dyn FnOnce(&mut Vec<Break>) + 'a>;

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

/// The breaks that the styles ask for, in order. The last is at the end of the text.
pub(super) fn find(paragraph: &Shaped) -> Vec<Break> {
    let text = &*paragraph.text;
    let offsets = rules::offsets(paragraph);
    let mut breaks: Vec<_> =
        offsets.into_iter().map(|offset| Break::new(offset, kind_at(text, offset))).collect();
    #[cfg(feature = "hyphenation")]
    hyphens::add(paragraph, &mut breaks);
    tidy(paragraph, &mut breaks);
    breaks
}

/// The breaks as a caller has changed them. Hard breaks stay.
pub(super) fn revised(
    paragraph: &Shaped,
    revise: Revision<'_>,
) -> Result<Vec<Break>, ParagraphError> {
    let mut own = find(paragraph);
    let mut breaks: Vec<_> =
        own.iter().copied().filter(|own| own.kind == BreakKind::Mandatory).collect();
    revise(&mut own);
    own.iter()
        .try_for_each(|own| error::check_range(paragraph.source(), &(own.offset..own.offset)))?;
    breaks.append(&mut own);
    tidy(paragraph, &mut breaks);
    Ok(breaks)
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

pub(super) fn is_mandatory(text: &str, offset: usize) -> bool {
    kind_at(text, offset) == BreakKind::Mandatory
}

/// Sorts the breaks, and keeps the first of those at one place, unless it cuts a grapheme or an object.
fn tidy(paragraph: &Shaped, breaks: &mut Vec<Break>) {
    if !breaks.is_sorted_by_key(Break::offset) {
        breaks.sort_by_key(Break::offset);
    }
    // The end of the last grapheme that was looked at, which may hold many opportunities.
    let (mut previous, mut boundary) = (0, 0);
    breaks.retain(|&Break { offset, .. }| {
        if offset > boundary {
            boundary = boundary_from(&paragraph.text, boundary, offset);
        }
        let is_new = core::mem::replace(&mut previous, offset) < offset;
        is_new && offset == boundary && !paragraph.objects.is_cut_at(offset)
    });
}

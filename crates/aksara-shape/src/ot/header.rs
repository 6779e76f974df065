//! What the matchers need to know about a lookup and its table.

use alloc::boxed::Box;

use aksara_font::internal::tables::layout::{LayoutTable, Lookup, LookupFlags, LookupKind};

use super::filter::Filter;
use crate::cache::Budget;
use crate::font::IndexedFace;

/// GSUB or GPOS, with its face and the budget that pays for its indexes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LookupSource<'a> {
    pub table: LayoutTable<'a>,
    pub face: &'a IndexedFace,
    pub budget: &'a Budget,
}

/// A lookup's kind and its filter.
#[derive(Debug)]
pub(crate) struct LookupHeader {
    pub number: u16,
    pub kind: LookupKind,
    pub flags: LookupFlags,
    pub filter: Filter,
    /// The filter for a mark-to-mark lookup's backward search, if it differs from `filter`.
    filter_behind: Option<Box<Filter>>,
}

impl LookupHeader {
    pub(super) fn new(number: u16, lookup: &Lookup<'_>, face: &IndexedFace) -> Self {
        let filter = |flags| Filter::new(flags, lookup.mark_set, face);
        // The search for another mark stops at any glyph that is not one.
        let among_marks = lookup.flags & !LookupFlags::IGNORE_ALL;
        let differs = lookup.kind == LookupKind::MarkToMark && among_marks != lookup.flags;
        Self {
            number,
            kind: lookup.kind,
            flags: lookup.flags,
            filter: filter(lookup.flags),
            filter_behind: differs.then(|| Box::new(filter(among_marks))),
        }
    }

    /// The filter to use when searching for a rule's other glyphs.
    #[inline]
    pub fn filter_of_search(&self) -> &Filter {
        self.filter_behind.as_deref().unwrap_or(&self.filter)
    }
}

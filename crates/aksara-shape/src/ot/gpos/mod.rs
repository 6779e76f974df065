//! The actions of GPOS lookups. Each starts at the cursor and advances it, or returns `None` if it
//! does not apply.

mod cursive;
mod heights;
mod jstf;
mod known_marks;
mod mark;
mod pair;
mod value;

pub(crate) use cursive::attach_cursively;
use heights::Heights;
pub(crate) use jstf::apply_maximum;
pub(crate) use known_marks::KnownMarks;
use mark::BaseSearch;
pub(crate) use mark::{attach_to_base, attach_to_mark};
pub(crate) use pair::{adjust_pair, find_pair, known_pairs};
pub(crate) use value::adjust_single;

/// The state that a GPOS sweep carries from one glyph to the next.
#[derive(Debug, Default)]
pub(crate) struct GposScratch {
    pub heights: Heights,
    base_search: BaseSearch,
}

impl GposScratch {
    #[inline]
    pub fn start_sweep(&mut self) {
        self.heights.clear();
        self.base_search = BaseSearch::default();
    }
}

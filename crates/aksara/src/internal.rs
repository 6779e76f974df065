//! For aksara's own tests and benchmarks. It changes without notice.

use aksara_shape::internal::Allowance;
pub use aksara_shape::internal::with_complete_flags;

use crate::{Font, Shaper};

/// Returns the font with empty indexes, each of which is built on first use.
#[must_use]
pub fn with_eager_indexes(font: &Font) -> Font {
    let font = font.shaping();
    Font::wrap(font.with_allowance(Allowance { is_eager: true, ..font.indexed().allowance }))
}

/// The work of the shaper's latest run, in the units of its limit.
pub fn work_of_run(shaper: &Shaper) -> u64 {
    shaper.engine().work_done().0
}

/// The work of all the runs of the latest call on a paragraph or a line, in the units of the limit.
pub fn work_of_paragraph(shaper: &Shaper) -> u64 {
    shaper.engine().work_done().1
}

/// Whether the shaper's latest run was assembled from cached units.
pub fn took_units(shaper: &Shaper) -> bool {
    shaper.engine().took_units()
}

/// The bytes used by a face's compiled lookups, and their limit.
pub fn bytes_of_lookups(font: &Font) -> (usize, usize) {
    let budget = &font.shaping().indexed().budget;
    (budget.bytes_taken(), budget.limit())
}

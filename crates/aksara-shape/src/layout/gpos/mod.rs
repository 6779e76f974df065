//! What positioning lookups do to the run. Each returns `None` if it does not apply.

mod cursive;
mod heights;
mod mark;
mod maxima;
mod pair;
mod value;

pub(super) use heights::Heights;
pub(super) use mark::BaseSearch;
pub(crate) use maxima::apply_maximum;
pub use pair::PairCache;

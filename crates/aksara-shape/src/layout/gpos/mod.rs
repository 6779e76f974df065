//! What positioning lookups do to the run. Each returns `None` if it does not apply.

mod cursive;
mod mark;
mod pair;
mod value;

pub(super) use mark::BaseSearch;
pub use pair::PairCache;

//! Sets and maps of numbers, and the allocator that callers share with the library.

mod map;
mod memory;
mod set;

pub use map::Map;
pub use set::Set;

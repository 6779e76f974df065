//! What harfrust 0.5 and rustybuzz share: buffers that change type, and fonts that are only borrowed.

mod borrowed;
mod buffers;
mod copy;
mod directory;
pub mod script;
mod store;
mod variation;

pub(crate) use borrowed::{BorrowedFont, Copies};
pub use buffers::{GlyphBuffer, UnicodeBuffer};
pub(crate) use directory::{Directory, Record};
pub use variation::Variation;

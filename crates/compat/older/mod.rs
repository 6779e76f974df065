//! What harfrust 0.5 and rustybuzz share: buffers that change type, and fonts that are only lent.

mod buffers;
mod copies;
pub mod script;
mod variation;

pub use buffers::{GlyphBuffer, UnicodeBuffer};
pub(crate) use copies::open_lent;
pub use variation::Variation;

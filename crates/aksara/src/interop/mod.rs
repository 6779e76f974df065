//! Helpers for code that offers HarfBuzz's interface or output on top of aksara.
//!
//! The C library, the `aksara` command and the stand-ins for harfrust and rustybuzz share these.
//! Most applications need none of them.

mod instances;
mod nominal;
mod normalize;
mod serialize;

pub use instances::{InstanceCache, InstanceSettings};
pub use nominal::nominal_glyphs;
pub use normalize::normalize_glyphs;
pub use serialize::{Format, GlyphRecord, Serializer};

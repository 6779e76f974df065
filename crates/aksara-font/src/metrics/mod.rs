//! Measurements of an instance, in output units.

mod glyph;
mod line;

pub use line::LineExtents;

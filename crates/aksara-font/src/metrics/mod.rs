//! Measurements of an instance, in output units.

mod glyph;
mod line;
mod raster;
#[cfg(test)]
mod tests;

pub use line::LineExtents;

//! Stands in for what a font lacks: places for marks, and widths for spaces.

mod marks;
mod spaces;

pub(crate) use marks::FallbackMarks;
pub(crate) use spaces::size_stand_ins;

//! Fallbacks for what a font lacks: mark positions and the widths of spaces.

mod marks;
mod spaces;

pub(crate) use marks::FallbackMarks;
pub(crate) use spaces::size_stand_ins;

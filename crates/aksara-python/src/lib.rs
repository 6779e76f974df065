//! The module `aksara._native`. `python/aksara/_native.pyi` has its types and its documentation.

#![cfg(feature = "extension")]

mod array;
mod errors;
mod file;
mod font;
mod layout;
mod memory;
mod pen;
mod run;
mod text;
mod values;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::font::Font;
    #[pymodule_export]
    use crate::layout::{Block, layout};
    #[pymodule_export]
    use crate::run::{Glyph, Run};
}

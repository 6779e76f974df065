//! The module `aksara._native`. `python/aksara/_native.pyi` has its types and its documentation.

#![cfg(feature = "extension")]

/// The docstring that the stub has for a class or for `Class.member`. See `build.rs`.
macro_rules! docs {
    ($name:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", $name))
    };
}

mod array;
mod calls;
mod errors;
mod file;
mod font;
mod glyph;
mod layout;
mod memory;
mod objects;
mod pen;
mod pickle;
mod picture;
mod results;
mod run;
mod system;
mod text;
mod values;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::font::{_restore_font, Font};
    #[pymodule_export]
    use crate::glyph::{_restore_glyph, Glyph};
    #[pymodule_export]
    use crate::layout::{Editor, Layout};
    #[pymodule_export]
    use crate::picture::Picture;
    #[pymodule_export]
    use crate::run::{_restore_run, Run};
    #[pymodule_export]
    use crate::system::SystemFonts;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}

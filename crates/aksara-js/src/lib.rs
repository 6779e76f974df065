//! The WebAssembly modules behind the JavaScript of `package/`.
//!
//! Fonts and blocks stay here, and go by numbers there.

#[cfg(any(feature = "shape", feature = "layout"))]
mod fonts;
#[cfg(feature = "layout")]
mod layout;
#[cfg(feature = "shape")]
mod queries;
#[cfg(feature = "shape")]
mod shape;
#[cfg(any(feature = "shape", feature = "layout"))]
mod values;
#[cfg(feature = "woff")]
mod woff;

//! The WebAssembly modules behind the JavaScript of `package/`.
//!
//! JavaScript knows the fonts and blocks here by number. It can make each again, so it may free
//! them or restart the module at any time. Errors are thrown as `package/module.js` expects.

#[cfg(feature = "bindings")]
mod error;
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

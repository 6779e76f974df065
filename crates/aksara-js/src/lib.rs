//! The WebAssembly modules behind the JavaScript of `package/`.
//!
//! JavaScript knows the fonts, blocks and editors here by number. It can make each again, so it may
//! free them or restart the module at any time. Errors are thrown as `package/core/module.js` expects.

#[cfg(feature = "layout")]
mod arguments;
#[cfg(feature = "layout")]
mod editor;
#[cfg(feature = "bindings")]
mod error;
#[cfg(feature = "shape")]
mod fonts;
#[cfg(feature = "layout")]
mod inspect;
#[cfg(feature = "layout")]
mod layout;
#[cfg(feature = "shape")]
mod queries;
#[cfg(feature = "shape")]
mod shape;
#[cfg(feature = "shape")]
mod values;
#[cfg(feature = "woff")]
mod woff;

//! HarfBuzz's C interface, on aksara. `docs/c.md` is its manual.
//!
//! The functions are exported as `aks_*`, and the drop-in is linked with their `hb_*` names. The
//! headers in `include` are written from the declarations here.
//!
//! # Safety
//!
//! Every function trusts its caller, as HarfBuzz's do. Each pointer is null or valid, and an array
//! is as long as its count says. No thread changes an object while another uses it. No callback
//! frees an object that the call in progress is using, or changes its buffer. The types in
//! `boundary` represent those guarantees, and only C can create them.

#[macro_use]
mod boundary;

mod blob;
mod bridges;
mod buffer;
mod collections;
mod draw;
#[cfg(target_os = "linux")]
mod drop_in;
mod face;
mod font;
#[cfg(feature = "freetype")]
mod freetype;
#[cfg(test)]
mod header;
mod ot;
mod shape;
#[cfg(feature = "subset")]
mod subset;
mod unicode;
mod values;

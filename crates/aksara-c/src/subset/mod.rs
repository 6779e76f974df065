//! Subsetting, as a thin layer on `skera`.
//!
//! The drop-in has this code in a shared library of its own, with its own copy of every static. So
//! it reads faces only as tables: a font of aksara's that it made would not have a unique id.

mod axes;
mod input;
mod plan;
mod serialize;

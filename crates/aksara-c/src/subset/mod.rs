//! Subsetting, as a thin layer on `skera`.
//!
//! The drop-in has this code in a separate shared library, with its own copy of every static. So it
//! reads faces only as raw tables: an aksara font that it created would not have a unique id.

mod axes;
mod input;
mod plan;
mod serialize;

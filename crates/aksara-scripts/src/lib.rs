//! The script shapers of the [aksara](https://docs.rs/aksara) text shaper.
//!
//! This crate is internal and makes no promise of stability.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

use alloc::boxed::Box;

use aksara_shape::{ScriptShaper, Segment};

/// The shaper for a script, in a font.
pub fn select(_segment: &Segment) -> Box<dyn ScriptShaper> {
    Box::new(Standard)
}

/// For scripts that need nothing but the font's own rules.
#[derive(Debug)]
struct Standard;

impl ScriptShaper for Standard {}

//! What a shaper needs to know about characters, scripts and languages, from Unicode 18.
//!
//! Applications depend on [aksara](https://docs.rs/aksara), which re-exports the items documented
//! here. The hidden items are shared among aksara's own crates and change without notice.
//!
//! One lookup, `Properties::of`, answers the questions asked of every character, and its flags
//! say whether the rarer ones (`mirror`, `decompose`, `compose`) are worth asking.
//! `cargo xtask unicode` generates the tables.

#![no_std]
#![forbid(unsafe_code)]

mod forms;
#[doc(hidden)]
pub mod language;
mod normalization;
mod properties;
mod script;
mod tags;
mod trie;
mod values;

mod generated {
    pub(crate) mod languages;
    pub(crate) mod mirrors;
    pub(crate) mod normalization;
    pub(crate) mod properties;
    pub(crate) mod scripts;
}

pub use script::{ParseScriptError, Script};

#[doc(hidden)]
pub use self::{
    forms::{PairedBracket, mirror, paired_bracket, vertical_form},
    normalization::{compose, decompose},
    properties::Properties,
    script::HorizontalDirection,
    tags::Tags,
    trie::Trie,
    values::{GeneralCategory, JoiningType, VerticalOrientation},
};

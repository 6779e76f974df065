//! What a shaper needs to know about characters, scripts and languages, from Unicode 18.
//!
//! This crate is internal to [aksara](https://docs.rs/aksara) and makes no promise of stability.
//!
//! One lookup, [`Properties::of`], answers the questions asked of every character, and its flags
//! say whether the rarer ones ([`mirror`], [`decompose`], [`compose`]) are worth asking.
//! `cargo xtask unicode` generates the tables.

#![no_std]

mod forms;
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

pub use forms::{PairedBracket, mirror, paired_bracket, vertical_form};
pub use normalization::{compose, decompose};
pub use properties::Properties;
pub use script::{HorizontalDirection, ParseScriptError, Script};
pub use tags::Tags;
pub use trie::Trie;
pub use values::{GeneralCategory, JoiningType, VerticalOrientation};

//! What a shaper needs to know about characters, scripts and languages, from Unicode 18.
//!
//! Applications depend on [aksara](https://docs.rs/aksara), which re-exports the items documented
//! here.
//!
//! One lookup, `Properties::of`, answers the questions asked of every character, and its flags
//! say whether the rarer ones (`mirror`, `decompose`, `compose`) are worth asking.
//! `cargo xtask unicode` generates the tables.

#![no_std]
#![forbid(unsafe_code)]

mod forms;
mod language;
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

/// What aksara's own crates share. It changes without notice.
#[doc(hidden)]
pub mod internal {
    pub use crate::forms::{PairedBracket, mirror, paired_bracket, vertical_form};
    pub use crate::language::{language_of_tag, language_tags, script_override};
    pub use crate::normalization::{compose, decompose};
    pub use crate::properties::Properties;
    pub use crate::script::{
        HorizontalDirection, horizontal_direction, script_of_tag, script_tags,
    };
    pub use crate::tags::Tags;
    pub use crate::trie::Trie;
    pub use crate::values::{GeneralCategory, JoiningType, VerticalOrientation};
}

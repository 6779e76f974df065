//! Fonts and cases for aksara's tests. `docs/testing.md` shows how they are used.
//!
//! | For | Call |
//! | --- | --- |
//! | a real font from a pinned package | [`real_font`] |
//! | a font of `shaping-corpus/fonts` | [`corpus_font`] |
//! | a font written in the test itself | [`builder::build`] |
//! | prose in many scripts | [`prose::passages`] |
//! | a random font, and text for it | [`random::Generator`] |

pub mod builder;
pub mod corpus;
pub mod packages;
pub mod prose;
pub mod random;
pub mod runaways;
pub mod workloads;

use std::path::{Path, PathBuf};

use anyhow::Result;

/// The bytes of the real font with this file name, such as `Amiri-Regular.ttf`.
///
/// # Panics
///
/// If it is not installed. Mark the test ``#[ignore = "needs `cargo xtask fonts`"]``.
#[track_caller]
pub fn real_font(name: &str) -> Vec<u8> {
    std::fs::read(real_font_path(name)).expect("an installed font is readable")
}

/// Where the font of [`real_font`] is.
#[track_caller]
pub fn real_font_path(name: &str) -> PathBuf {
    or_panic(packages::find_font(name))
}

/// The bytes of the font that a source such as `ligature.font` in `shaping-corpus/fonts` describes.
///
/// # Panics
///
/// If the source is missing or malformed.
#[track_caller]
pub fn corpus_font(name: &str) -> Vec<u8> {
    or_panic(corpus::build_font(name))
}

/// Where a file is of any font that a case of the corpus can name.
#[track_caller]
pub fn corpus_font_path(name: &str) -> PathBuf {
    or_panic(corpus::font_path(name))
}

/// The path of a file, given relative to the root of the repository.
pub fn repository_path(relative: &str) -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2);
    root.expect("this crate is in tests/support").join(relative)
}

#[track_caller]
fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error:#}"),
    }
}

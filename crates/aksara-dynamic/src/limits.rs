//! Bounds on what one call may read and return. Each is checked before the memory is allocated.

use aksara::ShapeError;

use crate::{Error, Result};

/// The most characters in a run.
const LONGEST_RUN: usize = 1 << 23;
/// The most characters in a paragraph.
#[cfg(feature = "layout")]
const LONGEST_PARAGRAPH: usize = 1 << 21;

/// Refuses a text that the shaper would refuse, so that the caller need not copy it first.
pub fn check_run(characters: usize) -> Result<()> {
    if characters <= LONGEST_RUN { Ok(()) } else { Err(Error::of(ShapeError::TextTooLong)) }
}

/// Refuses a text that layout would refuse, so that the caller need not copy it first.
#[cfg(feature = "layout")]
pub fn check_paragraph(characters: usize) -> Result<()> {
    let error = aksara::paragraph::ParagraphError::TextTooLong;
    if characters <= LONGEST_PARAGRAPH { Ok(()) } else { Err(Error::of(error)) }
}

/// A count that must not pass a maximum. Each use starts from a copy of one of the constants.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    most: usize,
    used: usize,
    what: &'static str,
}

impl Limit {
    pub const FILE: Self = Self::new(1 << 29, "bytes in a font file");
    pub const ITEMS: Self = Self::new(1 << 19, "items in a list or a mapping");
    pub const WORD: Self = Self::new(256, "characters in a name or a setting");
    pub const TEXT: Self = Self::new(1 << 22, "characters in an edit, a title, or all the ruby");
    pub const VALUES: Self = Self::new(1 << 22, "values in the options of a call");
    pub const FLOATS: Self = Self::new(1 << 10, "floats in a layout");
    pub const FEATURE_TEXT: Self = Self::new(1 << 24, "characters in a string of features");
    pub const FEATURES: Self = Self::new(1 << 19, "feature settings in a call");
    pub const STYLE_ITEMS: Self = Self::new(1 << 21, "fonts and features in all the styles");
    pub const SIZED_FONTS: Self = Self::new(1 << 14, "combinations of a font and a size");
    pub const LINES: Self = Self::new(1 << 20, "lines and runs in a result");
    pub const TRACE: Self = Self::new(1 << 24, "glyphs in all the steps of a trace");
    pub const NAMES: Self = Self::new(1 << 24, "bytes of names and values in a font's list");

    const fn new(most: usize, what: &'static str) -> Self {
        Self { most, used: 0, what }
    }

    pub const fn most(self) -> usize {
        self.most
    }

    /// Adds to the count, and fails if it is then over the maximum.
    pub fn add(&mut self, count: usize) -> Result<()> {
        self.used = self.used.saturating_add(count);
        if self.used <= self.most {
            return Ok(());
        }
        Err(Error::Value(format!("this is over the limit of {} {}", self.most, self.what)))
    }

    /// Fails if `count` is over the maximum.
    pub fn check(mut self, count: usize) -> Result<()> {
        self.add(count)
    }
}

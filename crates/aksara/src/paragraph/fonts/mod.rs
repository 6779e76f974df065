//! Stage 3: chooses a font for each grapheme, and splits the paragraph into items.

mod baselines;
mod coverage;
mod itemize;
mod orientation;
mod picker;
mod signs;

use alloc::vec::Vec;
use core::ops::Range;

use smallvec::SmallVec;

pub(crate) use self::baselines::{Shifts, em_box};
pub use self::coverage::FontRequest;
pub(crate) use self::itemize::itemize;
pub use self::orientation::Orientation;
pub(crate) use self::picker::{Callback, FallbackAnswer, FontPicker, companion};
pub(crate) use self::signs::{Sign, SignFonts};
use super::analyze::atoms::Kind;
use super::analyze::bidi::Level;
use super::analyze::characters::HYPHENS;
use super::style::StyleId;
use crate::{Direction, Font, Script};

pub(crate) type Items = SmallVec<[Item; 1]>;

/// A part of the text that is shaped as one run.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub range: Range<usize>,
    pub kind: Kind,
    /// Any one of the item's styles. They differ only in properties that do not affect shaping.
    pub style: StyleId,
    pub font: Font,
    pub font_index: u32,
    pub script: Script,
    pub level: Level,
    /// The base level of its bidi paragraph.
    pub base: Level,
    pub orientation: Orientation,
}

impl Item {
    pub fn direction(&self, level: Level) -> Direction {
        level.direction(self.orientation == Orientation::Upright)
    }

    /// Returns the hyphen character to use in this item, if its own font has one.
    pub fn hyphen(&self) -> Option<char> {
        let has = |&hyphen: &char| self.kind == Kind::Text && self.font.glyph(hyphen).is_some();
        HYPHENS.into_iter().find(has)
    }
}

/// The results of a paragraph's fallback callback.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fallbacks {
    pub has_callback: bool,
    /// The script that is written with the text's Han characters.
    pub companion: Option<Script>,
    /// The callback's answers for the text, in order.
    pub answers: Vec<FallbackAnswer>,
    pub signs: SignFonts,
}

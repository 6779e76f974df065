//! The third stage: the font of each grapheme, and so the paragraph's items.

mod baselines;
mod coverage;
mod itemize;
mod orientation;
mod picker;
mod signs;

use alloc::vec::Vec;
use core::ops::Range;

use smallvec::SmallVec;

pub(crate) use self::baselines::Shifts;
pub use self::coverage::FontRequest;
pub(crate) use self::itemize::itemize;
pub use self::orientation::Orientation;
pub(crate) use self::picker::{Callback, FontPicker, Grant, companion};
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
    /// One of its styles. They differ only in what has no effect on shaping.
    pub style: StyleId,
    pub font: Font,
    pub font_index: u32,
    pub script: Script,
    pub level: Level,
    /// The level of the bidirectional paragraph that it is in.
    pub base: Level,
    pub orientation: Orientation,
}

impl Item {
    pub fn direction(&self, level: Level) -> Direction {
        level.direction(self.orientation == Orientation::Upright)
    }

    /// What shows if a word of the item is hyphenated, if its own font has a hyphen.
    pub fn hyphen(&self) -> Option<char> {
        let has = |&hyphen: &char| self.kind == Kind::Text && self.font.glyph(hyphen).is_some();
        HYPHENS.into_iter().find(has)
    }
}

/// What came of a paragraph's fallback callback.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fallbacks {
    pub has_callback: bool,
    /// The script that is written with the text's Han characters.
    pub companion: Option<Script>,
    /// The fonts that it gave for the text, in order.
    pub grants: Vec<Grant>,
    pub signs: SignFonts,
}

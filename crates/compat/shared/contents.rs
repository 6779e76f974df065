//! What a buffer holds: characters and settings, and then glyphs.

use alloc::vec::Vec;

use aksara::Text;
use arrayvec::ArrayVec;

use super::direction::Direction;
use super::flags::BufferFlags;
use super::glyph::{GlyphInfo, GlyphPosition};
use super::language::Language;
use super::script::Script;
use crate::ClusterLevel;

pub(super) const CONTEXT_LENGTH: usize = 5;

/// Code points on one side of the text, nearest first.
#[derive(Debug, Default)]
pub(crate) struct Context(pub ArrayVec<u32, CONTEXT_LENGTH>);

impl Context {
    #[inline]
    pub fn set(&mut self, codes: impl Iterator<Item = impl Into<u32>>) {
        self.0.clear();
        codes.take(CONTEXT_LENGTH).for_each(|code| self.0.push(code.into()));
    }
}

#[derive(Debug, Default)]
pub(crate) struct Contents {
    pub infos: Vec<GlyphInfo>,
    pub positions: Vec<GlyphPosition>,
    pub direction: Direction,
    pub script: Option<Script>,
    pub language: Option<Language>,
    pub before: Context,
    pub after: Context,
    pub flags: BufferFlags,
    pub cluster_level: ClusterLevel,
    pub invisible_glyph: Option<u32>,
    pub missing_glyph: Option<u32>,
    pub missing_selector_glyph: Option<u32>,
    /// With `std` each thread has one, which outlives buffers that are made for one run.
    #[cfg(not(feature = "std"))]
    pub(super) workspace: Option<alloc::boxed::Box<super::workspace::Workspace>>,
}

impl Contents {
    /// Forgets the text and all that depends on it.
    #[inline]
    pub fn clear(&mut self) {
        self.infos.clear();
        self.positions.clear();
        self.before.0.clear();
        self.after.0.clear();
        (self.direction, self.script, self.language) = (Direction::Invalid, None, None);
    }

    /// Makes room for this many characters in all, if memory allows.
    #[inline]
    pub fn reserve(&mut self, length: usize) -> bool {
        self.infos.try_reserve(length.saturating_sub(self.infos.len())).is_ok()
    }

    #[inline]
    pub fn push_str(&mut self, text: &str) {
        if text.is_ascii() {
            let bytes = text.bytes().enumerate();
            return self
                .infos
                .extend(bytes.map(|(at, byte)| GlyphInfo::new(byte.into(), at as u32)));
        }
        self.infos.reserve(text.len() / 2);
        self.infos.extend(
            text.char_indices().map(|(at, character)| GlyphInfo::new(character.into(), at as u32)),
        );
    }

    pub fn reset_clusters(&mut self) {
        self.infos.iter_mut().zip(0..).for_each(|(info, index)| info.cluster = index);
    }

    #[inline]
    pub fn guess(&mut self) {
        if self.script.is_none() {
            let mut scripts = self.infos.iter().map(|info| Text::from(&[info.glyph_id]).script());
            self.script = scripts.find(|&script| script != aksara::Script::UNKNOWN).map(Script);
        }
        if self.direction == Direction::Invalid {
            self.direction =
                match self.script.and_then(|script| aksara::Direction::of_script(script.0)) {
                    Some(aksara::Direction::RightToLeft) => Direction::RightToLeft,
                    _ => Direction::LeftToRight,
                };
        }
    }
}

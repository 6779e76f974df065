//! A face at one size and instance.

use std::ops::Deref;
use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use aksara::Direction;

use crate::values::{Codepoint, Position};

const KNOWN_ADVANCES: usize = 256;

/// aksara's font, with the advances that were last asked of it. Pango asks for each glyph in turn.
pub struct SizedFont {
    font: aksara::Font,
    /// By the glyph's low bits. The high half is the glyph plus one, and the low half its advance.
    advances: OnceLock<Box<[AtomicU64; KNOWN_ADVANCES]>>,
}

impl SizedFont {
    pub fn new(font: aksara::Font) -> Self {
        Self { font, advances: OnceLock::new() }
    }

    /// The glyph's horizontal advance, if it is remembered.
    #[inline]
    pub fn known_advance(&self, glyph: Codepoint) -> Option<Position> {
        let entry = self.advances.get()?[glyph as usize % KNOWN_ADVANCES].load(Relaxed);
        (entry >> 32 == u64::from(glyph) + 1).then_some(entry as Position)
    }

    /// Finds the glyph's horizontal advance, and remembers it.
    pub fn learn_advance(&self, glyph: Codepoint) -> Position {
        let advance = self.font.advance(glyph.into(), Direction::LeftToRight);
        let known =
            self.advances.get_or_init(|| Box::new([const { AtomicU64::new(0) }; KNOWN_ADVANCES]));
        let entry = u64::from(glyph.wrapping_add(1)) << 32 | u64::from(advance as u32);
        known[glyph as usize % KNOWN_ADVANCES].store(entry, Relaxed);
        advance
    }
}

impl Deref for SizedFont {
    type Target = aksara::Font;

    #[inline]
    fn deref(&self) -> &aksara::Font {
        &self.font
    }
}

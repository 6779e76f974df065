//! The tables of Apple Advanced Typography, which is OpenType layout's older rival.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6AATIntro.html>

pub mod ankr;
pub mod feat;
pub mod kerx;
pub mod lookup;
pub mod ltag;
pub mod morx;
pub mod state;
pub mod substitutions;
pub mod trak;

use crate::GlyphId;
use crate::parse::Stream;

/// Stands where a glyph was removed, until the last subtable has run.
pub const DELETED_GLYPH: GlyphId = GlyphId::new(0xFFFF);

/// The two generations of the tables that have state machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generation {
    /// `mort` and `kern`, which have 16-bit fields and refer to things by offset.
    Classic,
    /// `morx` and `kerx`, which have 32-bit fields and refer to things by index.
    Extended,
}

impl Generation {
    /// Reads a count, length or offset of this generation's width.
    #[inline]
    fn read(self, stream: &mut Stream<'_>) -> Option<usize> {
        match self {
            Self::Classic => stream.read::<u16>().map(usize::from),
            Self::Extended => stream.read::<u32>().map(|value| value as usize),
        }
    }
}

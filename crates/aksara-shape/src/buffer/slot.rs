//! The record that follows a character, and then its glyphs, through shaping.

use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not};

use aksara_font::GlyphId;
use bitflags::bitflags;

use super::char_info::CharInfo;
use super::class::{GlyphClass, LigaturePart};
use crate::api::GlyphFlags;

/// One glyph of the run being shaped. At 32 bytes it moves in two vector instructions.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Slot {
    pub glyph: GlyphId,
    pub cluster: u32,
    /// The character that the glyph came from; for a ligature, its first.
    pub character: char,
    pub info: CharInfo,
    /// The features that apply here, and their values.
    pub mask: Mask,
    /// The subtables of `morx` or `kerx`, among the current 32, whose machines the glyph can wake.
    pub(crate) wakes: u32,
    pub class: GlyphClass,
    pub ligature: LigaturePart,
    pub flags: GlyphFlags,
    pub syllable: SyllableId,
    pub role: Role,
}

impl Slot {
    /// Whether the slot still holds the glyph of a default ignorable, such as a joiner. Once the
    /// font substitutes it, it is meant to be visible.
    #[inline]
    pub fn is_ignorable(&self) -> bool {
        self.info.is(CharFlags::IGNORABLE) && !self.class.is_substituted()
    }
}

bitflags! {
    /// Facts about a character. Their union over a run tells which passes have work to do.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct CharFlags: u16 {
        const MARK = 1;
        /// Belongs to the grapheme of the character before it.
        const CONTINUATION = 1 << 1;
        const IGNORABLE = 1 << 2;
        /// Ignorable, but never skipped by a substitution.
        const BLOCKING = 1 << 3;
        /// The font has no glyph for it.
        const MISSING = 1 << 4;
        const DECOMPOSES = 1 << 5;
        /// Can be the second half of a composition.
        const COMPOSES = 1 << 6;
        const MIRRORS = 1 << 7;
        /// Changes how its neighbours are read: a variation selector, a regional indicator, the
        /// fraction slash, the zero-width joiner or the grapheme joiner.
        const SEQUENCE = 1 << 8;
        /// A space or variation selector that the font lacks, and that has a substitute glyph.
        const STAND_IN = 1 << 9;
        /// Has a combining class other than zero.
        const COMBINING = 1 << 10;
        /// A `morx` subtable has deleted its glyph.
        const DELETED = 1 << 11;
    }
}

/// The syllable that a slot belongs to, in scripts that have them.
#[derive(Clone, Copy, Debug, Default, Eq)]
#[repr(C, align(2))]
pub struct SyllableId {
    /// Differs between neighbouring syllables. Zero is no syllable.
    pub serial: u8,
    /// One of the script grammar's kinds of syllable.
    pub kind: u8,
}

/// The derived comparison would branch between the fields, and that branch is unpredictable.
impl PartialEq for SyllableId {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        u16::from_le_bytes([self.serial, self.kind])
            == u16::from_le_bytes([other.serial, other.kind])
    }
}

/// The script shaper's own data for a slot. The engine carries it along and never reads it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Role {
    pub category: u8,
    pub position: u8,
}

/// A set of bits, of which each feature in a plan owns some.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mask(pub(crate) u32);

impl Mask {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u32::MAX);
    /// The bit shared by all features that are simply on for the whole run.
    pub(crate) const EVERYWHERE: Self = Self(1 << 31);

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether this includes the shared bit. A script's own feature gets that bit when the caller
    /// turns it on for the whole run.
    #[inline]
    pub fn is_shared(self) -> bool {
        self.intersects(Self::EVERYWHERE)
    }

    /// The bits that give this field the value `value`.
    #[inline]
    pub(crate) fn encode(self, value: u32) -> Self {
        Self(value.wrapping_shl(self.0.trailing_zeros()) & self.0)
    }

    /// The value that `bits` holds in this field.
    #[inline]
    pub(crate) fn decode(self, bits: Self) -> u32 {
        (bits.0 & self.0).wrapping_shr(self.0.trailing_zeros())
    }
}

impl BitOr for Mask {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Mask {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Mask {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl BitOrAssign for Mask {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAndAssign for Mask {
    #[inline]
    fn bitand_assign(&mut self, other: Self) {
        self.0 &= other.0;
    }
}

/// The index of the first slot that `is_wanted`. It tests four at a time, which suits rare ones.
#[inline(always)]
pub fn find_rare(slots: &[Slot], is_wanted: impl Fn(&Slot) -> bool) -> Option<usize> {
    let mut rest = slots;
    while let [a, b, c, d, later @ ..] = rest
        && !(is_wanted(a) | is_wanted(b) | is_wanted(c) | is_wanted(d))
    {
        rest = later;
    }
    Some(slots.len() - rest.len() + rest.iter().position(is_wanted)?)
}

//! A glyph's class, and the substitutions that have been applied to it.

use super::slot::Slot;

/// A glyph's GDEF class and mark attachment class, and its substitution history.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct GlyphClass(u16);

impl GlyphClass {
    pub const UNCLASSIFIED: Self = Self(0);
    pub const BASE: Self = Self(1);
    pub const LIGATURE: Self = Self(1 << 1);
    pub const MARK: Self = Self(1 << 2);
    /// The union of all classes.
    pub(crate) const ANY: Self = Self(u16::MAX);

    /// The number of bits that come from the font.
    pub(crate) const FONT_BITS: u32 = 11;
    const ATTACHMENT_SHIFT: u32 = 3;
    const SUBSTITUTED: u16 = 1 << 11;
    const LIGATED: u16 = 1 << 12;
    const MULTIPLIED: u16 = 1 << 13;
    const HISTORY: u16 = Self::SUBSTITUTED | Self::LIGATED | Self::MULTIPLIED;

    pub(crate) fn mark(attachment_class: u8) -> Self {
        Self(Self::MARK.0 | u16::from(attachment_class) << Self::ATTACHMENT_SHIFT)
    }

    #[inline]
    pub(crate) fn from_bits(bits: u16) -> Self {
        Self(bits)
    }

    #[inline]
    pub(crate) const fn bits(self) -> u16 {
        self.0
    }

    #[inline]
    pub fn is_base(self) -> bool {
        self.0 & Self::BASE.0 != 0
    }

    #[inline]
    pub fn is_ligature(self) -> bool {
        self.0 & Self::LIGATURE.0 != 0
    }

    #[inline]
    pub fn is_mark(self) -> bool {
        self.0 & Self::MARK.0 != 0
    }

    /// Whether any substitution applied, even one that gave the same glyph.
    #[inline]
    pub fn is_substituted(self) -> bool {
        self.0 & Self::SUBSTITUTED != 0
    }

    /// Whether a ligature substitution ever applied.
    #[inline]
    pub fn is_ligated(self) -> bool {
        self.0 & Self::LIGATED != 0
    }

    /// Whether a multiple substitution applied, with no ligature after it.
    #[inline]
    pub fn is_multiplied(self) -> bool {
        self.0 & Self::MULTIPLIED != 0
    }

    #[inline]
    pub fn forget_substitution(&mut self) {
        self.0 &= !Self::SUBSTITUTED;
    }

    #[inline]
    pub fn forget_ligation_and_multiplication(&mut self) {
        self.0 &= !(Self::LIGATED | Self::MULTIPLIED);
    }

    #[inline]
    pub(crate) fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The bits of both.
    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The class without its substitution history.
    #[inline]
    pub(crate) fn without_history(self) -> Self {
        Self(self.0 & !Self::HISTORY)
    }

    /// Returns `class` with this glyph's substitution history.
    #[inline]
    pub(crate) fn reclassified(self, class: Self) -> Self {
        Self(self.0 & Self::HISTORY | class.0)
    }

    #[inline]
    pub(crate) fn substituted(self) -> Self {
        Self(self.0 | Self::SUBSTITUTED)
    }

    #[inline]
    pub(crate) fn ligated(self) -> Self {
        Self(self.0 & !Self::MULTIPLIED | Self::LIGATED)
    }

    #[inline]
    pub(crate) fn multiplied(self) -> Self {
        Self(self.0 | Self::MULTIPLIED)
    }
}

/// Links a ligature to the marks on its components, and numbers the glyphs that a multiple
/// substitution produces.
///
/// Ids wrap after seven and counts after fifteen. Other shapers use the same widths, and the
/// wrap-around affects which marks may ligate or stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LigaturePart(u8);

impl LigaturePart {
    pub(crate) const LAST_ID: u8 = 7;
    const WHOLE: u8 = 1 << 4;
    const NUMBER: u8 = 0xF;

    /// The ligature glyph itself.
    #[inline]
    pub(crate) fn whole(id: u8, components: u32) -> Self {
        Self(id << 5 | Self::WHOLE | components as u8 & Self::NUMBER)
    }

    /// A mark on a component, counted from 1. With id 0, it is instead a glyph from a multiple
    /// substitution, counted from 0.
    #[inline]
    pub(crate) fn piece(id: u8, component: u32) -> Self {
        Self(id << 5 | component as u8 & Self::NUMBER)
    }

    /// Zero outside ligatures.
    #[inline]
    pub fn id(self) -> u8 {
        self.0 >> 5
    }

    /// Zero for the ligature glyph itself.
    #[inline]
    pub fn component(self) -> u32 {
        if self.is_whole() { 0 } else { (self.0 & Self::NUMBER).into() }
    }

    #[inline]
    pub(crate) fn is_whole(self) -> bool {
        self.0 & Self::WHOLE != 0
    }
}

impl Slot {
    /// Whether the glyph came from a multiple substitution, and is not its first.
    #[inline]
    pub(crate) fn is_later_piece(&self) -> bool {
        self.class.is_multiplied() && self.ligature.component() != 0
    }

    /// How many components the glyph has: one, unless it is a ligature.
    #[inline]
    pub fn component_count(&self) -> u32 {
        if self.class.is_ligature() && self.ligature.is_whole() {
            (self.ligature.0 & LigaturePart::NUMBER).into()
        } else {
            1
        }
    }
}

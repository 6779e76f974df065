//! Decides where text is cut into units, from how each character bonds to its neighbours.
//!
//! The cuts are only a good guess at syllables. Where one is wrong, the script shaper's own scanner
//! says so in the edges of the two units, and they merge.

use bitflags::bitflags;

use super::inventory::UnitId;
use crate::buffer::{
    CharFlags, CharInfo, FRACTION_SLASH, GRAPHEME_JOINER, ZWJ, is_regional_indicator,
};
use crate::script::Binding;

bitflags! {
    /// Two adjacent characters have a bond if the first has it on its trailing side and the second on its leading side.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(super) struct Bonds: u8 {
        /// The second belongs to whatever is before it.
        const CONTINUES = 1;
        /// A virama and a letter.
        const LINKS = 1 << 1;
        /// A zero-width joiner and anything, which may be an emoji.
        const FOLLOWS_JOINER = 1 << 2;
        /// Two cursive letters. Unless the font's units are joined groups, each is a unit in a joined form.
        const JOINS = 1 << 3;
        /// Cursive letters join across the character. This flag and those below are only on a leading side.
        const IS_TRANSPARENT = 1 << 4;
        /// The character cannot start a run of units, because the text before the run can change its glyphs.
        const CANNOT_START = 1 << 5;
        const IS_REFUSED = 1 << 6;
    }
}

impl Bonds {
    /// The bonds that put two characters in one unit.
    pub const UNITING: Self = Self::CONTINUES.union(Self::LINKS).union(Self::FOLLOWS_JOINER);
}

/// A character's own unit, and the bonds on its two sides.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(4))]
pub(super) struct Character {
    pub unit: UnitId,
    pub leading: Bonds,
    pub trailing: Bonds,
}

impl Default for Character {
    fn default() -> Self {
        Self::UNKNOWN
    }
}

impl Character {
    /// A character that has not been met. It continues any unit but is in none, so a loop's usual lookup fails on it.
    const UNKNOWN: Self =
        Self { unit: UnitId::NONE, leading: Bonds::CONTINUES, trailing: Bonds::empty() };
    pub const REFUSED: Self =
        Self { leading: Bonds::CONTINUES.union(Bonds::IS_REFUSED), ..Self::UNKNOWN };

    /// Whether a character can change glyphs that are far from it.
    pub fn affects_distant_glyphs(character: char, binding: Binding) -> bool {
        binding.contains(Binding::REFUSED)
            || matches!(character, FRACTION_SLASH | GRAPHEME_JOINER)
            || is_regional_indicator(character)
    }

    pub fn new(unit: UnitId, character: char, info: CharInfo, binding: Binding) -> Self {
        let (mut leading, mut trailing) = (Bonds::FOLLOWS_JOINER, Bonds::CONTINUES);
        let is_transparent = binding.contains(Binding::TRANSPARENT);
        let cannot_start = is_transparent || info.is(CharFlags::CONTINUATION);
        let continues = info.is(CharFlags::IGNORABLE) || binding.contains(Binding::CONTINUES);
        leading.set(Bonds::CONTINUES, cannot_start || continues);
        leading.set(Bonds::LINKS, info.general_category().is_letter());
        leading.set(Bonds::JOINS, binding.contains(Binding::JOINS_BACKWARD));
        leading.set(Bonds::IS_TRANSPARENT, is_transparent);
        leading.set(Bonds::CANNOT_START, cannot_start);
        trailing.set(Bonds::LINKS, binding.contains(Binding::LINKS));
        trailing.set(Bonds::FOLLOWS_JOINER, character == ZWJ);
        trailing.set(Bonds::JOINS, binding.contains(Binding::JOINS_FORWARD));
        Self { unit, leading, trailing }
    }

    /// Whether it neither continues a unit nor binds the character after it.
    pub fn can_stand_alone(self) -> bool {
        !self.leading.contains(Bonds::CONTINUES) && self.trailing == Bonds::CONTINUES
    }

    /// The trailing bonds of a unit after this character is added. `earlier` are those that it had before.
    #[inline(always)]
    pub fn trailing_after(self, earlier: Bonds) -> Bonds {
        const { assert!(Bonds::IS_TRANSPARENT.bits() >> 1 == Bonds::JOINS.bits()) };
        self.trailing | earlier & Bonds::JOINS & Bonds::from_bits_retain(self.leading.bits() >> 1)
    }
}

//! The category and position that a character starts with.

use core::cmp::Ordering;

use aksara_shape::internal::{Role, Slot};

/// The places in a syllable, in the order into which its glyphs are sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub(crate) enum Position {
    Start,
    /// A Ra that is to become a reph.
    Reph,
    PreBaseMatra,
    PreBase,
    Base,
    AfterMain,
    BeforeSubjoined,
    BelowBase,
    AfterSubjoined,
    PostBase,
    AfterPost,
    /// A syllable modifier or Vedic sign.
    Sign,
    End,
}

impl Position {
    #[inline]
    pub(crate) fn from_u8(number: u8) -> Self {
        match number {
            0 => Self::Start,
            1 => Self::Reph,
            2 => Self::PreBaseMatra,
            3 => Self::PreBase,
            4 => Self::Base,
            5 => Self::AfterMain,
            6 => Self::BeforeSubjoined,
            7 => Self::BelowBase,
            8 => Self::AfterSubjoined,
            9 => Self::PostBase,
            10 => Self::AfterPost,
            11 => Self::Sign,
            _ => Self::End,
        }
    }

    #[inline]
    pub(crate) fn of(slot: &Slot) -> Self {
        Self::from_u8(slot.role.position)
    }

    #[inline]
    pub(crate) fn give_to(self, slot: &mut Slot) {
        slot.role.position = self as u8;
    }

    pub(crate) const fn role(self, category: u8) -> Role {
        Role { category, position: self as u8 }
    }
}

/// The first and last code point of a range, its category and its position.
pub(crate) type RoleRange = (u32, u32, u8, Position);

/// The role of every character. Those below `DIRECT`, which is the end of the script's own block,
/// take one load.
#[derive(Debug)]
pub(crate) struct RoleTable<const DIRECT: usize> {
    direct: [Role; DIRECT],
    ranges: &'static [RoleRange],
}

impl<const DIRECT: usize> RoleTable<DIRECT> {
    /// Every grammar lists `Other` first.
    const OTHER: Role = Position::End.role(0);

    /// Expands sorted ranges.
    pub(crate) const fn new(mut ranges: &'static [RoleRange]) -> Self {
        let mut direct = [Self::OTHER; DIRECT];
        while let [(first, last, category, position), rest @ ..] = ranges
            && (*last as usize) < DIRECT
        {
            let mut code = *first;
            while code <= *last {
                direct[code as usize] = position.role(*category);
                code += 1;
            }
            ranges = rest;
        }
        assert!(ranges.is_empty() || ranges[0].0 as usize >= DIRECT, "a range straddles the end");
        Self { direct, ranges }
    }

    /// Gives each slot the role of its character.
    #[inline]
    pub(crate) fn assign(&self, slots: &mut [Slot]) {
        for slot in slots {
            let direct = self.direct.get(slot.character as usize);
            slot.role = direct.copied().unwrap_or_else(|| self.search(slot.character.into()));
        }
    }

    #[inline(never)]
    fn search(&self, code: u32) -> Role {
        let found = self.ranges.binary_search_by(|&(first, last, ..)| {
            if last < code { Ordering::Less } else { first.cmp(&code).max(Ordering::Equal) }
        });
        found.map_or(Self::OTHER, |index| self.ranges[index].3.role(self.ranges[index].2))
    }
}

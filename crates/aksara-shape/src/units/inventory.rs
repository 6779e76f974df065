//! The units that a table has met, found by their characters.

use alloc::vec;
use alloc::vec::Vec;

use arrayvec::ArrayVec;
use bitflags::bitflags;

use super::edges::Edges;
use crate::buffer::{Notes, Resizing};
use crate::cache::{IntMap, pair};

/// The most characters in a unit. A run that needs a longer one goes to the pipeline.
pub(super) const LONGEST_UNIT: usize = 24;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct UnitId(pub u16);

impl UnitId {
    pub const NONE: Self = Self(0);

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

bitflags! {
    /// What a unit's neighbours make of it.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(super) struct Form: u8 {
        /// It joins the unit before it, or continues that one's word.
        const TIED = 1;
        const JOINS_NEXT = 1 << 1;
        /// It joins the text before the run.
        const JOINS_CONTEXT = 1 << 2;
        /// No letter follows it, not even in the context. Only concat flags depend on that.
        const IS_LAST = 1 << 3;
    }
}

impl Form {
    const LEADING: Self = Self::TIED.union(Self::JOINS_CONTEXT);

    /// The key of a unit in this form.
    #[inline(always)]
    pub fn key_for(self, bare: UnitId) -> u32 {
        pair(bare.0, self.bits().into())
    }

    pub fn is_tied(self) -> bool {
        self.contains(Self::TIED)
    }
}

/// Some characters in some form.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Unit {
    /// The unit of all its characters but the last, and that of the last.
    parts: [UnitId; 2],
    pub last: char,
    length: u8,
    /// The same characters in no form.
    bare: UnitId,
    pub form: Form,
    /// Whether two units have been merged into it.
    pub is_merged: bool,
    /// The rest is known once it has been shaped.
    pub notes: Notes,
    /// Its glyph, if it is one character that no rule applies to.
    pub plain_glyph: Option<u16>,
    /// The unit that is merged in its place, if there is one.
    pub stand_in: UnitId,
    pub resizing: Resizing,
}

#[derive(Debug)]
pub(super) struct Inventory {
    pub units: Vec<Unit>,
    /// Those of each unit, or zeros until it has been shaped.
    pub edges: Vec<Edges>,
    /// A unit, and the unit of one more character, give the unit of both.
    pub longer: IntMap<UnitId>,
    /// A unit and a form give the unit in that form.
    pub forms: IntMap<UnitId>,
    /// Two units give the unit of both. One and [`UnitId::NONE`] give its tied form.
    pub merged: IntMap<UnitId>,
    /// The first character that can be a stand-in, for each pair of edges.
    stand_ins: IntMap<UnitId>,
}

impl Default for Inventory {
    fn default() -> Self {
        let (longer, forms, merged, stand_ins) = Default::default();
        Self {
            units: vec![Unit::default()],
            edges: vec![Edges::default()],
            longer,
            forms,
            merged,
            stand_ins,
        }
    }
}

impl Inventory {
    pub fn add_character(&mut self, last: char) -> Option<UnitId> {
        let own = self.next_id()?;
        self.add(Unit { parts: [UnitId::NONE, own], last, length: 1, bare: own, ..Unit::default() })
    }

    /// The unit that has one more character, unless that is too long.
    #[inline(never)]
    pub fn extend(&mut self, unit: UnitId, character: UnitId) -> Option<UnitId> {
        let key = pair(unit.0, character.0);
        if let Some(longer) = self.longer.get(key) {
            return Some(longer);
        }
        let (length, last) = (self[unit].length + 1, self[character].last);
        let bare = self.next_id().filter(|_| usize::from(length) <= LONGEST_UNIT)?;
        self.add(Unit { parts: [unit, character], last, length, bare, ..Unit::default() })?;
        self.longer.insert(key, bare).map(|()| bare)
    }

    /// A unit that has no form yet, in some form.
    #[inline]
    pub fn in_form(&mut self, bare: UnitId, form: Form) -> Option<UnitId> {
        let key = form.key_for(bare);
        if let Some(unit) = self.forms.get(key) {
            return Some(unit);
        }
        let Unit { parts, last, length, .. } = self[bare];
        let unit = match form.is_empty() {
            true => bare,
            false => self.add(Unit { parts, last, length, bare, form, ..Unit::default() })?,
        };
        self.forms.insert(key, unit).map(|()| unit)
    }

    pub fn tie(&mut self, unit: UnitId) -> Option<UnitId> {
        let tied = self.in_form(self[unit].bare, self[unit].form | Form::TIED)?;
        self.merged.insert(pair(unit.0, UnitId::NONE.0), tied).map(|()| tied)
    }

    /// The unit that has the characters of two, unless that is too long.
    #[inline]
    pub fn merge(&mut self, first: UnitId, second: UnitId) -> Option<UnitId> {
        if let Some(unit) = self.merged.get(pair(first.0, second.0)) {
            return Some(unit);
        }
        let mut bare = self[first].bare;
        for character in self.character_units(second) {
            bare = self.extend(bare, character)?;
        }
        let form = self[first].form & Form::LEADING | self[second].form & !Form::LEADING;
        let unit = self.in_form(bare, form)?;
        self.units[unit.index()].is_merged = true;
        self.merged.insert(pair(first.0, second.0), unit).map(|()| unit)
    }

    /// The first unit that this was called with that has these edges.
    pub fn first_with_edges(&mut self, unit: UnitId, edges: Edges) -> Option<UnitId> {
        let key = pair(edges.leading.0, edges.trailing.0);
        self.stand_ins.get(key).or_else(|| self.stand_ins.insert(key, unit).map(|()| unit))
    }

    pub fn characters(&self, unit: UnitId) -> ArrayVec<char, LONGEST_UNIT> {
        self.character_units(unit).into_iter().map(|own| self[own].last).collect()
    }

    fn character_units(&self, mut unit: UnitId) -> ArrayVec<UnitId, LONGEST_UNIT> {
        let mut characters = ArrayVec::new();
        while unit != UnitId::NONE {
            characters.push(self[unit].parts[1]);
            unit = self[unit].parts[0];
        }
        characters.reverse();
        characters
    }

    /// Whether the numbers are running out.
    pub fn is_full(&self) -> bool {
        self.units.len() >= usize::from(u16::MAX) - LONGEST_UNIT
    }

    fn next_id(&self) -> Option<UnitId> {
        self.units.len().try_into().ok().map(UnitId)
    }

    fn add(&mut self, unit: Unit) -> Option<UnitId> {
        let id = self.next_id()?;
        self.units.push(unit);
        self.edges.push(Edges::default());
        Some(id)
    }

    pub fn bytes(&self) -> usize {
        self.units.capacity() * size_of::<(Unit, Edges)>()
            + [&self.longer, &self.forms, &self.merged, &self.stand_ins]
                .map(IntMap::bytes)
                .iter()
                .sum::<usize>()
    }
}

impl core::ops::Index<UnitId> for Inventory {
    type Output = Unit;

    #[inline]
    fn index(&self, unit: UnitId) -> &Unit {
        &self.units[unit.index()]
    }
}

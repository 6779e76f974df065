//! The units that a table has met, found by their characters.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::cold_path;

use arrayvec::ArrayVec;
use bitflags::bitflags;

use super::edges::Edges;
use crate::buffer::{Notes, Resizing, make_room};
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
    /// The context of a unit, as far as it affects the unit's glyphs.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(super) struct Form: u8 {
        /// It joins the unit before it, or continues that one's word.
        const TIED = 1;
        /// It joins the text before the run.
        const JOINS_CONTEXT = 1 << 1;
        /// No letter follows it, not even in the context. Only concat flags depend on that.
        const IS_LAST = 1 << 2;
        const JOINS_NEXT = 1 << 3;
    }
}

impl Form {
    const LEADING: Self = Self::TIED.union(Self::JOINS_CONTEXT);

    /// The number of forms. No unit is both last and joined to the next.
    const COUNT: usize = Self::IS_LAST.union(Self::JOINS_NEXT).bits() as usize;

    /// The place of a unit in this form in [`Inventory::forms`].
    #[inline(always)]
    fn index_for(self, bare: UnitId) -> usize {
        bare.index() * Self::COUNT + usize::from(self.bits())
    }

    pub fn is_tied(self) -> bool {
        self.contains(Self::TIED)
    }
}

/// A short sequence of characters in one [`Form`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Unit {
    /// The unit of all its characters but the last, and that of the last.
    parts: [UnitId; 2],
    pub last: char,
    length: u8,
    /// The unit that has these characters and an empty form.
    bare: UnitId,
    pub form: Form,
    /// This field and those below are set when the unit is shaped.
    pub notes: Notes,
    /// Its glyph, if it comes out as one that no rule positions. Its advance is then the font's at any size.
    pub plain_glyph: Option<u16>,
    /// The unit that is merged in its place, if there is one.
    pub stand_in: UnitId,
    pub resizing: Resizing,
    /// The most work that shaping it has taken.
    pub work: u16,
}

#[derive(Clone, Debug)]
pub(super) struct Inventory {
    pub units: Vec<Unit>,
    /// The edges of each unit. They are zeros until it has been shaped.
    pub edges: Vec<Edges>,
    /// Maps a unit and a one-character unit to their concatenation.
    pub longer: IntMap<UnitId>,
    /// The forms of each unit, or [`UnitId::NONE`] for those that have not been met.
    forms: Vec<UnitId>,
    /// Maps two units to the merged unit, and a unit and [`UnitId::NONE`] to its tied form.
    pub merged: IntMap<UnitId>,
    /// The first character that can be a stand-in, for each pair of edges.
    stand_ins: IntMap<UnitId>,
    /// Whether any unit has a stand-in.
    pub has_stand_ins: bool,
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
            has_stand_ins: false,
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

    /// Looks up an earlier result of [`in_form`](Self::in_form). If there is none, returns `None` or [`UnitId::NONE`].
    #[inline(always)]
    pub fn form(&self, bare: UnitId, form: Form) -> Option<UnitId> {
        self.forms.get(form.index_for(bare)).copied().or_else(|| {
            cold_path();
            form.is_empty().then_some(bare)
        })
    }

    /// Finds or adds the unit that has the characters of `bare`, in the given form.
    pub fn in_form(&mut self, bare: UnitId, form: Form) -> Option<UnitId> {
        let known = self.form(bare, form).filter(|&unit| unit != UnitId::NONE);
        known.or_else(|| self.add_form(bare, form))
    }

    #[inline(never)]
    fn add_form(&mut self, bare: UnitId, form: Form) -> Option<UnitId> {
        let Unit { parts, last, length, .. } = self[bare];
        let unit = self.add(Unit { parts, last, length, bare, form, ..Unit::default() })?;
        make_room(&mut self.forms, (bare.index() + 1) * Form::COUNT);
        for own in self.forms.len() / Form::COUNT..=bare.index() {
            self.forms
                .extend([UnitId(own as u16)].into_iter().chain([UnitId::NONE; Form::COUNT - 1]));
        }
        self.forms[form.index_for(bare)] = unit;
        Some(unit)
    }

    pub fn tie(&mut self, unit: UnitId) -> Option<UnitId> {
        let tied = self.in_form(self[unit].bare, self[unit].form | Form::TIED)?;
        self.merged.insert(pair(unit.0, UnitId::NONE.0), tied).map(|()| tied)
    }

    /// The unit that has the characters of two, unless that is too long.
    pub fn merge(&mut self, first: UnitId, second: UnitId) -> Option<UnitId> {
        let mut bare = self[first].bare;
        for character in self.character_units(second) {
            bare = self.extend(bare, character)?;
        }
        let form = self[first].form & Form::LEADING | self[second].form & !Form::LEADING;
        let unit = self.in_form(bare, form)?;
        self.merged.insert(pair(first.0, second.0), unit).map(|()| unit)
    }

    /// Returns the first unit that was registered with these edges. If there is none, registers `unit`.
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

    /// Whether unit ids are running out.
    pub fn is_full(&self) -> bool {
        self.units.len() >= usize::from(u16::MAX) - LONGEST_UNIT
    }

    fn next_id(&self) -> Option<UnitId> {
        self.units.len().try_into().ok().map(UnitId)
    }

    fn add(&mut self, unit: Unit) -> Option<UnitId> {
        let id = self.next_id()?;
        // Doubling would waste too much of the budget.
        if self.units.len() == self.units.capacity() {
            self.units.reserve_exact(self.units.len() / 4 + 96);
        }
        self.units.push(unit);
        self.edges.push(Edges::default());
        Some(id)
    }

    pub fn bytes(&self) -> usize {
        self.units.capacity() * size_of::<(Unit, Edges)>()
            + self.forms.capacity() * size_of::<UnitId>()
            + [&self.longer, &self.merged, &self.stand_ins].map(IntMap::bytes).iter().sum::<usize>()
    }
}

impl core::ops::Index<UnitId> for Inventory {
    type Output = Unit;

    #[inline]
    fn index(&self, unit: UnitId) -> &Unit {
        &self.units[unit.index()]
    }
}

#[test]
fn a_merged_unit_has_the_characters_and_the_outer_joins_of_both() {
    let mut inventory = Inventory::default();
    let [a, b] = ['a', 'b'].map(|own| inventory.add_character(own).unwrap());
    let first = inventory.in_form(a, Form::JOINS_CONTEXT | Form::JOINS_NEXT).unwrap();
    let pair = inventory.extend(b, a).unwrap();
    let second = inventory.in_form(pair, Form::TIED | Form::IS_LAST).unwrap();
    let whole = inventory.merge(first, second).unwrap();
    assert_eq!(inventory.characters(whole).as_slice(), ['a', 'b', 'a']);
    assert_eq!(inventory[whole].form, Form::JOINS_CONTEXT | Form::IS_LAST);
}

#[test]
fn units_have_a_greatest_length() {
    let mut inventory = Inventory::default();
    let letter = inventory.add_character('a').unwrap();
    let units = core::iter::successors(Some(letter), |&unit| inventory.extend(unit, letter));
    assert_eq!(units.count(), LONGEST_UNIT);
}

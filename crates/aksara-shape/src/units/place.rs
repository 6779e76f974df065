//! The first pass: cuts a run into units, and settles each joint.

use super::characters::{Bonds, Character};
use super::codes::Codes;
use super::credit::Expense;
use super::edges::{EdgeClass, Edges};
use super::inventory::{Form, UnitId};
use super::joints::{Joint, KerningId};
use super::solo::Shaping;
use super::table::UnitTable;
use crate::api::{Neighbours, Text};
use crate::buffer::CharInfo;
use crate::cache::pair;
use crate::script::{Binding, UnitKind};

/// A unit of a run.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(super) struct Placed {
    pub unit: UnitId,
    /// With the rules that are still open from earlier units.
    pub trailing: EdgeClass,
    /// That of the joint before it.
    pub kerning: KerningId,
    /// Where it starts in the text.
    pub offset: u32,
}

/// How far the pass has come.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    /// The units that have been placed, and the trailing edge of the last.
    pub count: usize,
    pub edge: EdgeClass,
    /// The characters that have been read since, where they start, and the bonds at their end.
    pub unit: UnitId,
    pub offset: u32,
    pub bonds: Bonds,
    /// What the text before them makes of them.
    form: Form,
}

impl Cursor {
    #[inline(always)]
    pub fn after(placed: &[Placed]) -> Self {
        let edge = placed.last().map_or(EdgeClass::START, |last| last.trailing);
        let (unit, offset, bonds, form) = Default::default();
        Self { count: placed.len(), edge, unit, offset, bonds, form }
    }

    #[inline(always)]
    pub fn start_unit(&mut self, first: Character, offset: usize, is_joined: bool) {
        (self.unit, self.offset, self.bonds) = (first.unit, offset as u32, first.trailing);
        self.form = if is_joined { Form::TIED } else { Form::empty() };
    }

    #[inline(always)]
    fn form_if(&self, joins_next: bool) -> Form {
        self.form | if joins_next { Form::JOINS_NEXT } else { Form::empty() }
    }
}

impl UnitTable {
    /// Fills in the units of a text. There must be room for one for each character.
    #[inline(always)]
    pub(super) fn place(
        &mut self,
        (text, mut codes): (&Text<'_>, impl Codes),
        cursor: &mut Cursor,
        run: &mut Shaping<'_>,
        placed: &mut [Placed],
    ) -> Option<()> {
        let [before, after] = match self.kind {
            UnitKind::CursiveLetters => nearest_letters(text, run),
            _ => [Some(Binding::empty()); 2],
        };
        let first = self.character(codes.next()?.1, run)?;
        (!first.leading.contains(Bonds::CANNOT_START)).then_some(())?;
        cursor.start_unit(first, 0, false);
        if before.is_some_and(|own| own.contains(Binding::JOINS_FORWARD))
            && first.leading.contains(Bonds::JOINS)
        {
            cursor.form = Form::JOINS_CONTEXT;
        }
        let read_known = match self.kind {
            UnitKind::CursiveLetters => read_known::<_, true>,
            _ => read_known::<_, false>,
        };
        while let Some(stop) = read_known(self, &mut codes, cursor, placed) {
            self.read_one(stop, cursor, run, placed)?;
        }
        let form = match after {
            Some(next) => cursor.form_if(
                next.contains(Binding::JOINS_BACKWARD) && cursor.bonds.contains(Bonds::JOINS),
            ),
            None if self.settings.wants_concat_flags() => cursor.form | Form::IS_LAST,
            None => cursor.form,
        };
        let unit = self.inventory.forms.get(form.key_for(cursor.unit));
        let unit = if self.kind == UnitKind::CursiveLetters { unit } else { Some(cursor.unit) };
        let known = unit.and_then(|unit| place_known(self, unit, cursor, placed));
        known.or_else(|| self.push(form, cursor, run, placed))
    }

    /// Reads a character that the loop has stopped at.
    #[inline(never)]
    fn read_one(
        &mut self,
        (offset, code): (usize, u32),
        cursor: &mut Cursor,
        run: &mut Shaping<'_>,
        placed: &mut [Placed],
    ) -> Option<()> {
        let next = self.character(code, run)?;
        let bonds = cursor.bonds & next.leading;
        if bonds.intersects(Bonds::UNITING) {
            self.continue_unit(cursor, next)?;
        } else {
            let is_joined = bonds.contains(Bonds::JOINS);
            self.push(cursor.form_if(is_joined), cursor, run, placed)?;
            cursor.start_unit(next, offset, is_joined);
        }
        Some(())
    }

    /// Adds a character to the cursor's unit.
    #[inline(always)]
    pub(super) fn continue_unit(&mut self, cursor: &mut Cursor, next: Character) -> Option<()> {
        cursor.unit = match self.inventory.longer.get(pair(cursor.unit.0, next.unit.0)) {
            Some(known) => known,
            None => self
                .afford(Expense::Lookup)
                .and_then(|()| self.inventory.extend(cursor.unit, next.unit))?,
        };
        cursor.bonds = next.trailing_after(cursor.bonds);
        Some(())
    }

    #[inline(always)]
    pub(super) fn joint(&mut self, edges: [EdgeClass; 2], run: &mut Shaping<'_>) -> Option<Joint> {
        self.joints.known.get(pair(edges[0].0, edges[1].0)).or_else(|| {
            self.afford(Expense::Lookup)?;
            self.joints.learn(edges, &self.rules, run)
        })
    }

    /// Places the cursor's unit. It merges with those before it while a rule could match across.
    #[inline(never)]
    pub(super) fn push(
        &mut self,
        form: Form,
        cursor: &mut Cursor,
        run: &mut Shaping<'_>,
        placed: &mut [Placed],
    ) -> Option<()> {
        let (mut unit, mut offset) = (cursor.unit, cursor.offset);
        if self.kind == UnitKind::CursiveLetters {
            unit = self.inventory.in_form(unit, form)?;
        }
        loop {
            let mut edges = self.inventory.edges[unit.index()];
            if edges.leading == EdgeClass::UNKNOWN {
                edges = self.learn_unit(unit, run)?;
            }
            let joint = self.joint([cursor.edge, edges.leading], run)?;
            match joint {
                Joint::TIE => unit = self.inventory.tie(unit)?,
                Joint::MERGE => {
                    let (earlier, rest) = placed[..cursor.count].split_last()?;
                    let first = self.stand_in_for(earlier.unit, earlier.offset);
                    let second = self.stand_in_for(unit, offset);
                    (unit, offset) = (self.inventory.merge(first, second)?, earlier.offset);
                    cursor.count = rest.len();
                    cursor.edge = rest.last().map_or(EdgeClass::START, |own| own.trailing);
                }
                _ => {
                    let trailing = self.joints.trailing_after(joint, edges.trailing)?;
                    *placed.get_mut(cursor.count)? =
                        Placed { unit, trailing, kerning: joint.kerning(), offset };
                    (cursor.count, cursor.edge) = (cursor.count + 1, trailing);
                    return Some(());
                }
            }
        }
    }
}

/// How the nearest letters before and after a run join, if there are any.
#[inline]
fn nearest_letters(text: &Text<'_>, run: &Shaping<'_>) -> [Option<Binding>; 2] {
    let nearest = |side: &Neighbours| {
        let binding = |&character| run.plan.shaper.binding(character, CharInfo::of(character));
        side.as_slice().iter().map(binding).find(|own| !own.contains(Binding::TRANSPARENT))
    };
    match text.is_plain() {
        true => [nearest(&run.options.before), nearest(&run.options.after)],
        false => text.neighbours(run.options).each_ref().map(nearest),
    }
}

/// Does what [`UnitTable::push`] does, if all of that is known. If not, it changes nothing.
#[inline(always)]
fn place_known(
    table: &UnitTable,
    unit: UnitId,
    cursor: &mut Cursor,
    placed: &mut [Placed],
) -> Option<()> {
    let UnitTable { inventory, joints, .. } = table;
    let own = inventory.edges.get(unit.index())?;
    let (joint, mut trailing) =
        (joints.known.get(pair(cursor.edge.0, own.leading.0))?, own.trailing);
    if joint.carried() != 0 {
        let Some(carrying) = joints.with_carried.get(pair(joint.carried(), trailing.0)) else {
            (cursor.count, cursor.edge) =
                merge_known(table, (unit, cursor.offset), joint, cursor.count, placed)?;
            return Some(());
        };
        trailing = carrying;
    }
    *placed.get_mut(cursor.count)? =
        Placed { unit, trailing, kerning: joint.kerning(), offset: cursor.offset };
    (cursor.count, cursor.edge) = (cursor.count + 1, trailing);
    Some(())
}

/// Places a unit that merges or is tied at its joint with `count` others, if the outcome is known. Returns
/// the new count and the last edge.
#[cold]
#[inline(never)]
fn merge_known(
    UnitTable { inventory, joints, .. }: &UnitTable,
    (mut unit, mut offset): (UnitId, u32),
    mut joint: Joint,
    mut count: usize,
    placed: &mut [Placed],
) -> Option<(usize, EdgeClass)> {
    let mut own = Edges::default();
    while let Joint::TIE | Joint::MERGE = joint {
        let mut key = pair(unit.0, UnitId::NONE.0);
        if joint == Joint::MERGE {
            let earlier = placed.get(count.checked_sub(1)?)?;
            (key, offset, count) = (pair(earlier.unit.0, unit.0), earlier.offset, count - 1);
        }
        unit = inventory.merged.get(key)?;
        own = inventory.edges[unit.index()];
        joint = joints.known.get(pair(Cursor::after(&placed[..count]).edge.0, own.leading.0))?;
    }
    let trailing = joints
        .known_trailing_after(joint, own.trailing)
        .filter(|&own| own != EdgeClass::UNKNOWN)?;
    *placed.get_mut(count)? = Placed { unit, trailing, kerning: joint.kerning(), offset };
    Some((count + 1, trailing))
}

/// Reads up to a character at which something is new, and returns that. It calls next to nothing, so its
/// state stays in registers.
#[inline(never)]
fn read_known<Rest: Codes, const IS_CURSIVE: bool>(
    table: &UnitTable,
    codes: &mut Rest,
    shared_cursor: &mut Cursor,
    placed: &mut [Placed],
) -> Option<(usize, u32)> {
    let (known, inventory) = (table.characters.getter(), &table.inventory);
    let (mut rest, mut cursor) = (codes.clone(), *shared_cursor);
    let mut read = |offset: usize, code: u32| {
        let next = *known(code)?;
        let bonds = cursor.bonds & next.leading;
        if bonds.intersects(Bonds::UNITING) {
            cursor.unit = inventory.longer.get(pair(cursor.unit.0, next.unit.0))?;
            cursor.bonds =
                if IS_CURSIVE { next.trailing_after(cursor.bonds) } else { next.trailing };
            return Some(());
        }
        let (is_joined, mut unit) = (IS_CURSIVE && bonds.contains(Bonds::JOINS), cursor.unit);
        if IS_CURSIVE {
            unit = inventory.forms.get(cursor.form_if(is_joined).key_for(unit))?;
        }
        place_known(table, unit, &mut cursor, placed)?;
        cursor.start_unit(next, offset, is_joined);
        Some(())
    };
    let stop = rest.find(
        #[inline(always)]
        |&(offset, code)| read(offset, code).is_none(),
    );
    (*codes, *shared_cursor) = (rest, cursor);
    stop
}

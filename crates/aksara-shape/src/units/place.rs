//! The first pass: cuts a run into units, and settles each joint.

use alloc::vec::Vec;
use core::hint::cold_path;

use super::characters::{Bonds, Character};
use super::codes::Codes;
use super::credit::Expense;
use super::edges::EdgeClass;
use super::inventory::{Form, UnitId};
use super::joints::{Joint, KerningId};
use super::solo::Shaping;
use super::stand_ins::{Replaced, stand_in_for};
use super::table::UnitTable;
use crate::api::{Neighbours, Text};
use crate::buffer::{CharInfo, make_room};
use crate::cache::pair;
use crate::script::{Binding, UnitKind};

/// A unit of a run.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(super) struct Placed {
    pub unit: UnitId,
    /// Its trailing edge, including the rules that are still open from earlier units.
    pub trailing: EdgeClass,
    /// The kerning of the joint before it.
    pub kerning: KerningId,
    /// Where it starts in the text.
    pub offset: u32,
}

/// The units of a run whose joints are settled.
#[derive(Debug, Default)]
pub(super) struct Placement {
    /// Holds at least one more entry than the run has characters. Only the first `count` are in use.
    pub storage: Vec<Placed>,
    pub count: usize,
    /// The characters that have stand-ins.
    pub replaced: Vec<Replaced>,
    /// How many times two units have become one.
    pub merges: usize,
}

impl Placement {
    /// Starts a run of at most `length` characters.
    #[inline(always)]
    pub fn start(&mut self, length: usize) {
        if self.storage.len() <= length {
            self.grow(length + 1);
        }
        (self.count, self.merges) = (0, 0);
        self.replaced.clear();
    }

    #[cold]
    fn grow(&mut self, length: usize) {
        make_room(&mut self.storage, length);
        self.storage.resize(self.storage.capacity(), Placed::default());
    }

    #[inline(always)]
    pub fn units(&self) -> &[Placed] {
        &self.storage[..self.count]
    }

    /// The units, and after them one with no kerning.
    #[inline(always)]
    pub fn terminated(&mut self) -> &[Placed] {
        self.storage[self.count] = Placed::default();
        &self.storage[..self.count + 1]
    }
}

/// The trailing edge of the first `count` of some units.
#[inline(always)]
pub(super) fn edge_after(units: &[Placed], count: usize) -> EdgeClass {
    units.get(count.wrapping_sub(1)).map_or(EdgeClass::START, |last| last.trailing)
}

/// The characters that have been read since the last unit was placed.
#[derive(Clone, Copy)]
pub(super) struct Pending {
    pub unit: UnitId,
    pub offset: u32,
    /// The trailing bonds of these characters.
    pub bonds: Bonds,
    /// The form that the preceding text gives them.
    pub form: Form,
}

impl Pending {
    #[inline(always)]
    pub fn new(first: Character, offset: usize, is_joined: bool) -> Self {
        let form = if is_joined { Form::TIED } else { Form::empty() };
        Self { unit: first.unit, offset: offset as u32, bonds: first.trailing, form }
    }

    /// Adds a character.
    #[inline(always)]
    pub fn extend(&mut self, next: Character, table: &mut UnitTable) -> Option<()> {
        self.unit = match table.inventory.longer.get(pair(self.unit.0, next.unit.0)) {
            Some(known) => known,
            None => table
                .afford(Expense::Lookup)
                .and_then(|()| table.inventory.extend(self.unit, next.unit))?,
        };
        self.bonds = next.trailing_after(self.bonds);
        Some(())
    }

    #[inline(always)]
    fn form_if(&self, joins_next: bool) -> Form {
        self.form | if joins_next { Form::JOINS_NEXT } else { Form::empty() }
    }
}

/// How the text after a run affects its last unit.
#[derive(Clone, Copy, Default)]
struct Ending {
    bonds: Bonds,
    form: Form,
}

impl Ending {
    #[inline(always)]
    fn form_of(self, last: &Pending) -> Form {
        last.form_if((last.bonds & self.bonds).contains(Bonds::JOINS)) | self.form
    }
}

/// What a table must learn before it can place a unit.
#[derive(Clone, Copy)]
enum Lesson {
    Unit(UnitId),
    Joint([EdgeClass; 2]),
    /// The trailing class of a unit, after a joint that leaves rules open.
    Carry(Joint, EdgeClass),
    Tie(UnitId),
    Merge([UnitId; 2]),
}

/// Places the units of a text.
#[inline(always)]
pub(super) fn place(
    table: &mut UnitTable,
    (text, mut codes): (&Text<'_>, impl Codes),
    run: &mut Shaping<'_>,
    placement: &mut Placement,
) -> Option<()> {
    let first = table.character(codes.next()?.1, run)?;
    (!first.leading.contains(Bonds::CANNOT_START)).then_some(())?;
    let mut pending = Pending::new(first, 0, false);
    if table.kind != UnitKind::CursiveLetters {
        return read::<false>(table, (codes, Ending::default()), pending, run, placement);
    }
    let [before, after] = nearest_letters(text, run);
    if before.is_some_and(|own| own.contains(Binding::JOINS_FORWARD))
        && first.leading.contains(Bonds::JOINS)
    {
        pending.form = Form::JOINS_CONTEXT;
    }
    let mut ending = Ending::default();
    ending.bonds.set(Bonds::JOINS, after.is_some_and(|own| own.contains(Binding::JOINS_BACKWARD)));
    ending.form.set(Form::IS_LAST, after.is_none() && table.settings.wants_concat_flags());
    read::<true>(table, (codes, ending), pending, run, placement)
}

/// How the nearest letters before and after a run join, if there are any.
#[inline(always)]
fn nearest_letters(text: &Text<'_>, run: &Shaping<'_>) -> [Option<Binding>; 2] {
    #[inline(never)]
    fn search(text: &Text<'_>, run: &Shaping<'_>) -> [Option<Binding>; 2] {
        let nearest = |side: &Neighbours| {
            let binding = |&character| run.plan.shaper.binding(character, CharInfo::of(character));
            side.as_slice().iter().map(binding).find(|own| !own.contains(Binding::TRANSPARENT))
        };
        text.neighbours(run.options).each_ref().map(nearest)
    }
    let is_alone = text.is_plain() && run.options.before.is_empty() && run.options.after.is_empty();
    if is_alone { [None; 2] } else { search(text, run) }
}

/// Places the pending unit and the rest of a text.
#[inline(always)]
fn read<const IS_CURSIVE: bool>(
    table: &mut UnitTable,
    (mut codes, ending): (impl Codes, Ending),
    mut pending: Pending,
    run: &mut Shaping<'_>,
    placement: &mut Placement,
) -> Option<()> {
    while read_known::<IS_CURSIVE>(table, (&mut codes, ending), &mut pending, placement).is_none() {
        table.credit.borrow_against(placement.count, table.kind);
        let Some(next) = codes.next() else {
            return push(table, &pending, ending.form_of(&pending), run, placement);
        };
        read_one(table, next, &mut pending, run, placement)?;
    }
    Some(())
}

/// Reads a character that the loop has stopped at.
#[inline(never)]
fn read_one(
    table: &mut UnitTable,
    (offset, code): (usize, u32),
    pending: &mut Pending,
    run: &mut Shaping<'_>,
    placement: &mut Placement,
) -> Option<()> {
    let next = table.character(code, run)?;
    let bonds = pending.bonds & next.leading;
    if bonds.intersects(table.uniting) {
        return pending.extend(next, table);
    }
    let is_joined = bonds.contains(Bonds::JOINS);
    push(table, pending, pending.form_if(is_joined), run, placement)?;
    *pending = Pending::new(next, offset, is_joined);
    Some(())
}

/// Places the rest of a text, or stops before a character at which something is new. It calls next to
/// nothing, so its state stays in registers.
#[inline(never)]
fn read_known<const IS_CURSIVE: bool>(
    table: &UnitTable,
    (codes, ending): (&mut impl Codes, Ending),
    shared: &mut Pending,
    placement: &mut Placement,
) -> Option<()> {
    let (character, longer) = (table.characters.getter(), table.inventory.longer.getter());
    let known = (table, &table.joints.known.getter());
    let uniting = if IS_CURSIVE { table.uniting } else { Bonds::UNITING };
    let (mut rest, mut pending) = (codes.clone(), *shared);
    let (storage, count) = (placement.storage.as_mut_slice(), placement.count);
    let edge = edge_after(storage, count);
    let (replaced, merges) = (&mut placement.replaced, &mut placement.merges);
    let mut cursor = Cursor { storage, count, edge, replaced, merges };
    loop {
        let mut later = rest.clone();
        let Some((offset, code)) = later.next() else {
            let form = IS_CURSIVE.then(|| ending.form_of(&pending));
            let Some(()) = cursor.push_known(known, &pending, form) else { break };
            placement.count = cursor.count;
            return Some(());
        };
        let Some(&next) = character(code) else { break };
        let bonds = pending.bonds & next.leading;
        if bonds.intersects(uniting) {
            let Some(&unit) = longer(pair(pending.unit.0, next.unit.0)) else { break };
            let bonds = if IS_CURSIVE { next.trailing_after(pending.bonds) } else { next.trailing };
            (pending.unit, pending.bonds) = (unit, bonds);
        } else {
            let is_joined = IS_CURSIVE && bonds.contains(Bonds::JOINS);
            let form = IS_CURSIVE.then(|| pending.form_if(is_joined));
            let Some(()) = cursor.push_known(known, &pending, form) else { break };
            pending = Pending::new(next, offset, is_joined);
        }
        rest = later;
    }
    // Other scripts have no forms, and the loop then need not keep one.
    let form = if IS_CURSIVE { pending.form } else { Form::empty() };
    (*codes, *shared, placement.count) = (rest, Pending { form, ..pending }, cursor.count);
    None
}

/// A [`Placement`] in a form for loops, with the trailing edge of its last unit.
struct Cursor<'a> {
    storage: &'a mut [Placed],
    count: usize,
    edge: EdgeClass,
    replaced: &'a mut Vec<Replaced>,
    merges: &'a mut usize,
}

impl Cursor<'_> {
    /// Does what [`push`] does, if nothing has to be learnt. Only a merge or a tie takes a call.
    #[inline(always)]
    fn push_known<'t>(
        &mut self,
        (table, joint_of): (&UnitTable, &impl Fn(u32) -> Option<&'t Joint>),
        &Pending { unit, offset, .. }: &Pending,
        form: Option<Form>,
    ) -> Option<()> {
        let unit = form.map_or(Some(unit), |form| table.inventory.form(unit, form))?;
        let own = table.inventory.edges.get(unit.index())?;
        let (&joint, mut trailing) = (joint_of(pair(self.edge.0, own.leading.0))?, own.trailing);
        if joint.carried() != 0 {
            cold_path();
            let Some(carrying) = table.joints.known_trailing_after(joint, trailing) else {
                let count = settle(table, (unit, offset), self.storage, self.count, self.replaced);
                let count = count.ok()? as usize;
                *self.merges += self.count + 1 - count;
                self.count = count;
                self.edge = edge_after(self.storage, self.count);
                return Some(());
            };
            trailing = carrying;
        }
        *self.storage.get_mut(self.count)? =
            Placed { unit, trailing, kerning: joint.kerning(), offset };
        (self.count, self.edge) = (self.count + 1, trailing);
        Some(())
    }
}

/// Places a unit in some form, and learns whatever that takes.
#[inline(never)]
pub(super) fn push(
    table: &mut UnitTable,
    &Pending { unit, offset, .. }: &Pending,
    form: Form,
    run: &mut Shaping<'_>,
    Placement { storage, count, replaced, merges }: &mut Placement,
) -> Option<()> {
    let unit = match table.inventory.form(unit, form).filter(|&own| own != UnitId::NONE) {
        Some(known) => known,
        None => table.afford(Expense::Lookup).and_then(|()| table.inventory.in_form(unit, form))?,
    };
    let new_count = loop {
        match settle(table, (unit, offset), storage, *count, replaced) {
            Ok(count) => break count as usize,
            Err(lesson) => learn(table, lesson, run)?,
        }
    };
    *merges += *count + 1 - new_count;
    *count = new_count;
    Some(())
}

#[inline]
fn learn(table: &mut UnitTable, lesson: Lesson, run: &mut Shaping<'_>) -> Option<()> {
    match lesson {
        Lesson::Unit(unit) => table.learn_unit(unit, run),
        Lesson::Joint(edges) => table.joint(edges, run).map(drop),
        Lesson::Carry(joint, own) => table.trailing_after(joint, own).map(drop),
        Lesson::Tie(unit) => {
            table.afford(Expense::Lookup)?;
            table.inventory.tie(unit).map(drop)
        }
        Lesson::Merge([first, second]) => {
            table.afford(Expense::Lookup)?;
            table.inventory.merge(first, second).map(drop)
        }
    }
}

/// Places a unit after `count` others, and merges it with them while a rule could match across. Returns
/// the new count. If the table does not know the outcome, it changes nothing.
#[inline(never)]
fn settle(
    UnitTable { inventory, joints, .. }: &UnitTable,
    (mut unit, mut offset): (UnitId, u32),
    storage: &mut [Placed],
    mut count: usize,
    replaced: &mut Vec<Replaced>,
) -> Result<u32, Lesson> {
    let replaced_before = replaced.len();
    let lesson = loop {
        let own = inventory.edges[unit.index()];
        let edges = [edge_after(storage, count), own.leading];
        match joints.known.get(pair(edges[0].0, edges[1].0)) {
            None if own.leading == EdgeClass::UNKNOWN => break Lesson::Unit(unit),
            None => break Lesson::Joint(edges),
            Some(Joint::TIE) => match inventory.merged.get(pair(unit.0, UnitId::NONE.0)) {
                Some(tied) => unit = tied,
                None => break Lesson::Tie(unit),
            },
            // The edge before a run has no contacts, so there is an earlier unit.
            Some(Joint::MERGE) => {
                let earlier = storage[count - 1];
                let mut parts = [earlier.unit, unit];
                if inventory.has_stand_ins {
                    parts[0] = stand_in_for((earlier.unit, earlier.offset), inventory, replaced);
                    parts[1] = stand_in_for((unit, offset), inventory, replaced);
                }
                let Some(whole) = inventory.merged.get(pair(parts[0].0, parts[1].0)) else {
                    break Lesson::Merge(parts);
                };
                (unit, offset, count) = (whole, earlier.offset, count - 1);
            }
            Some(joint) => {
                let Some(trailing) = joints.known_trailing_after(joint, own.trailing) else {
                    break Lesson::Carry(joint, own.trailing);
                };
                storage[count] = Placed { unit, trailing, kerning: joint.kerning(), offset };
                return Ok(count as u32 + 1);
            }
        }
    };
    replaced.truncate(replaced_before);
    Err(lesson)
}

//! Cursors as values that the caller holds.

use aksara::paragraph::{Affinity, Block, Cursor, Motion};

use super::{Indexed, Unit};
use crate::{Error, Input, Output, Result};

const AFFINITIES: [(&str, Affinity); 2] =
    [("before", Affinity::Before), ("after", Affinity::After)];
pub(super) const MOTIONS: [(&str, Motion); 8] = [
    ("left", Motion::Left),
    ("right", Motion::Right),
    ("word-left", Motion::WordLeft),
    ("word-right", Motion::WordRight),
    ("up", Motion::Up),
    ("down", Motion::Down),
    ("home", Motion::Home),
    ("end", Motion::End),
];

/// A cursor, and the x that moves up and down keep to.
pub(super) type Place = (Cursor, Option<i64>);

/// Reads an index, or the fields of a cursor.
pub(super) fn read(text: &Indexed, block: &Block, unit: Unit, given: &impl Input) -> Result<Place> {
    if given.as_number().is_some() {
        return Ok((block.cursor(text.read_offset(given)?, Affinity::After), None));
    }
    let wanted = || Error::needs("an index or a cursor");
    given.as_map()?.ok_or_else(wanted)?;
    let (mut offset, mut affinity, mut column) = (None, Affinity::After, None);
    given.options(&mut |name, value| {
        match name {
            "index" => offset = Some(text.read_offset(value)?),
            "affinity" => affinity = value.one_of(&AFFINITIES)?,
            "column" => column = Some(unit.long(value.length()?)),
            _ => return Err(Error::unknown()),
        }
        Ok(())
    })?;
    Ok((block.cursor(offset.ok_or_else(wanted)?, affinity), column))
}

pub(super) fn describe<'a>(text: &Indexed, unit: Unit, (cursor, column): Place) -> Output<'a> {
    let affinity = if cursor.affinity() == Affinity::Before { "before" } else { "after" };
    let fields = vec![
        ("index", text.index(cursor.offset()).into()),
        ("affinity", Output::text(affinity)),
        ("column", column.map(|x| unit.output(x)).into()),
    ];
    Output::Record("Cursor", fields)
}

pub(super) fn moved(block: &Block, (cursor, column): Place, motion: &impl Input) -> Result<Place> {
    let motion = motion.one_of(&MOTIONS)?;
    let next = block.moved(cursor, motion);
    if !matches!(motion, Motion::Up | Motion::Down) {
        return Ok((next, None));
    }
    let line = block.line_of(next);
    let kept = column.filter(|_| line != block.line_of(cursor));
    let next = kept.map_or(next, |x| block.cursor_at(x, block.lines()[line].top()));
    Ok((next, Some(column.unwrap_or(block.cursor_rect(cursor).x))))
}

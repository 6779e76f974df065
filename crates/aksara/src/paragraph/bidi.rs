//! The [bidirectional algorithm](https://www.unicode.org/reports/tr9/), on atoms and on runs.

use alloc::string::String;

use unicode_bidi::{BidiClass, BidiInfo, bidi_class};

use super::atoms::{Atom, Kind};
use super::characters::hangs;
use crate::Direction;

/// An embedding level. The odd ones run right to left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Level(u8);

impl Level {
    pub const LTR: Self = Self(0);

    pub fn of(direction: Direction) -> Self {
        Self((!direction.is_forward()).into())
    }

    pub fn is_forward(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub fn direction(self, is_vertical: bool) -> Direction {
        let forward = if is_vertical { Direction::TopToBottom } else { Direction::LeftToRight };
        if self.is_forward() { forward } else { forward.reversed() }
    }
}

/// Gives each atom its level and that of its paragraph.
pub(super) fn resolve(atoms: &mut [Atom], base: Option<Level>) {
    if base.is_none_or(Level::is_forward) && !atoms.iter().any(|atom| may_reorder(atom.first)) {
        return;
    }
    let skeleton: String = atoms.iter().map(|atom| atom.first).collect();
    let info = BidiInfo::new(&skeleton, base.map(|level| level.0.into()));
    let mut paragraphs = info.paragraphs.iter().peekable();
    for (atom, (offset, _)) in atoms.iter_mut().zip(skeleton.char_indices()) {
        paragraphs.next_if(|paragraph| paragraph.range.end <= offset);
        atom.base = Level(paragraphs.peek().map_or(0, |paragraph| paragraph.level.number()));
        atom.level = Level(info.levels[offset].number());
    }
    // Rule L1: separators, and the spaces before them, keep to the paragraph's direction.
    let mut is_trailing = true;
    for atom in atoms.iter_mut().rev() {
        is_trailing = atom.kind != Kind::Text || is_trailing && hangs(atom.first);
        if is_trailing {
            atom.level = atom.base;
        }
    }
}

fn may_reorder(character: char) -> bool {
    use BidiClass::{AL, AN, FSI, LRE, LRI, LRO, R, RLE, RLI, RLO};
    // Nothing before Hebrew does.
    character >= '\u{590}'
        && matches!(bidi_class(character), R | AL | AN | RLE | RLO | RLI | FSI | LRE | LRO | LRI)
}

/// Rule L2: puts the runs of a line in visual order.
pub(super) fn reorder<T>(runs: &mut [T], level: impl Fn(&T) -> Level) {
    let levels = runs.iter().map(|run| level(run).0);
    let (lowest, highest) = (levels.clone().min().unwrap_or(0), levels.max().unwrap_or(0));
    for least in (lowest | 1..=highest).rev() {
        runs.split_mut(|run| level(run).0 < least).for_each(<[T]>::reverse);
    }
}

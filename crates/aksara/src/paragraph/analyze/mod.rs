//! Stage 2: Unicode analysis of the text.
//!
//! Directions and scripts are resolved for the whole text. Graphemes, break opportunities and words
//! are found only where a later stage asks for them.

pub(super) mod atoms;
pub(super) mod bidi;
pub(super) mod breaks;
pub(super) mod characters;
pub(super) mod graphemes;
pub(super) mod punctuation;
pub(super) mod scripts;
pub(super) mod words;

use alloc::vec::Vec;

use self::atoms::{Atom, Kind};
use self::bidi::Level;
use self::breaks::{Break, BreakKind};
use super::style::Source;
use crate::Script;

/// The results of analysis that lines need.
#[derive(Clone, Debug, Default)]
pub(crate) struct Analysis {
    /// The offsets at which a line must end, in order.
    hard_ends: Vec<usize>,
    /// The offsets of the tabs, in order.
    pub tabs: Vec<usize>,
    /// All the break opportunities, if the caller has changed them.
    pub own_breaks: Option<Vec<Break>>,
    pub stacks_rightward: bool,
    /// The base level of an empty line at the end.
    pub last_level: Level,
}

impl Analysis {
    pub fn new(source: &Source, atoms: &[Atom], own_breaks: Option<Vec<Break>>) -> Self {
        let (mut hard_ends, mut tabs) = (Vec::new(), Vec::new());
        for atom in atoms {
            match atom.kind {
                Kind::HardBreak => hard_ends.push(atom.end),
                Kind::Tab => tabs.push(atom.end - 1),
                _ => {}
            }
        }
        if let Some(own) = &own_breaks {
            let hard = own.iter().filter(|own| own.kind() == BreakKind::Mandatory);
            hard_ends = hard.map(Break::offset).collect();
        }
        let first_script = || atoms.iter().map(|atom| atom.script).find(|&s| s != Script::COMMON);
        let stacks_rightward = source.is_vertical() && first_script().is_some_and(stacks_rightward);
        let last_level = source.settings.direction.map(Level::of).or(atoms.last().map(|a| a.base));
        let last_level = last_level.unwrap_or_default();
        Self { hard_ends, tabs, own_breaks, stacks_rightward, last_level }
    }

    /// The first offset after `start` at which a line must end, unless that is the end of the text.
    pub fn hard_end(&self, start: usize) -> Option<usize> {
        self.hard_ends.get(self.hard_ends.partition_point(|&end| end <= start)).copied()
    }

    /// The offsets of the tabs from `start` up to `end`.
    #[inline]
    pub fn tabs_between(&self, start: usize, end: usize) -> &[usize] {
        let rest = &self.tabs[self.tabs.partition_point(|&tab| tab < start)..];
        &rest[..rest.partition_point(|&tab| tab < end)]
    }
}

/// Resolves the levels and scripts of atoms. They must make up whole paragraphs, unless `base` is
/// given.
pub(crate) fn resolve(source: &Source, atoms: &mut [Atom], base: Option<Level>) {
    for paragraph in atoms.split_inclusive_mut(Atom::ends_paragraph) {
        bidi::resolve(paragraph, base.or(source.settings.direction.map(Level::of)));
    }
    match source.settings.script {
        Some(script) => atoms.iter_mut().for_each(|atom| atom.script = script),
        None => scripts::resolve(atoms),
    }
}

/// Whether a script's vertical lines are stacked from left to right.
pub(crate) fn stacks_rightward(script: Script) -> bool {
    matches!(script, Script::MONGOLIAN | Script::PHAGS_PA | Script::SOGDIAN | Script::OLD_UYGHUR)
}

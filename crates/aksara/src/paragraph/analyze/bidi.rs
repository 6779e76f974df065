//! The [bidirectional algorithm](https://www.unicode.org/reports/tr9/), on atoms and on runs.

use alloc::string::String;

use icu_properties::{CodePointMapData, CodePointMapDataBorrowed, props};
use unicode_bidi::{BidiClass, BidiInfo};

use super::atoms::{Atom, Kind};
use super::characters::{hangs, is_bidi_transparent};
use crate::Direction;

/// This data is from a later version of Unicode than `unicode-bidi`'s own.
const CLASSES: CodePointMapDataBorrowed<'static, props::BidiClass> = CodePointMapData::new();

/// An embedding level. The odd ones run right to left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Level(u8);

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

/// Sets the level and the base level of each atom of a paragraph.
pub(super) fn resolve(atoms: &mut [Atom], base: Option<Level>) {
    let is_forward =
        base.is_none_or(Level::is_forward) && !atoms.iter().any(|a| may_reorder(a.first));
    if is_forward || base.is_none_or(|base| !base.is_forward()) && runs_backward(atoms) {
        let level = Level((!is_forward).into());
        return atoms.iter_mut().for_each(|atom| (atom.level, atom.base) = (level, level));
    }
    let skeleton: String = atoms.iter().map(|atom| atom.first).collect();
    let info =
        BidiInfo::new_with_data_source(&CLASSES, &skeleton, base.map(|level| level.0.into()));
    let mut paragraphs = info.paragraphs.iter().peekable();
    for (atom, (offset, _)) in atoms.iter_mut().zip(skeleton.char_indices()) {
        paragraphs.next_if(|paragraph| paragraph.range.end <= offset);
        atom.base = Level(paragraphs.peek().map_or(0, |paragraph| paragraph.level.number()));
        atom.level = Level(info.levels[offset].number());
    }
    // Rule L1: separators, and the spaces before them, take the paragraph's direction.
    let mut is_trailing = true;
    for atom in atoms.iter_mut().rev().filter(|atom| !is_bidi_transparent(atom.first)) {
        is_trailing =
            matches!(atom.kind, Kind::Tab | Kind::HardBreak) || is_trailing && hangs(atom.first);
        if is_trailing {
            atom.level = atom.base;
        }
    }
}

fn bidi_class(character: char) -> BidiClass {
    CLASSES.get(character).into()
}

/// Whether the text starts with a right-to-left letter, and has nothing that could be
/// left-to-right.
fn runs_backward(atoms: &[Atom]) -> bool {
    use BidiClass::{AL, CS, ES, ET, NSM, ON, R, WS};
    let mut classes = atoms.iter().map(|atom| bidi_class(atom.first));
    matches!(classes.next(), Some(R | AL))
        && classes.all(|class| matches!(class, R | AL | NSM | WS | ON | CS | ES | ET))
}

fn may_reorder(character: char) -> bool {
    use BidiClass::{AL, AN, FSI, LRE, LRI, LRO, R, RLE, RLI, RLO};
    // No character below the Hebrew block causes reordering, nor does any East Asian one.
    !matches!(character, ..'\u{590}' | '\u{2070}'..'\u{FB1D}')
        && matches!(bidi_class(character), R | AL | AN | RLE | RLO | RLI | FSI | LRE | LRO | LRI)
}

/// Rule L2: puts the runs of a line in visual order.
pub(crate) fn reorder<T>(runs: &mut [T], level: impl Fn(&T) -> Level) {
    let levels = runs.iter().map(|run| level(run).0);
    let (lowest, highest) = (levels.clone().min().unwrap_or(0), levels.max().unwrap_or(0));
    for least in (lowest | 1..=highest).rev() {
        runs.split_mut(|run| level(run).0 < least).for_each(<[T]>::reverse);
    }
}

#[cfg(test)]
mod tests {
    use alloc::collections::BTreeMap;
    use alloc::vec::Vec;

    use aksara_unicode::Script;
    use aksara_unicode::internal::{GeneralCategory, Properties};

    use super::super::atoms;
    use super::*;
    use crate::paragraph::style::Source;

    #[test]
    fn a_phrase_holds_nothing_that_could_change_its_direction() {
        use BidiClass::{AL, L, NSM, ON, R};
        let mut directions = BTreeMap::new();
        for character in '\0'..=char::MAX {
            let (properties, class) = (Properties::of(character), bidi_class(character));
            let (script, category) = (properties.script(), properties.general_category());
            let is_own = !matches!(script, Script::COMMON | Script::INHERITED);
            let is_neutral = category == GeneralCategory::ModifierLetter && class == ON;
            if is_own && !is_neutral && (category.is_letter() || category.is_mark() && class != NSM)
            {
                let is_forward = *directions.entry(script).or_insert(class == L);
                assert!(
                    if is_forward { class == L } else { matches!(class, R | AL) },
                    "{character:?}"
                );
            }
        }
    }

    #[test]
    fn atoms_get_the_levels_that_their_characters_would() {
        let alphabet = Vec::from_iter("aaжאאبب  1٣+%,،؟.()[]\u{301}\u{64E}\u{200D}\u{2067}\u{2066}\u{2068}\u{2069}\u{202B}\u{202D}\u{202C}।".chars());
        let mut random = fastrand::Rng::with_seed(0);
        for round in 0..20_000 {
            let text: String = (0..random.usize(1..16))
                .map(|_| alphabet[random.usize(..alphabet.len())])
                .collect();
            let base = [None, Some(Level(0)), Some(Level(1))][round % 3];
            let info =
                BidiInfo::new_with_data_source(&CLASSES, &text, base.map(|level| level.0.into()));
            let expected = info.reordered_levels(&info.paragraphs[0], 0..text.len());
            let (spans, objects, rubies, settings) = Default::default();
            let source = Source::new(text.clone(), spans, objects, rubies, settings);
            let mut atoms = atoms::split(&source, 0..text.len());
            resolve(&mut atoms, base);
            for (offset, _) in
                text.char_indices().filter(|&(_, c)| bidi_class(c) != BidiClass::BN && !hangs(c))
            {
                let atom = atoms.iter().find(|atom| atom.end > offset).unwrap();
                assert_eq!(atom.level.0, expected[offset].number(), "{offset} in {text:?}");
            }
        }
    }
}

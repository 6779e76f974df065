//! Tells the engine whether the edges of a cached unit are syllable boundaries.

use aksara_shape::internal::{Binding, Buffer, CharInfo, Notes};

use super::LAST_SERIAL;
use super::scanner::Scanner;

/// The kind of a unit that starts or ends within a forbidden sequence. Categories have the lower bits.
pub(super) const WITHIN_FORBIDDEN: u64 = 1 << 59;

const VIRAMA_CLASS: u8 = 9;

/// Limits a unit's syllables, so that serial numbers cannot repeat within two units.
const MOST_SYLLABLES: usize = (LAST_SERIAL as usize - 2) / 2;

/// A virama nearly always has the next letter in its syllable.
pub(crate) fn binding(character: char, info: CharInfo) -> Binding {
    // These of Tibetan and Myanmar only silence a vowel.
    let links =
        info.combining_class() == VIRAMA_CLASS && !matches!(character, '\u{F84}' | '\u{103A}');
    if links { Binding::LINKS } else { Binding::empty() }
}

/// Notes a unit's first category, and those that would change its syllables if they came after it.
#[inline(never)]
pub(super) fn note<Kind: From<u8>>(buffer: &mut Buffer, scanner: &Scanner<Kind>) {
    let slots = buffer.slots();
    let category = |index: usize| slots[index].role.category;
    let (mut cursor, mut continuing, mut count) = (scanner.cursor(), 0, 0);
    while let Some((range, _)) = cursor.next_syllable(slots.len(), category) {
        count += 1;
        if count > MOST_SYLLABLES {
            buffer.probe.notes |= Notes::NEEDS_RUN;
            return;
        }
        continuing |= scanner.continuations((range.start..slots.len()).map(category));
    }
    let first = slots.first().map_or(0, |slot| 1 << slot.role.category);
    buffer.probe.first_kinds |= first;
    buffer.probe.continuing_kinds |= continuing;
}

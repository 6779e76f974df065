//! [Hebrew](https://learn.microsoft.com/typography/script-development/hebrew).

use core::ops::Range;

use aksara_font::Tag;
use aksara_shape::UnicodeData;
use aksara_shape::internal::{
    Buffer, Conventions, FeatureMap, RunFont, ScriptShaper, Slot, UnitKind,
};

#[derive(Debug, Default)]
pub(crate) struct Hebrew {
    /// A font that cannot position points does better with its precomposed letters.
    uses_presentation_forms: bool,
}

impl ScriptShaper for Hebrew {
    fn conventions(&self) -> Conventions {
        // Many fonts have Hebrew letters, but GPOS for Latin alone.
        Conventions { required_gpos_script: Some(Tag::new(b"hebr")), ..Conventions::default() }
    }

    fn prepare(&mut self, features: &FeatureMap, _font: &RunFont<'_>) {
        self.uses_presentation_forms = !features.has(Tag::new(b"mark"));
    }

    fn unit_kind(&self) -> Option<UnitKind> {
        Some(UnitKind::Characters)
    }

    /// In the Bible's spelling of Jerusalem one letter has two vowels, and an accent or meteg
    /// that goes between them.
    fn reorder_marks(&self, buffer: &mut Buffer, marks: Range<usize>) {
        let slots = &buffer.slots()[marks.clone()];
        if let Some(offset) = slots.array_windows().position(is_two_vowels_and_accent) {
            let second = marks.start + offset + 1;
            buffer.merge_clusters(second..second + 2);
            buffer.slots_mut().swap(second, second + 1);
        }
    }

    fn compose(&self, unicode: &dyn UnicodeData, first: char, second: char) -> Option<char> {
        let fallback = || self.uses_presentation_forms.then(|| presentation_form(first, second))?;
        unicode.compose(first, second).or_else(fallback)
    }
}

const HIRIQ: char = '\u{05B4}';
const PATAH: char = '\u{05B7}';
const QAMATS: char = '\u{05B8}';
const HOLAM: char = '\u{05B9}';
const DAGESH: char = '\u{05BC}';
const RAFE: char = '\u{05BF}';
const SHIN_DOT: char = '\u{05C1}';
const SIN_DOT: char = '\u{05C2}';

/// Patah or qamats, then sheva or hiriq, then meteg or any other mark below.
fn is_two_vowels_and_accent(marks: &[Slot; 3]) -> bool {
    let classes = marks.each_ref().map(|mark| mark.info.combining_class());
    matches!(classes, [20 | 21, 22 | 23, 25 | 220])
}

/// The pointed letters that Unicode encodes but excludes from composition.
fn presentation_form(letter: char, point: char) -> Option<char> {
    const ALEF: u32 = 0x05D0;
    char::from_u32(match (u32::from(letter), point) {
        // Het, final mem, final nun, ayin and final tsadi take no dagesh.
        (0x05D7 | 0x05DD | 0x05DF | 0x05E2 | 0x05E5, DAGESH) => return None,
        (letter @ ALEF..=0x05EA, DAGESH) => 0xFB30 + (letter - ALEF),
        (0x05D9, HIRIQ) => 0xFB1D,
        (0x05F2, PATAH) => 0xFB1F,
        (0x05E9, SHIN_DOT) => 0xFB2A,
        (0x05E9, SIN_DOT) => 0xFB2B,
        (0xFB49, SHIN_DOT) | (0xFB2A, DAGESH) => 0xFB2C,
        (0xFB49, SIN_DOT) | (0xFB2B, DAGESH) => 0xFB2D,
        (ALEF, PATAH) => 0xFB2E,
        (ALEF, QAMATS) => 0xFB2F,
        (0x05D5, HOLAM) => 0xFB4B,
        (0x05D1, RAFE) => 0xFB4C,
        (0x05DB, RAFE) => 0xFB4D,
        (0x05E4, RAFE) => 0xFB4E,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn presentation_forms_invert_unicodes_decompositions() {
        let mut count = 0;
        for form in '\u{FB1D}'..='\u{FB4F}' {
            if let Some((letter, Some(point))) = aksara_unicode::internal::decompose(form) {
                assert_eq!(presentation_form(letter, point), Some(form));
                count += 1;
            }
        }
        assert_eq!(count, 34);
    }
}

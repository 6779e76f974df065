//! Canonical decompositions and compositions.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use crate::ucd::{CODE_POINTS, File, code_point};
use crate::{Result, source, trie};

const HANGUL_SYLLABLES: RangeInclusive<usize> = 0xAC00..=0xD7A3;
const HANGUL_VOWELS: RangeInclusive<usize> = 0x1161..=0x1175;
const HANGUL_TRAILING_CONSONANTS: RangeInclusive<usize> = 0x11A8..=0x11C2;

/// Every character in these ranges that decomposes to a pair is a
/// [composition exclusion](https://www.unicode.org/reports/tr15/#Primary_Exclusion_List_Table).
const EXCLUSIONS: [RangeInclusive<usize>; 9] = [
    0x0344..=0x0344,
    0x0958..=0x095F,
    0x09DC..=0x09DF,
    0x0A33..=0x0A5E,
    0x0B5C..=0x0B5D,
    0x0F43..=0x0FB9,
    0x2ADC..=0x2ADC,
    0xFB1D..=0xFB4E,
    0x1D15E..=0x1D1C0,
];

/// The width of a code point in the packed tables.
const CODE_BITS: u32 = 21;

pub struct Normalization {
    decompositions: BTreeMap<usize, (usize, Option<usize>)>,
    compositions: BTreeMap<(usize, usize), usize>,
    composing_seconds: BTreeSet<usize>,
}

impl Normalization {
    pub fn read(characters: &File) -> Result<Self> {
        let (mut decompositions, mut compositions) = (BTreeMap::new(), BTreeMap::new());
        for entry in &characters.entries {
            let (code, mapping) = (*entry.code_points.start(), &entry.fields[4]);
            if mapping.is_empty() || mapping.starts_with('<') {
                continue;
            }
            let (first, second) = match mapping.split_once(' ') {
                Some((first, second)) => (code_point(first)?, Some(code_point(second)?)),
                None => (code_point(mapping)?, None),
            };
            decompositions.insert(code, (first, second));
            if let Some(second) = second
                && !EXCLUSIONS.iter().any(|range| range.contains(&code))
            {
                compositions.insert((first, second), code);
            }
        }
        let seconds = compositions.keys().map(|&(_, second)| second);
        let composing_seconds =
            seconds.chain(HANGUL_VOWELS).chain(HANGUL_TRAILING_CONSONANTS).collect();
        Ok(Self { decompositions, compositions, composing_seconds })
    }

    pub fn decomposes(&self, code: usize) -> bool {
        HANGUL_SYLLABLES.contains(&code) || self.decompositions.contains_key(&code)
    }

    pub fn composes_backward(&self, code: usize) -> bool {
        self.composing_seconds.contains(&code)
    }

    pub fn emit(&self) -> Result<String> {
        let seconds: BTreeSet<usize> =
            self.decompositions.values().filter_map(|&(_, second)| second).collect();
        let mut packed = vec![0; CODE_POINTS];
        for (&code, &(first, second)) in &self.decompositions {
            let ordinal = second.map_or(0, |second| seconds.range(..=second).count());
            packed[code] = u32::try_from(ordinal << CODE_BITS | first)?;
        }
        let compositions = self.compositions.iter().map(|(&(first, second), &composite)| {
            let pair = (first as u64) << CODE_BITS | second as u64;
            format!("{:#x}", pair << CODE_BITS | composite as u64)
        });
        Ok(format!(
            "use crate::trie::Trie;\n\n\
             pub(crate) const CODE_BITS: u32 = {CODE_BITS};\n\n\
             // The first character, and above it the second's place in `SECONDS`, counted from 1.\n\
             {}\n\
             pub(crate) static SECONDS: [char; {}] = {};\n\n\
             // From the high bits down: first, second, composite. Sorted.\n\
             pub(crate) static COMPOSITIONS: [u64; {}] = {};\n",
            trie::emit("DECOMPOSITIONS", &packed)?,
            seconds.len(),
            source::array(seconds.iter().map(|code| format!("'\\u{{{code:X}}}'")), 0),
            self.compositions.len(),
            source::array(compositions, 0),
        ))
    }
}

//! Single steps of [canonical normalization](https://www.unicode.org/reports/tr15/).
//!
//! A shaper normalizes only as far as the font has glyphs, so it needs the steps, not the forms.

use crate::generated::normalization::{CODE_BITS, COMPOSITIONS, DECOMPOSITIONS, SECONDS};
use crate::properties::Properties;

const CODE_MASK: u32 = (1 << CODE_BITS) - 1;

/// One step of canonical decomposition, to one character or two. The first may decompose further.
#[inline]
pub fn decompose(character: char) -> Option<(char, Option<char>)> {
    let packed = DECOMPOSITIONS.get(character);
    if packed == 0 {
        return hangul::decompose(character).map(|(first, second)| (first, Some(second)));
    }
    let second = ((packed >> CODE_BITS) as usize).checked_sub(1).and_then(|at| SECONDS.get(at));
    Some((char::from_u32(packed & CODE_MASK)?, second.copied()))
}

/// The primary composite of two characters. Composition exclusions are never produced.
#[inline]
pub fn compose(first: char, second: char) -> Option<char> {
    if !Properties::of(second).composes_backward() {
        return None;
    }
    hangul::compose(first, second).or_else(|| find_composite(first, second))
}

const BUCKET_BITS: u32 = 11;

/// A hash table with linear probing. An entry is an index into `COMPOSITIONS`, or is past its end.
static BUCKETS: [u16; 1 << BUCKET_BITS] = {
    assert!(COMPOSITIONS.len() < 3 << (BUCKET_BITS - 2), "the table is too full");
    let (mut buckets, mut index) = ([u16::MAX; 1 << BUCKET_BITS], 0);
    while index < COMPOSITIONS.len() {
        let mut bucket = first_bucket(COMPOSITIONS[index] >> CODE_BITS);
        while buckets[bucket] != u16::MAX {
            bucket = (bucket + 1) % buckets.len();
        }
        buckets[bucket] = index as u16;
        index += 1;
    }
    buckets
};

#[inline]
const fn first_bucket(pair: u64) -> usize {
    (pair.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - BUCKET_BITS)) as usize
}

fn find_composite(first: char, second: char) -> Option<char> {
    let pair = u64::from(first) << CODE_BITS | u64::from(second);
    let entry = |bucket: usize| COMPOSITIONS.get(usize::from(BUCKETS[bucket % BUCKETS.len()]));
    let found =
        (first_bucket(pair)..).map_while(entry).find(|&&entry| entry >> CODE_BITS == pair)?;
    char::from_u32(*found as u32 & CODE_MASK)
}

/// Hangul syllables are numbered by their jamo (The Unicode Standard, section 3.12).
mod hangul {
    use core::ops::Range;

    const SYLLABLES: Range<u32> = 0xAC00..0xD7A4;
    const LEADING: Range<u32> = 0x1100..0x1113;
    const VOWELS: Range<u32> = 0x1161..0x1176;
    const TRAILING: Range<u32> = 0x11A8..0x11C3;
    const VOWEL_COUNT: u32 = VOWELS.end - VOWELS.start;
    /// The trailing consonants, after the ending that has none.
    const ENDING_COUNT: u32 = 1 + TRAILING.end - TRAILING.start;

    #[inline]
    fn index(character: char, range: Range<u32>) -> Option<u32> {
        let code = u32::from(character);
        range.contains(&code).then(|| code - range.start)
    }

    #[inline]
    pub(super) fn decompose(syllable: char) -> Option<(char, char)> {
        let number = index(syllable, SYLLABLES)?;
        let (open, ending) = (number / ENDING_COUNT, number % ENDING_COUNT);
        let (first, second) = match ending {
            0 => (LEADING.start + open / VOWEL_COUNT, VOWELS.start + open % VOWEL_COUNT),
            _ => (u32::from(syllable) - ending, TRAILING.start + ending - 1),
        };
        char::from_u32(first).zip(char::from_u32(second))
    }

    #[inline]
    pub(super) fn compose(first: char, second: char) -> Option<char> {
        let number = match index(second, VOWELS) {
            Some(vowel) => (index(first, LEADING)? * VOWEL_COUNT + vowel) * ENDING_COUNT,
            None => {
                let ending = index(second, TRAILING)? + 1;
                index(first, SYLLABLES).filter(|number| number % ENDING_COUNT == 0)? + ending
            }
        };
        char::from_u32(SYLLABLES.start + number)
    }
}

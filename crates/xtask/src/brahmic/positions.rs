//! The place in an Indic syllable that a character takes before its context is known.

use std::ops::Range;

use super::classes::{Characters, Class, Side};

/// The blocks from Devanagari to Malayalam.
pub const INDIC_BLOCKS: Range<usize> = 0x0900..0x0D80;
const BLOCK_LENGTH: usize = 0x80;

/// Where the top, bottom and right matras of each block go.
const MATRAS: [[&str; 3]; 9] = [
    ["AfterSubjoined", "AfterSubjoined", "AfterSubjoined"], // Devanagari
    ["AfterSubjoined", "AfterSubjoined", "AfterPost"],      // Bengali
    ["AfterPost", "AfterPost", "AfterPost"],                // Gurmukhi
    ["AfterSubjoined", "AfterPost", "AfterPost"],           // Gujarati
    ["AfterMain", "AfterSubjoined", "AfterPost"],           // Oriya
    ["AfterSubjoined", "AfterPost", "AfterPost"],           // Tamil
    ["BeforeSubjoined", "BeforeSubjoined", "BeforeSubjoined"], // Telugu
    ["BeforeSubjoined", "BeforeSubjoined", "BeforeSubjoined"], // Kannada
    ["AfterSubjoined", "AfterPost", "AfterPost"],           // Malayalam
];

/// The name of a variant of `Position`.
pub fn of(code: usize, class: Class, characters: &Characters) -> &'static str {
    use Class::*;
    match (code, class) {
        // Gurmukhi udaat, and Oriya candrabindu.
        (0x0A51, _) => "BelowBase",
        (0x0B01, _) => "BeforeSubjoined",
        // The Telugu and Kannada vocalic R and RR; the Kannada length marks and E to OO.
        (0x0C43 | 0x0C44 | 0x0CC3 | 0x0CC4 | 0x0CD5 | 0x0CD6, _) => "AfterSubjoined",
        (0x0CC7 | 0x0CC8 | 0x0CCA | 0x0CCB, _) => "AfterSubjoined",
        (_, Consonant | Ra | Medial | Stacker | Vowel | Placeholder | DottedCircle) => "Base",
        (_, Modifier | Superscript | VedicSign | Symbol) => "Sign",
        (_, Matra | LateMatra) => matra(code, characters.side(code)),
        _ => "End",
    }
}

fn matra(code: usize, side: Option<Side>) -> &'static str {
    let block = code.checked_sub(INDIC_BLOCKS.start).map(|offset| offset / BLOCK_LENGTH);
    // Those of Devanagari Extended go with Devanagari's.
    let [top, bottom, right] = block.and_then(|block| MATRAS.get(block)).unwrap_or(&MATRAS[0]);
    match side {
        Some(Side::Left) => "PreBaseMatra",
        Some(Side::Top) => top,
        Some(Side::Bottom) => bottom,
        Some(Side::Right) | None => right,
    }
}

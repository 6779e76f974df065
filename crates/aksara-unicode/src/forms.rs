//! Mirrored and vertical forms of characters.

use crate::generated::mirrors::MIRRORS;
use crate::properties::Properties;
use crate::values::GeneralCategory;

/// The character that looks like this one's mirror image, for right-to-left text.
#[inline]
pub fn mirror(character: char) -> Option<char> {
    match MIRRORS.get(character) {
        0 => None,
        difference => char::from_u32(u32::from(character) ^ difference),
    }
}

/// One half of a [bracket pair](https://www.unicode.org/reports/tr9/#Paired_Brackets).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PairedBracket {
    /// An opening bracket, with the character that closes it.
    Open(char),
    /// A closing bracket, with the character that opens it.
    Close(char),
}

/// Which half of a bracket pair the character is, and the other half.
pub fn paired_bracket(character: char) -> Option<PairedBracket> {
    match Properties::of(character).general_category() {
        GeneralCategory::OpenPunctuation => mirror(character).map(PairedBracket::Open),
        GeneralCategory::ClosePunctuation => mirror(character).map(PairedBracket::Close),
        _ => None,
    }
}

/// The presentation form to use in vertical text when the font has no `vert` feature.
pub fn vertical_form(character: char) -> Option<char> {
    let code = u16::try_from(character).ok()?;
    let index = VERTICAL_FORMS.binary_search_by_key(&code, |&(horizontal, _)| horizontal).ok()?;
    char::from_u32(VERTICAL_FORMS[index].1.into())
}

/// Unicode's `<vertical>` decompositions lead to ASCII, but East Asian text has the fullwidth
/// characters, so those are the keys.
static VERTICAL_FORMS: [(u16, u16); 33] = [
    (0x2013, 0xFE32), // en dash
    (0x2014, 0xFE31), // em dash
    (0x2025, 0xFE30), // two dot leader
    (0x2026, 0xFE19), // horizontal ellipsis
    (0x3001, 0xFE11), // ideographic comma
    (0x3002, 0xFE12), // ideographic full stop
    (0x3008, 0xFE3F), // left angle bracket
    (0x3009, 0xFE40), // right angle bracket
    (0x300A, 0xFE3D), // left double angle bracket
    (0x300B, 0xFE3E), // right double angle bracket
    (0x300C, 0xFE41), // left corner bracket
    (0x300D, 0xFE42), // right corner bracket
    (0x300E, 0xFE43), // left white corner bracket
    (0x300F, 0xFE44), // right white corner bracket
    (0x3010, 0xFE3B), // left black lenticular bracket
    (0x3011, 0xFE3C), // right black lenticular bracket
    (0x3014, 0xFE39), // left tortoise shell bracket
    (0x3015, 0xFE3A), // right tortoise shell bracket
    (0x3016, 0xFE17), // left white lenticular bracket
    (0x3017, 0xFE18), // right white lenticular bracket
    (0xFE4F, 0xFE34), // wavy low line
    (0xFF01, 0xFE15), // fullwidth exclamation mark
    (0xFF08, 0xFE35), // fullwidth left parenthesis
    (0xFF09, 0xFE36), // fullwidth right parenthesis
    (0xFF0C, 0xFE10), // fullwidth comma
    (0xFF1A, 0xFE13), // fullwidth colon
    (0xFF1B, 0xFE14), // fullwidth semicolon
    (0xFF1F, 0xFE16), // fullwidth question mark
    (0xFF3B, 0xFE47), // fullwidth left square bracket
    (0xFF3D, 0xFE48), // fullwidth right square bracket
    (0xFF3F, 0xFE33), // fullwidth low line
    (0xFF5B, 0xFE37), // fullwidth left curly bracket
    (0xFF5D, 0xFE38), // fullwidth right curly bracket
];

//! The glyph numbers of Windows' old Arabic fonts.
//!
//! A letter's glyph is its code in Windows-1256, and its other forms are at fixed places in between.
//! Each rule is its output, then its input, and rules are in order of input.

use aksara_font::GlyphId;
use aksara_shape::internal::RunFont;

/// Whether the font has alef, lam, alef maksura, yeh and sukun at their codes.
pub(super) fn is_layout_of(font: &RunFont<'_>) -> bool {
    [('\u{627}', 199), ('\u{644}', 225), ('\u{649}', 236), ('\u{64A}', 237), ('\u{652}', 250)]
        .into_iter()
        .all(|(character, code)| font.glyph(character) == Some(GlyphId::new(code)))
}

pub(super) const LAM_ALEF: &[[u16; 3]] =
    &[[180, 225, 194], [178, 225, 195], [252, 225, 197], [165, 225, 199]];

pub(super) const SHADDA_PAIRS: &[[u16; 3]] = &[[172, 248, 243], [173, 248, 245], [175, 248, 246]];

#[rustfmt::skip]
pub(super) const INITIAL: &[[u16; 2]] = &[
    [162, 198], [4, 200], [5, 201], [5, 202], [6, 203], [7, 204], [9, 205], [11, 206], [13, 211],
    [14, 212], [15, 213], [26, 214], [27, 218], [30, 219], [128, 221], [131, 222], [140, 223],
    [141, 225], [142, 227], [143, 228], [144, 229], [154, 236], [154, 237],
];

#[rustfmt::skip]
pub(super) const MEDIAL: &[[u16; 2]] = &[
    [170, 165], [179, 178], [185, 180], [162, 198], [4, 200], [5, 201], [5, 202], [6, 203],
    [7, 204], [9, 205], [11, 206], [13, 211], [14, 212], [15, 213], [26, 214], [28, 218], [31, 219],
    [129, 221], [138, 222], [140, 223], [141, 225], [142, 227], [143, 228], [149, 229], [154, 236],
    [154, 237], [255, 252],
];

#[rustfmt::skip]
pub(super) const FINAL: &[[u16; 2]] = &[
    [170, 165], [179, 178], [185, 180], [2, 194], [1, 195], [3, 197], [181, 198], [0, 199],
    [159, 201], [8, 204], [10, 205], [12, 206], [29, 218], [127, 219], [152, 229], [160, 236],
    [156, 237], [255, 252],
];

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::face::Face;
use crate::parse::hex;
use crate::testing::{dejavu_sans, hex_face};

/// A table of these subtables, each after its platform and encoding.
fn cmap(subtables: &[(u16, u16, &str)]) -> String {
    let (mut header, mut body) = (format!("0000 {:04X}", subtables.len()), String::new());
    for (platform, encoding, subtable) in subtables {
        let offset = 4 + 8 * subtables.len() + hex(&body).len();
        header += &format!("{platform:04X} {encoding:04X} {offset:08X}");
        body += subtable;
    }
    header + &body
}

fn face(subtables: &[(u16, u16, &str)]) -> Face {
    hex_face(&[(b"cmap", &cmap(subtables))])
}

fn group(format: u16, first: u32, last: u32, glyph: u32) -> String {
    format!("{format:04X} 0000 0000001C 00000000 00000001 {first:08X} {last:08X} {glyph:08X}")
}

/// With U+FE00, "A" looks as it does alone, and "B" has a glyph of its own.
fn sequences(format: u16, glyph: &str) -> String {
    format!(
        "{format:04X} 00000000 00000001  00FE00 00000015 0000001D
         00000001 000041 00  00000001 000042 {glyph}"
    )
}

fn glyphs(face: &Face, text: &str) -> Vec<u32> {
    text.chars().map(|c| face.glyph(c).map_or(0, u32::from)).collect()
}

fn variants(face: &Face) -> [u32; 3] {
    ['A', 'B', 'C'].map(|c| face.variant_glyph(c, '\u{FE00}').map_or(0, u32::from))
}

#[test]
fn a_real_font() {
    assert_eq!(glyphs(&dejavu_sans(), "Ag \u{301}😀あ"), [36, 74, 3, 690, 5857, 0]);
}

#[test]
fn the_specifications_segments() {
    let segments = "0004 0030 0000 0008 0008 0002 0000  0014 005A 01E0 FFFF  0000
        000A 001E 0099 FFFF  FFF7 FFEE FFB0 0001  0000 0000 0000 0000";
    let found = glyphs(&face(&[(3, 1, segments)]), "\u{A}\u{14}\u{15}\u{1E}Z\u{99}\u{1E0}\u{FFFF}");
    assert_eq!(found, [1, 11, 0, 12, 72, 73, 400, 0]);
}

#[test]
fn a_segments_delta_applies_to_its_listed_glyphs_except_zero() {
    let segment = "0004 FFFF 0000 0002 0002 0000 0000  0043 0000 0041 000A 0002  0005 0000 0007";
    assert_eq!(glyphs(&face(&[(3, 1, segment)]), "ABCD"), [15, 0, 17, 0]);
}

#[test]
fn trimmed_arrays_and_groups() {
    let map = |subtable: &str, text| glyphs(&face(&[(0, 4, subtable)]), text);
    assert_eq!(map("0006 000E 0000 0041 0002 0009 0004", "@ABC"), [0, 9, 4, 0]);
    assert_eq!(map("000A 0000 00000016 00000000 0001F600 00000001 0009", "😀😁"), [9, 0]);
    assert_eq!(map(&group(12, 0x41, 0x42, 70_000), "@ABC"), [0, 70_000, 70_001, 0]);
    assert_eq!(map(&group(13, 0x41, 0x42, 5), "@ABC"), [0, 5, 5, 0]);
}

#[test]
fn macintosh_encodings() {
    let codes: String = (0..=u8::MAX).map(|code| format!("{code:02X}")).collect();
    let bytes = format!("0000 0106 0000 {codes}");
    assert_eq!(glyphs(&face(&[(1, 0, &bytes)]), "Aé™Ð"), [0x41, 0x8E, 0xAA, 0]);
    assert_eq!(glyphs(&face(&[(1, 7, &bytes)]), "Aé"), [0x41, 0]);
}

/// The codes are those of Python's codecs.
#[cfg(feature = "legacy-encodings")]
mod legacy {
    use super::*;

    /// Format 0, in which a glyph's id is its code.
    fn bytes(language: u16) -> String {
        let codes: String = (0..=u8::MAX).map(|code| format!("{code:02X}")).collect();
        format!("0000 0106 {language:04X} {codes}")
    }

    /// Format 2, with glyph 7 for "A" and glyphs 8 and 9 for a code and the next.
    fn high_bytes(code: u16) -> String {
        let keys: String =
            (0..256).map(|byte| if byte == code >> 8 { "0008" } else { "0000" }).collect();
        let rows = format!("0041 0001 0000 000A  {:04X} 0002 0005 0004", code & 0xFF);
        format!("0002 021C 0000 {keys} {rows} 0007 0003 0004")
    }

    #[test]
    fn east_asian_encodings() {
        for (windows, macintosh, text, code) in [
            (2, 1, "Aあぃ", 0x82A0),
            (3, 25, "A啊阿", 0xB0A1),
            (4, 2, "A一乙", 0xA440),
            (5, 3, "A가각", 0xB0A1),
        ] {
            let segment = format!(
                "0004 0020 0000 0004 0000 0000 0000  0041 {:04X} 0000  0041 {code:04X}  FFC6 {:04X}  0000 0000",
                code + 1,
                8_u16.wrapping_sub(code)
            );
            for subtable in [high_bytes(code), segment] {
                for (platform, encoding) in [(3, windows), (1, macintosh)] {
                    let face = face(&[(platform, encoding, &subtable)]);
                    assert_eq!(glyphs(&face, &format!("{text}Bé😀")), [7, 8, 9, 0, 0, 0], "{text}");
                }
            }
        }
    }

    #[test]
    fn a_legacy_map_fills_in_for_a_roman_one_and_not_for_unicode() {
        let (roman, japanese) = (bytes(0), high_bytes(0x82A0));
        assert_eq!(glyphs(&face(&[(1, 0, &roman), (3, 2, &japanese)]), "Aéあ"), [0x41, 0x8E, 8]);
        let unicode = group(12, 0x41, 0x41, 1);
        assert_eq!(glyphs(&face(&[(3, 2, &japanese), (3, 10, &unicode)]), "Aあ"), [1, 0]);
    }

    #[test]
    fn other_macintosh_encodings() {
        for (encoding, language, text, expected) in [
            (0, 18, "Ğı⁄", [0xDA, 0xDD, 0]),
            (0, 16, "Ðþﬁ", [0xDC, 0xDF, 0]),
            (29, 0, "Łőæ", [0xFC, 0xCE, 0]),
            (6, 0, "αΩÆ", [0xE1, 0xBF, 0]),
            (7, 0, "Аяé", [0x80, 0xDF, 0]),
            (4, 0, "ابÆ", [0xC7, 0xC8, 0]),
            (5, 0, "אתÆ", [0xE0, 0xFA, 0]),
            (21, 0, "ก๙€", [0xA1, 0xF9, 0]),
        ] {
            assert_eq!(glyphs(&face(&[(1, encoding, &bytes(language))]), text), expected, "{text}");
        }
    }

    #[test]
    fn groups_of_mixed_width() {
        let groups = "00000002  000000E9 000000E9 00000001  D83DDE00 D83DDE01 00000002";
        let subtable = format!("0008 0000 00002028 00000000 {} {groups}", "00".repeat(8192));
        assert_eq!(glyphs(&face(&[(3, 10, &subtable)]), "é😀😁A"), [1, 2, 3, 0]);
    }
}

#[test]
fn a_symbol_subtable_wins_and_serves_latin_1() {
    let face = face(&[(3, 0, &group(12, 0xF020, 0xF0FF, 1)), (3, 1, &group(12, 0x41, 0x42, 900))]);
    assert_eq!(glyphs(&face, "A\u{F041}ÿĀ"), [34, 34, 224, 0]);
}

#[test]
fn variation_sequences_prefer_the_24_bit_subtable() {
    let (narrow, wide) = (sequences(14, "0007"), sequences(15, "011170"));
    let letters = group(12, 0x41, 0x43, 1);
    assert_eq!(variants(&face(&[(0, 5, &narrow), (3, 10, &letters)])), [1, 7, 0]);
    assert_eq!(
        variants(&face(&[(0, 5, &narrow), (0, 5, &wide), (3, 10, &letters)])),
        [1, 70_000, 0]
    );
}

#[test]
fn dmap_overrides_cmap() {
    let shared = cmap(&[(0, 5, &sequences(14, "0007")), (3, 10, &group(12, 0x41, 0x43, 1))]);
    let own = cmap(&[(3, 10, &group(12, 0x41, 0x42, 20))]);
    let face = hex_face(&[(b"DMAP", &own), (b"cmap", &shared)]);
    assert_eq!(glyphs(&face, "ABCD"), [20, 21, 3, 0]);
    assert_eq!(variants(&face), [20, 7, 0]);
}

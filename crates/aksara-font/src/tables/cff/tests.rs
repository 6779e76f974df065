use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::*;
use crate::GlyphError;
use crate::parse::hex;
use crate::pen::path_text;

/// Assembles numbers, and bytes written as `#` and hexadecimal digits, into a charstring.
fn code(text: &str) -> Vec<u8> {
    let word = |word: &str| match word.parse::<i16>() {
        Ok(number) => hex(&format!("1C {number:04X}")),
        Err(_) => hex(word),
    };
    text.split_whitespace().flat_map(word).collect()
}

fn index(items: &[Vec<u8>]) -> Vec<u8> {
    let mut bytes = hex(&format!("{:04X}", items.len()));
    if !items.is_empty() {
        bytes.push(2);
        let ends = (0..=items.len()).map(|count| 1 + items[..count].concat().len() as u16);
        bytes.extend(ends.flat_map(u16::to_be_bytes).chain(items.concat()));
    }
    bytes
}

/// A version 1 table whose glyphs are `.notdef`, `A`, `acute` and `custom`.
fn table(glyphs: &[&str], subroutines: &[&str]) -> Vec<u8> {
    let programs = |texts: &[&str]| index(&texts.iter().map(|text| code(text)).collect::<Vec<_>>());
    let charset = hex("01 0022 00  007D 00  0187 00");
    let head = |start: usize| {
        let top = code(&format!("{start} #0F {} #11", start + charset.len()));
        let indexes = [b"font".into(), top, b"custom".into()].map(|item| index(&[item]));
        [hex("01 00 04 02"), indexes.concat(), programs(subroutines)].concat()
    };
    [head(head(0).len()), charset.clone(), programs(glyphs)].concat()
}

fn draw(table: &[u8], glyph: u32, coords: &[F2Dot14]) -> Option<String> {
    path_text(|pen| Cff::parse(table)?.draw(glyph.into(), coords, pen, &Work::new()))
}

#[test]
fn path_operators() {
    for (program, expected) in [
        ("1 2 3 4 #05", "L1,2 L4,6"),
        ("1 2 3 #06", "L1,0 L1,2 L4,2"),
        ("1 2 #07", "L0,1 L2,1"),
        ("1 2 3 4 5 6 7 8 #18", "C1,2 4,6 9,12 L16,20"),
        ("1 2 3 4 5 6 7 8 #19", "L1,2 C4,6 9,12 16,20"),
        ("9 1 2 3 4 #1A", "C9,1 11,4 11,8"),
        ("1 2 3 4 #1B", "C1,0 3,3 7,3"),
        ("1 2 3 4 9 #1E", "C0,1 2,4 6,13"),
        ("1 2 3 4 5 6 7 8 #1F", "C1,0 3,3 3,7 C3,12 9,19 17,19"),
        ("1 2 3 4 5 6 7 #0C22", "C1,0 3,3 7,3 C12,3 18,0 25,0"),
        ("1 2 3 4 5 6 7 8 9 #0C24", "C1,2 4,6 9,6 C15,6 22,14 31,0"),
        ("1 1 1 2 1 3 1 4 1 5 9 #0C25", "C1,1 2,3 3,6 C4,10 5,15 0,24"),
        ("#FF00018000 #06", "L1.5,0"),
    ] {
        let font = table(&[&format!("0 0 #15 {program} #0E")], &[]);
        assert_eq!(draw(&font, 0, &[]).unwrap(), format!("M0,0 {expected} L0,0 Z"), "{program}");
    }
}

#[test]
fn widths_and_hints_draw_nothing() {
    let nine_stems = "500 1 1 1 1 1 1 1 1 #12 1 1 1 1 1 1 1 1 1 1 #13 #0E0E";
    let font = table(&[&format!("{nine_stems} 5 #16 7 #07 #0E"), "500 5 #04 7 #06 #0E"], &[]);
    assert_eq!(draw(&font, 0, &[]).unwrap(), "M5,0 L5,7 L5,0 Z");
    assert_eq!(draw(&font, 1, &[]).unwrap(), "M0,5 L7,5 L0,5 Z");
}

#[test]
fn subroutines_nest_to_a_limit() {
    let font = table(&["1 #16 -107 #1D #06 #0E", "-106 #1D #0E"], &["8 #0B", "-106 #1D #0B"]);
    assert_eq!(draw(&font, 0, &[]).unwrap(), "M1,0 L9,0 L1,0 Z");
    let work = Work::new();
    let drawn = Cff::parse(&font).unwrap().draw(GlyphId::new(1), &[], &mut Pen::default(), &work);
    assert_eq!(work.outcome(drawn, GlyphError::Damaged), Err(GlyphError::NestingTooDeep));
}

#[test]
fn accented_letters_and_names() {
    let font = table(&["#0E", "0 #16 5 #06 #0E", "1 #16 2 #07 #0E", "10 20 65 194 #0E"], &[]);
    assert_eq!(draw(&font, 3, &[]).unwrap(), "M0,0 L5,0 L0,0 Z M11,20 L11,22 L11,20 Z");
    let cff = Cff::parse(&font).unwrap();
    let names: Vec<_> = (0..5).map_while(|glyph| cff.glyph_name(GlyphId::new(glyph))).collect();
    assert_eq!(names, [".notdef", "A", "acute", "custom"]);
}

#[test]
fn the_specifications_cff2_font() {
    let font = hex(EXAMPLE);
    for (coord, left) in [(0, 50), (-0x2000, 100), (-0x4000, 150)] {
        let right = 600 - left;
        let expected = format!("M{left},0 L{right},0 L{right},500 L{left},500 L{left},0 Z");
        assert_eq!(draw(&font, 1, &[F2Dot14(coord)]).unwrap(), expected);
    }
}

/// The "Example CFF2 Font" of the specification.
const EXAMPLE: &str = "
    02 00 05 00 07 CF 0C 24 C3 11 9B 18 00 00 00 00
    00 26 00 01 00 00 00 0C 00 01 00 00 00 1C 00 01
    00 02 C0 00 E0 00 00 00 C0 00 C0 00 E0 00 00 00
    00 00 00 02 00 00 00 01 00 00 00 02 01 01 03 05
    20 0A 20 0A 00 00 00 01 01 01 05 F7 06 DA 12 77
    9F F8 6C 9D AE 9A F4 9A 95 9F B3 9F 8B 8B 8B 8B
    85 9A 8B 8B 97 73 8B 8B 8C 80 8B 8B 8B 8D 8B 8B
    8C 8A 8B 8B 97 17 06 FB 8E 95 86 9D 8B 8B 8D 17
    07 77 9F F8 6D 9D AD 9A F3 9A 95 9F B3 9F 08 FB
    8D 95 09 1E A0 37 5F 0C 09 8B 0C 0B C2 6E 9E 8C
    17 0A DB 57 F7 02 8C 17 0B B3 9A 77 9F 82 8A 8D
    17 0C 0C DB 95 57 F7 02 85 8B 8D 17 0C 0D F7 06
    13 00 00 00 01 01 01 1B BD BD EF 8C 10 8B 15 F8
    88 27 FB 5C 8C 10 06 F8 88 07 FC 88 EF F7 5C 8C
    10 06
";

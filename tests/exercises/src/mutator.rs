//! Random changes that keep an input's length, and know where its parts lie.

use std::ops::Range;

use crate::input::{CHOICES, FILE_START, PADDING, TEXT};

/// Characters that shaping or line breaking treats specially, and a few of each script.
const CHARACTERS: &str = "  \0\t\n\r-1/\u{85}\u{A0}\u{AD}\u{301}\u{323}\u{34F}\u{2003}\u{2011}\
    \u{200B}\u{200C}\u{200D}\u{200E}\u{200F}\u{2028}\u{2029}\u{202A}\u{202B}\u{202C}\u{202E}\
    \u{2044}\u{2060}\u{2066}\u{2067}\u{2068}\u{2069}\u{25CC}\u{FE00}\u{FE0F}\u{FFFC}()afiéא\u{5BC}\
    بلاـ\u{64E}\u{651}\u{654}\u{600}\u{70F}ܐᠠ\u{180B}कर\u{94D}\u{93F}\u{93C}ര\u{D4D}\u{D4A}ก\u{E33}\
    \u{E48}ក\u{17D2}\u{17C1}က\u{1039}\u{1031}ᬓ\u{1B44}한\u{1100}\u{1161}\u{11A8}\u{302E}永。\
    👩\u{1F3FD}🇮\u{E0067}\u{11013}\u{13000}\u{13430}\u{1BC02}";
const EDGES: [u16; 10] = [0, 1, 2, 0xFF, 0x100, 0x4000, 0x7FFF, 0x8000, 0xFFFE, 0xFFFF];

/// Makes the same changes for the same seed.
#[derive(Debug)]
pub struct Mutator(fastrand::Rng);

impl Mutator {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// Makes one change.
    pub fn mutate(&mut self, input: &mut [u8]) {
        let part = self.part(input);
        match part {
            CHOICES => input[self.index(CHOICES.end)] = self.0.u8(..),
            TEXT => self.change_text(input[part].as_chunks_mut().0),
            _ => self.change_numbers(&mut input[part]),
        }
    }

    /// The choices, the text, one of the font's tables, or all of the input.
    pub fn part(&mut self, input: &[u8]) -> Range<usize> {
        match self.0.u8(..10) {
            _ if input.len() < FILE_START => None,
            0 | 1 => Some(CHOICES),
            2 | 3 => Some(TEXT),
            4 => None,
            _ => self.table(input),
        }
        .unwrap_or(0..input.len())
    }

    /// The longer of two tables, so that small ones have a fair chance and no more.
    fn table(&mut self, input: &[u8]) -> Option<Range<usize>> {
        let count = usize::from(*input.get(FILE_START + 5).filter(|&&count| count > 0)?);
        let tables = [(); 2].map(|()| {
            let record = input.get(FILE_START + 12 + 16 * self.index(count)..)?;
            let [_tag, _checksum, offset, length] = *record.as_chunks().0.first_chunk()?;
            let start = FILE_START.saturating_add(u32::from_be_bytes(offset) as usize);
            Some(start..input.len().min(start.saturating_add(u32::from_be_bytes(length) as usize)))
        });
        tables.into_iter().flatten().filter(|table| !table.is_empty()).max_by_key(Range::len)
    }

    fn change_text(&mut self, units: &mut [[u8; 2]]) {
        let length = units.iter().take_while(|&&unit| unit != PADDING.to_be_bytes()).count();
        let [place, other] = [(); 2].map(|()| self.index(units.len().min(length + 1)));
        let own = u16::from_be_bytes(units[other]);
        let added = match self.0.u8(..6) {
            0 => {
                units[place] = PADDING.to_be_bytes();
                return units[place..].rotate_left(1);
            }
            1 => vec![own ^ self.0.u16(..0x80)],
            2 => vec![own; self.index(40)],
            3 => vec![own],
            _ => {
                let character = CHARACTERS.chars().nth(self.index(CHARACTERS.chars().count()));
                String::from_iter(character).encode_utf16().collect()
            }
        };
        for unit in added.into_iter().rev() {
            units[place..].rotate_right(1);
            units[place] = unit.to_be_bytes();
        }
    }

    /// Most of a font is 16-bit counts, offsets and glyph ids.
    fn change_numbers(&mut self, bytes: &mut [u8]) {
        let words = bytes.as_chunks_mut().0;
        if words.is_empty() {
            return;
        }
        let [place, other] = [(); 2].map(|()| self.index(words.len()));
        let old = u16::from_be_bytes(words[place]);
        let new = match self.0.u8(..7) {
            0 => EDGES[self.index(EDGES.len())],
            1 => self.0.u16(..16),
            2 => old.wrapping_add_signed(self.0.i16(-4..=4)),
            3 => old ^ 1 << self.0.u8(..16),
            4 => old & 0xFF | self.0.u16(..) << 8,
            5 => u16::from_be_bytes(words[other]),
            _ => (2 * other) as u16,
        };
        words[place] = new.to_be_bytes();
    }

    fn index(&mut self, count: usize) -> usize {
        self.0.u32(..count as u32) as usize
    }
}

//! The layout of an input: bytes that choose the settings, UTF-16 text, and then a font file.
//!
//! The first two have fixed sizes, so a change to one part leaves the others as they were.

use std::ops::Range;

pub const CHOICES: Range<usize> = 0..128;
pub const TEXT: Range<usize> = CHOICES.end..CHOICES.end + 128;
pub const FILE_START: usize = TEXT.end;
/// Fills the room that the text leaves.
pub const PADDING: u16 = 0xFFFF;

pub struct Input<'a> {
    pub choices: Choices<'a>,
    /// It may have unpaired surrogates.
    pub text: Vec<u16>,
    pub file: &'a [u8],
}

impl<'a> Input<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let units = bytes.get(TEXT)?.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair));
        Some(Self {
            choices: Choices { bytes: &bytes[CHOICES], taken: 0 },
            text: units.filter(|&unit| unit != PADDING).collect(),
            file: &bytes[FILE_START..],
        })
    }
}

/// An input with as much of `text` as fits.
pub fn compose(choices: impl FnMut() -> u8, text: &str, file: &[u8]) -> Vec<u8> {
    let units = text.encode_utf16().chain(std::iter::repeat(PADDING));
    let text = units.flat_map(u16::to_be_bytes).take(TEXT.len());
    let choices = std::iter::repeat_with(choices).take(CHOICES.len());
    choices.chain(text).chain(file.iter().copied()).collect()
}

/// Turns bytes into arguments, and starts over when they run out. Zeros give the plainest.
pub struct Choices<'a> {
    bytes: &'a [u8],
    taken: usize,
}

impl Choices<'_> {
    pub fn byte(&mut self) -> u8 {
        self.taken += 1;
        self.bytes[(self.taken - 1) % self.bytes.len()]
    }

    pub fn word(&mut self) -> u16 {
        u16::from_be_bytes([self.byte(), self.byte()])
    }

    pub fn flag(&mut self) -> bool {
        self.byte() >= 0x80
    }

    pub fn rarely(&mut self) -> bool {
        self.byte() >= 0xD8
    }

    /// A number from zero to `most`.
    pub fn up_to(&mut self, most: usize) -> usize {
        let number = if most < 0x100 { self.byte().into() } else { usize::from(self.word()) };
        number % (most + 1)
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.up_to(items.len() - 1)]
    }

    pub fn several<T>(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.up_to(most)).map(|_| make(self)).collect()
    }

    /// `usual`, or now and then any number, with a liking for the ends of the range.
    pub fn integer(&mut self, usual: i32) -> i32 {
        match self.byte() {
            ..0xA0 => usual,
            0xA0..0xC0 => self.word().cast_signed().into(),
            0xC0..0xD0 => i32::from(self.word()) << 16 | i32::from(self.word()),
            _ => self.pick(&[0, 1, -1, 1 << 16, 1 << 30, i32::MAX, -i32::MAX, i32::MIN]),
        }
    }

    /// A length along a line: `usual`, or now and then an extreme one.
    pub fn length(&mut self, usual: i64) -> i64 {
        match self.byte() {
            ..0xB0 => usual,
            0xB0..0xD0 => self.integer(0).into(),
            _ => self.pick(&[1 << 32, 1 << 48, 1 << 62, i64::MAX, -i64::MAX, i64::MIN]),
        }
    }

    /// `usual`, or now and then any float.
    pub fn float(&mut self, usual: f32) -> f32 {
        match self.byte() {
            ..0xB0 => usual,
            0xB0..0xD0 => f32::from_bits(u32::from(self.word()) << 16),
            _ => self.pick(&[0.0, -1.0, 1e-40, f32::MAX, f32::INFINITY, -f32::INFINITY, f32::NAN]),
        }
    }
}

//! Reads the code points of a text as plain numbers. That takes half the instructions of reading `char`s,
//! and a number that is no character is simply one that no table has met.

/// The offset and code point of each character.
pub(super) trait Codes: Iterator<Item = (usize, u32)> + Clone {
    /// Reads the next character only if it is ASCII. A loop that tries this first can treat ASCII apart.
    fn next_ascii(&mut self) -> Option<(usize, u32)>;
}

impl<Unit: Copy + Into<u32>> Codes for Decoder<'_, Unit>
where
    Self: Iterator<Item = (usize, u32)>,
{
    #[inline(always)]
    fn next_ascii(&mut self) -> Option<(usize, u32)> {
        self.clone().next_unit().filter(|&(_, code)| code < 0x80).inspect(|_| self.offset += 1)
    }
}

/// Decodes valid UTF-8, or any UTF-16 or UTF-32, starting at an offset.
#[derive(Clone)]
pub(super) struct Decoder<'a, Unit> {
    units: &'a [Unit],
    offset: usize,
}

impl<'a, Unit: Copy + Into<u32>> Decoder<'a, Unit> {
    pub fn new(units: &'a [Unit]) -> Self {
        Self { units, offset: 0 }
    }

    #[inline(always)]
    fn next_unit(&mut self) -> Option<(usize, u32)> {
        let (offset, &unit) = (self.offset, self.units.get(self.offset)?);
        self.offset += 1;
        Some((offset, unit.into()))
    }
}

impl Iterator for Decoder<'_, u8> {
    type Item = (usize, u32);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, u32)> {
        let offset = self.offset;
        let byte = |index: usize| self.units.get(offset + index).map(|&byte| u32::from(byte));
        // The constants subtract UTF-8's prefix bits.
        let (code, length) = match byte(0)? {
            first @ ..0x80 => (first, 1),
            first @ ..0xE0 => ((first << 6) + byte(1)? - 0x3080, 2),
            first @ ..0xF0 => ((first << 12) + byte(2)? + (byte(1)? << 6) - 0xE_2080, 3),
            first => {
                ((first << 18) + byte(3)? + (byte(2)? << 6) + (byte(1)? << 12) - 0x3C8_2080, 4)
            }
        };
        self.offset += length;
        Some((offset, code))
    }
}

impl Iterator for Decoder<'_, u16> {
    type Item = (usize, u32);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, u32)> {
        let offset = self.offset;
        let unit = |index: usize| self.units.get(offset + index).map(|&unit| u32::from(unit));
        let (code, length) = match unit(0)? {
            high @ 0xD800..0xDC00 if let Some(low @ 0xDC00..0xE000) = unit(1) => {
                (0x1_0000 + ((high - 0xD800) << 10 | (low - 0xDC00)), 2)
            }
            code => (code, 1),
        };
        self.offset += length;
        Some((offset, code))
    }
}

impl Iterator for Decoder<'_, u32> {
    type Item = (usize, u32);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, u32)> {
        self.next_unit()
    }
}

impl Iterator for Decoder<'_, char> {
    type Item = (usize, u32);

    #[inline(always)]
    fn next(&mut self) -> Option<(usize, u32)> {
        self.next_unit()
    }
}

#[test]
fn decoders_agree_with_the_standard_library() {
    let text = "a\u{7F}\u{80}\u{7FF}\u{800}\u{FFFF}\u{10000}\u{10FFFF}";
    let codes = text.char_indices().map(|(offset, character)| (offset, character.into()));
    assert!(Decoder::new(text.as_bytes()).eq(codes));
    let units: [u16; 6] = [0x61, 0xD83D, 0xDE00, 0xD800, 0x62, 0xDC00];
    assert!(Decoder::new(&units[..]).eq([
        (0, 0x61),
        (1, 0x1F600),
        (3, 0xD800),
        (4, 0x62),
        (5, 0xDC00)
    ]));
}

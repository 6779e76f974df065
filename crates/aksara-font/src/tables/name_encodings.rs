//! The East Asian encodings of strings in `name`.

use alloc::string::String;

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS};

/// An encoding in which a character takes one byte or two.
#[derive(Clone, Copy, Debug)]
pub(super) struct EastAsian {
    base: &'static Encoding,
    /// The single bytes that Apple added to it.
    additions: &'static [(u8, char)],
}

const MAC_JAPANESE: &[(u8, char)] =
    &[(0x80, '\\'), (0xA0, '\u{A0}'), (0xFD, '©'), (0xFE, '™'), (0xFF, '…')];
const MAC_SIMPLIFIED: &[(u8, char)] =
    &[(0x80, 'ü'), (0xA0, '\u{A0}'), (0xFD, '©'), (0xFE, '™'), (0xFF, '…')];
const MAC_KOREAN: &[(u8, char)] =
    &[(0x80, '\u{A0}'), (0x81, '₩'), (0x82, '—'), (0x83, '©'), (0xFE, '™'), (0xFF, '…')];

impl EastAsian {
    pub fn new(platform: u16, encoding: u16) -> Option<Self> {
        let (base, additions) = match (platform, encoding) {
            (1, 1) => (SHIFT_JIS, MAC_JAPANESE),
            // Traditional Chinese has the same additions as Japanese.
            (1, 2) => (BIG5, MAC_JAPANESE),
            (1, 3) => (EUC_KR, MAC_KOREAN),
            (1, 25) => (GBK, MAC_SIMPLIFIED),
            (3, 2) => (SHIFT_JIS, &[][..]),
            (3, 3) => (GBK, &[][..]),
            (3, 4) => (BIG5, &[][..]),
            (3, 5) => (EUC_KR, &[][..]),
            _ => return None,
        };
        Some(Self { base, additions })
    }

    pub fn decode(self, mut bytes: &[u8]) -> String {
        let mut text = String::new();
        while let Some(&first) = bytes.first() {
            let addition = self.additions.iter().find(|&&(byte, _)| byte == first);
            let is_kana = self.base == SHIFT_JIS && (0xA1..=0xDF).contains(&first);
            let length = if first.is_ascii() || is_kana || addition.is_some() { 1 } else { 2 };
            let (code, rest) = bytes.split_at(length.min(bytes.len()));
            match addition {
                Some(&(_, character)) => text.push(character),
                // Windows fonts often pad single bytes to 16 bits.
                None if first == 0 => {}
                None => text.push_str(&self.base.decode_without_bom_handling(code).0),
            }
            bytes = rest;
        }
        text
    }
}

#[test]
fn single_and_double_bytes_mix() {
    let decode = |platform, encoding, text| {
        EastAsian::new(platform, encoding).unwrap().decode(&crate::parse::hex(text))
    };
    assert_eq!(decode(1, 1, "FD 20 96BE 92A9 B1"), "© 明朝ｱ");
    assert_eq!(decode(3, 3, "0041 CBCE CCE5"), "A宋体");
    assert_eq!(decode(3, 4, "A9FA C5E9 A9"), "明體\u{FFFD}");
    assert_eq!(decode(1, 3, "83 B9D9 C5C1"), "©바탕");
}

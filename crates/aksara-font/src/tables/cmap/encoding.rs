//! The codes by which subtables from before Unicode know their characters.

use crate::GlyphId;
use crate::generated::arabic_pages::{SIMPLIFIED_ARABIC, TRADITIONAL_ARABIC};
use crate::generated::code_pages::MAC_ROMAN;
use crate::tables::os2::Os2;

#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Encoding {
    #[default]
    Unicode,
    /// Windows puts the 256 codes of a font such as Wingdings at U+F000.
    Symbol,
    /// Arabic fonts for Windows 3.1 have their letters' forms at private-use codes.
    ArabicPage(&'static [(u16, u16)]),
    MacRoman,
    /// Any other Macintosh encoding, of which only the ASCII part is used.
    Ascii,
}

impl Encoding {
    pub(super) fn new<'a>(
        platform_and_encoding: (u16, u16),
        os2: impl FnOnce() -> &'a [u8],
    ) -> Self {
        match platform_and_encoding {
            (3, 0) => match Os2::parse(os2()).and_then(|os2| os2.font_page()) {
                None | Some(0) => Self::Symbol,
                Some(0xB2) => Self::ArabicPage(&SIMPLIFIED_ARABIC),
                Some(0xB3) => Self::ArabicPage(&TRADITIONAL_ARABIC),
                Some(_) => Self::Unicode,
            },
            (1, 0) => Self::MacRoman,
            (1, _) => Self::Ascii,
            _ => Self::Unicode,
        }
    }

    /// Finds a character's glyph, given the glyphs of the codes.
    pub(super) fn glyph(
        self,
        character: char,
        glyph_of: impl Fn(u32) -> Option<GlyphId>,
    ) -> Option<GlyphId> {
        let is_own_code = character.is_ascii() || !matches!(self, Self::MacRoman | Self::Ascii);
        let direct = if is_own_code { glyph_of(character.into()) } else { None };
        direct.or_else(|| glyph_of(self.legacy_code(character)?))
    }

    fn legacy_code(self, character: char) -> Option<u32> {
        match self {
            Self::Unicode | Self::Ascii => None,
            Self::Symbol => u8::try_from(character).ok().map(|byte| 0xF000 + u32::from(byte)),
            Self::ArabicPage(page) => {
                let found = page.binary_search_by_key(&u32::from(character), |&(c, _)| c.into());
                Some(page[found.ok()?].1.into())
            }
            Self::MacRoman => code_in_page(&MAC_ROMAN, character),
        }
    }
}

/// `page` has the characters of the bytes from 0x80 on.
pub(super) fn code_in_page(page: &[u16; 128], character: char) -> Option<u32> {
    let unit = u16::try_from(character).ok()?;
    page.iter().zip(0x80..).find_map(|(&own, code)| (own == unit).then_some(code))
}

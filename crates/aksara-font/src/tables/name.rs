//! Strings for people to read, in many languages.

use alloc::borrow::Cow;
use alloc::string::String;

#[cfg(feature = "legacy-encodings")]
use super::name_encodings::EastAsian;
use crate::generated::code_pages::MAC_ROMAN;
use crate::generated::name_languages::{MAC_LANGUAGES, WINDOWS_LANGUAGES};
use crate::parse::{LazyArray, Stream, record};

const UNICODE: u16 = 0;
const MACINTOSH: u16 = 1;
const WINDOWS: u16 = 3;
/// Language ids from here on are indexes of the table's own language tags.
const FIRST_OWN_LANGUAGE: u16 = 0x8000;
/// BCP 47 recommends allowing 35 characters for a tag. The limit keeps a search for a language from
/// decoding megabytes.
const MAX_TAG_SIZE: u16 = 128;

record! {
    struct Place {
        length: u16,
        offset: u16,
    }
}

record! {
    pub struct NameRecord {
        platform: u16,
        encoding: u16,
        language: u16,
        pub id: u16,
        place: Place,
    }
}

/// The encodings that can be decoded, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Encoding {
    Utf16,
    MacRoman,
    #[cfg(feature = "legacy-encodings")]
    EastAsian,
}

impl NameRecord {
    /// The string's encoding, if it can be decoded.
    pub fn encoding(&self) -> Option<Encoding> {
        match (self.platform, self.encoding) {
            (UNICODE, _) | (WINDOWS, 0 | 1 | 10) => Some(Encoding::Utf16),
            (MACINTOSH, 0) => Some(Encoding::MacRoman),
            #[cfg(feature = "legacy-encodings")]
            (platform, id) if EastAsian::new(platform, id).is_some() => Some(Encoding::EastAsian),
            _ => None,
        }
    }
}

/// The [`name`](https://learn.microsoft.com/typography/opentype/spec/name) table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Names<'a> {
    records: LazyArray<'a, NameRecord>,
    language_tags: LazyArray<'a, Place>,
    strings: &'a [u8],
}

impl<'a> Names<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let version = stream.read::<u16>().filter(|&version| version <= 1)?;
        let (count, strings): (u16, u16) = (stream.read()?, stream.read()?);
        Some(Self {
            records: stream.array(count.into())?,
            language_tags: if version == 1 { stream.array16()? } else { LazyArray::default() },
            strings: bytes.get(strings.into()..)?,
        })
    }

    /// The records whose strings can be decoded.
    pub fn records(self) -> impl Iterator<Item = NameRecord> + use<'a> {
        let is_readable = move |r: &NameRecord| r.encoding().and(self.bytes(r.place)).is_some();
        self.records.iter().filter(is_readable)
    }

    pub fn text(&self, record: &NameRecord) -> Option<String> {
        let bytes = self.bytes(record.place)?;
        Some(match record.encoding()? {
            Encoding::Utf16 => decode(LazyArray::new(bytes).iter()),
            Encoding::MacRoman => decode(bytes.iter().map(|&byte| match byte {
                ..0x80 => byte.into(),
                _ => MAC_ROMAN[usize::from(byte - 0x80)],
            })),
            #[cfg(feature = "legacy-encodings")]
            Encoding::EastAsian => EastAsian::new(record.platform, record.encoding)?.decode(bytes),
        })
    }

    /// The BCP 47 tag of the string's language, if it has one.
    pub fn language(&self, record: &NameRecord) -> Option<Cow<'static, str>> {
        if let Some(own) = record.language.checked_sub(FIRST_OWN_LANGUAGE) {
            let place = self.language_tags.get(own.into()).filter(|p| p.length <= MAX_TAG_SIZE)?;
            return Some(decode(LazyArray::new(self.bytes(place)?).iter()).into());
        }
        let languages: &[_] = match record.platform {
            WINDOWS => &WINDOWS_LANGUAGES,
            MACINTOSH => &MAC_LANGUAGES,
            _ => return None,
        };
        let index = languages.binary_search_by_key(&record.language, |&(id, _)| id).ok()?;
        Some(languages[index].1.into())
    }

    fn bytes(&self, place: Place) -> Option<&'a [u8]> {
        Stream::at(self.strings, place.offset.into())?.bytes(place.length.into())
    }
}

fn decode(units: impl Iterator<Item = u16>) -> String {
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

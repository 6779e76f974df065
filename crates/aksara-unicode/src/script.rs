//! Writing systems, by their ISO 15924 codes.

use core::fmt;
use core::str::FromStr;

use crate::generated::scripts::SCRIPTS;
use crate::tags::Tags;

/// A writing system, identified by its [ISO 15924](https://www.unicode.org/iso15924/) code.
///
/// Every script of Unicode has a constant, which can be used as a pattern. Any other four-letter
/// code can be parsed. Parsing ignores case, and gives the script itself for a code that names one
/// of its styles: `Aran` (Nastaliq) is [`Script::ARABIC`], and `Hant` is [`Script::HAN`].
///
/// ```
/// # use aksara_unicode::Script;
/// let script: Script = "deva".parse()?;
/// assert_eq!(script, Script::DEVANAGARI);
/// assert_eq!(script.to_string(), "Deva");
/// # Ok::<(), aksara_unicode::ParseScriptError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Script(pub(crate) [u8; 4]);

/// The direction in which a script runs in horizontal text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HorizontalDirection {
    LeftToRight,
    RightToLeft,
}

impl Script {
    /// Mathematical notation (`Zmth`).
    pub const MATH: Self = Self(*b"Zmth");
    /// Myanmar text in the Zawgyi encoding (`Qaag`), which is not reordered as Unicode's is.
    pub const MYANMAR_ZAWGYI: Self = Self(*b"Qaag");

    /// The script with this code, in any case, or `None` unless it is four ASCII letters.
    pub const fn from_bytes(mut code: [u8; 4]) -> Option<Self> {
        code.make_ascii_lowercase();
        if !matches!(code, [b'a'..=b'z', b'a'..=b'z', b'a'..=b'z', b'a'..=b'z']) {
            return None;
        }
        code[0].make_ascii_uppercase();
        Some(match &code {
            b"Aran" => Self::ARABIC,
            b"Cyrs" => Self::CYRILLIC,
            b"Geok" => Self::GEORGIAN,
            b"Hans" | b"Hant" => Self::HAN,
            b"Jamo" => Self::HANGUL,
            b"Latf" | b"Latg" => Self::LATIN,
            b"Syre" | b"Syrj" | b"Syrn" => Self::SYRIAC,
            _ => Self(code),
        })
    }

    /// The code, as one upper-case and three lower-case ASCII letters.
    pub const fn to_bytes(self) -> [u8; 4] {
        self.0
    }
}

impl FromStr for Script {
    type Err = ParseScriptError;

    fn from_str(code: &str) -> Result<Self, Self::Err> {
        code.as_bytes().try_into().ok().and_then(Self::from_bytes).ok_or(ParseScriptError(()))
    }
}

impl fmt::Display for Script {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(str::from_utf8(&self.0).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Script({self})")
    }
}

/// The error from parsing a [`Script`] out of anything but four ASCII letters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseScriptError(());

impl fmt::Display for ParseScriptError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a script is a four-letter ISO 15924 code, such as `Latn`")
    }
}

impl core::error::Error for ParseScriptError {}

/// A script's direction, or `None` if it is written either way.
#[inline]
pub const fn horizontal_direction(script: Script) -> Option<HorizontalDirection> {
    match script {
        Script::ADLAM
        | Script::ARABIC
        | Script::AVESTAN
        | Script::CHORASMIAN
        | Script::CYPRIOT
        | Script::ELYMAIC
        | Script::GARAY
        | Script::HANIFI_ROHINGYA
        | Script::HATRAN
        | Script::HEBREW
        | Script::IMPERIAL_ARAMAIC
        | Script::INSCRIPTIONAL_PAHLAVI
        | Script::INSCRIPTIONAL_PARTHIAN
        | Script::KHAROSHTHI
        | Script::LYDIAN
        | Script::MANDAIC
        | Script::MANICHAEAN
        | Script::MENDE_KIKAKUI
        | Script::MEROITIC_CURSIVE
        | Script::MEROITIC_HIEROGLYPHS
        | Script::NABATAEAN
        | Script::NKO
        | Script::OLD_NORTH_ARABIAN
        | Script::OLD_SOGDIAN
        | Script::OLD_SOUTH_ARABIAN
        | Script::OLD_TURKIC
        | Script::OLD_UYGHUR
        | Script::PALMYRENE
        | Script::PHOENICIAN
        | Script::PSALTER_PAHLAVI
        | Script::SAMARITAN
        | Script::SIDETIC
        | Script::SOGDIAN
        | Script::SYRIAC
        | Script::THAANA
        | Script::YEZIDI => Some(HorizontalDirection::RightToLeft),
        Script::OLD_HUNGARIAN | Script::OLD_ITALIC | Script::RUNIC | Script::TIFINAGH => None,
        _ => Some(HorizontalDirection::LeftToRight),
    }
}

/// The OpenType script tags, with the newest shaping model first.
pub fn script_tags(script: Script) -> Tags {
    let mut code = script.0;
    code[0].make_ascii_lowercase();
    Tags::new(match script {
        Script::BENGALI => &[b"bng3", b"bng2", b"beng"],
        Script::DEVANAGARI => &[b"dev3", b"dev2", b"deva"],
        Script::GUJARATI => &[b"gjr3", b"gjr2", b"gujr"],
        Script::GURMUKHI => &[b"gur3", b"gur2", b"guru"],
        Script::KANNADA => &[b"knd3", b"knd2", b"knda"],
        Script::MALAYALAM => &[b"mlm3", b"mlm2", b"mlym"],
        Script::ORIYA => &[b"ory3", b"ory2", b"orya"],
        Script::TAMIL => &[b"tml3", b"tml2", b"taml"],
        Script::TELUGU => &[b"tel3", b"tel2", b"telu"],
        Script::MYANMAR => &[b"mym2", b"mymr"],
        Script::HIRAGANA | Script::KATAKANA_OR_HIRAGANA => &[b"kana"],
        Script::LAO => &[b"lao "],
        Script::MATH => &[b"math"],
        Script::NKO => &[b"nko "],
        Script::VAI => &[b"vai "],
        Script::YI => &[b"yi  "],
        _ => return Tags::new(&[&code]),
    })
}

/// The script that an OpenType tag is for. `DFLT` is for none.
pub fn script_of_tag(mut tag: [u8; 4]) -> Option<Script> {
    if tag[3].is_ascii_digit() {
        // Myanmar has no tag for the third model, which a font may use all the same.
        let tag = if tag == *b"mym3" { *b"mym2" } else { tag };
        return SCRIPTS.into_iter().find(|&script| script_tags(script).contains(&tag));
    }
    // ISO 15924 fills a short code with its last letter: `Yiii` for `yi  `.
    for index in 2..4 {
        if tag[index] == b' ' {
            tag[index] = tag[index - 1];
        }
    }
    match &tag {
        b"DFLT" => None,
        b"math" => Some(Script::MATH),
        _ => Script::from_bytes(tag),
    }
}

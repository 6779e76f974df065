//! From [BCP 47](https://www.rfc-editor.org/info/bcp47) language tags to OpenType
//! [language systems](https://learn.microsoft.com/typography/opentype/spec/languagetags).
//!
//! Case is ignored, `_` counts as `-`, and a tag ends at the first character that cannot be in one,
//! so a POSIX locale such as `zh_TW.UTF-8` is understood too.
//!
//! Private-use subtags name OpenType tags outright, as they do in HarfBuzz: `x-hbotTRK` is the
//! language system `TRK ` and `x-hbscdev2` the script `dev2`. The forms `x-hbot-54524b20` and
//! `x-hbsc-64657632` give the four bytes in hexadecimal.

use crate::generated::languages::LANGUAGES;
use crate::tags::Tags;

type TagList = &'static [&'static [u8; 4]];

const CASE_BIT: u8 = b'a' ^ b'A';

const SIMPLIFIED_CHINESE: TagList = &[b"ZHS "];
const TRADITIONAL_CHINESE: TagList = &[b"ZHT "];
const HONG_KONG_CHINESE: TagList = &[b"ZHH "];
const MACAO_CHINESE: TagList = &[b"ZHTM", b"ZHH "];

/// Variants and scripts that have a language system whatever the language. The first found wins.
const NOTATIONS: [(&str, &[u8; 4]); 10] = [
    ("fonnapa", b"APPH"),
    ("polyton", b"PGR "),
    ("arevmda", b"HYE "),
    ("provenc", b"PRO "),
    ("fonipa", b"IPPH"),
    ("fonupa", b"UPPH"),
    ("geok", b"KGE "),
    ("syre", b"SYRE"),
    ("syrj", b"SYRJ"),
    ("syrn", b"SYRN"),
];

/// Tags older than BCP 47's syntax, whose subtags mean nothing apart.
const GRANDFATHERED: [(&str, TagList); 8] = [
    ("art-lojban", &[b"JBO "]),
    ("i-hak", SIMPLIFIED_CHINESE),
    ("i-lux", &[b"LTZ "]),
    ("i-navajo", &[b"NAV ", b"ATH "]),
    ("no-bok", &[b"NOR "]),
    ("no-nyn", &[b"NYN "]),
    ("zh-min", SIMPLIFIED_CHINESE),
    ("zh-min-nan", SIMPLIFIED_CHINESE),
];

/// The language systems that do not stand chiefly for their shortest and then first language.
#[rustfmt::skip]
const CHIEF_LANGUAGES: [(&[u8; 4], &str); 65] = [
    (b"ALT ", "alt"), (b"APPH", "und-fonnapa"), (b"ARK ", "rki"), (b"ATH ", "ath"),
    (b"BBR ", "ber"), (b"BIK ", "bik"), (b"BTK ", "btk"), (b"CPP ", "crp"),
    (b"CRR ", "crx"), (b"DGR ", "doi"), (b"DNK ", "din"), (b"DRI ", "prs"),
    (b"GON ", "gon"), (b"HMA ", "mrj"), (b"HMN ", "hmn"), (b"HND ", "hnd"),
    (b"HYE ", "hyw"), (b"IBA ", "iba"), (b"IJO ", "ijo"), (b"IPPH", "und-fonipa"),
    (b"IRT ", "ghc"), (b"JII ", "yi"), (b"KAL ", "kln"), (b"KGE ", "und-geok"),
    (b"KOH ", "okm"), (b"KOK ", "kok"), (b"KPL ", "kpe"), (b"KRN ", "kar"),
    (b"KUI ", "uki"), (b"LMA ", "mhr"), (b"LUH ", "luy"), (b"MAW ", "mwr"),
    (b"MLY ", "ms"), (b"MNK ", "man"), (b"MOL ", "ro-md"), (b"MONT", "mnw-th"),
    (b"MYN ", "myn"), (b"NAH ", "nah"), (b"NIS ", "njz"), (b"NOR ", "no"),
    (b"PGR ", "el-polyton"), (b"PRO ", "pro"), (b"QUH ", "quh"), (b"QVI ", "qvi"),
    (b"QWH ", "qwh"), (b"RAJ ", "raj"), (b"ROM ", "ro"), (b"ROY ", "rom"),
    (b"SGA ", "sga"), (b"SRB ", "sr"), (b"SXT ", "xnj"), (b"SYR ", "syr"),
    (b"SYRE", "und-syre"), (b"SYRJ", "und-syrj"), (b"SYRN", "und-syrn"), (b"TMH ", "tmh"),
    (b"TOD ", "xwo"), (b"UPPH", "und-fonupa"), (b"WDT ", "wdt"), (b"WYN ", "wyn"),
    (b"ZHH ", "zh-hk"), (b"ZHS ", "zh-hans"), (b"ZHT ", "zh-hant"), (b"ZHTM", "zh-mo"),
    (b"ZZA ", "zza"),
];

/// The OpenType language systems for a language, the most preferred first.
///
/// ```
/// # use aksara_unicode::internal::language_tags;
/// assert_eq!(*language_tags("ro-MD"), [*b"MOL ", *b"ROM "]);
/// ```
pub fn language_tags(bcp47: &str) -> Tags {
    let tag = LanguageTag::parse(bcp47);
    if let Some(explicit) = tag.explicit("hbot", u8::to_ascii_uppercase) {
        return Tags::new(&[&explicit]);
    }
    if let Some((_, tags)) = GRANDFATHERED.iter().find(|(name, _)| tag.whole.is(name)) {
        return Tags::new(tags);
    }
    tag.notation()
        .or_else(|| tag.local_form().map(Tags::new))
        .unwrap_or_else(|| registered(tag.language()))
}

/// The language that a language system is for, in lower case, if it is registered.
pub fn language_of_tag(tag: [u8; 4]) -> Option<&'static str> {
    let chosen = CHIEF_LANGUAGES.iter().find(|(system, _)| **system == tag);
    chosen.map(|&(_, language)| language).or_else(|| {
        let rows = LANGUAGES.iter().filter(|row| row.1 == tag && tag != *b"    ");
        let codes = rows.map(|row| row.0.trim_ascii_end());
        str::from_utf8(codes.min_by_key(|code| code.len())?).ok()
    })
}

/// The OpenType script tag that an `x-hbsc` subtag puts in place of the script's own.
pub fn script_override(bcp47: &str) -> Option<[u8; 4]> {
    LanguageTag::parse(bcp47).explicit("hbsc", u8::to_ascii_lowercase)
}

/// The language systems of a lone language subtag.
fn registered(language: &[u8]) -> Tags {
    let key = match *language {
        [a, b] => [a, b, b' '],
        [a, b, c] => [a, b, c],
        _ => return Tags::default(),
    };
    let key = key.map(|byte| byte.to_ascii_lowercase());
    let rest = &LANGUAGES[LANGUAGES.partition_point(|row| row.0 < key)..];
    let rows = &rest[..rest.iter().take_while(|row| row.0 == key).count()];
    if rows.is_empty() && language.len() == 3 {
        // Most registered tags are an ISO 639-3 code in capitals, so fonts use the others too.
        let [a, b, c] = key.map(|byte| byte & !CASE_BIT);
        return Tags::new(&[&[a, b, c, b' ']]);
    }
    rows.iter().map(|row| row.1).filter(|tag| tag != b"    ").collect()
}

/// Consecutive subtags, as they were written.
#[derive(Clone, Copy, Default)]
struct Subtags<'a>(&'a [u8]);

impl<'a> Subtags<'a> {
    fn iter(self) -> impl Iterator<Item = &'a [u8]> {
        self.0.split(is_separator)
    }

    fn is(self, subtags: &str) -> bool {
        self.0.len() == subtags.len() && self.starts_with(subtags)
    }

    fn starts_with(self, subtags: &str) -> bool {
        let mut own = self.iter();
        Subtags(subtags.as_bytes())
            .iter()
            .all(|wanted| own.next().is_some_and(|subtag| subtag.eq_ignore_ascii_case(wanted)))
    }

    fn contains(self, wanted: &str) -> bool {
        self.iter().any(|subtag| subtag.eq_ignore_ascii_case(wanted.as_bytes()))
    }

    /// The first subtag, and the others.
    fn split_first(self) -> (&'a [u8], Self) {
        match self.0.iter().position(is_separator) {
            Some(at) => (&self.0[..at], Self(&self.0[at + 1..])),
            None => (self.0, Self::default()),
        }
    }
}

fn is_separator(byte: &u8) -> bool {
    matches!(byte, b'-' | b'_')
}

struct LanguageTag<'a> {
    whole: Subtags<'a>,
    primary: &'a [u8],
    /// What lies between the primary language and any extension: script, region and variants.
    qualifiers: Subtags<'a>,
    /// The length of the tag without its extensions.
    public_length: usize,
    /// What follows `x-`.
    private_use: Subtags<'a>,
}

impl<'a> LanguageTag<'a> {
    fn parse(text: &'a str) -> Self {
        let is_foreign = |byte: &u8| !byte.is_ascii_alphanumeric() && !is_separator(byte);
        let text = text.as_bytes().split(is_foreign).next().unwrap_or_default();
        let (public, private_use) = match text {
            [b'x' | b'X', b'-' | b'_', rest @ ..] => (&[][..], rest),
            _ => {
                let singleton = |is_wanted: fn(&u8) -> bool| {
                    text.windows(3).position(|bytes| {
                        is_separator(&bytes[0]) && is_wanted(&bytes[1]) && is_separator(&bytes[2])
                    })
                };
                let public = singleton(|_| true).map_or(text, |at| &text[..at]);
                let private_use = singleton(|byte| byte.eq_ignore_ascii_case(&b'x'));
                (public, private_use.map_or(&[][..], |at| &text[at + 3..]))
            }
        };
        let (primary, qualifiers) = Subtags(public).split_first();
        Self {
            whole: Subtags(text),
            primary,
            qualifiers,
            public_length: public.len(),
            private_use: Subtags(private_use),
        }
    }

    /// The subtag that names the language: the extended one (`yue` in `zh-yue`) if there is one.
    fn language(&self) -> &'a [u8] {
        // `i-ami` is one name, not a language and its extension.
        let has_room = self.public_length >= "zh-yue".len();
        match self.qualifiers.split_first().0 {
            extended @ [first, _, _] if has_room && first.is_ascii_alphabetic() => extended,
            _ => self.primary,
        }
    }

    fn notation(&self) -> Option<Tags> {
        let (_, tag) = NOTATIONS.iter().find(|(subtag, _)| self.qualifiers.contains(subtag))?;
        (self.public_length >= "ka-Geok".len()).then(|| Tags::new(&[tag]))
    }

    /// The language systems of a language that has a different one in some script or region.
    fn local_form(&self) -> Option<TagList> {
        let (primary, qualifiers) = (Subtags(self.primary), self.qualifiers);
        if primary.is("ga") && qualifiers.starts_with("latg") {
            Some(&[b"IRT "])
        } else if primary.is("mnw") && qualifiers.contains("th") {
            Some(&[b"MONT"])
        } else if primary.is("ro") && qualifiers.contains("md") {
            Some(&[b"MOL ", b"ROM "])
        } else if primary.is("lzh") || primary.is("yue") {
            qualifiers.starts_with("hans").then_some(SIMPLIFIED_CHINESE)
        } else if registered(self.primary) == Tags::new(SIMPLIFIED_CHINESE) && !primary.is("zhs") {
            chinese_form(qualifiers)
        } else {
            None
        }
    }

    /// The tag spelt out by the first private-use subtag that starts with `prefix`.
    fn explicit(&self, prefix: &str, change_case: fn(&u8) -> u8) -> Option<[u8; 4]> {
        let mut subtags = self.private_use.iter();
        let spelling = subtags.find_map(|subtag| {
            let (start, rest) = subtag.split_at_checked(prefix.len())?;
            start.eq_ignore_ascii_case(prefix.as_bytes()).then_some(rest)
        })?;
        let tag = if spelling.is_empty() {
            let digits = str::from_utf8(subtags.next()?.get(..8)?).ok()?;
            u32::from_str_radix(digits, 16).ok()?.to_be_bytes()
        } else {
            core::array::from_fn(|index| spelling.get(index).map_or(b' ', change_case))
        };
        // The default script and language system are each in the case that the others are not.
        Some(if tag.eq_ignore_ascii_case(b"dflt") { tag.map(|byte| byte ^ CASE_BIT) } else { tag })
    }
}

/// A script decides between the forms of Chinese, and failing that a region does.
fn chinese_form(qualifiers: Subtags<'_>) -> Option<TagList> {
    let scripts = [
        ("hant-hk", HONG_KONG_CHINESE),
        ("hant-mo", MACAO_CHINESE),
        ("hant", TRADITIONAL_CHINESE),
        ("hans", SIMPLIFIED_CHINESE),
    ];
    let regions = [("hk", HONG_KONG_CHINESE), ("mo", MACAO_CHINESE), ("tw", TRADITIONAL_CHINESE)];
    let by_script = scripts.iter().find(|(script, _)| qualifiers.starts_with(script));
    let found =
        by_script.or_else(|| regions.iter().find(|(region, _)| qualifiers.contains(region)));
    found.map(|&(_, tags)| tags)
}

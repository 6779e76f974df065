//! The order in which families are tried for fallback. It is based on their names, so that few
//! files are opened.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;

use fontique::{Collection, FallbackKey, FamilyId, GenericFamily};
use unicode_script::UnicodeScript;

use crate::paragraph::FontRequest;
use crate::query::NameId;
use crate::{Font, Script, Tag};

/// The requirements for a fallback font.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Need {
    script: Script,
    language: Option<fontique::Language>,
    is_emoji: bool,
    has_serifs: bool,
    /// A string to look for in family names, with spaces removed.
    hint: String,
}

impl Need {
    /// `locale` is the user's language, in lower case.
    pub fn of(request: &FontRequest<'_>, has_serifs: bool, locale: &str) -> Self {
        let (script, is_emoji) = (request.script(), request.is_emoji());
        let mut tag = request.language().map_or("", |language| language.as_str());
        let hint = match script {
            _ if is_emoji => "ColorEmoji".into(),
            Script::HAN | Script::BOPOMOFO => {
                let by_script = request
                    .companion_script()
                    .map(|own| if own == Script::HANGUL { "ko" } else { "ja" });
                let bopomofo = (script == Script::BOPOMOFO).then_some("zh-tw");
                let region;
                (region, tag) = [Some(tag), by_script, bopomofo, Some(locale)]
                    .into_iter()
                    .flatten()
                    .find_map(han_region)
                    .unwrap_or(("SC", "zh-cn"));
                format!("CJK{region}")
            }
            Script::ARABIC
                if matches!(tag.split('-').next(), Some("ur" | "ks" | "pnb" | "skr"))
                    || tag.contains("-aran") =>
            {
                "Nastaliq".into()
            }
            Script::ARABIC if has_serifs => "Naskh".into(),
            Script::HIRAGANA | Script::KATAKANA => "CJKJP".into(),
            Script::HANGUL => "CJKKR".into(),
            _ => {
                let own = || request.text().chars().next().unwrap_or(' ').script();
                let known = unicode_script::Script::from_short_name(&script.to_string());
                known.unwrap_or_else(own).full_name().replace('_', "")
            }
        };
        let language = fontique::Language::parse_prefix(tag).ok().map(|(language, _)| language);
        Self { script, language, is_emoji, has_serifs, hint }
    }

    /// Returns every family, starting with those designed for this need. Other fonts may have the
    /// characters but not the rules to shape them.
    pub fn order(&self, collection: &mut Collection) -> Vec<FamilyId> {
        let key = FallbackKey::new(
            fontique::Script::from_bytes(self.script.to_bytes()),
            self.language.as_ref(),
        );
        let platform: Vec<_> = match self.is_emoji {
            true => collection.generic_families(GenericFamily::Emoji).take(1).collect(),
            false => collection.fallback_families(key).collect(),
        };
        sorted(collection, |id, name| {
            let is_suggested = name.contains(&self.hint) || self.is_emoji && name.contains("Emoji");
            let is_last_resort = name.contains("LastResort") || name.contains("Unifont");
            let is_for_script =
                is_suggested || self.script == Script::ARABIC && name.contains("Arabic");
            let is_alike = name.contains(if self.has_serifs { "Serif" } else { "Sans" });
            // Prefer Noto: its designs match each other, while platforms often suggest one font
            // that covers many scripts.
            let is_best = is_for_script && name.starts_with("Noto");
            let is_named = !is_best && platform.contains(&id);
            (
                is_last_resort,
                !(is_suggested
                    && (is_best || self.script == Script::ARABIC && self.hint != "Arabic")),
                !is_best,
                !is_named,
                !is_for_script,
                !(is_alike && name.starts_with("Noto")),
                !is_alike,
                !name.contains("Sans"),
                name.len(),
            )
        })
    }
}

/// Returns the regional form of Han that a language uses, as it appears in font names and as
/// platforms name it.
fn han_region(language: &str) -> Option<(&'static str, &'static str)> {
    let has = |wanted: &[&str]| language.split('-').skip(1).any(|subtag| wanted.contains(&subtag));
    let primary = language.split('-').next().unwrap_or_default();
    let is_chinese =
        matches!(primary, "zh" | "cmn" | "yue" | "lzh" | "wuu" | "nan" | "hak" | "gan" | "hsn");
    Some(match primary {
        _ if primary == "ja" || has(&["jpan"]) => ("JP", "ja"),
        _ if primary == "ko" || has(&["kore"]) => ("KR", "ko"),
        _ if has(&["hans"]) => ("SC", "zh-cn"),
        _ if !is_chinese && !has(&["hant"]) => return None,
        _ if has(&["hk", "mo"]) => ("HK", "zh-hk"),
        _ if has(&["hant", "tw"]) => ("TC", "zh-tw"),
        "yue" if !has(&["cn"]) => ("HK", "zh-hk"),
        "lzh" | "nan" | "hak" if !has(&["cn"]) => ("TC", "zh-tw"),
        _ => ("SC", "zh-cn"),
    })
}

/// Whether a font has serifs, judging by its family name or else by its classification in `OS/2`.
pub(super) fn has_serifs(font: &Font) -> bool {
    let name = font.name(NameId::FAMILY).unwrap_or_default();
    let is_named = |words: &[&str]| words.iter().any(|word| name.contains(word));
    let field =
        |offset: usize| font.table(Tag::new(b"OS/2")).and_then(|table| table.get(offset).copied());
    // These fields are the IBM font class, and PANOSE's family kind and serif style.
    let is_classed = matches!(field(30), Some(1..=5 | 7))
        || matches!((field(32), field(33)), (Some(2), Some(2..=10)));
    !is_named(&["Sans", "Gothic"])
        && (is_classed || is_named(&["Serif", "Mincho", "Ming", "Song", "Myeongjo", "Naskh"]))
}

/// The families to try for a generic name that the platform has none for.
pub(super) fn stand_ins(collection: &mut Collection, generic: GenericFamily) -> Vec<FamilyId> {
    let word = match generic {
        GenericFamily::Serif | GenericFamily::UiSerif => "Serif",
        GenericFamily::Monospace | GenericFamily::UiMonospace => "Mono",
        GenericFamily::Emoji => "Emoji",
        GenericFamily::Math => "Math",
        _ => "Sans",
    };
    sorted(collection, |_, name| (!name.ends_with(word), !name.contains(word), name.len()))
}

/// Returns every family, starting with those whose names begin like the face's name.
pub(super) fn by_likeness(collection: &mut Collection, face: &str) -> Vec<FamilyId> {
    let face = face.replace(' ', "");
    sorted(collection, |_, name| {
        Reverse(
            name.bytes().zip(face.bytes()).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count(),
        )
    })
}

/// Sorts the families by a rank and then by name. The rank is computed from the name with spaces
/// removed.
fn sorted<Rank: Ord>(
    collection: &mut Collection,
    rank: impl Fn(FamilyId, &str) -> Rank,
) -> Vec<FamilyId> {
    let mut families: Vec<_> = collection.family_ids().collect();
    families.sort_by_cached_key(|&id| {
        let name = collection.family_name(id).unwrap_or_default().replace(' ', "");
        (rank(id, &name), name)
    });
    families.dedup();
    families
}

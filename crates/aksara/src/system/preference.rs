//! The order in which families are tried. It goes by their names, so that few files are opened.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cmp::Reverse;

use fontique::{Collection, FallbackKey, FamilyId, GenericFamily};
use unicode_script::UnicodeScript;

use crate::Script;
use crate::paragraph::FontRequest;

/// What a fallback font is wanted for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Need {
    script: Script,
    language: Option<fontique::Language>,
    is_emoji: bool,
    /// What the names of families that are made for it have in them, without spaces.
    hint: String,
}

impl Need {
    pub fn of(request: &FontRequest<'_>) -> Self {
        let (script, is_emoji) = (request.script(), request.is_emoji());
        let tag = match (request.language(), request.companion) {
            (Some(language), _) => language.as_str(),
            (None, Some(Script::HANGUL)) => "ko",
            (None, Some(_)) => "ja",
            (None, None) => "",
        };
        let language = fontique::Language::parse_prefix(tag).ok().map(|(language, _)| language);
        let hint = match script {
            _ if is_emoji => "ColorEmoji".into(),
            Script::HAN | Script::BOPOMOFO => format!("CJK{}", han_region(tag, request.companion)),
            Script::HIRAGANA | Script::KATAKANA => "CJKJP".into(),
            Script::HANGUL => "CJKKR".into(),
            _ => {
                let own = || request.text().chars().next().unwrap_or(' ').script();
                let known = unicode_script::Script::from_short_name(&script.to_string());
                known.unwrap_or_else(own).full_name().replace('_', "")
            }
        };
        Self { script, language, is_emoji, hint }
    }

    /// Every family, with first those that are made for the need. Others may have its characters
    /// without the rules that shape them.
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
            let is_noto_sans = name.starts_with("NotoSans");
            // Noto's designs match each other, and platforms often name a font of many scripts.
            let is_best = is_suggested && name.starts_with("Noto");
            let is_named = !is_best && platform.contains(&id);
            (
                is_last_resort,
                !is_best,
                !is_named,
                !is_suggested,
                !is_noto_sans,
                !name.contains("Sans"),
                name.len(),
            )
        })
    }
}

/// Whose forms of Han characters to prefer, as font names say it.
fn han_region(language: &str, companion: Option<Script>) -> &'static str {
    match (Vec::from_iter(language.split('-')).as_slice(), companion) {
        (["ja", ..], _) => "JP",
        (["ko", ..], _) => "KR",
        (["zh" | "yue", .., "hk" | "mo"], _) => "HK",
        (["zh", "hant" | "tw", ..], _) => "TC",
        (["zh", ..], _) | (_, None) => "SC",
        (_, Some(Script::HANGUL)) => "KR",
        (_, Some(_)) => "JP",
    }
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

/// Every family, with first those whose names start as that of a face does.
pub(super) fn by_likeness(collection: &mut Collection, face: &str) -> Vec<FamilyId> {
    let face = face.replace(' ', "");
    sorted(collection, |_, name| {
        Reverse(
            name.bytes().zip(face.bytes()).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count(),
        )
    })
}

/// The families by a rank, which is given their names without spaces, and then by those.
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

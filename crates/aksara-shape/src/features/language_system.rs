//! Picks a font's script, language system and feature variations for a run.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use aksara_font::Tag;
use aksara_font::internal::parse::F2Dot14;
use aksara_font::internal::tables::layout::{LangSys, LayoutTable, Selection, TableKind};
use aksara_unicode::Script;
use aksara_unicode::internal::{Tags, language_tags, script_override, script_tags};

use super::requests::Request;
use crate::api::Language;
use crate::font::IndexedFace;

/// Tried when the font lacks the text's script. Fonts have been made with `dflt` by mistake, and
/// old Thai ones keep their features under `latn`.
const FALLBACK_SCRIPTS: [[u8; 4]; 3] = [*b"DFLT", *b"dflt", *b"latn"];

static NO_SELECTION: Selection = Selection::NONE;

/// What the feature variations of GSUB and GPOS select for an instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct VariationChoice(Option<Arc<[Selection; 2]>>);

impl VariationChoice {
    pub(crate) fn new(face: &IndexedFace, coords: &[F2Dot14]) -> Self {
        let selections = [TableKind::Gsub, TableKind::Gpos].map(|kind| {
            let variations = face.table(kind).feature_variations();
            let selection = variations.map(|v| v.select(coords, &face.gdef().variation_store()));
            selection.unwrap_or_default()
        });
        Self((selections != <[Selection; 2]>::default()).then(|| Arc::new(selections)))
    }
}

/// The features that one of GSUB and GPOS offers to a run.
#[derive(Debug)]
pub(crate) struct LanguageSystem<'a> {
    table: LayoutTable<'a>,
    features: LangSys<'a>,
    selection: &'a Selection,
    pub script_tag: Option<Tag>,
    /// None for the script's default.
    pub language_tag: Option<Tag>,
    /// Whether the script is the text's own, and not a fallback.
    pub found_script: bool,
}

impl<'a> LanguageSystem<'a> {
    /// Chooses for GSUB and for GPOS.
    pub fn choose(
        face: &'a IndexedFace,
        script: Script,
        language: Option<&Language>,
        variations: &'a VariationChoice,
    ) -> [Self; 2] {
        let language = language.map(Language::as_str);
        let scripts: Tags = match language.and_then(script_override) {
            Some(tag) => [tag].into_iter().collect(),
            None => script_tags(script),
        };
        let languages = language.map(language_tags).unwrap_or_default();
        [TableKind::Gsub, TableKind::Gpos].map(|kind| {
            let table = face.table(kind);
            let mut choices = scripts.iter().chain(&FALLBACK_SCRIPTS).map(Tag::new);
            let chosen = choices.find_map(|tag| Some((tag, table.script(tag)?)));
            let named = chosen.and_then(|(_, script)| {
                let mut choices = languages.iter().chain([b"dflt"]).map(Tag::new);
                choices.find_map(|tag| Some((tag, script.language(tag)?)))
            });
            let features = named.map(|(_, own)| own).or_else(|| chosen?.1.default_language());
            Self {
                table,
                features: features.unwrap_or_default(),
                selection: variations.0.as_ref().map_or(&NO_SELECTION, |both| &both[kind as usize]),
                script_tag: chosen.map(|(tag, _)| tag),
                language_tag: named.map(|(tag, _)| tag),
                found_script: chosen.is_some_and(|(tag, _)| scripts.contains(&tag.to_bytes())),
            }
        })
    }

    /// The tag and index of the feature that cannot be turned off.
    pub fn required_feature(&self) -> Option<(Tag, u16)> {
        let index = self.features.required_feature()?;
        Some((self.table.feature(index)?.0, index))
    }

    /// The index of each of `requests`, which are in order of tag.
    pub(super) fn find_features(&self, requests: &[Request]) -> Vec<Option<u16>> {
        let (list, mut indexes) = (self.table.features(), vec![None; requests.len()]);
        for index in self.features.features().iter() {
            let Some((tag, _)) = list.get(index.into()) else { continue };
            if let Ok(place) = requests.binary_search_by_key(&tag, |request| request.tag) {
                indexes[place].get_or_insert(index);
            }
        }
        indexes
    }

    pub fn has_feature(&self, tag: Tag) -> bool {
        let mut listed = self.features.features().iter().filter_map(|i| self.table.feature(i));
        listed.any(|(other, _)| other == tag)
    }

    pub fn find_in_any_script(&self, tag: Tag) -> Option<u16> {
        self.table.features().tags().position(|listed| listed == tag)?.try_into().ok()
    }

    pub fn lookups(&self, index: u16) -> impl Iterator<Item = u16> + use<'a> {
        let feature = self.table.feature(index).map(|(_, feature)| feature).unwrap_or_default();
        let variations = self.table.feature_variations().unwrap_or_default();
        let count = self.table.lookup_count();
        let lookups = variations.lookups(self.selection, index, feature);
        lookups.filter(move |&lookup| usize::from(lookup) < count)
    }
}

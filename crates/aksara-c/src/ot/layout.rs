//! The scripts, languages and features of `GSUB` and `GPOS`.

use aksara::query::{FontFeature, LanguageSystem, Stage};

use crate::boundary::{Array, Bool, Out, Ref};
use crate::face::Face;
use crate::values::Tag;

/// The index of what is not there, and of a script's default language system.
const NO_INDEX: u32 = 0xFFFF;

/// Scripts can share their languages, so that a small font lists billions.
pub const MOST_SYSTEMS: usize = 1 << 20;

/// One of the two tables. Any other tag names one that is empty.
#[derive(Clone, Copy)]
pub struct Table<'a>(pub Option<(&'a aksara::Font, Stage)>);

impl<'a> Table<'a> {
    pub fn new(face: Ref<'a, Face>, tag: Tag) -> Self {
        Self(match &tag.bytes() {
            b"GSUB" => Some((face.unscaled(), Stage::Substitution)),
            b"GPOS" => Some((face.unscaled(), Stage::Positioning)),
            _ => None,
        })
    }

    fn scripts(self) -> impl Iterator<Item = Tag> {
        self.0.into_iter().flat_map(|(font, stage)| font.scripts(stage)).map(Tag::from)
    }

    pub fn features(self) -> impl Iterator<Item = FontFeature<'a>> {
        self.0.into_iter().flat_map(|(font, stage)| font.features(stage))
    }

    fn systems(self, script: u32) -> impl Iterator<Item = LanguageSystem<'a>> {
        self.0.into_iter().flat_map(move |(font, stage)| {
            let tag = font.scripts(stage).nth(script as usize);
            let from =
                font.language_systems(stage).take(if tag.is_some() { MOST_SYSTEMS } else { 0 });
            from.skip_while(move |own| Some(own.script()) != tag)
                .take_while(move |own| Some(own.script()) == tag)
        })
    }

    fn languages(self, script: u32) -> impl Iterator<Item = Tag> {
        self.systems(script).filter_map(|system| system.language().map(Tag::from))
    }

    fn system(self, script: u32, language: u32) -> Option<LanguageSystem<'a>> {
        let mut alike = self
            .systems(script)
            .filter(|system| system.language().is_none() == (language == NO_INDEX));
        alike.nth(if language == NO_INDEX { 0 } else { language as usize })
    }

    pub fn features_of(self, script: u32, language: u32) -> impl Iterator<Item = FontFeature<'a>> {
        self.system(script, language).into_iter().flat_map(|system| system.features())
    }
}

/// Gives the index and tag of the first of `wanted` that is listed, or else of the first of
/// `defaults`. Returns whether it is one of those wanted.
fn select(
    listed: impl Iterator<Item = Tag>,
    wanted: &[Tag],
    defaults: &[Tag],
    index: Out<u32>,
    tag: Out<Tag>,
) -> Bool {
    let listed = Vec::from_iter(listed);
    let find = |tags: &[Tag]| {
        tags.iter().find_map(|&tag| Some((listed.iter().position(|&own| own == tag)?, tag)))
    };
    let found = find(wanted);
    let (place, chosen) =
        found.or_else(|| find(defaults)).unwrap_or((NO_INDEX as usize, Tag::NONE));
    index.set(place as u32);
    tag.set(chosen);
    found.is_some().into()
}

const DEFAULT_SCRIPTS: [Tag; 3] = [Tag::new(b"DFLT"), Tag::new(b"dflt"), Tag::new(b"latn")];
const DEFAULT_LANGUAGES: [Tag; 1] = [Tag::new(b"dflt")];

fn give_feature(feature: Option<FontFeature<'_>>, index: Out<u32>, tag: Out<Tag>) -> Bool {
    index.set(feature.map_or(NO_INDEX, |feature| feature.index().into()));
    tag.set(feature.map_or(Tag::NONE, |feature| feature.tag().into()));
    feature.is_some().into()
}

fn has_table(face: Ref<Face>, tag: &[u8; 4]) -> Bool {
    face.unscaled()
        .table(aksara::Tag::new(tag))
        .is_some_and(|table| table.len() >= 10 && table[..4] != [0; 4])
        .into()
}

export!(
    /// Whether the face has a `GSUB` table.
    fn aks_ot_layout_has_substitution(face: Ref<Face>) -> Bool {
        has_table(face, b"GSUB")
    }

    /// Whether the face has a `GPOS` table.
    fn aks_ot_layout_has_positioning(face: Ref<Face>) -> Bool {
        has_table(face, b"GPOS")
    }

    /// Lists the scripts of `GSUB` or `GPOS`.
    fn aks_ot_layout_table_get_script_tags(
        face: Ref<Face>,
        table: Tag,
        start: u32,
        count: Out<u32>,
        tags: Out<Tag>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe { tags.fill_page(start, count, Table::new(face, table).scripts()) }
    }

    /// Finds a script. If it is absent, this returns false and gives the index of a default one.
    fn aks_ot_layout_table_find_script(
        face: Ref<Face>,
        table: Tag,
        script: Tag,
        index: Out<u32>,
    ) -> Bool {
        select(Table::new(face, table).scripts(), &[script], &DEFAULT_SCRIPTS, index, Out::NULL)
    }

    /// Finds the first of some scripts that the table has. If it has none, this returns false and gives the
    /// index of a default one.
    fn aks_ot_layout_table_select_script(
        face: Ref<Face>,
        table: Tag,
        count: u32,
        scripts: Array<Tag>,
        index: Out<u32>,
        chosen: Out<Tag>,
    ) -> Bool {
        // SAFETY: the caller gives the count.
        select(
            Table::new(face, table).scripts(),
            unsafe { scripts.take(count) },
            &DEFAULT_SCRIPTS,
            index,
            chosen,
        )
    }

    /// Lists the features of all scripts and languages.
    fn aks_ot_layout_table_get_feature_tags(
        face: Ref<Face>,
        table: Tag,
        start: u32,
        count: Out<u32>,
        tags: Out<Tag>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe {
            tags.fill_page(
                start,
                count,
                Table::new(face, table).features().map(|own| own.tag().into()),
            )
        }
    }

    /// Lists the languages of the script at an index.
    fn aks_ot_layout_script_get_language_tags(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        start: u32,
        count: Out<u32>,
        tags: Out<Tag>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe { tags.fill_page(start, count, Table::new(face, table).languages(script)) }
    }

    /// Finds the first of some languages that a script has. If it has none, this returns false and
    /// gives the index of its default.
    fn aks_ot_layout_script_select_language(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        count: u32,
        languages: Array<Tag>,
        index: Out<u32>,
    ) -> Bool {
        // SAFETY: the caller gives the count.
        select(
            Table::new(face, table).languages(script),
            unsafe { languages.take(count) },
            &DEFAULT_LANGUAGES,
            index,
            Out::NULL,
        )
    }

    /// Like `aks_ot_layout_script_select_language`, and it also gives the tag that was chosen.
    fn aks_ot_layout_script_select_language2(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        count: u32,
        languages: Array<Tag>,
        index: Out<u32>,
        chosen: Out<Tag>,
    ) -> Bool {
        // SAFETY: the caller gives the count.
        select(
            Table::new(face, table).languages(script),
            unsafe { languages.take(count) },
            &DEFAULT_LANGUAGES,
            index,
            chosen,
        )
    }

    /// Gets the index of a language system's required feature, and returns whether it has one.
    fn aks_ot_layout_language_get_required_feature_index(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        language: u32,
        index: Out<u32>,
    ) -> Bool {
        let system = Table::new(face, table).system(script, language);
        give_feature(system.and_then(|system| system.required_feature()), index, Out::NULL)
    }

    /// Gets the index and tag of a language system's required feature, and returns whether it has
    /// one.
    fn aks_ot_layout_language_get_required_feature(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        language: u32,
        index: Out<u32>,
        tag: Out<Tag>,
    ) -> Bool {
        let system = Table::new(face, table).system(script, language);
        give_feature(system.and_then(|system| system.required_feature()), index, tag)
    }

    /// Lists the indexes of a language system's features, other than the required one.
    fn aks_ot_layout_language_get_feature_indexes(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        language: u32,
        start: u32,
        count: Out<u32>,
        indexes: Out<u32>,
    ) -> u32 {
        let features = Table::new(face, table).features_of(script, language);
        // SAFETY: the caller gives the room.
        unsafe { indexes.fill_page(start, count, features.map(|own| own.index().into())) }
    }

    /// Lists the tags of a language system's features, other than the required one.
    fn aks_ot_layout_language_get_feature_tags(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        language: u32,
        start: u32,
        count: Out<u32>,
        tags: Out<Tag>,
    ) -> u32 {
        let features = Table::new(face, table).features_of(script, language);
        // SAFETY: the caller gives the room.
        unsafe { tags.fill_page(start, count, features.map(|own| own.tag().into())) }
    }

    /// Finds a feature of a language system by its tag.
    fn aks_ot_layout_language_find_feature(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        language: u32,
        feature: Tag,
        index: Out<u32>,
    ) -> Bool {
        let mut features = Table::new(face, table).features_of(script, language);
        give_feature(features.find(|own| feature == own.tag().into()), index, Out::NULL)
    }

    /// Lists the lookups of the feature at an index.
    fn aks_ot_layout_feature_get_lookups(
        face: Ref<Face>,
        table: Tag,
        feature: u32,
        start: u32,
        count: Out<u32>,
        lookups: Out<u32>,
    ) -> u32 {
        let feature = Table::new(face, table).features().nth(feature as usize);
        // SAFETY: the caller gives the room.
        unsafe {
            lookups.fill_page(
                start,
                count,
                feature.iter().flat_map(FontFeature::lookups).map(u32::from),
            )
        }
    }

    /// Deprecated. Finds the first script in a zero-terminated list that the table has.
    fn aks_ot_layout_table_choose_script(
        face: Ref<Face>,
        table: Tag,
        scripts: Array<Tag>,
        index: Out<u32>,
        chosen: Out<Tag>,
    ) -> Bool {
        // SAFETY: the caller ends the list.
        let wanted = unsafe { scripts.text(-1) };
        select(Table::new(face, table).scripts(), wanted, &DEFAULT_SCRIPTS, index, chosen)
    }

    /// Deprecated. Finds one language of a script.
    fn aks_ot_layout_script_find_language(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        language: Tag,
        index: Out<u32>,
    ) -> Bool {
        let listed = Table::new(face, table).languages(script);
        select(listed, &[language], &DEFAULT_LANGUAGES, index, Out::NULL)
    }
);

//! The features of `GSUB` and `GPOS`: their lookups, variations and parameters.

use std::collections::BTreeSet;

use aksara::query::{FontFeature, LanguageSystem, Stage};

use super::layout::{MOST_SYSTEMS, Table};
use super::{OtNameId, name_id};
use crate::boundary::{Array, Bool, Mut, Out, Ref};
use crate::collections::{Map, Set};
use crate::face::Face;
use crate::values::{Codepoint, Tag};

const NO_VARIATIONS: u32 = u32::MAX;

/// Language systems can share their lists of features, so that a small font has billions.
const MOST_FEATURES: usize = 1 << 22;

impl<'a> Table<'a> {
    fn feature(self, index: u32) -> Option<FontFeature<'a>> {
        self.features().nth(index as usize)
    }

    /// The indexes of the features with some scripts, languages and tags. A null list stands for all.
    ///
    /// # Safety
    ///
    /// Each list must be null or end with 0.
    unsafe fn select_features(self, lists: [Array<'_, Tag>; 3]) -> Vec<u16> {
        // SAFETY: the caller ends the lists.
        let [scripts, languages, features] =
            lists.map(|own| (!own.is_null()).then(|| unsafe { own.text(-1) }));
        let allows = |list: Option<&[Tag]>, tag: Option<aksara::Tag>| {
            list.is_none_or(|list| tag.is_some_and(|tag| list.contains(&tag.into())))
        };
        let is_wanted = |own: &LanguageSystem<'_>| {
            allows(scripts, Some(own.script())) && allows(languages, own.language())
        };
        let systems = self.0.into_iter().flat_map(|(font, stage)| font.language_systems(stage));
        let listed = systems.take(MOST_SYSTEMS).filter(is_wanted).flat_map(|system| {
            system
                .required_feature()
                .filter(|_| features.is_none())
                .into_iter()
                .chain(system.features())
        });
        let wanted = listed.take(MOST_FEATURES).filter(|own| allows(features, Some(own.tag())));
        let mut indexes = BTreeSet::new();
        indexes.extend(wanted.map(|own| own.index()));
        Vec::from_iter(indexes)
    }
}

export!(
    /// Adds to a set the indexes of the features that match the given scripts, languages and
    /// feature tags. Each list ends with 0, or is null to match all.
    fn aks_ot_layout_collect_features(
        face: Ref<Face>,
        table: Tag,
        scripts: Array<Tag>,
        languages: Array<Tag>,
        features: Array<Tag>,
        mut indexes: Mut<Set>,
    ) {
        // SAFETY: the caller ends the lists.
        let found =
            unsafe { Table::new(face, table).select_features([scripts, languages, features]) };
        indexes.change(|set| set.extend(found.into_iter().map(u32::from)));
    }

    /// Adds to a set the lookups, at any instance, of the features that match the given scripts,
    /// languages and feature tags. Each list ends with 0, or is null to match all.
    fn aks_ot_layout_collect_lookups(
        face: Ref<Face>,
        table: Tag,
        scripts: Array<Tag>,
        languages: Array<Tag>,
        features: Array<Tag>,
        mut indexes: Mut<Set>,
    ) {
        let table = Table::new(face, table);
        // SAFETY: the caller ends the lists.
        let features = unsafe { table.select_features([scripts, languages, features]) };
        let found =
            table.0.and_then(|(font, stage)| font.lookups_of_features(stage, &features).ok());
        indexes.change(|set| set.extend(found.into_iter().flatten().map(u32::from)));
    }

    /// Adds the tag and index of each feature of a language system to a map.
    fn aks_ot_layout_collect_features_map(
        face: Ref<Face>,
        table: Tag,
        script: u32,
        language: u32,
        mut map: Mut<Map>,
    ) {
        let features = Vec::from_iter(Table::new(face, table).features_of(script, language));
        // Of two with one tag, the first counts.
        let entries =
            features.iter().rev().map(|own| (Tag::from(own.tag()).0, u32::from(own.index())));
        map.change(|map| map.0.extend(entries));
    }

    /// Finds the first record of feature variations that holds at some normalized coordinates.
    fn aks_ot_layout_table_find_feature_variations(
        face: Ref<Face>,
        table: Tag,
        coordinates: Array<i32>,
        count: u32,
        index: Out<u32>,
    ) -> Bool {
        // SAFETY: the caller gives the count.
        let coordinates = unsafe { coordinates.take(count) }.iter();
        let narrow = coordinates.map(|&own| own.clamp(i16::MIN.into(), i16::MAX.into()) as i16);
        let table = Table::new(face, table).0;
        let found = table.and_then(|(font, stage)| font.feature_variation(stage, narrow));
        index.set(found.unwrap_or(NO_VARIATIONS));
        found.is_some().into()
    }

    /// Lists the lookups that a record of feature variations gives the feature at an index.
    fn aks_ot_layout_feature_with_variations_get_lookups(
        face: Ref<Face>,
        table: Tag,
        feature: u32,
        variations: u32,
        start: u32,
        count: Out<u32>,
        lookups: Out<u32>,
    ) -> u32 {
        let table = Table::new(face, table).0.zip(u16::try_from(feature).ok());
        let feature =
            table.and_then(|((font, stage), index)| font.varied_feature(stage, index, variations));
        let all = feature.iter().flat_map(FontFeature::lookups).map(u32::from);
        // SAFETY: the caller gives the room.
        unsafe { lookups.fill_page(start, count, all) }
    }

    /// The parameters of the `size` feature, in tenths of a point, and whether there are any.
    fn aks_ot_layout_get_size_params(
        face: Ref<Face>,
        design_size: Out<u32>,
        subfamily: Out<u32>,
        subfamily_name: Out<OtNameId>,
        range_start: Out<u32>,
        range_end: Out<u32>,
    ) -> Bool {
        let size = face.unscaled().features(Stage::Positioning).find_map(|own| own.optical_size());
        let tenths = |points: f32| (points * 10.0).round() as u32;
        let (start, end) = size.and_then(|own| own.range).unwrap_or_default();
        design_size.set(size.map_or(0, |own| tenths(own.design_size)));
        subfamily.set(size.map_or(0, |own| own.subfamily.into()));
        subfamily_name.set(name_id(size.map(|own| own.subfamily_name.unwrap_or(0.into()))));
        range_start.set(tenths(start));
        range_end.set(tenths(end));
        size.is_some().into()
    }

    /// The names of a stylistic set or a character variant, and whether the feature has any.
    fn aks_ot_layout_feature_get_name_ids(
        face: Ref<Face>,
        table: Tag,
        feature: u32,
        label: Out<OtNameId>,
        tooltip: Out<OtNameId>,
        sample: Out<OtNameId>,
        value_count: Out<u32>,
        first_value: Out<OtNameId>,
    ) -> Bool {
        let feature = Table::new(face, table).feature(feature);
        let (name, variant) =
            (feature.and_then(|own| own.name()), feature.and_then(|own| own.character_variant()));
        // A character variant gives 0 for a name that it lacks.
        let absent = variant.as_ref().map(|_| 0.into());
        let values = variant.as_ref().map_or(&[][..], |own| &own.value_names);
        label.set(name_id(name.or(absent)));
        tooltip.set(name_id(variant.as_ref().and_then(|own| own.tooltip).or(absent)));
        sample.set(name_id(variant.as_ref().and_then(|own| own.sample_text).or(absent)));
        value_count.set(values.len() as u32);
        first_value.set(name_id(values.first().copied().or(absent)));
        (name.is_some() || variant.is_some()).into()
    }

    /// Lists the characters that a character variant changes.
    fn aks_ot_layout_feature_get_characters(
        face: Ref<Face>,
        table: Tag,
        feature: u32,
        start: u32,
        count: Out<u32>,
        characters: Out<Codepoint>,
    ) -> u32 {
        let variant =
            Table::new(face, table).feature(feature).and_then(|own| own.character_variant());
        let all = variant.map(|own| own.characters).unwrap_or_default();
        // SAFETY: the caller gives the room.
        unsafe { characters.fill_page(start, count, all.iter().copied().map(u32::from)) }
    }
);

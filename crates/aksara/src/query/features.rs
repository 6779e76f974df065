//! The scripts, languages and features that a font offers.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use aksara_font::internal::parse::F2Dot14;
use aksara_font::internal::tables::feature_parameters::Parameters;
use aksara_font::internal::tables::layout::{
    Feature, LangSys, LayoutTable, ScriptTable, TableKind,
};

use super::{GlyphError, NameId, Search};
use crate::{Font, GlyphId, Tag};

/// One of the two stages of shaping. Each has its own scripts, features and lookups.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stage {
    /// Glyph substitution: the GSUB table.
    Substitution,
    /// Glyph positioning: the GPOS table.
    Positioning,
}

/// The features for one language in one script.
#[derive(Clone, Copy, Debug)]
pub struct LanguageSystem<'a> {
    script: Tag,
    language: Option<Tag>,
    table: LayoutTable<'a>,
    system: LangSys<'a>,
}

impl<'a> LanguageSystem<'a> {
    /// The script's OpenType tag.
    pub fn script(&self) -> Tag {
        self.script
    }

    /// The language's OpenType tag, or none for the script's default.
    pub fn language(&self) -> Option<Tag> {
        self.language
    }

    /// The required feature, which is always on.
    pub fn required_feature(&self) -> Option<FontFeature<'a>> {
        FontFeature::new(self.table, self.system.required_feature()?)
    }

    /// Returns the features other than the required one.
    pub fn features(&self) -> impl Iterator<Item = FontFeature<'a>> + use<'a> {
        let table = self.table;
        self.system.features().iter().filter_map(move |index| FontFeature::new(table, index))
    }
}

/// A feature as the font defines it. A font may define one tag several times, for different
/// language systems.
#[derive(Clone, Copy, Debug)]
pub struct FontFeature<'a> {
    index: u16,
    tag: Tag,
    feature: Feature<'a>,
}

/// The parameters of a `size` feature: the sizes that a face is meant for, in points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OpticalSize {
    /// The size that the face was designed for.
    pub design_size: f32,
    /// The recommended range of sizes. The lower bound is exclusive, and the upper is inclusive.
    pub range: Option<(f32, f32)>,
    /// A number that is shared by the faces that differ only in optical size.
    pub subfamily: u16,
    /// The name of that subfamily.
    pub subfamily_name: Option<NameId>,
}

/// The parameters of a feature from `cv01` to `cv99`, other than its [name](FontFeature::name).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CharacterVariant {
    /// A longer explanation.
    pub tooltip: Option<NameId>,
    /// Text that shows the feature's effect.
    pub sample_text: Option<NameId>,
    /// The names of the feature's values, from 1 up.
    pub value_names: Vec<NameId>,
    /// The characters that the feature changes.
    pub characters: Vec<char>,
}

impl<'a> FontFeature<'a> {
    fn new(table: LayoutTable<'a>, index: u16) -> Option<Self> {
        table.feature(index).map(|(tag, feature)| Self { index, tag, feature })
    }

    /// The feature's index in [`Font::features`].
    pub fn index(&self) -> u16 {
        self.index
    }

    /// The feature's tag.
    pub fn tag(&self) -> Tag {
        self.tag
    }

    /// Returns the indexes of the feature's lookups, ignoring feature variations.
    pub fn lookups(&self) -> impl Iterator<Item = u16> + use<'a> {
        self.feature.lookups().iter()
    }

    /// The name of a stylistic set or character variant, for use in menus.
    pub fn name(&self) -> Option<NameId> {
        match self.parameters()? {
            Parameters::StylisticSet { name_id } => name(name_id),
            Parameters::CharacterVariant { names, .. } => name(names.label),
            Parameters::Size(_) => None,
        }
    }

    /// The parameters of a `size` feature.
    pub fn optical_size(&self) -> Option<OpticalSize> {
        let Parameters::Size(size) = self.parameters()? else { return None };
        let points = |tenths| f32::from(tenths) / 10.0;
        Some(OpticalSize {
            design_size: points(size.design_size),
            range: (size.range_end != 0)
                .then(|| (points(size.range_start), points(size.range_end))),
            subfamily: size.subfamily,
            subfamily_name: name(size.subfamily_name_id),
        })
    }

    /// The parameters of a character variant.
    pub fn character_variant(&self) -> Option<CharacterVariant> {
        let Parameters::CharacterVariant { names, characters } = self.parameters()? else {
            return None;
        };
        let value_ids = (names.first_value..=u16::MAX).take(names.value_count.into());
        Some(CharacterVariant {
            tooltip: name(names.tooltip),
            sample_text: name(names.sample),
            value_names: value_ids.map_while(name).collect(),
            characters: characters.iter().filter_map(|code| char::from_u32(code.0)).collect(),
        })
    }

    fn parameters(&self) -> Option<Parameters<'a>> {
        Parameters::parse(self.tag, self.feature.parameters()?)
    }
}

fn name(id: u16) -> Option<NameId> {
    (id != 0 && id != u16::MAX).then(|| id.into())
}

impl Font {
    /// The OpenType tags of the scripts that the font has features for.
    pub fn scripts(&self, stage: Stage) -> impl Iterator<Item = Tag> {
        self.layout_table(stage).scripts().tags()
    }

    /// Each script's default language system, if it has one, and then those of its languages.
    pub fn language_systems(&self, stage: Stage) -> impl Iterator<Item = LanguageSystem<'_>> {
        let table = self.layout_table(stage);
        (0..).map_while(move |index| table.scripts().get(index)).flat_map(move |(script, bytes)| {
            let entry = ScriptTable(bytes);
            let default = entry.default_language().map(|system| (None, system));
            let named = (0..).map_while(move |index| entry.languages().get(index));
            let all =
                default.into_iter().chain(named.map(|(tag, bytes)| (Some(tag), LangSys(bytes))));
            all.map(move |(language, system)| LanguageSystem { script, language, table, system })
        })
    }

    /// The features of every language system.
    pub fn features(&self, stage: Stage) -> impl Iterator<Item = FontFeature<'_>> {
        let table = self.layout_table(stage);
        (0..u16::MAX).map_while(move |index| FontFeature::new(table, index))
    }

    /// Returns the alternates that a feature offers for a glyph, as a glyph palette would list
    /// them.
    ///
    /// They come from the feature's single and alternate substitutions in every language system, in
    /// lookup order and without duplicates. `aalt` collects the alternates of other features.
    ///
    /// # Errors
    ///
    /// If the search is over the limit on work.
    pub fn alternates(&self, glyph: GlyphId, feature: Tag) -> Result<Vec<GlyphId>, GlyphError> {
        let tagged = self.features(Stage::Substitution).filter(|found| found.tag == feature);
        let (mut search, mut indexes) = (Search::default(), BTreeSet::new());
        for index in tagged.flat_map(|feature| feature.lookups()) {
            search.spend(1)?;
            indexes.insert(index);
        }
        let lookups =
            indexes.into_iter().filter_map(|index| self.lookup(Stage::Substitution, index));
        let (mut seen, mut alternates) = (BTreeSet::from([glyph]), Vec::new());
        for lookup in lookups {
            let offered = lookup.alternates(glyph);
            search.spend(lookup.subtable_count() + offered.len())?;
            alternates.extend(offered.into_iter().filter(|&alternate| seen.insert(alternate)));
        }
        Ok(alternates)
    }

    /// Returns the index of the first feature variation record whose conditions hold at these
    /// normalized coordinates.
    pub fn feature_variation(
        &self,
        stage: Stage,
        coordinates: impl IntoIterator<Item = i16>,
    ) -> Option<u32> {
        let variations = self.layout_table(stage).feature_variations()?;
        variations
            .select(
                &Vec::from_iter(coordinates.into_iter().map(F2Dot14)),
                &self.gdef().variation_store(),
            )
            .record()
    }

    /// Returns the feature with this index, as a feature variation record substitutes it.
    pub fn varied_feature(&self, stage: Stage, index: u16, record: u32) -> Option<FontFeature<'_>> {
        let table = self.layout_table(stage);
        let own = FontFeature::new(table, index)?;
        let other = table.feature_variations().and_then(|all| all.substitute(record, index));
        Some(FontFeature { feature: other.unwrap_or(own.feature), ..own })
    }

    /// Returns every lookup that the features with these indexes use at any instance, in ascending
    /// order.
    ///
    /// # Errors
    ///
    /// If the search is over the limit on work.
    pub fn lookups_of_features(
        &self,
        stage: Stage,
        features: &[u16],
    ) -> Result<Vec<u16>, GlyphError> {
        let (table, wanted) = (self.layout_table(stage), BTreeSet::from_iter(features));
        let own = wanted.iter().filter_map(|&&index| Some(table.feature(index)?.1.lookups()));
        let varied = table.feature_variations().into_iter().flat_map(|all| all.all_lookups());
        let varied = varied.map(|(index, lookups)| {
            if index.is_some_and(|index| wanted.contains(&index)) {
                lookups
            } else {
                Default::default()
            }
        });
        let (mut search, mut found) = (Search::default(), BTreeSet::new());
        for lookups in own.chain(varied) {
            search.spend(1 + lookups.len())?;
            found.extend(lookups.iter());
        }
        Ok(Vec::from_iter(found))
    }

    pub(crate) fn layout_table(&self, stage: Stage) -> LayoutTable<'_> {
        match stage {
            Stage::Substitution => LayoutTable::new(TableKind::Gsub, self.face().gsub_data()),
            Stage::Positioning => LayoutTable::new(TableKind::Gpos, self.face().gpos_data()),
        }
    }
}

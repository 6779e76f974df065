//! The features of fonts that use Apple Advanced Typography.

use aksara_font::internal::tables::aat::feat::{Feat, FeatureName};

use super::NameId;
use crate::Font;

/// A type of feature in the `feat` table, from [`Font::aat_features`].
#[derive(Clone, Copy, Debug)]
pub struct AatFeature<'a> {
    table: Feat<'a>,
    entry: FeatureName,
}

impl<'a> AatFeature<'a> {
    /// The type's number in Apple's font feature registry.
    pub fn feature_type(&self) -> u16 {
        self.entry.feature
    }

    /// The feature type's name, for use in menus.
    pub fn name(&self) -> NameId {
        self.entry.name.into()
    }

    /// The selector and the name of each setting.
    pub fn settings(&self) -> impl Iterator<Item = (u16, NameId)> + use<'a> {
        self.table.settings(&self.entry).iter().map(|own| (own.selector, own.name.into()))
    }

    /// If the settings are mutually exclusive, the index of the default one. Otherwise `None`: each
    /// setting is then turned off by its selector plus one.
    pub fn default_index(&self) -> Option<usize> {
        self.entry.default_index().map(usize::from)
    }
}

impl Font {
    /// Returns the feature types in the font's `feat` table. It needs the Cargo feature `aat`.
    pub fn aat_features(&self) -> impl Iterator<Item = AatFeature<'_>> {
        let table = Feat::parse(self.face().table_data(b"feat")).into_iter();
        table.flat_map(|table| table.names.iter().map(move |entry| AatFeature { table, entry }))
    }
}

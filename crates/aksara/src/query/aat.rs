//! The features that a font for Apple's systems offers.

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

    /// The name for menus.
    pub fn name(&self) -> NameId {
        self.entry.name.into()
    }

    /// The selector and the name of each setting.
    pub fn settings(&self) -> impl Iterator<Item = (u16, NameId)> + use<'a> {
        self.table.settings(&self.entry).iter().map(|own| (own.selector, own.name.into()))
    }

    /// The place of the default setting, if each setting rules out the others. Otherwise a setting
    /// is turned off by the selector after its own.
    pub fn default_index(&self) -> Option<usize> {
        self.entry.default_index().map(usize::from)
    }
}

impl Font {
    /// The types of feature that the font's `feat` table offers. It needs the Cargo feature `aat`.
    pub fn aat_features(&self) -> impl Iterator<Item = AatFeature<'_>> {
        let table = Feat::parse(self.face().table_data(b"feat")).into_iter();
        table.flat_map(|table| table.names.iter().map(move |entry| AatFeature { table, entry }))
    }
}

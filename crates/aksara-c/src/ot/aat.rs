//! Apple's layout tables, and the features that they offer.

use aksara::query::AatFeature;

use super::aat_registry::{AatLayoutFeatureSelector, AatLayoutFeatureType};
use super::{OtNameId, name_id};
use crate::boundary::{Bool, Out, Ref};
use crate::face::Face;

const NO_INDEX: u32 = 0xFFFF;

structures!(
    /// A setting of a type of feature: its name, and the selectors that turn it on and off.
    pub struct AatLayoutFeatureSelectorInfo {
        name_id: OtNameId,
        enable: AatLayoutFeatureSelector,
        disable: AatLayoutFeatureSelector,
        reserved: u32,
    }
);

fn feature(face: Ref<'_, Face>, kind: AatLayoutFeatureType) -> Option<AatFeature<'_>> {
    face.unscaled().aat_features().find(|own| u32::from(own.feature_type()) == kind.0)
}

/// Whether the face has a table that states a version.
fn has_table(face: Ref<'_, Face>, tag: &[u8; 4]) -> bool {
    let version = face.unscaled().table(aksara::Tag::new(tag)).and_then(<[u8]>::first_chunk);
    version.is_some_and(|version| *version != [0; 2])
}

export!(
    /// Whether the face has a `morx` or `mort` table.
    fn aks_aat_layout_has_substitution(face: Ref<Face>) -> Bool {
        (has_table(face, b"morx") || has_table(face, b"mort")).into()
    }

    /// Whether the face has a `kerx` table.
    fn aks_aat_layout_has_positioning(face: Ref<Face>) -> Bool {
        has_table(face, b"kerx").into()
    }

    /// Whether the face has a `trak` table.
    fn aks_aat_layout_has_tracking(face: Ref<Face>) -> Bool {
        has_table(face, b"trak").into()
    }

    /// Lists the types of feature that the face offers.
    fn aks_aat_layout_get_feature_types(
        face: Ref<Face>,
        start: u32,
        count: Out<u32>,
        types: Out<AatLayoutFeatureType>,
    ) -> u32 {
        let all = face
            .unscaled()
            .aat_features()
            .map(|own| AatLayoutFeatureType(own.feature_type().into()));
        // SAFETY: the caller gives the room.
        unsafe { types.fill_page(start, count, all) }
    }

    /// The name of a type of feature, or 0 if the face lacks it.
    fn aks_aat_layout_feature_type_get_name_id(
        face: Ref<Face>,
        kind: AatLayoutFeatureType,
    ) -> OtNameId {
        feature(face, kind).map_or(0, |own| name_id(Some(own.name())))
    }

    /// Lists the settings of a feature type. If they are mutually exclusive, it also gives the
    /// index of the default, and otherwise `AKS_AAT_LAYOUT_NO_SELECTOR_INDEX`.
    fn aks_aat_layout_feature_type_get_selector_infos(
        face: Ref<Face>,
        kind: AatLayoutFeatureType,
        start: u32,
        count: Out<u32>,
        infos: Out<AatLayoutFeatureSelectorInfo>,
        default_index: Out<u32>,
    ) -> u32 {
        let feature = feature(face, kind);
        let settings = || feature.iter().flat_map(AatFeature::settings);
        let index = feature.and_then(|own| own.default_index());
        let default = index.map(|index| settings().nth(index).map_or(0, |own| own.0.into()));
        default_index.set(index.map_or(NO_INDEX, |index| index as u32));
        let all = settings().map(|(selector, name)| AatLayoutFeatureSelectorInfo {
            name_id: name_id(Some(name)),
            enable: AatLayoutFeatureSelector(selector.into()),
            disable: AatLayoutFeatureSelector(default.unwrap_or(u32::from(selector) + 1)),
            reserved: 0,
        });
        // SAFETY: the caller gives the room.
        unsafe { infos.fill_page(start, count, all) }
    }
);

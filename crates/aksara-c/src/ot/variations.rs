//! The design space of a variable font.

use aksara::query::NamedInstance;

use super::{OtNameId, name_id};
use crate::boundary::{Array, Bool, Out, Ref};
use crate::face::Face;
use crate::font::normalize;
use crate::values::{Tag, Variation};

enumeration! {
    /// Whether an axis is kept out of user interfaces.
    OtVarAxisFlags, "OT_VAR_AXIS_FLAG" { HIDDEN = 1 }
}

structures!(
    /// An axis along which a variable font's design changes.
    pub struct OtVarAxisInfo {
        axis_index: u32,
        tag: Tag,
        name_id: OtNameId,
        flags: OtVarAxisFlags,
        min_value: f32,
        default_value: f32,
        max_value: f32,
        reserved: u32,
    }

    /// Deprecated. An axis without its index and flags.
    pub struct OtVarAxis {
        tag: Tag,
        name_id: OtNameId,
        min_value: f32,
        default_value: f32,
        max_value: f32,
    }
);

impl From<OtVarAxisInfo> for OtVarAxis {
    fn from(info: OtVarAxisInfo) -> Self {
        let OtVarAxisInfo { tag, name_id, min_value, default_value, max_value, .. } = info;
        Self { tag, name_id, min_value, default_value, max_value }
    }
}

fn axes(face: Ref<'_, Face>) -> impl Iterator<Item = OtVarAxisInfo> {
    face.unscaled().axes().zip(0..).map(|(axis, axis_index)| OtVarAxisInfo {
        axis_index,
        tag: axis.tag.into(),
        name_id: name_id(Some(axis.name)),
        flags: OtVarAxisFlags(axis.is_hidden.into()),
        min_value: axis.min,
        default_value: axis.default,
        max_value: axis.max,
        reserved: 0,
    })
}

fn instance(face: Ref<'_, Face>, index: u32) -> Option<NamedInstance<'_>> {
    face.unscaled().named_instances().nth(index as usize)
}

export!(
    /// Whether the face is variable.
    fn aks_ot_var_has_data(face: Ref<Face>) -> Bool {
        axes(face).next().is_some().into()
    }

    /// The number of axes.
    fn aks_ot_var_get_axis_count(face: Ref<Face>) -> u32 {
        axes(face).count() as u32
    }

    /// Lists the axes.
    fn aks_ot_var_get_axis_infos(
        face: Ref<Face>,
        start: u32,
        count: Out<u32>,
        infos: Out<OtVarAxisInfo>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe { infos.fill_page(start, count, axes(face)) }
    }

    /// Finds an axis by its tag.
    fn aks_ot_var_find_axis_info(face: Ref<Face>, tag: Tag, info: Out<OtVarAxisInfo>) -> Bool {
        axes(face).find(|axis| axis.tag == tag).map(|axis| info.set(axis)).is_some().into()
    }

    /// The number of named instances.
    fn aks_ot_var_get_named_instance_count(face: Ref<Face>) -> u32 {
        face.unscaled().named_instances().count() as u32
    }

    /// The name of an instance's style.
    fn aks_ot_var_named_instance_get_subfamily_name_id(face: Ref<Face>, index: u32) -> OtNameId {
        name_id(instance(face, index).map(|own| own.name()))
    }

    /// The name id of an instance's PostScript name.
    fn aks_ot_var_named_instance_get_postscript_name_id(face: Ref<Face>, index: u32) -> OtNameId {
        name_id(instance(face, index).and_then(|own| own.postscript_name()))
    }

    /// Lists an instance's value on each axis.
    fn aks_ot_var_named_instance_get_design_coords(
        face: Ref<Face>,
        index: u32,
        count: Out<u32>,
        values: Out<f32>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe {
            values.fill_page(0, count, instance(face, index).iter().flat_map(NamedInstance::values))
        }
    }

    /// Converts variation settings to normalized coordinates, in 2.14 fixed point.
    fn aks_ot_var_normalize_variations(
        face: Ref<Face>,
        variations: Array<Variation>,
        variation_count: u32,
        coordinates: Out<i32>,
        coordinate_count: u32,
    ) {
        // SAFETY: the caller gives the count.
        let variations = unsafe { variations.take(variation_count) };
        let value = |axis: OtVarAxisInfo| {
            variations
                .iter()
                .rfind(|own| own.tag == axis.tag)
                .map_or(axis.default_value, |own| own.value)
        };
        let own = normalize(face.unscaled(), &Vec::from_iter(axes(face).map(value)));
        // SAFETY: the caller gives the room.
        unsafe { coordinates.fill(coordinate_count, own.chain(std::iter::repeat(0))) };
    }

    /// Converts the design coordinates of the first axes to normalized coordinates, in 2.14 fixed
    /// point.
    fn aks_ot_var_normalize_coords(
        face: Ref<Face>,
        count: u32,
        values: Array<f32>,
        coordinates: Out<i32>,
    ) {
        // SAFETY: the caller gives the count of both.
        unsafe {
            coordinates.fill(
                count,
                normalize(face.unscaled(), values.take(count)).chain(std::iter::repeat(0)),
            )
        };
    }

    /// Deprecated. Lists the axes.
    fn aks_ot_var_get_axes(
        face: Ref<Face>,
        start: u32,
        count: Out<u32>,
        list: Out<OtVarAxis>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe { list.fill_page(start, count, axes(face).map(OtVarAxis::from)) }
    }

    /// Deprecated. Finds an axis and its index by its tag.
    fn aks_ot_var_find_axis(
        face: Ref<Face>,
        tag: Tag,
        index: Out<u32>,
        axis: Out<OtVarAxis>,
    ) -> Bool {
        let found = axes(face).find(|own| own.tag == tag);
        index.set(found.map_or(u32::MAX, |own| own.axis_index));
        found.map(|own| axis.set(own.into())).is_some().into()
    }
);

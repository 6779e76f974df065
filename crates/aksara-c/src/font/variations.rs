//! A font's place in its design space.

use std::ptr;

use super::Font;
use crate::boundary::{Array, Mut, Out, Ref};
use crate::values::{Tag, Variation};

impl Font {
    pub fn set_named_instance(&mut self, index: u32) {
        self.named_instance = index;
        self.set_axis_values(&[], &[]);
    }

    /// Axes that are left out go to the named instance, or else to their defaults.
    fn set_axis_values(&mut self, values: &[f32], variations: &[Variation]) {
        let face = self.face.borrow().unscaled();
        let named = face.named_instances().nth(self.named_instance as usize);
        let mut own = Vec::from_iter(face.axes().map(|axis| axis.default));
        own.iter_mut()
            .zip(named.iter().flat_map(|named| named.values()))
            .for_each(|(own, value)| *own = value);
        own.iter_mut().zip(values).for_each(|(own, &value)| *own = value);
        for (axis, own) in face.axes().zip(&mut own) {
            let latest = variations.iter().rfind(|variation| variation.tag == axis.tag.into());
            *own = latest.map_or(*own, |variation| variation.value);
        }
        self.settings.coordinates = normalize(face, &own).collect();
        self.axis_values = own;
        self.refresh();
    }

    pub fn set_coordinates(&mut self, coordinates: &[i32]) {
        let face = self.face.borrow().unscaled();
        let own = Vec::from_iter(
            coordinates.iter().copied().chain(std::iter::repeat(0)).take(face.axes().count()),
        );
        self.axis_values = vec![f32::NAN; own.len()];
        self.settings.coordinates = own;
        self.refresh();
    }
}

/// The normalized coordinates for the values of the first axes.
pub fn normalize(face: &aksara::Font, values: &[f32]) -> impl Iterator<Item = i32> + use<> {
    let settings =
        face.axes().zip(values).map(|(axis, &value)| aksara::Variation::new(axis.tag, value));
    Vec::from_iter(
        face.with_variations(&Vec::from_iter(settings)).normalized_coordinates().map(i32::from),
    )
    .into_iter()
}

fn give<T>(items: &[T], length: Out<u32>) -> *const T {
    length.set(items.len() as u32);
    if items.is_empty() { ptr::null() } else { items.as_ptr() }
}

export!(
    /// Sets some axes, and resets the others to the named instance or to their defaults.
    fn aks_font_set_variations(mut font: Mut<Font>, variations: Array<Variation>, count: u32) {
        // SAFETY: the caller gives the count.
        let variations = unsafe { variations.take(count) };
        font.change(|font| font.set_axis_values(&[], variations));
    }

    /// Sets one axis, and leaves the others.
    fn aks_font_set_variation(mut font: Mut<Font>, tag: Tag, value: f32) {
        let values = font.axis_values.clone();
        font.change(|font| font.set_axis_values(&values, &[Variation { tag, value }]));
    }

    /// Sets the values of the first axes, in the font's order. The others go to their defaults.
    fn aks_font_set_var_coords_design(mut font: Mut<Font>, values: Array<f32>, count: u32) {
        // SAFETY: the caller gives the count. They are copied, as they may be the font's own.
        let mut values = unsafe { values.take(count) }.to_vec();
        font.change(|font| {
            let defaults = font.face.borrow().unscaled().axes().map(|axis| axis.default);
            values.extend(defaults.skip(values.len()));
            font.set_axis_values(&values, &[]);
        });
    }

    /// Returns the axes' design coordinates, which are NaN if normalized coordinates were set. They
    /// are valid until the font changes.
    fn aks_font_get_var_coords_design(font: Ref<Font>, count: Out<u32>) -> *const f32 {
        give(&font.axis_values, count)
    }

    /// Sets the normalized coordinates of the first axes, in 2.14 fixed point.
    fn aks_font_set_var_coords_normalized(
        mut font: Mut<Font>,
        coordinates: Array<i32>,
        count: u32,
    ) {
        // SAFETY: the caller gives the count. They are copied, as they may be the font's own.
        let coordinates = unsafe { coordinates.take(count) }.to_vec();
        font.change(|font| font.set_coordinates(&coordinates));
    }

    /// Returns the normalized coordinates. They are valid until the font changes.
    fn aks_font_get_var_coords_normalized(font: Ref<Font>, count: Out<u32>) -> *const i32 {
        give(&font.settings.coordinates, count)
    }

    /// Moves every axis to a named instance.
    fn aks_font_set_var_named_instance(mut font: Mut<Font>, index: u32) {
        if font.named_instance != index {
            font.change(|font| font.set_named_instance(index));
        }
    }

    /// The named instance that was last set.
    fn aks_font_get_var_named_instance(font: Ref<Font>) -> u32 {
        font.named_instance
    }
);

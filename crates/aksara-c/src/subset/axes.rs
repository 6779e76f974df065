//! Limits on the axes of a variable font. An input keeps them, but `skera` cannot apply them, so
//! subsetting with any fails.

use std::ffi::c_char;

use read_fonts::tables::fvar::Fvar;
use read_fonts::{FontData, FontRead};

use super::input::SubsetInput;
use crate::boundary::{Bool, Chars, Mut, Out, Ref};
use crate::face::Face;
use crate::values::{Tag, general_format};

/// Each axis's tag, and its least, default and greatest value.
fn axes(face: Ref<'_, Face>) -> Vec<(u32, [f32; 3])> {
    let table = face.table(Tag::new(b"fvar"));
    let axes = Fvar::read(FontData::new(table.bytes())).and_then(|fvar| fvar.axes());
    let describe = |axis: &read_fonts::tables::fvar::VariationAxisRecord| {
        let [min, default, max] =
            [axis.min_value(), axis.default_value(), axis.max_value()].map(|own| own.to_f32());
        (
            u32::from_be_bytes(axis.axis_tag().to_be_bytes()),
            [min.min(default), default, max.max(default)],
        )
    };
    axes.unwrap_or_default().iter().map(describe).collect()
}

/// Gives an axis the limits that `choose` makes of its own, and returns whether there are any.
fn limit(
    mut input: Mut<'_, SubsetInput>,
    face: Ref<'_, Face>,
    tag: Tag,
    choose: impl FnOnce([f32; 3]) -> Option<[f32; 3]>,
) -> Bool {
    let limits = axes(face).into_iter().find(|own| own.0 == tag.0).and_then(|own| choose(own.1));
    limits
        .zip(input.edit())
        .map(|(limits, input)| input.axes.insert(tag.0, limits))
        .is_some()
        .into()
}

/// The least, default and greatest value, of which any that is left out is NaN.
fn parse_range(text: &str) -> Option<[f32; 3]> {
    let number =
        |text: &str| if text.is_empty() { Some(f32::NAN) } else { text.trim_start().parse().ok() };
    match *Vec::from_iter(text.splitn(4, ':')) {
        ["drop"] => Some([f32::NAN; 3]),
        [""] => None,
        [only] => Some([number(only)?; 3]),
        [min, max] => Some([number(min)?, f32::NAN, number(max)?]),
        [min, default, max] => Some([number(min)?, number(default)?, number(max)?]),
        _ => None,
    }
}

fn give(range: Option<[f32; 3]>, places: [Out<'_, f32>; 3]) -> Bool {
    places.iter().zip(range.into_iter().flatten()).for_each(|(place, value)| place.set(value));
    range.is_some().into()
}

export!(
    /// Pins every axis to its default, and returns whether the face has any. Subsetting then fails.
    fn aks_subset_input_pin_all_axes_to_default(
        mut input: Mut<SubsetInput>,
        face: Ref<Face>,
    ) -> Bool {
        let axes = axes(face);
        input.change(|input| {
            input.axes.extend(axes.iter().map(|&(tag, [_, default, _])| (tag, [default; 3])))
        });
        (!axes.is_empty()).into()
    }

    /// Pins an axis to its default, and returns whether the face has it. Subsetting then fails.
    fn aks_subset_input_pin_axis_to_default(
        input: Mut<SubsetInput>,
        face: Ref<Face>,
        tag: Tag,
    ) -> Bool {
        limit(input, face, tag, |[_, default, _]| Some([default; 3]))
    }

    /// Pins an axis to a value, and returns whether the face has it. Subsetting then fails.
    fn aks_subset_input_pin_axis_location(
        input: Mut<SubsetInput>,
        face: Ref<Face>,
        tag: Tag,
        value: f32,
    ) -> Bool {
        limit(input, face, tag, |[min, _, max]| Some([value.clamp(min, max); 3]))
    }

    /// Narrows an axis, and returns whether the face has it and the range is in order. NaN stands for
    /// the axis's own value. Subsetting then fails.
    fn aks_subset_input_set_axis_range(
        input: Mut<SubsetInput>,
        face: Ref<Face>,
        tag: Tag,
        min: f32,
        max: f32,
        usual: f32,
    ) -> Bool {
        limit(input, face, tag, |own| {
            let [min, default, max] = [(min, own[0]), (usual, own[1]), (max, own[2])]
                .map(|(given, own)| if given.is_nan() { own } else { given });
            let [least, most] = [min, max].map(|value| value.clamp(own[0], own[2]));
            (min <= max).then(|| [least, default.clamp(least, most), most])
        })
    }

    /// The limits of an axis, and whether it has any.
    fn aks_subset_input_get_axis_range(
        input: Ref<SubsetInput>,
        tag: Tag,
        min: Out<f32>,
        max: Out<f32>,
        usual: Out<f32>,
    ) -> Bool {
        give(input.axes.get(&tag.0).copied(), [min, usual, max])
    }

    /// Parses `value`, `min:max`, `min:default:max` or `drop`. Omitted values are NaN.
    fn aks_subset_axis_range_from_string(
        text: Chars,
        length: i32,
        min: Out<f32>,
        max: Out<f32>,
        usual: Out<f32>,
    ) -> Bool {
        // SAFETY: the caller gives the length.
        let text = str::from_utf8(unsafe { text.name(length) }).ok();
        give(text.and_then(parse_range), [min, usual, max])
    }

    /// Writes the limits of an axis as `min:default:max`, if it has any.
    fn aks_subset_axis_range_to_string(
        input: Ref<SubsetInput>,
        tag: Tag,
        text: Out<c_char>,
        size: u32,
    ) {
        if let Some(range) = input.axes.get(&tag.0) {
            // SAFETY: the caller gives the size.
            unsafe { text.write_text(size, range.map(general_format).join(":").as_bytes()) };
        }
    }
);

//! Shaping, with or without a plan.

mod callbacks;
mod fallback;
mod planned;
mod workspace;

use std::ffi::CString;

use self::fallback::place_unshaped;
use crate::boundary::{Array, Bool, Chars, Mut, Names, Owned, Ref};
use crate::buffer::{Buffer, BufferContentType, BufferFlags};
use crate::face::{Face, Method, ShapePlan};
use crate::font::Font;
use crate::values::{Feature, SegmentProperties};

#[inline(always)]
fn shape(
    font: Ref<Font>,
    buffer: &mut Mut<Buffer>,
    method: Option<Method>,
    features: &[Feature],
) -> bool {
    let Some(own) = buffer.edit().filter(|own| !own.contents.is_empty()) else { return true };
    match method.filter(|_| own.segment.direction.to_aksara().is_some()) {
        None => false,
        Some(Method::OpenType) if own.conventions.flags.has(BufferFlags::VERIFY) => {
            shape_and_verify(font, buffer, features)
        }
        Some(Method::OpenType) if own.listener.is_set() => {
            workspace::shape_traced(font, buffer, features) || give_up(font, buffer)
        }
        Some(Method::OpenType) => workspace::shape(font, own, features) || give_up(font, buffer),
        Some(Method::Fallback) => {
            place_unshaped(font, buffer);
            true
        }
    }
}

/// Reports a broken promise to the message function, or else on the standard error stream.
#[cold]
fn shape_and_verify(font: Ref<Font>, buffer: &mut Mut<Buffer>, features: &[Feature]) -> bool {
    let verdict = workspace::verify(font, buffer, features);
    if !workspace::shape_traced(font, buffer, features) {
        return give_up(font, buffer);
    }
    let Err(error) = verdict else { return true };
    let message = format!("buffer verify error: {error}");
    match (buffer.listener.get(), CString::new(&*message)) {
        (Some((func, data)), Ok(text)) => _ = func(buffer.borrow(), font, Chars::new(&text), data),
        _ => eprintln!("aksara: {message}"),
    }
    false
}

#[cold]
fn give_up(font: Ref<Font>, buffer: &mut Mut<Buffer>) -> bool {
    place_unshaped(font, buffer);
    false
}

fn plan(
    face: Ref<Face>,
    properties: Option<&SegmentProperties>,
    features: &[Feature],
    coordinates: &[i32],
    shapers: Names,
    is_cached: bool,
) -> Owned<ShapePlan> {
    let properties = properties.filter(|own| own.direction.to_aksara().is_some());
    let Some((method, &properties)) = Method::choose(shapers).zip(properties) else {
        return Owned::default();
    };
    let plan = ShapePlan::new(&face, method, properties, features, coordinates);
    face.freeze();
    if is_cached && !face.is_inert() { face.plans.share(plan) } else { Owned::new(plan) }
}

export!(
    /// Replaces a buffer's characters with positioned glyphs. The buffer must have a direction.
    fn aks_shape(
        font: Ref<Font>,
        mut buffer: Mut<Buffer>,
        features: Array<Feature>,
        feature_count: u32,
    ) {
        // SAFETY: the caller gives the count.
        shape(font, &mut buffer, Some(Method::OpenType), unsafe { features.take(feature_count) });
    }

    /// Like `aks_shape`, but uses the first known shaper in a list, which may be null. Returns
    /// false if no shaper is known. Also returns false if the run exceeds a limit, and each
    /// character then gets its own glyph and advance. With `AKS_BUFFER_FLAG_VERIFY`, it returns
    /// false if verification fails.
    fn aks_shape_full(
        font: Ref<Font>,
        mut buffer: Mut<Buffer>,
        features: Array<Feature>,
        feature_count: u32,
        shapers: Names,
    ) -> Bool {
        // SAFETY: the caller gives the count.
        shape(font, &mut buffer, Method::choose(shapers), unsafe { features.take(feature_count) })
            .into()
    }

    /// Returns the names of the shapers, "ot" and "fallback", as a null-terminated list.
    fn aks_shape_list_shapers() -> Names<'static> {
        static NAMES: [Chars; 3] =
            [Chars::new(Method::OpenType.name()), Chars::new(Method::Fallback.name()), Chars::NULL];
        Names::new(&NAMES)
    }

    /// Creates a plan, or returns the empty plan if there is no direction or no known shaper. Using
    /// a plan does not make shaping faster.
    fn aks_shape_plan_create(
        face: Ref<Face>,
        properties: Option<&SegmentProperties>,
        features: Array<Feature>,
        feature_count: u32,
        shapers: Names,
    ) -> Owned<ShapePlan> {
        // SAFETY: the caller gives the count.
        plan(face, properties, unsafe { features.take(feature_count) }, &[], shapers, false)
    }

    /// Like `aks_shape_plan_create`, but equal requests get one plan.
    fn aks_shape_plan_create_cached(
        face: Ref<Face>,
        properties: Option<&SegmentProperties>,
        features: Array<Feature>,
        feature_count: u32,
        shapers: Names,
    ) -> Owned<ShapePlan> {
        // SAFETY: the caller gives the count.
        plan(face, properties, unsafe { features.take(feature_count) }, &[], shapers, true)
    }

    /// Like `aks_shape_plan_create`, for an instance with these normalized coordinates.
    fn aks_shape_plan_create2(
        face: Ref<Face>,
        properties: Option<&SegmentProperties>,
        features: Array<Feature>,
        feature_count: u32,
        coordinates: Array<i32>,
        coordinate_count: u32,
        shapers: Names,
    ) -> Owned<ShapePlan> {
        // SAFETY: the caller gives the counts.
        let (features, coordinates) =
            unsafe { (features.take(feature_count), coordinates.take(coordinate_count)) };
        plan(face, properties, features, coordinates, shapers, false)
    }

    /// Like `aks_shape_plan_create2`, but equal requests get one plan.
    fn aks_shape_plan_create_cached2(
        face: Ref<Face>,
        properties: Option<&SegmentProperties>,
        features: Array<Feature>,
        feature_count: u32,
        coordinates: Array<i32>,
        coordinate_count: u32,
        shapers: Names,
    ) -> Owned<ShapePlan> {
        // SAFETY: the caller gives the counts.
        let (features, coordinates) =
            unsafe { (features.take(feature_count), coordinates.take(coordinate_count)) };
        plan(face, properties, features, coordinates, shapers, true)
    }

    /// Shapes as `aks_shape_full` does. The face, properties and features must be the plan's.
    fn aks_shape_plan_execute(
        plan: Ref<ShapePlan>,
        font: Ref<Font>,
        mut buffer: Mut<Buffer>,
        features: Array<Feature>,
        feature_count: u32,
    ) -> Bool {
        // SAFETY: the caller gives the count.
        let is_shaped =
            shape(font, &mut buffer, plan.method, unsafe { features.take(feature_count) });
        if is_shaped && buffer.content_type == BufferContentType::UNICODE {
            buffer.change(|buffer| buffer.content_type = BufferContentType::GLYPHS);
        }
        is_shaped.into()
    }

    /// The name of the plan's shaper, or null for the empty plan.
    fn aks_shape_plan_get_shaper(plan: Ref<ShapePlan>) -> Chars<'static> {
        plan.method.map_or(Chars::NULL, |method| Chars::new(method.name()))
    }
);

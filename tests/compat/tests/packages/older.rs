//! harfrust 0.5 and rustybuzz.

use crate::assert_same;
use crate::requests::{Request, Subject, requests};

/// They follow an older HarfBuzz in vertical text, and with marks that run against their script.
fn horizontal_requests() -> impl Iterator<Item = (&'static Subject, Request)> {
    requests(3000).filter(|(_, request)| {
        request.direction.is_none_or(|direction| direction != "ttb" && request.text.is_ascii())
    })
}

macro_rules! fill {
    ($api:ident, $request:expr) => {{
        use $api::BufferClusterLevel::*;
        let (request, mut buffer) = (&$request, $api::UnicodeBuffer::new());
        match &request.clusters {
            None => buffer.push_str(&request.text),
            Some(clusters) => {
                request.text.chars().zip(clusters).for_each(|(c, &n)| buffer.add(c, n))
            }
        }
        buffer.set_pre_context(&request.context[0]);
        buffer.set_post_context(&request.context[1]);
        request.direction.inspect(|name| buffer.set_direction(name.parse().unwrap()));
        request.language.inspect(|name| buffer.set_language(name.parse().unwrap()));
        buffer.set_flags($api::BufferFlags::from_bits_truncate(request.flags));
        buffer
            .set_cluster_level([MonotoneGraphemes, MonotoneCharacters, Characters][request.level]);
        buffer.guess_segment_properties();
        let features: Vec<$api::Feature> =
            request.features.iter().map(|f| f.parse().unwrap()).collect();
        (buffer, features)
    }};
}

#[test]
fn harfrust_shapes_as_its_original_does() {
    for (subject, request) in horizontal_requests() {
        assert_same!(
            our_harfrust_5,
            their_harfrust_5,
            |api| {
                let font = api::FontRef::new(subject.font).unwrap();
                let data = api::ShaperData::new(&font);
                let instance =
                    api::ShaperInstance::from_variations(&font, [("wght", request.weight)]);
                let shaper = data.shaper(&font).instance(Some(&instance)).build();
                let (buffer, features) = fill!(api, request);
                let (script, language) = (Some(buffer.script()), buffer.language());
                let plan = api::ShapePlan::new(
                    &shaper,
                    buffer.direction(),
                    script,
                    language.as_ref(),
                    &features,
                );
                let key =
                    || api::ShapePlanKey::new(script, buffer.direction()).instance(Some(&instance));
                let keys = [
                    key(),
                    key().features(&features),
                    key().language(language.as_ref()).features(&features),
                ];
                let matches = keys.map(|key| key.matches(&plan));
                let glyphs = match request.uses_plan {
                    true => shaper.shape_with_plan(&plan, buffer, &features),
                    false => shaper.shape(buffer, &features),
                };
                let coords = Vec::from_iter(shaper.coords().iter().map(|coord| coord.to_bits()));
                (glyphs.serialize(&shaper, api::SerializeFlags::NO_GLYPH_NAMES), matches, coords)
            },
            "{} {request:?}",
            subject.name
        );
    }
}

#[test]
fn rustybuzz_shapes_as_its_original_does() {
    for (subject, request) in horizontal_requests() {
        assert_same!(
            our_rustybuzz,
            their_rustybuzz,
            |api| {
                let mut face = api::Face::from_slice(subject.font, 0).unwrap();
                let mut first = api::UnicodeBuffer::new();
                first.push_str("ab");
                let first = api::shape(&face, &[], first);
                // Through `DerefMut`, after the face has been used.
                face.set_variation(api::ttf_parser::Tag::from_bytes(b"wght"), request.weight);
                let (buffer, features) = fill!(api, request);
                let plan = api::ShapePlan::new(
                    &face,
                    buffer.direction(),
                    Some(buffer.script()),
                    buffer.language().as_ref(),
                    &features,
                );
                let glyphs = match request.uses_plan {
                    true => api::shape_with_plan(&face, &plan, buffer),
                    false => api::shape(&face, &features, buffer),
                };
                [first, glyphs]
                    .map(|glyphs| glyphs.serialize(&face, api::SerializeFlags::NO_GLYPH_NAMES))
            },
            "{} {request:?}",
            subject.name
        );
    }
}

#[test]
fn glyphs_are_listed_alike_and_a_cleared_buffer_keeps_the_same() {
    macro_rules! check {
        ($api:ident, $font:expr, $shape:expr) => {{
            let mut buffer = $api::UnicodeBuffer::new();
            buffer.push_str("AVx\u{301}");
            buffer.set_flags($api::BufferFlags::BEGINNING_OF_TEXT);
            buffer.set_cluster_level($api::BufferClusterLevel::Characters);
            buffer.set_not_found_variation_selector_glyph(9);
            buffer.guess_segment_properties();
            let glyphs = $shape(buffer);
            let mut lists = Vec::from_iter((0..64).map(|bits| {
                glyphs.serialize($font, $api::SerializeFlags::from_bits_truncate(bits))
            }));
            let mut buffer = glyphs.clear();
            lists.push(format!(
                "{} {:?} {:?}",
                buffer.flags().bits(),
                buffer.cluster_level(),
                buffer.direction()
            ));
            buffer.push_str("a\u{FE00}");
            buffer.guess_segment_properties();
            lists.push($shape(buffer).serialize($font, $api::SerializeFlags::empty()));
            lists
        }};
    }
    assert_same!(our_rustybuzz, their_rustybuzz, |api| {
        let face = api::Face::from_slice(dejavu::sans::regular(), 0).unwrap();
        check!(api, &face, |buffer| api::shape(&face, &[], buffer))
    });
    assert_same!(our_harfrust_5, their_harfrust_5, |api| {
        let font = api::FontRef::new(dejavu::sans::regular()).unwrap();
        let data = api::ShaperData::new(&font);
        let shaper = data.shaper(&font).build();
        check!(api, &shaper, |buffer| shaper.shape(buffer, &[]))
    });
}

#[test]
fn instances_have_the_same_coordinates() {
    for font in [font_test_data::AMSTELVAR_AVAR2_A, font_test_data::VAZIRMATN_VAR] {
        assert_same!(our_harfrust_5, their_harfrust_5, |api| {
            let font = api::FontRef::new(font).unwrap();
            let instances = [
                api::ShaperInstance::from_named_instance(&font, 1),
                api::ShaperInstance::from_named_instance(&font, 999),
                api::ShaperInstance::from_variations(&font, [("wght", 333.0), ("wdth", 80.0)]),
                api::ShaperInstance::from_coords(&font, [api::NormalizedCoord::from_bits(900)]),
            ];
            instances.map(|instance| {
                Vec::from_iter(instance.coords().iter().map(|coord| coord.to_bits()))
            })
        });
    }
}

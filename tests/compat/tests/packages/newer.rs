//! harfrust 0.15 and 0.16.

use std::sync::Arc;

use crate::assert_same;
use crate::requests::requests;

macro_rules! shape {
    ($api:ident, $font:expr, $request:expr, $has_funcs:expr) => {{
        use $api::ClusterLevel::*;
        use $api::{GlyphId, ShaperFont};

        struct Odd;
        impl $api::FontFuncs for Odd {
            fn nominal_glyph(&self, font: &ShaperFont<'_, '_>, code: u32) -> Option<GlyphId> {
                font.default_nominal_glyph(if code == 'b'.into() { 'a'.into() } else { code })
                    .filter(|_| code != 'V'.into())
            }
            fn glyph_h_advance(&self, font: &ShaperFont<'_, '_>, glyph: GlyphId) -> i32 {
                font.default_glyph_h_advance(glyph) / 64 * 64
            }
            fn glyph_v_advance(&self, _: &ShaperFont<'_, '_>, glyph: GlyphId) -> i32 {
                -500 - glyph.to_u32() as i32
            }
        }

        let (request, mut buffer) = (&$request, $api::Buffer::new());
        let font = $font.instance_builder().variations([("wght", request.weight)]).build();
        match &request.clusters {
            None => buffer.push_str(&request.text),
            Some(clusters) => {
                request.text.chars().zip(clusters).for_each(|(c, &n)| buffer.push(c.into(), n))
            }
        }
        buffer.set_pre_context(&request.context[0]);
        buffer.set_post_context(&request.context[1]);
        request.direction.inspect(|name| buffer.set_direction(name.parse().unwrap()));
        buffer.set_language(request.language.and_then($api::Language::new));
        buffer.set_flags($api::BufferFlags::from_bits_truncate(request.flags));
        buffer
            .set_cluster_level([MonotoneGraphemes, MonotoneCharacters, Characters][request.level]);
        buffer.set_invisible_glyph(request.uses_plan.then_some(GlyphId::new(2)));
        buffer.set_not_found_variation_selector_glyph(request.language.map(|_| 1));
        buffer.guess_segment_properties();
        let features: Vec<$api::Feature> =
            request.features.iter().map(|f| f.parse().unwrap()).collect();
        let plan = $api::ShapePlan::new(
            &font,
            buffer.direction(),
            buffer.script(),
            buffer.language(),
            &features,
        );
        let mut shaper = ShaperFont::new(&font).with_font_funcs($has_funcs.then_some(&Odd));
        request.scale.inspect(|&(x, y)| shaper.set_scale_separate(x, y));
        // A plan's features hold even if the call has none.
        let of_call = if request.uses_plan && request.level == 0 { &[] } else { &features[..] };
        let options =
            $api::ShapeOptions::new().plan(request.uses_plan.then_some(&plan)).features(of_call);
        $api::shape(&shaper, &mut buffer, options).unwrap();
        buffer.serialize(Some(&shaper), $api::SerializeFlags::GLYPH_FLAGS)
    }};
}

#[test]
fn they_shape_as_their_originals_do() {
    for (number, (subject, request)) in requests(4000).enumerate() {
        let has_funcs = number % 3 == 0;
        assert_same!(
            our_harfrust_16,
            their_harfrust_16,
            |api| { shape!(api, api::Font::new(subject.font, 0).unwrap(), request, has_funcs) },
            "{} {request:?} {has_funcs}",
            subject.name
        );
        assert_same!(
            our_harfrust_15,
            their_harfrust_15,
            |api| { shape!(api, api::Font::new(subject.font, 0).unwrap(), request, has_funcs) },
            "{} {request:?} {has_funcs}",
            subject.name
        );
    }
}

#[test]
fn tables_may_come_from_a_function() {
    for (subject, request) in requests(100) {
        assert_same!(
            our_harfrust_16,
            their_harfrust_16,
            |api| {
                let whole = aksara::Font::new(subject.font, 0).unwrap();
                let table = move |tag: api::Tag| {
                    Some(whole.table(aksara::Tag::new(&tag.to_be_bytes()))?.to_vec().into())
                };
                let font =
                    api::Font::new(api::font::TableFunction::new(Arc::new(table)), 0).unwrap();
                shape!(api, font, request, false)
            },
            "{} {request:?}",
            subject.name
        );
    }
}

#[test]
fn a_bare_cff_font_has_its_glyphs_and_metrics() {
    let whole = aksara::Font::new(font_test_data::NOTO_SERIF_DISPLAY_TRIMMED, 0).unwrap();
    let table = whole.table(aksara::Tag::new(b"CFF ")).unwrap();
    for (_, request) in requests(200)
        .filter(|(_, request)| request.text.bytes().all(|byte| byte.is_ascii_graphic()))
    {
        assert_same!(
            our_harfrust_16,
            their_harfrust_16,
            |api| {
                let font = api::Font::new(table.to_vec(), 0).unwrap();
                shape!(api, font, request, false)
            },
            "{request:?}"
        );
    }
}

#[test]
fn a_font_that_the_original_has_shaped_with_still_serves() {
    let (subject, request) = requests(1).next().unwrap();
    let font = our_harfrust_16::Font::new(subject.font, 0).unwrap();
    let theirs = shape!(their_harfrust_16, font, request, false);
    assert_eq!(shape!(our_harfrust_16, font, request, false), theirs);
}

#[test]
fn errors_come_in_the_same_cases() {
    for case in 0..96_usize {
        assert_same!(
            our_harfrust_16,
            their_harfrust_16,
            |api| {
                let (font, mut buffer) =
                    (api::Font::new(dejavu::sans::regular(), 0).unwrap(), api::Buffer::new());
                let [has_text, has_direction, is_shaped, has_no_shaper] =
                    [1, 2, 4, 8].map(|bit| case & bit != 0);
                let scripts = [None, Some(api::Script::LATIN)];
                buffer.push_str(if has_text { "a" } else { "" });
                buffer.set_direction(if has_direction {
                    api::Direction::LeftToRight
                } else {
                    api::Direction::Invalid
                });
                buffer.set_script(scripts[case >> 4 & 1]);
                buffer.set_content_type(Some(if is_shaped {
                    api::ContentType::Glyphs
                } else {
                    api::ContentType::Unicode
                }));
                let plan = scripts.get(case >> 5).map(|&script| {
                    api::ShapePlan::new(&font, api::Direction::LeftToRight, script, None, &[])
                });
                let shapers: &[_] = if has_no_shaper { &[] } else { &[api::Shaper::Ot] };
                let options = api::ShapeOptions::new().plan(plan.as_ref()).shapers(shapers);
                let outcome = api::shape(&api::ShaperFont::new(&font), &mut buffer, options);
                (
                    outcome
                        .map_err(|error| format!("{error:?}").split(' ').next().map(String::from)),
                    format!("{:?}", buffer.content_type()),
                )
            },
            "case {case}"
        );
    }
}

#[test]
fn a_font_gives_the_same_answers() {
    assert_same!(our_harfrust_16, their_harfrust_16, |api| {
        let font = api::Font::new(dejavu::sans::regular(), 0).unwrap();
        let (font, glyph) =
            (api::ShaperFont::new(&font).with_scale_separate(1000, 4096), api::GlyphId::new(36));
        let (scale, ink) = (font.scale(), font.glyph_extents(glyph).unwrap());
        let boxes = [ink, scale.scale_extents(ink)]
            .map(|ink| [ink.x_bearing, ink.y_bearing, ink.width, ink.height]);
        let lengths =
            [1, -3, 1024, -1024].map(|units| (scale.scale_x(units), scale.scale_y(units)));
        let glyphs = [65, 0x3042, 0xD800].map(|code| font.nominal_glyph(code));
        (
            boxes,
            lengths,
            glyphs,
            font.glyph_h_advance(glyph),
            font.glyph_v_advance(glyph),
            font.glyph_v_origin(glyph),
        )
    });
}

#[test]
fn a_callback_may_shape() {
    use our_harfrust_16::*;

    struct Nested;
    impl FontFuncs for Nested {
        fn glyph_h_advance(&self, font: &ShaperFont<'_, '_>, _: GlyphId) -> i32 {
            first_advance(&ShaperFont::new(font), "AV")
        }
    }
    fn first_advance(font: &ShaperFont<'_, '_>, text: &str) -> i32 {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.guess_segment_properties();
        shape(font, &mut buffer, ShapeOptions::new()).unwrap();
        buffer.glyph_positions()[0].x_advance
    }
    let font = Font::new(dejavu::sans::regular(), 0).unwrap();
    assert_eq!(first_advance(&ShaperFont::new(&font).with_font_funcs(Some(&Nested)), "x"), 1270);
}

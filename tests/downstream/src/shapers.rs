//! Each shaper by itself, printing what `hb-shape --no-glyph-names --utf8-clusters` would.

use crate::{Pass, Section};

pub fn open(name: &str, Section { font, lines, weight }: Section) -> Option<Pass> {
    macro_rules! newer {
        ($api:ident) => {{
            let font =
                $api::Font::new(font, 0)?.instance_builder().variations([("wght", weight)]).build();
            Box::new(move |text| {
                let mut buffer = $api::Buffer::new();
                buffer.push_str(text);
                buffer.guess_segment_properties();
                $api::shape(&$api::ShaperFont::new(&font), &mut buffer, Default::default())
                    .expect("glyphs");
                buffer.serialize(None, $api::SerializeFlags::NO_GLYPH_NAMES)
            })
        }};
    }
    let shape: Box<dyn Fn(&str) -> String> = match name {
        "harfrust-0.15" => newer!(harfrust_15),
        "harfrust-0.16" => newer!(harfrust_16),
        "harfrust-0.5" | "harfrust-0.5-rtl" => {
            let is_right_to_left = name.ends_with("rtl");
            let font = harfrust_5::FontRef::from_index(font, 0).ok()?;
            let data = harfrust_5::ShaperData::new(&font);
            let instance = harfrust_5::ShaperInstance::from_variations(&font, [("wght", weight)]);
            Box::new(move |text| {
                let (shaper, mut buffer) = (
                    data.shaper(&font).instance(Some(&instance)).build(),
                    harfrust_5::UnicodeBuffer::new(),
                );
                if is_right_to_left {
                    buffer.set_direction(harfrust_5::Direction::RightToLeft);
                }
                buffer.push_str(text);
                buffer.guess_segment_properties();
                shaper
                    .shape(buffer, &[])
                    .serialize(&shaper, harfrust_5::SerializeFlags::NO_GLYPH_NAMES)
            })
        }
        "rustybuzz-0.20" => {
            let mut face = rustybuzz::Face::from_slice(font, 0)?;
            face.set_variation(rustybuzz::ttf_parser::Tag::from_bytes(b"wght"), weight);
            Box::new(move |text| {
                let mut buffer = rustybuzz::UnicodeBuffer::new();
                buffer.push_str(text);
                format!(
                    "[{}]",
                    rustybuzz::shape(&face, &[], buffer)
                        .serialize(&face, rustybuzz::SerializeFlags::NO_GLYPH_NAMES)
                )
            })
        }
        _ => return None,
    };
    Some(Box::new(move |output| {
        let shaped = Vec::from_iter(lines.iter().map(|text| shape(text)));
        output.into_iter().for_each(|output| output.clone_from(&shaped));
    }))
}

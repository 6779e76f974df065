use std::hint::black_box;
use std::sync::Arc;

use epaint::text::{FontData, FontDefinitions, LayoutJob, TextOptions, VariationCoords};
use epaint::{Color32, FontFamily, FontId, Fonts};

use crate::{Pass, SIZE, Section, WIDTH, digest};

pub fn open(section: Section) -> Pass {
    let (mut definitions, mut data) =
        (FontDefinitions::empty(), FontData::from_static(section.font));
    if section.weight != 400.0 {
        data.tweak.coords = VariationCoords::new([(b"wght", section.weight)]);
    }
    definitions.font_data.insert("font".into(), Arc::new(data));
    definitions.families.insert(FontFamily::Proportional, vec!["font".into()]);
    let mut fonts = Fonts::new(TextOptions::default(), definitions);
    let job = |&text: &&str| {
        Arc::new(LayoutJob::simple(text.into(), FontId::proportional(SIZE), Color32::BLACK, WIDTH))
    };
    let jobs = Vec::from_iter(section.lines.iter().map(job));
    Box::new(move |mut output| {
        for job in &jobs {
            let galley = black_box(fonts.layout_uncached(1.0, job.clone()));
            if let Some(output) = &mut output {
                let glyphs = galley
                    .rows
                    .iter()
                    .flat_map(|row| row.glyphs.iter().map(move |glyph| (row.pos.y, glyph)));
                output.push(digest(glyphs.map(|(y, glyph)| {
                    let (offset, size) = (glyph.uv_rect.offset, glyph.uv_rect.size);
                    let place = [
                        glyph.pos.x,
                        glyph.pos.y + y,
                        glyph.advance_width,
                        offset.x,
                        offset.y,
                        size.x,
                        size.y,
                    ];
                    (glyph.chr, place.map(f32::to_bits))
                })));
            }
        }
    })
}

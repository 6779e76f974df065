use std::hint::black_box;
use std::sync::Arc;

use cosmic_text::fontdb::{Database, Source};
use cosmic_text::{Attrs, Buffer, Family, FontSystem, Metrics, Shaping, Weight};

use crate::{Pass, SIZE, Section, WIDTH, digest};

pub fn open(section: Section) -> Pass {
    let mut database = Database::new();
    let faces = database.load_font_source(Source::Binary(Arc::new(section.font)));
    faces[1..].iter().for_each(|&face| database.remove_face(face));
    let family = database.face(faces[0]).expect("a face").families[0].0.clone();
    let mut fonts = FontSystem::new_with_locale_and_db("en-US".into(), database);
    let mut buffer = Buffer::new(&mut fonts, Metrics::new(SIZE, 1.5 * SIZE));
    buffer.set_size(Some(WIDTH), None);
    Box::new(move |mut output| {
        let attributes =
            Attrs::new().family(Family::Name(&family)).weight(Weight(section.weight as u16));
        for text in &section.lines {
            buffer.set_text(text, &attributes, Shaping::Advanced, None);
            buffer.shape_until_scroll(&mut fonts, false);
            black_box(&buffer);
            if let Some(output) = &mut output {
                let glyphs = buffer
                    .layout_runs()
                    .flat_map(|run| run.glyphs.iter().map(move |glyph| (run.line_y, glyph)));
                output.push(digest(glyphs.map(|(y, glyph)| {
                    let place = [glyph.x, y, glyph.w, glyph.x_offset, glyph.y_offset];
                    (glyph.glyph_id, glyph.start..glyph.end, place.map(f32::to_bits))
                })));
            }
        }
    })
}

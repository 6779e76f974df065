//! Each library lays out a paragraph, with all that it can keep from one to the next.

use std::hint::black_box;
use std::sync::Arc;

use crate::Workload;

const SIZE: f32 = 16.0;
const WIDTH: f32 = 35.0 * SIZE;
/// aksara's units in a pixel.
const UNITS: f32 = 64.0;

/// Returns the number of glyphs that are not missing ones.
pub type Pass = Box<dyn FnMut(&str) -> usize>;

fn read<T>(glyph: u32, x: T, y: T) -> usize {
    black_box((x, y));
    (glyph != 0).into()
}

pub fn aksara(workload: &Workload) -> Pass {
    use aksara::paragraph::{BlockOptions, Paragraph, Style};
    use aksara::{Font, Shaper, Tag, Variation};
    let weight = [Variation::new(Tag::new(b"wght"), workload.weight)];
    let open = |&data: &&'static [u8]| Font::new(data, 0).expect("a font").with_variations(&weight);
    let style = Style::new(&Vec::from_iter(workload.fonts.iter().map(open)), (SIZE * UNITS) as i32);
    let (mut shaper, options) =
        (Shaper::new(), BlockOptions::new().with_width((WIDTH * UNITS) as i64));
    Box::new(move |text| {
        let paragraph = Paragraph::builder(text, &style).build(&mut shaper).expect("a paragraph");
        let block = paragraph.layout(&mut shaper, &options).expect("lines");
        block.glyphs().map(|glyph| read(glyph.id().into(), glyph.x(), glyph.y())).sum()
    })
}

pub fn parley(workload: &Workload) -> Pass {
    use parley::fontique::{Blob, Collection, CollectionOptions};
    use parley::{
        FontContext, FontFamily, FontFamilyName, FontWeight, Layout, LayoutContext,
        PositionedLayoutItem, StyleProperty,
    };
    let mut collection =
        Collection::new(CollectionOptions { system_fonts: false, ..Default::default() });
    let families = Vec::from_iter(workload.fonts.iter().map(|&data| {
        let families = collection.register_fonts(Blob::new(Arc::new(data)), None);
        let first = families.iter().find(|(_, fonts)| fonts.iter().any(|font| font.index() == 0));
        let name = first.and_then(|&(id, _)| collection.family_name(id)).expect("a family");
        FontFamilyName::Named(name.to_owned().into())
    }));
    let mut fonts = FontContext { collection, source_cache: Default::default() };
    let (mut context, mut layout, weight) =
        (LayoutContext::<()>::new(), Layout::new(), workload.weight);
    Box::new(move |text| {
        let mut builder = context.ranged_builder(&mut fonts, text, 1.0, false);
        builder.push_default(StyleProperty::FontFamily(FontFamily::List((&families).into())));
        builder.push_default(StyleProperty::FontSize(SIZE));
        builder.push_default(StyleProperty::FontWeight(FontWeight::new(weight)));
        builder.build_into(&mut layout, text);
        layout.break_all_lines(Some(WIDTH));
        let counts = layout.lines().flat_map(|line| line.items()).map(|item| match item {
            PositionedLayoutItem::GlyphRun(run) => {
                run.positioned_glyphs().map(|glyph| read(glyph.id, glyph.x, glyph.y)).sum()
            }
            _ => 0,
        });
        counts.sum()
    })
}

pub fn cosmic(workload: &Workload) -> Pass {
    use cosmic_text::fontdb::{Database, Source};
    use cosmic_text::{Attrs, Buffer, Family, FontSystem, Metrics, Shaping, Weight};
    let mut database = Database::new();
    for &data in &workload.fonts {
        let faces = database.load_font_source(Source::Binary(Arc::new(data)));
        faces[1..].iter().for_each(|&face| database.remove_face(face));
    }
    let family = database.faces().next().expect("a face").families[0].0.clone();
    let mut fonts = FontSystem::new_with_locale_and_db("ja".into(), database);
    let (mut buffer, weight) =
        (Buffer::new(&mut fonts, Metrics::new(SIZE, 1.5 * SIZE)), Weight(workload.weight as u16));
    buffer.set_size(Some(WIDTH), None);
    Box::new(move |text| {
        buffer.set_text(
            text,
            &Attrs::new().family(Family::Name(&family)).weight(weight),
            Shaping::Advanced,
            None,
        );
        buffer.shape_until_scroll(&mut fonts, false);
        let glyphs = buffer
            .layout_runs()
            .flat_map(|run| run.glyphs.iter().map(move |glyph| (run.line_y, glyph)));
        glyphs
            .map(|(y, g)| read(g.glyph_id.into(), g.x + g.x_offset * SIZE, y - g.y_offset * SIZE))
            .sum()
    })
}

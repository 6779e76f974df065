use std::hint::black_box;
use std::sync::Arc;

use parley::fontique::{Blob, Collection, CollectionOptions};
use parley::{
    FontContext, FontFamily, FontWeight, Layout, LayoutContext, PositionedLayoutItem, StyleProperty,
};

use crate::{Pass, SIZE, Section, WIDTH, digest};

pub fn open(section: Section) -> Pass {
    let mut collection =
        Collection::new(CollectionOptions { system_fonts: false, ..Default::default() });
    let families = collection.register_fonts(Blob::new(Arc::new(section.font)), None);
    let first = families.iter().find(|(_, fonts)| fonts.iter().any(|font| font.index() == 0));
    let family =
        first.and_then(|&(id, _)| collection.family_name(id)).expect("a family").to_owned();
    let mut fonts = FontContext { collection, source_cache: Default::default() };
    let (mut context, mut layout) = (LayoutContext::<()>::new(), Layout::new());
    Box::new(move |mut output| {
        for text in &section.lines {
            let mut builder = context.ranged_builder(&mut fonts, text, 1.0, false);
            builder.push_default(StyleProperty::FontFamily(FontFamily::named(&family)));
            builder.push_default(StyleProperty::FontSize(SIZE));
            builder.push_default(StyleProperty::FontWeight(FontWeight::new(section.weight)));
            builder.build_into(&mut layout, text);
            layout.break_all_lines(Some(WIDTH));
            black_box(&layout);
            if let Some(output) = &mut output {
                let runs =
                    layout.lines().flat_map(|line| line.items()).filter_map(|item| match item {
                        PositionedLayoutItem::GlyphRun(run) => Some(run.positioned_glyphs()),
                        _ => None,
                    });
                output.push(digest(
                    runs.flatten().map(|glyph| {
                        (glyph.id, [glyph.x, glyph.y, glyph.advance].map(f32::to_bits))
                    }),
                ));
            }
        }
    })
}

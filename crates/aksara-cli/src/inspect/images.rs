//! Bitmaps and colour.

use aksara::query::{Color, Strike};
use serde_json::{Value, json};

use super::inspector::{Inspector, tag};
use super::print::is_empty;

pub fn strikes(inspector: &Inspector) -> Value {
    let font = inspector.font;
    let strikes = font.strikes().take_while(|_| inspector.afford(font.glyph_count() as usize));
    inspector.list(strikes.map(|found| strike(inspector, found)))
}

fn strike(inspector: &Inspector, strike: Strike) -> Value {
    let is_horizontal = inspector.arguments.direction.is_horizontal();
    let line = if is_horizontal {
        strike.horizontal_line_metrics()
    } else {
        strike.vertical_line_metrics()
    };
    let mut row = json!({
        "table": tag(strike.table()),
        "ppem_x": strike.ppem_x(),
        "ppem_y": strike.ppem_y(),
        "bit_depth": strike.bit_depth(),
        "ascender": line.map(|line| line.ascender),
        "descender": line.map(|line| line.descender),
        "glyphs": strike.glyphs().count(),
    });
    if !inspector.is_for_people() {
        let advances = inspector.limited(strike.glyphs()).filter_map(|(glyph, metrics)| {
            let placement = if is_horizontal { metrics.horizontal } else { metrics.vertical };
            Some((glyph.to_string(), placement?.advance))
        });
        row["advances"] = advances.collect();
    }
    row
}

pub fn color(inspector: &Inspector) -> Value {
    let font = inspector.font;
    let palettes = font.palettes().enumerate().map(|(index, palette)| {
        json!({
            "index": index,
            "name": inspector.name(palette.name()),
            "for_light_background": palette.suits_light_background(),
            "for_dark_background": palette.suits_dark_background(),
            "colors": inspector.list(palette.colors().map(hex)),
        })
    });
    let glyphs = inspector.by_glyph("layers", |glyph| {
        let layers = font.color_layers(glyph);
        let layers = layers
            .map(|l| json!({"glyph": inspector.glyph(l.glyph()), "entry": l.palette_entry()}));
        let (has_graph, layers) = (font.has_paint_graph(glyph), inspector.list(layers));
        (has_graph || !is_empty(&layers))
            .then(|| json!({"paint_graph": has_graph, "layers": layers}))
    });
    json!({"palettes": inspector.list(palettes), "glyphs": glyphs})
}

fn hex(Color { red, green, blue, alpha }: Color) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}{alpha:02x}")
}

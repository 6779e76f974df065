//! What the font tells rasterizers and printers.

use serde_json::{Value, json};

use super::inspector::Inspector;

pub fn hinting(inspector: &Inspector) -> Value {
    let font = inspector.font;
    let ranges = font.raster_ranges().map(|range| {
        json!({
            "max_ppem": range.max_ppem,
            "grid_fit": range.grid_fit,
            "grayscale": range.grayscale,
            "symmetric_grid_fit": range.symmetric_grid_fit,
            "symmetric_smoothing": range.symmetric_smoothing,
        })
    });
    let heights = font.device_heights().flat_map(|group| {
        let ((x, y), character_set) = (group.aspect_ratios(), group.character_set());
        group.iter().map(move |height| {
            json!({
                "ratio": [x, y.start(), y.end()],
                "character_set": character_set,
                "ppem": height.ppem,
                "y_max": height.y_max,
                "y_min": height.y_min,
            })
        })
    });
    let thresholds = font.linear_thresholds();
    json!({
        "ranges": inspector.list(ranges),
        "advance_sizes": inspector.list(font.device_advances().map(|(ppem, _)| ppem)),
        "heights": inspector.list(heights),
        "linear_thresholds": inspector.by_glyph("ppem", |glyph| {
            thresholds.get(u32::from(glyph) as usize).map(|&ppem| ppem.into())
        }),
    })
}

pub fn merging(inspector: &Inspector) -> Value {
    let Some(rules) = inspector.font.merge_rules() else { return json!({}) };
    let classes = || 0..rules.class_count();
    let pairs = classes().flat_map(|first| classes().map(move |second| (first, second)));
    let entries = inspector.limited(pairs).filter_map(|(first, second)| {
        let flags = rules.entry(first, second);
        (flags != 0).then(|| json!({"first": first, "second": second, "flags": flags}))
    });
    json!({
        "entries": Value::from_iter(entries),
        "classes": inspector.by_glyph("class", |glyph| {
            Some(rules.class(glyph)).filter(|&class| class != 0).map(Value::from)
        }),
    })
}

pub fn printer(inspector: &Inspector) -> Value {
    let Some(fields) = inspector.font.printer_fields() else { return json!({}) };
    let text = |bytes| String::from_utf8_lossy(bytes).trim_end_matches([' ', '\0']).to_owned();
    json!({
        "font_number": fields.font_number,
        "pitch": fields.pitch,
        "x_height": fields.x_height,
        "style": fields.style,
        "type_family": fields.type_family,
        "cap_height": fields.cap_height,
        "symbol_set": fields.symbol_set,
        "typeface": text(&fields.typeface),
        "character_complement": format!("{:016X}", fields.character_complement),
        "file_name": text(&fields.file_name),
        "stroke_weight": fields.stroke_weight,
        "width_type": fields.width_type,
        "serif_style": fields.serif_style,
    })
}

pub fn signatures(inspector: &Inspector) -> Value {
    inspector.list(inspector.font.signatures().map(|signature| {
        json!({"format": signature.format, "bytes": signature.data.len(), "final": signature.is_final})
    }))
}

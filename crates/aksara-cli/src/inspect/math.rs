//! The data for setting formulas.

use aksara::query::{Math, MathConstant, MathCorner};
use aksara::{Direction, GlyphId};
use serde_json::{Value, json};

use super::inspector::{Inspector, filled};

const CORNERS: [(MathCorner, &str); 4] = [
    (MathCorner::TopRight, "top_right"),
    (MathCorner::TopLeft, "top_left"),
    (MathCorner::BottomRight, "bottom_right"),
    (MathCorner::BottomLeft, "bottom_left"),
];

pub fn math(inspector: &Inspector) -> Value {
    let Some(math) = inspector.font.math() else { return json!({}) };
    let constants = MathConstant::ALL.iter().map(|&name| (name.name(), math.constant(name)));
    let growing = |direction| {
        inspector.by_glyph("construction", |glyph| construction(inspector, &math, glyph, direction))
    };
    json!({
        "constants": constants.collect::<Value>(),
        "min_connector_overlap": math.min_connector_overlap(inspector.arguments.direction),
        "glyphs": inspector.by_glyph("attachment", |glyph| attachment(inspector, &math, glyph)),
        "vertical": growing(Direction::BottomToTop),
        "horizontal": growing(Direction::LeftToRight),
    })
}

/// How scripts and accents are placed on the glyph.
fn attachment(inspector: &Inspector, math: &Math, glyph: GlyphId) -> Option<Value> {
    let kerning = CORNERS.into_iter().filter_map(|(corner, name)| {
        let steps = math.kern_steps(glyph, corner).map(|s| json!({"end": s.end, "kern": s.kern}));
        Some((name, filled(inspector.list(steps))?))
    });
    let mut entry = filled(json!({
        "italics_correction": math.italics_correction(glyph),
        "top_accent_attachment": math.top_accent_attachment(glyph),
        "extended_shape": math.is_extended_shape(glyph).then_some(true),
        "kerning": kerning.collect::<Value>(),
    }))?;
    entry["extended_shape"] = math.is_extended_shape(glyph).into();
    Some(entry)
}

fn construction(
    inspector: &Inspector,
    math: &Math,
    glyph: GlyphId,
    direction: Direction,
) -> Option<Value> {
    let variants = math.variants(glyph, direction);
    let assembly = math.assembly(glyph, direction);
    let parts = assembly.iter().flat_map(|assembly| &assembly.parts);
    if inspector.is_for_people() {
        let mark = |is_extender| if is_extender { "*" } else { "" };
        let parts = parts.map(|part| format!("{}{}", part.glyph, mark(part.is_extender)));
        return filled(json!({
            "sizes": inspector.list(variants.map(|variant| variant.advance)),
            "parts (* repeats)": inspector.list(parts),
        }));
    }
    let variants = variants.map(|v| json!({"glyph": u32::from(v.glyph), "advance": v.advance}));
    let parts = parts.map(|part| {
        json!({
            "glyph": u32::from(part.glyph),
            "start_connector": part.start_connector,
            "end_connector": part.end_connector,
            "advance": part.advance,
            "extender": part.is_extender,
        })
    });
    filled(json!({
        "variants": inspector.list(variants),
        "parts": inspector.list(parts),
        "italics_correction": assembly.as_ref().map(|assembly| assembly.italics_correction),
    }))
}

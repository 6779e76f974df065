//! What the font says of each glyph.

use std::collections::BTreeSet;

use aksara::GlyphId;
use aksara::query::Stage;
use serde_json::{Value, json};

use super::inspector::{Inspector, filled, tag};

pub fn carets(inspector: &Inspector) -> Value {
    inspector.by_glyph("carets", |glyph| {
        filled(inspector.list(inspector.font.ligature_carets(glyph, inspector.arguments.direction)))
    })
}

pub fn glyphs(inspector: &Inspector) -> Value {
    let Some(text) = &inspector.arguments.text else {
        return inspector.list(inspector.all_glyphs().map(|glyph| describe(inspector, glyph)));
    };
    inspector.list(text.chars().map(|character| {
        let glyph = inspector.font.glyph(character).unwrap_or(GlyphId::NOTDEF);
        let mut row = describe(inspector, glyph);
        row["character"] = format!("U+{:04X}", u32::from(character)).into();
        row["alternates"] = alternates(inspector, glyph);
        row
    }))
}

fn describe(inspector: &Inspector, glyph: GlyphId) -> Value {
    let font = inspector.font;
    json!({
        "id": u32::from(glyph),
        "name": font.glyph_name(glyph).map(|name| inspector.text(name)),
        "class": font.glyph_class(glyph).map(|class| format!("{class:?}").to_lowercase()),
        "advance": font.advance(glyph, inspector.arguments.direction),
        "attachment_points": inspector.list(font.attachment_points(glyph)),
    })
}

fn alternates(inspector: &Inspector, glyph: GlyphId) -> Value {
    let font = inspector.font;
    let features: BTreeSet<_> = font.features(Stage::Substitution).map(|f| f.tag()).collect();
    let feature_count = font.features(Stage::Substitution).count();
    let offers = features.into_iter().take_while(|_| inspector.afford(feature_count)).filter_map(
        |feature| {
            let alternates = inspector.within_limit(font.alternates(glyph, feature))?;
            let glyphs = alternates.into_iter().map(|glyph| inspector.glyph(glyph));
            Some((tag(feature), filled(inspector.list(glyphs))?))
        },
    );
    offers.collect()
}

//! What the font is, and what it is made of.

use std::collections::{BTreeMap, BTreeSet};

use aksara::Tag;
use aksara::query::{NameId, Stage};
use serde_json::{Value, json};

use super::inspector::{Inspector, tag};

pub fn summary(inspector: &Inspector) -> Value {
    let font = inspector.font;
    let either = |best, other| match inspector.name(best) {
        Value::Null => inspector.name(other),
        name => name,
    };
    let stages = || [Stage::Substitution, Stage::Positioning].into_iter();
    let features = stages().flat_map(|stage| font.features(stage)).map(|feature| feature.tag());
    json!({
        "family": either(NameId::TYPOGRAPHIC_FAMILY, NameId::FAMILY),
        "style": either(NameId::TYPOGRAPHIC_SUBFAMILY, NameId::SUBFAMILY),
        "postscript_name": inspector.name(NameId::POSTSCRIPT_NAME),
        "version": inspector.name(NameId::VERSION),
        "faces": font.face_count(),
        "glyphs": font.glyph_count(),
        "units_per_em": font.units_per_em(),
        "axes": inspector.list(font.axes().map(|axis| tag(axis.tag))),
        "scripts": distinct(stages().flat_map(|stage| font.scripts(stage))),
        "features": distinct(features),
        "tables": distinct(font.table_tags()),
        "damaged_tables": inspector.list(font.damaged_tables().map(|table| table.to_string())),
    })
}

fn distinct(tags: impl Iterator<Item = Tag>) -> Value {
    tags.map(tag).collect::<BTreeSet<_>>().into_iter().collect()
}

pub fn names(inspector: &Inspector) -> Value {
    let font = inspector.font;
    let names = font.names().map(|name| {
        let text = inspector.text(name.text());
        json!({"id": u16::from(name.id()), "language": name.language(), "text": text})
    });
    let metadata = font.metadata().map(|(key, bytes)| {
        let text = str::from_utf8(bytes).ok().map(|text| inspector.text(text));
        json!({"tag": tag(key), "bytes": bytes.len(), "text": text})
    });
    json!({"names": inspector.list(names), "metadata": inspector.list(metadata)})
}

pub fn tables(inspector: &Inspector) -> Value {
    let font = inspector.font;
    let damage: BTreeMap<_, _> = font.damaged_tables().map(|table| (table.tag, table)).collect();
    inspector.list(font.table_tags().map(|table| {
        json!({
            "tag": tag(table),
            "bytes": font.table(table).map_or(0, <[u8]>::len),
            "damage": damage.get(&table).map(ToString::to_string),
        })
    }))
}

//! The design space.

use aksara::Tag;
use serde_json::{Value, json};

use super::inspector::{Inspector, number, tag};

pub fn axes(inspector: &Inspector) -> Value {
    let font = inspector.font;
    let place = |values: &mut dyn Iterator<Item = (Tag, f32)>| -> Value {
        inspector.limited(values).map(|(axis, value)| (tag(axis), number(value))).collect()
    };
    let axes = font.axes().map(|axis| {
        json!({
            "tag": tag(axis.tag),
            "name": inspector.name(axis.name),
            "min": number(axis.min),
            "default": number(axis.default),
            "max": number(axis.max),
            "value": number(axis.value),
            "hidden": axis.is_hidden,
        })
    });
    let instances = font.named_instances().enumerate().map(|(index, instance)| {
        json!({
            "index": index,
            "name": inspector.name(instance.name()),
            "values": place(&mut font.axes().map(|axis| axis.tag).zip(instance.values())),
            "postscript_name": inspector.name(instance.postscript_name()),
        })
    });
    let style_axes = font.style_axes().map(|axis| {
        json!({"tag": tag(axis.tag), "name": inspector.name(axis.name), "ordering": axis.ordering})
    });
    let style_values = font.style_values().map(|style| {
        json!({
            "name": inspector.name(style.name()),
            "values": place(&mut style.values()),
            "range": style.range().map(|(min, max)| [min, max].map(number)),
            "linked_value": style.linked_value().map(number),
            "elidable": style.is_elidable(),
            "for_older_sibling": style.is_for_older_sibling(),
        })
    });
    json!({
        "axes": inspector.list(axes),
        "named_instances": inspector.list(instances),
        "style_axes": inspector.list(style_axes),
        "style_values": inspector.list(style_values),
        "elided_style_name": inspector.name(font.elided_style_name()),
    })
}

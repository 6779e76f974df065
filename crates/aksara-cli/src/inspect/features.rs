//! Features, and the lookups that justification turns on and off.

use aksara::Tag;
use aksara::query::{
    FontFeature, JustificationScript, JustificationStep, LanguageSystem, LineChange, MaxAdjustment,
    Stage,
};
use serde_json::{Value, json};

use super::inspector::{Inspector, number, tag};

const STAGES: [(Stage, &str); 2] = [(Stage::Substitution, "GSUB"), (Stage::Positioning, "GPOS")];

pub fn features(inspector: &Inspector) -> Value {
    let font = inspector.font;
    let stages = STAGES.into_iter().map(|(stage, table)| {
        let systems = font.language_systems(stage).map(|system| language_system(inspector, system));
        let features = font.features(stage).map(|found| feature(inspector, found));
        let (systems, features) = (inspector.list(systems), inspector.list(features));
        (table, json!({"language_systems": systems, "features": features}))
    });
    stages.collect()
}

fn language(language: Option<Tag>) -> String {
    language.map_or("dflt".to_owned(), tag)
}

fn language_system(inspector: &Inspector, system: LanguageSystem) -> Value {
    let mut row = json!({
        "script": tag(system.script()),
        "language": language(system.language()),
        "required": system.required_feature().map(|feature| tag(feature.tag())),
        "features": inspector.list(system.features().map(|feature| tag(feature.tag()))),
    });
    if !inspector.is_for_people() {
        row["feature_indexes"] = inspector.list(system.features().map(|feature| feature.index()));
    }
    row
}

fn feature(inspector: &Inspector, feature: FontFeature) -> Value {
    let size = feature.optical_size().map(|size| {
        json!({
            "design_size": number(size.design_size),
            "range": size.range.map(|(start, end)| [start, end].map(number)),
            "subfamily": size.subfamily,
            "subfamily_name": inspector.name(size.subfamily_name),
        })
    });
    let variant = feature.character_variant().map(|variant| {
        json!({
            "tooltip": inspector.name(variant.tooltip),
            "sample_text": inspector.name(variant.sample_text),
            "value_names": inspector.list(variant.value_names.iter().map(|&id| inspector.name(id))),
            "characters": inspector.text(String::from_iter(variant.characters)),
        })
    });
    json!({
        "index": feature.index(),
        "tag": tag(feature.tag()),
        "name": inspector.name(feature.name()),
        "lookups": inspector.list(feature.lookups()),
        "parameters": size.or(variant),
    })
}

pub fn justification(inspector: &Inspector) -> Value {
    let scripts = || inspector.limited(inspector.font.justification_scripts());
    let extenders = scripts().map(|script| {
        let glyphs = script.extenders().map(|glyph| inspector.glyph(glyph));
        json!({"script": tag(script.tag()), "extenders": inspector.list(glyphs)})
    });
    let priorities = scripts().flat_map(|script| {
        let languages = inspector.limited([None].into_iter().chain(script.languages().map(Some)));
        languages.flat_map(move |language| steps(inspector, script, language))
    });
    json!({"scripts": inspector.list(extenders), "priorities": inspector.list(priorities)})
}

fn steps(
    inspector: &Inspector,
    script: JustificationScript,
    system: Option<Tag>,
) -> impl Iterator<Item = Value> {
    let changes = [(LineChange::Shrink, "shrink"), (LineChange::Extend, "extend")];
    changes.into_iter().flat_map(move |(change, name)| {
        script.steps(system, change).enumerate().map(move |(priority, step)| {
            let mut row = json!({
                "script": tag(script.tag()),
                "language": language(system),
                "change": name,
                "priority": priority,
            });
            for (stage, table) in STAGES {
                row[format!("enable_{table}")] = inspector.list(step.enabled_lookups(stage));
                row[format!("disable_{table}")] = inspector.list(step.disabled_lookups(stage));
            }
            row["max_adjustments"] = max_adjustments(inspector, step);
            row
        })
    })
}

fn max_adjustments(inspector: &Inspector, step: JustificationStep) -> Value {
    if step.max_lookup_count() == 0 {
        return json!([]);
    }
    inspector.list(inspector.limited(inspector.all_glyphs()).filter_map(|glyph| {
        let most = inspector
            .within_limit(step.max_adjustment(glyph))
            .filter(|&most| most != MaxAdjustment::default())?;
        let (dx, dy, ax, ay) = (most.x_offset, most.y_offset, most.x_advance, most.y_advance);
        Some(json!({"glyph": inspector.glyph(glyph), "dx": dx, "dy": dy, "ax": ax, "ay": ay}))
    }))
}

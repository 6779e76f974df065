//! What the tests and the benchmarks of the packages read: fonts with cases or workloads, as one JSON file.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};
use test_support::corpus::{self, Case};
use test_support::{packages, workloads};

use crate::corpus::engine::Engine;
use crate::repository_path;

/// The options that say only how a result is printed or checked.
const PRINTING: &str = "eot ned no-advances no-clusters no-glyph-names no-positions output-format show-extents utf8-clusters verify";
/// The fonts that stand for a machine's installed ones.
const NOTO_FONTS: &str = "NotoColorEmoji.ttf NotoNaskhArabic-Bold.ttf NotoNaskhArabic-Regular.ttf NotoSans-Regular.ttf NotoSerif-Bold.ttf NotoSerif-Regular.ttf NotoSerifCJK-Regular.ttc NotoSerifDevanagari-Regular.ttf NotoSerifThai-Regular.ttf";
const CLUSTER_LEVELS: [&str; 4] =
    ["monotone-graphemes", "monotone-characters", "characters", "graphemes"];

pub fn for_tests() -> Result<PathBuf> {
    let (mut harfbuzz, mut cases) = (Engine::harfbuzz()?, Vec::new());
    for path in corpus::files()? {
        for case in corpus::read(&path)? {
            cases.push(convert(&case, &mut harfbuzz).with_context(|| case.question.clone())?);
        }
    }
    let noto = NOTO_FONTS.split(' ').map(packages::find_font).collect::<Result<Vec<_>>>()?;
    write(&json!({
        "cases": cases,
        "noto": noto,
        "colr": corpus::save_font("colr", font_test_data::COLRV0V1)?,
        "emoji": packages::find_font("NotoColorEmoji.ttf")?,
        "repository": repository_path(""),
        "dejavu": corpus::font_path("embedded")?,
        "inter": packages::find_font("Inter.var.ttf")?,
        "hindi": packages::find_font("Lohit-Devanagari.ttf")?,
    }))
}

/// The workloads with these names, or all of them.
pub fn for_speed(names: &[String]) -> Result<PathBuf> {
    let workloads =
        workloads::load(|name| names.is_empty() || names.iter().any(|own| own == name))?;
    ensure!(!workloads.is_empty(), "there is no such workload");
    let describe = |own: workloads::Workload| json!({"name": own.name, "font": own.font, "variation": own.variation, "lines": own.lines});
    write(&json!({"workloads": Value::from_iter(workloads.into_iter().map(describe))}))
}

fn write(fixtures: &Value) -> Result<PathBuf> {
    let path = repository_path("target/fixtures.json");
    fs::write(&path, fixtures.to_string())?;
    Ok(path)
}

/// The case in the terms of the packages, with HarfBuzz's glyphs. Clusters count code points.
fn convert(case: &Case, harfbuzz: &mut Engine) -> Result<Value> {
    let mut arguments = case.arguments()?;
    let name_of = |argument: &str| {
        argument.trim_start_matches('-').split('=').next().unwrap_or_default().to_owned()
    };
    arguments.retain(|argument| !PRINTING.split(' ').any(|name| name == name_of(argument)));
    let mut own = json!({"name": case.question, "font": arguments[0], "index": 0, "instance": {}, "options": {"start_of_text": false}});
    for argument in &arguments[1..] {
        let (group, name, value) =
            setting(&name_of(argument), argument.split_once('=').map_or("", |(_, value)| value))?;
        match group {
            Some(group) => own[group][name] = value,
            None => own[name] = value,
        }
    }
    arguments.extend(["--output-format=json".into(), "--no-glyph-names".into()]);
    let answer = harfbuzz.shape(&arguments)?.context("the reference has stopped")?;
    own["glyphs"] = if answer.is_empty() { json!([]) } else { serde_json::from_str(&answer)? };
    Ok(own)
}

/// The group, the name and the value that stand for an option of the command.
fn setting(name: &str, value: &str) -> Result<(Option<&'static str>, &'static str, Value)> {
    let numbers = || -> Result<Value> {
        let numbers = value.split(',').map(str::parse).collect::<Result<Vec<f64>, _>>()?;
        Ok(if let [only] = numbers[..] { json!(only) } else { json!(numbers) })
    };
    let codes = || {
        value
            .split(',')
            .filter_map(|code| u32::from_str_radix(code.trim_start_matches("U+"), 16).ok())
    };
    let text = || json!(String::from_iter(codes().filter_map(char::from_u32)));
    let (instance, options) = (Some("instance"), Some("options"));
    Ok(match name {
        "unicodes" => (
            None,
            "text",
            codes().map(|code| if code > 0x10_FFFF { 0xFFFD } else { code }).collect(),
        ),
        "face-index" => (None, "index", numbers()?),
        "show-flags" => (None, "has_flags", json!(true)),
        "font-size" => (instance, "size", numbers()?),
        "font-ppem" => (instance, "ppem", numbers()?),
        "font-ptem" => (instance, "point_size", numbers()?),
        "font-bold" => (instance, "bold", numbers()?),
        "font-slant" => (instance, "slant", numbers()?),
        "named-instance" => (instance, "named_instance", numbers()?),
        "variations" => {
            let settings = value.split(',').filter_map(|setting| setting.split_once('='));
            (
                instance,
                "variations",
                settings
                    .map(|(tag, value)| Ok((tag, value.parse::<f64>()?)))
                    .collect::<Result<_>>()?,
            )
        }
        "features" => (options, "features", json!(value)),
        "direction" => (options, "direction", json!(value)),
        "script" => (options, "script", json!(value)),
        "language" => (options, "language", json!(value)),
        "unicodes-before" => (options, "before", text()),
        "unicodes-after" => (options, "after", text()),
        "text-before" => (options, "before", json!(value)),
        "bot" => (options, "start_of_text", json!(true)),
        "cluster-level" => {
            (options, "cluster_level", json!(CLUSTER_LEVELS[value.parse::<usize>()?]))
        }
        "preserve-default-ignorables" => (options, "ignorables", json!("preserve")),
        "remove-default-ignorables" => (options, "ignorables", json!("remove")),
        "unsafe-to-concat" => (options, "concat_flags", json!(true)),
        "safe-to-insert-tatweel" => (options, "tatweel_flags", json!(true)),
        "invisible-glyph" => (options, "invisible_glyph", numbers()?),
        "not-found-glyph" => (options, "missing_glyph", numbers()?),
        "not-found-variation-selector-glyph" => (options, "missing_selector_glyph", numbers()?),
        _ => bail!("say what --{name} is in the packages"),
    })
}

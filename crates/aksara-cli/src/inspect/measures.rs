//! Metrics and baselines.

use std::collections::BTreeSet;

use aksara::query::{Baseline, Baselines, Metric};
use serde_json::{Value, json};

use super::inspector::{Inspector, tag};

pub fn metrics(inspector: &Inspector) -> Value {
    let font = inspector.font;
    let (stated, estimated): (Vec<_>, Vec<_>) = Metric::ALL
        .iter()
        .partition(|&&metric| font.metric(metric) == Some(font.metric_or_estimate(metric)));
    let values = |metrics: Vec<Metric>| -> Value {
        metrics.into_iter().map(|metric| (metric.name(), font.metric_or_estimate(metric))).collect()
    };
    json!({
        "units_per_em": font.units_per_em(),
        "stated": values(stated),
        "estimated": values(estimated),
        "script": script_summary(inspector),
    })
}

pub fn baselines(inspector: &Inspector) -> Value {
    let baselines = script_baselines(inspector);
    if !inspector.is_for_people() {
        return baselines.iter().map(|(baseline, at)| (tag(baseline.tag()), at)).collect();
    }
    let row = |baseline: Baseline, at, source| json!({"tag": tag(baseline.tag()), "position": at, "source": source});
    let in_table: BTreeSet<_> = baselines.iter().map(|(baseline, _)| baseline.tag()).collect();
    let stated = baselines.iter().map(|(baseline, at)| row(baseline, at, "BASE"));
    let estimated = (Baseline::ALL.iter().filter(|baseline| !in_table.contains(&baseline.tag())))
        .map(|&baseline| row(baseline, baselines.get_or_estimate(baseline), "estimate"));
    let scripts = inspector.font.baseline_scripts(inspector.arguments.direction);
    let mut description = script_summary(inspector);
    description["scripts_in_BASE"] = inspector.list(scripts.map(tag));
    description["baselines"] = inspector.list(stated.chain(estimated));
    description
}

fn script_baselines<'a>(inspector: &Inspector<'a>) -> Baselines<'a> {
    inspector.font.baselines(inspector.arguments.script, inspector.arguments.direction)
}

fn script_summary(inspector: &Inspector) -> Value {
    let baselines = script_baselines(inspector);
    let (min, max) = baselines.extents(inspector.arguments.language.as_ref(), None);
    json!({
        "script": inspector.arguments.script.to_string(),
        "dominant_baseline": tag(baselines.dominant().tag()),
        "min_extent": min,
        "max_extent": max,
    })
}

//! The options of shaping, its trace and its explanation.

use aksara::{
    ClusterLevel, Feature, FeatureOutcome, Font, GlyphId, Ignorables, Justification, Options,
    Shaper, StepKind, SystemTags, Text,
};

use crate::input::parse;
use crate::limits::Limit;
use crate::{Error, Input, Output, Result, font};

const CLUSTER_LEVELS: [(&str, ClusterLevel); 4] = [
    ("monotone-graphemes", ClusterLevel::MonotoneGraphemes),
    ("monotone-characters", ClusterLevel::MonotoneCharacters),
    ("characters", ClusterLevel::Characters),
    ("graphemes", ClusterLevel::Graphemes),
];
const IGNORABLES: [(&str, Ignorables); 3] = [
    ("hide", Ignorables::Hide),
    ("preserve", Ignorables::Preserve),
    ("remove", Ignorables::Remove),
];
/// How much of the text on each side of a run is read. Shaping looks at only five characters.
const CONTEXT_LENGTH: usize = 16;
/// A step of a trace takes about as much memory as this many glyphs, however few it has.
const LEAST_STEP: usize = 32;

/// [`trace`] or [`explain`].
pub type Question = fn(&mut Shaper, &Font, Text<'_>, &Options) -> Result<Output<'static>>;

pub fn options<I: Input>(given: &I) -> Result<Options> {
    let (mut options, mut before, mut after) = (Options::new(), String::new(), String::new());
    let mut feature_count = Limit::FEATURES;
    given.options(&mut |name, value| {
        let glyph = || value.whole().map(GlyphId::new);
        let length = || value.text_length().ok_or_else(|| Error::needs("a string"));
        match name {
            "features" => options.set_features(&features(value, &mut feature_count)?),
            "direction" => options.set_direction(Some(value.parsed()?)),
            "script" => options.set_script(Some(value.parsed()?)),
            "language" => options.set_language(Some(value.parsed()?)),
            "before" => {
                before = value.substring(length()?.saturating_sub(CONTEXT_LENGTH)..length()?)?
            }
            "after" => after = value.substring(0..length()?.min(CONTEXT_LENGTH))?,
            "start_of_text" => options.set_start_of_text(value.flag()?),
            "cluster_level" => options.set_cluster_level(value.one_of(&CLUSTER_LEVELS)?),
            "ignorables" => options.set_ignorables(value.one_of(&IGNORABLES)?),
            "dotted_circles" => options.set_dotted_circles(value.flag()?),
            "concat_flags" => options.set_concat_flags(value.flag()?),
            "tatweel_flags" => options.set_tatweel_flags(value.flag()?),
            "invisible_glyph" => options.set_invisible_glyph(Some(glyph()?)),
            "missing_glyph" => options.set_missing_glyph(glyph()?),
            "missing_selector_glyph" => options.set_missing_selector_glyph(Some(glyph()?)),
            "extend_priority" => {
                options.set_justification(Some(Justification::extend(value.whole()?)))
            }
            "shrink_priority" => {
                options.set_justification(Some(Justification::shrink(value.whole()?)))
            }
            _ => return Err(Error::unknown()),
        }
        Ok(())
    })?;
    Ok(options.with_context(&before, &after))
}

/// Settings such as `-liga`, in a list or with commas between them, or else values by tag.
pub(crate) fn features<I: Input>(given: &I, count: &mut Limit) -> Result<Vec<Feature>> {
    if let Some(length) = given.text_length() {
        Limit::FEATURE_TEXT.check(length)?;
        let text = given.substring(0..length)?;
        count.add(text.split(',').count())?;
        text.split(',').try_for_each(|setting| Limit::WORD.check(setting.len()))?;
        return text.split(',').filter(|setting| !setting.trim().is_empty()).map(parse).collect();
    }
    let by_tag = |(tag, value): &(I, I)| {
        let value = value.as_flag().map_or_else(|| value.whole(), |is_on| Ok(is_on.into()))?;
        Ok(Feature::new(tag.parsed()?, value))
    };
    let listed = |item: &I| item.as_entry()?.map_or_else(|| item.parsed(), |entry| by_tag(&entry));
    let features = match given.as_map()? {
        Some(entries) => entries.iter().map(by_tag).collect::<Result<_>>()?,
        None => given.list(listed)?,
    };
    count.add(features.len()).map(|()| features)
}

/// Each step that changes the glyphs.
pub fn trace(
    shaper: &mut Shaper,
    font: &Font,
    text: Text<'_>,
    options: &Options,
) -> Result<Output<'static>> {
    let (mut steps, mut size) = (Vec::new(), Limit::TRACE);
    let run = shaper.shape_traced(font, text, options, |step| {
        if size.add(step.glyphs().len().max(LEAST_STEP)).is_ok() {
            steps.push((step.to_string(), step.kind(), step.placed_glyphs().to_vec()));
        }
    });
    let run = run.map_err(Error::of)?;
    size.check(0)?;
    let describe = |(description, kind, glyphs)| {
        let (table, index, feature) = match kind {
            StepKind::Lookup { table, index, feature, .. } => {
                (Some(table), Some(usize::from(index)), Some(feature))
            }
            StepKind::Subtable { table, index, .. } => (Some(table), Some(index as usize), None),
            _ => (None, None, None),
        };
        let [table, feature] = [table, feature].map(|tag| tag.map(Output::text).into());
        let glyphs = Output::Run(glyphs, run.script(), run.direction());
        Output::Record(
            "Step",
            vec![
                ("description", Output::Text(description)),
                ("table", table),
                ("lookup", index.into()),
                ("feature", feature),
                ("glyphs", glyphs),
            ],
        )
    };
    Ok(steps.into_iter().map(describe).collect())
}

/// What was chosen in the font, and what became of each feature.
pub fn explain(
    shaper: &mut Shaper,
    font: &Font,
    text: Text<'_>,
    options: &Options,
) -> Result<Output<'static>> {
    let explanation = shaper.explain(font, text, options).map_err(Error::of)?;
    let feature = |(tag, outcome): &(_, FeatureOutcome)| {
        let (name, systems): (_, &[SystemTags]) = match outcome {
            FeatureOutcome::Applied => ("applied", &[]),
            FeatureOutcome::NoMatch => ("no-match", &[]),
            FeatureOutcome::Required => ("required", &[]),
            FeatureOutcome::Off => ("off", &[]),
            FeatureOutcome::Absent => ("absent", &[]),
            FeatureOutcome::Elsewhere(systems) => ("elsewhere", systems),
            _ => ("not-run", &[]),
        };
        let systems = systems.iter().map(Output::text).collect();
        Output::Record(
            "FeatureOutcome",
            vec![("tag", font::tag(*tag)), ("outcome", Output::text(name)), ("systems", systems)],
        )
    };
    let suggested = explanation.suggested_language.as_ref().map(|own| Output::text(own.as_str()));
    let fields = vec![
        ("substitution", explanation.substitution.map(Output::text).into()),
        ("positioning", explanation.positioning.map(Output::text).into()),
        ("features", explanation.features.iter().map(feature).collect()),
        ("suggested_language", suggested.into()),
        ("lines", explanation.to_string().lines().map(Output::text).collect()),
    ];
    Ok(Output::Record("Explanation", fields))
}

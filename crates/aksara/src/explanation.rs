//! Explains why a feature did or did not apply.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::fmt;

use aksara_shape::internal::Standing;

use crate::query::{LanguageSystem, Stage};
use crate::{Font, Glyph, Language, Options, ShapeError, Shaper, StepKind, Tag, Text, unicode};

/// A font's lists can overlap and so be enormous. At most this many entries are read.
const MOST_ENTRIES: usize = 1 << 17;
/// Explaining each feature searches the font. The engine has mask bits for fewer than this.
const MOST_FEATURES: usize = 256;
/// A description names this many of the language systems that have a feature.
const MOST_NAMED: usize = 8;

/// Which language systems shaping used, and what happened to each requested feature. See
/// [`Shaper::explain`].
///
/// It displays as one line for each fact. The lines are meant for people, and their wording may
/// change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The language system used in GSUB, or `None` if GSUB has none for the run.
    pub substitution: Option<SystemTags>,
    /// The language system used in GPOS, or `None` if GPOS has none for the run.
    pub positioning: Option<SystemTags>,
    /// The outcome of each distinct feature in the options, in their order. Only the first 256 are
    /// listed.
    pub features: Vec<(Tag, FeatureOutcome)>,
    /// If the language in the options is really one of the font's OpenType tags, the BCP 47 tag to
    /// use instead: `ro` for `ROM`.
    pub suggested_language: Option<Language>,
}

/// The OpenType tags of a language system. They display as `latn/ROM`, or `latn/dflt`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct SystemTags {
    /// The script's tag.
    pub script: Tag,
    /// The language's tag, or none for the script's default.
    pub language: Option<Tag>,
}

/// What happened to a requested feature.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FeatureOutcome {
    /// The feature changed the glyphs or their positions.
    Applied,
    /// The feature ran, but none of its rules changed anything.
    NoMatch,
    /// The language system requires the feature, so it runs whatever the options say.
    Required,
    /// The options turn the feature off.
    Off,
    /// The font does not have the feature.
    Absent,
    /// The font has the feature only in these other language systems.
    Elsewhere(Vec<SystemTags>),
    /// The language system has the feature, but it did not run. Either the script's rules turn it
    /// off, another table such as `morx` is used instead, or too many features have ranges or
    /// values.
    NotRun,
}

impl Shaper {
    /// Shapes text, and reports which of the font's language systems were used and what each
    /// feature in the options did.
    ///
    /// ```
    /// use aksara::{FeatureOutcome, Font, Options, Shaper};
    ///
    /// let font = Font::new(dejavu::sans::regular(), 0)?;
    /// let options = Options::new().with_features(&["smcp".parse()?, "dlig".parse()?]);
    /// let explanation = Shaper::new().explain(&font, "abc", &options)?;
    /// assert_eq!(explanation.features[0].1, FeatureOutcome::Absent);
    /// assert_eq!(explanation.features[1].1, FeatureOutcome::NoMatch);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`shape`](Self::shape).
    pub fn explain<'t>(
        &mut self,
        font: &Font,
        text: impl Into<Text<'t>>,
        options: &Options,
    ) -> Result<Explanation, ShapeError> {
        let (text, mut changes) = (text.into(), Changes::default());
        let glyphs = self
            .shape_traced(font, text, options, |step| changes.note(step.kind()))?
            .glyphs()
            .to_vec();
        let mut tags = Vec::new();
        for feature in options.features() {
            let is_new = tags.len() < MOST_FEATURES && !tags.contains(&feature.tag());
            tags.extend(is_new.then_some(feature.tag()));
        }
        let choices = self.engine_mut().choices(font.shaping(), text, options, &tags);
        let mut features = Vec::new();
        for (tag, standing) in tags.into_iter().zip(choices.standings) {
            let ran = |has_changed| {
                if has_changed { FeatureOutcome::Applied } else { FeatureOutcome::NoMatch }
            };
            let outcome = match standing {
                Standing::Unlisted => elsewhere(font, tag),
                Standing::Required => FeatureOutcome::Required,
                _ if is_off(options, tag) => FeatureOutcome::Off,
                Standing::LeftOut => FeatureOutcome::NotRun,
                Standing::Lookups(lookups) => ran(changes.has_any(&lookups)),
                Standing::KernTable => ran(changes.kern_table),
                Standing::Setting => ran(self.needs(tag, font, text, options, &glyphs)?),
            };
            features.push((tag, outcome));
        }
        let [substitution, positioning] = choices
            .systems
            .map(|own| own.map(|(script, language)| SystemTags { script, language }));
        let suggested_language = options.language().and_then(|own| suggest(font, own));
        Ok(Explanation { substitution, positioning, features, suggested_language })
    }

    /// Whether turning a feature off changes these glyphs. A trace cannot tell for `morx`, whose
    /// subtables do not belong to single features.
    fn needs(
        &mut self,
        tag: Tag,
        font: &Font,
        text: Text<'_>,
        options: &Options,
        glyphs: &[Glyph],
    ) -> Result<bool, ShapeError> {
        let others = options.features().iter().copied().filter(|own| own.tag() != tag);
        let features = Vec::from_iter(others.chain([crate::Feature::new(tag, 0)]));
        let placed = |own: &Glyph| (own.id(), own.x_advance(), own.y_advance());
        let run = self.shape(font, text, &options.clone().with_features(&features))?;
        Ok(run.glyphs().iter().map(placed).ne(glyphs.iter().map(placed)))
    }
}

/// The lookups and passes that changed a run.
#[derive(Default)]
struct Changes {
    /// The lookups of GSUB, then those of GPOS.
    lookups: [BTreeSet<u16>; 2],
    kern_table: bool,
}

impl Changes {
    fn note(&mut self, step: StepKind) {
        match step {
            StepKind::Lookup { table, index, .. } => {
                self.lookups[usize::from(table == Tag::new(b"GPOS"))].insert(index);
            }
            StepKind::Subtable { table, .. } => {
                self.kern_table |= table.to_bytes().starts_with(b"ker")
            }
            _ => {}
        }
    }

    fn has_any(&self, lookups: &[Vec<u16>; 2]) -> bool {
        self.lookups
            .iter()
            .zip(lookups)
            .any(|(changed, own)| own.iter().any(|index| changed.contains(index)))
    }
}

/// A setting for the whole run overrides earlier ones.
fn is_off(options: &Options, tag: Tag) -> bool {
    let settings = options.features().iter().filter(|own| own.tag() == tag);
    settings
        .fold(false, |was_off, own| own.value() == 0 && (was_off || own.range() == (0..u32::MAX)))
}

fn systems(font: &Font) -> impl Iterator<Item = LanguageSystem<'_>> {
    let stages = [Stage::Substitution, Stage::Positioning].into_iter();
    stages.flat_map(|stage| font.language_systems(stage).take(MOST_ENTRIES))
}

fn elsewhere(font: &Font, tag: Tag) -> FeatureOutcome {
    let entries = systems(font).flat_map(|system| {
        let tags = SystemTags { script: system.script(), language: system.language() };
        system
            .required_feature()
            .into_iter()
            .chain(system.features())
            .map(move |own| (own.tag(), tags))
    });
    let found: BTreeSet<_> =
        entries.take(MOST_ENTRIES).filter(|own| own.0 == tag).map(|own| own.1).collect();
    if found.is_empty() {
        FeatureOutcome::Absent
    } else {
        FeatureOutcome::Elsewhere(Vec::from_iter(found))
    }
}

/// If `given` selects no language system but is spelled like one of the font's tags, returns the
/// language for that tag.
fn suggest(font: &Font, given: &Language) -> Option<Language> {
    let has = |tag| systems(font).any(|system| system.language() == Some(tag));
    let spelt: Tag = given.as_str().to_ascii_uppercase().parse().ok()?;
    (has(spelt) && !unicode::language_tags(given).any(has))
        .then(|| unicode::language_of_tag(spelt))?
}

fn trimmed(tag: Tag) -> impl fmt::Display {
    fmt::from_fn(move |f| f.write_str(alloc::string::ToString::to_string(&tag).trim_end()))
}

impl fmt::Display for SystemTags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}/{}",
            trimmed(self.script),
            trimmed(self.language.unwrap_or(Tag::new(b"dflt")))
        )
    }
}

impl fmt::Display for FeatureOutcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = match self {
            Self::Applied => "applied",
            Self::NoMatch => "ran with no match",
            Self::Required => "required, so always on",
            Self::Off => "turned off",
            Self::Absent => "absent from the font",
            Self::NotRun => "in the font, but not run for this script or table",
            Self::Elsewhere(systems) => {
                f.write_str("only under another script or language:")?;
                systems.iter().take(MOST_NAMED).try_for_each(|system| write!(f, " {system}"))?;
                if systems.len() > MOST_NAMED { " ..." } else { "" }
            }
        };
        f.write_str(words)
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (table, system) in [("GSUB", self.substitution), ("GPOS", self.positioning)] {
            match system {
                Some(system) => {
                    writeln!(f, "{table} uses the script and language system {system}")?
                }
                None => writeln!(f, "{table} has no script for this text")?,
            }
        }
        if let Some(language) = &self.suggested_language {
            writeln!(f, "the language is an OpenType tag: write `{}`", language.as_str())?;
        }
        self.features
            .iter()
            .try_for_each(|(tag, outcome)| writeln!(f, "feature {}: {outcome}", trimmed(*tag)))
    }
}

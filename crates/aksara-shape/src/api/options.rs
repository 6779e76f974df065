//! What a caller can say about a run.

use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_unicode::Script;

use super::code_units::Neighbours;
use super::direction::Direction;
use super::feature::Feature;
use super::glyph::GlyphFlags;
use super::justification::Justification;
use super::language::Language;
use super::text::Text;

/// How to shape a run. Build it once and use it for many runs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Options {
    pub(crate) script: Option<Script>,
    pub(crate) direction: Option<Direction>,
    pub(crate) language: Option<Language>,
    pub(crate) features: Vec<Feature>,
    pub(crate) before: Neighbours,
    pub(crate) after: Neighbours,
    pub(crate) starts_text: bool,
    pub(crate) omit_dotted_circles: bool,
    pub(crate) cluster_level: ClusterLevel,
    pub(crate) ignorables: Ignorables,
    pub(crate) wanted_flags: GlyphFlags,
    pub(crate) invisible_glyph: Option<GlyphId>,
    pub(crate) missing_glyph: GlyphId,
    pub(crate) missing_selector_glyph: Option<GlyphId>,
    pub(crate) justification: Option<Justification>,
}

impl Options {
    /// Guesses the script and direction, assumes no language, and uses the font's default
    /// features.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the script. Otherwise it is that of the first character that has one.
    pub fn with_script(mut self, script: Script) -> Self {
        self.script = Some(script);
        self
    }

    /// Sets the direction. Otherwise it is the script's horizontal one.
    pub fn with_direction(mut self, direction: Direction) -> Self {
        self.direction = Some(direction);
        self
    }

    /// Sets the language, which selects the font's localized forms.
    pub fn with_language(mut self, language: Language) -> Self {
        self.language = Some(language);
        self
    }

    /// Replaces the feature settings. Where two overlap, the later one holds.
    pub fn with_features(mut self, features: &[Feature]) -> Self {
        self.set_features(features);
        self
    }

    /// Gives the text around the run, so that letters at its edges join as they should. Only the
    /// five nearest characters on each side count.
    pub fn with_context<'t>(
        mut self,
        before: impl Into<Text<'t>>,
        after: impl Into<Text<'t>>,
    ) -> Self {
        self.set_context(before, after);
        self
    }

    /// Says that the run starts its paragraph, so a leading mark gets a dotted circle to sit on.
    pub fn with_start_of_text(mut self, starts: bool) -> Self {
        self.starts_text = starts;
        self
    }

    /// Whether marks with no base get a dotted circle. They do by default.
    pub fn with_dotted_circles(mut self, insert: bool) -> Self {
        self.set_dotted_circles(insert);
        self
    }

    /// Sets how characters are grouped into clusters.
    pub fn with_cluster_level(mut self, level: ClusterLevel) -> Self {
        self.cluster_level = level;
        self
    }

    /// Sets what becomes of joiners, soft hyphens and other invisible characters.
    pub fn with_ignorables(mut self, ignorables: Ignorables) -> Self {
        self.ignorables = ignorables;
        self
    }

    /// Whether to work out where runs cannot be joined without reshaping. It makes shaping
    /// about a fifth slower, and is off by default.
    pub fn with_concat_flags(mut self, wanted: bool) -> Self {
        self.set_concat_flags(wanted);
        self
    }

    /// Whether to work out where a tatweel can lengthen a word. It is off by default.
    pub fn with_tatweel_flags(mut self, wanted: bool) -> Self {
        self.set_tatweel_flags(wanted);
        self
    }

    /// Sets the glyph that hides an invisible character, in place of the space's. Glyph 0
    /// restores the space's.
    pub fn with_invisible_glyph(mut self, glyph: GlyphId) -> Self {
        self.set_invisible_glyph(Some(glyph));
        self
    }

    /// Sets the glyph for characters that the font lacks, in place of glyph 0.
    pub fn with_missing_glyph(mut self, glyph: GlyphId) -> Self {
        self.missing_glyph = glyph;
        self
    }

    /// Shows this glyph, with no width, for a variation selector that the font has no variant
    /// for. Otherwise the selector is hidden.
    pub fn with_missing_selector_glyph(mut self, glyph: GlyphId) -> Self {
        self.missing_selector_glyph = Some(glyph);
        self
    }

    /// Follows the font's suggestions for making a line longer or shorter, if it has any.
    pub fn with_justification(mut self, justification: Justification) -> Self {
        self.justification = Some(justification);
        self
    }
}

/// How characters are grouped into clusters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClusterLevel {
    /// Marks share their base's cluster, and clusters merge to stay in order.
    #[default]
    MonotoneGraphemes,
    /// Each character starts as its own cluster, and clusters merge to stay in order.
    MonotoneCharacters,
    /// Each glyph keeps the cluster of its character, in whatever order results.
    Characters,
    /// Marks share their base's cluster, in whatever order results.
    Graphemes,
}

impl ClusterLevel {
    /// Whether clusters stay in the order of the text, which cutting a run between them needs.
    #[inline]
    pub fn is_monotone(self) -> bool {
        matches!(self, Self::MonotoneGraphemes | Self::MonotoneCharacters)
    }

    #[inline]
    pub(crate) fn groups_graphemes(self) -> bool {
        matches!(self, Self::MonotoneGraphemes | Self::Graphemes)
    }
}

/// What becomes of default-ignorable characters that the font does not substitute.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ignorables {
    /// Each becomes a space glyph with no width.
    #[default]
    Hide,
    /// They give no glyph.
    Remove,
    /// Each keeps the glyph that the font has for it.
    Preserve,
}

/// Also flags as unsafe to break the few places that HarfBuzz misses.
pub fn with_complete_flags(mut options: Options) -> Options {
    options.wanted_flags |= GlyphFlags::EVERY_CUT;
    options
}

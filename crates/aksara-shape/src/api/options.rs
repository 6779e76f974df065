//! The options for shaping a run.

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

/// The options for shaping a run. Build them once and reuse them.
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
    /// Creates the default options: the script and direction are guessed, there is no language, and
    /// the font's default features apply.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the script. By default it is guessed from the first character that has one.
    pub fn with_script(mut self, script: Script) -> Self {
        self.script = Some(script);
        self
    }

    /// Sets the direction. By default it is the script's horizontal direction.
    pub fn with_direction(mut self, direction: Direction) -> Self {
        self.direction = Some(direction);
        self
    }

    /// Sets the language, which selects the font's localized forms.
    pub fn with_language(mut self, language: Language) -> Self {
        self.language = Some(language);
        self
    }

    /// Replaces the feature settings. Where two overlap, the later one wins.
    pub fn with_features(mut self, features: &[Feature]) -> Self {
        self.set_features(features);
        self
    }

    /// Sets the text before and after the run, so that cursive letters join correctly at its edges.
    /// Only the five nearest characters on each side are used.
    pub fn with_context<'t>(
        mut self,
        before: impl Into<Text<'t>>,
        after: impl Into<Text<'t>>,
    ) -> Self {
        self.set_context(before, after);
        self
    }

    /// Sets whether the run starts its paragraph. If it does, a leading mark gets a dotted circle
    /// as its base.
    pub fn with_start_of_text(mut self, starts: bool) -> Self {
        self.starts_text = starts;
        self
    }

    /// Sets whether marks with no base get a dotted circle. They do by default.
    pub fn with_dotted_circles(mut self, insert: bool) -> Self {
        self.set_dotted_circles(insert);
        self
    }

    /// Sets how characters are grouped into clusters.
    pub fn with_cluster_level(mut self, level: ClusterLevel) -> Self {
        self.cluster_level = level;
        self
    }

    /// Sets what happens to joiners, soft hyphens and other invisible characters.
    pub fn with_ignorables(mut self, ignorables: Ignorables) -> Self {
        self.ignorables = ignorables;
        self
    }

    /// Sets whether to compute unsafe-to-concat flags, which show where runs can be joined without
    /// reshaping. They are off by default, and make shaping about a fifth slower.
    pub fn with_concat_flags(mut self, wanted: bool) -> Self {
        self.set_concat_flags(wanted);
        self
    }

    /// Sets whether to flag the places where a tatweel can lengthen a word. It is off by default.
    pub fn with_tatweel_flags(mut self, wanted: bool) -> Self {
        self.set_tatweel_flags(wanted);
        self
    }

    /// Sets the glyph used for hidden characters, instead of the space glyph. Glyph 0 restores the
    /// default.
    pub fn with_invisible_glyph(mut self, glyph: GlyphId) -> Self {
        self.set_invisible_glyph(Some(glyph));
        self
    }

    /// Sets the glyph for characters that the font lacks, in place of glyph 0.
    pub fn with_missing_glyph(mut self, glyph: GlyphId) -> Self {
        self.missing_glyph = glyph;
        self
    }

    /// Sets a glyph to show, with no advance, for a variation selector that the font has no variant
    /// for. By default the selector is hidden.
    pub fn with_missing_selector_glyph(mut self, glyph: GlyphId) -> Self {
        self.missing_selector_glyph = Some(glyph);
        self
    }

    /// Applies a suggestion from the font's JSTF table, if it has one, to make the run longer or
    /// shorter.
    pub fn with_justification(mut self, justification: Justification) -> Self {
        self.justification = Some(justification);
        self
    }
}

/// How characters are grouped into clusters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClusterLevel {
    /// Marks share their base's cluster, and clusters are merged to keep them in order.
    #[default]
    MonotoneGraphemes,
    /// Each character starts as its own cluster, and clusters are merged to keep them in order.
    MonotoneCharacters,
    /// Each glyph keeps the cluster of its character. Clusters may be out of order.
    Characters,
    /// Marks share their base's cluster. Clusters may be out of order.
    Graphemes,
}

impl ClusterLevel {
    /// Whether clusters stay in text order. A run can be cut between clusters only if they do.
    #[inline]
    pub fn is_monotone(self) -> bool {
        matches!(self, Self::MonotoneGraphemes | Self::MonotoneCharacters)
    }

    #[inline]
    pub(crate) fn groups_graphemes(self) -> bool {
        matches!(self, Self::MonotoneGraphemes | Self::Graphemes)
    }
}

/// What happens to default-ignorable characters that the font does not substitute.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ignorables {
    /// Each becomes a space glyph with no advance.
    #[default]
    Hide,
    /// They produce no glyph.
    Remove,
    /// Each keeps the glyph that the font has for it.
    Preserve,
}

/// Also flags as unsafe to break the few places that HarfBuzz misses.
pub fn with_complete_flags(mut options: Options) -> Options {
    options.wanted_flags |= GlyphFlags::EVERY_CUT;
    options
}

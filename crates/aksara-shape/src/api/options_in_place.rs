//! Reads and changes [`Options`] in place, for callers that keep one and vary it from run to run.

use aksara_font::GlyphId;
use aksara_unicode::Script;

use super::code_units::Neighbours;
use super::direction::Direction;
use super::feature::Feature;
use super::glyph::GlyphFlags;
use super::justification::Justification;
use super::language::Language;
use super::options::{ClusterLevel, Ignorables, Options};
use super::text::Text;

/// Each setting can be read, and changed in place as its `with_` method would. `None` restores the
/// default.
impl Options {
    /// The script, unless it is to be guessed.
    #[inline]
    pub fn script(&self) -> Option<Script> {
        self.script
    }

    /// See [`with_script`](Self::with_script).
    #[inline]
    pub fn set_script(&mut self, script: Option<Script>) {
        self.script = script;
    }

    /// The direction, unless it is to be guessed.
    #[inline]
    pub fn direction(&self) -> Option<Direction> {
        self.direction
    }

    /// See [`with_direction`](Self::with_direction).
    #[inline]
    pub fn set_direction(&mut self, direction: Option<Direction>) {
        self.direction = direction;
    }

    /// The language, if there is one.
    #[inline]
    pub fn language(&self) -> Option<&Language> {
        self.language.as_ref()
    }

    /// See [`with_language`](Self::with_language).
    #[inline]
    pub fn set_language(&mut self, language: Option<Language>) {
        self.language = language;
    }

    /// The feature settings.
    #[inline]
    pub fn features(&self) -> &[Feature] {
        &self.features
    }

    /// See [`with_features`](Self::with_features).
    #[inline]
    pub fn set_features(&mut self, features: &[Feature]) {
        self.features.clear();
        self.features.extend_from_slice(features);
    }

    /// Whether the run starts its paragraph.
    #[inline]
    pub fn start_of_text(&self) -> bool {
        self.starts_text
    }

    /// See [`with_start_of_text`](Self::with_start_of_text).
    #[inline]
    pub fn set_start_of_text(&mut self, starts: bool) {
        self.starts_text = starts;
    }

    /// Whether marks with no base get a dotted circle.
    #[inline]
    pub fn dotted_circles(&self) -> bool {
        !self.omit_dotted_circles
    }

    /// See [`with_dotted_circles`](Self::with_dotted_circles).
    #[inline]
    pub fn set_dotted_circles(&mut self, insert: bool) {
        self.omit_dotted_circles = !insert;
    }

    /// How characters are grouped into clusters.
    #[inline]
    pub fn cluster_level(&self) -> ClusterLevel {
        self.cluster_level
    }

    /// See [`with_cluster_level`](Self::with_cluster_level).
    #[inline]
    pub fn set_cluster_level(&mut self, level: ClusterLevel) {
        self.cluster_level = level;
    }

    /// What becomes of invisible characters.
    #[inline]
    pub fn ignorables(&self) -> Ignorables {
        self.ignorables
    }

    /// See [`with_ignorables`](Self::with_ignorables).
    #[inline]
    pub fn set_ignorables(&mut self, ignorables: Ignorables) {
        self.ignorables = ignorables;
    }

    /// Whether unsafe-to-concat flags are worked out.
    #[inline]
    pub fn concat_flags(&self) -> bool {
        self.wanted_flags.contains(GlyphFlags::UNSAFE_TO_CONCAT)
    }

    /// See [`with_concat_flags`](Self::with_concat_flags).
    #[inline]
    pub fn set_concat_flags(&mut self, wanted: bool) {
        self.wanted_flags.set(GlyphFlags::UNSAFE_TO_CONCAT, wanted);
    }

    /// Whether the places for a tatweel are worked out.
    #[inline]
    pub fn tatweel_flags(&self) -> bool {
        self.wanted_flags.contains(GlyphFlags::SAFE_TO_INSERT_TATWEEL)
    }

    /// See [`with_tatweel_flags`](Self::with_tatweel_flags).
    #[inline]
    pub fn set_tatweel_flags(&mut self, wanted: bool) {
        self.wanted_flags.set(GlyphFlags::SAFE_TO_INSERT_TATWEEL, wanted);
    }

    /// The glyph that hides an invisible character, unless it is the space's.
    #[inline]
    pub fn invisible_glyph(&self) -> Option<GlyphId> {
        self.invisible_glyph
    }

    /// See [`with_invisible_glyph`](Self::with_invisible_glyph).
    #[inline]
    pub fn set_invisible_glyph(&mut self, glyph: Option<GlyphId>) {
        self.invisible_glyph = glyph.filter(|&glyph| glyph != GlyphId::NOTDEF);
    }

    /// The glyph for characters that the font lacks.
    #[inline]
    pub fn missing_glyph(&self) -> GlyphId {
        self.missing_glyph
    }

    /// See [`with_missing_glyph`](Self::with_missing_glyph).
    #[inline]
    pub fn set_missing_glyph(&mut self, glyph: GlyphId) {
        self.missing_glyph = glyph;
    }

    /// The glyph for a variation selector with no variant, unless that is hidden.
    #[inline]
    pub fn missing_selector_glyph(&self) -> Option<GlyphId> {
        self.missing_selector_glyph
    }

    /// See [`with_missing_selector_glyph`](Self::with_missing_selector_glyph).
    #[inline]
    pub fn set_missing_selector_glyph(&mut self, glyph: Option<GlyphId>) {
        self.missing_selector_glyph = glyph;
    }

    /// Which of the font's suggestions for justifying are followed.
    #[inline]
    pub fn justification(&self) -> Option<Justification> {
        self.justification
    }

    /// See [`with_justification`](Self::with_justification).
    #[inline]
    pub fn set_justification(&mut self, justification: Option<Justification>) {
        self.justification = justification;
    }

    /// The characters before the run that count, in the order of the text.
    pub fn context_before(&self) -> impl DoubleEndedIterator<Item = char> {
        self.before.as_slice().iter().rev().copied()
    }

    /// The characters after the run that count, in the order of the text.
    pub fn context_after(&self) -> impl DoubleEndedIterator<Item = char> {
        self.after.as_slice().iter().copied()
    }

    /// See [`with_context`](Self::with_context).
    pub fn set_context<'t>(&mut self, before: impl Into<Text<'t>>, after: impl Into<Text<'t>>) {
        self.before = Neighbours::before(before.into().units());
        self.after = Neighbours::after(after.into().units());
    }
}

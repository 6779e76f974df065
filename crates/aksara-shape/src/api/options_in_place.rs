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

/// Getters and setters, for callers that keep one `Options` and change it between runs. Passing
/// `None` to a setter restores the default.
impl Options {
    /// The script, or `None` if it will be guessed.
    #[inline]
    pub fn script(&self) -> Option<Script> {
        self.script
    }

    /// Sets the script, or has it guessed if `None`. See [`with_script`](Self::with_script).
    #[inline]
    pub fn set_script(&mut self, script: Option<Script>) {
        self.script = script;
    }

    /// The direction, or `None` if it will be guessed.
    #[inline]
    pub fn direction(&self) -> Option<Direction> {
        self.direction
    }

    /// Sets the direction, or has it guessed if `None`. See
    /// [`with_direction`](Self::with_direction).
    #[inline]
    pub fn set_direction(&mut self, direction: Option<Direction>) {
        self.direction = direction;
    }

    /// The language, if there is one.
    #[inline]
    pub fn language(&self) -> Option<&Language> {
        self.language.as_ref()
    }

    /// Sets or clears the language. See [`with_language`](Self::with_language).
    #[inline]
    pub fn set_language(&mut self, language: Option<Language>) {
        self.language = language;
    }

    /// The feature settings.
    #[inline]
    pub fn features(&self) -> &[Feature] {
        &self.features
    }

    /// Replaces the feature settings. See [`with_features`](Self::with_features).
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

    /// Sets whether the run starts its paragraph. See
    /// [`with_start_of_text`](Self::with_start_of_text).
    #[inline]
    pub fn set_start_of_text(&mut self, starts: bool) {
        self.starts_text = starts;
    }

    /// Whether marks with no base get a dotted circle.
    #[inline]
    pub fn dotted_circles(&self) -> bool {
        !self.omit_dotted_circles
    }

    /// Sets whether marks with no base get a dotted circle.
    #[inline]
    pub fn set_dotted_circles(&mut self, insert: bool) {
        self.omit_dotted_circles = !insert;
    }

    /// How characters are grouped into clusters.
    #[inline]
    pub fn cluster_level(&self) -> ClusterLevel {
        self.cluster_level
    }

    /// Sets how characters are grouped into clusters.
    #[inline]
    pub fn set_cluster_level(&mut self, level: ClusterLevel) {
        self.cluster_level = level;
    }

    /// What happens to invisible characters.
    #[inline]
    pub fn ignorables(&self) -> Ignorables {
        self.ignorables
    }

    /// Sets what happens to invisible characters, such as joiners.
    #[inline]
    pub fn set_ignorables(&mut self, ignorables: Ignorables) {
        self.ignorables = ignorables;
    }

    /// Whether unsafe-to-concat flags are computed.
    #[inline]
    pub fn concat_flags(&self) -> bool {
        self.wanted_flags.contains(GlyphFlags::UNSAFE_TO_CONCAT)
    }

    /// Sets whether unsafe-to-concat flags are computed. See
    /// [`with_concat_flags`](Self::with_concat_flags).
    #[inline]
    pub fn set_concat_flags(&mut self, wanted: bool) {
        self.wanted_flags.set(GlyphFlags::UNSAFE_TO_CONCAT, wanted);
    }

    /// Whether safe-to-insert-tatweel flags are computed.
    #[inline]
    pub fn tatweel_flags(&self) -> bool {
        self.wanted_flags.contains(GlyphFlags::SAFE_TO_INSERT_TATWEEL)
    }

    /// Sets whether safe-to-insert-tatweel flags are computed.
    #[inline]
    pub fn set_tatweel_flags(&mut self, wanted: bool) {
        self.wanted_flags.set(GlyphFlags::SAFE_TO_INSERT_TATWEEL, wanted);
    }

    /// The glyph used for hidden characters, or `None` for the space glyph.
    #[inline]
    pub fn invisible_glyph(&self) -> Option<GlyphId> {
        self.invisible_glyph
    }

    /// Sets the glyph used for hidden characters. `None` selects the space glyph.
    #[inline]
    pub fn set_invisible_glyph(&mut self, glyph: Option<GlyphId>) {
        self.invisible_glyph = glyph.filter(|&glyph| glyph != GlyphId::NOTDEF);
    }

    /// The glyph for characters that the font lacks.
    #[inline]
    pub fn missing_glyph(&self) -> GlyphId {
        self.missing_glyph
    }

    /// Sets the glyph for characters that the font lacks.
    #[inline]
    pub fn set_missing_glyph(&mut self, glyph: GlyphId) {
        self.missing_glyph = glyph;
    }

    /// The glyph shown for a variation selector with no variant, or `None` if it is hidden.
    #[inline]
    pub fn missing_selector_glyph(&self) -> Option<GlyphId> {
        self.missing_selector_glyph
    }

    /// Sets the glyph shown for a variation selector with no variant. `None` hides the selector.
    #[inline]
    pub fn set_missing_selector_glyph(&mut self, glyph: Option<GlyphId>) {
        self.missing_selector_glyph = glyph;
    }

    /// The JSTF suggestion to apply, if any.
    #[inline]
    pub fn justification(&self) -> Option<Justification> {
        self.justification
    }

    /// Sets or clears the JSTF suggestion to apply. See
    /// [`with_justification`](Self::with_justification).
    #[inline]
    pub fn set_justification(&mut self, justification: Option<Justification>) {
        self.justification = justification;
    }

    /// The context before the run, in text order. It has at most five characters.
    pub fn context_before(&self) -> impl DoubleEndedIterator<Item = char> {
        self.before.as_slice().iter().rev().copied()
    }

    /// The context after the run, in text order. It has at most five characters.
    pub fn context_after(&self) -> impl DoubleEndedIterator<Item = char> {
        self.after.as_slice().iter().copied()
    }

    /// Sets the text before and after the run. See [`with_context`](Self::with_context).
    pub fn set_context<'t>(&mut self, before: impl Into<Text<'t>>, after: impl Into<Text<'t>>) {
        self.before = Neighbours::before(before.into().units());
        self.after = Neighbours::after(after.into().units());
    }
}

//! The buffer before shaping, and after it.

use alloc::boxed::Box;

use super::script::UNKNOWN;
use crate::ClusterLevel;
use crate::shared::{BufferFlags, Contents, Direction, GlyphInfo, GlyphPosition, Language, Script};

/// Text to shape, and how to shape it.
#[derive(Debug, Default)]
pub struct UnicodeBuffer(pub(crate) Box<Contents>);

impl UnicodeBuffer {
    /// An empty buffer.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of characters or glyphs.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.infos.len()
    }

    /// Whether the buffer is empty.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.infos.is_empty()
    }

    /// Reserves memory for this many characters in total. Returns false if allocation fails.
    #[inline]
    pub fn reserve(&mut self, size: usize) -> bool {
        self.0.reserve(size)
    }

    /// Adds text. The cluster of each character is its byte offset in `text`.
    #[inline]
    pub fn push_str(&mut self, text: &str) {
        self.0.push_str(text);
    }

    /// Appends a character with your own cluster, and clears the context after the run.
    #[inline]
    pub fn add(&mut self, character: char, cluster: u32) {
        self.0.infos.push(GlyphInfo::new(character.into(), cluster));
        self.0.after.0.clear();
    }

    /// Sets the text before the run, which decides how its first letter joins.
    #[inline]
    pub fn set_pre_context(&mut self, text: &str) {
        self.0.before.set(text.chars().rev());
    }

    /// Sets the text after the run.
    #[inline]
    pub fn set_post_context(&mut self, text: &str) {
        self.0.after.set(text.chars());
    }

    /// The direction, which is invalid until it is set or guessed.
    #[inline]
    pub fn direction(&self) -> Direction {
        self.0.direction
    }

    /// Sets the direction.
    #[inline]
    pub fn set_direction(&mut self, direction: Direction) {
        self.0.direction = direction;
    }

    /// Guesses the script from the first character that has one, and the direction from the script,
    /// unless they are set.
    #[inline]
    pub fn guess_segment_properties(&mut self) {
        self.0.guess();
    }

    /// The flags.
    #[inline]
    pub fn flags(&self) -> BufferFlags {
        self.0.flags
    }

    /// Replaces the flags.
    #[inline]
    pub fn set_flags(&mut self, flags: BufferFlags) {
        self.0.flags = flags;
    }

    /// How characters are grouped into clusters.
    #[inline]
    pub fn cluster_level(&self) -> ClusterLevel {
        self.0.cluster_level
    }

    /// Sets how characters are grouped into clusters.
    #[inline]
    pub fn set_cluster_level(&mut self, level: ClusterLevel) {
        self.0.cluster_level = level;
    }

    /// Numbers the clusters from 0, one for each item.
    pub fn reset_clusters(&mut self) {
        self.0.reset_clusters();
    }

    /// The script, which is the unknown one until it is set or guessed.
    #[inline]
    pub fn script(&self) -> Script {
        self.0.script.unwrap_or(UNKNOWN)
    }

    /// Sets the script.
    #[inline]
    pub fn set_script(&mut self, script: Script) {
        self.0.script = Some(script);
    }

    /// The language, if one is set.
    #[inline]
    pub fn language(&self) -> Option<Language> {
        self.0.language.clone()
    }

    /// Sets the language, which selects the font's localized forms.
    #[inline]
    pub fn set_language(&mut self, language: Language) {
        self.0.language = Some(language);
    }

    /// Shows this glyph for a variation selector that the font has no variant for.
    #[inline]
    pub fn set_not_found_variation_selector_glyph(&mut self, glyph: u32) {
        self.0.missing_selector_glyph = Some(glyph);
    }

    /// Clears everything but the flags, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
        (self.0.cluster_level, self.0.missing_selector_glyph) = Default::default();
    }
}

/// The glyphs of a run, in the order that they are drawn.
#[derive(Debug)]
pub struct GlyphBuffer(pub(crate) Box<Contents>);

impl GlyphBuffer {
    /// The number of characters or glyphs.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.infos.len()
    }

    /// Whether the buffer is empty.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.infos.is_empty()
    }

    /// Each glyph and its cluster.
    #[inline]
    pub fn glyph_infos(&self) -> &[GlyphInfo] {
        &self.0.infos
    }

    /// Each glyph's position, in font units.
    #[inline]
    pub fn glyph_positions(&self) -> &[GlyphPosition] {
        &self.0.positions
    }

    /// An empty buffer with the same memory and flags.
    #[inline]
    pub fn clear(self) -> UnicodeBuffer {
        let mut buffer = UnicodeBuffer(self.0);
        buffer.clear();
        buffer
    }
}

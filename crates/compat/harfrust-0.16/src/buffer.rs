use alloc::format;
use alloc::string::String;

use read_fonts::types::GlyphId;

use crate::common::ClusterLevel;
use crate::shaper_font::ShaperFont;
use crate::shared::{
    BufferFlags, Contents, Direction, GlyphInfo, GlyphPosition, Language, Script, SerializeFlags,
};

/// What a buffer holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ContentType {
    /// Characters.
    Unicode,
    /// Glyphs.
    Glyphs,
}

/// Holds text and its settings before shaping, and its glyphs in visual order afterward.
#[derive(Debug, Default)]
pub struct Buffer {
    pub(crate) contents: Contents,
    pub(crate) content_type: Option<ContentType>,
    /// If so, there is one for each item.
    pub(crate) has_positions: bool,
    has_run_out: bool,
}

/// The items.
impl Buffer {
    /// An empty buffer.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Clears the text, context, direction, script and language, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.contents.clear();
        (self.content_type, self.has_positions, self.has_run_out) = (None, false, false);
    }

    /// Like `clear`, but also resets the other settings.
    pub fn reset(&mut self) {
        self.clear();
        let contents = &mut self.contents;
        (contents.flags, contents.cluster_level) = Default::default();
        (contents.invisible_glyph, contents.missing_glyph, contents.missing_selector_glyph) =
            (None, None, None);
    }

    /// Whether the buffer holds characters or glyphs, or `None` if nothing has been added.
    #[inline]
    pub fn content_type(&self) -> Option<ContentType> {
        self.content_type
    }

    /// Sets whether the buffer holds characters or glyphs.
    #[inline]
    pub fn set_content_type(&mut self, content_type: Option<ContentType>) {
        self.content_type = content_type;
    }

    /// The number of characters or glyphs.
    #[inline]
    pub fn len(&self) -> usize {
        self.contents.infos.len()
    }

    /// Whether the buffer is empty.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.contents.infos.is_empty()
    }

    /// Truncates the buffer or pads it with zeros. Returns false if allocation fails.
    pub fn set_length(&mut self, len: usize) -> bool {
        let fits = self.reserve(len);
        if fits {
            self.contents.infos.resize(len, GlyphInfo::default());
            self.pad_positions();
        }
        fits
    }

    /// Reserves memory for this many items in total. Returns false if allocation fails.
    #[inline]
    pub fn reserve(&mut self, size: usize) -> bool {
        let fits = self.contents.reserve(size);
        self.has_run_out |= !fits;
        fits
    }

    /// Whether every allocation has succeeded since the buffer was cleared.
    #[inline]
    pub fn allocation_successful(&self) -> bool {
        !self.has_run_out
    }

    /// Adds a code point with a cluster of your own.
    #[inline]
    pub fn push(&mut self, codepoint: u32, cluster: u32) {
        self.contents.infos.push(GlyphInfo::new(codepoint, cluster));
        self.note_text();
    }

    /// Adds text. The cluster of each character is its byte offset in `text`.
    #[inline]
    pub fn push_str(&mut self, text: &str) {
        self.contents.push_str(text);
        self.note_text();
    }

    /// Adds Latin-1, with clusters that count bytes from `cluster_offset`.
    pub fn push_latin1(&mut self, bytes: &[u8], cluster_offset: u32) {
        self.push_all(bytes.iter().map(|&byte| (byte.into(), 1)), cluster_offset);
    }

    /// Adds UTF-16, with clusters that count units from `cluster_offset`. A lone surrogate is U+FFFD.
    pub fn push_utf16(&mut self, units: &[u16], cluster_offset: u32) {
        let characters = char::decode_utf16(units.iter().copied())
            .map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
        self.push_all(
            characters.map(|character| (character.into(), character.len_utf16() as u32)),
            cluster_offset,
        );
    }

    /// Adds code points, with clusters that count them from 0.
    pub fn push_codepoints(&mut self, codepoints: &[u32]) {
        self.push_all(codepoints.iter().map(|&codepoint| (codepoint, 1)), 0);
    }

    /// Appends items unchanged. Returns false if allocation fails.
    pub fn push_glyph_infos(&mut self, infos: &[GlyphInfo]) -> bool {
        let fits = self.reserve(self.len() + infos.len());
        if fits {
            self.contents.infos.extend_from_slice(infos);
            self.pad_positions();
        }
        fits
    }

    /// Each character or glyph, and its cluster.
    #[inline]
    pub fn glyph_infos(&self) -> &[GlyphInfo] {
        &self.contents.infos
    }

    /// Each character or glyph and its cluster, to be changed.
    #[inline]
    pub fn glyph_infos_mut(&mut self) -> &mut [GlyphInfo] {
        &mut self.contents.infos
    }

    /// The characters or glyphs and their clusters, as a pointer and a length.
    pub fn glyph_infos_raw(&mut self) -> (*mut GlyphInfo, usize) {
        (self.contents.infos.as_mut_ptr(), self.len())
    }

    /// Whether the items have positions.
    #[inline]
    pub fn has_positions(&self) -> bool {
        self.has_positions
    }

    /// Each glyph's position, if the buffer has positions.
    #[inline]
    pub fn glyph_positions(&self) -> &[GlyphPosition] {
        &self.contents.positions
    }

    /// Each glyph's position, to be changed. If there were no positions, they are zeros.
    pub fn glyph_positions_mut(&mut self) -> &mut [GlyphPosition] {
        self.has_positions = true;
        self.pad_positions();
        &mut self.contents.positions
    }

    /// The glyphs' positions, as a pointer and a length.
    pub fn glyph_positions_raw(&mut self) -> (*mut GlyphPosition, usize) {
        self.glyph_positions_mut();
        (self.contents.positions.as_mut_ptr(), self.len())
    }

    /// Reverses the items.
    pub fn reverse(&mut self) {
        self.reverse_range(0, self.len());
    }

    /// Reverses the items from `start` up to `end`, or up to the end of the buffer.
    pub fn reverse_range(&mut self, start: usize, end: usize) {
        let range = start..end.min(self.len());
        self.contents.infos.get_mut(range.clone()).unwrap_or_default().reverse();
        self.contents.positions.get_mut(range).unwrap_or_default().reverse();
    }

    /// Reverses the clusters, and keeps the order within each.
    pub fn reverse_clusters(&mut self) {
        let mut start = 0;
        while let Some([first, rest @ ..]) = self.glyph_infos().get(start..) {
            let end =
                start + 1 + rest.iter().take_while(|info| info.cluster == first.cluster).count();
            self.reverse_range(start, end);
            start = end;
        }
        self.reverse();
    }

    /// The items as `hb-shape` prints them. Names and extents come from `font`.
    pub fn serialize(&self, font: Option<&ShaperFont<'_, '_>>, flags: SerializeFlags) -> String {
        if self.is_empty() {
            return String::new();
        }
        if self.content_type != Some(ContentType::Glyphs) {
            let (mut text, serializer) = (String::new(), flags.serializer());
            for (index, info) in self.glyph_infos().iter().enumerate() {
                text.push(if index == 0 { '<' } else { '|' });
                _ = serializer.write_character(&mut text, info.glyph_id, info.cluster);
            }
            return text + ">";
        }
        let name = |glyph| Some(font?.glyph_name(GlyphId::new(glyph))?.as_str().into());
        let extents = |glyph| Some(font?.glyph_extents(GlyphId::new(glyph))?.to_aksara());
        let flags = if self.has_positions { flags } else { flags | SerializeFlags::NO_POSITIONS };
        format!("[{}]", self.contents.serialize(flags, name, extents))
    }

    /// Adds code points, each with the number of its units.
    fn push_all(&mut self, codepoints: impl Iterator<Item = (u32, u32)>, mut cluster: u32) {
        for (codepoint, length) in codepoints {
            self.contents.infos.push(GlyphInfo::new(codepoint, cluster));
            cluster = cluster.wrapping_add(length);
        }
        self.note_text();
    }

    #[inline]
    fn note_text(&mut self) {
        self.content_type = Some(ContentType::Unicode);
        self.pad_positions();
    }

    #[inline]
    fn pad_positions(&mut self) {
        if self.has_positions {
            self.contents.positions.resize(self.len(), GlyphPosition::default());
        }
    }
}

/// The settings.
impl Buffer {
    /// Sets the text before the run, which decides how its first letter joins.
    #[inline]
    pub fn set_pre_context(&mut self, text: &str) {
        self.contents.before.set(text.chars().rev());
    }

    /// Sets the text after the run.
    #[inline]
    pub fn set_post_context(&mut self, text: &str) {
        self.contents.after.set(text.chars());
    }

    /// The direction, which is invalid until it is set or guessed.
    #[inline]
    pub fn direction(&self) -> Direction {
        self.contents.direction
    }

    /// Sets the direction.
    #[inline]
    pub fn set_direction(&mut self, direction: Direction) {
        self.contents.direction = direction;
    }

    /// Guesses the script from the first character that has one, and the direction from the script,
    /// unless they are set.
    #[inline]
    pub fn guess_segment_properties(&mut self) {
        self.contents.guess();
    }

    /// The flags.
    #[inline]
    pub fn flags(&self) -> BufferFlags {
        self.contents.flags
    }

    /// Replaces the flags.
    #[inline]
    pub fn set_flags(&mut self, flags: BufferFlags) {
        self.contents.flags = flags;
    }

    /// How characters are grouped into clusters.
    #[inline]
    pub fn cluster_level(&self) -> ClusterLevel {
        self.contents.cluster_level
    }

    /// Sets how characters are grouped into clusters.
    #[inline]
    pub fn set_cluster_level(&mut self, level: ClusterLevel) {
        self.contents.cluster_level = level;
    }

    /// Numbers the clusters from 0, one for each item.
    pub fn reset_clusters(&mut self) {
        self.contents.reset_clusters();
    }

    /// Sets the code points before the run, nearest first.
    #[inline]
    pub fn set_pre_context_codepoints(&mut self, codepoints: &[u32]) {
        self.contents.before.set(codepoints.iter().copied());
    }

    /// The stored code points before the run, nearest first.
    #[inline]
    pub fn pre_context_codepoints(&self) -> &[u32] {
        &self.contents.before.0
    }

    /// Sets the code points after the run, nearest first.
    #[inline]
    pub fn set_post_context_codepoints(&mut self, codepoints: &[u32]) {
        self.contents.after.set(codepoints.iter().copied());
    }

    /// The stored code points after the run, nearest first.
    #[inline]
    pub fn post_context_codepoints(&self) -> &[u32] {
        &self.contents.after.0
    }

    /// The script, if one is set or guessed.
    #[inline]
    pub fn script(&self) -> Option<Script> {
        self.contents.script
    }

    /// Sets the script.
    #[inline]
    pub fn set_script(&mut self, script: Option<Script>) {
        self.contents.script = script;
    }

    /// The language, if one is set.
    #[inline]
    pub fn language(&self) -> Option<&Language> {
        self.contents.language.as_ref()
    }

    /// Sets the language, which selects the font's localized forms.
    #[inline]
    pub fn set_language(&mut self, language: Option<Language>) {
        self.contents.language = language;
    }

    /// The glyph that hides an invisible character, unless it is the space's.
    #[inline]
    pub fn invisible_glyph(&self) -> Option<GlyphId> {
        self.contents.invisible_glyph.map(GlyphId::new)
    }

    /// Sets the [`invisible_glyph`](Self::invisible_glyph).
    #[inline]
    pub fn set_invisible_glyph(&mut self, glyph: Option<GlyphId>) {
        self.contents.invisible_glyph = glyph.map(GlyphId::to_u32);
    }

    /// The glyph for characters that the font lacks, unless it is glyph 0.
    #[inline]
    pub fn not_found_glyph(&self) -> Option<u32> {
        self.contents.missing_glyph
    }

    /// Sets the [`not_found_glyph`](Self::not_found_glyph).
    #[inline]
    pub fn set_not_found_glyph(&mut self, glyph: Option<u32>) {
        self.contents.missing_glyph = glyph;
    }

    /// The glyph for a variation selector with no variant, unless that is hidden.
    #[inline]
    pub fn not_found_variation_selector_glyph(&self) -> Option<u32> {
        self.contents.missing_selector_glyph
    }

    /// Sets the [`not_found_variation_selector_glyph`](Self::not_found_variation_selector_glyph).
    #[inline]
    pub fn set_not_found_variation_selector_glyph(&mut self, glyph: Option<u32>) {
        self.contents.missing_selector_glyph = glyph;
    }
}

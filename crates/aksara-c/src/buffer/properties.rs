//! How a buffer's text is to be shaped.

use std::mem;

use super::{Buffer, Plain};
use crate::boundary::{Const, Kind, Mut, Out, Ref};
use crate::unicode::UnicodeFuncs;
use crate::values::{Codepoint, Direction, INVALID_CODEPOINT, Language, Script, SegmentProperties};

enumeration! {
    /// What a buffer holds.
    BufferContentType, "BUFFER_CONTENT_TYPE" { INVALID = 0, UNICODE = 1, GLYPHS = 2 }
}

enumeration! {
    /// Whether a run starts (`BOT`) or ends (`EOT`) its text, and what shaping should do and report.
    BufferFlags, "BUFFER_FLAG" {
        DEFAULT = 0, BOT = 1, EOT = 2, PRESERVE_DEFAULT_IGNORABLES = 4, REMOVE_DEFAULT_IGNORABLES = 8,
        DO_NOT_INSERT_DOTTED_CIRCLE = 0x10, VERIFY = 0x20, PRODUCE_UNSAFE_TO_CONCAT = 0x40,
        PRODUCE_SAFE_TO_INSERT_TATWEEL = 0x80, DEFINED = 0xFF,
    }
}

enumeration! {
    /// How characters are gathered into clusters.
    BufferClusterLevel, "BUFFER_CLUSTER_LEVEL" {
        MONOTONE_GRAPHEMES = 0, MONOTONE_CHARACTERS = 1, CHARACTERS = 2, GRAPHEMES = 3, DEFAULT = 0,
    }
}

/// What a buffer keeps when its contents are cleared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Conventions {
    pub flags: BufferFlags,
    pub cluster_level: BufferClusterLevel,
    pub replacement: Codepoint,
    pub invisible_glyph: Codepoint,
    pub missing_glyph: Codepoint,
    pub missing_selector_glyph: Codepoint,
}

impl Default for Conventions {
    #[inline]
    fn default() -> Self {
        Self {
            flags: BufferFlags::DEFAULT,
            cluster_level: BufferClusterLevel::DEFAULT,
            replacement: char::REPLACEMENT_CHARACTER.into(),
            invisible_glyph: 0,
            missing_glyph: 0,
            missing_selector_glyph: INVALID_CODEPOINT,
        }
    }
}

impl Buffer {
    pub fn unicode_funcs(&self) -> Ref<'_, UnicodeFuncs> {
        self.unicode.as_ref().map_or(UnicodeFuncs::built_in(), |funcs| funcs.borrow())
    }

    /// The script of the first character that has one of its own.
    #[inline]
    fn guess_script(&self) -> Option<Script> {
        let script = match self.contents.plain().filter(|_| self.unicode.is_none()) {
            Some((Plain::Utf8(text), _)) => aksara::Text::from(text).script(),
            Some((Plain::Codes(codes), _)) => aksara::Text::from(codes).script(),
            None => {
                let (funcs, infos) = (self.unicode_funcs(), self.contents.infos());
                return infos
                    .iter()
                    .map(|info| funcs.script(info.codepoint))
                    .find(|script| script.is_distinct());
            }
        };
        (script != aksara::Script::UNKNOWN).then_some(Script::new(script))
    }
}

macro_rules! properties {
    ($($(#[doc = $doc:literal])* $get:ident, $set:ident: $type:ty = $($field:ident).+;)*) => {
        export!($(
            $(#[doc = $doc])*
            fn $get(buffer: Const<Buffer>) -> $type {
                buffer.$($field).+
            }

            /// Sets that.
            fn $set(mut buffer: Mut<Buffer>, value: $type) {
                buffer.change(|buffer| buffer.$($field).+ = value);
            }
        )*);
    };
}

properties! {
    /// Whether the buffer holds characters or glyphs.
    aks_buffer_get_content_type, aks_buffer_set_content_type: BufferContentType = content_type;
    /// The direction of the run.
    aks_buffer_get_direction, aks_buffer_set_direction: Direction = segment.direction;
    /// The script of the run.
    aks_buffer_get_script, aks_buffer_set_script: Script = segment.script;
    /// The language of the run.
    aks_buffer_get_language, aks_buffer_set_language: Language = segment.language;
    /// The buffer's flags.
    aks_buffer_get_flags, aks_buffer_set_flags: BufferFlags = conventions.flags;
    /// How characters are gathered into clusters.
    aks_buffer_get_cluster_level, aks_buffer_set_cluster_level: BufferClusterLevel = conventions.cluster_level;
    /// What is added in place of each unit that is no part of a character.
    aks_buffer_get_replacement_codepoint, aks_buffer_set_replacement_codepoint: Codepoint = conventions.replacement;
    /// The glyph for characters that are not drawn, or 0 for the space's.
    aks_buffer_get_invisible_glyph, aks_buffer_set_invisible_glyph: Codepoint = conventions.invisible_glyph;
    /// The glyph for characters that the font lacks.
    aks_buffer_get_not_found_glyph, aks_buffer_set_not_found_glyph: Codepoint = conventions.missing_glyph;
    /// The glyph for a variation selector that selects nothing, or the invalid value to hide it.
    aks_buffer_get_not_found_variation_selector_glyph, aks_buffer_set_not_found_variation_selector_glyph:
        Codepoint = conventions.missing_selector_glyph;
}

export!(
    /// Sets the functions that supply Unicode properties. Null selects the built-in ones, which
    /// shape much faster than any others.
    fn aks_buffer_set_unicode_funcs(mut buffer: Mut<Buffer>, funcs: Ref<UnicodeFuncs>) {
        let funcs =
            funcs.unless_null().filter(|funcs| !funcs.is(UnicodeFuncs::built_in())).map(Ref::share);
        buffer.change(|buffer| mem::replace(&mut buffer.unicode, funcs));
    }

    /// Returns the buffer's Unicode functions. The caller does not own the result.
    fn aks_buffer_get_unicode_funcs(buffer: Const<'_, Buffer>) -> Ref<'_, UnicodeFuncs> {
        if buffer.is_inert() { Kind::empty() } else { buffer.get().unicode_funcs() }
    }

    /// Sets the direction, script and language.
    fn aks_buffer_set_segment_properties(
        mut buffer: Mut<Buffer>,
        properties: Option<&SegmentProperties>,
    ) {
        buffer.change(|buffer| buffer.segment = properties.copied().unwrap_or_default());
    }

    /// The direction, script and language.
    fn aks_buffer_get_segment_properties(
        buffer: Const<Buffer>,
        properties: Out<SegmentProperties>,
    ) {
        properties.set(buffer.segment);
    }

    /// Fills in what is unset: the script from the text, the direction from the script, and the
    /// language from the locale.
    fn aks_buffer_guess_segment_properties(mut buffer: Mut<Buffer>) {
        let (SegmentProperties { mut direction, mut script, mut language, .. }, own) =
            (buffer.segment, &*buffer);
        if script == Script::INVALID {
            script = own.guess_script().unwrap_or_default();
        }
        if direction == Direction::INVALID {
            direction = if script.horizontal_direction() == Direction::RTL {
                Direction::RTL
            } else {
                Direction::LTR
            };
        }
        if language == Language::INVALID {
            language = Language::of_locale();
        }
        buffer.change(|Buffer { segment, .. }| {
            (segment.direction, segment.script, segment.language) = (direction, script, language)
        });
    }
);

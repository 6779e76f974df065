//! All that a unit's glyphs depend on, besides the plan and the size.

use aksara_font::GlyphId;

use crate::api::{ClusterLevel, CodeUnits, GlyphFlags, Ignorables, Options};
use crate::font::RunFont;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Settings {
    pub encoding: Encoding,
    cluster_level: ClusterLevel,
    ignorables: Ignorables,
    pub wanted_flags: GlyphFlags,
    omit_dotted_circles: bool,
    /// Whether device tables apply, in x and in y. Only then does a value that has one count as non-zero.
    uses_devices: [bool; 2],
    pub callbacks: Callbacks,
    invisible_glyph: Option<GlyphId>,
    missing_glyph: GlyphId,
    missing_selector_glyph: Option<GlyphId>,
}

/// The encoding whose code units a unit's clusters count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Callbacks {
    None,
    ForFont,
    ForFontAndUnicode,
}

impl Settings {
    /// Returns `None` for invalid UTF-8, in which a character has no fixed length.
    #[inline(always)]
    pub fn of(text: CodeUnits<'_>, font: &RunFont<'_>, options: &Options) -> Option<Self> {
        // After this call, each other field can be compared as it is read.
        let callbacks = match font.callbacks.map(|own| own.unicode().is_some()) {
            None => Callbacks::None,
            Some(false) => Callbacks::ForFont,
            Some(true) => Callbacks::ForFontAndUnicode,
        };
        Some(Self {
            encoding: match text {
                CodeUnits::Utf8(_) => Encoding::Utf8,
                CodeUnits::Utf16(_) => Encoding::Utf16,
                CodeUnits::Utf32(_) | CodeUnits::Chars(_) => Encoding::Utf32,
                CodeUnits::Bytes(_) => return None,
            },
            cluster_level: options.cluster_level,
            ignorables: options.ignorables,
            wanted_flags: options.wanted_flags,
            omit_dotted_circles: options.omit_dotted_circles,
            uses_devices: [false, true].map(|vertical| font.uses_devices(vertical)),
            callbacks,
            invisible_glyph: options.invisible_glyph,
            missing_glyph: options.missing_glyph,
            missing_selector_glyph: options.missing_selector_glyph,
        })
    }

    #[inline]
    pub fn wants_concat_flags(&self) -> bool {
        self.wanted_flags.contains(GlyphFlags::UNSAFE_TO_CONCAT)
    }

    #[inline]
    pub fn has_callbacks(&self) -> bool {
        self.callbacks != Callbacks::None
    }
}

impl Encoding {
    pub fn length_of(self, character: char) -> u32 {
        match self {
            Self::Utf8 => character.len_utf8() as u32,
            Self::Utf16 => character.len_utf16() as u32,
            Self::Utf32 => 1,
        }
    }
}

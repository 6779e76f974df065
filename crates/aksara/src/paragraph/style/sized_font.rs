//! A style's fonts at its size.

use aksara_unicode::internal::Properties;
use once_cell::race::OnceBool;

use crate::query::Metric;
use crate::{Font, Script};

/// A font as the caller gave it, and the same font scaled to a style's size.
#[derive(Debug)]
pub(crate) struct SizedFont {
    pub source: Font,
    pub sized: Font,
    /// Its ascent and descent in horizontal text.
    pub extent: (i32, i32),
    is_for_emoji: OnceBool,
}

impl SizedFont {
    pub fn new(source: &Font, size: i32) -> Self {
        let is_sized = source.scale() == (size, size);
        let sized = if is_sized { source.clone() } else { source.with_scale(size, size) };
        let extent = extent(&sized, false);
        Self { source: source.clone(), sized, extent, is_for_emoji: OnceBool::new() }
    }

    /// Whether the font has emoji and no letters. Its digits and spaces are then unsuitable for
    /// text.
    pub fn is_for_emoji(&self) -> bool {
        let is_letter = |(character, _)| {
            let properties = Properties::of(character);
            properties.general_category().is_letter() && properties.script() != Script::COMMON
        };
        self.is_for_emoji.get_or_init(|| {
            let font = &self.source;
            (is_in_color(font) || font.glyph('😀').is_some()) && !font.characters().any(is_letter)
        })
    }
}

pub(crate) fn is_in_color(font: &Font) -> bool {
    [b"COLR", b"CBDT", b"sbix", b"SVG "].iter().any(|tag| !font.face().table_data(tag).is_empty())
}

/// A font's ascent and descent.
pub(crate) fn extent(font: &Font, is_vertical: bool) -> (i32, i32) {
    let metrics = match is_vertical {
        true => [Metric::VerticalAscender, Metric::VerticalDescender],
        false => [Metric::Ascender, Metric::Descender],
    };
    let [ascender, descender] = metrics.map(|metric| font.metric_or_estimate(metric));
    (ascender, descender.saturating_neg())
}

//! The text and JSON formats of `hb-shape`.

use core::fmt::{self, Write};

use crate::query::GlyphExtents;
use crate::{Glyph, GlyphId};

/// An output format of `hb-shape`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `[A=0+1270|V=1+1401]` for glyphs, and `<U+0041=0|U+0056=1>` for characters.
    Text,
    /// `[{"g":"A","cl":0,"dx":0,"dy":0,"ax":1270,"ay":0}]` for glyphs, and `[{"u":65,"cl":0}]` for
    /// characters.
    Json,
}

impl Format {
    /// Returns the characters that open, separate and close a list of glyphs.
    pub fn glyph_delimiters(self) -> [char; 3] {
        match self {
            Self::Text => ['[', '|', ']'],
            Self::Json => ['[', ',', ']'],
        }
    }

    /// Returns the characters that open, separate and close a list of characters.
    pub fn character_delimiters(self) -> [char; 3] {
        match self {
            Self::Text => ['<', '|', '>'],
            Self::Json => ['[', ',', ']'],
        }
    }
}

/// The values that a [`Serializer`] writes for a glyph. Unlike a [`Glyph`], it can be edited.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct GlyphRecord {
    /// The glyph's id in its font.
    pub id: GlyphId,
    /// The glyph's cluster.
    pub cluster: u32,
    /// The x and y offsets.
    pub offset: [i32; 2],
    /// The x and y advances.
    pub advance: [i32; 2],
    /// HarfBuzz's bits: 1 for unsafe to break, 2 for unsafe to concatenate, and 4 for safe to insert
    /// a tatweel.
    pub flags: u32,
}

impl GlyphRecord {
    /// Creates a record with no flags.
    pub fn new(id: GlyphId, cluster: u32, offset: [i32; 2], advance: [i32; 2]) -> Self {
        Self { id, cluster, offset, advance, flags: 0 }
    }

    /// Sets the [flags](Self::flags).
    #[must_use]
    pub fn with_flags(self, flags: u32) -> Self {
        Self { flags, ..self }
    }
}

impl From<&Glyph> for GlyphRecord {
    #[inline]
    fn from(glyph: &Glyph) -> Self {
        Self {
            id: glyph.id(),
            cluster: glyph.cluster(),
            offset: [glyph.x_offset(), glyph.y_offset()],
            advance: [glyph.x_advance(), glyph.y_advance()],
            flags: u32::from(glyph.is_unsafe_to_break())
                | u32::from(glyph.is_unsafe_to_concat()) << 1
                | u32::from(glyph.is_safe_to_insert_tatweel()) << 2,
        }
    }
}

/// Writes the glyphs or characters of one run as `hb-shape` does, an item at a time.
///
/// The caller writes the [delimiters](Format::glyph_delimiters) between the items.
///
/// ```
/// use aksara::interop::{Format, Serializer};
/// use aksara::{Font, Options, Shaper};
///
/// let (font, mut shaper) = (Font::new(dejavu::sans::regular(), 0)?, Shaper::new());
/// let (mut serializer, mut text) = (Serializer::new(Format::Text), String::new());
/// for glyph in shaper.shape(&font, "AV", &Options::new())?.glyphs() {
///     serializer.write_glyph(&mut text, glyph.into(), font.glyph_name(glyph.id()), None)?;
///     text.push(' ');
/// }
/// assert_eq!(text, "A=0+1270 V=1+1401 ");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Serializer {
    format: Format,
    shows_clusters: bool,
    shows_positions: bool,
    shows_advances: bool,
    shows_flags: bool,
    /// The sum of the advances so far if advances are not shown, and otherwise zero.
    pen: [i32; 2],
}

impl Serializer {
    /// Creates a serializer that writes clusters, offsets and advances, but no flags.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            shows_clusters: true,
            shows_positions: true,
            shows_advances: true,
            shows_flags: false,
            pen: [0; 2],
        }
    }

    /// Sets whether clusters are written.
    pub fn with_clusters(self, shows_clusters: bool) -> Self {
        Self { shows_clusters, ..self }
    }

    /// Sets whether offsets and advances are written.
    pub fn with_positions(self, shows_positions: bool) -> Self {
        Self { shows_positions, ..self }
    }

    /// Sets whether advances are written. Without them, offsets count from the start of the run.
    pub fn with_advances(self, shows_advances: bool) -> Self {
        Self { shows_advances, ..self }
    }

    /// Sets whether glyph flags are written.
    pub fn with_flags(self, shows_flags: bool) -> Self {
        Self { shows_flags, ..self }
    }

    /// Moves past a glyph with this advance, without writing it.
    pub fn skip_glyph(&mut self, advance: [i32; 2]) {
        if !self.shows_advances {
            self.pen = self.add_pen(advance);
        }
    }

    /// Writes the next glyph by its `name`, or by its id if that is `None`. `extents` are written
    /// if they are given. The name is escaped in JSON, but not in the text format.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_glyph(
        &mut self,
        out: &mut impl Write,
        glyph: GlyphRecord,
        name: Option<&str>,
        extents: Option<GlyphExtents>,
    ) -> fmt::Result {
        let fields = Fields {
            id: glyph.id,
            name,
            cluster: self.shows_clusters.then_some(glyph.cluster),
            offset: self.shows_positions.then(|| self.add_pen(glyph.offset)),
            advance: (self.shows_positions && self.shows_advances).then_some(glyph.advance),
            flags: Some(glyph.flags).filter(|&flags| self.shows_flags && flags != 0),
            extents: extents.map(|ink| [ink.x_bearing, ink.y_bearing, ink.width, ink.height]),
        };
        self.skip_glyph(glyph.advance);
        match self.format {
            Format::Text => fields.write_text(out),
            Format::Json => fields.write_json(out),
        }
    }

    /// Writes a code point and its cluster.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_character(&self, out: &mut impl Write, code: u32, cluster: u32) -> fmt::Result {
        match (self.format, self.shows_clusters) {
            (Format::Text, true) => write!(out, "U+{code:04X}={cluster}"),
            (Format::Text, false) => write!(out, "U+{code:04X}"),
            (Format::Json, true) => write!(out, r#"{{"u":{code},"cl":{cluster}}}"#),
            (Format::Json, false) => write!(out, r#"{{"u":{code}}}"#),
        }
    }

    fn add_pen(&self, point: [i32; 2]) -> [i32; 2] {
        [0, 1].map(|axis| self.pen[axis].saturating_add(point[axis]))
    }
}

/// The parts of a glyph that are to be written.
struct Fields<'a> {
    id: GlyphId,
    name: Option<&'a str>,
    cluster: Option<u32>,
    offset: Option<[i32; 2]>,
    advance: Option<[i32; 2]>,
    flags: Option<u32>,
    extents: Option<[i32; 4]>,
}

impl Fields<'_> {
    fn write_text(&self, out: &mut impl Write) -> fmt::Result {
        match self.name {
            Some(name) => out.write_str(name)?,
            None => write!(out, "{}", self.id)?,
        }
        if let Some(cluster) = self.cluster {
            write!(out, "={cluster}")?;
        }
        if let Some([x, y]) = self.offset.filter(|&offset| offset != [0, 0]) {
            write!(out, "@{x},{y}")?;
        }
        match self.advance {
            Some([x, 0]) => write!(out, "+{x}")?,
            Some([x, y]) => write!(out, "+{x},{y}")?,
            None => {}
        }
        if let Some(flags) = self.flags {
            write!(out, "#{flags:X}")?;
        }
        if let Some([x, y, width, height]) = self.extents {
            write!(out, "<{x},{y},{width},{height}>")?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut impl Write) -> fmt::Result {
        out.write_str(r#"{"g":"#)?;
        match self.name {
            Some(name) => write_json_string(out, name)?,
            None => write!(out, "{}", self.id)?,
        }
        if let Some(cluster) = self.cluster {
            write!(out, r#","cl":{cluster}"#)?;
        }
        if let Some([x, y]) = self.offset {
            write!(out, r#","dx":{x},"dy":{y}"#)?;
        }
        if let Some([x, y]) = self.advance {
            write!(out, r#","ax":{x},"ay":{y}"#)?;
        }
        if let Some(flags) = self.flags {
            write!(out, r#","fl":{flags}"#)?;
        }
        if let Some([x, y, width, height]) = self.extents {
            write!(out, r#","xb":{x},"yb":{y},"w":{width},"h":{height}"#)?;
        }
        out.write_char('}')
    }
}

fn write_json_string(out: &mut impl Write, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(out, "\\{character}")?,
            ..' ' => write!(out, "\\u{:04x}", u32::from(character))?,
            _ => out.write_char(character)?,
        }
    }
    out.write_char('"')
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::*;

    /// The expected text is `hb-shape`'s, for DejaVu Sans at a size of 2,000,000,000.
    #[test]
    fn absolute_positions_saturate() {
        let mut serializer = Serializer::new(Format::Text).with_advances(false);
        let mut text = String::new();
        for cluster in 0..3 {
            let glyph = GlyphRecord::new(GlyphId::new(48), cluster, [0; 2], [1_725_585_938, 0]);
            serializer.write_glyph(&mut text, glyph, Some("|M"), None).unwrap();
        }
        assert_eq!(text, "|M=0|M=1@1725585938,0|M=2@2147483647,0");
    }

    #[test]
    fn names_are_escaped_in_json() {
        let mut serializer = Serializer::new(Format::Json).with_positions(false);
        let mut text = String::new();
        serializer.write_glyph(&mut text, GlyphRecord::default(), Some("\"\\\n"), None).unwrap();
        assert_eq!(text, r#"{"g":"\"\\\u000a","cl":0}"#);
    }
}

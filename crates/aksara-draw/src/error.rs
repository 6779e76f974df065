//! Errors that stop a drawing, and reports of glyphs that were left out of one.

use std::fmt;

use aksara::query::GlyphError;
use aksara::{Font, GlyphId};

/// The maximum pixels along one side of an image. The next constant limits its area.
pub(crate) const MAX_SIDE: u32 = 32_767;
pub(crate) const MAX_PIXELS: u64 = 64_000_000;
/// A list of undrawn glyphs stops at this many.
const MAX_UNDRAWN: usize = 64;

/// An error that stopped a drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DrawError {
    /// The units per pixel are not a positive number.
    InvalidScale,
    /// A buffer is too small for its stated size, or has no pixels to encode.
    InvalidBuffer,
    /// A picture or a glyph would have more than 32,767 pixels a side, or 64 million in all.
    TooLarge {
        /// The width in pixels.
        width: u32,
        /// The height in pixels.
        height: u32,
    },
    /// The glyphs together exceed the limit on work or memory.
    TooComplex,
    /// A glyph exceeds one of the limits on reading a font.
    Glyph(GlyphId, GlyphError),
}

impl fmt::Display for DrawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidScale => f.write_str("the units in a pixel must be a positive number"),
            Self::InvalidBuffer => f.write_str("the buffer does not fit its width and height"),
            Self::TooLarge { width, height } => write!(
                f,
                "the picture would be {width} by {height} pixels, but the limit is {MAX_SIDE} a \
                 side and {} million in all",
                MAX_PIXELS / 1_000_000,
            ),
            Self::TooComplex => f.write_str("the glyphs are past the limit on drawing work"),
            Self::Glyph(glyph, cause) => write!(f, "cannot draw glyph {glyph}: {cause}"),
        }
    }
}

impl std::error::Error for DrawError {}

/// A glyph that could not be drawn as its font intends. If it has a simpler form, such as an
/// outline, that was drawn instead.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Undrawn {
    /// The glyph's font.
    pub font: Font,
    /// The glyph.
    pub glyph: GlyphId,
    /// Why it could not be drawn.
    pub reason: Reason,
}

/// Why a glyph is [`Undrawn`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The glyph's data is damaged.
    Damaged,
    /// The glyph's image is a JPEG or a TIFF, or has over four million pixels.
    UnsupportedImage,
    /// The glyph's SVG exceeds a limit, or uses an unsupported part of SVG.
    UnsupportedSvg,
    /// Drawing the glyph needs this Cargo feature of `aksara-draw`.
    MissingFeature(&'static str),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Damaged => f.write_str("its data is damaged"),
            Self::UnsupportedImage => f.write_str("its image is not a PNG, or is too large"),
            Self::UnsupportedSvg => f.write_str("its SVG is too complex, or is not supported"),
            Self::MissingFeature(name) => write!(f, "it needs aksara-draw's feature `{name}`"),
        }
    }
}

/// Adds a glyph to a list, unless it is there or the list is full.
pub(crate) fn note(list: &mut Vec<Undrawn>, font: &Font, (glyph, reason): (GlyphId, Reason)) {
    let is_same = |own: &Undrawn| own.glyph == glyph && own.font.face_id() == font.face_id();
    if list.len() < MAX_UNDRAWN && !list.iter().any(is_same) {
        list.push(Undrawn { font: font.clone(), glyph, reason });
    }
}

/// Why one representation of a glyph could not be used.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Failure {
    /// The glyph has no image of this kind.
    Absent,
    /// It has one that cannot be drawn, so the next kind is tried and the caller is told.
    Undrawn(Reason),
    /// The whole drawing stops.
    Fatal(DrawError),
}

impl Failure {
    pub fn of(glyph: GlyphId, error: GlyphError) -> Self {
        match error {
            GlyphError::Missing => Self::Absent,
            GlyphError::Damaged => Self::Undrawn(Reason::Damaged),
            limit => Self::Fatal(DrawError::Glyph(glyph, limit)),
        }
    }
}

impl From<Reason> for Failure {
    fn from(reason: Reason) -> Self {
        Self::Undrawn(reason)
    }
}

impl From<DrawError> for Failure {
    fn from(error: DrawError) -> Self {
        Self::Fatal(error)
    }
}

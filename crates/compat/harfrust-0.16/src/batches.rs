//! The questions that callbacks are asked many at a time.

use core::iter::{Copied, Zip};
use core::slice::{Iter, IterMut};

use read_fonts::types::GlyphId;

/// Code points, each with a place for its glyph.
pub struct NominalGlyphs<'a> {
    pub(crate) codepoints: &'a [u32],
    pub(crate) glyphs: &'a mut [GlyphId],
}

impl NominalGlyphs<'_> {
    /// How many there are.
    pub fn len(&self) -> usize {
        self.codepoints.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.codepoints.is_empty()
    }

    /// The characters and their glyphs as pointers, which are good until the callback returns.
    pub fn into_raw(self) -> RawNominalGlyphs {
        RawNominalGlyphs {
            len: self.len(),
            codepoints: self.codepoints.as_ptr(),
            glyphs: self.glyphs.as_mut_ptr().cast(),
            codepoint_stride: size_of::<u32>() as isize,
            glyph_stride: size_of::<GlyphId>() as isize,
        }
    }
}

impl<'a> IntoIterator for NominalGlyphs<'a> {
    type Item = (u32, &'a mut GlyphId);
    type IntoIter = Zip<Copied<Iter<'a, u32>>, IterMut<'a, GlyphId>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.codepoints.iter().copied().zip(self.glyphs)
    }
}

/// [`NominalGlyphs`] for a callback in another language.
#[derive(Clone, Copy, Debug)]
pub struct RawNominalGlyphs {
    /// How many there are.
    pub len: usize,
    /// The first code point.
    pub codepoints: *const u32,
    /// The place for its glyph.
    pub glyphs: *mut u32,
    /// The bytes from one code point to the next.
    pub codepoint_stride: isize,
    /// The bytes from one glyph to the next.
    pub glyph_stride: isize,
}

/// Glyphs, each with a place for its advance.
pub struct Advances<'a> {
    pub(crate) glyphs: &'a [GlyphId],
    pub(crate) advances: &'a mut [i32],
}

impl Advances<'_> {
    /// How many there are.
    pub fn len(&self) -> usize {
        self.glyphs.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.glyphs.is_empty()
    }

    /// The glyphs and their advances as pointers, which are good until the callback returns.
    pub fn into_raw(self) -> RawAdvances {
        RawAdvances {
            len: self.len(),
            gids: self.glyphs.as_ptr().cast(),
            advances: self.advances.as_mut_ptr(),
            gid_stride: size_of::<GlyphId>() as isize,
            advance_stride: size_of::<i32>() as isize,
        }
    }
}

impl<'a> IntoIterator for Advances<'a> {
    type Item = (GlyphId, &'a mut i32);
    type IntoIter = Zip<Copied<Iter<'a, GlyphId>>, IterMut<'a, i32>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.glyphs.iter().copied().zip(self.advances)
    }
}

/// [`Advances`] for a callback in another language.
#[derive(Clone, Copy, Debug)]
pub struct RawAdvances {
    /// How many there are.
    pub len: usize,
    /// The first glyph.
    pub gids: *const u32,
    /// The place for its advance.
    pub advances: *mut i32,
    /// The bytes from one glyph to the next.
    pub gid_stride: isize,
    /// The bytes from one advance to the next.
    pub advance_stride: isize,
}

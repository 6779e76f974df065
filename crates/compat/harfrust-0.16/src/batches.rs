//! Batches of inputs and results for callbacks.

use core::iter::{Copied, Zip};
use core::slice::{Iter, IterMut};

use read_fonts::types::GlyphId;

/// A batch of code points, each with an output slot for its glyph.
pub struct NominalGlyphs<'a> {
    pub(crate) codepoints: &'a [u32],
    pub(crate) glyphs: &'a mut [GlyphId],
}

impl NominalGlyphs<'_> {
    /// The number of code points in the batch.
    pub fn len(&self) -> usize {
        self.codepoints.len()
    }

    /// Whether the batch is empty.
    pub fn is_empty(&self) -> bool {
        self.codepoints.is_empty()
    }

    /// Returns the code points and their glyphs as pointers, which are valid until the callback
    /// returns.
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
    /// The number of code points.
    pub len: usize,
    /// The first code point.
    pub codepoints: *const u32,
    /// The output slot for the first glyph.
    pub glyphs: *mut u32,
    /// The bytes from one code point to the next.
    pub codepoint_stride: isize,
    /// The bytes from one glyph to the next.
    pub glyph_stride: isize,
}

/// A batch of glyphs, each with an output slot for its advance.
pub struct Advances<'a> {
    pub(crate) glyphs: &'a [GlyphId],
    pub(crate) advances: &'a mut [i32],
}

impl Advances<'_> {
    /// The number of glyphs in the batch.
    pub fn len(&self) -> usize {
        self.glyphs.len()
    }

    /// Whether the batch is empty.
    pub fn is_empty(&self) -> bool {
        self.glyphs.is_empty()
    }

    /// Returns the glyphs and their advances as pointers, which are valid until the callback
    /// returns.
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
    /// The number of glyphs.
    pub len: usize,
    /// The first glyph.
    pub gids: *const u32,
    /// The output slot for the first advance.
    pub advances: *mut i32,
    /// The bytes from one glyph to the next.
    pub gid_stride: isize,
    /// The bytes from one advance to the next.
    pub advance_stride: isize,
}

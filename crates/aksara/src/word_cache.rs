use core::fmt;

use aksara_shape::internal::Words;

use crate::{Font, Options, Run, ShapeError, Shaper};

/// Remembers shaped words, which pays in fonts that are slow to shape, such as Nastaliq ones.
///
/// The glyphs are always those of [`Shaper::shape`]. Text is cut into words only if the font's
/// tables prove that no rule goes on past a space, and is shaped whole otherwise. One cache serves
/// any fonts and options, and does not keep a font alive.
///
/// Only the unsafe-to-break flags can differ, and rarely: a cached word has those that HarfBuzz
/// misses, and never has one at its start, where the proof shows a break to be safe.
///
/// ```
/// use aksara::{Font, Options, Shaper, WordCache};
///
/// let font = Font::new(dejavu::sans::regular(), 0)?;
/// let (mut shaper, mut cache) = (Shaper::new(), WordCache::new(1 << 20));
/// let (text, options) = ("کم کم کم کم", Options::new());
/// let cached = cache.shape(&mut shaper, &font, text, &options)?.glyphs().to_vec();
/// assert_eq!(cached, shaper.shape(&font, text, &options)?.glyphs());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct WordCache(Words);

impl WordCache {
    /// A cache that grows to about this many bytes, and then starts afresh. A word takes about 30
    /// bytes for each glyph.
    pub fn new(bytes: usize) -> Self {
        Self(Words::new(bytes))
    }

    /// Shapes as [`Shaper::shape`] does.
    ///
    /// # Errors
    ///
    /// As for [`Shaper::shape`].
    pub fn shape<'s>(
        &mut self,
        shaper: &'s mut Shaper,
        font: &Font,
        text: &str,
        options: &Options,
    ) -> Result<Run<'s>, ShapeError> {
        shaper.shape_words(&mut self.0, font, text, options)
    }

    /// The number of words that it holds.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it holds no words.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Forgets all words.
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl fmt::Debug for WordCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WordCache").field("len", &self.len()).finish_non_exhaustive()
    }
}

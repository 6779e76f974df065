use alloc::vec::Vec;
use core::fmt;

use aksara_shape::internal::{Engine, append_run};

use crate::{Font, FontCallbacks, Glyph, Options, Run, ShapeError, Step, Text};

/// Turns runs of text into glyphs.
///
/// A shaper owns the scratch memory for shaping, and stops allocating once it has seen runs of the
/// same length. Keep one for each thread. It works with any font.
pub struct Shaper(Engine);

impl Shaper {
    /// Creates a shaper. It allocates its memory on first use.
    pub fn new() -> Self {
        Self(Engine::new(aksara_scripts::select))
    }

    /// Shapes text that has one font, one script and one direction.
    ///
    /// # Errors
    ///
    /// If the text is too long, or the font's rules exceed a limit that no real font comes near.
    #[inline]
    pub fn shape<'t>(
        &mut self,
        font: &Font,
        text: impl Into<Text<'t>>,
        options: &Options,
    ) -> Result<Run<'_>, ShapeError> {
        self.0.shape(font.shaping(), text.into(), options, None, None)
    }

    /// Like [`shape`](Self::shape), but appends the glyphs to your own list. The returned run
    /// borrows from that list, so the shaper can be reused at once.
    ///
    /// # Errors
    ///
    /// As for [`shape`](Self::shape). The list is then unchanged.
    #[inline]
    pub fn shape_into<'t, 'g>(
        &mut self,
        font: &Font,
        text: impl Into<Text<'t>>,
        options: &Options,
        glyphs: &'g mut Vec<Glyph>,
    ) -> Result<Run<'g>, ShapeError> {
        Ok(append_run(self.shape(font, text, options)?, glyphs))
    }

    /// Like [`shape`](Self::shape), but `callbacks` can override the font's glyphs and metrics. The
    /// font's indexes are still used, whatever the callbacks return.
    ///
    /// ```
    /// use aksara::{Font, FontCallbacks, GlyphId, Options, Questions, Shaper};
    ///
    /// /// Advances that a rasterizer has hinted.
    /// struct Hinted<'a>(&'a [i32]);
    ///
    /// impl FontCallbacks for Hinted<'_> {
    ///     fn answers(&self) -> Questions {
    ///         Questions::HORIZONTAL_ADVANCES
    ///     }
    ///
    ///     fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
    ///         for (&glyph, advance) in glyphs.iter().zip(advances) {
    ///             *advance = self.0.get(u32::from(glyph) as usize).copied().unwrap_or(0);
    ///         }
    ///         true
    ///     }
    /// }
    ///
    /// # let font = Font::new(dejavu::sans::regular(), 0)?;
    /// let (advances, mut shaper) = (vec![640; font.glyph_count() as usize], Shaper::new());
    /// let run = shaper.shape_with(&font, "mill", &Options::new(), &Hinted(&advances))?;
    /// assert!(run.glyphs().iter().all(|glyph| glyph.x_advance() == 640));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`shape`](Self::shape).
    #[inline]
    pub fn shape_with<'t>(
        &mut self,
        font: &Font,
        text: impl Into<Text<'t>>,
        options: &Options,
        callbacks: &dyn FontCallbacks,
    ) -> Result<Run<'_>, ShapeError> {
        let mut tracer = callbacks.tracer();
        let trace = tracer.as_mut().map(|tracer| tracer as &mut dyn FnMut(&Step<'_>));
        self.0.shape(font.shaping(), text.into(), options, Some(callbacks), trace)
    }

    /// Like [`shape`](Self::shape), but calls `trace` after each lookup or pass that changes the
    /// glyphs. To trace a call that has callbacks, use [`FontCallbacks::tracer`].
    ///
    /// # Errors
    ///
    /// As for [`shape`](Self::shape).
    pub fn shape_traced<'t>(
        &mut self,
        font: &Font,
        text: impl Into<Text<'t>>,
        options: &Options,
        mut trace: impl FnMut(&Step<'_>),
    ) -> Result<Run<'_>, ShapeError> {
        self.0.shape(font.shaping(), text.into(), options, None, Some(&mut trace))
    }
}

impl Shaper {
    pub(crate) fn engine(&self) -> &Engine {
        &self.0
    }

    pub(crate) fn engine_mut(&mut self) -> &mut Engine {
        &mut self.0
    }
}

/// The runs shaped in one call on a paragraph form a batch, and share the limits of a single run.
#[cfg(feature = "paragraph")]
impl Shaper {
    pub(crate) fn start_batch(&mut self) {
        self.0.start_batch();
    }

    pub(crate) fn shape_in_batch<'t>(
        &mut self,
        font: &Font,
        text: impl Into<Text<'t>>,
        options: &Options,
    ) -> Result<&[Glyph], ShapeError> {
        self.0.shape_in_batch(font.shaping(), text.into(), options)
    }

    /// How far the effect of a character can spread. The options must give the script.
    pub(crate) fn locality<'a>(
        &'a mut self,
        font: &'a Font,
        options: &Options,
    ) -> aksara_shape::internal::Locality<'a> {
        aksara_shape::internal::Locality::of(&mut self.0, font.shaping(), "".into(), options)
    }
}

impl Default for Shaper {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Shaper {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shaper").finish_non_exhaustive()
    }
}

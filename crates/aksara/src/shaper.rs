use core::fmt;

use aksara_shape::Engine;

use crate::{Font, Options, Run, ShapeError, Step, Text};

/// Turns runs of text into glyphs.
///
/// A shaper holds the memory that shaping works in, and allocates no more once it has seen runs of
/// the same length. Keep one for each thread, and use it with any fonts.
pub struct Shaper(pub(crate) Engine);

impl Shaper {
    /// A shaper that has no memory yet.
    pub fn new() -> Self {
        Self(Engine::new(aksara_scripts::select))
    }

    /// Shapes text that has one font, one script and one direction.
    ///
    /// # Errors
    ///
    /// If the text is too long, or the font's rules go past a limit that no real font comes near.
    #[inline]
    pub fn shape<'t>(
        &mut self,
        font: &Font,
        text: impl Into<Text<'t>>,
        options: &Options,
    ) -> Result<Run<'_>, ShapeError> {
        self.0.shape(font.scaled(), text.into(), options, None)
    }

    /// Shapes as [`shape`](Self::shape) does, and calls `trace` after each lookup or pass that
    /// changes the glyphs.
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
        self.0.shape(font.scaled(), text.into(), options, Some(&mut trace))
    }

    /// The work of the latest run, in the units of its limit. It is for tests.
    #[doc(hidden)]
    pub fn work_of_run(&self) -> u64 {
        self.0.work_done().0
    }

    /// The same for all the runs of the latest call on a paragraph or a line.
    #[doc(hidden)]
    pub fn work_of_paragraph(&self) -> u64 {
        self.0.work_done().1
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

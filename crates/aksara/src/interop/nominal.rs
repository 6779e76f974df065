//! Glyphs for text that cannot be shaped.

use alloc::vec::Vec;

use aksara_shape::internal::EditGlyph;

use crate::unicode::is_ignorable;
use crate::{Direction, Font, FontCallbacks, Glyph, GlyphId, Options, Questions};

/// Maps each character to its own glyph and advance, without applying any of the font's rules.
///
/// This is the result of HarfBuzz's `fallback` shaper. An interface that cannot return an error can
/// use it for a run that exceeds a limit.
///
/// Each character comes with its cluster. The glyphs are returned in visual order, and a default
/// ignorable becomes a space with no advance. Of the options, only the direction and the missing
/// glyph are used.
///
/// ```
/// use aksara::interop::nominal_glyphs;
/// use aksara::{Direction, Font, Options};
///
/// let font = Font::new(dejavu::sans::regular(), 0)?;
/// let options = Options::new().with_direction(Direction::RightToLeft);
/// let glyphs = nominal_glyphs(&font, "fi\u{200D}".chars().zip(0..), &options, None);
/// let placed = glyphs.iter().map(|glyph| (glyph.cluster(), glyph.x_advance()));
/// assert!(placed.eq([(2, 0), (1, 569), (0, 721)]));
/// # Ok::<(), aksara::FontError>(())
/// ```
#[cold]
pub fn nominal_glyphs(
    font: &Font,
    characters: impl IntoIterator<Item = (char, u32)>,
    options: &Options,
    callbacks: Option<&dyn FontCallbacks>,
) -> Vec<Glyph> {
    let (source, direction) = (Source { font, callbacks }, options.direction().unwrap_or_default());
    let space = source.glyph(' ');
    let place = |(character, cluster)| {
        let mut glyph = match space.filter(|_| is_ignorable(character)) {
            Some(space) => Glyph::blank(space),
            None => {
                let id = source.glyph(character).or_else(|| callbacks?.missing_glyph(character));
                source.place(id.unwrap_or(options.missing_glyph()), direction.is_horizontal())
            }
        };
        glyph.set_cluster(cluster);
        glyph
    };
    let mut glyphs = Vec::from_iter(characters.into_iter().map(place));
    if !direction.is_forward() {
        glyphs.reverse();
    }
    glyphs
}

/// Asks the callbacks first, and then the font.
struct Source<'a> {
    font: &'a Font,
    callbacks: Option<&'a dyn FontCallbacks>,
}

impl Source<'_> {
    fn glyph(&self, character: char) -> Option<GlyphId> {
        self.ask(Questions::GLYPHS, |callbacks, glyph| callbacks.glyphs(&[character], glyph))
            .unwrap_or_else(|| self.font.glyph(character))
    }

    fn place(&self, id: GlyphId, is_horizontal: bool) -> Glyph {
        let (x_advance, y_advance, (x, y)) = if is_horizontal {
            let advance = self
                .ask(Questions::HORIZONTAL_ADVANCES, |own, to| own.horizontal_advances(&[id], to))
                .unwrap_or_else(|| self.font.advance(id, Direction::LeftToRight));
            let origin = self
                .ask(Questions::HORIZONTAL_ORIGINS, |own, to| own.horizontal_origins(&[id], to));
            (advance, 0, origin.unwrap_or_default())
        } else {
            let advance = self
                .ask(Questions::VERTICAL_ADVANCES, |own, to| own.vertical_advances(&[id], to))
                .unwrap_or_else(|| self.font.advance(id, Direction::TopToBottom));
            let origin =
                self.ask(Questions::VERTICAL_ORIGINS, |own, to| own.vertical_origins(&[id], to));
            (0, advance, origin.unwrap_or_else(|| self.font.vertical_origin(id)))
        };
        let mut glyph = Glyph::blank(id);
        glyph.adjust([x_advance, y_advance, x.wrapping_neg(), y.wrapping_neg()]);
        glyph
    }

    /// Calls a batch method with a batch of one. Returns `None` if the callbacks do not answer.
    fn ask<T: Copy + Default>(
        &self,
        question: Questions,
        call: impl FnOnce(&dyn FontCallbacks, &mut [T]) -> bool,
    ) -> Option<T> {
        let callbacks = self.callbacks.filter(|own| own.answers().contains(question))?;
        let mut answer = [T::default()];
        call(callbacks, &mut answer).then_some(answer[0])
    }
}

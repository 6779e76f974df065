use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use once_cell::race::OnceBox;

use super::bidi::Level;
use super::error::LONGEST_TEXT;
use super::fallback::{Callback, FontPicker};
use super::spans::Spans;
use super::{
    FontRequest, Paragraph, ParagraphError, Shaped, Style, atoms, bidi, error, itemize, scripts,
};
use crate::{Direction, Font, Shaper, WordCache};

/// The text and settings of a paragraph, from [`Paragraph::builder`].
#[must_use]
pub struct ParagraphBuilder<'a> {
    text: &'a str,
    /// The base style, then that of each span.
    styles: Vec<Style>,
    ranges: Vec<Range<usize>>,
    direction: Option<Direction>,
    fallback: Option<Callback<'a>>,
    cache: Option<&'a mut WordCache>,
}

impl<'a> ParagraphBuilder<'a> {
    pub(super) fn new(text: &'a str, style: &Style) -> Self {
        Self {
            text,
            styles: vec![style.clone()],
            ranges: Vec::new(),
            direction: None,
            fallback: None,
            cache: None,
        }
    }

    /// Gives part of the text another style. Where spans overlap, the later one holds. A grapheme
    /// has the style of its first character.
    pub fn with_span(mut self, range: Range<usize>, style: &Style) -> Self {
        self.styles.push(style.clone());
        self.ranges.push(range);
        self
    }

    /// Sets the base direction. Otherwise lines are horizontal, and the first letter after each
    /// paragraph separator decides it. Bottom-to-top is the vertical form of right-to-left.
    pub fn with_direction(mut self, direction: Direction) -> Self {
        self.direction = Some(direction);
        self
    }

    /// Asks `fallback` for a font when none of a style's can show a grapheme. A font that it gives
    /// is tried for the rest of that script before it is asked again.
    pub fn with_fallback(
        mut self,
        fallback: impl FnMut(&FontRequest<'_>) -> Option<Font> + 'a,
    ) -> Self {
        self.fallback = Some(Box::new(fallback));
        self
    }

    /// Takes the words that `cache` knows from there, and adds the others to it.
    pub fn with_word_cache(mut self, cache: &'a mut WordCache) -> Self {
        self.cache = Some(cache);
        self
    }

    /// Shapes the text.
    ///
    /// # Errors
    ///
    /// If a span is not a slice of the text, a style has no fonts, the text is too long, or
    /// shaping fails.
    pub fn build(mut self, shaper: &mut Shaper) -> Result<Paragraph, ParagraphError> {
        let text = self.text;
        self.ranges.iter().try_for_each(|range| error::check_range(text, range))?;
        if self.styles.iter().any(|style| style.fonts.is_empty()) {
            return Err(ParagraphError::NoFonts);
        }
        if text.len() > LONGEST_TEXT && text.chars().count() > LONGEST_TEXT {
            return Err(ParagraphError::TextTooLong);
        }
        shaper.start_batch();
        let spans = Spans::new(self.styles, &self.ranges, text.len());
        let is_vertical = self.direction.is_some_and(|direction| !direction.is_horizontal());
        let base = self.direction.map(Level::of);

        let mut atoms = atoms::split(text);
        bidi::resolve(&mut atoms, base);
        scripts::resolve(&mut atoms);
        let mut picker = FontPicker::new(text, self.fallback);
        let mut items = itemize::itemize(text, &atoms, &spans, is_vertical, &mut picker, shaper);
        for item in &mut items {
            item.glyphs = item.shape_whole(text, &spans, shaper, self.cache.as_deref_mut())?;
            shaper.check_batch()?;
        }
        let last_level = base.or(atoms.last().map(|atom| atom.base)).unwrap_or_default();
        let (text, ruler) = (text.into(), OnceBox::new());
        Ok(Paragraph(Arc::new(Shaped { text, spans, items, is_vertical, last_level, ruler })))
    }
}

impl fmt::Debug for ParagraphBuilder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParagraphBuilder").field("text", &self.text).finish_non_exhaustive()
    }
}

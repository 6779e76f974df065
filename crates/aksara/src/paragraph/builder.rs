//! Gathers a paragraph's text and settings, and runs the stages up to shaping.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::analyze::breaks::{self, Break};
use super::analyze::{self, Analysis, atoms};
use super::error::{ParagraphError, check_range};
use super::fonts::{Callback, FontRequest};
use super::shape::{Paragraph, Shaped};
use super::style::{InlineObject, Objects, Placed, Settings, Source, Spans, Style};
use crate::{Direction, Font, Script, Shaper, WordCache};

type Revision<'a> = Box<dyn FnOnce(&mut Vec<Break>) + 'a>;

/// The text and settings of a paragraph, from [`Paragraph::builder`].
#[must_use]
pub struct ParagraphBuilder<'a> {
    text: &'a str,
    base: Style,
    spans: Vec<(Range<usize>, Style)>,
    objects: Vec<Placed>,
    settings: Settings,
    fallback: Option<Box<Callback<'a>>>,
    cache: Option<&'a mut WordCache>,
    revision: Option<Revision<'a>>,
}

impl<'a> ParagraphBuilder<'a> {
    pub(super) fn new(text: &'a str, style: &Style) -> Self {
        let (spans, objects, settings, fallback, cache, revision) = Default::default();
        Self { text, base: style.clone(), spans, objects, settings, fallback, cache, revision }
    }

    /// Gives part of the text another style. Where spans overlap, the later one holds. A grapheme
    /// has the style of its first character.
    pub fn with_span(mut self, range: Range<usize>, style: &Style) -> Self {
        self.spans.push((range, style.clone()));
        self
    }

    /// Sets the base direction. Otherwise lines are horizontal, and the first letter after each
    /// paragraph separator decides it. Bottom-to-top is the vertical form of right-to-left.
    pub fn with_direction(mut self, direction: Direction) -> Self {
        self.settings.direction = Some(direction);
        self
    }

    /// Shapes all the text by the rules of one script, and not each part by its own.
    pub fn with_script(mut self, script: Script) -> Self {
        self.settings.script = Some(script);
        self
    }

    /// Asks `fallback` for a font when none of a style's can show a grapheme. A font that it gives
    /// is tried for the rest of that script before it is asked again.
    ///
    /// After the text, it is asked for an ellipsis if a style's fonts have none, and likewise for a
    /// hyphen if words may be hyphenated.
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

    /// Shows an object in place of the text in `range`, which is usually one U+FFFC. Whatever the
    /// text is, the object has no direction of its own, and lines may break on either side of it.
    pub fn with_object(mut self, range: Range<usize>, object: InlineObject) -> Self {
        self.objects.push(Placed { range, size: object, index: self.objects.len() });
        self
    }

    /// Sets where tabs stop, from the side on which lines start. Beyond the last, there is a stop
    /// every eight spaces of the base style.
    pub fn with_tab_stops(mut self, stops: &[i32]) -> Self {
        self.settings.tab_stops = stops.into();
        self.settings.tab_stops.sort_unstable();
        self
    }

    /// Sets the text in a terminal's grid, in which each grapheme that shows takes one cell or two.
    /// Glyphs are centred in their cells, and fallback fonts shrink to fit. Ligatures still form,
    /// but there is no kerning, spacing or justification. All rows are as tall as the base style.
    /// The least width is 1.
    pub fn with_cell_width(mut self, width: i32) -> Self {
        self.settings.cell_width = Some(width.max(1));
        self
    }

    /// Lets `revise` add to, change or replace the places where lines may end, in any order. Hard
    /// breaks stay. Those inside a grapheme or an object are ignored.
    pub fn with_breaks(mut self, revise: impl FnOnce(&mut Vec<Break>) + 'a) -> Self {
        self.revision = Some(Box::new(revise));
        self
    }

    /// Shapes the text.
    ///
    /// # Errors
    ///
    /// If a span or a break cuts a character or is past the text, an object is bad, a style has no fonts, the text is too long, or
    /// shaping fails.
    pub fn build(mut self, shaper: &mut Shaper) -> Result<Paragraph, ParagraphError> {
        let text = self.text;
        self.spans.iter().try_for_each(|(range, _)| check_range(text, range))?;
        if self.base.fonts.is_empty() || self.spans.iter().any(|(_, style)| style.fonts.is_empty())
        {
            return Err(ParagraphError::NoFonts);
        }
        Source::check_length(text)?;
        let (objects, spans) =
            (Objects::new(self.objects, text)?, Spans::new(self.base, self.spans, text.len()));
        let source = Source::new(text.into(), spans, objects, self.settings);

        let mut atoms = atoms::split(&source, 0..text.len());
        analyze::resolve(&source, &mut atoms, None);
        let own_breaks =
            self.revision.map(|revise| breaks::revised(&source, revise)).transpose()?;
        let analysis = Analysis::new(&source, &atoms, own_breaks);

        shaper.start_batch();
        let shaped = Shaped::new(
            source,
            &atoms,
            analysis,
            self.fallback.as_deref_mut(),
            self.cache,
            shaper,
        )?;
        Ok(Paragraph(Arc::new(shaped)))
    }
}

impl fmt::Debug for ParagraphBuilder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParagraphBuilder").field("text", &self.text).finish_non_exhaustive()
    }
}

//! Collects a paragraph's text and settings, and runs the stages up to shaping.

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
use super::style::{
    InlineObject, Objects, Placed, Rubies, Ruby, Settings, Source, Spans, Style, TabStop,
    WordSplitter,
};
use crate::{Direction, Font, Script, Shaper};

type Revision<'a> = Box<dyn FnOnce(&mut Vec<Break>) + 'a>;

/// Collects the text and settings of a paragraph. Create one with [`Paragraph::builder`].
#[must_use]
pub struct ParagraphBuilder<'a> {
    text: &'a str,
    base: Style,
    spans: Vec<(Range<usize>, Style)>,
    objects: Vec<Placed>,
    rubies: Vec<Ruby>,
    settings: Settings,
    fallback: Option<Box<Callback<'a>>>,
    revision: Option<Revision<'a>>,
}

impl<'a> ParagraphBuilder<'a> {
    pub(super) fn new(text: &'a str, style: &Style) -> Self {
        let (spans, objects, rubies, settings, fallback, revision) = Default::default();
        Self { text, base: style.clone(), spans, objects, rubies, settings, fallback, revision }
    }

    /// Sets the style of a range of the text. Where spans overlap, the later one wins. A grapheme
    /// takes the style of its first character.
    pub fn with_span(mut self, range: Range<usize>, style: &Style) -> Self {
        self.spans.push((range, style.clone()));
        self
    }

    /// Sets the base direction. By default, lines are horizontal and the first letter after each
    /// paragraph separator decides the direction. Bottom-to-top is the vertical equivalent of
    /// right-to-left.
    pub fn with_direction(mut self, direction: Direction) -> Self {
        self.settings.direction = Some(direction);
        self
    }

    /// Shapes all the text as this script, instead of detecting the script of each part.
    pub fn with_script(mut self, script: Script) -> Self {
        self.settings.script = Some(script);
        self
    }

    /// Sets a callback that supplies a font when none of a style's fonts supports a grapheme. A
    /// font that it returns is tried for later text of the same script before it is called again.
    ///
    /// After the text, the callback is asked for an ellipsis if a style's fonts have none. It is
    /// also asked for a hyphen if they have none and words may be hyphenated.
    pub fn with_fallback(
        mut self,
        fallback: impl FnMut(&FontRequest<'_>) -> Option<Font> + 'a,
    ) -> Self {
        self.fallback = Some(Box::new(fallback));
        self
    }

    /// Shows an inline object in place of the text in `range`, which is usually one U+FFFC.
    /// Whatever that text is, the object has a neutral direction, and lines may break on either
    /// side of it.
    pub fn with_object(mut self, range: Range<usize>, object: InlineObject) -> Self {
        self.objects.push(Placed { range, size: object, index: self.objects.len() });
        self
    }

    /// Adds ruby (furigana): `text` is set at half size beside the base text in `range`. A line
    /// never breaks inside the base, so give each character its own ruby if lines may break between
    /// them.
    pub fn with_ruby(mut self, range: Range<usize>, text: &str) -> Self {
        self.rubies.push(Ruby { range, text: text.into() });
        self
    }

    /// Sets the tab stops, in ascending order of distance from the side on which lines start. Each
    /// is a number or a [`TabStop`]. After the last one, stops repeat at the base style's [tab
    /// size](Style::with_tab_size).
    pub fn with_tab_stops(mut self, stops: &[impl Copy + Into<TabStop>]) -> Self {
        self.settings.tab_stops = stops.iter().map(|&stop| stop.into()).collect();
        self
    }

    /// Sets a function that finds words, for [`Paragraph::word_at`] and for moving the cursor by
    /// words. It is given each stretch of text between white space, and returns the ranges of the
    /// words in it, in order. A range that is out of order or is not a slice of the stretch is
    /// ignored.
    pub fn with_words(
        mut self,
        split: impl Fn(&str) -> Vec<Range<usize>> + Send + Sync + 'static,
    ) -> Self {
        self.settings.word_splitter = Some(WordSplitter(Arc::new(split)));
        self
    }

    /// Gives two cells of [a grid](Self::with_cell_width) to the characters whose East Asian width is
    /// ambiguous, such as `…`, `○` and Greek letters.
    pub fn with_ambiguous_wide(mut self, is_wide: bool) -> Self {
        self.settings.is_ambiguous_wide = is_wide;
        self
    }

    /// Lays the text out in a terminal's grid, where each visible grapheme takes one or two cells
    /// of this width. The minimum width is 1.
    ///
    /// Glyphs are centred in their cells, and fallback fonts shrink to fit. Ligatures still form,
    /// but there is no kerning, spacing or justification. Every row is as tall as the base style.
    pub fn with_cell_width(mut self, width: i32) -> Self {
        self.settings.cell_width = Some(width.max(1));
        self
    }

    /// Sets a function that can add, change or remove break opportunities, and may leave them in
    /// any order. Hard breaks cannot be removed. Breaks inside a grapheme or an object are ignored.
    pub fn with_breaks(mut self, revise: impl FnOnce(&mut Vec<Break>) + 'a) -> Self {
        self.revision = Some(Box::new(revise));
        self
    }

    /// Shapes the text and returns the paragraph.
    ///
    /// # Errors
    ///
    /// If a span or a break is inside a character or past the end of the text, an object or ruby is
    /// invalid, the tab stops are out of order, a style has no fonts, the text is too long, or
    /// shaping fails.
    pub fn build(mut self, shaper: &mut Shaper) -> Result<Paragraph, ParagraphError> {
        let text = self.text;
        self.spans.iter().try_for_each(|(range, _)| check_range(text, range))?;
        if self.base.fonts.is_empty() || self.spans.iter().any(|(_, style)| style.fonts.is_empty())
        {
            return Err(ParagraphError::NoFonts);
        }
        if let Some([_, late]) =
            self.settings.tab_stops.array_windows().find(|[a, b]| a.position >= b.position)
        {
            return Err(ParagraphError::InvalidTabStop(late.position));
        }
        Source::check_length([text])?;
        Source::check_length(self.rubies.iter().map(|ruby| &*ruby.text))?;
        let objects = Objects::new(self.objects, text)?;
        let rubies = Rubies::new(self.rubies, text, &objects)?;
        let spans = Spans::new(self.base, self.spans, text.len());
        let source = Source::new(text.into(), spans, objects, rubies, self.settings);

        let mut atoms = atoms::split(&source, 0..text.len());
        analyze::resolve(&source, &mut atoms, None);
        let own_breaks =
            self.revision.map(|revise| breaks::revised(&source, revise)).transpose()?;
        let analysis = Analysis::new(&source, &atoms, own_breaks);

        shaper.start_batch();
        let shaped = Shaped::new(source, &atoms, analysis, self.fallback.as_deref_mut(), shaper)?;
        Ok(Paragraph(Arc::new(shaped)))
    }
}

impl fmt::Debug for ParagraphBuilder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ParagraphBuilder").field("text", &self.text).finish_non_exhaustive()
    }
}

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
use super::style::{
    InlineObject, Objects, Placed, Rubies, Ruby, Settings, Source, Spans, Style, TabStop,
    WordSplitter,
};
use crate::{Direction, Font, Script, Shaper};

type Revision<'a> = Box<dyn FnOnce(&mut Vec<Break>) + 'a>;

/// The text and settings of a paragraph, from [`Paragraph::builder`].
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

    /// Shows an object in place of the text in `range`, which is usually one U+FFFC. Whatever the
    /// text is, the object has no direction of its own, and lines may break on either side of it.
    pub fn with_object(mut self, range: Range<usize>, object: InlineObject) -> Self {
        self.objects.push(Placed { range, size: object, index: self.objects.len() });
        self
    }

    /// Sets `text` at half the size beside the text in `range`, as its reading: ruby, or furigana. No
    /// line ends inside the range, so give each character its own ruby where lines may part them.
    pub fn with_ruby(mut self, range: Range<usize>, text: &str) -> Self {
        self.rubies.push(Ruby { range, text: text.into() });
        self
    }

    /// Sets where tabs stop, in order, from the side on which lines start. Each is a number or a
    /// [`TabStop`]. Beyond the last, stops are the base style's [tab size](Style::with_tab_size) apart.
    pub fn with_tab_stops(mut self, stops: &[impl Copy + Into<TabStop>]) -> Self {
        self.settings.tab_stops = stops.iter().map(|&stop| stop.into()).collect();
        self
    }

    /// Lets `split` say where words are, for [`Paragraph::word_at`] and for moving by words. It gets
    /// each stretch of text between white space, and gives the ranges of the words in that, in order.
    /// A range that is out of order or is not a slice of the stretch is ignored.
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
    /// If a span or a break cuts a character or is past the text, an object or some ruby is bad,
    /// the tab stops are out of order, a style has no fonts, the text is too long, or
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

//! Turns a string into lines of positioned glyphs.
//!
//! [`Shaper::shape`] handles one font, one script and one direction. This module handles any text:
//!
//! 1. A [`Paragraph`] splits the text into runs, picks a font for each, and shapes them once.
//! 2. [`Paragraph::layout`] wraps it into a [`Block`] of positioned [`Line`]s. The lines reuse the
//!    paragraph's glyphs, so wrapping again at another width is cheap.
//! 3. The block converts between points and [`Cursor`]s, and an [`Editor`] keeps it up to date as
//!    the text changes.
//!
//! ```
//! use aksara::paragraph::{BlockOptions, Paragraph, Style};
//! use aksara::{Font, Shaper};
//!
//! let style = Style::new(&[Font::new(dejavu::sans::regular(), 0)?], 1000);
//! let mut shaper = Shaper::new();
//! let paragraph = Paragraph::builder("Peace is سلام or שלום.", &style).build(&mut shaper)?;
//! let block = paragraph.layout(&mut shaper, &BlockOptions::new().with_width(7000))?;
//! assert_eq!(block.lines().len(), 2);
//! for glyph in block.glyphs() {
//!     let (font, id, x, y) = (glyph.font(), glyph.id(), glyph.x(), glyph.y());
//!     // Draw the glyph `id` of `font` at (x, y).
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Offsets are UTF-8 byte offsets. Lengths are in the same unit as the styles' sizes. Positions
//! along a line are measured from its left end, or from its top in vertical text.

// The stages, in order. Each uses only those before it.
mod style;

mod analyze;

mod fonts;

mod shape;

mod line;

mod wrap;

mod block;

mod edit;

mod builder;
mod error;

use alloc::vec::Vec;
use core::fmt;
use core::ops::{Range, RangeInclusive};

use self::analyze::atoms::Kind;
use self::analyze::breaks;
pub use self::analyze::breaks::{Break, BreakKind};
use self::analyze::words::WordFinder;
pub use self::block::{
    Align, Block, BlockBuilder, BlockGlyph, BlockLine, BlockOptions, BlockRun, Decoration, Rect,
    Transform,
};
pub use self::builder::ParagraphBuilder;
use self::edit::deletion;
pub use self::edit::{Cursor, Edit, Editor, Motion};
pub use self::error::ParagraphError;
pub use self::fonts::{FontRequest, Orientation};
use self::line::Bounds;
pub use self::line::{Affinity, Caret, Line, LineGlyph, LineRun};
pub use self::shape::Paragraph;
#[cfg(feature = "system-fonts")]
pub(crate) use self::style::is_in_color;
pub use self::style::{
    Emphasis, FontStyle, HangingPunctuation, InlineObject, LineBreak, OverflowWrap, RubyPosition,
    SpacingTrim, Style, TabAlign, TabStop, TextOrientation, WordBreak,
};
#[cfg(feature = "hyphenation")]
pub use self::style::{NoPatterns, check_hyphenation, has_hyphenation_patterns};
pub use self::wrap::{Ellipsis, Wrap};
use self::wrap::{Request, Wrapper};
use crate::{GlyphId, Shaper};

impl Paragraph {
    /// Starts building a paragraph. `style` is the base style, which applies wherever no span
    /// overrides it.
    pub fn builder<'a>(text: &'a str, style: &Style) -> ParagraphBuilder<'a> {
        ParagraphBuilder::new(text, style)
    }

    /// The paragraph's text.
    pub fn text(&self) -> &str {
        self.0.source.given_text()
    }

    /// Returns each range of the text that has a single style, in order.
    pub fn spans(&self) -> impl Iterator<Item = (Range<usize>, &Style)> {
        self.0.source.spans.iter().filter(|(range, _)| !range.is_empty())
    }

    /// Returns the base range and the text of each ruby, in order.
    pub fn rubies(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        self.0.source.rubies.0.iter().map(|ruby| (ruby.range.clone(), &*ruby.text))
    }

    /// Returns the range and the size of each inline object, in text order.
    pub fn objects(&self) -> impl Iterator<Item = (Range<usize>, InlineObject)> {
        self.0.source.objects.0.iter().map(|object| (object.range.clone(), object.size))
    }

    /// Returns the ranges of text for which no font has glyphs, in order.
    pub fn missing(&self) -> Vec<Range<usize>> {
        let mut ranges = Vec::<Range<usize>>::new();
        for cluster in shape::glyphs::clusters(&self.0.glyphs, self.text().len()) {
            let lacks_glyph =
                self.0.glyphs[cluster.glyphs].iter().any(|glyph| glyph.id() == GlyphId::NOTDEF);
            let item = lacks_glyph.then(|| &self.0.items[self.0.item_at(cluster.text.start)]);
            let Some(item) = item.filter(|item| matches!(item.kind, Kind::Text | Kind::Combined))
            else {
                continue;
            };
            let end = cluster.text.end.min(item.range.end);
            match ranges.last_mut() {
                Some(last) if last.end == cluster.text.start => last.end = end,
                _ => ranges.push(cluster.text.start..end),
            }
        }
        ranges
    }

    /// Makes a line from any range of the text. The glyphs are those of the range shaped by itself,
    /// using the fonts, scripts and directions that it has in the paragraph.
    ///
    /// # Errors
    ///
    /// If the range is not a slice of the text, or shaping fails.
    pub fn line(&self, shaper: &mut Shaper, range: Range<usize>) -> Result<Line, ParagraphError> {
        error::check_range(self.text(), &range)?;
        shaper.start_batch();
        Ok(line::compose(&self.0, shaper, Bounds { range, ..Bounds::default() })?)
    }

    /// Wraps the text greedily into lines that fit in `width`. To align and stack the lines too,
    /// use [`layout`](Self::layout).
    ///
    /// Lines end at the paragraph's [`breaks`](Self::breaks). A word that does not fit on a line by
    /// itself is split between graphemes, if its style allows. Cursive letters keep their joined
    /// forms across a break. Empty text gives one line, and a hard break at the very end is
    /// followed by an empty line.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn wrap(&self, shaper: &mut Shaper, width: i64) -> Result<Vec<Line>, ParagraphError> {
        shaper.start_batch();
        let mut wrapper = Wrapper::new(&self.0, 0);
        let lines =
            core::iter::from_fn(|| wrapper.next_line(shaper, Request::greedy(width)).transpose());
        Ok(lines.collect::<Result<_, _>>()?)
    }

    /// Wraps, aligns and stacks the lines.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn layout(
        &self,
        shaper: &mut Shaper,
        options: &BlockOptions,
    ) -> Result<Block, ParagraphError> {
        shaper.start_batch();
        let mut builder = self.block_builder(options);
        while builder.push_next(shaper)? {}
        Ok(builder.finish())
    }

    /// Starts building a block in which each line has its own x range. The width in `options` is
    /// ignored.
    pub fn block_builder(&self, options: &BlockOptions) -> BlockBuilder {
        BlockBuilder::new(self, options, 0, 0)
    }

    /// Returns the break opportunities, in order. The last is the end of the text, unless that is
    /// empty.
    pub fn breaks(&self) -> Vec<Break> {
        let find = || breaks::find(&self.0.source, 0..self.text().len()).into_vec();
        self.0.analysis.own_breaks.clone().unwrap_or_else(find)
    }

    /// Returns CSS's `min-content` and `max-content`: the smallest width at which no word
    /// overflows, and the smallest at which no line wraps.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn content_widths(
        &self,
        shaper: &mut Shaper,
    ) -> Result<RangeInclusive<i64>, ParagraphError> {
        let mut longest = |width| {
            shaper.start_batch();
            let (mut wrapper, mut most) = (Wrapper::new(&self.0, 0), 0);
            wrapper.breaks_words = false;
            while let Some(line) = wrapper.next_line(shaper, Request::greedy(width))? {
                most = line.advance.max(most);
            }
            Ok::<_, ParagraphError>(most)
        };
        let least = longest(0)?;
        Ok(least..=longest(i64::MAX)?.max(least))
    }

    /// Whether vertical lines are stacked from left to right, as in Mongolian. The first script in
    /// the text decides.
    pub fn stacks_rightward(&self) -> bool {
        self.0.analysis.stacks_rightward
    }

    /// Returns the grapheme or object that contains the byte at `offset`. This is what the delete
    /// key removes. The range is empty at or past the end of the text.
    pub fn grapheme_at(&self, offset: usize) -> Range<usize> {
        deletion::forward(&self.0.source, offset)
    }

    /// Returns the range that backspace removes before `offset`. That is a whole emoji, or a whole
    /// Latin letter with its accents. In scripts whose marks are typed one by one, it is only the
    /// last mark.
    pub fn backspace(&self, offset: usize) -> Range<usize> {
        deletion::backward(&self.0.source, offset)
    }

    /// Returns the word that contains the byte at `offset`, which is what a double click selects.
    /// Between words, it returns the grapheme.
    pub fn word_at(&self, offset: usize) -> Range<usize> {
        WordFinder::default()
            .around(&self.0.source, offset)
            .unwrap_or_else(|| self.grapheme_at(offset))
    }
}

impl fmt::Debug for Paragraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paragraph").field("text", &self.text()).finish_non_exhaustive()
    }
}

//! Turns a string into lines of positioned glyphs.
//!
//! [`Shaper::shape`] takes one font, one script and one direction. A [`Paragraph`] takes any text:
//! it finds the runs, picks a font for each and shapes them once. Its [`Line`]s reuse those
//! glyphs, so wrapping again at another width is cheap. A [`Block`] has them in their places, and
//! answers questions about cursors. An [`Editor`] keeps a block up to date as its text changes.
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
//! Offsets are bytes of the text. Lengths are in the unit of the styles' sizes. Positions along a
//! line count from its left end, or from its top.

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
    /// Starts a paragraph whose text has this style wherever no span gives another.
    pub fn builder<'a>(text: &'a str, style: &Style) -> ParagraphBuilder<'a> {
        ParagraphBuilder::new(text, style)
    }

    /// The text.
    pub fn text(&self) -> &str {
        self.0.source.given_text()
    }

    /// The parts of the text that have one style each, in order.
    pub fn spans(&self) -> impl Iterator<Item = (Range<usize>, &Style)> {
        self.0.source.spans.iter().filter(|(range, _)| !range.is_empty())
    }

    /// The base and the text of each ruby, in order.
    pub fn rubies(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        self.0.source.rubies.0.iter().map(|ruby| (ruby.range.clone(), &*ruby.text))
    }

    /// The text and the size of each inline object, in the order of the text.
    pub fn objects(&self) -> impl Iterator<Item = (Range<usize>, InlineObject)> {
        self.0.source.objects.0.iter().map(|object| (object.range.clone(), object.size))
    }

    /// The stretches of text for which no font has glyphs, in order.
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

    /// Makes a line of any part of the text. Its glyphs are those that the part has when it is
    /// shaped alone, in the fonts, scripts and directions that it has in the paragraph.
    ///
    /// # Errors
    ///
    /// If the range is not a slice of the text, or shaping fails.
    pub fn line(&self, shaper: &mut Shaper, range: Range<usize>) -> Result<Line, ParagraphError> {
        error::check_range(self.text(), &range)?;
        shaper.start_batch();
        Ok(line::compose(&self.0, shaper, Bounds { range, ..Bounds::default() })?)
    }

    /// Cuts the text into lines, each as long as fits in `width`.
    ///
    /// Lines end at the paragraph's [`breaks`](Self::breaks). A word that is too long for a line of
    /// its own is cut between graphemes, if its style allows. Letters that join keep their forms
    /// across a break. Empty text has one line, and a hard break at the very end is followed by an
    /// empty one.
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

    /// Starts a block whose lines each get their own room. The width of the options is not used.
    pub fn block_builder(&self, options: &BlockOptions) -> BlockBuilder {
        BlockBuilder::new(self, options, 0, 0)
    }

    /// The places where a line may end, in order. Unless the text is empty, the last is its end.
    pub fn breaks(&self) -> Vec<Break> {
        let find = || breaks::find(&self.0.source, 0..self.text().len()).into_vec();
        self.0.analysis.own_breaks.clone().unwrap_or_else(find)
    }

    /// From the least width at which no word is too long, to the least at which no line wraps:
    /// CSS's `min-content` and `max-content`.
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

    /// Whether each vertical line stands to the right of the one before it, as in Mongolian. The
    /// text's first script decides.
    pub fn stacks_rightward(&self) -> bool {
        self.0.analysis.stacks_rightward
    }

    /// The grapheme or object that has the byte at `offset`, which is what the delete key removes.
    /// It is empty at the end of the text and beyond.
    pub fn grapheme_at(&self, offset: usize) -> Range<usize> {
        deletion::forward(&self.0.source, offset)
    }

    /// What backspace removes before `offset`. That is a whole emoji, or a Latin letter with its
    /// accents. In scripts whose marks are typed one by one, it is the last of those.
    pub fn backspace(&self, offset: usize) -> Range<usize> {
        deletion::backward(&self.0.source, offset)
    }

    /// The word that has the byte at `offset`, as a double click selects it. Between words, it is the grapheme.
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

//! Turns a string into lines of positioned glyphs.
//!
//! [`Shaper::shape`] takes one font, one script and one direction. A [`Paragraph`] takes any text:
//! it finds the runs, picks a font for each and shapes them once. Its [`Line`]s reuse those
//! glyphs, so wrapping again at another width is cheap. A [`Block`] has them in their places, and
//! answers an editor's questions.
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
//! for line in block.lines() {
//!     for run in line.runs() {
//!         for (glyph, [along, above]) in run.positioned_glyphs() {
//!             let (x, y) = (line.x() + along, line.y() - above);
//!             // Draw `glyph.id()` of `run.font()` at (x, y).
//!         }
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Offsets are bytes of the text. Lengths are in the unit of the styles' sizes. Positions along a
//! line count from its left end, or from its top.

mod atoms;
mod baselines;
mod bidi;
mod block;
mod breaks;
mod builder;
mod carets;
mod cells;
mod characters;
mod coverage;
mod editing;
mod error;
mod fallback;
mod features;
mod font_style;
mod graphemes;
mod grid;
mod item;
mod itemize;
mod justify;
mod line;
mod objects;
mod orientation;
mod run;
mod scripts;
mod signs;
mod spacing;
mod spans;
mod splice;
mod style;
mod tabs;
mod wrap;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Range, RangeInclusive};
use core::sync::atomic::AtomicBool;

use once_cell::race::OnceBox;

use self::atoms::Kind;
use self::bidi::Level;
use self::item::Item;
use self::line::Bounds;
use self::objects::{Objects, Placed};
use self::signs::SignFonts;
use self::spans::Spans;
use self::tabs::TabStops;
use self::wrap::{Breaker, Room, Ruler};
pub use block::{
    Align, Block, BlockBuilder, BlockLine, BlockOptions, Cursor, Decoration, Motion, Rect,
};
pub use breaks::{Break, BreakKind, LineBreak, OverflowWrap, WordBreak};
pub use builder::ParagraphBuilder;
pub use carets::{Affinity, Caret};
pub use coverage::FontRequest;
pub use error::ParagraphError;
pub use font_style::FontStyle;
pub use line::Line;
pub use objects::InlineObject;
pub use run::{LineGlyph, LineRun, Orientation};
pub use style::Style;
pub use wrap::Wrap;

use crate::{GlyphId, ShapeError, Shaper};

#[cfg(feature = "system-fonts")]
pub(crate) use coverage::is_in_color;

/// Shaped text, ready to be cut into lines. It may hold hard line breaks.
///
/// A paragraph never changes, and is cheap to clone.
#[derive(Clone)]
pub struct Paragraph(Arc<Shaped>);

/// What a paragraph shares with its lines.
#[derive(Default)]
struct Shaped {
    /// With its objects blanked out.
    text: Box<str>,
    /// The text as it was given, if that differs.
    source: Option<Box<str>>,
    spans: Spans,
    objects: Objects,
    /// They cover the text, in its order.
    items: Vec<Item>,
    sign_fonts: SignFonts,
    is_vertical: bool,
    stacks_rightward: bool,
    has_letter_spacing: bool,
    cell_width: Option<i32>,
    /// Only a text with tabs has them.
    tab_stops: TabStops,
    /// The base level of an empty line at the end.
    last_level: Level,
    own_breaks: Option<Vec<Break>>,
    /// The text as the rules for breaking lines read it, if that differs.
    resolved: OnceBox<Option<Box<str>>>,
    was_wrapped: AtomicBool,
    ruler: OnceBox<Ruler>,
    words: OnceBox<Vec<Range<usize>>>,
}

impl Shaped {
    /// The index of the item that has the byte at `offset`.
    fn item_at(&self, offset: usize) -> usize {
        self.items.partition_point(|item| item.range.end <= offset)
    }

    fn source(&self) -> &str {
        self.source.as_ref().unwrap_or(&self.text)
    }

    #[inline]
    fn object(&self, item: &Item) -> Option<&Placed> {
        (item.kind == Kind::Object).then(|| self.objects.at(item.range.start))?
    }

    fn breaks(&self) -> Cow<'_, [Break]> {
        self.own_breaks.as_deref().map_or_else(|| breaks::find(self).into(), Cow::from)
    }
}

impl Paragraph {
    /// Starts a paragraph whose text has this style wherever no span gives another.
    pub fn builder<'a>(text: &'a str, style: &Style) -> ParagraphBuilder<'a> {
        ParagraphBuilder::new(text, style)
    }

    /// The text.
    pub fn text(&self) -> &str {
        self.0.source()
    }

    /// The stretches of text for which no font has glyphs, in order.
    pub fn missing(&self) -> Vec<Range<usize>> {
        let mut ranges = Vec::<Range<usize>>::new();
        for item in &self.0.items {
            for cluster in item::clusters(&item.glyphs, item.range.start, item.range.end) {
                if item.glyphs[cluster.glyphs].iter().all(|glyph| glyph.id() != GlyphId::NOTDEF) {
                    continue;
                }
                match ranges.last_mut() {
                    Some(last) if last.end == cluster.text.start => last.end = cluster.text.end,
                    _ => ranges.push(cluster.text),
                }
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
        Ok(Line::new(&self.0, shaper, Bounds::alone(range))?)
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
        Ok(self.greedy_lines(Breaker::new(&self.0), shaper, width).collect::<Result<_, _>>()?)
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
        Ok(self.block_builder(options).fill(shaper)?)
    }

    /// Starts a block whose lines each get their own room. The width of the options is not used.
    pub fn block_builder(&self, options: &BlockOptions) -> BlockBuilder {
        BlockBuilder::new(self, options)
    }

    /// The places where a line may end, in order. Unless the text is empty, the last is its end.
    pub fn breaks(&self) -> Vec<Break> {
        self.0.breaks().into_owned()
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
            let mut lines = self.greedy_lines(Breaker::for_least_width(&self.0), shaper, width);
            lines.try_fold(0, |most, line| line.map(|line| line.advance.max(most)))
        };
        let least = longest(0)?;
        Ok(least..=longest(i64::MAX)?.max(least))
    }

    /// Whether each vertical line stands to the right of the one before it, as in Mongolian. The
    /// text's first script decides.
    pub fn stacks_rightward(&self) -> bool {
        self.0.stacks_rightward
    }

    fn greedy_lines(
        &self,
        mut breaker: Breaker,
        shaper: &mut Shaper,
        width: i64,
    ) -> impl Iterator<Item = Result<Line, ShapeError>> {
        let rooms = [Room::new(width); 2];
        core::iter::from_fn(move || {
            breaker.next_line(&self.0, shaper, Wrap::Greedy, rooms).transpose()
        })
    }
}

impl fmt::Debug for Paragraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paragraph").field("text", &self.text()).finish_non_exhaustive()
    }
}

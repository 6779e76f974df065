//! Turns a string into lines of positioned glyphs.
//!
//! [`Shaper::shape`] takes one font, one script and one direction. A [`Paragraph`] takes any text:
//! it finds the runs, picks a font for each and shapes them once. Its [`Line`]s reuse those
//! glyphs, so wrapping again at another width is cheap.
//!
//! ```
//! use aksara::paragraph::{Paragraph, Style};
//! use aksara::{Font, Shaper};
//!
//! let style = Style::new(&[Font::new(dejavu::sans::regular(), 0)?], 1000);
//! let mut shaper = Shaper::new();
//! let paragraph = Paragraph::builder("Peace is سلام or שלום.", &style).build(&mut shaper)?;
//! let lines = paragraph.wrap(&mut shaper, 7000)?;
//! assert_eq!(lines.len(), 2);
//! for run in lines[0].runs() {
//!     let mut pen = run.position();
//!     for glyph in run.glyphs() {
//!         let x = pen + i64::from(glyph.x_offset());
//!         let y = run.baseline_shift() + glyph.y_offset();
//!         // Draw `glyph.id()` of `run.font()` at (x, y).
//!         pen += i64::from(glyph.x_advance());
//!     }
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Offsets are bytes of the text. Lengths are in the unit of the styles' sizes. Positions along a
//! line count from its left end, or from its top.

mod atoms;
mod bidi;
mod builder;
mod carets;
mod characters;
mod coverage;
mod error;
mod fallback;
mod item;
mod itemize;
mod justify;
mod kashida;
mod line;
mod ruler;
mod run;
mod scripts;
mod spacing;
mod spans;
mod splice;
mod style;
mod wrap;

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub use builder::ParagraphBuilder;
pub use carets::{Affinity, Caret};
pub use coverage::FontRequest;
pub use error::ParagraphError;
pub use line::Line;
use once_cell::race::OnceBox;
pub use run::{LineGlyph, LineRun, Orientation};
pub use style::Style;

use self::bidi::Level;
use self::characters::{HYPHENS, SOFT_HYPHEN};
use self::item::Item;
use self::ruler::Ruler;
use self::spans::Spans;
use crate::{GlyphId, Shaper};

/// Shaped text, ready to be cut into lines. It may hold hard line breaks.
///
/// A paragraph never changes, and is cheap to clone.
#[derive(Clone)]
pub struct Paragraph(Arc<Shaped>);

/// What a paragraph shares with its lines.
struct Shaped {
    text: Box<str>,
    spans: Spans,
    /// They cover the text, in its order.
    items: Vec<Item>,
    is_vertical: bool,
    /// The base level of an empty line at the end.
    last_level: Level,
    ruler: OnceBox<Ruler>,
}

impl Shaped {
    /// The index of the item that has the byte at `offset`.
    fn item_at(&self, offset: usize) -> usize {
        self.items.partition_point(|item| item.range.end <= offset)
    }

    /// What shows for a soft hyphen of `item`, if a line ends with one at `end`.
    fn hyphen(&self, item: &Item, end: usize) -> Option<char> {
        let breaks = self.text[..end].ends_with(SOFT_HYPHEN) && end < self.text.len();
        breaks.then(|| HYPHENS.into_iter().find(|&hyphen| item.font.glyph(hyphen).is_some()))?
    }
}

impl Paragraph {
    /// Starts a paragraph whose text has this style wherever no span gives another.
    pub fn builder<'a>(text: &'a str, style: &Style) -> ParagraphBuilder<'a> {
        ParagraphBuilder::new(text, style)
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.0.text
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
        Ok(Line::new(&self.0, shaper, range)?)
    }

    /// Cuts the text into lines, each as long as fits in `width`.
    ///
    /// Lines end at hard breaks and where [Unicode](https://www.unicode.org/reports/tr14/) allows.
    /// A word that is too long for a line of its own is cut between graphemes. Empty text has one
    /// line, and a hard break at the very end is followed by an empty one.
    ///
    /// # Errors
    ///
    /// If shaping fails.
    pub fn wrap(&self, shaper: &mut Shaper, width: i64) -> Result<Vec<Line>, ParagraphError> {
        shaper.start_batch();
        Ok(wrap::wrap(&self.0, shaper, width)?)
    }
}

impl fmt::Debug for Paragraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paragraph").field("text", &self.text()).finish_non_exhaustive()
    }
}

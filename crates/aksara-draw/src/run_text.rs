//! The text that a document must record beside a run's glyphs.

use std::ops::Range;

use aksara::Direction;
use aksara::paragraph::{Block, BlockLine, BlockRun};

const SOFT_HYPHEN: &str = "\u{AD}";

/// What the glyphs of a run stand for, so that a PDF of them can be searched and copied.
///
/// A hyphen that layout added at a break reads as `-`, by which PDF readers join the word again. An
/// ellipsis reads as `…`, and a kashida belongs to the letter before it. Ruby and emphasis marks
/// have no text, so that the words beside them stay whole.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunText {
    text: String,
    ranges: Vec<Range<usize>>,
}

impl RunText {
    /// The text of one of a line's runs.
    pub fn new(block: &Block, line: &BlockLine, run: BlockRun<'_>) -> Self {
        let whole = run.range();
        let mut text = block.paragraph().text().get(whole.clone()).unwrap_or_default().to_owned();
        if run.glyphs().len() != 0 && run.glyphs().all(|glyph| glyph.is_inserted()) {
            // The run's range is not its own: it is that of the text beside it, or left out for it.
            let is_hyphen = text == SOFT_HYPHEN || whole.is_empty() && !line.is_truncated();
            let sign = match (run.is_annotation(), is_hyphen) {
                (true, _) => "",
                (false, true) => "-",
                (false, false) => "…",
            };
            return Self { text: sign.into(), ranges: vec![0..sign.len(); run.glyphs().len()] };
        }
        let relative = |offset: usize| offset.saturating_sub(whole.start).min(text.len());
        let ranges = run.glyphs().map(|glyph| glyph.range());
        let mut ranges = Vec::from_iter(ranges.map(|own| relative(own.start)..relative(own.end)));

        let is_backward =
            matches!(run.direction(), Direction::RightToLeft | Direction::BottomToTop);
        let mut glyphs = run.glyphs().enumerate();
        let last = if is_backward { glyphs.next() } else { glyphs.next_back() };
        if let Some((last, glyph)) = last
            && glyph.is_inserted()
            && whole.end == line.range().end
        {
            ranges[last] = text.len()..text.len() + 1;
            text.push('-');
        }
        Self { text, ranges }
    }

    /// The run's part of the paragraph's text with any hyphen after it, or an ellipsis.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The bytes of [`text`](Self::text) for each of the run's glyphs, in the order of those. The
    /// glyphs of a cluster have the same range.
    pub fn ranges(&self) -> &[Range<usize>] {
        &self.ranges
    }
}

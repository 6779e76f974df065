//! The text that a document must record beside a run's glyphs.

use std::ops::Range;

use aksara::Direction;
use aksara::paragraph::{Block, BlockLine, BlockRun};

const SOFT_HYPHEN: &str = "\u{AD}";

/// The text of a run's glyphs, for making a PDF that can be searched and copied.
///
/// A hyphen that layout added at a break becomes `-`, which tells PDF readers to rejoin the word.
/// An ellipsis becomes `…`, and a kashida belongs to the letter before it. Ruby and emphasis marks
/// have no text, so that they do not interrupt the words beside them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunText {
    text: String,
    ranges: Vec<Range<usize>>,
}

impl RunText {
    /// Finds the text of one of a line's runs.
    pub fn new(block: &Block, line: &BlockLine, run: BlockRun<'_>) -> Self {
        let whole = run.range();
        let mut text = block.paragraph().text().get(whole.clone()).unwrap_or_default().to_owned();
        if run.glyphs().len() != 0 && run.glyphs().all(|glyph| glyph.is_inserted()) {
            // Such a run's range is not its own text. It is the text beside it, or the text that it
            // hides.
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

    /// The run's text, followed by any added hyphen. For an ellipsis, it is `…`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// For each of the run's glyphs, in order, its byte range in [`text`](Self::text). The glyphs
    /// of a cluster share a range.
    pub fn ranges(&self) -> &[Range<usize>] {
        &self.ranges
    }
}

//! A paragraph's input: its text and everything that the caller set.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::{Emphasis, HangingPunctuation, Objects, Rubies, SpacingTrim, Spans, TabStop};
use crate::paragraph::error::{LONGEST_TEXT, ParagraphError};
use crate::{Direction, Script};

/// The settings that hold for the whole paragraph.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub direction: Option<Direction>,
    pub script: Option<Script>,
    /// In ascending order.
    pub tab_stops: Vec<TabStop>,
    pub cell_width: Option<i32>,
    pub is_ambiguous_wide: bool,
    pub word_splitter: Option<WordSplitter>,
}

/// The caller's function for finding the words in text that has no spaces.
#[derive(Clone)]
pub(crate) struct WordSplitter(pub Arc<SplitWords>);

type SplitWords = dyn Fn(&str) -> Vec<Range<usize>> + Send + Sync;

impl fmt::Debug for WordSplitter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("WordSplitter")
    }
}

/// Which optional features occur anywhere in a paragraph. Stages skip the work for the others.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Uses {
    pub letter_spacing: bool,
    /// Characters from U+3000 on.
    pub east_asian: bool,
    /// Punctuation that hangs, or is trimmed at the start of a line.
    pub edge_punctuation: bool,
    pub ruby: bool,
    pub emphasis: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    /// The text with its objects blanked out.
    pub text: String,
    /// The text as it was given, if that differs.
    given: Option<String>,
    pub spans: Spans,
    pub objects: Objects,
    pub rubies: Rubies,
    pub settings: Settings,
    pub uses: Uses,
}

impl Source {
    /// Fails if some texts together are too long.
    pub fn check_length<'a>(
        texts: impl IntoIterator<Item = &'a str, IntoIter: Clone>,
    ) -> Result<(), ParagraphError> {
        let texts = texts.into_iter();
        let is_too_long = texts.clone().map(str::len).sum::<usize>() > LONGEST_TEXT
            && texts.flat_map(str::chars).nth(LONGEST_TEXT).is_some();
        if is_too_long { Err(ParagraphError::TextTooLong) } else { Ok(()) }
    }

    pub fn new(
        text: String,
        spans: Spans,
        objects: Objects,
        rubies: Rubies,
        settings: Settings,
    ) -> Self {
        let (text, given) = match objects.is_empty() {
            true => (text, None),
            false => (objects.blank_out(&text), Some(text)),
        };
        // This has no early exit, so it vectorizes.
        let east_asian = text.bytes().fold(0, u8::max) >= 0xE3;
        let mut uses = Uses { east_asian, ruby: !rubies.0.is_empty(), ..Uses::default() };
        for (_, style) in spans.iter() {
            let own = &style.east_asian;
            uses.letter_spacing |= style.letter_spacing != 0;
            uses.edge_punctuation |= own.hanging != HangingPunctuation::new()
                || own.spacing_trim == SpacingTrim::TrimStart;
            uses.emphasis |= own.emphasis != Emphasis::None;
        }
        if settings.cell_width.is_some() {
            (uses.letter_spacing, uses.east_asian, uses.edge_punctuation) = Default::default();
        }
        Self { text, given, spans, objects, rubies, settings, uses }
    }

    /// Whether an offset is inside an object or the base of some ruby, where no line may end.
    #[inline]
    pub fn is_bound_at(&self, offset: usize) -> bool {
        let is_in_base =
            || self.rubies.at(offset).is_some_and(|own| self.rubies.0[own].range.start < offset);
        self.objects.is_cut_at(offset) || self.uses.ruby && is_in_base()
    }

    pub fn given_text(&self) -> &str {
        self.given.as_ref().unwrap_or(&self.text)
    }

    pub fn is_vertical(&self) -> bool {
        self.settings.direction.is_some_and(|direction| !direction.is_horizontal())
    }
}

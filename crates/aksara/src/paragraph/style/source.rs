//! All that the caller says about a paragraph.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Objects, Spans};
use crate::paragraph::error::{LONGEST_TEXT, ParagraphError};
use crate::{Direction, Script};

/// The settings that hold for the whole paragraph.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub direction: Option<Direction>,
    pub script: Option<Script>,
    /// In order.
    pub tab_stops: Vec<i32>,
    pub cell_width: Option<i32>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    /// The text with its objects blanked out.
    pub text: String,
    /// The text as it was given, if that differs.
    given: Option<String>,
    pub spans: Spans,
    pub objects: Objects,
    pub settings: Settings,
    pub has_letter_spacing: bool,
}

impl Source {
    pub fn check_length(text: &str) -> Result<(), ParagraphError> {
        let is_too_long = text.len() > LONGEST_TEXT && text.chars().nth(LONGEST_TEXT).is_some();
        if is_too_long { Err(ParagraphError::TextTooLong) } else { Ok(()) }
    }

    pub fn new(text: String, spans: Spans, objects: Objects, settings: Settings) -> Self {
        let (text, given) = match objects.is_empty() {
            true => (text, None),
            false => (objects.blank_out(&text), Some(text)),
        };
        let has_letter_spacing = settings.cell_width.is_none()
            && spans.iter().any(|(_, style)| style.letter_spacing != 0);
        Self { text, given, spans, objects, settings, has_letter_spacing }
    }

    pub fn given_text(&self) -> &str {
        self.given.as_ref().unwrap_or(&self.text)
    }

    pub fn is_vertical(&self) -> bool {
        self.settings.direction.is_some_and(|direction| !direction.is_horizontal())
    }
}

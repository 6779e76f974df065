//! Asks the caller for fonts, and finds the caller's font for each run.

use std::collections::BTreeMap;

use aksara::paragraph::FontRequest;
use aksara::{Font, FontId};

use super::styles::Sheet;
use crate::{Error, Output, Result};

/// Gives a font for a grapheme, with its number for [`Output::Font`]. It gets the request both as
/// layout has it and as a record for the caller.
pub type Fallback<'a> =
    dyn FnMut(&FontRequest<'_>, Output<'static>) -> Result<Option<(usize, Font)>> + 'a;

/// Finds the number of a font from any of its sizes.
pub(super) struct FontNumbers<'a> {
    fonts: &'a BTreeMap<usize, Font>,
    /// By the id at size 1. It is filled when it is first needed.
    by_lineage: BTreeMap<FontId, usize>,
    found: BTreeMap<FontId, Option<usize>>,
}

impl<'a> FontNumbers<'a> {
    pub fn new(sheet: &'a Sheet) -> Self {
        Self { fonts: &sheet.fonts, by_lineage: BTreeMap::new(), found: BTreeMap::new() }
    }

    pub fn find(&mut self, sized: &Font) -> Option<usize> {
        let lineage = |font: &Font| font.with_scale(1, 1).id();
        if self.by_lineage.is_empty() {
            let distinct = BTreeMap::from_iter(
                self.fonts.iter().rev().map(|(&number, font)| (font.id(), (number, font))),
            );
            for (number, font) in distinct.into_values() {
                let first = self.by_lineage.entry(lineage(font)).or_insert(number);
                *first = number.min(*first);
            }
        }
        let find = || self.by_lineage.get(&lineage(sized)).copied();
        *self.found.entry(sized.id()).or_insert_with(find)
    }
}

/// Stands between layout, whose callback cannot fail, and the caller's.
pub(super) struct Asker<'a, 'b> {
    callback: &'a mut Fallback<'b>,
    numbers: FontNumbers<'a>,
    given: Vec<(usize, Font)>,
    /// The caller is not asked again after an error.
    error: Option<Error>,
}

impl<'a, 'b> Asker<'a, 'b> {
    pub fn new(sheet: &'a Sheet, callback: &'a mut Fallback<'b>) -> Self {
        Self { callback, numbers: FontNumbers::new(sheet), given: Vec::new(), error: None }
    }

    pub fn ask(&mut self, request: &FontRequest<'_>) -> Option<Font> {
        if self.error.is_some() {
            return None;
        }
        let style = request.font_style();
        let fields = vec![
            ("text", Output::text(request.text())),
            ("script", Output::text(request.script())),
            ("language", request.language().map(Output::text).into()),
            ("companion_script", request.companion_script().map(Output::text).into()),
            ("is_emoji", Output::Flag(request.is_emoji())),
            ("weight", usize::from(style.weight()).into()),
            ("width", style.width().into()),
            ("is_italic", Output::Flag(style.is_italic())),
            ("font", self.numbers.find(request.primary_font()).map(Output::Font).into()),
        ];
        let answer = (self.callback)(request, Output::Record("FontRequest", fields));
        let answer = answer.map_err(|error| self.error = Some(error)).ok()??;
        Some(self.given.push_mut(answer).1.clone())
    }

    /// The fonts that the caller gave, and whether it then failed.
    pub fn finish(self) -> (Vec<(usize, Font)>, Result<()>) {
        (self.given, self.error.map_or(Ok(()), Err))
    }
}

//! What every topic needs: the font, the options, and ways to show names, glyphs and lists.

use std::cell::Cell;

use aksara::query::{GlyphError, NameId};
use aksara::{Font, GlyphId, Tag};
use serde_json::{Value, json};

use super::Arguments;

/// Lists in a font can share their parts, so that a small file describes billions of entries.
const MAX_ENTRIES: usize = 2_000_000;
/// This many bytes of text, or cheap steps of a search, count as one entry.
const STEPS_IN_ENTRY: usize = 16;

pub struct Inspector<'a> {
    pub font: &'a Font,
    pub arguments: &'a Arguments,
    name_count: usize,
    entries: Cell<usize>,
}

impl<'a> Inspector<'a> {
    pub fn new(font: &'a Font, arguments: &'a Arguments) -> Self {
        Self { font, arguments, name_count: font.names().count(), entries: Cell::new(0) }
    }

    pub fn is_for_people(&self) -> bool {
        !self.arguments.json
    }

    /// Whether some list was cut short.
    pub fn is_exhausted(&self) -> bool {
        self.entries.get() > MAX_ENTRIES
    }

    /// The items, for as long as the limit on entries allows.
    pub fn limited<I: Iterator>(&self, items: I) -> impl Iterator<Item = I::Item> {
        items.take_while(|_| self.spend(1))
    }

    /// The answer to a query. One that is over the library's limit uses up the entries.
    pub fn within_limit<T>(&self, answer: Result<T, GlyphError>) -> Option<T> {
        answer.inspect_err(|_| self.entries.set(MAX_ENTRIES + 1)).ok()
    }

    pub fn list(&self, items: impl Iterator<Item: Into<Value>>) -> Value {
        self.limited(items).collect()
    }

    pub fn all_glyphs(&self) -> impl Iterator<Item = GlyphId> {
        (0..self.font.glyph_count()).map(GlyphId::new).take_while(|_| !self.is_exhausted())
    }

    pub fn text(&self, text: impl Into<String>) -> Value {
        let text = text.into();
        self.afford(text.len());
        text.into()
    }

    /// A string of the font, in the language that was asked for.
    pub fn name(&self, id: impl Into<Option<NameId>>) -> Value {
        let id = id.into().filter(|_| self.afford(self.name_count));
        let name = id.and_then(|id| match &self.arguments.language {
            Some(language) => self.font.localized_name(id, language),
            None => self.font.name(id),
        });
        name.map_or(Value::Null, |name| self.text(name))
    }

    /// A glyph's id for programs, and its name, if it has one, for people.
    pub fn glyph(&self, glyph: GlyphId) -> Value {
        match self.font.glyph_name(glyph).filter(|_| self.is_for_people()) {
            Some(name) => self.text(name),
            None => u32::from(glyph).into(),
        }
    }

    /// An entry for each glyph that has a value: keyed by id for programs, and a row for people.
    pub fn by_glyph(&self, column: &str, value: impl Fn(GlyphId) -> Option<Value>) -> Value {
        let entries =
            self.limited(self.all_glyphs().filter_map(|glyph| Some((glyph, value(glyph)?))));
        if !self.is_for_people() {
            return entries.map(|(glyph, value)| (glyph.to_string(), value)).collect();
        }
        let row = |(glyph, value)| {
            let mut row = json!({"id": u32::from(glyph), "glyph": self.font.glyph_name(glyph)});
            match value {
                Value::Object(fields) => {
                    fields.into_iter().for_each(|(key, field)| row[key] = field)
                }
                other => row[column] = other,
            }
            row
        };
        entries.map(row).collect()
    }

    /// Counts a search against the limit, and says whether it may go ahead.
    pub fn afford(&self, steps: usize) -> bool {
        self.spend(steps / STEPS_IN_ENTRY)
    }

    fn spend(&self, entries: usize) -> bool {
        self.entries.set(self.entries.get().saturating_add(entries));
        !self.is_exhausted()
    }
}

/// A tag without the spaces that pad it.
pub fn tag(tag: Tag) -> String {
    tag.to_string().trim_end().to_owned()
}

/// A number with no more digits than it has in single precision, and no `.0`.
pub fn number(value: f32) -> Value {
    value.to_string().parse().unwrap_or_default()
}

/// The list, unless it is empty.
pub fn filled(list: Value) -> Option<Value> {
    Some(list).filter(|list| !super::print::is_empty(list))
}

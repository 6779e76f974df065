//! Reads the options of a style or a span from the caller's values.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use aksara::paragraph::{InlineObject, Style};
use aksara::{Feature, Font};

use super::look::Look;
use super::plain::Plain;
use super::{Indexed, Unit, style_options};
use crate::limits::Limit;
use crate::{Error, Input, Result, shaping};

/// Numbers the caller's own objects, so that results can refer to them.
pub trait Objects<I> {
    /// The font that a value is, if it is one, and the number for [`Output::Font`](crate::Output).
    fn font(&mut self, value: &I) -> Option<(usize, Font)>;
    /// The number of a span's `data`, for [`Output::Data`](crate::Output).
    fn data(&mut self, value: &I) -> usize;
}

#[derive(Debug)]
pub(super) struct Span {
    pub range: Range<usize>,
    pub look: Look,
    pub ruby: Option<String>,
    pub object: Option<InlineObject>,
}

pub(super) struct Reader<'a, I> {
    text: &'a Indexed,
    objects: &'a mut dyn Objects<I>,
    pub unit: Unit,
    /// Those that have been read, by their numbers.
    pub fonts: BTreeMap<usize, Font>,
    /// Values are tried on it, so that an error names the option as the caller spelled it.
    blank: Style,
    value_count: Limit,
    font_count: Limit,
    feature_count: Limit,
    ruby_length: Limit,
}

impl<'a, I: Input> Reader<'a, I> {
    pub fn new(text: &'a Indexed, objects: &'a mut dyn Objects<I>, unit: Unit) -> Self {
        Self {
            text,
            objects,
            unit,
            fonts: BTreeMap::new(),
            blank: Style::new(&[], 0),
            value_count: Limit::VALUES,
            font_count: Limit::STYLE_ITEMS,
            feature_count: Limit::FEATURES,
            ruby_length: Limit::TEXT,
        }
    }

    pub fn copy(&mut self, value: &I) -> Result<Plain> {
        Plain::copy(value, &mut self.value_count)
    }

    /// A font, or a list of them.
    pub fn fonts(&mut self, given: &I) -> Result<Arc<[usize]>> {
        let list = given.as_list()?;
        let list = list.as_deref().unwrap_or(std::slice::from_ref(given));
        self.font_count.add(list.len())?;
        if list.is_empty() {
            return Err(Error::of(aksara::paragraph::ParagraphError::NoFonts));
        }
        let read = |value| {
            let found = self.objects.font(value);
            let (number, font) = found.ok_or_else(|| Error::needs("a Font, or a list of them"))?;
            self.fonts.insert(number, font);
            Ok(number)
        };
        list.iter().map(read).collect()
    }

    pub fn span(&mut self, given: &I) -> Result<Span> {
        let range = 0..self.text.text.len();
        let mut span = Span { range, look: Look::default(), ruby: None, object: None };
        given.options(&mut |name, value| {
            match name {
                "start" => span.range.start = self.text.read_offset(value)?,
                "end" => span.range.end = self.text.read_offset(value)?,
                "fonts" => span.look.set(name.into(), Plain::Fonts(self.fonts(value)?)),
                "object" => span.object = Some(read_object(value, self.unit)?),
                "ruby" => {
                    self.ruby_length.add(value.text_length().unwrap_or(0))?;
                    span.ruby = Some(value.long_text()?);
                }
                _ => self.set(&mut span.look, name, value)?,
            }
            Ok(())
        })?;
        if span.range.start > span.range.end {
            return Err(Error::of("a span ends before it starts"));
        }
        Ok(span)
    }

    /// Reads an option of a style, other than its fonts.
    pub fn set(&mut self, look: &mut Look, name: &str, value: &I) -> Result<()> {
        let value = match name {
            "fonts" => return Err(Error::unknown()),
            "features" => Plain::Features(self.features(value)?),
            "data" => Plain::Data(self.objects.data(value)),
            _ => self.copy(value)?,
        };
        drop(style_options::apply(self.blank.clone(), name, &value, self.unit)?);
        look.set(name.into(), value);
        Ok(())
    }

    fn features(&mut self, given: &I) -> Result<Arc<[Feature]>> {
        let offset =
            |index: u32| self.text.offset(index as usize).map_or(u32::MAX, |offset| offset as u32);
        let in_bytes = |feature: Feature| {
            feature.with_range(offset(feature.range().start)..offset(feature.range().end))
        };
        Ok(shaping::features(given, &mut self.feature_count)?.into_iter().map(in_bytes).collect())
    }
}

pub(super) fn read_object(given: &impl Input, unit: Unit) -> Result<InlineObject> {
    let [mut width, mut ascent, mut descent] = [0; 3];
    given.options(&mut |name, value| {
        match name {
            "width" => width = unit.read(value)?,
            "ascent" => ascent = unit.read(value)?,
            "descent" => descent = unit.read(value)?,
            _ => return Err(Error::unknown()),
        }
        Ok(())
    })?;
    Ok(InlineObject::new(width, ascent, descent))
}

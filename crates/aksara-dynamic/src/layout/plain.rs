//! A copy of a value that the caller passed, which a block keeps.

use std::ops::Range;
use std::sync::Arc;

use aksara::Feature;

use crate::limits::Limit;
use crate::{Error, Input, Output, Result};

/// No option has lists or mappings more deeply nested.
const DEEPEST: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Plain {
    Nothing,
    Flag(bool),
    Number(f64),
    Text(Arc<str>),
    List(Arc<[Self]>),
    Map(Arc<[(Self, Self)]>),
    /// The binding's numbers for some fonts.
    Fonts(Arc<[usize]>),
    /// The binding's number for the `data` of a span.
    Data(usize),
    /// Their ranges are in bytes.
    Features(Arc<[Feature]>),
    /// A value of a type that no option takes.
    Other,
}

impl Plain {
    pub fn copy(given: &impl Input, count: &mut Limit) -> Result<Self> {
        Self::copy_within(given, count, DEEPEST)
    }

    fn copy_within<I: Input>(given: &I, count: &mut Limit, depth: usize) -> Result<Self> {
        count.add(1)?;
        if given.is_nothing() {
            return Ok(Self::Nothing);
        }
        if given.text_length().is_some() {
            let text = given.text()?;
            // A string takes as much memory as several numbers.
            return count.add(text.len() / 32).map(|()| Self::Text(text.into()));
        }
        if let Some(own) = given.as_flag().map(Self::Flag) {
            return Ok(own);
        }
        if let Some(own) = given.as_number().map(Self::Number) {
            return Ok(own);
        }
        let Some(depth) = depth.checked_sub(1) else { return Ok(Self::Other) };
        let mut copy = |value: &I| Self::copy_within(value, count, depth);
        if let Some(entries) = given.as_map()? {
            let entries = entries.iter().map(|(key, value)| Ok((copy(key)?, copy(value)?)));
            return entries.collect::<Result<_>>().map(Self::Map);
        }
        match given.as_list()? {
            Some(items) => items.iter().map(copy).collect::<Result<_>>().map(Self::List),
            None => Ok(Self::Other),
        }
    }

    /// The value as the caller could pass it again. `index` converts a byte offset of the text.
    pub fn to_output<'a>(&self, index: &dyn Fn(u32) -> u32) -> Output<'a> {
        match self {
            Self::Nothing | Self::Other => Output::Nothing,
            Self::Flag(flag) => Output::Flag(*flag),
            Self::Number(number) => Output::Number(*number),
            Self::Text(text) => Output::text(text),
            Self::List(items) => items.iter().map(|item| item.to_output(index)).collect(),
            Self::Map(entries) => entries
                .iter()
                .map(|(key, value)| Output::pair(key.to_output(index), value.to_output(index)))
                .collect(),
            Self::Fonts(fonts) => fonts.iter().copied().map(Output::Font).collect(),
            Self::Data(number) => Output::Data(*number),
            Self::Features(features) => features
                .iter()
                .map(|own| own.with_range(index(own.range().start)..index(own.range().end)))
                .map(Output::text)
                .collect(),
        }
    }

    pub fn character(&self) -> Result<char> {
        self.text()?.parse().map_err(|_| Error::of("give one character"))
    }
}

impl Input for Plain {
    fn is_nothing(&self) -> bool {
        *self == Self::Nothing
    }

    fn as_flag(&self) -> Option<bool> {
        if let Self::Flag(flag) = self { Some(*flag) } else { None }
    }

    fn as_number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    fn text_length(&self) -> Option<usize> {
        if let Self::Text(text) = self { Some(text.chars().count()) } else { None }
    }

    fn substring(&self, range: Range<usize>) -> Result<String> {
        let Self::Text(text) = self else { return Err(Error::needs("a string")) };
        Ok(text.chars().take(range.end).skip(range.start).collect())
    }

    fn items(&self, most: usize) -> Result<Option<Vec<Self>>> {
        let Self::List(items) = self else { return Ok(None) };
        Ok(Some(items.iter().take(most).cloned().collect()))
    }

    fn entries(&self, most: usize) -> Result<Option<Vec<(Self, Self)>>> {
        let Self::Map(entries) = self else { return Ok(None) };
        Ok(Some(entries.iter().take(most).cloned().collect()))
    }
}

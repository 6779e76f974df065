//! Reads the values that a caller passes.

use std::fmt::Display;
use std::ops::Range;
use std::str::FromStr;

use crate::limits::Limit;
use crate::{Error, Result};

/// A value of the caller's language. Each method gives `None` for a value of another type.
pub trait Input: Clone {
    /// Whether it stands for no value, so that an option keeps its default.
    fn is_nothing(&self) -> bool;
    fn as_flag(&self) -> Option<bool>;
    fn as_number(&self) -> Option<f64>;
    /// The length of a string, in the language's own indices.
    fn text_length(&self) -> Option<usize>;
    /// A part of a string. Each lone surrogate becomes U+FFFD.
    fn substring(&self, range: Range<usize>) -> Result<String>;
    /// The first `most` items of any iterable but a string or a mapping. This may use it up.
    fn items(&self, most: usize) -> Result<Option<Vec<Self>>>;
    /// The first `most` keys of a mapping, with their values.
    fn entries(&self, most: usize) -> Result<Option<Vec<(Self, Self)>>>;

    fn as_list(&self) -> Result<Option<Vec<Self>>> {
        let items = self.items(Limit::ITEMS.most() + 1)?;
        Limit::ITEMS.check(items.as_ref().map_or(0, Vec::len)).map(|()| items)
    }

    fn as_map(&self) -> Result<Option<Vec<(Self, Self)>>> {
        let entries = self.entries(Limit::ITEMS.most() + 1)?;
        Limit::ITEMS.check(entries.as_ref().map_or(0, Vec::len)).map(|()| entries)
    }

    /// A list of exactly two items.
    fn as_entry(&self) -> Result<Option<(Self, Self)>> {
        Ok(self.items(3)?.and_then(|items| <[Self; 2]>::try_from(items).ok()).map(Into::into))
    }

    /// The entries of a mapping, or of a list of pairs. `what` names them in an error.
    fn map(&self, what: &str) -> Result<Vec<(Self, Self)>> {
        if let Some(entries) = self.as_map()? {
            return Ok(entries);
        }
        let items = self.as_list()?.ok_or_else(|| Error::needs(what))?;
        items.iter().map(|item| item.as_entry()?.ok_or_else(|| Error::needs(what))).collect()
    }

    /// The name of an option in snake case.
    fn option_name(given: &str) -> String {
        given.into()
    }

    fn flag(&self) -> Result<bool> {
        self.as_flag().ok_or_else(|| Error::needs("a boolean"))
    }

    fn number(&self) -> Result<f32> {
        let number = self.as_number().ok_or_else(|| Error::needs("a number"))? as f32;
        if number.is_finite() { Ok(number) } else { Err(Error::of("give a finite number")) }
    }

    /// A finite number at full precision.
    fn length(&self) -> Result<f64> {
        let number = self.as_number().ok_or_else(|| Error::needs("a number"))?;
        if number.is_finite() { Ok(number) } else { Err(Error::of("give a finite number")) }
    }

    fn whole<T: TryFrom<i64>>(&self) -> Result<T> {
        let number = self.as_number().ok_or_else(|| Error::needs("a whole number"))?;
        if number.trunc() != number {
            return Err(Error::of("give a whole number"));
        }
        T::try_from(number as i64).map_err(|_| Error::of("the number is out of range"))
    }

    /// A short string, such as a name or a tag.
    fn text(&self) -> Result<String> {
        let length = self.text_length().ok_or_else(|| Error::needs("a string"))?;
        Limit::WORD.check(length)?;
        self.substring(0..length)
    }

    /// A string that may be as long as a paragraph.
    fn long_text(&self) -> Result<String> {
        let length = self.text_length().ok_or_else(|| Error::needs("a string"))?;
        Limit::TEXT.check(length)?;
        self.substring(0..length)
    }

    fn parsed<T: FromStr<Err: Display>>(&self) -> Result<T> {
        parse(&self.text()?)
    }

    fn one_of<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let given = self.text()?;
        let found = choices.iter().find(|(name, _)| *name == given);
        let names = || Vec::from_iter(choices.iter().map(|&(name, _)| name)).join(", ");
        found
            .map(|&(_, value)| value)
            .ok_or_else(|| Error::Value(format!("give one of {}", names())))
    }

    fn list<T>(&self, read: impl FnMut(&Self) -> Result<T>) -> Result<Vec<T>> {
        self.as_list()?.ok_or_else(|| Error::needs("a list"))?.iter().map(read).collect()
    }

    /// One value for both axes, or a list of two.
    fn pair<T: Copy>(&self, read: fn(&Self) -> Result<T>) -> Result<(T, T)> {
        match self.items(3)?.as_deref() {
            None => read(self).map(|both| (both, both)),
            Some([x, y]) => Ok((read(x)?, read(y)?)),
            Some(_) => Err(Error::of("give one number or two")),
        }
    }

    /// Gives `take` each option that has a value.
    fn options(&self, take: &mut dyn FnMut(&str, &Self) -> Result<()>) -> Result<()> {
        if self.is_nothing() {
            return Ok(());
        }
        let entries = self.map("the options by name")?;
        let mut entries = entries.iter().filter(|(_, value)| !value.is_nothing());
        entries.try_for_each(|(name, value)| {
            let name = name.text()?;
            take(&Self::option_name(&name), value).map_err(|error| error.within(&name))
        })
    }
}

pub(crate) fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<T> {
    text.parse().map_err(|error| Error::Value(format!("`{text}`: {error}")))
}

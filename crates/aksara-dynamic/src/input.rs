//! Reads the values that a caller passes.

use std::fmt::Display;
use std::str::FromStr;

/// What is wrong with a call.
#[derive(Debug)]
pub enum Error {
    /// A value is of the wrong type, or an option is unknown.
    Type(String),
    /// A value is of the right type, and cannot be used.
    Value(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn of(cause: impl Display) -> Self {
        Self::Value(cause.to_string())
    }

    pub(crate) fn needs(what: &str) -> Self {
        Self::Type(format!("give {what}"))
    }

    pub(crate) fn unknown() -> Self {
        Self::Type("there is no such option".into())
    }

    fn within(self, name: &str) -> Self {
        match self {
            Self::Type(message) => Self::Type(format!("{name}: {message}")),
            Self::Value(message) => Self::Value(format!("{name}: {message}")),
        }
    }
}

/// A value of the caller's language. Each method gives `None` for a value of another type.
pub trait Input: Sized {
    /// Whether it stands for no value, so that an option keeps its default.
    fn is_nothing(&self) -> bool;
    fn as_flag(&self) -> Option<bool>;
    fn as_number(&self) -> Option<f64>;
    fn as_text(&self) -> Option<String>;
    fn as_list(&self) -> Option<Vec<Self>>;
    fn as_map(&self) -> Option<Vec<(String, Self)>>;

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

    fn whole<T: TryFrom<i64>>(&self) -> Result<T> {
        let number = self.as_number().ok_or_else(|| Error::needs("a whole number"))?;
        if number.trunc() != number {
            return Err(Error::of("give a whole number"));
        }
        T::try_from(number as i64).map_err(|_| Error::of("the number is out of range"))
    }

    fn text(&self) -> Result<String> {
        self.as_text().ok_or_else(|| Error::needs("a string"))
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
        self.as_list().ok_or_else(|| Error::needs("a list"))?.iter().map(read).collect()
    }

    /// One value for both axes, or a list of two.
    fn pair<T: Copy>(&self, read: fn(&Self) -> Result<T>) -> Result<(T, T)> {
        match self.as_list().as_deref() {
            None => read(self).map(|both| (both, both)),
            Some([x, y]) => Ok((read(x)?, read(y)?)),
            Some(_) => Err(Error::of("give one number or two")),
        }
    }

    /// Gives `take` each option that has a value.
    fn options(&self, take: &mut dyn FnMut(&str, &Self) -> Result<()>) -> Result<()> {
        let entries = if self.is_nothing() { Some(Vec::new()) } else { self.as_map() };
        let entries = entries.ok_or_else(|| Error::needs("the options by name"))?;
        let mut entries = entries.iter().filter(|(_, value)| !value.is_nothing());
        entries.try_for_each(|(name, value)| {
            take(&Self::option_name(name), value).map_err(|error| error.within(name))
        })
    }
}

pub(crate) fn parse<T: FromStr<Err: Display>>(text: &str) -> Result<T> {
    text.parse().map_err(|error| Error::Value(format!("`{text}`: {error}")))
}

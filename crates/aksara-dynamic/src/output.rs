//! Describes the values that a caller gets.

use aksara::Glyph;

#[derive(Debug)]
pub enum Output {
    Nothing,
    Flag(bool),
    Whole(i64),
    Number(f32),
    Text(String),
    List(Vec<Output>),
    /// The name of a type, and its fields.
    Record(&'static str, Vec<(&'static str, Output)>),
    /// A list of numbers that has no object for each.
    Numbers(Vec<i64>),
    Run(Vec<Glyph>, aksara::Script, aksara::Direction),
    /// One of the fonts that the caller passed, by the order in which they were read.
    Font(usize),
}

impl Output {
    pub(crate) fn text(value: impl ToString) -> Self {
        Self::Text(value.to_string())
    }
}

impl From<i32> for Output {
    fn from(number: i32) -> Self {
        Self::Whole(number.into())
    }
}

impl From<usize> for Output {
    fn from(number: usize) -> Self {
        Self::Whole(number as i64)
    }
}

impl From<String> for Output {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: Into<Output>> From<Option<T>> for Output {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Nothing, T::into)
    }
}

impl FromIterator<Output> for Output {
    fn from_iter<I: IntoIterator<Item = Output>>(items: I) -> Self {
        Self::List(items.into_iter().collect())
    }
}

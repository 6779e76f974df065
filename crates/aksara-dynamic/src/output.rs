//! Describes the values that a caller gets.

use aksara::Glyph;

#[expect(missing_debug_implementations, reason = "a list is an iterator")]
pub enum Output<'a> {
    Nothing,
    Flag(bool),
    Whole(i64),
    Number(f32),
    Text(String),
    /// Its items may be made only as they are converted, so that a long list is never held twice.
    List(Box<dyn Iterator<Item = Self> + Send + 'a>),
    /// The name of a type, and its fields.
    Record(&'static str, Vec<(&'static str, Self)>),
    /// A list of numbers that has no object for each.
    Numbers(Vec<i64>),
    Run(Vec<Glyph>, aksara::Script, aksara::Direction),
    /// One of the fonts that the caller passed, by the order in which they were read.
    Font(usize),
}

impl<'a> Output<'a> {
    pub(crate) fn list(items: impl Iterator<Item = Self> + Send + 'a) -> Self {
        Self::List(Box::new(items))
    }

    pub fn text(value: impl ToString) -> Self {
        Self::Text(value.to_string())
    }
}

impl From<i32> for Output<'_> {
    fn from(number: i32) -> Self {
        Self::Whole(number.into())
    }
}

impl From<usize> for Output<'_> {
    fn from(number: usize) -> Self {
        Self::Whole(number as i64)
    }
}

impl From<String> for Output<'_> {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl<T: Into<Self>> From<Option<T>> for Output<'_> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Nothing, T::into)
    }
}

impl FromIterator<Self> for Output<'_> {
    fn from_iter<I: IntoIterator<Item = Self>>(items: I) -> Self {
        Self::list(Vec::from_iter(items).into_iter())
    }
}

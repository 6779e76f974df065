//! Describes the values that a caller gets.

use aksara::Glyph;
use aksara::query::Color;

#[expect(missing_debug_implementations, reason = "a list is an iterator")]
pub enum Output<'a> {
    Nothing,
    Flag(bool),
    Whole(i64),
    Number(f64),
    Text(String),
    Bytes(Vec<u8>),
    /// Its items may be made only as they are converted, so that a long list is never held twice.
    List(Box<dyn Iterator<Item = Self> + Send + 'a>),
    /// The name of a type, and its fields.
    Record(&'static str, Vec<(&'static str, Self)>),
    /// A list of numbers that has no object for each.
    Numbers(Vec<f64>),
    /// A packed list of glyph ids, or of indices in a text.
    Indices(Vec<u32>),
    /// A packed list of booleans.
    Flags(Vec<bool>),
    Run(Vec<Glyph>, aksara::Script, aksara::Direction),
    /// A font that the caller passed, by the number that the binding gave it.
    Font(usize),
    /// The `data` of a span, by the number that the binding gave it.
    Data(usize),
}

impl<'a> Output<'a> {
    pub(crate) fn list(items: impl Iterator<Item = Self> + Send + 'a) -> Self {
        Self::List(Box::new(items))
    }

    pub(crate) fn pair(first: Self, second: Self) -> Self {
        Self::from_iter([first, second])
    }

    pub fn text(value: impl ToString) -> Self {
        Self::Text(value.to_string())
    }
}

impl From<f32> for Output<'_> {
    fn from(number: f32) -> Self {
        Self::Number(number.into())
    }
}

impl From<Color> for Output<'_> {
    fn from(Color { red, green, blue, alpha }: Color) -> Self {
        let fields = [("red", red), ("green", green), ("blue", blue), ("alpha", alpha)];
        Self::Record("Color", fields.map(|(name, value)| (name, Self::Whole(value.into()))).into())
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

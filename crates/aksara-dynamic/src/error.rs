//! The errors of a call.

use std::fmt::Display;

/// What is wrong with a call.
#[derive(Debug)]
pub enum Error {
    /// A value is of the wrong type, or an option is unknown.
    Type(String),
    /// A value is of the right type, and cannot be used.
    Value(String),
    /// The caller's own code raised this exception while a value was read.
    Raised(Box<dyn std::error::Error + Send + Sync>),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn of(cause: impl Display) -> Self {
        Self::Value(cause.to_string())
    }

    pub(crate) fn needs(what: &str) -> Self {
        Self::Type(format!("give {what}"))
    }

    pub fn unknown() -> Self {
        Self::Type("there is no such option".into())
    }

    pub(crate) fn within(self, name: &str) -> Self {
        match self {
            Self::Type(message) => Self::Type(format!("{name}: {message}")),
            Self::Value(message) => Self::Value(format!("{name}: {message}")),
            Self::Raised(_) => self,
        }
    }
}

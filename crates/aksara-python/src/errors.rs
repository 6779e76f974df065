//! Turns the errors of a call into Python's exceptions, and back.

use aksara_dynamic::Error;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

pub fn raised(error: PyErr) -> Error {
    Error::Raised(Box::new(error))
}

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for aksara_dynamic::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| match error {
            Error::Type(message) => PyTypeError::new_err(message),
            Error::Value(message) => PyValueError::new_err(message),
            Error::Raised(error) => error
                .downcast()
                .map_or_else(|other| PyValueError::new_err(other.to_string()), |raised| *raised),
        })
    }
}

//! Reads Python's values.

use std::ops::Range;

use aksara_dynamic::Input;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyByteArray, PyBytes, PyDict, PyFloat, PyInt, PyString};

use crate::errors::raised;
use crate::text;

#[derive(Clone)]
pub struct Value<'py>(pub Bound<'py, PyAny>);

impl<'py> Value<'py> {
    pub fn of_keywords(py: Python<'py>, keywords: Option<Bound<'py, PyDict>>) -> Self {
        Self(keywords.map_or_else(|| py.None().into_bound(py), Bound::into_any))
    }

    /// Whether `dict()` would take it for a mapping.
    fn is_mapping(&self) -> PyResult<bool> {
        self.0.hasattr(pyo3::intern!(self.0.py(), "keys"))
    }

    fn read_items(&self, most: usize) -> PyResult<Option<Vec<Self>>> {
        let Self(value) = self;
        let is_single = value.is_instance_of::<PyString>()
            || value.is_instance_of::<PyBytes>()
            || value.is_instance_of::<PyByteArray>()
            || value.is_exact_instance_of::<PyInt>()
            || value.is_exact_instance_of::<PyFloat>();
        if is_single || self.is_mapping()? {
            return Ok(None);
        }
        match value.try_iter() {
            Ok(items) => {
                items.take(most).map(|item| item.map(Self)).collect::<PyResult<_>>().map(Some)
            }
            Err(error) if error.is_instance_of::<PyTypeError>(value.py()) => Ok(None),
            Err(error) => Err(error),
        }
    }

    fn read_entries(&self, most: usize) -> PyResult<Option<Vec<(Self, Self)>>> {
        if let Ok(dict) = self.0.cast_exact::<PyDict>() {
            return Ok(Some(
                dict.iter().take(most).map(|(key, value)| (Self(key), Self(value))).collect(),
            ));
        }
        if !self.is_mapping()? {
            return Ok(None);
        }
        let entry =
            |key: Bound<'py, PyAny>| self.0.get_item(&key).map(|value| (Self(key), Self(value)));
        let keys = self.0.call_method0("keys")?.try_iter()?;
        keys.take(most).map(|key| entry(key?)).collect::<PyResult<_>>().map(Some)
    }
}

impl<'py> FromPyObject<'_, 'py> for Value<'py> {
    type Error = std::convert::Infallible;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> Result<Self, Self::Error> {
        Ok(Self(value.to_owned()))
    }
}

impl Input for Value<'_> {
    fn is_nothing(&self) -> bool {
        self.0.is_none()
    }

    fn as_flag(&self) -> Option<bool> {
        self.0.extract().ok()
    }

    fn as_number(&self) -> Option<f64> {
        self.0.extract().ok().filter(|_| !self.0.is_instance_of::<PyBool>())
    }

    fn text_length(&self) -> Option<usize> {
        self.0.cast().ok().map(text::length)
    }

    fn substring(&self, range: Range<usize>) -> aksara_dynamic::Result<String> {
        let part = || text::substring(self.0.cast()?, range.start, range.end);
        let codes = part().and_then(|part| text::code_points(&part, |_| Ok(()))).map_err(raised)?;
        let character = |code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        Ok(codes.into_iter().map(character).collect())
    }

    fn items(&self, most: usize) -> aksara_dynamic::Result<Option<Vec<Self>>> {
        self.read_items(most).map_err(raised)
    }

    fn entries(&self, most: usize) -> aksara_dynamic::Result<Option<Vec<(Self, Self)>>> {
        self.read_entries(most).map_err(raised)
    }
}

//! Python's values, in and out.

use aksara_dynamic::{Error, Input, Output};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyByteArray, PyBytes, PyDict, PyList, PyMapping, PySequence, PyString};

use crate::array::array;
use crate::run::Run;

pub struct Value<'py>(pub Bound<'py, PyAny>);

impl<'py> Value<'py> {
    pub fn of_keywords(py: Python<'py>, keywords: Option<Bound<'py, PyDict>>) -> Self {
        Self(keywords.map_or_else(|| py.None().into_bound(py), Bound::into_any))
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

    fn as_text(&self) -> Option<String> {
        let codes = crate::text::code_points(self.0.cast().ok()?).ok()?;
        Some(
            codes
                .into_iter()
                .map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
                .collect(),
        )
    }

    fn as_list(&self) -> Option<Vec<Self>> {
        let is_string = self.0.is_instance_of::<PyString>()
            || self.0.is_instance_of::<PyBytes>()
            || self.0.is_instance_of::<PyByteArray>();
        let items = self.0.cast::<PySequence>().ok().filter(|_| !is_string)?.to_list().ok()?;
        Some(items.iter().map(Self).collect())
    }

    fn as_map(&self) -> Option<Vec<(String, Self)>> {
        let items = self
            .0
            .cast::<PyMapping>()
            .ok()
            .filter(|_| !self.0.is_instance_of::<PyList>())?
            .items()
            .ok()?;
        items.extract().ok()
    }
}

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for aksara_dynamic::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| match error {
            Error::Type(message) => PyTypeError::new_err(message),
            Error::Value(message) => PyValueError::new_err(message),
        })
    }
}

/// `fonts` are those that the caller passed.
pub fn to_python<'py>(
    py: Python<'py>,
    output: Output,
    fonts: &[Py<PyAny>],
) -> PyResult<Bound<'py, PyAny>> {
    match output {
        Output::Nothing => Ok(py.None().into_bound(py)),
        Output::Flag(flag) => flag.into_bound_py_any(py),
        Output::Whole(number) => number.into_bound_py_any(py),
        Output::Number(number) => number.into_bound_py_any(py),
        Output::Text(text) => text.into_bound_py_any(py),
        Output::List(items) => {
            let items: PyResult<Vec<_>> =
                items.into_iter().map(|item| to_python(py, item, fonts)).collect();
            items?.into_bound_py_any(py)
        }
        Output::Record(name, fields) => {
            let keywords = PyDict::new(py);
            for (field, value) in fields {
                keywords.set_item(field, to_python(py, value, fonts)?)?;
            }
            py.import("aksara._records")?.getattr(name)?.call((), Some(&keywords))
        }
        Output::Numbers(numbers) => {
            array(pyo3::intern!(py, "q"), &numbers, |number| number.to_ne_bytes())
        }
        Output::Run(glyphs, script, direction) => {
            Run { glyphs, script, direction }.into_bound_py_any(py)
        }
        Output::Font(index) => Ok(fonts[index].bind(py).clone()),
    }
}

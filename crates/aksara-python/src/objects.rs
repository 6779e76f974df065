//! The caller's fonts, data and fallback callback, which layout knows only by number.
//!
//! An object's number is its `id()`. A `dict` that the Python side owns keeps each one alive, so the
//! garbage collector sees any cycle through a span's data.

use std::sync::Arc;

use aksara::paragraph::FontRequest;
use aksara_dynamic::layout::Objects;
use aksara_dynamic::{Output, Result};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::calls::Caller;
use crate::font::Font;
use crate::results::to_python;
use crate::values::Value;

pub struct Keeper<'a, 'py> {
    objects: &'a Bound<'py, PyDict>,
    /// Keeping an object fails only if memory runs out.
    pub outcome: PyResult<()>,
}

impl<'a, 'py> Keeper<'a, 'py> {
    pub fn new(objects: &'a Bound<'py, PyDict>) -> Self {
        Self { objects, outcome: Ok(()) }
    }
}

impl<'py> Objects<Value<'py>> for Keeper<'_, 'py> {
    fn font(&mut self, value: &Value<'py>) -> Option<(usize, aksara::Font)> {
        let font = value.0.cast::<Font>().ok()?.get().font.clone();
        Some((self.data(value), font))
    }

    fn data(&mut self, Value(value): &Value<'py>) -> usize {
        let number = value.as_ptr().addr();
        if let Err(error) = self.objects.set_item(number, value) {
            self.outcome = Err(error);
        }
        number
    }
}

/// A fallback callback, with the objects that its requests and answers refer to.
pub struct Callback(Arc<(Py<PyAny>, Py<PyDict>)>);

impl Callback {
    pub fn new(callable: Bound<'_, PyAny>, objects: &Bound<'_, PyDict>) -> Self {
        Self(Arc::new((callable.unbind(), objects.clone().unbind())))
    }

    pub fn through(
        self,
        caller: &Caller,
    ) -> impl FnMut(&FontRequest<'_>, Output<'static>) -> Result<Option<(usize, aksara::Font)>>
    {
        move |_, request| {
            let own = self.0.clone();
            caller.run(move |py| ask(own.0.bind(py), own.1.bind(py), request))
        }
    }
}

fn ask<'py>(
    callable: &Bound<'py, PyAny>,
    objects: &Bound<'py, PyDict>,
    request: Output<'_>,
) -> PyResult<Option<(usize, aksara::Font)>> {
    let answer = callable.call1((to_python(callable.py(), request, Some(objects))?,))?;
    if answer.is_none() {
        return Ok(None);
    }
    let mut keeper = Keeper::new(objects);
    let font = keeper.font(&Value(answer));
    keeper.outcome?;
    font.map(Some).ok_or_else(|| PyTypeError::new_err("fallback: return a Font or None"))
}

//! The function `layout`, and the class `Block`.

use std::ffi::CString;

use aksara_dynamic::layout::{Indexed, Layout, Settings};
use aksara_dynamic::limits::check_paragraph;
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyString};

use crate::errors::OrRaise;
use crate::font::Font;
use crate::memory::check_available;
use crate::text::{code_points, with_shaper};
use crate::values::{Value, to_python};

/// From this number of lines, free memory is checked before layout.
const MANY_LINES: usize = 1 << 14;
/// About what layout allocates for a line, however short.
const BYTES_PER_LINE: usize = 640;

#[pyclass(frozen, module = "aksara")]
pub struct Block {
    layout: Layout,
    fonts: Vec<Py<PyAny>>,
    lines: PyOnceLock<Py<PyAny>>,
}

#[pyfunction]
#[pyo3(signature = (text, fonts, **options))]
pub fn layout<'py>(
    text: &Bound<'py, PyString>,
    fonts: Value<'py>,
    options: Option<Bound<'py, PyDict>>,
) -> PyResult<Block> {
    let (py, codes, mut given) = (text.py(), code_points(text, check_paragraph)?, Vec::new());
    let text = Indexed::from_code_points(&codes);
    let mut read_font = |Value(value): &Value<'_>| {
        given.push(value.clone().unbind());
        Some(value.cast::<Font>().ok()?.get().0.clone())
    };
    let settings = Settings::read(&text, &fonts, &Value::of_keywords(py, options), &mut read_font)
        .or_raise()?;
    if let Some(warning) = settings.warning() {
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(warning)?, 1)?;
    }
    let line_feeds = codes.iter().filter(|&&code| code == u32::from('\n')).count();
    if line_feeds >= MANY_LINES {
        check_available(line_feeds * BYTES_PER_LINE)?;
    }
    let layout = with_shaper(py, codes.len(), |shaper| Layout::new(text, &settings, shaper))?;
    Ok(Block { layout, fonts: given, lines: PyOnceLock::new() })
}

#[pymethods]
impl Block {
    #[getter]
    fn width(&self) -> i64 {
        self.layout.width()
    }

    #[getter]
    fn height(&self) -> i64 {
        self.layout.height()
    }

    #[getter]
    fn lines(&self, py: Python<'_>) -> PyResult<&Py<PyAny>> {
        self.lines.get_or_try_init(py, || {
            to_python(py, self.layout.lines().or_raise()?, &self.fonts).map(Bound::unbind)
        })
    }

    fn index_at(&self, x: Value<'_>, y: Value<'_>) -> PyResult<usize> {
        self.layout.index_at(&x, &y).or_raise()
    }

    fn caret<'py>(&self, index: Value<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(index.0.py(), self.layout.caret(&index).or_raise()?, &[])
    }

    fn selection<'py>(&self, start: Value<'py>, end: Value<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(start.0.py(), self.layout.selection(&start, &end).or_raise()?, &[])
    }
}

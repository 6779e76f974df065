//! What is behind the classes `Block` and `Editor` of `python/aksara`.

use std::ffi::CString;
use std::sync::Arc;

use aksara::Shaper;
use aksara_dynamic::draw::{self, Drawing};
use aksara_dynamic::layout::{self as shared, Fallback, Indexed, Settings};
use aksara_dynamic::limits::check_paragraph;
use aksara_dynamic::{Input, Result};
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::calls::{Caller, HUGE_TEXT, with_own_shaper, with_shaper};
use crate::errors::OrRaise;
use crate::memory::{Release, check_available};
use crate::objects::{Callback, Keeper};
use crate::picture::Picture;
use crate::results::to_python;
use crate::text::code_points;
use crate::values::Value;

/// From this number of lines, free memory is checked before layout.
const MANY_LINES: usize = 1 << 14;
/// About what layout allocates for a line, however short.
const BYTES_PER_LINE: usize = 640;
/// A warning is about the code that called the package's own Python.
const CALLER_LEVEL: i32 = 2;

#[pyclass(frozen, module = "aksara._native")]
pub struct Layout(
    Arc<shared::Layout>,
    #[expect(dead_code, reason = "it acts when dropped")] Option<Release>,
);

#[pymethods]
impl Layout {
    #[new]
    fn new<'py>(
        text: &Bound<'py, PyString>,
        fonts: Value<'py>,
        options: Value<'py>,
        objects: &Bound<'py, PyDict>,
        fallback: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Self> {
        let layout = build(text, [fonts, options], objects, fallback, shared::Layout::new)?;
        let release = (layout.text_length() >= HUGE_TEXT).then(|| Release);
        Ok(Self(layout.into(), release))
    }

    fn ask<'py>(
        &self,
        objects: &Bound<'py, PyDict>,
        member: &str,
        first: Value<'py>,
        second: Value<'py>,
    ) -> PyResult<Bound<'py, PyAny>> {
        to_python(objects.py(), self.0.ask(member, &first, &second).or_raise()?, Some(objects))
    }

    fn content_widths<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let (layout, length) = (self.0.clone(), self.0.text_length());
        to_python(py, with_shaper(py, length, move |own, _| layout.content_widths(own))?, None)
    }

    fn picture(&self, options: Value<'_>, snaps: bool) -> PyResult<Picture> {
        let (py, layout) = (options.0.py(), self.0.clone());
        let options = draw::Options::read(&options, snaps).or_raise()?;
        let draw = move |_: &mut Shaper, _: &Caller| Drawing::of_block(&layout, &options);
        Picture::new(py, with_shaper(py, self.0.text_length(), draw)?, CALLER_LEVEL)
    }
}

#[pyclass(module = "aksara._native")]
pub struct Editor(shared::Editor);

#[pymethods]
impl Editor {
    #[new]
    fn new<'py>(
        text: &Bound<'py, PyString>,
        fonts: Value<'py>,
        options: Value<'py>,
        objects: &Bound<'py, PyDict>,
        fallback: Option<Bound<'py, PyAny>>,
    ) -> PyResult<Self> {
        build(text, [fonts, options], objects, fallback, shared::Editor::new).map(Self)
    }

    fn layout(&self) -> Layout {
        Layout(self.0.layout().into(), None)
    }

    fn ask<'py>(&self, py: Python<'py>, member: &str) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, self.0.ask(member).or_raise()?, None)
    }

    fn steer<'py>(&mut self, member: &str, first: Value<'py>, second: Value<'py>) -> PyResult<()> {
        self.0.steer(member, &first, &second).or_raise()
    }

    fn edit<'py>(
        &mut self,
        objects: &Bound<'py, PyDict>,
        fallback: Option<Bound<'py, PyAny>>,
        member: &str,
        arguments: [Value<'py>; 3],
    ) -> PyResult<()> {
        let mut keeper = Keeper::new(objects);
        let edit = self.0.read(member, arguments.each_ref(), &mut keeper).or_raise()?;
        keeper.outcome?;
        let length = arguments.iter().filter_map(Input::text_length).sum();
        let callback = fallback.map(|callable| Callback::new(callable, objects));
        let editor = &mut self.0;
        with_own_shaper(objects.py(), length, move |shaper| {
            let mut ask = callback.map(|callback| callback.through(&Caller::HERE));
            editor.apply(edit, shaper, ask.as_mut().map(|ask| ask as _))
        })
    }
}

/// Reads the arguments of layout, and gives them to `make`.
fn build<'py, T: Send + 'static>(
    text: &Bound<'py, PyString>,
    [fonts, options]: [Value<'py>; 2],
    objects: &Bound<'py, PyDict>,
    fallback: Option<Bound<'py, PyAny>>,
    make: fn(Settings, &mut Shaper, Option<&mut Fallback<'_>>) -> Result<T>,
) -> PyResult<T> {
    let (py, codes) = (text.py(), code_points(text, check_paragraph)?);
    let (text, mut keeper) = (Indexed::from_code_points(&codes), Keeper::new(objects));
    let settings = Settings::read(text, &fonts, &options, &mut keeper).or_raise()?;
    keeper.outcome?;
    if let Some(warning) = settings.warning() {
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(warning)?, CALLER_LEVEL)?;
    }
    let line_feeds = codes.iter().filter(|&&code| code == u32::from('\n')).count();
    if line_feeds >= MANY_LINES {
        check_available(line_feeds * BYTES_PER_LINE)?;
    }
    let callback = fallback.map(|callable| Callback::new(callable, objects));
    with_shaper(py, codes.len(), move |shaper, caller| {
        let mut ask = callback.map(|callback| callback.through(caller));
        make(settings, shaper, ask.as_mut().map(|ask| ask as _))
    })
}

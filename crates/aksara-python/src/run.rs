//! Shaped glyphs.

use aksara::{Direction, Script};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyList, PySlice};

use crate::array::array;

#[pyclass(frozen, eq, sequence, module = "aksara")]
#[derive(PartialEq)]
pub struct Run {
    pub glyphs: Vec<aksara::Glyph>,
    pub script: Script,
    pub direction: Direction,
}

#[pymethods]
impl Run {
    fn __len__(&self) -> usize {
        self.glyphs.len()
    }

    fn __getitem__<'py>(&self, index: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        if let Ok(slice) = index.cast::<PySlice>() {
            let (part, list) =
                (slice.indices(self.glyphs.len() as isize)?, PyList::empty(index.py()));
            for count in 0..part.slicelength as isize {
                list.append(Glyph(self.glyphs[(part.start + count * part.step) as usize]))?;
            }
            return Ok(list.into_any());
        }
        let number: isize = index.extract()?;
        let own = if number < 0 {
            self.glyphs.len().checked_add_signed(number)
        } else {
            Some(number as usize)
        };
        let glyph = own
            .and_then(|own| self.glyphs.get(own))
            .ok_or_else(|| PyIndexError::new_err("the run has no glyph at this index"))?;
        Glyph(*glyph).into_bound_py_any(index.py())
    }

    fn __iter__(run: Py<Self>) -> Glyphs {
        Glyphs { run, next: 0 }
    }

    fn __repr__(&self) -> String {
        format!("<aksara.Run of {} glyphs, {} {}>", self.glyphs.len(), self.script, self.direction)
    }

    #[getter]
    fn script(&self) -> String {
        self.script.to_string()
    }

    #[getter]
    fn direction(&self) -> String {
        self.direction.to_string()
    }

    #[getter]
    fn advance(&self) -> i64 {
        self.glyphs
            .iter()
            .map(|glyph| i64::from(glyph.x_advance()) - i64::from(glyph.y_advance()))
            .sum()
    }

    #[getter]
    fn ids<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "I"), &self.glyphs, |glyph| u32::from(glyph.id()).to_ne_bytes())
    }

    #[getter]
    fn clusters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "I"), &self.glyphs, |glyph| glyph.cluster().to_ne_bytes())
    }

    #[getter]
    fn x_advances<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "i"), &self.glyphs, |glyph| glyph.x_advance().to_ne_bytes())
    }

    #[getter]
    fn y_advances<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "i"), &self.glyphs, |glyph| glyph.y_advance().to_ne_bytes())
    }

    #[getter]
    fn x_offsets<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "i"), &self.glyphs, |glyph| glyph.x_offset().to_ne_bytes())
    }

    #[getter]
    fn y_offsets<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "i"), &self.glyphs, |glyph| glyph.y_offset().to_ne_bytes())
    }
}

/// An iterator over a run, which makes each glyph's object as it is reached.
#[pyclass(module = "aksara")]
struct Glyphs {
    run: Py<Run>,
    next: usize,
}

#[pymethods]
impl Glyphs {
    fn __iter__(glyphs: Py<Self>) -> Py<Self> {
        glyphs
    }

    fn __next__(&mut self) -> Option<Glyph> {
        self.run.get().glyphs.get(self.next).copied().map(Glyph).inspect(|_| self.next += 1)
    }
}

#[pyclass(frozen, eq, module = "aksara")]
#[derive(PartialEq)]
pub struct Glyph(aksara::Glyph);

#[pymethods]
impl Glyph {
    fn __repr__(&self) -> String {
        let Self(own) = self;
        let lengths = format!(
            "x_advance={}, y_advance={}, x_offset={}, y_offset={}",
            own.x_advance(),
            own.y_advance(),
            own.x_offset(),
            own.y_offset()
        );
        format!("Glyph(id={}, cluster={}, {lengths})", self.id(), own.cluster())
    }

    #[getter]
    fn id(&self) -> u32 {
        self.0.id().into()
    }

    #[getter]
    fn cluster(&self) -> u32 {
        self.0.cluster()
    }

    #[getter]
    fn x_advance(&self) -> i32 {
        self.0.x_advance()
    }

    #[getter]
    fn y_advance(&self) -> i32 {
        self.0.y_advance()
    }

    #[getter]
    fn x_offset(&self) -> i32 {
        self.0.x_offset()
    }

    #[getter]
    fn y_offset(&self) -> i32 {
        self.0.y_offset()
    }

    #[getter]
    fn is_unsafe_to_break(&self) -> bool {
        self.0.is_unsafe_to_break()
    }

    #[getter]
    fn is_unsafe_to_concat(&self) -> bool {
        self.0.is_unsafe_to_concat()
    }

    #[getter]
    fn is_safe_to_insert_tatweel(&self) -> bool {
        self.0.is_safe_to_insert_tatweel()
    }
}

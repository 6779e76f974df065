//! Shaped glyphs.

use aksara::{Direction, Script};
use aksara_dynamic::Error;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyIndexError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PySlice, PyTuple};

use crate::array::array;
use crate::errors::OrRaise;
use crate::glyph::Glyph;

#[doc = docs!("Run")]
#[pyclass(frozen, eq, sequence, module = "aksara")]
#[derive(PartialEq)]
pub struct Run {
    glyphs: Vec<Glyph>,
    script: Script,
    direction: Direction,
}

impl Run {
    pub fn new(glyphs: &[aksara::Glyph], script: Script, direction: Direction) -> Self {
        Self { glyphs: glyphs.iter().map(Glyph::from).collect(), script, direction }
    }
}

/// Makes a run again from its pickle.
#[pyfunction]
pub fn _restore_run(glyphs: &[u8], script: &str, direction: &str) -> PyResult<Run> {
    Ok(Run {
        glyphs: glyphs.as_chunks().0.iter().copied().map(Glyph::from_bytes).collect(),
        script: script.parse().map_err(Error::of).or_raise()?,
        direction: direction.parse().map_err(Error::of).or_raise()?,
    })
}

#[pymethods]
impl Run {
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let bytes = PyBytes::new_with(py, Glyph::BYTES * self.glyphs.len(), |bytes| {
            let places = bytes.as_chunks_mut().0.iter_mut();
            places.zip(&self.glyphs).for_each(|(place, glyph)| *place = glyph.to_bytes());
            Ok(())
        })?;
        crate::pickle::reduced(py, "_restore_run", (bytes, self.script(), self.direction()))
    }

    fn __len__(&self) -> usize {
        self.glyphs.len()
    }

    fn __getitem__<'py>(&self, index: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        if let Ok(slice) = index.cast::<PySlice>() {
            let (part, list) =
                (slice.indices(self.glyphs.len() as isize)?, PyList::empty(index.py()));
            for count in 0..part.slicelength as isize {
                list.append(self.glyphs[(part.start + count * part.step) as usize])?;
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
        (*glyph).into_bound_py_any(index.py())
    }

    fn __iter__(run: Py<Self>) -> Glyphs {
        Glyphs { run, next: 0 }
    }

    fn __repr__(&self) -> String {
        format!("<aksara.Run of {} glyphs, {} {}>", self.glyphs.len(), self.script, self.direction)
    }

    #[doc = docs!("Run.script")]
    #[getter]
    fn script(&self) -> String {
        self.script.to_string()
    }

    #[doc = docs!("Run.direction")]
    #[getter]
    fn direction(&self) -> String {
        self.direction.to_string()
    }

    #[doc = docs!("Run.advance")]
    #[getter]
    fn advance(&self) -> i64 {
        self.glyphs
            .iter()
            .map(|glyph| i64::from(glyph.x_advance) - i64::from(glyph.y_advance))
            .sum()
    }

    #[doc = docs!("Run.ids")]
    #[getter]
    fn ids<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "I"), &self.glyphs, |glyph| glyph.id.to_ne_bytes())
    }

    #[doc = docs!("Run.clusters")]
    #[getter]
    fn clusters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "I"), &self.glyphs, |glyph| glyph.cluster.to_ne_bytes())
    }

    #[doc = docs!("Run.x_advances")]
    #[getter]
    fn x_advances<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "i"), &self.glyphs, |glyph| glyph.x_advance.to_ne_bytes())
    }

    #[doc = docs!("Run.y_advances")]
    #[getter]
    fn y_advances<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "i"), &self.glyphs, |glyph| glyph.y_advance.to_ne_bytes())
    }

    #[doc = docs!("Run.x_offsets")]
    #[getter]
    fn x_offsets<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "i"), &self.glyphs, |glyph| glyph.x_offset.to_ne_bytes())
    }

    #[doc = docs!("Run.y_offsets")]
    #[getter]
    fn y_offsets<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(intern!(py, "i"), &self.glyphs, |glyph| glyph.y_offset.to_ne_bytes())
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
        self.run.get().glyphs.get(self.next).copied().inspect(|_| self.next += 1)
    }
}

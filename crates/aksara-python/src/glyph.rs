//! The class `Glyph`.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple};

const UNSAFE_TO_BREAK: u32 = 1;
const UNSAFE_TO_CONCAT: u32 = 2;
const SAFE_TO_INSERT_TATWEEL: u32 = 4;

#[doc = docs!("Glyph")]
#[pyclass(frozen, eq, module = "aksara")]
#[derive(Clone, Copy, PartialEq)]
pub struct Glyph {
    #[doc = docs!("Glyph.id")]
    #[pyo3(get)]
    pub id: u32,
    #[doc = docs!("Glyph.cluster")]
    #[pyo3(get)]
    pub cluster: u32,
    #[doc = docs!("Glyph.x_advance")]
    #[pyo3(get)]
    pub x_advance: i32,
    #[doc = docs!("Glyph.y_advance")]
    #[pyo3(get)]
    pub y_advance: i32,
    #[doc = docs!("Glyph.x_offset")]
    #[pyo3(get)]
    pub x_offset: i32,
    #[doc = docs!("Glyph.y_offset")]
    #[pyo3(get)]
    pub y_offset: i32,
    flags: u32,
}

impl From<&aksara::Glyph> for Glyph {
    fn from(glyph: &aksara::Glyph) -> Self {
        Self {
            id: glyph.id().into(),
            cluster: glyph.cluster(),
            x_advance: glyph.x_advance(),
            y_advance: glyph.y_advance(),
            x_offset: glyph.x_offset(),
            y_offset: glyph.y_offset(),
            flags: (u32::from(glyph.is_unsafe_to_break()) * UNSAFE_TO_BREAK)
                | (u32::from(glyph.is_unsafe_to_concat()) * UNSAFE_TO_CONCAT)
                | (u32::from(glyph.is_safe_to_insert_tatweel()) * SAFE_TO_INSERT_TATWEEL),
        }
    }
}

impl Glyph {
    /// The size of a glyph in a pickle, which has its fields as little-endian words.
    pub const BYTES: usize = 28;

    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        let Self { id, cluster, x_advance, y_advance, x_offset, y_offset, flags } = self;
        let [id, cluster, flags] = [id, cluster, flags].map(u32::cast_signed);
        let words = [id, cluster, x_advance, y_advance, x_offset, y_offset, flags];
        std::array::from_fn(|index| words[index / 4].to_le_bytes()[index % 4])
    }

    pub fn from_bytes(bytes: [u8; Self::BYTES]) -> Self {
        let [id, cluster, x_advance, y_advance, x_offset, y_offset, flags] =
            std::array::from_fn(|index| i32::from_le_bytes(bytes.as_chunks().0[index]));
        let [id, cluster, flags] = [id, cluster, flags].map(i32::cast_unsigned);
        Self { id, cluster, x_advance, y_advance, x_offset, y_offset, flags }
    }
}

/// Makes a glyph again from its pickle.
#[pyfunction]
pub fn _restore_glyph(bytes: [u8; Glyph::BYTES]) -> Glyph {
    Glyph::from_bytes(bytes)
}

#[pymethods]
impl Glyph {
    fn __repr__(&self) -> String {
        let Self { id, cluster, x_advance, y_advance, x_offset, y_offset, .. } = self;
        format!(
            "Glyph(id={id}, cluster={cluster}, x_advance={x_advance}, y_advance={y_advance}, \
             x_offset={x_offset}, y_offset={y_offset})"
        )
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        crate::pickle::reduced(py, "_restore_glyph", (PyBytes::new(py, &self.to_bytes()),))
    }

    #[doc = docs!("Glyph.is_unsafe_to_break")]
    #[getter]
    fn is_unsafe_to_break(&self) -> bool {
        self.flags & UNSAFE_TO_BREAK != 0
    }

    #[doc = docs!("Glyph.is_unsafe_to_concat")]
    #[getter]
    fn is_unsafe_to_concat(&self) -> bool {
        self.flags & UNSAFE_TO_CONCAT != 0
    }

    #[doc = docs!("Glyph.is_safe_to_insert_tatweel")]
    #[getter]
    fn is_safe_to_insert_tatweel(&self) -> bool {
        self.flags & SAFE_TO_INSERT_TATWEEL != 0
    }
}

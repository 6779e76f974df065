//! The class `Picture`.

use std::ffi::CString;
use std::sync::Arc;

use aksara_dynamic::Result;
use aksara_dynamic::draw::Drawing;
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::array::bytes;
use crate::calls::interruptible;
use crate::errors::OrRaise;
use crate::memory::check_available;

/// From this many pixels, painting can be interrupted and free memory is checked before it.
const MANY_PIXELS: u64 = 1 << 20;
/// Drawing refuses a picture with more pixels, before it allocates them.
const MOST_PIXELS: u64 = 64_000_000;
/// The pixels themselves, a layer for a colour glyph, and the result.
const BYTES_PER_PIXEL: usize = 12;

#[doc = docs!("Picture")]
#[pyclass(frozen, module = "aksara")]
pub struct Picture(Arc<Drawing>);

impl Picture {
    /// Warns of any glyph that could not be drawn, at this level of the stack.
    pub fn new(py: Python<'_>, drawing: Drawing, level: i32) -> PyResult<Self> {
        if let Some(warning) = drawing.warning() {
            PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(warning)?, level)?;
        }
        Ok(Self(drawing.into()))
    }

    fn paint<'py>(
        &self,
        py: Python<'py>,
        paint: fn(&Drawing) -> Result<Vec<u8>>,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let (drawing, pixels) =
            (self.0.clone(), u64::from(self.width()) * u64::from(self.height()));
        let painted = if (MANY_PIXELS..=MOST_PIXELS).contains(&pixels) {
            check_available(pixels as usize * BYTES_PER_PIXEL)?;
            interruptible(py, move |_| paint(&drawing))?
        } else {
            py.detach(|| paint(&drawing)).or_raise()?
        };
        bytes(py, &painted)
    }
}

#[pymethods]
impl Picture {
    fn __repr__(&self) -> String {
        format!("<aksara.Picture of {} by {} pixels>", self.width(), self.height())
    }

    #[doc = docs!("Picture.width")]
    #[getter]
    fn width(&self) -> u32 {
        self.0.size().0
    }

    #[doc = docs!("Picture.height")]
    #[getter]
    fn height(&self) -> u32 {
        self.0.size().1
    }

    #[doc = docs!("Picture.origin")]
    #[getter]
    fn origin(&self) -> (f32, f32) {
        self.0.origin()
    }

    #[doc = docs!("Picture.to_svg")]
    fn to_svg(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.svg())
    }

    #[doc = docs!("Picture.to_png")]
    fn to_png<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        self.paint(py, Drawing::png)
    }

    #[doc = docs!("Picture.to_pixels")]
    fn to_pixels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        self.paint(py, Drawing::pixels)
    }
}

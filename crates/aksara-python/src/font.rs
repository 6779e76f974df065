//! The class `Font`.

use aksara::query::NameId;
use aksara::{GlyphId, Options};
use aksara_dynamic::limits::check_run;
use aksara_dynamic::{Error, Input, font, shaping};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::errors::OrRaise;
use crate::pen::Pen;
use crate::run::Run;
use crate::text::{code_points, with_shaper};
use crate::values::{Value, to_python};

#[pyclass(frozen, weakref, module = "aksara")]
pub struct Font(pub aksara::Font);

#[pymethods]
impl Font {
    #[new]
    #[pyo3(signature = (source, index = None), text_signature = "(source, index=0)")]
    fn new(source: &Bound<'_, PyAny>, index: Option<Value<'_>>) -> PyResult<Self> {
        let (bytes, index) =
            (crate::file::read(source)?, index.map_or(Ok(0), |index| index.whole()).or_raise()?);
        source
            .py()
            .detach(|| aksara::Font::new(bytes, index))
            .map(Self)
            .map_err(Error::of)
            .or_raise()
    }

    fn __repr__(&self) -> String {
        format!(
            "<aksara.Font {:?} at {:?}>",
            self.0.name(NameId::FULL_NAME).unwrap_or_default(),
            self.0.scale()
        )
    }

    #[pyo3(signature = (**settings))]
    fn instance<'py>(
        &self,
        py: Python<'py>,
        settings: Option<Bound<'py, PyDict>>,
    ) -> PyResult<Self> {
        font::instance(&self.0, &Value::of_keywords(py, settings)).map(Self).or_raise()
    }

    #[pyo3(signature = (text, **options))]
    fn shape(
        &self,
        text: &Bound<'_, PyString>,
        options: Option<Bound<'_, PyDict>>,
    ) -> PyResult<Run> {
        let (codes, options) = (code_points(text, check_run)?, read_options(options)?);
        with_shaper(text.py(), codes.len(), |shaper| {
            let run = shaper.shape(&self.0, &codes, &options).map_err(Error::of)?;
            Ok(Run {
                glyphs: run.glyphs().to_vec(),
                script: run.script(),
                direction: run.direction(),
            })
        })
    }

    #[pyo3(signature = (text, **options))]
    fn trace<'py>(
        &self,
        text: &Bound<'py, PyString>,
        options: Option<Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.ask(shaping::trace, text, options)
    }

    #[pyo3(signature = (text, **options))]
    fn explain<'py>(
        &self,
        text: &Bound<'py, PyString>,
        options: Option<Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.ask(shaping::explain, text, options)
    }

    fn glyph(&self, character: Value<'_>) -> PyResult<Option<u32>> {
        font::glyph(&self.0, &character).or_raise()
    }

    fn glyph_name(&self, glyph: Value<'_>) -> PyResult<Option<&str>> {
        Ok(self.0.glyph_name(self.id(&glyph)?))
    }

    #[pyo3(signature = (glyph, *, vertical = false))]
    fn advance(&self, glyph: Value<'_>, vertical: bool) -> PyResult<i32> {
        Ok(font::advance(&self.0, self.id(&glyph)?, vertical))
    }

    fn extents<'py>(&self, glyph: Value<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(glyph.0.py(), font::extents(&self.0, self.id(&glyph)?), &[])
    }

    fn draw(&self, glyph: Value<'_>, pen: &Bound<'_, PyAny>) -> PyResult<()> {
        let mut pen = Pen::new(pen);
        self.0.outline(self.id(&glyph)?, &mut pen).map_err(Error::of).or_raise()?;
        pen.outcome
    }

    fn svg_path(&self, glyph: Value<'_>) -> PyResult<String> {
        font::svg_path(&self.0, self.id(&glyph)?).or_raise()
    }

    fn metric(&self, name: Value<'_>) -> PyResult<i32> {
        font::metric(&self.0, &name).or_raise()
    }

    fn name(&self, name_id: Value<'_>) -> PyResult<Option<String>> {
        font::name(&self.0, &name_id).or_raise()
    }

    #[getter]
    fn units_per_em(&self) -> u16 {
        self.0.units_per_em()
    }

    #[getter]
    fn glyph_count(&self) -> u32 {
        self.0.glyph_count()
    }

    #[getter]
    fn face_count(&self) -> u32 {
        self.0.face_count()
    }

    #[getter]
    fn size(&self) -> (i32, i32) {
        self.0.scale()
    }

    #[getter]
    fn axes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font::axes(&self.0).or_raise()?, &[])
    }

    #[getter]
    fn named_instances<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font::named_instances(&self.0).or_raise()?, &[])
    }

    #[getter]
    fn features<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font::features(&self.0).or_raise()?, &[])
    }

    #[getter]
    fn languages<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font::languages(&self.0), &[])
    }
}

impl Font {
    fn ask<'py>(
        &self,
        question: shaping::Question,
        text: &Bound<'py, PyString>,
        options: Option<Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (codes, options) = (code_points(text, check_run)?, read_options(options)?);
        let answer = with_shaper(text.py(), codes.len(), |shaper| {
            question(shaper, &self.0, (&codes).into(), &options)
        });
        to_python(text.py(), answer?, &[])
    }

    fn id(&self, glyph: &Value<'_>) -> PyResult<GlyphId> {
        font::glyph_id(&self.0, glyph).or_raise()
    }
}

fn read_options(given: Option<Bound<'_, PyDict>>) -> PyResult<Options> {
    given.map_or_else(
        || Ok(Options::new()),
        |given| shaping::options(&Value(given.into_any())).or_raise(),
    )
}

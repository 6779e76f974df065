//! The class `Font`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use aksara::query::NameId;
use aksara::{FontData, GlyphId, Options, Shaper};
use aksara_dynamic::draw::{self, Drawing};
use aksara_dynamic::limits::check_run;
use aksara_dynamic::subset::subset;
use aksara_dynamic::{Error, Input, font, font_file, shaping};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyDict, PyList, PyString, PyTuple};

use crate::array::bytes;
use crate::calls::{HUGE_TEXT, interruptible, with_shaper};
use crate::errors::OrRaise;
use crate::pen::Pen;
use crate::picture::Picture;
use crate::results::to_python;
use crate::run::Run;
use crate::text::code_points;
use crate::values::Value;

#[doc = docs!("Font")]
#[pyclass(frozen, weakref, module = "aksara")]
pub struct Font {
    pub font: aksara::Font,
    /// The file as one object for all the instances of a face, so that a pickle has it once.
    file: Arc<PyOnceLock<Py<PyBytes>>>,
}

/// Makes a font again from its pickle.
#[pyfunction]
pub fn _restore_font<'py>(
    file: &Bound<'py, PyAny>,
    index: Value<'py>,
    settings: Bound<'py, PyDict>,
) -> PyResult<Font> {
    Font::new(file, Some(index))?.instance(file.py(), Some(settings))
}

#[pymethods]
impl Font {
    #[new]
    #[pyo3(signature = (source, index = None), text_signature = "(source, index=0)")]
    pub fn new(source: &Bound<'_, PyAny>, index: Option<Value<'_>>) -> PyResult<Self> {
        let (py, file) = (source.py(), crate::file::read(source)?);
        let index = index.map_or(Ok(0), |index| index.whole()).or_raise()?;
        let data = FontData::from_owner(PyBackedBytes::from(file.clone()));
        let font = py.detach(|| aksara::Font::new(data, index));
        let own = Self::of(font.map_err(Error::of).or_raise()?);
        // A web font's data is the unpacked file.
        if std::ptr::eq(own.font.data().as_ref(), file.as_bytes()) {
            own.file.get_or_init(py, || file.unbind());
        }
        Ok(own)
    }

    fn __repr__(&self) -> String {
        format!(
            "<aksara.Font {:?} at {:?}>",
            self.font.name(NameId::FULL_NAME).unwrap_or_default(),
            self.font.scale()
        )
    }

    fn __eq__(&self, other: &Self) -> bool {
        let settings = |font: &aksara::Font| {
            let axes = Vec::from_iter(font.axes().map(|axis| axis.value));
            let synthetic = (font.synthetic_bold(), font.synthetic_slant());
            (font.face_index(), font.scale(), font.ppem(), font.point_size(), synthetic, axes)
        };
        let (own, others) = (self.font.data().as_ref(), other.font.data().as_ref());
        self.font.id() == other.font.id()
            || settings(&self.font) == settings(&other.font)
                && (std::ptr::eq(own, others) || own == others)
    }

    fn __hash__(&self) -> u64 {
        let Self { font, .. } = self;
        let mut hasher = DefaultHasher::new();
        (font.data().as_ref().len(), font.face_index(), font.scale()).hash(&mut hasher);
        font.normalized_coordinates().filter(|&own| own != 0).for_each(|own| own.hash(&mut hasher));
        hasher.finish()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        crate::pickle::reduced(
            py,
            "_restore_font",
            (self.data(py)?, self.face_index(), self.settings(py)?),
        )
    }

    fn __copy__(font: Py<Self>) -> Py<Self> {
        font
    }

    fn __deepcopy__(font: Py<Self>, _memo: &Bound<'_, PyAny>) -> Py<Self> {
        font
    }

    #[doc = docs!("Font.instance")]
    #[pyo3(signature = (**settings))]
    fn instance<'py>(
        &self,
        py: Python<'py>,
        settings: Option<Bound<'py, PyDict>>,
    ) -> PyResult<Self> {
        font::instance(&self.font, &Value::of_keywords(py, settings))
            .map(|font| Self { font, file: self.file.clone() })
            .or_raise()
    }

    #[doc = docs!("Font.shape")]
    #[pyo3(signature = (text, **options))]
    fn shape(
        &self,
        text: &Bound<'_, PyString>,
        options: Option<Bound<'_, PyDict>>,
    ) -> PyResult<Run> {
        let (codes, options) = (code_points(text, check_run)?, read_options(options)?);
        let font = self.font.clone();
        with_shaper(text.py(), codes.len(), move |shaper, _| {
            let run = shaper.shape(&font, &codes, &options).map_err(Error::of)?;
            let (count, run) =
                (run.glyphs().len(), Run::new(run.glyphs(), run.script(), run.direction()));
            // A font can make many glyphs of a short text.
            if count >= HUGE_TEXT {
                *shaper = Shaper::new();
            }
            Ok(run)
        })
    }

    #[doc = docs!("Font.trace")]
    #[pyo3(signature = (text, **options))]
    fn trace<'py>(
        &self,
        text: &Bound<'py, PyString>,
        options: Option<Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.ask(shaping::trace, text, options)
    }

    #[doc = docs!("Font.explain")]
    #[pyo3(signature = (text, **options))]
    fn explain<'py>(
        &self,
        text: &Bound<'py, PyString>,
        options: Option<Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.ask(shaping::explain, text, options)
    }

    #[doc = docs!("Font.glyph")]
    fn glyph(&self, character: Value<'_>) -> PyResult<Option<u32>> {
        font::glyph(&self.font, &character).or_raise()
    }

    #[doc = docs!("Font.glyph_name")]
    fn glyph_name(&self, glyph: Value<'_>) -> PyResult<Option<&str>> {
        Ok(self.font.glyph_name(self.id(&glyph)?))
    }

    #[doc = docs!("Font.advance")]
    #[pyo3(signature = (glyph, *, vertical = false))]
    fn advance(&self, glyph: Value<'_>, vertical: bool) -> PyResult<i32> {
        Ok(font::advance(&self.font, self.id(&glyph)?, vertical))
    }

    #[doc = docs!("Font.extents")]
    fn extents<'py>(&self, glyph: Value<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(glyph.0.py(), font::extents(&self.font, self.id(&glyph)?), None)
    }

    #[doc = docs!("Font.draw")]
    fn draw(&self, glyph: Value<'_>, pen: &Bound<'_, PyAny>) -> PyResult<()> {
        let mut pen = Pen::new(pen);
        font::outline(&self.font, self.id(&glyph)?, &mut pen).or_raise()?;
        pen.outcome
    }

    #[doc = docs!("Font.svg_path")]
    fn svg_path(&self, glyph: Value<'_>) -> PyResult<String> {
        font::svg_path(&self.font, self.id(&glyph)?).or_raise()
    }

    #[doc = docs!("Font.picture")]
    #[pyo3(signature = (glyph, **options))]
    fn picture<'py>(
        &self,
        glyph: Value<'py>,
        options: Option<Bound<'py, PyDict>>,
    ) -> PyResult<Picture> {
        let py = glyph.0.py();
        let options = draw::Options::read(&Value::of_keywords(py, options), false).or_raise()?;
        Picture::new(py, Drawing::of_glyph(&self.font, self.id(&glyph)?, &options).or_raise()?, 1)
    }

    #[doc = docs!("Font.is_color")]
    fn is_color(&self, glyph: Value<'_>) -> PyResult<bool> {
        Ok(font::is_color(&self.font, self.id(&glyph)?))
    }

    #[doc = docs!("Font.color_layers")]
    #[pyo3(signature = (glyph, palette = None))]
    fn color_layers<'py>(
        &self,
        glyph: Value<'py>,
        palette: Option<Value<'py>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = glyph.0.py();
        let palette = palette.unwrap_or_else(|| Value(py.None().into_bound(py)));
        let layers = font_file::color_layers(&self.font, self.id(&glyph)?, &palette);
        to_python(py, layers.or_raise()?, None)
    }

    #[doc = docs!("Font.glyph_by_name")]
    fn glyph_by_name(&self, name: Value<'_>) -> PyResult<Option<u32>> {
        font_file::glyph_by_name(&self.font, &name).or_raise()
    }

    #[doc = docs!("Font.table")]
    fn table<'py>(&self, tag: Value<'py>) -> PyResult<Option<Bound<'py, PyBytes>>> {
        let table = font_file::table(&self.font, &tag).or_raise()?;
        table.map(|table| bytes(tag.0.py(), table)).transpose()
    }

    #[doc = docs!("Font.subset")]
    fn subset<'py>(&self, glyphs: Value<'py>) -> PyResult<Bound<'py, PyBytes>> {
        let (py, font) = (glyphs.0.py(), self.font.clone());
        let glyphs = glyphs.list(|glyph| font::glyph_id(&font, glyph)).or_raise()?;
        bytes(py, &interruptible(py, move |_| subset(&font, &glyphs))?)
    }

    #[doc = docs!("Font.metric")]
    fn metric(&self, name: Value<'_>) -> PyResult<i32> {
        font::metric(&self.font, &name).or_raise()
    }

    #[doc = docs!("Font.name")]
    fn name(&self, name_id: Value<'_>) -> PyResult<Option<String>> {
        font::name(&self.font, &name_id).or_raise()
    }

    #[doc = docs!("Font.units_per_em")]
    #[getter]
    fn units_per_em(&self) -> u16 {
        self.font.units_per_em()
    }

    #[doc = docs!("Font.glyph_count")]
    #[getter]
    fn glyph_count(&self) -> u32 {
        self.font.glyph_count()
    }

    #[doc = docs!("Font.face_count")]
    #[getter]
    fn face_count(&self) -> u32 {
        self.font.face_count()
    }

    #[doc = docs!("Font.size")]
    #[getter]
    fn size(&self) -> (i32, i32) {
        self.font.scale()
    }

    #[doc = docs!("Font.axes")]
    #[getter]
    fn axes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font::axes(&self.font).or_raise()?, None)
    }

    #[doc = docs!("Font.named_instances")]
    #[getter]
    fn named_instances<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font::named_instances(&self.font).or_raise()?, None)
    }

    #[doc = docs!("Font.features")]
    #[getter]
    fn features<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font::features(&self.font).or_raise()?, None)
    }

    #[doc = docs!("Font.languages")]
    #[getter]
    fn languages<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font::languages(&self.font), None)
    }

    #[doc = docs!("Font.scripts")]
    #[getter]
    fn scripts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font::scripts(&self.font), None)
    }

    #[doc = docs!("Font.palettes")]
    #[getter]
    fn palettes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font_file::palettes(&self.font).or_raise()?, None)
    }

    #[doc = docs!("Font.table_tags")]
    #[getter]
    fn table_tags<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font_file::table_tags(&self.font), None)
    }

    #[doc = docs!("Font.damaged_tables")]
    #[getter]
    fn damaged_tables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, font_file::damaged_tables(&self.font), None)
    }

    #[doc = docs!("Font.data")]
    #[getter]
    fn data(&self, py: Python<'_>) -> PyResult<&Py<PyBytes>> {
        self.file.get_or_try_init(py, || bytes(py, self.font.data().as_ref()).map(Bound::unbind))
    }

    #[doc = docs!("Font.face_index")]
    #[getter]
    fn face_index(&self) -> u32 {
        self.font.face_index()
    }

    #[doc = docs!("Font.settings")]
    #[getter]
    fn settings<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let settings =
            PyDict::from_sequence(&to_python(py, font_file::settings(&self.font), None)?)?;
        for (name, value) in settings.copy()? {
            if name.eq("variations")? {
                settings.set_item(name, PyDict::from_sequence(&value)?)?;
            } else if let Ok(pair) = value.cast::<PyList>() {
                settings.set_item(name, pair.to_tuple())?;
            }
        }
        Ok(settings)
    }
}

impl Font {
    pub fn of(font: aksara::Font) -> Self {
        Self { font, file: Arc::new(PyOnceLock::new()) }
    }

    fn ask<'py>(
        &self,
        question: shaping::Question,
        text: &Bound<'py, PyString>,
        options: Option<Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (codes, options) = (code_points(text, check_run)?, read_options(options)?);
        let font = self.font.clone();
        let answer = with_shaper(text.py(), codes.len(), move |shaper, _| {
            question(shaper, &font, (&codes).into(), &options)
        });
        to_python(text.py(), answer?, None)
    }

    fn id(&self, glyph: &Value<'_>) -> PyResult<GlyphId> {
        font::glyph_id(&self.font, glyph).or_raise()
    }
}

fn read_options(given: Option<Bound<'_, PyDict>>) -> PyResult<Options> {
    given.map_or_else(
        || Ok(Options::new()),
        |given| shaping::options(&Value(given.into_any())).or_raise(),
    )
}

//! The class `SystemFonts`.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use aksara::paragraph::{FontStyle, Paragraph, Style};
use aksara::{FontId, Script, Shaper, system};
use aksara_dynamic::{Error, Input};
use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use pyo3::types::PyString;

use crate::errors::OrRaise;
use crate::font::Font;
use crate::values::Value;

/// The objects of the fonts that were found are forgotten when there are this many.
const MOST_OBJECTS: usize = 1024;

#[doc = docs!("SystemFonts")]
#[pyclass(frozen, module = "aksara")]
pub struct SystemFonts {
    fonts: Mutex<(system::SystemFonts, Shaper)>,
    /// The fonts found so far, so that a font that is found again is the same object.
    objects: Mutex<HashMap<FontId, Py<Font>>>,
}

#[pymethods]
impl SystemFonts {
    #[new]
    #[pyo3(signature = (*, installed = true))]
    fn new(py: Python<'_>, installed: bool) -> Self {
        let list = if installed { system::SystemFonts::new } else { system::SystemFonts::empty };
        Self { fonts: Mutex::new((py.detach(list), Shaper::new())), objects: Mutex::default() }
    }

    #[doc = docs!("SystemFonts.add")]
    fn add(&self, source: &Bound<'_, PyAny>) -> PyResult<()> {
        let py = source.py();
        if source.is_instance_of::<PyString>() || source.hasattr("__fspath__")? {
            py.import("os")?.call_method1("stat", (source,))?;
            let path: PathBuf = source.extract()?;
            if path.is_dir() {
                self.with(py, |fonts, _| fonts.add_path(path));
                return Ok(());
            }
        }
        // Opening it unpacks a web font, and refuses what is no font.
        let data = Font::new(source, None)?.font.data().clone();
        self.with(py, |fonts, _| fonts.add_data(data));
        Ok(())
    }

    #[doc = docs!("SystemFonts.families")]
    #[getter]
    fn families(&self, py: Python<'_>) -> Vec<String> {
        self.with(py, |fonts, _| fonts.families())
    }

    #[doc = docs!("SystemFonts.find")]
    #[pyo3(signature = (family, *, weight = 400.0, italic = false, width = 100.0))]
    fn find(
        &self,
        family: Value<'_>,
        weight: f32,
        italic: bool,
        width: f32,
    ) -> PyResult<Option<Py<Font>>> {
        let (py, name) = (family.0.py(), family.text().or_raise()?);
        let style = font_style(weight, italic, width);
        self.object(py, self.with(py, |fonts, _| fonts.find(&name, style)))
    }

    #[doc = docs!("SystemFonts.find_face")]
    fn find_face(&self, name: Value<'_>) -> PyResult<Option<Py<Font>>> {
        let (py, name) = (name.0.py(), name.text().or_raise()?);
        self.object(py, self.with(py, |fonts, _| fonts.find_face(&name)))
    }

    /// Only layout can make a request of the kind that `system` takes. So this lays out the
    /// grapheme alone in the same style, which makes the same request again.
    fn __call__(&self, request: &Bound<'_, PyAny>) -> PyResult<Option<Py<Font>>> {
        let (py, field) = (request.py(), |name| request.getattr(name).map(Value));
        let grapheme = field("text")?.long_text().or_raise()?;
        let script: Script = field("script")?.parsed().or_raise()?;
        let first = field("font")?.0.cast::<Font>()?.get().font.clone();
        let (weight, width) = (field("weight")?.0.extract()?, field("width")?.0.extract()?);
        let mut style = Style::new(std::slice::from_ref(&first), first.scale().1)
            .with_font_style(font_style(weight, field("is_italic")?.0.extract()?, width));
        if let Some(language) = Some(field("language")?).filter(|own| !own.is_nothing()) {
            style = style.with_language(language.parsed().or_raise()?);
        }
        let companion = match field("companion_script")?.0.extract()? {
            Some("Hira") => "\nあ",
            Some("Hang") => "\n가",
            _ => "",
        };
        let found = self.with(py, |fonts, shaper| {
            let (text, mut found) = (grapheme.clone() + companion, None);
            let builder = Paragraph::builder(&text, &style).with_fallback(|request| {
                if request.text() == grapheme {
                    found = fonts.fallback(request);
                }
                None
            });
            // With a script for the whole text, the companion would have none of its own.
            let builder = if companion.is_empty() { builder.with_script(script) } else { builder };
            builder.build(shaper).map(|_| found)
        });
        self.object(py, found.map_err(Error::of).or_raise()?)
    }
}

impl SystemFonts {
    /// Lets other threads run, since finding a font may read many files.
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut system::SystemFonts, &mut Shaper) -> T + Send,
    ) -> T {
        py.detach(|| {
            let (fonts, shaper) = &mut *self.fonts.lock().unwrap_or_else(PoisonError::into_inner);
            work(fonts, shaper)
        })
    }

    fn object(&self, py: Python<'_>, font: Option<aksara::Font>) -> PyResult<Option<Py<Font>>> {
        let Some(font) = font else { return Ok(None) };
        // Making or dropping an object can run Python code, so neither is done under the lock.
        let (id, new) = (font.id(), Py::new(py, Font::of(font))?);
        let mut objects = self.objects.lock_py_attached(py).unwrap_or_else(PoisonError::into_inner);
        let forgotten = (objects.len() >= MOST_OBJECTS).then(|| std::mem::take(&mut *objects));
        let object = objects.entry(id).or_insert_with(|| new.clone_ref(py)).clone_ref(py);
        drop((objects, forgotten));
        Ok(Some(object))
    }
}

fn font_style(weight: f32, is_italic: bool, width: f32) -> FontStyle {
    FontStyle::new().with_weight(weight.round() as u16).with_italic(is_italic).with_width(width)
}

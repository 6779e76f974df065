//! Turns the results of calls into Python's values.

use aksara_dynamic::Output;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyList, PyString};
use pyo3::{IntoPyObjectExt, intern};

use crate::array::{array, bytes};
use crate::memory::check_available;
use crate::run::Run;

/// After this many objects of a result, signals and [`HEADROOM`] are checked again.
const OBJECTS_PER_CHECK: usize = 1 << 14;
/// Free memory that is ample for the objects up to the next check.
const HEADROOM: usize = 64 << 20;

/// `objects` has the caller's fonts and data, by their numbers.
pub fn to_python<'py>(
    py: Python<'py>,
    output: Output<'_>,
    objects: Option<&Bound<'py, PyDict>>,
) -> PyResult<Bound<'py, PyAny>> {
    Converter { py, objects, count: 0 }.convert(output)
}

struct Converter<'a, 'py> {
    py: Python<'py>,
    objects: Option<&'a Bound<'py, PyDict>>,
    /// The objects that have been made so far.
    count: usize,
}

impl<'py> Converter<'_, 'py> {
    fn convert(&mut self, output: Output<'_>) -> PyResult<Bound<'py, PyAny>> {
        static RECORDS: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
        let py = self.py;
        self.count += 1;
        if self.count.is_multiple_of(OBJECTS_PER_CHECK) {
            py.check_signals()?;
            check_available(HEADROOM)?;
        }
        match output {
            Output::Nothing => Ok(py.None().into_bound(py)),
            Output::Flag(flag) => flag.into_bound_py_any(py),
            Output::Whole(number) => number.into_bound_py_any(py),
            Output::Number(number) => number.into_bound_py_any(py),
            Output::Text(text) => text.into_bound_py_any(py),
            Output::Bytes(own) => bytes(py, &own).map(Bound::into_any),
            Output::List(items) => {
                let list = PyList::empty(py);
                for item in items {
                    list.append(self.convert(item)?)?;
                }
                Ok(list.into_any())
            }
            Output::Record(name, fields) => {
                let keywords = PyDict::new(py);
                for (field, value) in fields {
                    // Python matches an interned keyword by its address, and any other by its letters.
                    keywords.set_item(PyString::intern(py, field), self.convert(value)?)?;
                }
                let records = RECORDS
                    .get_or_try_init(py, || py.import("aksara._records").map(Bound::unbind))?;
                records.bind(py).getattr(name)?.call((), Some(&keywords))
            }
            Output::Numbers(own) => array(intern!(py, "d"), &own, |number| number.to_ne_bytes()),
            Output::Indices(own) => array(intern!(py, "I"), &own, |index| index.to_ne_bytes()),
            Output::Flags(own) => array(intern!(py, "B"), &own, |&flag| [flag.into()]),
            Output::Run(glyphs, script, direction) => {
                Run::new(&glyphs, script, direction).into_bound_py_any(py)
            }
            Output::Font(number) | Output::Data(number) => {
                let found = self.objects.map(|objects| objects.get_item(number)).transpose()?;
                found.flatten().into_bound_py_any(py)
            }
        }
    }
}

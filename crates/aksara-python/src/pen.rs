//! Draws outlines to the pens of fontTools.

use aksara::query::OutlineSink;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

pub struct Pen<'a, 'py> {
    pen: &'a Bound<'py, PyAny>,
    /// Nothing more is drawn after the pen has raised an exception.
    pub outcome: PyResult<()>,
}

impl<'a, 'py> Pen<'a, 'py> {
    pub fn new(pen: &'a Bound<'py, PyAny>) -> Self {
        Self { pen, outcome: Ok(()) }
    }

    fn call(&mut self, method: &str, points: &[(f32, f32)]) {
        if self.outcome.is_ok() {
            self.outcome = PyTuple::new(self.pen.py(), points)
                .and_then(|points| self.pen.call_method1(method, points))
                .map(drop);
        }
    }
}

impl OutlineSink for Pen<'_, '_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.call("moveTo", &[(x, y)]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.call("lineTo", &[(x, y)]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.call("qCurveTo", &[(x1, y1), (x, y)]);
    }

    fn cubic_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.call("curveTo", &[(x1, y1), (x2, y2), (x, y)]);
    }

    fn close(&mut self) {
        self.call("closePath", &[]);
    }
}

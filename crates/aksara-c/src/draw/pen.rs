//! Turns drawing commands into whole contours, and passes outlines between C and Rust.

use std::sync::LazyLock;

use aksara::query::{Outline, OutlineSink};

use super::{Canvas, DrawFuncs, DrawState};
use crate::boundary::{Callback, Opaque, Out, Owned, Ref, guard};

/// Starts a contour only when it has a segment, and closes each with a line back to its start.
pub struct Pen<'a> {
    canvas: Canvas<'a>,
    /// The callbacks see it too, so it is never borrowed.
    state: Out<'a, DrawState>,
}

impl Pen<'_> {
    /// Lends a pen that goes on from the caller's state, or from a new one if that is null.
    pub fn resume(canvas: Canvas<'_>, state: Out<'_, DrawState>, draw: impl FnOnce(&mut Pen<'_>)) {
        let new = &mut DrawState::default();
        draw(&mut Pen { canvas, state: if state.is_null() { new.into() } else { state } });
    }

    /// Lends a pen for a whole outline.
    pub fn draw(canvas: Canvas<'_>, draw: impl FnOnce(&mut Pen<'_>)) {
        Pen::resume(canvas, Out::NULL, |pen| {
            draw(pen);
            pen.close();
        });
    }

    fn get(&self) -> DrawState {
        self.state.get().unwrap_or_default()
    }

    fn arrive(&self, current_x: f32, current_y: f32) {
        self.state.set(DrawState { current_x, current_y, ..self.get() });
    }

    fn open(&self) {
        let DrawState { path_open, current_x: x, current_y: y, .. } = self.get();
        if !path_open.is_true() {
            self.canvas.move_to(self.state, x, y);
            let path_open = true.into();
            self.state.set(DrawState { path_open, path_start_x: x, path_start_y: y, ..self.get() });
        }
    }
}

impl OutlineSink for Pen<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        if self.get().path_open.is_true() {
            self.close();
        }
        self.arrive(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.open();
        self.canvas.line_to(self.state, x, y);
        self.arrive(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.open();
        if self.canvas.quadratic_to(self.state, x1, y1, x, y).is_none() {
            let DrawState { current_x, current_y, .. } = self.get();
            let [ax, ay, bx, by] = [(current_x, x1), (current_y, y1), (x, x1), (y, y1)]
                .map(|(end, control)| ((f64::from(end) + 2.0 * f64::from(control)) / 3.0) as f32);
            self.canvas.cubic_to(self.state, ax, ay, bx, by, x, y);
        }
        self.arrive(x, y);
    }

    fn cubic_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.open();
        self.canvas.cubic_to(self.state, x1, y1, x2, y2, x, y);
        self.arrive(x, y);
    }

    fn close(&mut self) {
        let DrawState { path_open, path_start_x: x, path_start_y: y, current_x, current_y, .. } =
            self.get();
        if path_open.is_true() {
            if (x, y) != (current_x, current_y) {
                self.canvas.line_to(self.state, x, y);
            }
            self.canvas.close_path(self.state);
        }
        self.state.set(DrawState::default());
    }
}

/// The data of [`RECORDER`].
struct Recording {
    outline: Outline,
    budget: Out<'static, i64>,
}

/// Declares the callbacks of [`RECORDER`].
macro_rules! recorders {
    ($($field:ident => $method:ident($($number:ident),*);)*) => {
        DrawFuncs {
            $($field: {
                extern "C" fn record(_: Ref<DrawFuncs>, data: Opaque, _: Out<DrawState>, $($number: f32,)* _: Opaque) {
                    // SAFETY: these functions are only ever passed along with a recording.
                    guard(|| unsafe { &mut *data.cast::<Recording>() }.outline.$method($($number),*));
                }
                Callback::plain(record)
            },)*
            budget_left: Callback::plain(recording_budget),
            ..DrawFuncs::default()
        }
    };
}

extern "C" fn recording_budget(_: Ref<DrawFuncs>, data: Opaque, _: Opaque) -> Out<'static, i64> {
    // SAFETY: these functions are only ever passed along with a recording.
    unsafe { (*data.cast::<Recording>()).budget }
}

static RECORDER: LazyLock<Owned<DrawFuncs>> = LazyLock::new(|| {
    let funcs = Owned::new(recorders! {
        move_to => move_to(x, y);
        line_to => line_to(x, y);
        quadratic_to => quad_to(x1, y1, x, y);
        cubic_to => cubic_to(x1, y1, x2, y2, x, y);
        close_path => close();
    });
    funcs.borrow().freeze();
    funcs
});

impl Canvas<'_> {
    /// Keeps what `draw` draws, to be changed before it goes to this canvas. The budget is shared.
    pub fn record(self, draw: impl FnOnce(Canvas<'_>) -> bool) -> Option<Outline> {
        let budget = self.budget_left().unwrap_or(Out::NULL);
        let mut recording = Recording { outline: Outline::default(), budget };
        draw(Canvas::new(RECORDER.borrow(), (&raw mut recording).cast()))
            .then_some(recording.outline)
    }

    pub fn replay(self, outline: &Outline) {
        Pen::draw(self, |pen| outline.draw(pen));
    }
}

export!(
    /// Closes any open contour, and moves to where the next will start.
    fn aks_draw_move_to(
        funcs: Ref<DrawFuncs>,
        data: Opaque,
        state: Out<DrawState>,
        x: f32,
        y: f32,
    ) {
        Pen::resume(Canvas::new(funcs, data), state, |pen| pen.move_to(x, y));
    }

    /// Draws a straight line.
    fn aks_draw_line_to(
        funcs: Ref<DrawFuncs>,
        data: Opaque,
        state: Out<DrawState>,
        x: f32,
        y: f32,
    ) {
        Pen::resume(Canvas::new(funcs, data), state, |pen| pen.line_to(x, y));
    }

    /// Draws a quadratic curve.
    fn aks_draw_quadratic_to(
        funcs: Ref<DrawFuncs>,
        data: Opaque,
        state: Out<DrawState>,
        x1: f32,
        y1: f32,
        x: f32,
        y: f32,
    ) {
        Pen::resume(Canvas::new(funcs, data), state, |pen| pen.quad_to(x1, y1, x, y));
    }

    /// Draws a cubic curve.
    fn aks_draw_cubic_to(
        funcs: Ref<DrawFuncs>,
        data: Opaque,
        state: Out<DrawState>,
        x1: f32,
        y1: f32,
        x2: f32,
        y2: f32,
        x: f32,
        y: f32,
    ) {
        Pen::resume(Canvas::new(funcs, data), state, |pen| pen.cubic_to(x1, y1, x2, y2, x, y));
    }

    /// Closes the contour, with a line back to its start if it needs one.
    fn aks_draw_close_path(funcs: Ref<DrawFuncs>, data: Opaque, state: Out<DrawState>) {
        Pen::resume(Canvas::new(funcs, data), state, |pen| pen.close());
    }
);

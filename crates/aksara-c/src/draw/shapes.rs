//! Strokes, rectangles and circles as outlines to fill.

use aksara::query::OutlineSink;

use super::{Canvas, DrawFuncs, DrawState, Pen};
use crate::boundary::{Opaque, Out, Ref};

enumeration! {
    /// Whether a stroke stops at its end points, or half its width beyond them.
    DrawLineCap, "DRAW_LINE_CAP" { BUTT = 0, SQUARE = 1 }
}

/// How far along its tangents the control points of a quarter of the unit circle lie.
const QUARTER_CIRCLE: f32 = 0.552_284_8;

fn polygon(pen: &mut Pen<'_>, [(x, y), rest @ ..]: [(f32, f32); 4]) {
    pen.move_to(x, y);
    rest.into_iter().for_each(|(x, y)| pen.line_to(x, y));
    pen.close();
}

/// Anticlockwise, or clockwise for a hole.
fn rectangle(pen: &mut Pen<'_>, [x, y, width, height]: [f32; 4], is_hole: bool) {
    let mut corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)];
    if is_hole {
        corners.swap(1, 3);
    }
    polygon(pen, corners);
}

/// Anticlockwise, or clockwise for a hole.
fn circle(pen: &mut Pen<'_>, (x, y): (f32, f32), radius: f32, is_hole: bool) {
    let (handle, up) = (radius * QUARTER_CIRCLE, if is_hole { -1.0 } else { 1.0 });
    pen.move_to(x + radius, y);
    for (cosine, sine) in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)] {
        let [(x1, y1), (x2, y2), (x3, y3)] = [(radius, handle), (handle, radius), (0.0, radius)]
            .map(|(a, b)| (x + (a * cosine - b * sine), y + (a * sine + b * cosine) * up));
        pen.cubic_to(x1, y1, x2, y2, x3, y3);
    }
    pen.close();
}

fn is_stroke(width: f32) -> bool {
    width > 0.0 && width.is_finite()
}

export!(
    /// Draws a straight stroke whose width goes from `w0` to `w1`. If `w1` is NaN, `w0` is used for
    /// both.
    fn aks_draw_line(
        funcs: Ref<DrawFuncs>,
        data: Opaque,
        state: Out<DrawState>,
        x0: f32,
        y0: f32,
        w0: f32,
        x1: f32,
        y1: f32,
        w1: f32,
        cap: DrawLineCap,
    ) {
        let (dx, dy) = (x1 - x0, y1 - y0);
        let length = (dx * dx + dy * dy).sqrt();
        if length <= 0.0 {
            return;
        }
        let (dx, dy) = (dx / length, dy / length);
        let sides = |x: f32, y: f32, width: f32, outwards: f32| {
            let half = width * 0.5;
            let reach = if cap == DrawLineCap::SQUARE { half * outwards } else { 0.0 };
            let (x, y) = (x + dx * reach, y + dy * reach);
            [(x - dy * half, y + dx * half), (x + dy * half, y - dx * half)]
        };
        let [start, end] =
            [sides(x0, y0, w0, -1.0), sides(x1, y1, if w1.is_nan() { w0 } else { w1 }, 1.0)];
        let corners = [start[0], end[0], end[1], start[1]];
        Pen::resume(Canvas::new(funcs, data), state, |pen| polygon(pen, corners));
    }

    /// Draws a rectangle's edge as a stroke, or fills it if `stroke_width` is NaN.
    fn aks_draw_rectangle(
        funcs: Ref<DrawFuncs>,
        data: Opaque,
        state: Out<DrawState>,
        x: f32,
        y: f32,
        width: f32,
        height: f32,
        stroke_width: f32,
    ) {
        Pen::resume(Canvas::new(funcs, data), state, |pen| {
            if stroke_width.is_nan() && width != 0.0 && height != 0.0 {
                rectangle(pen, [x, y, width, height], false);
            } else if is_stroke(stroke_width) {
                let (x, y) = (x + width.min(0.0), y + height.min(0.0));
                let [outer, inner] = [stroke_width, -stroke_width].map(|more| {
                    [x - more * 0.5, y - more * 0.5, width.abs() + more, height.abs() + more]
                });
                rectangle(pen, outer, false);
                if inner[2] > 0.0 && inner[3] > 0.0 {
                    rectangle(pen, inner, true);
                }
            }
        });
    }

    /// Draws a circle's edge as a stroke, or fills it if `stroke_width` is NaN.
    fn aks_draw_circle(
        funcs: Ref<DrawFuncs>,
        data: Opaque,
        state: Out<DrawState>,
        x: f32,
        y: f32,
        radius: f32,
        stroke_width: f32,
    ) {
        Pen::resume(Canvas::new(funcs, data), state, |pen| {
            if radius > 0.0 && stroke_width.is_nan() {
                circle(pen, (x, y), radius, false);
            } else if radius > 0.0 && is_stroke(stroke_width) {
                circle(pen, (x, y), radius + stroke_width * 0.5, false);
                if radius > stroke_width * 0.5 {
                    circle(pen, (x, y), radius - stroke_width * 0.5, true);
                }
            }
        });
    }
);

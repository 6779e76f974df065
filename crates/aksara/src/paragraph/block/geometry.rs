//! Rectangles and coordinate transforms.

/// A rectangle in a [`Block`](super::Block).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The left edge: the smallest x.
    pub x: i64,
    /// The top edge: the smallest y.
    pub y: i64,
    /// The size along the x axis.
    pub width: i64,
    /// The size along the y axis.
    pub height: i64,
}

impl Rect {
    pub(crate) fn between([x, y]: [i64; 2], [other_x, other_y]: [i64; 2]) -> Self {
        let length = |a: i64, b: i64| a.max(b).saturating_sub(a.min(b));
        Self {
            x: x.min(other_x),
            y: y.min(other_y),
            width: length(x, other_x),
            height: length(y, other_y),
        }
    }
}

/// A coordinate transform. It can rotate by multiples of 90 degrees, mirror and translate, but it
/// never scales.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Transform {
    /// The transformed x and y unit vectors.
    axes: [[i64; 2]; 2],
    origin: [i64; 2],
}

impl Transform {
    pub(super) fn new(x_axis: [i64; 2], y_axis: [i64; 2], origin: [i64; 2]) -> Self {
        Self { axes: [x_axis, y_axis], origin }
    }

    /// Returns the matrix `[a, b, c, d, e, f]` in the form that SVG, PDF and most drawing libraries
    /// take. It maps (x, y) to (ax + cy + e, bx + dy + f).
    pub fn matrix(&self) -> [f64; 6] {
        let Self { axes: [[a, b], [c, d]], origin: [e, f] } = *self;
        [a, b, c, d, e, f].map(|number| number as f64)
    }

    /// Transforms a point.
    pub fn point(&self, point: [i64; 2]) -> [i64; 2] {
        let turned = self.vector(point);
        [0, 1].map(|axis| turned[axis].saturating_add(self.origin[axis]))
    }

    /// Transforms a rectangle.
    pub fn rect(&self, Rect { x, y, width, height }: Rect) -> Rect {
        Rect::between(
            self.point([x, y]),
            self.point([x.saturating_add(width), y.saturating_add(height)]),
        )
    }

    /// Returns the transform that applies this one and then `next`.
    pub fn then(&self, next: Self) -> Self {
        Self { axes: self.axes.map(|axis| next.vector(axis)), origin: next.point(self.origin) }
    }

    /// Returns the inverse transform. Use it to convert a click from page to block coordinates.
    pub fn inverse(&self) -> Self {
        let [[a, b], [c, d]] = self.axes;
        let turn = Self::new([a, c], [b, d], [0, 0]);
        Self { origin: turn.vector(self.origin).map(i64::saturating_neg), ..turn }
    }

    fn vector(&self, [x, y]: [i64; 2]) -> [i64; 2] {
        let [x_axis, y_axis] = self.axes;
        [0, 1].map(|axis| x.saturating_mul(x_axis[axis]) + y.saturating_mul(y_axis[axis]))
    }
}

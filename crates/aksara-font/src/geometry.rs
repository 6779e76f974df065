//! Points, boxes and affine maps.

use core::ops::{Add, AddAssign, Mul, Sub};

/// Rounds to the nearest integer, with halves going up. It saturates, and NaN gives zero.
#[inline]
pub fn round(value: f32) -> i32 {
    // In single precision the sum itself would be rounded, from 2^23 on.
    let raised = f64::from(value) + 0.5;
    let truncated = raised as i32;
    truncated.saturating_sub((f64::from(truncated) > raised).into())
}

/// A position or a displacement. The y axis points up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

impl Point {
    #[inline]
    pub fn new(x: impl Into<f32>, y: impl Into<f32>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    pub(crate) fn midpoint(self, other: Self) -> Self {
        (self + other) * 0.5
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    /// Holds no point, and adds nothing to a union.
    pub const NOTHING: Self = Self {
        min: Point { x: f32::INFINITY, y: f32::INFINITY },
        max: Point { x: f32::NEG_INFINITY, y: f32::NEG_INFINITY },
    };

    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let mut bounds = Self::NOTHING;
        points.into_iter().for_each(|point| bounds.include(point));
        bounds
    }

    pub fn has_area(self) -> bool {
        self.min.x < self.max.x && self.min.y < self.max.y
    }

    pub fn include(&mut self, point: Point) {
        *self = self.union(Self { min: point, max: point });
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub fn intersection(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.max(other.min.x), self.min.y.max(other.min.y)),
            max: Point::new(self.max.x.min(other.max.x), self.max.y.min(other.max.y)),
        }
    }

    pub fn corners(self) -> [Point; 4] {
        let Self { min, max } = self;
        [min, Point::new(min.x, max.y), max, Point::new(max.x, min.y)]
    }
}

/// An affine map, given by the images of the two unit vectors and of the origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    pub x_axis: Point,
    pub y_axis: Point,
    pub origin: Point,
}

impl Transform {
    pub const IDENTITY: Self = Self::linear(1.0, 0.0, 0.0, 1.0);

    /// The map that takes (1, 0) to (`xx`, `yx`) and (0, 1) to (`xy`, `yy`).
    pub const fn linear(xx: f32, yx: f32, xy: f32, yy: f32) -> Self {
        Self {
            x_axis: Point { x: xx, y: yx },
            y_axis: Point { x: xy, y: yy },
            origin: Point { x: 0.0, y: 0.0 },
        }
    }

    pub const fn scale(x: f32, y: f32) -> Self {
        Self::linear(x, 0.0, 0.0, y)
    }

    /// Leans to the right by this ratio of run to rise.
    pub const fn slant(ratio: f32) -> Self {
        Self::linear(1.0, 0.0, ratio, 1.0)
    }

    /// Turns counter-clockwise by an angle in radians.
    pub fn rotate(angle: f32) -> Self {
        let (sine, cosine) = libm::sincosf(angle);
        Self::linear(cosine, sine, -sine, cosine)
    }

    /// Turns the y axis and the x axis counter-clockwise, by angles in radians.
    pub fn skew(x: f32, y: f32) -> Self {
        Self::linear(1.0, libm::tanf(y), libm::tanf(-x), 1.0)
    }

    pub const fn translate(origin: Point) -> Self {
        Self { origin, ..Self::IDENTITY }
    }

    pub fn apply(&self, point: Point) -> Point {
        self.apply_linear(point) + self.origin
    }

    fn apply_linear(&self, vector: Point) -> Point {
        self.x_axis * vector.x + self.y_axis * vector.y
    }

    /// The map that applies `inner` and then this one.
    pub fn after(&self, inner: &Self) -> Self {
        Self {
            x_axis: self.apply_linear(inner.x_axis),
            y_axis: self.apply_linear(inner.y_axis),
            origin: self.apply(inner.origin),
        }
    }
}

impl From<[f32; 6]> for Transform {
    fn from([xx, yx, xy, yy, x, y]: [f32; 6]) -> Self {
        Self { origin: Point { x, y }, ..Self::linear(xx, yx, xy, yy) }
    }
}

impl From<Transform> for [f32; 6] {
    fn from(Transform { x_axis, y_axis, origin }: Transform) -> Self {
        [x_axis.x, x_axis.y, y_axis.x, y_axis.y, origin.x, origin.y]
    }
}

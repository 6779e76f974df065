//! The receiver of outlines, and the tidying that every outline format needs.

use crate::geometry::{Bounds, Point};

/// Receives a glyph's outline. The y axis points up, and the non-zero winding rule fills it.
///
/// Each contour is a `move_to`, one or more segments that end where it began, and a `close`.
pub trait OutlineSink {
    /// Starts a contour.
    fn move_to(&mut self, x: f32, y: f32);
    /// Adds a straight line.
    fn line_to(&mut self, x: f32, y: f32);
    /// Adds a quadratic Bézier curve with the control point (`x1`, `y1`).
    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32);
    /// Adds a cubic Bézier curve with the control points (`x1`, `y1`) and (`x2`, `y2`).
    fn cubic_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32);
    /// Ends the contour.
    fn close(&mut self);
}

/// One step of a path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    Move(Point),
    Line(Point),
    Quad([Point; 2]),
    Cubic([Point; 3]),
    Close,
}

impl Segment {
    pub fn points_mut(&mut self) -> &mut [Point] {
        match self {
            Self::Move(point) | Self::Line(point) => core::slice::from_mut(point),
            Self::Quad(points) => points,
            Self::Cubic(points) => points,
            Self::Close => &mut [],
        }
    }

    pub fn map(mut self, change: impl Fn(Point) -> Point) -> Self {
        self.points_mut().iter_mut().for_each(|point| *point = change(*point));
        self
    }

    /// Grows `bounds` to hold the end point and the control points.
    pub fn extend(mut self, bounds: &mut Bounds) {
        self.points_mut().iter().for_each(|&point| bounds.include(point));
    }

    pub fn send(self, sink: &mut (impl OutlineSink + ?Sized)) {
        match self {
            Self::Move(to) => sink.move_to(to.x, to.y),
            Self::Line(to) => sink.line_to(to.x, to.y),
            Self::Quad([a, to]) => sink.quad_to(a.x, a.y, to.x, to.y),
            Self::Cubic([a, b, to]) => sink.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            Self::Close => sink.close(),
        }
    }
}

/// Turns drawing commands into whole contours: drops moves that draw nothing, and closes the rest.
pub struct Pen<'a> {
    emit: &'a mut dyn FnMut(Segment),
    start: Point,
    current: Point,
    is_down: bool,
}

impl<'a> Pen<'a> {
    /// Runs `draw`, and closes the contour that it leaves open.
    pub fn with<T>(emit: &'a mut dyn FnMut(Segment), draw: impl FnOnce(&mut Self) -> T) -> T {
        let origin = Point::default();
        let mut pen = Self { emit, start: origin, current: origin, is_down: false };
        let result = draw(&mut pen);
        pen.lift();
        result
    }

    pub fn move_to(&mut self, to: Point) {
        self.lift();
        (self.start, self.current) = (to, to);
    }

    pub fn line_to(&mut self, to: Point) {
        self.draw(Segment::Line(to), to);
    }

    pub fn quad_to(&mut self, control: Point, to: Point) {
        self.draw(Segment::Quad([control, to]), to);
    }

    pub fn cubic_to(&mut self, first: Point, second: Point, to: Point) {
        self.draw(Segment::Cubic([first, second, to]), to);
    }

    fn draw(&mut self, segment: Segment, to: Point) {
        if !self.is_down {
            self.is_down = true;
            (self.emit)(Segment::Move(self.start));
        }
        (self.emit)(segment);
        self.current = to;
    }

    fn lift(&mut self) {
        if self.is_down {
            self.is_down = false;
            if self.current != self.start {
                (self.emit)(Segment::Line(self.start));
            }
            (self.emit)(Segment::Close);
        }
    }
}

impl core::fmt::Debug for Pen<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Pen").field("current", &self.current).finish_non_exhaustive()
    }
}

/// What `draw` draws, as SVG path data.
#[cfg(test)]
pub(crate) fn path_text(
    draw: impl FnOnce(&mut Pen) -> Option<()>,
) -> Option<alloc::string::String> {
    let mut words = alloc::vec::Vec::new();
    let mut write = |mut segment: Segment| {
        let letter = match segment {
            Segment::Move(_) => "M",
            Segment::Line(_) => "L",
            Segment::Quad(_) => "Q",
            Segment::Cubic(_) => "C",
            Segment::Close => "Z",
        };
        let points: alloc::vec::Vec<_> =
            segment.points_mut().iter().map(|p| alloc::format!("{},{}", p.x, p.y)).collect();
        words.push(alloc::format!("{letter}{}", points.join(" ")));
    };
    Pen::with(&mut write, draw)?;
    Some(words.join(" "))
}

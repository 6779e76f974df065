//! The trait that receives outlines, and the contour clean-up that every outline format needs.

use alloc::vec::Vec;

use crate::geometry::{Bounds, Point};

/// Receives a glyph's outline. The y axis points up, and the outline is filled by the non-zero
/// winding rule.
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

/// The box around a path's end points and control points.
pub fn control_box(path: &[Segment]) -> Bounds {
    let mut bounds = Bounds::NOTHING;
    for mut segment in path.iter().copied() {
        segment.points_mut().iter().for_each(|&point| bounds.include(point));
    }
    bounds
}

/// Turns drawing commands into whole contours: drops moves that draw nothing, and closes the rest.
#[derive(Debug, Default)]
pub struct Pen {
    path: Vec<Segment>,
    start: Point,
    current: Point,
    is_down: bool,
}

impl Pen {
    /// The path, with its last contour closed.
    pub fn finish(mut self) -> Vec<Segment> {
        self.lift();
        self.path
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
            self.path.push(Segment::Move(self.start));
        }
        self.path.push(segment);
        self.current = to;
    }

    fn lift(&mut self) {
        if self.is_down {
            self.is_down = false;
            if self.current != self.start {
                self.path.push(Segment::Line(self.start));
            }
            self.path.push(Segment::Close);
        }
    }
}

/// What `draw` draws, as SVG path data.
#[cfg(test)]
pub(crate) fn path_text(
    draw: impl FnOnce(&mut Pen) -> Option<()>,
) -> Option<alloc::string::String> {
    let mut pen = Pen::default();
    draw(&mut pen)?;
    Some(path_data(pen.finish()))
}

/// A path as SVG path data.
#[cfg(test)]
pub(crate) fn path_data(path: Vec<Segment>) -> alloc::string::String {
    let write = |mut segment: Segment| {
        let letter = match segment {
            Segment::Move(_) => "M",
            Segment::Line(_) => "L",
            Segment::Quad(_) => "Q",
            Segment::Cubic(_) => "C",
            Segment::Close => "Z",
        };
        let points: Vec<_> =
            segment.points_mut().iter().map(|p| alloc::format!("{},{}", p.x, p.y)).collect();
        alloc::format!("{letter}{}", points.join(" "))
    };
    path.into_iter().map(write).collect::<Vec<_>>().join(" ")
}

//! A recorded outline, to which synthetic styles can be applied.

use alloc::vec::Vec;

use super::embolden::embolden;
use crate::geometry::Point;
use crate::pen::{OutlineSink, Segment};

/// A recorded outline. Use it to apply synthetic bold or slant to an outline from another source,
/// such as a hinter.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline(Vec<Segment>);

impl Outline {
    /// Replays the outline.
    pub fn draw(&self, sink: &mut (impl OutlineSink + ?Sized)) {
        self.0.iter().for_each(|segment| segment.send(sink));
    }

    /// The number of moves, lines, curves and closes.
    pub fn segment_count(&self) -> usize {
        self.0.len()
    }

    /// Moves every point, on the curve or off it.
    pub fn map_points(&mut self, mut map: impl FnMut(f32, f32) -> (f32, f32)) {
        for point in self.0.iter_mut().flat_map(Segment::points_mut) {
            (point.x, point.y) = map(point.x, point.y);
        }
    }

    /// Moves each edge outwards by `strength` in x and in y, and then the whole outline by `shift`.
    pub fn embolden(&mut self, strength: (f32, f32), shift: (f32, f32)) {
        embolden(&mut self.0, Point::new(strength.0, strength.1), Point::new(shift.0, shift.1));
    }
}

impl OutlineSink for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Move(Point { x, y }));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Line(Point { x, y }));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.push(Segment::Quad([Point::new(x1, y1), Point { x, y }]));
    }

    fn cubic_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.push(Segment::Cubic([Point::new(x1, y1), Point::new(x2, y2), Point { x, y }]));
    }

    fn close(&mut self) {
        self.0.push(Segment::Close);
    }
}

//! Compares glyphs of two fonts by appearance, whatever their names, ids and curve types.

use std::fmt;

use aksara::query::{Color, CompositeMode};
use aksara::{Font, GlyphId};
use tiny_skia_path::{Path, PathSegment, Point, Transform};

use crate::error::DrawError;
use crate::glyph::GlyphReader;
use crate::scene::{Brush, Node};
use crate::stamp::Stamp;
use crate::work::Work;

/// Each curve is flattened into this many straight lines.
const LINES_PER_CURVE: usize = 12;
/// Outlines whose points do not correspond are compared geometrically, if that takes at most this
/// many steps. Otherwise they count as different.
const MOST_STEPS: usize = 1 << 26;

/// Compares the glyphs of two fonts, such as two builds of one, by what they draw.
pub struct GlyphComparer {
    reader: GlyphReader,
    slack: Slack,
}

impl GlyphComparer {
    /// Creates a comparer. Two outlines are equal if their corresponding points are within
    /// `point_tolerance`. Outlines whose points do not correspond, as after converting cubic curves
    /// to quadratic, may be up to `curve_tolerance` apart. Both tolerances are in the output units
    /// of the first font of a comparison.
    pub fn new(point_tolerance: f32, curve_tolerance: f32) -> Self {
        let slack = Slack { points: point_tolerance, curves: curve_tolerance };
        Self { reader: GlyphReader::default(), slack }
    }

    /// Whether two glyphs have the same shapes, colours and images when scaled to the same em.
    /// Outlines with several hundred segments count as different unless their points correspond.
    ///
    /// # Errors
    ///
    /// If either glyph exceeds a limit.
    pub fn look_alike(&mut self, glyphs: [(&Font, GlyphId); 2]) -> Result<bool, DrawError> {
        let (x_scale, y_scale) = glyphs[0].0.scale();
        let [first, second] = glyphs.map(|(font, glyph)| {
            let (x, y) =
                (x_scale as f32 / font.scale().0 as f32, y_scale as f32 / font.scale().1 as f32);
            let stamp = Stamp {
                font,
                glyph,
                merged: &[],
                color: Color::BLACK,
                palette: 0,
                matrix: [x, 0.0, 0.0, y],
                origin: [0.0; 2],
            };
            let mut likeness = Likeness::default();
            let (symbol, _) = self.reader.read(&stamp, &mut Work::new())?;
            likeness.add(symbol.node, Transform::identity());
            Ok::<_, DrawError>(likeness)
        });
        Ok(first?.resembles(&second?, self.slack))
    }
}

impl fmt::Debug for GlyphComparer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GlyphComparer").field("slack", &self.slack).finish_non_exhaustive()
    }
}

/// All that a glyph draws, in order.
#[derive(Default)]
struct Likeness {
    paints: Vec<Paint>,
    shapes: Vec<Path>,
}

#[derive(PartialEq)]
enum Paint {
    Solid(Color),
    Gradient(Vec<(f32, Color)>),
    Clip,
    Opacity(f32),
    Composite(CompositeMode),
    Image(Vec<u8>),
}

/// How far apart two outlines may be.
#[derive(Clone, Copy, Debug)]
struct Slack {
    points: f32,
    curves: f32,
}

impl Likeness {
    fn add(&mut self, node: Node, to: Transform) {
        match node {
            Node::Group(nodes) => nodes.into_iter().for_each(|node| self.add(node, to)),
            Node::Transform(inner, node) => self.add(*node, to.pre_concat(inner)),
            Node::Fill(shape, brush) => {
                self.shapes.extend(shape.path.transform(to));
                self.paints.push(match brush {
                    Brush::Solid(color) => Paint::Solid(color),
                    Brush::Gradient(gradient, _) => Paint::Gradient(gradient.stops),
                });
            }
            Node::Opacity(opacity, node) => {
                self.paints.push(Paint::Opacity(opacity));
                self.add(*node, to);
            }
            Node::Clip(shape, node) => {
                self.shapes.extend(shape.path.transform(to));
                self.paints.push(Paint::Clip);
                self.add(*node, to);
            }
            Node::Composite { source, mode, backdrop } => {
                self.paints.push(Paint::Composite(mode));
                [source, backdrop].into_iter().for_each(|node| self.add(*node, to));
            }
            Node::Image(image) => self.paints.push(Paint::Image(image.png)),
        }
    }

    fn resembles(&self, other: &Self, slack: Slack) -> bool {
        self.paints == other.paints
            && self.shapes.len() == other.shapes.len()
            && self
                .shapes
                .iter()
                .zip(&other.shapes)
                .all(|(own, other)| are_close(own, other, slack))
    }
}

fn are_close(first: &Path, second: &Path, slack: Slack) -> bool {
    let is_within =
        |a: Point, b: Point, most| (a.x - b.x).abs() <= most && (a.y - b.y).abs() <= most;
    let pairs_are_within =
        |most| first.points().iter().zip(second.points()).all(|(&a, &b)| is_within(a, b, most));
    // A small movement of some points is a real edit, but a large one may only mean a different
    // starting point.
    if first.verbs() == second.verbs() && pairs_are_within(slack.curves) {
        return pairs_are_within(slack.points);
    }
    let (first, second) = (lines(first), lines(second));
    let covers = |near: &[[Point; 2]], far: &[[Point; 2]]| {
        far.iter().all(|&[point, _]| near.iter().any(|&line| distance(point, line) <= slack.curves))
    };
    first.len().saturating_mul(second.len()) <= MOST_STEPS
        && covers(&first, &second)
        && covers(&second, &first)
}

fn lines(path: &Path) -> Vec<[Point; 2]> {
    let (mut lines, mut pen) = (Vec::new(), Point::zero());
    for segment in path.segments() {
        let controls = match segment {
            PathSegment::MoveTo(to) => {
                pen = to;
                continue;
            }
            PathSegment::LineTo(to) => vec![pen, to],
            PathSegment::QuadTo(a, to) => vec![pen, a, to],
            PathSegment::CubicTo(a, b, to) => vec![pen, a, b, to],
            PathSegment::Close => continue,
        };
        for step in 1..=LINES_PER_CURVE {
            let next = on_curve(&controls, step as f32 / LINES_PER_CURVE as f32);
            lines.push([std::mem::replace(&mut pen, next), next]);
        }
    }
    lines
}

/// De Casteljau's construction.
fn on_curve(controls: &[Point], along: f32) -> Point {
    match controls {
        [only] => *only,
        _ => between(
            on_curve(&controls[..controls.len() - 1], along),
            on_curve(&controls[1..], along),
            along,
        ),
    }
}

fn between(start: Point, end: Point, along: f32) -> Point {
    Point::from_xy(start.x + (end.x - start.x) * along, start.y + (end.y - start.y) * along)
}

fn distance(point: Point, [start, end]: [Point; 2]) -> f32 {
    let (line, to_point) = (end - start, point - start);
    let along = to_point.dot(line) / line.dot(line).max(f32::MIN_POSITIVE);
    let gap = point - between(start, end, along.clamp(0.0, 1.0));
    gap.dot(gap).sqrt()
}

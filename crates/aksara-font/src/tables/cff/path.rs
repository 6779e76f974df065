//! The charstring operators that draw.

use crate::geometry::Point;
use crate::pen::Pen;

type Step = [f64; 2];

/// The current point. Steps are 16.16 numbers, whose sums need more precision than `f32` has.
pub(super) struct Path<'p> {
    pen: &'p mut Pen,
    position: Step,
}

impl<'p> Path<'p> {
    pub fn new(pen: &'p mut Pen, origin: Step) -> Self {
        let mut path = Self { pen, position: origin };
        path.move_by([0.0; 2]);
        path
    }

    fn advance(&mut self, [dx, dy]: Step) -> Point {
        self.position = [self.position[0] + dx, self.position[1] + dy];
        Point::new(self.position[0] as f32, self.position[1] as f32)
    }

    pub fn move_by(&mut self, step: Step) {
        let to = self.advance(step);
        self.pen.move_to(to);
    }

    fn line(&mut self, step: Step) {
        let to = self.advance(step);
        self.pen.line_to(to);
    }

    fn curve(&mut self, steps: [Step; 3]) {
        let [first, second, to] = steps.map(|step| self.advance(step));
        self.pen.cubic_to(first, second, to);
    }

    /// `rlineto`.
    pub fn lines(&mut self, operands: &[f64]) {
        let (steps, _) = operands.as_chunks();
        steps.iter().for_each(|&step| self.line(step));
    }

    /// `rrcurveto`.
    pub fn curves(&mut self, operands: &[f64]) {
        let (curves, _) = operands.as_chunks();
        curves.iter().for_each(|&[a, b, c, d, e, f]| self.curve([[a, b], [c, d], [e, f]]));
    }

    /// `rcurveline`.
    pub fn curves_then_line(&mut self, operands: &[f64]) {
        if operands.len() >= 8 {
            let (curves, line) = operands.split_at((operands.len() - 2) / 6 * 6);
            self.curves(curves);
            self.lines(&line[..2]);
        }
    }

    /// `rlinecurve`.
    pub fn lines_then_curve(&mut self, operands: &[f64]) {
        if operands.len() >= 8 {
            let (lines, curve) = operands.split_at((operands.len() - 6) / 2 * 2);
            self.lines(lines);
            self.curves(curve);
        }
    }

    /// `hlineto` and `vlineto`.
    pub fn alternating_lines(&mut self, mut axis: Axis, operands: &[f64]) {
        for &length in operands {
            self.line(axis.step(length, 0.0));
            axis = axis.other();
        }
    }

    /// `hhcurveto` and `vvcurveto`: curves that start and end along `axis`, but for the first.
    pub fn parallel_curves(&mut self, axis: Axis, operands: &[f64]) {
        let (odd, operands) = operands.split_at(operands.len() % 2);
        let mut across = odd.first().copied();
        for &[start, x, y, end] in operands.as_chunks().0 {
            self.curve([
                axis.step(start, across.take().unwrap_or(0.0)),
                [x, y],
                axis.step(end, 0.0),
            ]);
        }
    }

    /// `hvcurveto` and `vhcurveto`: curves that each turn a right angle, but for the last.
    pub fn alternating_curves(&mut self, mut axis: Axis, operands: &[f64]) {
        let (curves, rest) = operands.as_chunks();
        for (index, &[start, x, y, end]) in curves.iter().enumerate() {
            let across = rest.first().filter(|_| index + 1 == curves.len()).copied();
            self.curve([
                axis.step(start, 0.0),
                [x, y],
                axis.other().step(end, across.unwrap_or(0.0)),
            ]);
            axis = axis.other();
        }
    }

    /// The four flex operators, which draw two curves. Their operand counts tell them apart.
    pub fn flex(&mut self, operands: &[f64]) {
        let curves = match *operands {
            [a, b, c, d, e, f, g] => [a, 0.0, b, c, d, 0.0, e, 0.0, f, -c, g, 0.0],
            [a, b, c, d, e, f, g, h, i] => [a, b, c, d, e, 0.0, f, 0.0, g, h, i, -(b + d + h)],
            [a, b, c, d, e, f, g, h, i, j, last] => {
                let (dx, dy) = (a + c + e + g + i, b + d + f + h + j);
                let [x, y] = if dx.abs() > dy.abs() { [last, -dy] } else { [-dx, last] };
                [a, b, c, d, e, f, g, h, i, j, x, y]
            }
            [a, b, c, d, e, f, g, h, i, j, k, l, _depth] => [a, b, c, d, e, f, g, h, i, j, k, l],
            _ => return,
        };
        self.curves(&curves);
    }
}

#[derive(Clone, Copy)]
pub(super) enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    fn other(self) -> Self {
        match self {
            Self::Horizontal => Self::Vertical,
            Self::Vertical => Self::Horizontal,
        }
    }

    fn step(self, along: f64, across: f64) -> Step {
        match self {
            Self::Horizontal => [along, across],
            Self::Vertical => [across, along],
        }
    }
}

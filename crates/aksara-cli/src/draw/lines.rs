//! Stacks the lines of a paragraph on a canvas, with the overlays that show their structure.

use aksara::paragraph::{Block, LineRun, Orientation};
use aksara::query::Color;
use tiny_skia::{Point, Rect};

use super::{Canvas, DrawError, GlyphKey, Ink};

const CLUSTER_COLORS: [Color; 2] = [Color::new(0, 114, 178, 48), Color::new(230, 159, 0, 48)];
const ADVANCE_COLOR: Color = Color::new(213, 94, 0, 224);
const BASELINE_COLOR: Color = Color::new(0, 158, 115, 224);

/// Something to show over the glyphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Overlay {
    /// Shade each cluster, in two alternating colours
    Clusters,
    /// Mark where the pen stops, and put a dot at each glyph's origin
    Advances,
    /// Rule each run's baseline
    Baselines,
}

/// Draws a block with each baseline on a whole pixel.
pub fn draw_lines(block: &Block, overlays: &[Overlay], ink: Ink) -> Result<Canvas, DrawError> {
    let (mut canvas, mut guides) = (Canvas::new(ink), Guides::default());
    let (unit, stacks_rightward) =
        (f64::from(ink.units_per_pixel), block.paragraph().stacks_rightward());
    let mut edge = 0.0;
    for line in block.lines() {
        let (near, far) = (line.y() - line.top(), line.bottom() - line.y());
        let baseline = (edge + near as f64 / unit).round();
        edge = baseline + far as f64 / unit;
        let (baseline, above, below) =
            if stacks_rightward { (-baseline, far, near) } else { (baseline, near, far) };
        let mut frame =
            Frame { is_vertical: !line.direction().is_horizontal(), baseline, indent: 0, unit };
        frame
            .area((0, above), (block.width(), -below))
            .into_iter()
            .for_each(|area| canvas.include(area));
        frame.indent = line.x();
        for run in line.runs() {
            draw_run(&mut canvas, &mut guides, &frame, &run)?;
        }
    }
    guides.draw(&mut canvas, overlays);
    Ok(canvas)
}

fn draw_run(
    canvas: &mut Canvas,
    guides: &mut Guides,
    frame: &Frame,
    run: &LineRun,
) -> Result<(), DrawError> {
    let is_sideways = run.orientation() == Orientation::Sideways;
    let (top, bottom) = (i64::from(run.ascent()), -i64::from(run.descent()));
    let shift = i64::from(run.baseline_shift());
    let (mut pen, mut cluster_start) = (run.position(), run.position());
    let mut glyphs = run.positioned_glyphs().peekable();
    while let Some((glyph, origin)) = glyphs.next() {
        let (origin, advance) =
            (origin.into(), i64::from(glyph.x_advance()) - i64::from(glyph.y_advance()));
        let key =
            GlyphKey { font: run.font_index(), size: run.size(), glyph: glyph.id(), is_sideways };
        canvas.glyph(run.font(), key, frame.point(origin))?;
        guides.advances.extend(frame.stroke(origin, origin, 3.0));
        guides.advances.extend(frame.stroke((pen, top), (pen, bottom), 1.0));
        pen += advance;
        if glyphs.peek().is_none_or(|(next, _)| next.cluster() != glyph.cluster()) {
            guides.clusters.extend(frame.area((cluster_start, top), (pen, bottom)));
            cluster_start = pen;
        }
    }
    guides.advances.extend(frame.stroke((pen, top), (pen, bottom), 1.0));
    guides.baselines.extend(frame.stroke((run.position(), shift), (pen, shift), 1.0));
    Ok(())
}

/// How far along a line, and how far above its baseline, in the units of the layout.
type Place = (i64, i64);

/// Where a line lies on the canvas.
struct Frame {
    is_vertical: bool,
    /// From the edge at which the lines start, in whole pixels.
    baseline: f64,
    indent: i64,
    /// The number of the layout's units in a pixel.
    unit: f64,
}

impl Frame {
    fn point(&self, (along, above): Place) -> Point {
        let along = (self.indent.saturating_add(along) as f64 / self.unit) as f32;
        let depth = (self.baseline - above as f64 / self.unit) as f32;
        if self.is_vertical { Point::from_xy(-depth, along) } else { Point::from_xy(along, depth) }
    }

    fn area(&self, corner: Place, opposite: Place) -> Option<Rect> {
        Rect::from_points(&[self.point(corner), self.point(opposite)])
    }

    /// A rule along or across the line, or a dot, that lies on whole pixels.
    fn stroke(&self, from: Place, to: Place, thickness: f32) -> Option<Rect> {
        let area = self.area(from, to)?;
        let [left, top] =
            [area.left(), area.top()].map(|edge| edge.floor() - (thickness - 1.0) / 2.0);
        Rect::from_xywh(
            left,
            top,
            area.width().round() + thickness,
            area.height().round() + thickness,
        )
    }
}

#[derive(Default)]
struct Guides {
    clusters: Vec<Rect>,
    advances: Vec<Rect>,
    baselines: Vec<Rect>,
}

impl Guides {
    fn draw(self, canvas: &mut Canvas, overlays: &[Overlay]) {
        if overlays.contains(&Overlay::Clusters) {
            for (first, color) in CLUSTER_COLORS.into_iter().enumerate() {
                canvas.rectangles(color, self.clusters.iter().copied().skip(first).step_by(2));
            }
        }
        if overlays.contains(&Overlay::Baselines) {
            canvas.rectangles(BASELINE_COLOR, self.baselines);
        }
        if overlays.contains(&Overlay::Advances) {
            canvas.rectangles(ADVANCE_COLOR, self.advances);
        }
    }
}

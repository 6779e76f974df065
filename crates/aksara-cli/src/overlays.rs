//! What `aksara view --show` draws over the text.

use aksara::paragraph::{Block, BlockLine, BlockRun, Rect};
use aksara::query::Color;
use aksara_draw::{Content, DrawOptions, Picture, PixelRect};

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

pub fn draw(picture: &mut Picture, block: &Block, overlays: &[Overlay], options: DrawOptions) {
    if overlays.is_empty() {
        return;
    }
    let mut guides = Guides::default();
    for line in block.lines() {
        line.placed_runs().for_each(|run| guides.add(block, line, run));
    }
    let pixels = |area| Content::block(block).pixel_rect(area, &options);
    let stroke = |area, thickness: f32| {
        let (PixelRect { x, y, width, height }, reach) = (pixels(area), (thickness - 1.0) / 2.0);
        PixelRect::new(x - reach, y - reach, width + thickness, height + thickness)
    };
    if overlays.contains(&Overlay::Clusters) {
        for (area, &color) in guides.clusters.into_iter().zip(CLUSTER_COLORS.iter().cycle()) {
            picture.fill_rect(pixels(area), color);
        }
    }
    for (overlay, areas, thickness, color) in [
        (Overlay::Baselines, guides.baselines, 1.0, BASELINE_COLOR),
        (Overlay::Advances, guides.stops, 1.0, ADVANCE_COLOR),
        (Overlay::Advances, guides.origins, 3.0, ADVANCE_COLOR),
    ] {
        for area in areas.into_iter().filter(|_| overlays.contains(&overlay)) {
            picture.fill_rect(stroke(area, thickness), color);
        }
    }
}

/// In block coordinates.
#[derive(Default)]
struct Guides {
    clusters: Vec<Rect>,
    stops: Vec<Rect>,
    origins: Vec<Rect>,
    baselines: Vec<Rect>,
}

impl Guides {
    fn add(&mut self, block: &Block, line: &BlockLine, run: BlockRun<'_>) {
        let whole = run.rect();
        let between =
            |start: i64, end: i64| Rect { x: start.min(end), width: (end - start).abs(), ..whole };
        let (mut pen, mut cluster_start) = (whole.x, whole.x);
        let mut glyphs = run.placed_glyphs().peekable();
        while let Some(glyph) = glyphs.next() {
            self.origins.push(Rect { x: glyph.x(), y: glyph.y(), width: 0, height: 0 });
            self.stops.push(between(pen, pen));
            pen = pen.saturating_add(i64::from(glyph.x_advance()) - i64::from(glyph.y_advance()));
            if glyphs.peek().is_none_or(|next| next.cluster() != glyph.cluster()) {
                self.clusters.push(between(cluster_start, pen));
                cluster_start = pen;
            }
        }
        self.stops.push(between(pen, pen));
        let shift = i64::from(run.baseline_shift());
        let y = line.y() + if block.paragraph().stacks_rightward() { shift } else { -shift };
        self.baselines.push(Rect { y, height: 0, ..whole });
    }
}

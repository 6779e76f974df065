//! Runs a font's hints in skrifa.

mod points;
mod settings;

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use skrifa::{DrawMemory, HintOptions, PathSink, RasterTarget, ScalerFont};

pub use self::settings::{HintMode, Hinting};
use crate::GlyphId;
use crate::face::Face;
use crate::geometry::Point;
use crate::parse::F2Dot14;
use crate::pen::Segment;
use crate::work::Work;

/// The contour points that one size remembers.
const MAX_POINTS: usize = 4096;

/// The hinting of one instance, with what has been computed for it.
pub(crate) struct Hinter {
    pub settings: Hinting,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// Made at the first use. It is `Some(None)` if the outlines are to stay unhinted.
    scaler: Option<Option<ScalerFont>>,
    /// Shaping asks for a point at each use of an anchor.
    points: BTreeMap<(GlyphId, usize), Option<Point>>,
}

/// The instance that a [`Hinter`] belongs to.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub face: &'a Face,
    pub coords: &'a [F2Dot14],
    pub ppem: f32,
    /// Whether `gasp` asks for hinting at this size, or does not say.
    pub wants_grid_fit: bool,
}

/// A glyph in pixels.
#[derive(Default)]
pub(crate) struct HintedGlyph {
    /// It keeps contours of one point, which fonts use as anchors.
    pub segments: Vec<Segment>,
    pub advance: Option<f32>,
}

impl Hinter {
    pub fn new(settings: Hinting) -> Self {
        Self { settings, state: Mutex::default() }
    }

    pub fn glyph(&self, subject: Subject<'_>, glyph: GlyphId) -> Option<HintedGlyph> {
        let Subject { face, coords, .. } = subject;
        // Hints do not survive the transforms of `VARC`.
        if face.varc().is_some_and(|varc| varc.covers(glyph)) {
            return None;
        }
        // Reading the glyph ourselves holds it to our limits on nesting and work.
        face.path(coords, glyph, &Work::new())?;
        let mut state = self.state();
        let scaler =
            state.scaler.get_or_insert_with(|| prepare(subject, self.settings.mode)).as_ref()?;
        let mut hinted = HintedGlyph::default();
        let outline = scaler.outline(u32::from(glyph).into())?;
        hinted.advance = outline.draw(DrawMemory::Scratch, &mut hinted).ok()?.h_advance;
        Some(hinted)
    }

    pub fn point(&self, subject: Subject<'_>, glyph: GlyphId, index: usize) -> Option<Point> {
        if let Some(&known) = self.state().points.get(&(glyph, index)) {
            return known;
        }
        let find = || {
            let unhinted = subject.face.loader(subject.coords, &Work::new())?.points(glyph)?;
            points::find(&unhinted.0, self.glyph(subject, glyph)?.segments, index)
        };
        let (point, mut state) = (find(), self.state());
        if state.points.len() == MAX_POINTS {
            state.points.clear();
        }
        state.points.insert((glyph, index), point);
        point
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Runs the font's programs for a size.
fn prepare(subject: Subject<'_>, mode: HintMode) -> Option<ScalerFont> {
    let Subject { face, coords, ppem, wants_grid_fit } = subject;
    let target = match mode {
        HintMode::Auto if !wants_grid_fit => return None,
        HintMode::Auto | HintMode::Smooth => RasterTarget::Normal,
        HintMode::Full => RasterTarget::Mono,
    };
    let file: Arc<dyn AsRef<[u8]> + Send + Sync> = Arc::new(face.data().clone());
    let coords = coords.iter().map(|coord| skrifa::raw::types::F2Dot14::from_bits(coord.0));
    let font = skrifa::Font::new(file, face.index())?;
    let font = font.instance_builder().normalized_coords(coords).build();
    // Otherwise skrifa would consult `gasp` again, whatever the mode.
    let options = HintOptions::interpreter().with_target(target).with_classic_cleartype(true);
    Some(ScalerFont::hinted(font, ppem, options))
}

/// A clone has computed nothing, because an instance is cloned in order to be changed.
impl Clone for Hinter {
    fn clone(&self) -> Self {
        Self::new(self.settings)
    }
}

impl PartialEq for Hinter {
    fn eq(&self, other: &Self) -> bool {
        self.settings == other.settings
    }
}

impl fmt::Debug for Hinter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.settings.fmt(f)
    }
}

impl PathSink for HintedGlyph {
    fn move_to(&mut self, x: f32, y: f32) {
        self.segments.push(Segment::Move(Point { x, y }));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.segments.push(Segment::Line(Point { x, y }));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.segments.push(Segment::Quad([Point::new(x1, y1), Point { x, y }]));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let points = [Point::new(x1, y1), Point::new(x2, y2), Point { x, y }];
        self.segments.push(Segment::Cubic(points));
    }

    fn close(&mut self) {
        self.segments.push(Segment::Close);
    }
}

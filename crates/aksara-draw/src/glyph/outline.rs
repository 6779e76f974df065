//! Plain outlines.

use aksara::query::OutlineSink;
use tiny_skia_path::{Path, PathBuilder};

use super::{Attempt, Request};
use crate::error::Failure;
use crate::scene::{Brush, Node, SymbolKind};

/// An outline with no contours counts as absent, since a bitmap font has such stubs.
pub(super) fn read(Request { font, glyph, foreground, .. }: Request<'_>) -> Attempt {
    let mut outcome = Ok(());
    let path = trace(|sink| outcome = font.outline(glyph, sink));
    outcome.map_err(|error| Failure::of(glyph, error))?;
    let path = path.ok_or(Failure::Absent)?;
    Ok((Node::Fill(path.into(), Brush::Solid(foreground)), SymbolKind::Outline))
}

/// What `draw` draws, unless that is nothing.
pub(super) fn trace(draw: impl FnOnce(&mut Tracer)) -> Option<Path> {
    let mut tracer = Tracer(PathBuilder::new());
    draw(&mut tracer);
    tracer.0.finish()
}

pub(super) struct Tracer(PathBuilder);

impl OutlineSink for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn cubic_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}

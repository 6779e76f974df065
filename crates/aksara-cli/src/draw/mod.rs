//! Pictures of positioned glyphs. A [`Canvas`] gathers them into a [`Picture`], which is then
//! written as SVG or PNG.

mod glyph;
mod gradient;
mod likeness;
mod lines;
mod png;
mod run;
mod scene;
mod svg;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::fmt;

use aksara::query::{Color, GlyphError};
use aksara::{Font, GlyphId};
use tiny_skia::{PathBuilder, Point, Rect, Transform};

pub use self::glyph::Ink;
pub use self::likeness::{Likeness, Slack};
pub use self::lines::{Overlay, draw_lines};
pub use self::run::draw_run;
pub use self::scene::Picture;
use self::scene::{Brush, Node};

/// The bytes that all the different glyphs of a picture may take.
const MAX_SCENE_SIZE: usize = 256 << 20;

#[derive(Debug, PartialEq, Eq)]
pub enum DrawError {
    TooLarge { width: u32, height: u32 },
    TooComplex,
    Glyph(GlyphId, GlyphError),
    Encoding(String),
}

impl fmt::Display for DrawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge { width, height } => write!(
                f,
                "the picture would be {width} by {height} pixels, but the limit for PNG is {} a \
                 side and {} million in all; lower --font-size, set --width, or write SVG",
                png::MAX_SIDE,
                png::MAX_PIXELS / 1_000_000,
            ),
            Self::TooComplex => f.write_str(
                "the glyphs are past the limit on drawing work; lower --font-size or draw less text",
            ),
            Self::Glyph(glyph, cause) => write!(f, "cannot draw glyph {glyph}: {cause}"),
            Self::Encoding(cause) => write!(f, "cannot encode the picture: {cause}"),
        }
    }
}

impl std::error::Error for DrawError {}

/// Which glyph to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct GlyphKey {
    /// A number that stands for the font.
    font: usize,
    size: i32,
    glyph: GlyphId,
    /// Whether it is turned a quarter clockwise, as Latin letters are in vertical text.
    is_sideways: bool,
}

/// A picture in the making. Its unit is the pixel, and its y axis points down.
pub struct Canvas {
    ink: Ink,
    symbols: Vec<Node>,
    /// Each glyph's place among the symbols, and the box around its ink.
    known: HashMap<GlyphKey, (usize, Option<Rect>)>,
    marks: Vec<(usize, Point)>,
    bounds: Option<Rect>,
    scene_size: usize,
}

impl Canvas {
    fn new(ink: Ink) -> Self {
        let (symbols, known, marks) = Default::default();
        Self { ink, symbols, known, marks, bounds: None, scene_size: 0 }
    }

    /// Makes the picture large enough for this area.
    fn include(&mut self, area: Rect) {
        self.bounds = self.bounds.map_or(Some(area), |bounds| bounds.join(&area));
    }

    fn glyph(&mut self, font: &Font, key: GlyphKey, origin: Point) -> Result<(), DrawError> {
        if !self.known.contains_key(&key) {
            self.add_symbol(font, key).map_err(|cause| DrawError::Glyph(key.glyph, cause))?;
        }
        let (symbol, ink) = self.known[&key];
        self.marks.push((symbol, origin));
        if let Some(ink) =
            ink.and_then(|ink| ink.transform(Transform::from_translate(origin.x, origin.y)))
        {
            self.include(ink);
        }
        if self.scene_size > MAX_SCENE_SIZE { Err(DrawError::TooComplex) } else { Ok(()) }
    }

    fn add_symbol(&mut self, font: &Font, key: GlyphKey) -> Result<(), GlyphError> {
        let turn = Transform::from_row(0.0, 1.0, -1.0, 0.0, 0.0, 0.0);
        let node = self.ink.glyph(font, key.glyph)?;
        let node = if key.is_sideways { node.transformed(turn) } else { node };
        self.scene_size += node.size();
        self.known.insert(key, (self.symbols.len(), node.bounds(Transform::identity())));
        self.symbols.push(node);
        Ok(())
    }

    /// Fills rectangles, over all that is already drawn.
    fn rectangles(&mut self, color: Color, rectangles: impl IntoIterator<Item = Rect>) {
        let mut path = PathBuilder::new();
        rectangles.into_iter().for_each(|rectangle| path.push_rect(rectangle));
        if let Some(path) = path.finish() {
            self.marks.push((self.symbols.len(), Point::zero()));
            self.symbols.push(Node::Fill(path, Brush::Solid(color)));
        }
    }

    pub fn finish(mut self, margin: u16, background: Color, title: String) -> Picture {
        let edges = self.bounds.map_or([0.0; 4], |b| [b.left(), b.top(), b.right(), b.bottom()]);
        // A shift by whole pixels keeps bitmaps and baselines sharp.
        let [left, top] = [edges[0], edges[1]].map(|edge| edge.floor() - f32::from(margin));
        let [right, bottom] = [edges[2], edges[3]].map(|edge| edge.ceil() + f32::from(margin));
        self.marks.iter_mut().for_each(|(_, origin)| *origin -= Point::from_xy(left, top));
        let [width, height] = [right - left, bottom - top].map(|side| (side as u32).max(1));
        Picture { width, height, background, title, symbols: self.symbols, marks: self.marks }
    }
}

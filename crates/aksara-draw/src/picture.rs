//! A picture that is written once, as SVG or as pixels.

use std::fmt;

use aksara::GlyphId;
use aksara::query::Color;
use tiny_skia_path::{Rect, Transform};

use crate::HashMap;
use crate::content::Content;
use crate::error::{DrawError, Undrawn, note};
use crate::glyph::GlyphReader;
use crate::options::DrawOptions;
use crate::scene::{Mark, Scene, Symbol};
use crate::stamp::{PixelRect, Stamp, StyleKey, Target};
use crate::work::Work;

/// The maximum bytes for all the distinct glyphs of a picture.
const MAX_SYMBOL_BYTES: usize = 256 << 20;

/// A drawing of text and rectangles, which can be written as SVG, PNG or pixels.
///
/// It grows to fit its lines and all their ink. It copies the glyphs that it needs, so it does not
/// keep the fonts.
#[derive(Default)]
pub struct Picture {
    reader: GlyphReader,
    symbols: Vec<Symbol>,
    symbol_bytes: usize,
    /// Each glyph's index among the symbols, and the box around its ink.
    known: HashMap<(StyleKey, GlyphId), (usize, Option<Rect>)>,
    marks: Vec<Mark>,
    bounds: Option<Rect>,
    undrawn: Vec<Undrawn>,
    margin: u16,
    background: Option<Color>,
    title: String,
}

impl Picture {
    /// Creates a picture of a block or other [`Content`], on a transparent background.
    ///
    /// # Errors
    ///
    /// If the scale is invalid, or the glyphs are over a limit.
    pub fn new<'a>(
        content: impl Into<Content<'a>>,
        options: &DrawOptions,
    ) -> Result<Self, DrawError> {
        let mut picture = Self::default();
        picture.add(content, options).map(|()| picture)
    }

    /// Draws more content on top of the picture.
    ///
    /// # Errors
    ///
    /// If the scale is invalid, or the glyphs are over a limit. Some of them may have been added.
    pub fn add<'a>(
        &mut self,
        content: impl Into<Content<'a>>,
        options: &DrawOptions,
    ) -> Result<(), DrawError> {
        content.into().send(options, &mut Recorder { picture: self, work: Work::new() })
    }

    /// Fills a rectangle on top of the picture, such as a selection or a cursor. The picture does
    /// not grow to include it.
    pub fn fill_rect(&mut self, rect: PixelRect, color: Color) {
        self.marks.extend(to_rect(rect).map(|rect| Mark::Rectangle(rect, color)));
    }

    /// Grows the picture to include a rectangle.
    pub fn include(&mut self, rect: PixelRect) {
        if let Some(rect) = to_rect(rect) {
            let old = self.bounds.unwrap_or(rect);
            let (left, top) = (old.left().min(rect.left()), old.top().min(rect.top()));
            let (right, bottom) = (old.right().max(rect.right()), old.bottom().max(rect.bottom()));
            self.bounds = Rect::from_ltrb(left, top, right, bottom).or(self.bounds);
        }
    }

    /// Adds a margin of this many pixels on each side.
    #[must_use]
    pub fn with_margin(self, margin: u16) -> Self {
        Self { margin, ..self }
    }

    /// Sets the background colour.
    #[must_use]
    pub fn with_background(self, color: Color) -> Self {
        Self { background: Some(color), ..self }
    }

    /// Sets the SVG title, which screen readers announce. It may contain any text.
    #[must_use]
    pub fn with_title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// The width and the height in pixels. Each is at least 1.
    pub fn size(&self) -> (u32, u32) {
        let Scene { width, height, .. } = self.scene();
        (width, height)
    }

    /// The position of the content's origin in the picture, in whole pixels from the top left
    /// corner.
    pub fn origin(&self) -> (f32, f32) {
        self.scene().origin.into()
    }

    /// The glyphs that could not be drawn as their fonts intend. Only the first 64 distinct ones
    /// are listed.
    pub fn undrawn(&self) -> &[Undrawn] {
        &self.undrawn
    }

    /// Returns the picture as a self-contained SVG file. Each distinct glyph is defined once.
    pub fn to_svg(&self) -> String {
        self.to_inline_svg("")
    }

    /// Returns the picture as SVG whose ids start with a prefix, so that several pictures can be
    /// inlined in one web page. Only ASCII letters, digits, `-` and `_` in the prefix are kept.
    pub fn to_inline_svg(&self, prefix: &str) -> String {
        crate::svg::write(&self.scene(), &self.title, prefix)
    }

    /// Returns the picture as RGBA pixels with premultiplied alpha, in rows from the top.
    ///
    /// # Errors
    ///
    /// If the picture is too large, or too much work to paint.
    #[cfg(feature = "raster")]
    pub fn to_pixels(&self) -> Result<Vec<u8>, DrawError> {
        crate::raster::paint_scene(&self.scene())
    }

    /// Returns the picture as RGBA pixels with straight (not premultiplied) alpha, as image files
    /// and PDF use, in rows from the top.
    ///
    /// # Errors
    ///
    /// If the picture is too large, or too much work to paint.
    #[cfg(feature = "raster")]
    pub fn to_straight_pixels(&self) -> Result<Vec<u8>, DrawError> {
        let mut pixels = self.to_pixels()?;
        crate::image::unmultiply(&mut pixels);
        Ok(pixels)
    }

    /// Returns the picture as a PNG file.
    ///
    /// # Errors
    ///
    /// If the picture is too large, or too much work to paint.
    #[cfg(feature = "raster")]
    pub fn to_png(&self) -> Result<Vec<u8>, DrawError> {
        let (width, height) = self.size();
        crate::image::encode_png(self.to_pixels()?, width, height)
    }

    fn scene(&self) -> Scene<'_> {
        let edges = self.bounds.map_or([0.0; 4], |b| [b.left(), b.top(), b.right(), b.bottom()]);
        // A shift by whole pixels keeps bitmaps and baselines sharp.
        let [left, top] = [edges[0], edges[1]].map(|edge| edge.floor() - f32::from(self.margin));
        let [right, bottom] = [edges[2], edges[3]].map(|edge| edge.ceil() + f32::from(self.margin));
        let [width, height] = [right - left, bottom - top].map(|side| (side as u32).max(1));
        Scene {
            symbols: &self.symbols,
            marks: &self.marks,
            origin: [0.0 - left, 0.0 - top],
            width,
            height,
            background: self.background.unwrap_or(Color::new(0, 0, 0, 0)),
        }
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("size", &self.size()).finish_non_exhaustive()
    }
}

struct Recorder<'a> {
    picture: &'a mut Picture,
    work: Work,
}

impl Target for Recorder<'_> {
    fn glyph(&mut self, stamp: &Stamp<'_>) -> Result<(), DrawError> {
        let picture = &mut *self.picture;
        let key = (stamp.style_key(true), stamp.glyph);
        let (index, ink) = match picture.known.get(&key) {
            Some(&known) => known,
            None => {
                let (symbol, fault) = picture.reader.read(stamp, &mut self.work)?;
                fault.inspect(|&fault| note(&mut picture.undrawn, stamp.font, fault));
                picture.symbol_bytes = picture.symbol_bytes.saturating_add(symbol.node.size());
                if picture.symbol_bytes > MAX_SYMBOL_BYTES {
                    return Err(DrawError::TooComplex);
                }
                let known = (picture.symbols.len(), symbol.node.bounds(Transform::identity()));
                picture.symbols.push(symbol);
                picture.known.insert(key, known);
                known
            }
        };
        picture.marks.push(Mark::Symbol(index, stamp.origin, stamp.color));
        if let (Some(ink), [x, y]) = (ink, stamp.origin.map(|at| at as f32)) {
            picture.include(PixelRect::new(x + ink.x(), y + ink.y(), ink.width(), ink.height()));
        }
        Ok(())
    }

    fn rule(&mut self, rect: PixelRect, color: Color) {
        self.picture.include(rect);
        self.picture.fill_rect(rect, color);
    }

    fn frame(&mut self, rect: PixelRect) {
        self.picture.include(rect);
    }
}

fn to_rect(PixelRect { x, y, width, height }: PixelRect) -> Option<Rect> {
    Rect::from_xywh(x, y, width, height)
}

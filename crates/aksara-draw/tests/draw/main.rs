//! Draws through the public API. The tests share one binary, since each costs a link.

mod bitmaps;
mod blocks;
mod cache;
mod colors;
mod hinting;
mod svg_glyphs;

use aksara::paragraph::{Block, BlockOptions, ParagraphBuilder};
use aksara::query::Color;
use aksara::{Font, Shaper, Tag};
use aksara_draw::{Content, DrawOptions, GlyphCache, Surface, Undrawn};

const BLACK: [u8; 4] = [0, 0, 0, 255];
const CLEAR: [u8; 4] = [0; 4];
const RED: Color = Color::new(255, 0, 0, 255);
const BLUE: Color = Color::new(0, 0, 255, 255);
/// The width and the height of a [`Frame`].
const SIDE: usize = 200;

fn dejavu() -> Font {
    Font::new(dejavu::sans::regular(), 0).unwrap()
}

/// A font from a source of the tests' builder. Its em has 1,000 units, a line reaches 800 up and
/// 200 down, and a glyph is a rectangle.
fn built(source: &str) -> Font {
    Font::new(test_support::builder::build(source).unwrap(), 0).unwrap()
}

fn with_table(font: &Font, tag: &[u8; 4], table: &[u8]) -> Font {
    let others = font.table_tags().filter_map(|tag| Some((tag, font.table(tag)?)));
    Font::from_tables([(Tag::new(tag), table)].into_iter().chain(others)).unwrap()
}

fn lay_out(paragraph: ParagraphBuilder<'_>) -> Block {
    let shaper = &mut Shaper::new();
    paragraph.build(shaper).unwrap().layout(shaper, &BlockOptions::new()).unwrap()
}

fn bytes(Color { red, green, blue, alpha }: Color) -> [u8; 4] {
    [red, green, blue, alpha]
}

/// What a cache drew on a transparent square.
struct Frame {
    pixels: Vec<u8>,
    undrawn: Vec<Undrawn>,
}

impl Frame {
    fn new<'a>(content: impl Into<Content<'a>>, options: &DrawOptions) -> Self {
        Self::with(&mut GlyphCache::new(), content, options)
    }

    fn with<'a>(
        cache: &mut GlyphCache,
        content: impl Into<Content<'a>>,
        options: &DrawOptions,
    ) -> Self {
        let mut pixels = vec![0; 4 * SIDE * SIDE];
        let mut surface = Surface::new(&mut pixels, SIDE as u32, SIDE as u32).unwrap();
        let undrawn = cache.draw(content, options, &mut surface).unwrap();
        Self { pixels, undrawn }
    }

    fn at(&self, x: usize, y: usize) -> [u8; 4] {
        self.pixels.as_chunks().0[y * SIDE + x]
    }

    /// The left, top, right and bottom of the pixels of one colour.
    fn extent(&self, color: [u8; 4]) -> Option<[usize; 4]> {
        let found = (0..SIDE * SIDE).filter(|index| self.at(index % SIDE, index / SIDE) == color);
        let pixels =
            found.map(|index| (index % SIDE, index / SIDE)).map(|(x, y)| [x, y, x + 1, y + 1]);
        pixels.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
    }
}

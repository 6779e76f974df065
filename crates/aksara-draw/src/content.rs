//! The content to draw, and the placement of its glyphs in pixels.

use aksara::paragraph::{Block, BlockLine, BlockRun, Rect};
use aksara::{Direction, Font, Glyph, GlyphId};

use crate::error::DrawError;
use crate::options::DrawOptions;
use crate::placement::{Page, Pen};
use crate::stamp::{PixelRect, Target};

/// Text to draw: a block, one of its lines or runs, a shaped run, or a glyph. A `&Block` converts
/// to it.
///
/// A line or a run is drawn at its position in its block. The block's top left corner is at (0, 0)
/// in every writing mode. Inline objects are not drawn: you must draw them yourself.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Content<'a> {
    kind: Kind<'a>,
    offset: [f64; 2],
}

#[derive(Clone, Copy, Debug)]
enum Kind<'a> {
    Block(&'a Block),
    Line(&'a Block, &'a BlockLine),
    Run(&'a Block, &'a BlockLine, BlockRun<'a>),
    Shaped(&'a Font, &'a [Glyph], Direction),
    Glyph(&'a Font, GlyphId),
}

impl<'a> Content<'a> {
    /// A whole block, with its styles' colours, underlines and strikeouts.
    pub fn block(block: &'a Block) -> Self {
        Self::new(Kind::Block(block))
    }

    /// One of a block's lines.
    pub fn line(block: &'a Block, line: &'a BlockLine) -> Self {
        Self::new(Kind::Line(block, line))
    }

    /// One of a line's runs.
    pub fn run(block: &'a Block, line: &'a BlockLine, run: BlockRun<'a>) -> Self {
        Self::new(Kind::Run(block, line, run))
    }

    /// The glyphs that a `Shaper` produced with this font and direction. The pen starts at (0, 0).
    pub fn shaped(font: &'a Font, glyphs: &'a [Glyph], direction: Direction) -> Self {
        Self::new(Kind::Shaped(font, glyphs, direction))
    }

    /// One glyph, with its origin at (0, 0).
    pub fn glyph(font: &'a Font, glyph: GlyphId) -> Self {
        Self::new(Kind::Glyph(font, glyph))
    }

    /// Moves the content this many pixels to the right and down.
    pub fn at(self, x: f64, y: f64) -> Self {
        Self { offset: [x, y], ..self }
    }

    /// Converts a rectangle in the content's block to pixels. If snapping is on, its edges are
    /// rounded to whole pixels. Use it for selections, cursors and inline objects.
    ///
    /// If the content is not from a block, the rectangle's x runs right and its y runs down.
    pub fn pixel_rect(&self, area: Rect, options: &DrawOptions) -> PixelRect {
        let area = match self.kind {
            Kind::Block(block) | Kind::Line(block, _) | Kind::Run(block, ..) => {
                block.to_page().rect(area)
            }
            Kind::Shaped(..) | Kind::Glyph(..) => area,
        };
        Pen::new(options, self.offset).map(|pen| pen.whole_rect(area)).unwrap_or_default()
    }

    fn new(kind: Kind<'a>) -> Self {
        Self { kind, offset: [0.0; 2] }
    }

    pub(crate) fn send(
        self,
        options: &DrawOptions,
        target: &mut impl Target,
    ) -> Result<(), DrawError> {
        let pen = Pen::new(options, self.offset)?;
        match self.kind {
            Kind::Block(block) => {
                let page = Page::new(block, pen);
                block.lines().iter().try_for_each(|line| page.line(line, target))?;
                page.rules(0..block.paragraph().text().len(), target);
            }
            Kind::Line(block, line) => {
                let page = Page::new(block, pen);
                page.line(line, target)?;
                page.rules(line.range(), target);
            }
            Kind::Run(block, line, run) => {
                let page = Page::new(block, pen);
                page.lone_run(line, run, target)?;
                // The range of an annotation is that of the text beside it.
                if !run.is_annotation() {
                    page.rules(run.range(), target);
                }
            }
            Kind::Shaped(font, glyphs, direction) => pen.shaped(font, glyphs, direction, target)?,
            Kind::Glyph(font, glyph) => pen.glyph(font, glyph, target)?,
        }
        Ok(())
    }
}

impl<'a> From<&'a Block> for Content<'a> {
    fn from(block: &'a Block) -> Self {
        Self::block(block)
    }
}

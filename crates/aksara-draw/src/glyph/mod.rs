//! Converts a glyph to a scene, using its richest representation that can be drawn.

mod bitmap;
mod colr;
mod gradient;
mod outline;

use aksara::query::Color;
use aksara::{Font, GlyphId};
use tiny_skia_path::{PathBuilder, Transform};

use crate::error::{DrawError, Failure, Reason};
use crate::scene::{Brush, Node, Symbol, SymbolKind};
use crate::stamp::Stamp;
use crate::work::Work;

/// A glyph to draw, and its drawing parameters.
#[derive(Clone, Copy)]
struct Request<'a> {
    font: &'a Font,
    glyph: GlyphId,
    foreground: Color,
    palette: u16,
    /// The pixels in one of the font's output units.
    magnification: f32,
}

/// A glyph in the font's output units, with the y axis pointing up.
type Attempt = Result<(Node, SymbolKind), Failure>;

/// The glyph that was not drawn as its font intends, if any.
pub(crate) type Fault = Option<(GlyphId, Reason)>;

/// Reads glyphs, and caches the data that they share.
#[derive(Default)]
pub(crate) struct GlyphReader {
    #[cfg(feature = "svg-glyphs")]
    documents: crate::svg_table::Documents,
}

impl GlyphReader {
    pub fn read(
        &mut self,
        stamp: &Stamp<'_>,
        work: &mut Work,
    ) -> Result<(Symbol, Fault), DrawError> {
        let (to_pixels, mut fault) = (stamp.transform(), None);
        let mut read = |glyph| {
            let request = Request {
                font: stamp.font,
                glyph,
                foreground: stamp.color,
                palette: stamp.palette,
                magnification: to_pixels.get_scale().1,
            };
            self.best_image(request, &mut fault, work)
        };
        let (node, kind) = read(stamp.glyph)?;
        if stamp.merged.is_empty() {
            return Ok((Symbol { node: node.transformed(to_pixels), kind }, fault));
        }
        let mut parts = vec![(node, kind, to_pixels)];
        for merged in stamp.merged {
            let ((node, kind), [x, y]) = (read(merged.glyph)?, merged.offset);
            parts.push((node, kind, to_pixels.post_translate(x as f32 / 64.0, y as f32 / 64.0)));
        }
        Ok((merge(parts, stamp.color), fault))
    }

    fn best_image(
        &mut self,
        request: Request<'_>,
        fault: &mut Fault,
        work: &mut Work,
    ) -> Result<(Node, SymbolKind), DrawError> {
        let sources: [fn(&mut Self, Request<'_>, &mut Work) -> Attempt; 5] = [
            |_, request, _| colr::read(request),
            Self::svg,
            |_, request, work| bitmap::read(request, true, work),
            |_, request, _| outline::read(request),
            |_, request, work| bitmap::read(request, false, work),
        ];
        for source in sources {
            match source(self, request, work) {
                Ok(image) => return work.spend(image.0.size() as u64).map(|()| image),
                Err(Failure::Absent) => {}
                Err(Failure::Undrawn(reason)) => _ = fault.get_or_insert((request.glyph, reason)),
                Err(Failure::Fatal(error)) => return Err(error),
            }
        }
        Ok((Node::NOTHING, SymbolKind::Outline))
    }

    #[cfg(feature = "svg-glyphs")]
    fn svg(&mut self, request: Request<'_>, work: &mut Work) -> Attempt {
        let Request { font, glyph, foreground, .. } = request;
        let em = f32::from(font.units_per_em());
        let to_units = request.placement(em, em);
        let look = crate::svg_table::Look {
            foreground,
            palette: request.palette(),
            magnification: request.magnification * to_units.sy.abs(),
        };
        let (node, uses_foreground) = self.documents.read(font, glyph, look, work)?;
        Ok((node.transformed(to_units), SymbolKind::Color { uses_foreground }))
    }

    #[cfg(not(feature = "svg-glyphs"))]
    fn svg(&mut self, request: Request<'_>, _: &mut Work) -> Attempt {
        request.font.svg_document(request.glyph).ok_or(Failure::Absent)?;
        Err(Reason::MissingFeature("svg-glyphs").into())
    }
}

impl<'a> Request<'a> {
    fn palette(&self) -> Option<aksara::query::Palette<'a>> {
        self.font.palettes().nth(self.palette.into()).or_else(|| self.font.palettes().next())
    }

    /// Returns the transform from a y-down em of this size to the font's output units, including
    /// synthetic slant.
    fn placement(&self, em_width: f32, em_height: f32) -> Transform {
        let (x, y) = (self.font.scale().0 as f32, self.font.scale().1 as f32);
        let slant = self.font.synthetic_slant() * x / em_height;
        Transform::from_row(x / em_width, 0.0, -slant, -y / em_height, 0.0, 0.0)
    }
}

/// Makes one path of the outlines among some glyphs, so that no seam shows where they touch.
fn merge(parts: Vec<(Node, SymbolKind, Transform)>, color: Color) -> Symbol {
    let (mut outlines, mut others) = (PathBuilder::new(), Vec::new());
    for (node, kind, to_pixels) in parts {
        match (node, kind) {
            (Node::Fill(shape, _), SymbolKind::Outline) => {
                shape.path.transform(to_pixels).inspect(|path| outlines.push_path(path));
            }
            (_, SymbolKind::Outline) => {}
            (node, _) => others.push(node.transformed(to_pixels)),
        }
    }
    let kind = match others.is_empty() {
        true => SymbolKind::Outline,
        false => SymbolKind::Color { uses_foreground: true },
    };
    let outlines = outlines.finish().map(|path| Node::Fill(path.into(), Brush::Solid(color)));
    let node = match kind {
        SymbolKind::Outline => outlines.unwrap_or(Node::NOTHING),
        _ => Node::Group(outlines.into_iter().chain(others).collect()),
    };
    Symbol { node, kind }
}

//! Colour glyphs at an instance.

mod bounds;
mod resolve;
#[cfg(test)]
mod tests;

use alloc::boxed::Box;

use self::resolve::Resolver;
use crate::face::Face;
use crate::geometry::Transform;
use crate::instance::Instance;
use crate::paint::{Color, Paint};
use crate::tables::colr::{Colr, Reader};
use crate::tables::cpal::{Cpal, Palette};
use crate::work::Work;
use crate::{GlyphError, GlyphId, PaintGraph};

impl Face {
    /// The table of colour glyphs.
    pub fn colr(&self) -> Option<Colr<'_>> {
        Colr::parse(self.table_data(b"COLR"))
    }

    /// The palettes, of which the first is the default.
    pub fn palettes(&self) -> impl ExactSizeIterator<Item = Palette<'_>> {
        Cpal::parse(self.table_data(b"CPAL")).unwrap_or_default().palettes()
    }

    /// A colour glyph in font units, as the font describes it.
    pub fn paint_graph(
        &self,
        instance: &Instance,
        glyph: GlyphId,
    ) -> Result<PaintGraph, GlyphError> {
        let work = &Work::new();
        let read = |colr| Reader::new(colr, instance.coords(), work).glyph(glyph);
        work.outcome(self.colr().and_then(read), GlyphError::Missing)
    }

    /// A colour glyph in output units, with the synthetic slant. `color` gives the colour of each
    /// palette entry, or of the text for none.
    pub fn paint(
        &self,
        instance: &Instance,
        glyph: GlyphId,
        color: &dyn Fn(Option<u16>) -> Color,
    ) -> Result<Paint, GlyphError> {
        let (coords, work) = (instance.coords(), &Work::new());
        let outline = &|part| self.path(coords, part, work).unwrap_or_default();
        let graph = self.colr().and_then(|colr| Reader::new(colr, coords, work).glyph(glyph));
        let paint = graph.map(|graph| Resolver { color, outline }.resolve(graph));
        let paint = work.outcome(paint, GlyphError::Missing)?;
        let scale = Transform::scale(instance.scale_x_exact(1.0), instance.scale_y_exact(1.0));
        let placement = Transform::slant(instance.slant_xy()).after(&scale);
        Ok(Paint::Transform(placement.into(), Box::new(paint)))
    }
}

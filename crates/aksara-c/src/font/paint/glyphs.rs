//! Paints the colour glyphs of a font's tables.

use std::f32::consts::PI;

use aksara::query::{
    Bitmap, BitmapData, CompositeMode, GradientAnchors, GradientExtend, PaintGraph, Palette,
    PaletteColor, Strike,
};

use super::gradients::{ColorStop, PaintExtend, Stops};
use super::{PaintCompositeMode, Painter, from_units, to_units};
use crate::boundary::{Bool, Out, Ref};
use crate::draw::Budgeted;
use crate::font::Font;
use crate::font::source::GlyphExtents;
use crate::values::{Codepoint, Color, Tag, pack_color, unpack_color};

/// The colours that a caller paints with.
#[derive(Clone, Copy)]
pub struct Colors {
    pub palette: u32,
    pub foreground: Color,
}

/// Paints a glyph of `COLR`, `SVG `, `CBDT` or `sbix`, and returns whether it is one.
pub fn paint_from_tables(
    font: Ref<'_, Font>,
    glyph: Codepoint,
    painter: Painter<'_>,
    colors: Colors,
) -> bool {
    paint_outlines(font, glyph, painter, colors)
        || paint_svg(font, glyph, painter)
        || [b"CBLC", b"sbix"].into_iter().any(|table| paint_png(font, table, glyph, painter))
}

/// Paints a glyph of `COLR`, and returns whether it is one.
pub fn paint_outlines(
    font: Ref<'_, Font>,
    glyph: Codepoint,
    painter: Painter<'_>,
    colors: Colors,
) -> bool {
    // A callback may change the font's settings.
    let sized = aksara::Font::clone(font.sized());
    let Ok(graph) = sized.paint_graph(glyph.into()) else { return false };
    let palette = sized.palettes().nth(colors.palette as usize).or_else(|| sized.palettes().next());
    // The whole glyph is slanted by a transform, so its parts must not be slanted too.
    let unstyled = font.unstyled();
    let font = unstyled.borrow();
    let walk = Walk { font, painter, palette, foreground: colors.foreground };
    match graph {
        // Plain layers are at the font's scale, and a graph is in font units.
        PaintGraph::Layers(layers) if !sized.has_paint_graph(glyph.into()) => {
            for (glyph, color) in layers.iter().filter_map(filled_glyph) {
                let (is_foreground, color) = walk.color(color);
                painter.fill(glyph, font, is_foreground, color);
            }
        }
        _ => painter
            .transformed(from_units(&font), || is_bounded(&graph).then(|| walk.paint(&graph)))
            .unwrap_or(()),
    }
    true
}

fn filled_glyph(graph: &PaintGraph) -> Option<(Codepoint, PaletteColor)> {
    let PaintGraph::GlyphClip(glyph, fill) = graph else { return None };
    if let PaintGraph::Solid(color) = **fill { Some(((*glyph).into(), color)) } else { None }
}

/// Whether the graph leaves most of the plane alone. `COLR` forbids painting one that does not.
fn is_bounded(graph: &PaintGraph) -> bool {
    use CompositeMode::*;
    match graph {
        PaintGraph::Layers(layers) => layers.iter().all(is_bounded),
        PaintGraph::GlyphClip(..) | PaintGraph::BoxClip(..) => true,
        PaintGraph::Reference(_, inner) | PaintGraph::Transform(_, inner) => is_bounded(inner),
        PaintGraph::Composite { source, mode, backdrop } => match mode {
            Clear => true,
            Source | SourceOut => is_bounded(source),
            Destination | DestinationOut => is_bounded(backdrop),
            SourceIn | DestinationIn => is_bounded(source) || is_bounded(backdrop),
            _ => is_bounded(source) && is_bounded(backdrop),
        },
        _ => false,
    }
}

struct Walk<'a> {
    font: Ref<'a, Font>,
    painter: Painter<'a>,
    palette: Option<Palette<'a>>,
    foreground: Color,
}

impl Walk<'_> {
    /// Whether it is the text's colour, and the colour.
    fn color(&self, own: PaletteColor) -> (Bool, Color) {
        let mut color = self.foreground;
        if let Some(entry) = own.entry {
            let is_custom = self.painter.custom_palette_color(entry.into(), (&mut color).into());
            if !is_custom.is_some_and(Bool::is_true) {
                color = self.palette.and_then(|all| all.color(entry)).map_or(0, pack_color);
            }
        }
        (own.entry.is_none().into(), pack_color(own.apply(unpack_color(color))))
    }

    fn paint(&self, graph: &PaintGraph) {
        let Self { font, painter, .. } = *self;
        if !painter.live().spend(1) {
            return;
        }
        // The callbacks that take a glyph draw it at the font's scale.
        if let Some((glyph, color)) = filled_glyph(graph) {
            let (is_foreground, color) = self.color(color);
            return painter
                .transformed(to_units(&font), || painter.fill(glyph, font, is_foreground, color));
        }
        match graph {
            PaintGraph::Layers(layers) => layers.iter().for_each(|layer| self.paint(layer)),
            PaintGraph::Solid(color) => {
                let (is_foreground, color) = self.color(*color);
                painter.color(is_foreground, color);
            }
            PaintGraph::Gradient { anchors, stops, extend } => {
                self.gradient(*anchors, stops, *extend)
            }
            PaintGraph::GlyphClip(glyph, fill) => painter.transformed(to_units(&font), || {
                painter.push_clip_glyph((*glyph).into(), font);
                painter.transformed(from_units(&font), || self.paint(fill));
                painter.pop_clip();
            }),
            &PaintGraph::BoxClip([left, bottom, right, top], ref fill) => {
                painter.push_clip_rectangle(left, bottom, right, top);
                self.paint(fill);
                painter.pop_clip();
            }
            PaintGraph::Reference(glyph, inner) => {
                let offer = || painter.color_glyph((*glyph).into(), font);
                if !painter.transformed(to_units(&font), offer).is_some_and(Bool::is_true) {
                    self.paint(inner);
                }
            }
            PaintGraph::Transform(matrix, inner) => {
                painter.transformed(*matrix, || self.paint(inner))
            }
            PaintGraph::Composite { source, mode, backdrop } => {
                let mode = PaintCompositeMode(*mode as u32);
                painter.start_group(PaintCompositeMode::SRC_OVER);
                self.paint(backdrop);
                painter.start_group(mode);
                self.paint(source);
                painter.pop_group(mode);
                painter.pop_group(PaintCompositeMode::SRC_OVER);
            }
            _ => {}
        }
    }

    fn gradient(
        &self,
        anchors: GradientAnchors,
        stops: &[(f32, PaletteColor)],
        extend: GradientExtend,
    ) {
        let get = &|index: usize| {
            let (is_foreground, color) = self.color(stops[index].1);
            ColorStop { offset: stops[index].0, is_foreground, color }
        };
        let painter = self.painter;
        Stops { count: stops.len(), get, extend: PaintExtend(extend as u32) }.lend(|line| {
            match anchors {
                GradientAnchors::Linear([x0, y0, x1, y1, x2, y2]) => {
                    painter.linear_gradient(line, x0, y0, x1, y1, x2, y2)
                }
                GradientAnchors::Radial([x0, y0, r0, x1, y1, r1]) => {
                    painter.radial_gradient(line, x0, y0, r0, x1, y1, r1)
                }
                GradientAnchors::Sweep([x, y, start, end]) => {
                    painter.sweep_gradient(line, x, y, start * PI, end * PI)
                }
                _ => None,
            };
        });
    }
}

fn paint_svg(font: Ref<'_, Font>, glyph: Codepoint, painter: Painter<'_>) -> bool {
    let face = font.face.borrow();
    let document = face.lend(face.unscaled(), |own| own.svg_document(glyph.into()));
    !document.bytes().is_empty()
        && painter
            .image(document.borrow(), 0, 0, Tag::new(b"svg "), 0.0, Out::NULL)
            .is_some_and(Bool::is_true)
}

fn paint_png(font: Ref<'_, Font>, table: &[u8; 4], glyph: Codepoint, painter: Painter<'_>) -> bool {
    let (face, mut size) = (font.face.borrow(), [0; 2]);
    let picture = face.lend(face.unscaled(), |own| {
        png(own, table, font.settings.ppem, glyph).map(|(bytes, own)| (bytes, size = own).0)
    });
    let mut ink = GlyphExtents::default();
    !picture.bytes().is_empty()
        && font.plain_extents(glyph, &mut ink)
        && painter
            .image(picture.borrow(), size[0], size[1], Tag::new(b"png "), 0.0, (&mut ink).into())
            .is_some_and(Bool::is_true)
}

/// A glyph's picture and its size, in the smallest strike of a table that is large enough, or else
/// the largest.
pub fn png<'a>(
    font: &'a aksara::Font,
    table: &[u8; 4],
    [x_ppem, y_ppem]: [u32; 2],
    glyph: Codepoint,
) -> Option<(&'a [u8], [u32; 2])> {
    let ppem = x_ppem.max(y_ppem);
    let fit = |strike: &Strike<'_>| match strike.ppem_x().max(strike.ppem_y()) {
        size if ppem != 0 && u32::from(size) >= ppem => (false, size),
        size => (true, !size),
    };
    let strikes = font.strikes().filter(|strike| strike.table() == aksara::Tag::new(table));
    match strikes.min_by_key(fit)?.bitmap(glyph.into()).ok()? {
        Bitmap { data: BitmapData::Png(bytes), metrics, .. } => {
            Some((bytes, [metrics.width, metrics.height].map(u32::from)))
        }
        _ => None,
    }
}

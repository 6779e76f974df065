//! Unfolds a colour glyph's graph of paints into a tree.

use alloc::boxed::Box;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::fields::Fields;
use super::{Colr, fill, transform};
use crate::geometry::Bounds;
use crate::parse::{F2Dot14, FromBytes, Offset32, Stream, U24};
use crate::work::Work;
use crate::{CompositeMode, GlyphId, PaintGraph, PaletteColor};

const MAX_NESTING: usize = 64;
/// What visiting a paint costs, which limits the size of the tree.
const PAINT_COST: usize = 1 << 7;

const NOTHING: PaintGraph = PaintGraph::Layers(Vec::new());

pub(crate) struct Reader<'a> {
    pub(super) colr: Colr<'a>,
    pub(super) coords: &'a [F2Dot14],
    pub(super) work: &'a Work,
    /// The paints being visited, each known by its distance from the end of the table.
    ancestors: SmallVec<[usize; 16]>,
}

impl<'a> Reader<'a> {
    pub fn new(colr: Colr<'a>, coords: &'a [F2Dot14], work: &'a Work) -> Self {
        Self { colr, coords, work, ancestors: SmallVec::new() }
    }

    /// The glyph's version 1 paints, or else its version 0 layers, in font units.
    pub fn glyph(&mut self, glyph: GlyphId) -> Option<PaintGraph> {
        self.painted_glyph(glyph).or_else(|| {
            let layers = self.colr.layers(glyph)?.map(|layer| {
                self.work.spend(PAINT_COST)?;
                let fill =
                    PaintGraph::Solid(PaletteColor { entry: layer.palette_entry(), alpha: 1.0 });
                Some(PaintGraph::GlyphClip(layer.glyph(), fill.into()))
            });
            layers.collect::<Option<_>>().map(PaintGraph::Layers)
        })
    }

    fn painted_glyph(&mut self, glyph: GlyphId) -> Option<PaintGraph> {
        let paint = self.visit(Some(self.colr.paint(glyph)?));
        Some(match self.colr.clip_box(glyph, self.coords, self.work) {
            Some(Bounds { min, max }) => {
                PaintGraph::BoxClip([min.x, min.y, max.x, max.y], paint.into())
            }
            None => paint,
        })
    }

    /// A paint that is missing, damaged or part of a cycle paints nothing.
    fn visit(&mut self, paint: Option<&[u8]>) -> PaintGraph {
        let Some(paint) = paint else { return NOTHING };
        if self.work.spend(PAINT_COST).is_none()
            || self.ancestors.contains(&paint.len())
            || self.work.descend(self.ancestors.len(), MAX_NESTING).is_none()
        {
            return NOTHING;
        }
        self.ancestors.push(paint.len());
        let resolved = self.read(paint);
        self.ancestors.pop();
        resolved.unwrap_or(NOTHING)
    }

    fn read(&mut self, paint: &[u8]) -> Option<PaintGraph> {
        let mut stream = Stream::new(paint);
        let child = |stream: &mut Stream| Offset32(stream.read::<U24>()?.0).resolve(paint);
        Some(match stream.read::<u8>()? {
            1 => {
                let (count, first): (u8, u32) = (stream.read()?, stream.read()?);
                let indexes = first..first.saturating_add(count.into());
                PaintGraph::Layers(
                    indexes.map(|i| self.visit(self.colr.layer(i as usize))).collect(),
                )
            }
            format @ (2 | 3) => PaintGraph::Solid(fill::solid(self, &mut stream, format == 3)?),
            format @ 4..=9 => {
                let color_line = child(&mut stream)?;
                fill::gradient(self, stream, color_line, format)?
            }
            10 => {
                let fill = child(&mut stream);
                PaintGraph::GlyphClip(stream.read()?, self.visit(fill).into())
            }
            11 => {
                let glyph = stream.read()?;
                PaintGraph::Reference(glyph, self.painted_glyph(glyph).unwrap_or(NOTHING).into())
            }
            format @ 12..=31 => {
                let inner = child(&mut stream);
                let transform = match format {
                    12 | 13 => transform::matrix(self, child(&mut stream)?, format == 13)?,
                    _ => transform::simple(self, stream, format)?,
                };
                PaintGraph::Transform(transform.into(), self.visit(inner).into())
            }
            32 => {
                let source = Box::new(self.visit(child(&mut stream)));
                let mode = CompositeMode::ALL.get(usize::from(stream.read::<u8>()?));
                let mode = mode.copied().unwrap_or(CompositeMode::Clear);
                PaintGraph::Composite {
                    source,
                    mode,
                    backdrop: self.visit(child(&mut stream)).into(),
                }
            }
            _ => return None,
        })
    }

    pub(super) fn fields<'f, 's: 'f, T: FromBytes>(
        &'f self,
        stream: &mut Stream<'s>,
        count: usize,
        is_variable: bool,
    ) -> Option<Fields<'f, T>> {
        Fields::read(&self.colr, self.coords, self.work, stream, count, is_variable)
    }
}

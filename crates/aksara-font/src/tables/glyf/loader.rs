//! Assembles a glyph's points at an instance, from its components and its variations.

use alloc::vec::Vec;

use super::composite::components;
use super::{ContourPoint, Glyf, Header, simple};
use crate::GlyphId;
use crate::geometry::Point;
use crate::parse::F2Dot14;
use crate::pen::Pen;
use crate::tables::gvar::Gvar;
use crate::work::{GlyphError, Work};

const MAX_NESTING: usize = 64;
const MAX_POINTS: usize = 200_000;
/// What visiting a glyph costs, which limits the size of the tree of components.
const GLYPH_COST: usize = 1 << 7;

/// A glyph's entries in `hmtx` and `vmtx`.
#[derive(Clone, Copy, Debug, Default)]
pub struct SideMetrics {
    pub left_bearing: i32,
    pub advance_width: i32,
    pub top_bearing: i32,
    pub advance_height: i32,
}

/// A glyph's contours in font units, with its horizontal origin at zero.
#[derive(Clone, Debug)]
pub struct GlyphPoints(pub Vec<ContourPoint>);

impl GlyphPoints {
    pub fn draw(&self, pen: &mut Pen) {
        for contour in self.0.split_inclusive(|point| point.ends_contour) {
            simple::draw_contour(contour, pen);
        }
    }
}

/// Loads one glyph.
#[derive(Debug)]
pub struct Loader<'a, M> {
    glyf: Glyf<'a>,
    variations: Option<(Gvar<'a>, &'a [F2Dot14])>,
    metrics: M,
    work: &'a Work,
    /// The composites being assembled, outermost first.
    parents: smallvec::SmallVec<[GlyphId; 8]>,
}

impl<'a, M: Fn(GlyphId) -> SideMetrics> Loader<'a, M> {
    pub(crate) fn new(
        glyf: Glyf<'a>,
        variations: Option<(Gvar<'a>, &'a [F2Dot14])>,
        work: &'a Work,
        metrics: M,
    ) -> Self {
        Self { glyf, variations, metrics, work, parents: Default::default() }
    }

    /// The points that mark the glyph's left, right, top and bottom. Reads no contour.
    pub fn phantom_points(mut self, mut glyph: GlyphId) -> Option<[Point; 4]> {
        self.glyf.glyph(glyph)?;
        loop {
            let (header, body) = self.glyf.glyph(glyph).unwrap_or_default();
            let point_count = match header.contour_count {
                0 => 0,
                contours @ 1.. => simple::point_count(body, contours as usize)?,
                ..0 => {
                    self.enter(glyph)?;
                    self.work.spend(components(body, self.glyf.is_wide).count())?;
                    let source = components(body, self.glyf.is_wide)
                        .filter(|part| part.gives_metrics() && !self.parents.contains(&part.glyph));
                    if let Some(component) = source.last() {
                        glyph = component.glyph;
                        continue;
                    }
                    components(body, self.glyf.is_wide).count()
                }
            };
            let mut phantoms = self.default_phantoms(glyph, header);
            if let Some((gvar, coords)) = self.variations {
                gvar.vary_phantoms(glyph, coords, point_count, &mut phantoms, self.work)?;
            }
            return Some(phantoms);
        }
    }

    pub fn points(mut self, glyph: GlyphId) -> Option<GlyphPoints> {
        self.glyf.glyph(glyph)?;
        let mut points = Vec::new();
        let [left, ..] = self.append(glyph, &mut points)?;
        // Rasterizers trust the side bearing in `hmtx` over the glyph's own coordinates.
        points.iter_mut().for_each(|point| point.position.x -= left.x);
        Some(GlyphPoints(points))
    }

    fn enter(&mut self, composite: GlyphId) -> Option<()> {
        self.work.descend(self.parents.len(), MAX_NESTING).map(|()| self.parents.push(composite))
    }

    /// Appends the glyph's points, and returns its phantom points.
    fn append(&mut self, glyph: GlyphId, points: &mut Vec<ContourPoint>) -> Option<[Point; 4]> {
        let (header, body) = self.glyf.glyph(glyph).unwrap_or_default();
        self.work.spend(GLYPH_COST)?;
        let first = points.len();
        match header.contour_count {
            0 => {}
            contours @ 1.. => simple::read(body, contours as usize, self.glyf.is_wide, points)?,
            ..0 => return self.append_composite(glyph, header, body, points),
        }
        if points.len() > MAX_POINTS {
            return self.work.stop(GlyphError::TooMuchWork);
        }
        self.vary(glyph, header, points, first)
    }

    fn append_composite(
        &mut self,
        glyph: GlyphId,
        header: Header,
        body: &[u8],
        points: &mut Vec<ContourPoint>,
    ) -> Option<[Point; 4]> {
        // To `gvar`, each component's offset is a point, and a contour of its own.
        let mut offsets =
            components(body, self.glyf.is_wide).map(|part| lone_point(part.offset)).collect();
        let mut phantoms = self.vary(glyph, header, &mut offsets, 0)?;
        self.enter(glyph)?;
        for (component, offset) in components(body, self.glyf.is_wide).zip(offsets) {
            if self.parents.contains(&component.glyph) {
                continue;
            }
            let start = points.len();
            let own_phantoms = self.append(component.glyph, points)?;
            if component.gives_metrics() {
                phantoms = own_phantoms;
            }
            // A matched point may be one of the component's phantom points.
            points.extend(own_phantoms.map(lone_point));
            self.work.spend(points.len() - start)?;
            component.place(offset.position, &mut points[start..]);
            // As in HarfBuzz, the parent's point is numbered within the outermost composite.
            if let Some((in_parent, in_component)) = component.matched_points
                && let Some(target) = points.get(in_parent)
                && let Some(source) = points.get(start + in_component)
            {
                let shift = target.position - source.position;
                points[start..].iter_mut().for_each(|point| point.position += shift);
            }
            points.truncate(points.len() - own_phantoms.len());
        }
        self.parents.pop();
        Some(phantoms)
    }

    /// Varies the glyph's own points, which start at `first`, and returns its phantom points.
    fn vary(
        &mut self,
        glyph: GlyphId,
        header: Header,
        points: &mut Vec<ContourPoint>,
        first: usize,
    ) -> Option<[Point; 4]> {
        let phantoms = self.default_phantoms(glyph, header);
        let end = points.len();
        self.work.spend(end - first)?;
        let Some((gvar, coords)) = self.variations else { return Some(phantoms) };
        points.extend(phantoms.map(lone_point));
        gvar.vary(glyph, coords, &mut points[first..], self.work)?;
        let varied = points.last_chunk()?.map(|point| point.position);
        points.truncate(end);
        Some(varied)
    }

    fn default_phantoms(&self, glyph: GlyphId, header: Header) -> [Point; 4] {
        let metrics = (self.metrics)(glyph);
        let left = i32::from(header.x_min) - metrics.left_bearing;
        let top = i32::from(header.y_max) + metrics.top_bearing;
        [(left, 0), (left + metrics.advance_width, 0), (0, top), (0, top - metrics.advance_height)]
            .map(|(x, y)| Point::new(x as f32, y as f32))
    }
}

fn lone_point(position: Point) -> ContourPoint {
    ContourPoint { position, is_on_curve: true, is_cubic: false, ends_contour: true }
}

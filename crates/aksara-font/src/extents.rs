//! Glyph bounding boxes.

use libm::{ceilf, floorf, roundf};

use crate::bitmap::{MAX_STRIKES, best_fit, graphics};
use crate::face::Face;
use crate::geometry::{Bounds, Point, Transform, round};
#[cfg(feature = "hinting")]
use crate::grid::Grid;
use crate::instance::Instance;
use crate::outline::for_each_part;
use crate::parse::F2Dot14;
use crate::pen::control_box;
use crate::tables::ebdt::Image;
use crate::tables::eblc::Eblc;
use crate::work::{GlyphError, Work};
use crate::{BitmapData, Color, GlyphId};

/// A glyph's bounding box, relative to its horizontal origin. The y axis points up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct GlyphExtents {
    /// The left edge.
    pub x_bearing: i32,
    /// The top edge.
    pub y_bearing: i32,
    /// The distance from the left edge to the right edge.
    pub width: i32,
    /// The distance from the top edge to the bottom edge. It is negative, since the y axis points
    /// up.
    pub height: i32,
}

impl GlyphExtents {
    const fn new(x_bearing: i32, y_bearing: i32, width: i32, height: i32) -> Self {
        Self { x_bearing, y_bearing, width, height }
    }

    fn from_edges([left, top, right, bottom]: [i32; 4]) -> Self {
        Self::new(left, top, right.saturating_sub(left), bottom.saturating_sub(top))
    }

    /// Rounds each edge to the nearest unit, with halves going away from zero.
    fn nearest(Bounds { min, max }: Bounds) -> Self {
        Self::from_edges([min.x, max.y, max.x, min.y].map(|edge| roundf(edge) as i32))
    }

    /// Rounds to the nearest unit, but gives what HarfBuzz reports for a styled or assembled glyph that has
    /// no ink. Marks are placed by it.
    fn nearest_or_blank(bounds: Bounds) -> Self {
        if bounds == Bounds::NOTHING { Self::new(0, -1, -1, 1) } else { Self::nearest(bounds) }
    }

    /// Rounds halves up. A dimension in which the box has no size is all zero.
    fn of_points(Bounds { min, max }: Bounds) -> Self {
        let span = |low: f32, high: f32| if low < high { (low, high) } else { (0.0, 0.0) };
        let ((left, right), (bottom, top)) = (span(min.x, max.x), span(min.y, max.y));
        Self::from_edges([left, top, right, bottom].map(round))
    }

    /// Goes from font units to output units.
    fn scaled(self, instance: &Instance) -> Self {
        let [left, width] = [self.x_bearing, self.width].map(|x| instance.scale_x_exact(x as f32));
        let [top, height] = [self.y_bearing, self.height].map(|y| instance.scale_y_exact(y as f32));
        let (right, bottom) = (ceilf(left + width), ceilf(top + height));
        let (left, top) = (floorf(left), floorf(top));
        Self::new(left as i32, top as i32, (right - left) as i32, (bottom - top) as i32)
    }

    /// Multiplies by the number of font units in a pixel of a strike.
    fn magnified(self, units_per_em: u16, ppem_x: u16, ppem_y: u16) -> Self {
        let convert = |pixels: i32, ppem: u16| match ppem {
            0 => pixels,
            _ => round(pixels as f32 * (f32::from(units_per_em) / f32::from(ppem))),
        };
        let [left, width] = [self.x_bearing, self.width].map(|x| convert(x, ppem_x));
        let [top, height] = [self.y_bearing, self.height].map(|y| convert(y, ppem_y));
        Self::new(left, top, width, height)
    }

    fn corners(self) -> [Point; 4] {
        let top_left = Point::new(self.x_bearing as f32, self.y_bearing as f32);
        Bounds::of([top_left, top_left + Point::new(self.width as f32, self.height as f32)])
            .corners()
    }
}

impl Face {
    /// The glyph's extents in output units: those of its colour image if it has one, or else of
    /// its outline's points.
    pub fn glyph_extents(&self, instance: &Instance, glyph: GlyphId) -> Option<GlyphExtents> {
        if instance.synthetic_bold() != (0.0, 0.0) || instance.synthetic_slant() != 0.0 {
            return self.styled_bounds(instance, glyph).map(GlyphExtents::nearest_or_blank);
        }
        self.bitmap_extents(instance, glyph)
            .or_else(|| self.colr_extents(instance, glyph))
            .or_else(|| self.outline_extents(instance, glyph))
    }

    fn styled_bounds(&self, instance: &Instance, glyph: GlyphId) -> Option<Bounds> {
        let slant = Transform::slant(instance.slant_xy());
        let bitmap = || {
            let corners = self.bitmap_extents(instance, glyph)?.corners();
            Some(Bounds::of(corners.map(|corner| slant.apply(corner))))
        };
        (self.painted_bounds(instance, glyph).or_else(bitmap))
            .or_else(|| Some(control_box(&self.styled_path(instance, glyph).ok()?)))
    }

    fn outline_extents(&self, instance: &Instance, glyph: GlyphId) -> Option<GlyphExtents> {
        #[cfg(feature = "hinting")]
        if let Some(edges) = Grid::of(self, instance).and_then(|grid| grid.edges(glyph)) {
            return Some(GlyphExtents::from_edges(edges));
        }
        let (coords, work) = (instance.coords(), &Work::new());
        let Some(varc) = self.varc() else {
            return Some(self.plain_extents(coords, glyph, work)?.scaled(instance));
        };
        // As in HarfBuzz, the parts' boxes are transformed and not their points, so a rotated part
        // gets a box larger than its ink.
        let mut bounds = Bounds::NOTHING;
        for_each_part(&varc, coords, glyph, work, &mut |part, coords, transform| {
            let ink = self.plain_extents(coords, part, work)?.scaled(instance);
            let Point { x, y } = transform.origin;
            let origin = Point::new(instance.scale_x_exact(x), instance.scale_y_exact(y));
            let corners =
                ink.corners().map(|corner| Transform { origin, ..*transform }.apply(corner));
            bounds = Some(Bounds::of(corners))
                .filter(|own| own.has_area())
                .map_or(bounds, |own| bounds.union(own));
            Some(())
        })?;
        Some(GlyphExtents::nearest_or_blank(bounds))
    }

    /// Returns the extents of a `glyf` or CFF outline, in font units.
    fn plain_extents(
        &self,
        coords: &[F2Dot14],
        glyph: GlyphId,
        work: &Work,
    ) -> Option<GlyphExtents> {
        let Some(glyf) = self.glyf() else {
            return Some(GlyphExtents::of_points(control_box(&self.plain_path(
                coords,
                glyph,
                work,
                |point| point,
            )?)));
        };
        if coords.iter().any(|coord| coord.0 != 0) {
            let points = self.loader(coords, work)?.points(glyph)?;
            let bounds = Bounds::of(points.0.iter().map(|point| point.position));
            return Some(if bounds.has_area() {
                GlyphExtents::of_points(bounds)
            } else {
                Default::default()
            });
        }
        let (header, _) = glyf.glyph(glyph)?;
        if header.contour_count == 0 {
            return Some(GlyphExtents::default());
        }
        Some(GlyphExtents {
            x_bearing: self.hmtx().side_bearing(glyph).unwrap_or(0).into(),
            y_bearing: header.y_max.max(header.y_min).into(),
            width: header.x_max.abs_diff(header.x_min).into(),
            height: -i32::from(header.y_max.abs_diff(header.y_min)),
        })
    }

    fn colr_extents(&self, instance: &Instance, glyph: GlyphId) -> Option<GlyphExtents> {
        let work = Work::new();
        if let Some(clip) = self.colr()?.clip_box(glyph, instance.coords(), &work) {
            let clip = work.outcome(Some(clip), GlyphError::Damaged).ok()?;
            return Some(GlyphExtents::nearest(clip).scaled(instance));
        }
        let bounds = self.painted_bounds(instance, glyph)?;
        Some(if bounds.has_area() { GlyphExtents::nearest(bounds) } else { Default::default() })
    }

    fn painted_bounds(&self, instance: &Instance, glyph: GlyphId) -> Option<Bounds> {
        Some(self.paint(instance, glyph, &|_| Color::BLACK).ok()?.bounds(instance))
    }

    fn bitmap_extents(&self, instance: &Instance, glyph: GlyphId) -> Option<GlyphExtents> {
        self.sbix_extents(instance, glyph).or_else(|| self.cbdt_extents(instance, glyph))
    }

    fn sbix_extents(&self, instance: &Instance, glyph: GlyphId) -> Option<GlyphExtents> {
        let strike = best_fit(self.sbix_strikes(), wanted_ppem(instance), |strike| strike.ppem)?;
        let bitmap = graphics::bitmap(self, &strike, glyph).ok()?;
        let (BitmapData::Png(_), Some(place)) = (bitmap.data, bitmap.metrics.horizontal) else {
            return None;
        };
        let (width, height) = (bitmap.metrics.width.into(), i32::from(bitmap.metrics.height));
        let pixels = GlyphExtents::new(place.left, place.top, width, -height);
        Some(pixels.magnified(self.units_per_em(), strike.ppem, strike.ppem).scaled(instance))
    }

    fn cbdt_extents(&self, instance: &Instance, glyph: GlyphId) -> Option<GlyphExtents> {
        let cblc = Eblc::parse(self.table_data(b"CBLC"))?;
        let size = best_fit(cblc.sizes.iter().take(MAX_STRIKES), wanted_ppem(instance), |size| {
            size.ppem_x.max(size.ppem_y).into()
        })?;
        let location = cblc.locate(&size, glyph)?;
        // Other formats have no extents in HarfBuzz, and extents decide where marks go.
        if !matches!((location.index_format, location.image_format), (1 | 3, 17 | 18)) {
            return None;
        }
        let Image { width, height, placement, .. } =
            Image::read(self.table_data(b"CBDT"), &location)?;
        let (left, top) = (placement.bearing_x.into(), placement.bearing_y.into());
        let pixels = GlyphExtents::new(left, top, width.into(), -i32::from(height));
        // Scaling first loses precision, but is the order in which HarfBuzz rounds.
        Some(pixels.scaled(instance).magnified(
            self.units_per_em(),
            size.ppem_x.into(),
            size.ppem_y.into(),
        ))
    }
}

fn wanted_ppem(instance: &Instance) -> u32 {
    instance.x_ppem().max(instance.y_ppem())
}

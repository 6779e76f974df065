//! Glyph outlines at an instance, whichever table holds them.

mod composite;
mod embolden;
mod recording;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

pub(crate) use self::composite::for_each_part;
pub use self::recording::Outline;
use crate::face::Face;
use crate::geometry::Point;
#[cfg(feature = "hinting")]
use crate::grid::Grid;
use crate::instance::Instance;
use crate::parse::F2Dot14;
use crate::pen::{OutlineSink, Pen, Segment};
use crate::tables::cff::Cff;
use crate::tables::glyf::{Glyf, Loader, SideMetrics};
use crate::tables::gvar::Gvar;
use crate::tables::head::Head;
use crate::work::Work;
use crate::{GlyphError, GlyphId};

impl Face {
    /// Draws the glyph in output units, with the synthetic styles. On an error it draws nothing.
    pub fn outline(
        &self,
        instance: &Instance,
        glyph: GlyphId,
        sink: &mut (impl OutlineSink + ?Sized),
    ) -> Result<(), GlyphError> {
        self.styled_path(instance, glyph)?.iter().for_each(|segment| segment.send(sink));
        Ok(())
    }

    /// A numbered point of a TrueType outline, in output units and without synthetic styles.
    pub fn contour_point(
        &self,
        instance: &Instance,
        glyph: GlyphId,
        index: usize,
    ) -> Option<(i32, i32)> {
        #[cfg(feature = "hinting")]
        if let Some(point) =
            Grid::of(self, instance).and_then(|grid| grid.contour_point(glyph, index))
        {
            return Some(point);
        }
        let points = self.loader(instance.coords(), &Work::new())?.points(glyph)?;
        let Point { x, y } = points.0.get(index)?.position;
        Some((instance.scale_fx(x), instance.scale_fy(y)))
    }

    /// The points that mark a TrueType glyph's left, right, top and bottom, in font units. Left
    /// to right is the horizontal advance, and top to bottom the vertical one.
    pub fn phantom_points(&self, coords: &[F2Dot14], glyph: GlyphId) -> Option<[Point; 4]> {
        self.loader(coords, &Work::new())?.phantom_points(glyph)
    }

    /// The `CFF ` table, which also names glyphs.
    pub fn cff(&self) -> Option<Cff<'_>> {
        Cff::parse(self.table_data(b"CFF "))
    }

    pub(crate) fn glyf(&self) -> Option<Glyf<'_>> {
        let is_wide = [b"GLYF", b"LOCA"].iter().all(|tag| !self.table_data(tag).is_empty());
        let [glyf, loca] = if is_wide { [b"GLYF", b"LOCA"] } else { [b"glyf", b"loca"] };
        let loca = Some(self.table_data(loca)).filter(|bytes| !bytes.is_empty())?;
        let format = Head::parse(self.table_data(b"head"))?.index_to_loc_format;
        let glyf = Glyf::new(self.table_data(glyf), loca, format == 1, self.glyph_count());
        (format <= 1).then_some(if is_wide { glyf.widened() } else { glyf })
    }

    pub(crate) fn gvar(&self) -> Option<Gvar<'_>> {
        Gvar::parse_wide(self.table_data(b"GVAR")).or_else(|| Gvar::parse(self.table_data(b"gvar")))
    }

    pub(crate) fn loader<'a>(
        &'a self,
        coords: &'a [F2Dot14],
        work: &'a Work,
    ) -> Option<Loader<'a, impl Fn(GlyphId) -> SideMetrics>> {
        let glyf = self.glyf()?;
        let is_varied = coords.iter().any(|coord| coord.0 != 0);
        let gvar = is_varied.then(|| self.gvar()).flatten();
        let (hmtx, vmtx) = (self.hmtx(), self.vmtx());
        Some(Loader::new(glyf, gvar.map(|gvar| (gvar, coords)), work, move |glyph| SideMetrics {
            left_bearing: hmtx.side_bearing(glyph).unwrap_or(0).into(),
            advance_width: hmtx.advance(glyph).into(),
            top_bearing: vmtx.side_bearing(glyph).unwrap_or(0).into(),
            advance_height: vmtx.advance(glyph).into(),
        }))
    }

    pub(crate) fn styled_path(
        &self,
        instance: &Instance,
        glyph: GlyphId,
    ) -> Result<Vec<Segment>, GlyphError> {
        let slant = instance.slant_xy();
        let scale =
            |Point { x, y }| Point::new(instance.scale_x_exact(x), instance.scale_y_exact(y));
        let work = Work::new();
        let path = self.mapped_path(instance.coords(), glyph, &work, scale);
        #[cfg(feature = "hinting")]
        let path = Grid::of(self, instance).and_then(|grid| grid.path(glyph)).or(path);
        let is_expected = path.is_none() && self.has_outline(glyph);
        let mut path = work
            .outcome(path, if is_expected { GlyphError::Damaged } else { GlyphError::Missing })?;
        path.iter_mut().flat_map(Segment::points_mut).for_each(|point| point.x += slant * point.y);
        if instance.bold_strength() != (0, 0) {
            // Half of the added weight goes on each side of a stroke, and the shift keeps the
            // glyph's bottom edge in place, and its left one if the advance grows.
            let half = |(x, y): (i32, i32)| Point::new(x as f32, y as f32) * 0.5;
            embolden::embolden(
                &mut path,
                half(instance.bold_strength()),
                half((instance.bold_growth().0, instance.bold_shift().1)),
            );
        }
        Ok(path)
    }

    fn has_outline(&self, glyph: GlyphId) -> bool {
        let has_table = |tag| !self.table_data(tag).is_empty();
        u32::from(glyph) < self.glyph_count()
            && [b"glyf", b"GLYF", b"CFF ", b"CFF2"].into_iter().any(has_table)
    }

    /// The glyph's outline in font units.
    pub(crate) fn path(
        &self,
        coords: &[F2Dot14],
        glyph: GlyphId,
        work: &Work,
    ) -> Option<Vec<Segment>> {
        self.mapped_path(coords, glyph, work, |point| point)
    }

    fn mapped_path(
        &self,
        coords: &[F2Dot14],
        glyph: GlyphId,
        work: &Work,
        map: impl Fn(Point) -> Point,
    ) -> Option<Vec<Segment>> {
        let Some(varc) = self.varc().filter(|varc| varc.covers(glyph)) else {
            return self.plain_path(coords, glyph, work, map);
        };
        let mut path = self.composite_path(&varc, coords, glyph, work)?;
        path.iter_mut().flat_map(Segment::points_mut).for_each(|point| *point = map(*point));
        Some(path)
    }

    /// The outline that `glyf` or a CFF table has.
    ///
    /// TrueType's implied points are found after `map`, as in HarfBuzz. The other order can differ
    /// in the last bit, which decides how an edge on half a unit is rounded.
    pub(crate) fn plain_path(
        &self,
        coords: &[F2Dot14],
        glyph: GlyphId,
        work: &Work,
        map: impl Fn(Point) -> Point,
    ) -> Option<Vec<Segment>> {
        let mut pen = Pen::default();
        if let Some(loader) = self.loader(coords, work) {
            let mut points = loader.points(glyph)?;
            points.0.iter_mut().for_each(|point| point.position = map(point.position));
            points.draw(&mut pen);
            return Some(pen.finish());
        }
        let cff = Cff::parse(self.table_data(b"CFF2")).or_else(|| self.cff())?;
        cff.draw(glyph, coords, &mut pen, work)?;
        let mut path = pen.finish();
        path.iter_mut().flat_map(Segment::points_mut).for_each(|point| *point = map(*point));
        Some(path)
    }
}

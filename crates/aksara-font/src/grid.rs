//! Outlines and metrics fitted to a grid of pixels.
//!
//! This module decides when the font's hints run, and converts between their pixels and the
//! instance's units.

use alloc::vec::Vec;

use libm::{ceilf, floorf, roundf};

use crate::GlyphId;
use crate::face::Face;
use crate::geometry::{Point, round};
use crate::hinting::{Hinter, Subject};
use crate::instance::Instance;
use crate::pen::{Pen, Segment, control_box};
use crate::tables::ltsh;
use crate::tables::vdmx::Vdmx;

/// The pixels of a hinted instance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid<'a> {
    face: &'a Face,
    instance: &'a Instance,
    hinter: &'a Hinter,
    ppem: f32,
    /// The size of a pixel in output units. It is negative where the scale is.
    pixel: Point,
}

impl<'a> Grid<'a> {
    /// There is none unless the instance is hinted.
    #[inline]
    pub fn of(face: &'a Face, instance: &'a Instance) -> Option<Self> {
        let hinter = instance.hinter()?;
        let ppem = hinter.settings.ppem(instance.y_scale())?;
        let pixel = Point::new(instance.x_scale() as f32 / ppem, instance.y_scale() as f32 / ppem);
        Some(Self { face, instance, hinter, ppem, pixel })
    }

    /// The hinted outline, in output units. There is none if the glyph is not hinted.
    pub fn path(&self, glyph: GlyphId) -> Option<Vec<Segment>> {
        let mut pen = Pen::default();
        for segment in self.hinter.glyph(self.subject(), glyph)?.segments {
            match segment {
                Segment::Move(to) => pen.move_to(to),
                Segment::Line(to) => pen.line_to(to),
                Segment::Quad([control, to]) => pen.quad_to(control, to),
                Segment::Cubic([first, second, to]) => pen.cubic_to(first, second, to),
                Segment::Close => {}
            }
        }
        let mut path = pen.finish();
        path.iter_mut().flat_map(Segment::points_mut).for_each(|at| *at = self.to_units(*at));
        Some(path)
    }

    /// A numbered point of the hinted outline.
    pub fn contour_point(&self, glyph: GlyphId, index: usize) -> Option<(i32, i32)> {
        let Point { x, y } = self.to_units(self.hinter.point(self.subject(), glyph, index)?);
        Some((round(x), round(y)))
    }

    /// The hinted advance, given the unhinted one in font units.
    pub fn h_advance(&self, glyph: GlyphId, units: i32) -> i32 {
        let hinted = || self.hinter.glyph(self.subject(), glyph)?.advance;
        let pixels = (!self.is_linear(glyph)).then(hinted).flatten();
        round(roundf(pixels.unwrap_or_else(|| self.to_pixels(units as f32))) * self.pixel.x)
    }

    /// Whether `LTSH` says that the hints leave a glyph's advance alone, so that they need not run.
    /// It allows for an error of 2%, so the exact advances of `hdmx` come first.
    fn is_linear(&self, glyph: GlyphId) -> bool {
        let ppem = self.whole_ppem();
        let thresholds = ltsh::thresholds(self.face.table_data(b"LTSH")).unwrap_or_default();
        let threshold = thresholds.get(u32::from(glyph) as usize);
        threshold.is_some_and(|&threshold| (1..=ppem).contains(&threshold.into()))
            && self.has_device_metrics()
            && self.face.device_advances().all(|(size, _)| u32::from(size) != ppem)
    }

    /// The extents of a line in whole pixels: those of `VDMX`, or else the ascender and descender
    /// rounded outwards. Those and the line gap are given in font units.
    pub fn line_extents(&self, unhinted: [f32; 3], vertical: bool) -> [i32; 3] {
        let [ascender, descender, line_gap] = unhinted.map(|units| self.to_pixels(units));
        let pixel = if vertical { self.pixel.x } else { self.pixel.y };
        let listed = (Vdmx::parse(self.face.table_data(b"VDMX")))
            .filter(|_| !vertical && self.has_device_metrics())
            .and_then(|table| table.height(self.whole_ppem(), self.whole_ppem()));
        let [ascender, descender] = match listed {
            Some(height) => [height.y_max, height.y_min].map(f32::from),
            None => [ceilf(ascender), floorf(descender)],
        };
        [ascender, descender, roundf(line_gap)].map(|pixels| round(pixels * pixel))
    }

    /// The nearest corner of a pixel.
    pub fn snap(&self, (x, y): (i32, i32)) -> (i32, i32) {
        (snap(x, self.pixel.x), snap(y, self.pixel.y))
    }

    /// The left, top, right and bottom of the pixels that the hinted outline's points lie in.
    pub fn edges(&self, glyph: GlyphId) -> Option<[i32; 4]> {
        let segments = self.hinter.glyph(self.subject(), glyph)?.segments;
        let bounds = control_box(&segments);
        if segments.is_empty() {
            return Some([0; 4]);
        }
        let near = self.to_units(Point::new(floorf(bounds.min.x), ceilf(bounds.max.y)));
        let far = self.to_units(Point::new(ceilf(bounds.max.x), floorf(bounds.min.y)));
        Some([near.x, near.y, far.x, far.y].map(round))
    }

    fn subject(&self) -> Subject<'a> {
        let mut ranges = self.face.raster_ranges(self.instance);
        let range = ranges.find(|range| self.whole_ppem() <= range.max_ppem.into());
        Subject {
            face: self.face,
            coords: self.instance.coords(),
            ppem: self.ppem,
            wants_grid_fit: range.is_none_or(|range| range.grid_fit || range.symmetric_grid_fit),
        }
    }

    /// The tables of device metrics describe the default instance at whole sizes.
    fn has_device_metrics(&self) -> bool {
        !self.instance.is_varied() && self.ppem == roundf(self.ppem)
    }

    fn whole_ppem(&self) -> u32 {
        roundf(self.ppem) as u32
    }

    /// Scales font units to the nearest sixty-fourth of a pixel, as TrueType does.
    fn to_pixels(self, units: f32) -> f32 {
        roundf(units * self.ppem / f32::from(self.face.units_per_em()) * 64.0) / 64.0
    }

    fn to_units(self, pixels: Point) -> Point {
        Point::new(pixels.x * self.pixel.x, pixels.y * self.pixel.y)
    }
}

fn snap(length: i32, pixel: f32) -> i32 {
    round(roundf(length as f32 / pixel) * pixel)
}

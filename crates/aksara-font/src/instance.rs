//! A face's settings: its place in the design space, its size, and its synthetic styles.

#[cfg(feature = "hinting")]
use alloc::boxed::Box;

use smallvec::SmallVec;

use crate::Tag;
use crate::face::Face;
use crate::geometry::round;
#[cfg(feature = "hinting")]
use crate::hinting::{Hinter, Hinting};
use crate::parse::{F2Dot14, Fixed};
use crate::tables::avar::{Avar, to_f2dot14};
use crate::tables::fvar::Fvar;
use crate::tables::layout::Device;

/// The conversion from font units to output units in one dimension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    em: i32,
    factor: f32,
    /// The factor with 16 bits of fraction, by which whole font units are scaled.
    fixed_factor: i64,
}

impl Scale {
    /// Leaves units as they are.
    pub const ONE: Self = Self { em: 1, factor: 1.0, fixed_factor: 1 << 16 };

    /// Makes every length nothing.
    pub const ZERO: Self = Self { em: 0, factor: 0.0, fixed_factor: 0 };

    fn new(em: i32, units_per_em: u16) -> Self {
        let factor = em as f32 / f32::from(units_per_em);
        Self { em, factor, fixed_factor: (factor * 65536.0) as i64 }
    }

    /// Whether it leaves whole units as they are.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.fixed_factor == Self::ONE.fixed_factor
    }

    /// Scales a whole number of font units.
    #[inline]
    pub fn apply(&self, units: i32) -> i32 {
        (i64::from(units).wrapping_mul(self.fixed_factor).wrapping_add(0x8000) >> 16) as i32
    }
}

/// The settings of a [`Face`]. Every method that takes a face must be given the same one.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    units_per_em: u16,
    x: Scale,
    y: Scale,
    ppem: (u32, u32),
    point_size: f32,
    bold: (f32, f32),
    bold_strength: (i32, i32),
    is_bold_in_place: bool,
    slant: f32,
    named_instance: Option<usize>,
    is_varied: bool,
    coords: SmallVec<[F2Dot14; 8]>,
    design_coords: SmallVec<[f32; 4]>,
    #[cfg(feature = "hinting")]
    hinter: Option<Box<Hinter>>,
}

impl Instance {
    /// The default instance, measured in font units.
    pub fn new(face: &Face) -> Self {
        let units_per_em = face.units_per_em();
        let scale = Scale::new(units_per_em.into(), units_per_em);
        let mut instance = Self {
            units_per_em,
            x: scale,
            y: scale,
            ppem: (0, 0),
            point_size: 0.0,
            bold: (0.0, 0.0),
            bold_strength: (0, 0),
            is_bold_in_place: false,
            slant: 0.0,
            named_instance: None,
            is_varied: false,
            coords: SmallVec::new(),
            design_coords: SmallVec::new(),
            #[cfg(feature = "hinting")]
            hinter: None,
        };
        if face.table(Tag::new(b"fvar")).is_some() {
            instance.set_variations(face, core::iter::empty());
        }
        instance
    }

    /// Sets these axes, and puts the others at the named instance, if any, or at their defaults.
    /// Axes that the font lacks are ignored.
    pub fn set_variations(&mut self, face: &Face, settings: impl IntoIterator<Item = (Tag, f32)>) {
        let fvar = fvar(face);
        self.design_coords.clear();
        match self.named_instance.and_then(|index| fvar.instance(index)) {
            Some(named) => self.design_coords.extend(named.coords.iter().map(Fixed::to_f32)),
            None => self.design_coords.extend(fvar.axes.iter().map(|axis| axis.default_value())),
        }
        self.update_variations(face, settings);
    }

    /// Sets these axes, and leaves the others where they are.
    pub fn update_variations(
        &mut self,
        face: &Face,
        settings: impl IntoIterator<Item = (Tag, f32)>,
    ) {
        let axes = fvar(face).axes;
        for (tag, value) in settings {
            // Axes may share a tag, so that one control moves them all.
            let pairs = axes.iter().zip(&mut self.design_coords);
            pairs.filter(|(axis, _)| axis.tag == tag).for_each(|(_, coord)| *coord = value);
        }
        let mut normalized: SmallVec<[Fixed; 16]> = (axes.iter().zip(&self.design_coords))
            .map(|(axis, &value)| Fixed(round(axis.normalize(value) * 65536.0)))
            .collect();
        if let Some(avar) = Avar::parse(face.table_data(b"avar")) {
            avar.apply(&mut normalized);
        }
        self.coords.clear();
        self.coords.extend(normalized.iter().copied().map(to_f2dot14));
        self.is_varied = self.coords.iter().any(|coord| coord.0 != 0);
    }

    /// Sets the normalized coordinates, with zeros for any that are omitted. The design coordinates
    /// are derived from them, which is exact unless one axis affects another.
    pub fn set_coords(&mut self, face: &Face, coords: impl IntoIterator<Item = i16>) {
        let axes = fvar(face).axes;
        let coords = coords.into_iter().chain(core::iter::repeat(0)).take(axes.len());
        self.coords = coords.map(|coord| F2Dot14(coord.clamp(-0x4000, 0x4000))).collect();
        self.is_varied = self.coords.iter().any(|coord| coord.0 != 0);
        self.named_instance = None;
        self.design_coords = self.coords.iter().map(|coord| coord.to_f32()).collect();
        if let Some(avar) = Avar::parse(face.table_data(b"avar")) {
            avar.undo_segment_maps(&mut self.design_coords);
        }
        for (axis, value) in axes.iter().zip(&mut self.design_coords) {
            *value = axis.denormalize(*value);
        }
    }

    /// Moves every axis to a named instance, or to its default if there is no such instance.
    pub fn set_named_instance(&mut self, face: &Face, index: usize) {
        self.named_instance = Some(index);
        self.set_variations(face, core::iter::empty());
    }

    /// Sets the size of the em in output units. A negative one mirrors.
    pub fn set_scale(&mut self, x: i32, y: i32) {
        (self.x, self.y) = (Scale::new(x, self.units_per_em), Scale::new(y, self.units_per_em));
        self.set_synthetic_bold(self.bold.0, self.bold.1, self.is_bold_in_place);
        #[cfg(feature = "hinting")]
        if let Some(hinter) = &self.hinter {
            self.set_hinting(hinter.settings);
        }
    }

    /// Turns hinting on. The pixels in an em then follow the scale.
    #[cfg(feature = "hinting")]
    pub fn set_hinting(&mut self, hinting: Hinting) {
        let ppem = hinting.ppem(self.y.em).map_or(0, |ppem| round(ppem) as u32);
        (self.ppem, self.hinter) = ((ppem, ppem), Some(Box::new(Hinter::new(hinting))));
    }

    #[cfg(feature = "hinting")]
    #[inline]
    pub(crate) fn hinter(&self) -> Option<&Hinter> {
        self.hinter.as_deref()
    }

    /// Whether hinting is on, and the size is one that can be hinted.
    #[inline]
    pub fn is_hinted(&self) -> bool {
        #[cfg(feature = "hinting")]
        if let Some(hinter) = &self.hinter {
            return hinter.settings.ppem(self.y.em).is_some();
        }
        false
    }

    /// Sets the pixels in an em, which choose device adjustments and bitmaps. Zero means unset.
    pub fn set_ppem(&mut self, x: u32, y: u32) {
        self.ppem = (x, y);
    }

    /// Sets the size in points, which chooses the tracking. Zero means unset.
    pub fn set_point_size(&mut self, points: f32) {
        self.point_size = points;
    }

    /// Thickens glyphs by these fractions of an em, and unless `in_place` lengthens their advances.
    pub fn set_synthetic_bold(&mut self, x: f32, y: f32, in_place: bool) {
        let strength = |scale: Scale, fraction| round((scale.em as f32).abs() * fraction);
        (self.bold, self.is_bold_in_place) = ((x, y), in_place);
        self.bold_strength = (strength(self.x, x), strength(self.y, y));
    }

    /// Leans glyphs to the right by this ratio of run to rise.
    pub fn set_synthetic_slant(&mut self, slant: f32) {
        self.slant = slant;
    }

    /// The normalized coordinates, one an axis. A font that is not variable has none.
    #[inline]
    pub fn coords(&self) -> &[F2Dot14] {
        &self.coords
    }

    /// Whether any normalized coordinate is other than zero.
    #[inline]
    pub fn is_varied(&self) -> bool {
        self.is_varied
    }

    /// The axes' values as they were set, even if out of range.
    pub fn design_coords(&self) -> &[f32] {
        &self.design_coords
    }

    /// The width of the em in output units.
    #[inline]
    pub fn x_scale(&self) -> i32 {
        self.x.em
    }

    /// The height of the em in output units.
    #[inline]
    pub fn y_scale(&self) -> i32 {
        self.y.em
    }

    /// The width of the em in pixels, or zero.
    #[inline]
    pub fn x_ppem(&self) -> u32 {
        self.ppem.0
    }

    /// The height of the em in pixels, or zero.
    #[inline]
    pub fn y_ppem(&self) -> u32 {
        self.ppem.1
    }

    /// The size in points, or zero.
    #[inline]
    pub fn point_size(&self) -> f32 {
        self.point_size
    }

    /// The synthetic bold, in fractions of an em.
    #[inline]
    pub fn synthetic_bold(&self) -> (f32, f32) {
        self.bold
    }

    /// The synthetic bold in output units, whatever the sign of the scale.
    #[inline]
    pub fn bold_strength(&self) -> (i32, i32) {
        self.bold_strength
    }

    /// The synthetic bold in output units, mirrored where the scale is negative.
    #[inline]
    pub fn bold_shift(&self) -> (i32, i32) {
        let signed = |strength: i32, em| if em < 0 { strength.wrapping_neg() } else { strength };
        (signed(self.bold_strength.0, self.x.em), signed(self.bold_strength.1, self.y.em))
    }

    /// What synthetic bold adds to advances and origins.
    #[inline]
    pub fn bold_growth(&self) -> (i32, i32) {
        if self.is_bold_in_place { (0, 0) } else { self.bold_shift() }
    }

    /// The synthetic slant, as a ratio in the em square.
    #[inline]
    pub fn synthetic_slant(&self) -> f32 {
        self.slant
    }

    /// The synthetic slant, as a ratio of output units.
    #[inline]
    pub fn slant_xy(&self) -> f32 {
        if self.y.em == 0 { 0.0 } else { self.slant * self.x.em as f32 / self.y.em as f32 }
    }

    /// Scales a whole number of horizontal font units.
    #[inline]
    pub fn scale_x(&self, units: i32) -> i32 {
        self.x.apply(units)
    }

    /// What [`scale_x`](Self::scale_x) applies, for a loop to keep.
    #[inline]
    pub fn horizontal_scale(&self) -> Scale {
        self.x
    }

    /// Whether output units are font units.
    #[inline]
    pub fn is_unscaled(&self) -> bool {
        (self.x.em, self.y.em) == (self.units_per_em.into(), self.units_per_em.into())
    }

    /// Scales a whole number of vertical font units.
    #[inline]
    pub fn scale_y(&self, units: i32) -> i32 {
        self.y.apply(units)
    }

    /// Scales horizontal font units and rounds them.
    #[inline]
    pub fn scale_fx(&self, units: f32) -> i32 {
        round(self.scale_x_exact(units))
    }

    /// Scales vertical font units and rounds them.
    #[inline]
    pub fn scale_fy(&self, units: f32) -> i32 {
        round(self.scale_y_exact(units))
    }

    /// Scales horizontal font units without rounding.
    #[inline]
    pub fn scale_x_exact(&self, units: f32) -> f32 {
        units * self.x.factor
    }

    /// A device table's correction in output units. `variation` gives the delta of an item of the
    /// variation store, in font units.
    #[inline]
    pub fn device_delta(
        &self,
        device: Device<'_>,
        vertical: bool,
        variation: impl FnOnce(u16, u16) -> f32,
    ) -> i32 {
        if let Device::Variation { outer, inner } = device {
            let units = variation(outer, inner);
            return if vertical { self.scale_fy(units) } else { self.scale_fx(units) };
        }
        let (ppem, em) = if vertical { (self.ppem.1, self.y.em) } else { (self.ppem.0, self.x.em) };
        let pixels = i64::from(device.pixels(ppem).unwrap_or(0));
        (pixels * i64::from(em)).checked_div(ppem.into()).unwrap_or(0) as i32
    }

    /// Scales vertical font units without rounding.
    #[inline]
    pub fn scale_y_exact(&self, units: f32) -> f32 {
        units * self.y.factor
    }
}

fn fvar(face: &Face) -> Fvar<'_> {
    Fvar::parse(face.table_data(b"fvar")).unwrap_or_default()
}

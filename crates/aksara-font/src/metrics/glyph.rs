//! Advances and origins. A glyph's horizontal origin is always the origin of its outline.

use crate::GlyphId;
use crate::face::Face;
use crate::geometry::round;
#[cfg(feature = "hinting")]
use crate::grid::Grid;
use crate::instance::Instance;
use crate::tables::hvar::MetricsVariations;
use crate::tables::vorg::Vorg;

impl Face {
    /// How far the pen moves after the glyph in horizontal text.
    #[inline]
    pub fn h_advance(&self, instance: &Instance, glyph: GlyphId) -> i32 {
        let units = if instance.is_varied() {
            self.varied_advance(instance, glyph, false)
        } else {
            self.hmtx().advance(glyph).into()
        };
        #[cfg(feature = "hinting")]
        if let Some(grid) = Grid::of(self, instance) {
            return embolden(grid.h_advance(glyph, units), instance.bold_growth().0);
        }
        embolden(instance.scale_x(units), instance.bold_growth().0)
    }

    /// The table that varies the horizontal advances, if the instance has need of one.
    pub fn advance_variations(&self, instance: &Instance) -> Option<MetricsVariations<'_>> {
        (instance.is_varied() && !instance.is_hinted() && !self.hmtx().is_empty()).then_some(())?;
        MetricsVariations::parse(self.table_data(b"HVAR"))
    }

    /// Like [`h_advance`](Self::h_advance), but takes the delta from
    /// [`advance_variations`](Self::advance_variations).
    #[inline]
    pub fn h_advance_with_delta(&self, instance: &Instance, glyph: GlyphId, delta: f32) -> i32 {
        let units = add_delta(self.hmtx().advance(glyph).into(), delta);
        embolden(instance.scale_x(units), instance.bold_growth().0)
    }

    /// How far the pen moves after the glyph in vertical text: down, so it is negative.
    pub fn v_advance(&self, instance: &Instance, glyph: GlyphId) -> i32 {
        let vmtx = self.vmtx();
        let advance = if vmtx.is_empty() {
            let line = self.line_extents(instance, false);
            line.descender.wrapping_sub(line.ascender)
        } else if instance.is_varied() {
            instance.scale_y(-self.varied_advance(instance, glyph, true))
        } else {
            instance.scale_y(-i32::from(vmtx.advance(glyph)))
        };
        #[cfg(feature = "hinting")]
        let advance = Grid::of(self, instance).map_or(advance, |grid| grid.snap((0, advance)).1);
        embolden(advance, instance.bold_growth().1)
    }

    /// The point of the glyph that is put at the pen in vertical text.
    pub fn v_origin(&self, instance: &Instance, glyph: GlyphId) -> (i32, i32) {
        let (x, y) = (self.h_advance(instance, glyph) / 2, self.v_origin_y(instance, glyph));
        #[cfg(feature = "hinting")]
        let (x, y) = Grid::of(self, instance).map_or((x, y), |grid| grid.snap((x, y)));
        let (x_shift, y_shift) = instance.bold_growth();
        (x.wrapping_add(x_shift), y.wrapping_add(y_shift))
    }

    fn v_origin_y(&self, instance: &Instance, glyph: GlyphId) -> i32 {
        if let Some(vorg) = Vorg::parse(self.table_data(b"VORG")) {
            let delta = MetricsVariations::parse(self.table_data(b"VVAR"))
                .filter(|_| instance.is_varied())
                .and_then(|vvar| vvar.origin_delta(glyph, instance.coords()));
            return instance.scale_fy(f32::from(vorg.origin_y(glyph)) + delta.unwrap_or(0.0));
        }
        if !self.vmtx().is_empty() && self.glyf().is_some() {
            let top = self.phantom_points(instance.coords(), glyph).map(|[_, _, top, _]| top.y);
            return instance.scale_fy(top.unwrap_or(0.0));
        }
        // The ink is centred in the height of a horizontal line.
        let line = self.line_extents(instance, false);
        self.glyph_extents(instance, glyph).map_or(line.ascender, |ink| {
            let spare =
                i64::from(line.ascender.wrapping_sub(line.descender)) + i64::from(ink.height);
            ink.y_bearing.saturating_add((spare >> 1) as i32)
        })
    }

    fn varied_advance(&self, instance: &Instance, glyph: GlyphId, vertical: bool) -> i32 {
        let (metrics, tag) = if vertical { (self.vmtx(), b"VVAR") } else { (self.hmtx(), b"HVAR") };
        let advance = i32::from(metrics.advance(glyph));
        if metrics.is_empty() {
            return advance;
        }
        if let Some(variations) = MetricsVariations::parse(self.table_data(tag)) {
            return add_delta(advance, variations.advance_delta(glyph, instance.coords()));
        }
        if self.gvar().is_none() || self.glyf().is_none() {
            return advance;
        }
        self.phantom_points(instance.coords(), glyph).map_or(0, |[left, right, top, bottom]| {
            round(if vertical { top.y - bottom.y } else { right.x - left.x }).max(0)
        })
    }
}

/// Marks and other glyphs with no advance keep a zero advance.
#[inline]
fn embolden(advance: i32, shift: i32) -> i32 {
    if advance == 0 { 0 } else { advance.wrapping_add(shift) }
}

#[inline]
fn add_delta(advance: i32, delta: f32) -> i32 {
    advance.saturating_add(round(delta)).max(0)
}

//! Advances and origins. A glyph's horizontal origin is always the origin of its outline.

use crate::tables::hmtx::Metrics;
use crate::tables::hvar::MetricsVariations;
use crate::tables::vorg::Vorg;
use crate::{Face, GlyphId, Instance, round};

impl Face {
    /// How far the pen moves after the glyph in horizontal text.
    #[inline]
    pub fn h_advance(&self, instance: &Instance, glyph: GlyphId) -> i32 {
        let units = if instance.is_varied() {
            self.varied_advance(instance, glyph, self.hmtx(), b"HVAR")
        } else {
            self.hmtx().advance(glyph).into()
        };
        embolden(instance.scale_x(units), instance.bold_shift().0)
    }

    /// How far the pen moves after the glyph in vertical text: down, so it is negative.
    pub fn v_advance(&self, instance: &Instance, glyph: GlyphId) -> i32 {
        let vmtx = self.vmtx();
        let advance = if vmtx.is_empty() {
            let line = self.line_extents(instance, false);
            line.descender.wrapping_sub(line.ascender)
        } else if instance.is_varied() {
            instance.scale_y(-self.varied_advance(instance, glyph, vmtx, b"VVAR"))
        } else {
            instance.scale_y(-i32::from(vmtx.advance(glyph)))
        };
        embolden(advance, instance.bold_shift().1)
    }

    /// The point of the glyph that is put at the pen in vertical text.
    pub fn v_origin(&self, instance: &Instance, glyph: GlyphId) -> (i32, i32) {
        let (x, y) = (self.h_advance(instance, glyph) / 2, self.v_origin_y(instance, glyph));
        let (x_shift, y_shift) = instance.bold_shift();
        (x.wrapping_add(x_shift), y.wrapping_add(y_shift))
    }

    fn v_origin_y(&self, instance: &Instance, glyph: GlyphId) -> i32 {
        if let Some(vorg) = Vorg::parse(self.table_data(b"VORG")) {
            let delta = MetricsVariations::parse(self.table_data(b"VVAR"))
                .filter(|_| instance.is_varied())
                .and_then(|vvar| vvar.origin_delta(glyph, instance.coords()));
            return instance.scale_fy(f32::from(vorg.origin_y(glyph)) + delta.unwrap_or(0.0));
        }
        self.line_extents(instance, false).ascender
    }

    fn varied_advance(
        &self,
        instance: &Instance,
        glyph: GlyphId,
        metrics: Metrics<'_>,
        variations: &[u8; 4],
    ) -> i32 {
        let advance = i32::from(metrics.advance(glyph));
        match MetricsVariations::parse(self.table_data(variations)) {
            Some(variations) if !metrics.is_empty() => {
                let delta = round(variations.advance_delta(glyph, instance.coords()));
                advance.saturating_add(delta).max(0)
            }
            _ => advance,
        }
    }
}

/// Marks and other glyphs that take no room stay so.
#[inline]
fn embolden(advance: i32, shift: i32) -> i32 {
    if advance == 0 { 0 } else { advance.wrapping_add(shift) }
}

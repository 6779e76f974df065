//! How far lines of text reach from their baseline.

use crate::Tag;
use crate::face::Face;
#[cfg(feature = "hinting")]
use crate::grid::Grid;
use crate::instance::Instance;
use crate::tables::mvar::Mvar;
use crate::tables::os2::Os2;

/// The reach of a line on either side of its baseline, in output units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LineExtents {
    /// The reach upwards or, in vertical text, to the right.
    pub ascender: i32,
    /// The reach to the other side, which is negative at a positive scale.
    pub descender: i32,
    /// The space between one line's descender and the next one's ascender.
    pub line_gap: i32,
}

impl Face {
    /// The extents of a line, estimated from the em if the font states none.
    pub fn line_extents(&self, instance: &Instance, vertical: bool) -> LineExtents {
        if let Some(extents) = self.stated_line_extents(instance, vertical) {
            let (x_shift, y_shift) = instance.bold_shift();
            let ascender = extents.ascender.wrapping_add(if vertical { x_shift } else { y_shift });
            LineExtents { ascender, ..extents }
        } else if vertical {
            one_em(instance.x_scale(), instance.x_scale() / 2)
        } else {
            one_em(instance.y_scale(), (f64::from(instance.y_scale()) * 0.8) as i32)
        }
    }

    /// The extents that the font states, without synthetic bold.
    pub fn stated_line_extents(&self, instance: &Instance, vertical: bool) -> Option<LineExtents> {
        let from_header = || {
            let header = self.header(vertical)?;
            Some([header.ascender, header.descender, header.line_gap])
        };
        let (values, tags) = if vertical {
            (from_header()?, [b"vasc", b"vdsc", b"vlgp"])
        } else {
            let typographic = Os2::parse(self.table_data(b"OS/2"))
                .filter(|os2| os2.use_typo_metrics() && os2.is_filled_in())
                .map(|Os2 { header, .. }| {
                    [header.typo_ascender, header.typo_descender, header.typo_line_gap]
                });
            (typographic.or_else(from_header)?, [b"hasc", b"hdsc", b"hlgp"])
        };
        let [ascender, descender, line_gap] =
            [0, 1, 2].map(|i| self.varied_metric(instance, tags[i], values[i].into()));
        // Fonts disagree about the signs.
        let units = [ascender.abs(), -descender.abs(), line_gap];
        #[cfg(feature = "hinting")]
        if let Some(grid) = Grid::of(self, instance) {
            let [ascender, descender, line_gap] = grid.line_extents(units, vertical);
            return Some(LineExtents { ascender, descender, line_gap });
        }
        let scale = |v| if vertical { instance.scale_fx(v) } else { instance.scale_fy(v) };
        let [ascender, descender, line_gap] = units.map(scale);
        Some(LineExtents { ascender, descender, line_gap })
    }

    /// A font-wide metric in font units, with the change that MVAR has under `tag`.
    pub fn varied_metric(&self, instance: &Instance, tag: &[u8; 4], value: i32) -> f32 {
        let mvar = Mvar::parse(self.table_data(b"MVAR"));
        value as f32 + mvar.map_or(0.0, |mvar| mvar.delta(Tag::new(tag), instance.coords()))
    }
}

fn one_em(em: i32, ascender: i32) -> LineExtents {
    LineExtents { ascender, descender: ascender - em, line_gap: 0 }
}

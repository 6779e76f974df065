//! Tables meant for rasterizers and printers.

use aksara_font::internal::tables::vdmx::Vdmx;
use aksara_font::internal::tables::{ltsh, merg, pclt};
use aksara_font::{DeviceHeights, MergeRules, PrinterFields, RasterRange};

use crate::Font;

impl Font {
    /// Returns the size ranges in `gasp`, smallest first, each with its rasterization settings.
    ///
    /// ```
    /// # let font = aksara::Font::new(dejavu::sans::regular(), 0)?;
    /// let is_hinted = |ppem| font.raster_ranges().find(|r| ppem <= r.max_ppem).map(|r| r.grid_fit);
    /// assert_eq!([8, 9].map(is_hinted), [Some(false), Some(true)]);
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    pub fn raster_ranges(&self) -> impl Iterator<Item = RasterRange> {
        self.face().raster_ranges(self.instance())
    }

    /// Returns the thresholds in `LTSH`, indexed by glyph id. At or above that many pixels per em,
    /// a glyph's hinted advance scales linearly.
    pub fn linear_thresholds(&self) -> &[u8] {
        ltsh::thresholds(self.face().table_data(b"LTSH")).unwrap_or_default()
    }

    /// The heights of hinted text that `VDMX` lists, in a group for each range of aspect ratios.
    pub fn device_heights(&self) -> impl Iterator<Item = DeviceHeights<'_>> {
        Vdmx::parse(self.face().table_data(b"VDMX")).unwrap_or_default().groups()
    }

    /// Returns the rules in `MERG`, which say which adjacent glyphs must be antialiased as one
    /// shape.
    pub fn merge_rules(&self) -> Option<MergeRules<'_>> {
        merg::parse(self.face().table_data(b"MERG"))
    }

    /// The fields of `PCLT`, which describe the font to PCL 5 printers.
    pub fn printer_fields(&self) -> Option<PrinterFields> {
        pclt::parse(self.face().table_data(b"PCLT"))
    }
}

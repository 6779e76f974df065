//! How the font asks to be rasterized at an instance.

use crate::face::Face;
use crate::geometry::round;
use crate::instance::Instance;
use crate::tables::gasp::{Gasp, RasterRange};

impl Face {
    /// The ranges of `gasp`. `MVAR` can move the ends of the first ten.
    pub fn raster_ranges(&self, instance: &Instance) -> impl Iterator<Item = RasterRange> {
        let ranges = Gasp::parse(self.table_data(b"gasp")).unwrap_or_default().ranges();
        ranges.enumerate().map(|(index, mut range)| {
            if index < 10 && range.max_ppem != u16::MAX {
                let tag = [b'g', b's', b'p', b'0' + index as u8];
                let varied = round(self.varied_metric(instance, &tag, range.max_ppem.into()));
                range.max_ppem = varied.clamp(0, u16::MAX.into()) as u16;
            }
            range
        })
    }
}

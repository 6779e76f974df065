//! The positions in GDEF, BASE and MATH.

use super::layout::Device;
use crate::parse::Offset16;

/// A position in font units, with its correction for size or variation.
#[derive(Clone, Copy, Debug)]
pub struct Coordinate<'a> {
    pub units: i16,
    pub device: Option<Device<'a>>,
}

impl<'a> Coordinate<'a> {
    pub(super) fn plain(units: i16) -> Self {
        Self { units, device: None }
    }

    pub(super) fn corrected(units: i16, parent: &'a [u8], device: Offset16) -> Self {
        Self { units, device: Device::at(parent, device) }
    }
}

use core::str::FromStr;

use crate::{Tag, new_tag};

/// A value for an axis of a variable font.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Variation {
    /// The axis.
    pub tag: Tag,
    /// Its value, in the axis's own units.
    pub value: f32,
}

/// Reads the syntax of `hb-shape` and of CSS, such as `wght=700`.
impl FromStr for Variation {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let variation: aksara::Variation = text.parse().map_err(|_| "invalid variation")?;
        Ok(Self { tag: new_tag(&variation.tag().to_bytes()), value: variation.value() })
    }
}

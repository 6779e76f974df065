//! The axes and named instances of a variable font.

use crate::Tag;
use crate::parse::{Fixed, FromBytes, LazyArray, Stream, read_at, record};

record! {
    pub struct AxisRecord {
        pub tag: Tag,
        min: Fixed,
        default: Fixed,
        max: Fixed,
        flags: u16,
        pub name_id: u16,
    }
}

impl AxisRecord {
    pub fn default_value(&self) -> f32 {
        self.default.to_f32()
    }

    /// The minimum value, which is never above the default.
    pub fn min_value(&self) -> f32 {
        self.min.min(self.default).to_f32()
    }

    /// The greatest value, which is never below the default.
    pub fn max_value(&self) -> f32 {
        self.max.max(self.default).to_f32()
    }

    pub fn is_hidden(&self) -> bool {
        self.flags & 1 != 0
    }

    /// Maps the minimum, default and maximum values to -1, 0 and 1. NaN counts as the default.
    pub fn normalize(&self, value: f32) -> f32 {
        let (min, default, max) = (self.min_value(), self.default_value(), self.max_value());
        // The panic message of `clamp` would link in the formatting of floats.
        let value = if value.is_nan() { default } else { value.max(min).min(max) };
        if value < default {
            (value - default) / (default - min)
        } else if value > default {
            (value - default) / (max - default)
        } else {
            0.0
        }
    }

    /// The inverse of [`normalize`](Self::normalize).
    pub fn denormalize(&self, coord: f32) -> f32 {
        let default = self.default_value();
        let reach =
            if coord < 0.0 { default - self.min_value() } else { self.max_value() - default };
        default + coord * reach
    }
}

#[derive(Clone, Copy, Debug)]
pub struct InstanceRecord<'a> {
    pub subfamily_name_id: u16,
    pub postscript_name_id: Option<u16>,
    /// A design coordinate for each axis.
    pub coords: LazyArray<'a, Fixed>,
}

/// The [`fvar`](https://learn.microsoft.com/typography/opentype/spec/fvar) table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fvar<'a> {
    pub axes: LazyArray<'a, AxisRecord>,
    pub instance_count: u16,
    instance_size: usize,
    instances: &'a [u8],
}

impl<'a> Fvar<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        read_at::<u16>(bytes, 0).filter(|&major_version| major_version == 1)?;
        let field = |offset| read_at::<u16>(bytes, offset).map(usize::from);
        let (axis_count, axis_size, instance_size) = (field(8)?, field(10)?, field(14)?);
        let instance_count: u16 = read_at(bytes, 12)?;
        let instances_fit = instance_size >= 4 + axis_count * Fixed::SIZE;
        if axis_size != AxisRecord::SIZE || !instances_fit {
            return None;
        }
        let mut stream = Stream::at(bytes, field(4)?)?;
        let axes = stream.array(axis_count)?;
        let instances = stream.bytes(usize::from(instance_count) * instance_size)?;
        Some(Self { axes, instance_count, instance_size, instances })
    }

    pub fn instance(&self, index: usize) -> Option<InstanceRecord<'a>> {
        let mut stream = Stream::at(self.instances, index.checked_mul(self.instance_size)?)?;
        let mut stream = Stream::new(stream.bytes(self.instance_size)?);
        let (subfamily_name_id, _flags): (u16, u16) = (stream.read()?, stream.read()?);
        let coords = stream.array(self.axes.len())?;
        let postscript_name_id = stream.read().filter(|&id| id != u16::MAX);
        Some(InstanceRecord { subfamily_name_id, postscript_name_id, coords })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::hex;

    /// The specification's example, up to its second instance.
    const EXAMPLE: &str = "00010000 0010 0002 0002 0014 0002 000E
        77676874 012C0000 01900000 02BC0000 0000 0100
        77647468 003E8000 00640000 00960000 0000 0101
        0102 0000 01900000 00640000 0106  0103 0000 02BC0000 00640000 0107";

    #[test]
    fn axes_and_instances() {
        let bytes = hex(EXAMPLE);
        let fvar = Fvar::parse(&bytes).unwrap();
        let width = fvar.axes.get(1).unwrap();
        assert_eq!((width.tag, width.name_id), (Tag::new(b"wdth"), 257));
        let normalized = [0.0, 81.25, 100.0, 125.0, 999.0, f32::NAN].map(|v| width.normalize(v));
        assert_eq!(normalized, [-1.0, -0.5, 0.0, 0.5, 1.0, 0.0]);
        let bold = fvar.instance(1).unwrap();
        assert_eq!((bold.subfamily_name_id, bold.postscript_name_id), (259, Some(263)));
        assert!(bold.coords.iter().map(Fixed::to_f32).eq([700.0, 100.0]));
        assert!(fvar.instance(2).is_none());
    }

    #[test]
    fn too_small_an_instance_size_spoils_the_table_even_without_instances() {
        assert!(Fvar::parse(&hex(&EXAMPLE.replace("0002 000E", "0000 0000"))).is_none());
    }
}

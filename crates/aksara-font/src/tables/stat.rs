//! The names of the styles in a family, by their places on its axes.

use crate::Tag;
use crate::parse::{Fixed, FromBytes, LazyArray, Offset16, Stream, read_at, record};

record! {
    struct Header {
        major_version: u16,
        minor_version: u16,
        axis_size: u16,
        axis_count: u16,
        axes: u32,
        value_count: u16,
        values: u32,
    }
}

record! {
    pub struct DesignAxis {
        pub tag: Tag,
        pub name_id: u16,
        pub ordering: u16,
    }
}

record! {
    pub struct Coordinate {
        pub axis: u16,
        pub value: Fixed,
    }
}

/// What a name stands for.
#[derive(Clone, Copy, Debug)]
pub enum Place<'a> {
    /// Format 1.
    Value(Coordinate),
    /// Format 2.
    Range { nominal: Coordinate, min: Fixed, max: Fixed },
    /// Format 3, with the value of the style's bold or italic counterpart.
    Linked(Coordinate, Fixed),
    /// Format 4.
    Combination(LazyArray<'a, Coordinate>),
}

#[derive(Clone, Copy, Debug)]
pub struct AxisValue<'a> {
    pub name_id: u16,
    pub is_for_older_sibling: bool,
    pub is_elidable: bool,
    pub place: Place<'a>,
}

impl<'a> AxisValue<'a> {
    fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let (format, axis_or_count): (u16, u16) = (stream.read()?, stream.read()?);
        let (flags, name_id): (u16, u16) = (stream.read()?, stream.read()?);
        let on_axis = |value| Coordinate { axis: axis_or_count, value };
        let place = match format {
            1 => Place::Value(on_axis(stream.read()?)),
            2 => Place::Range {
                nominal: on_axis(stream.read()?),
                min: stream.read()?,
                max: stream.read()?,
            },
            3 => Place::Linked(on_axis(stream.read()?), stream.read()?),
            4 => Place::Combination(stream.array(axis_or_count.into())?),
            _ => return None,
        };
        let (is_for_older_sibling, is_elidable) = (flags & 1 != 0, flags & 2 != 0);
        Some(Self { name_id, is_for_older_sibling, is_elidable, place })
    }
}

/// The [`STAT`](https://learn.microsoft.com/typography/opentype/spec/stat) table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stat<'a> {
    /// The name of the style whose every part is elided.
    pub fallback_name_id: Option<u16>,
    axes: &'a [u8],
    axis_size: usize,
    value_offsets: LazyArray<'a, Offset16>,
    values: &'a [u8],
}

impl<'a> Stat<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let header = stream.read::<Header>().filter(|header| header.major_version == 1)?;
        let axis_size = usize::from(header.axis_size).max(DesignAxis::SIZE);
        let mut axes = Stream::at(bytes, header.axes as usize)?;
        let values = bytes.get(header.values as usize..)?;
        Some(Self {
            fallback_name_id: if header.minor_version == 0 { None } else { Some(stream.read()?) },
            axes: axes.bytes(usize::from(header.axis_count) * axis_size)?,
            axis_size,
            value_offsets: Stream::new(values).array(header.value_count.into())?,
            values,
        })
    }

    pub fn axis(&self, index: u16) -> Option<DesignAxis> {
        read_at(self.axes, usize::from(index) * self.axis_size)
    }

    pub fn axes(self) -> impl Iterator<Item = DesignAxis> + use<'a> {
        (0..u16::MAX).map_while(move |index| self.axis(index))
    }

    /// The values, less those in a format that is not known.
    pub fn values(self) -> impl Iterator<Item = AxisValue<'a>> {
        let offsets = self.value_offsets.iter();
        offsets.filter_map(move |offset| AxisValue::parse(offset.resolve(self.values)?))
    }
}

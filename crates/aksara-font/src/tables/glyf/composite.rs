//! Glyphs that are assembled from other glyphs.

use super::ContourPoint;
use crate::GlyphId;
use crate::geometry::{Point, Transform};
use crate::parse::{F2Dot14, Stream};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug)]
    struct Flags: u16 {
        const ARGUMENTS_ARE_WORDS = 0x0001;
        const ARGUMENTS_ARE_OFFSETS = 0x0002;
        const HAS_SCALE = 0x0008;
        const MORE_COMPONENTS = 0x0020;
        const HAS_X_AND_Y_SCALE = 0x0040;
        const HAS_MATRIX = 0x0080;
        const USE_MY_METRICS = 0x0200;
        const SCALED_OFFSET = 0x0800;
        const UNSCALED_OFFSET = 0x1000;
        const GLYPH_IS_24_BIT = 0x2000;
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Component {
    pub glyph: GlyphId,
    pub offset: Point,
    /// A point of the parent and a point of the component that are to coincide.
    pub matched_points: Option<(usize, usize)>,
    matrix: Transform,
    flags: Flags,
}

pub(super) fn components(body: &[u8], is_wide: bool) -> impl Iterator<Item = Component> {
    let mut stream = Stream::new(body);
    core::iter::successors(Component::read(&mut stream, is_wide), move |previous| {
        previous
            .flags
            .contains(Flags::MORE_COMPONENTS)
            .then(|| Component::read(&mut stream, is_wide))?
    })
}

impl Component {
    fn read(stream: &mut Stream, is_wide: bool) -> Option<Self> {
        let flags = Flags::from_bits_retain(stream.read()?);
        let glyph = stream.read_16_or_24(is_wide && flags.contains(Flags::GLYPH_IS_24_BIT))?.into();
        let are_words = flags.contains(Flags::ARGUMENTS_ARE_WORDS);
        let (mut offset, mut matched_points) = (Point::default(), None);
        if flags.contains(Flags::ARGUMENTS_ARE_OFFSETS) {
            let mut read =
                || if are_words { stream.read() } else { stream.read::<i8>().map(i16::from) };
            offset = Point::new(read()?, read()?);
        } else {
            let mut read =
                || if are_words { stream.read() } else { stream.read::<u8>().map(u16::from) };
            matched_points = Some((read()?.into(), read()?.into()));
        }

        let mut read = || stream.read().map(F2Dot14::to_f32);
        let matrix = if flags.contains(Flags::HAS_SCALE) {
            read().map(|scale| Transform::scale(scale, scale))?
        } else if flags.contains(Flags::HAS_X_AND_Y_SCALE) {
            Transform::scale(read()?, read()?)
        } else if flags.contains(Flags::HAS_MATRIX) {
            Transform::linear(read()?, read()?, read()?, read()?)
        } else {
            Transform::IDENTITY
        };
        Some(Self { glyph, offset, matched_points, matrix, flags })
    }

    /// Whether the composite takes its advances and origins from this component.
    pub fn gives_metrics(&self) -> bool {
        self.flags.contains(Flags::USE_MY_METRICS)
    }

    /// Transforms the component's points, and moves them by its `offset` at this instance.
    pub fn place(&self, offset: Point, points: &mut [ContourPoint]) {
        let scales_offset = self.flags.contains(Flags::SCALED_OFFSET)
            && !self.flags.contains(Flags::UNSCALED_OFFSET);
        for ContourPoint { position, .. } in points {
            *position = if scales_offset {
                self.matrix.apply(*position + offset)
            } else {
                self.matrix.apply(*position) + offset
            };
        }
    }
}

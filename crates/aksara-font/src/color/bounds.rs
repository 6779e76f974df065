//! The area that a colour glyph's paints may touch.

use super::Paint;
use crate::geometry::{Bounds, Transform};
use crate::paint::CompositeMode;
use crate::pen::control_box;

/// What a fill covers when nothing clips it.
const EVERYWHERE: Bounds = Bounds { min: Bounds::NOTHING.max, max: Bounds::NOTHING.min };

impl Paint {
    /// A box around all that is painted. It has no area if that is nothing, or has no limit.
    pub(crate) fn bounds(&self) -> Bounds {
        let bounds = self.cover(Transform::IDENTITY, EVERYWHERE);
        if bounds == EVERYWHERE { Bounds::NOTHING } else { bounds }
    }

    fn cover(&self, transform: Transform, clip: Bounds) -> Bounds {
        use CompositeMode::*;
        let cover = |paint: &Self| paint.cover(transform, clip);
        match self {
            Self::Layers(layers) => layers.iter().map(cover).fold(Bounds::NOTHING, Bounds::union),
            Self::Solid(_) | Self::Gradient(_) => clip,
            Self::Clip(shape, paint) => match control_box(&shape.path) {
                shape if shape.has_area() => {
                    let shape = Bounds::of(shape.corners().map(|corner| transform.apply(corner)));
                    paint.cover(transform, overlap(clip, shape))
                }
                _ => Bounds::NOTHING,
            },
            Self::Transform(inner, paint) => paint.cover(transform.after(&(*inner).into()), clip),
            Self::Composite { source, mode, backdrop } => match mode {
                Clear => Bounds::NOTHING,
                Source | SourceOut => cover(source),
                Destination | DestinationOut => cover(backdrop),
                SourceIn | DestinationIn => overlap(cover(source), cover(backdrop)),
                _ => cover(source).union(cover(backdrop)),
            },
        }
    }
}

fn overlap(first: Bounds, second: Bounds) -> Bounds {
    Some(first.intersection(second)).filter(|both| both.has_area()).unwrap_or(Bounds::NOTHING)
}

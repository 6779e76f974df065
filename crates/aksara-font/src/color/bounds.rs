//! The area that a colour glyph's paints may touch.

use super::Paint;
use crate::geometry::{Bounds, Point, Transform};
use crate::instance::Instance;
use crate::paint::CompositeMode;
use crate::pen::control_box;

/// What a fill covers when nothing clips it.
const EVERYWHERE: Bounds = Bounds { min: Bounds::NOTHING.max, max: Bounds::NOTHING.min };

impl Paint {
    /// A box around all that is painted. It has no area if that is nothing, or has no limit.
    ///
    /// As in HarfBuzz, a glyph with no outline clips to a square of one output unit, below and to the
    /// left of its origin. Marks and vertical origins are placed by that.
    pub(crate) fn bounds(&self, instance: &Instance) -> Bounds {
        let [x, y] = [instance.scale_x_exact(1.0), instance.scale_y_exact(1.0)]
            .map(|scale| if scale == 0.0 { 0.0 } else { -1.0 / scale });
        let blank = Bounds::of([Point::new(0.0, 0.0), Point::new(x, y)]);
        let bounds = self.cover(Transform::IDENTITY, EVERYWHERE, blank);
        if bounds == EVERYWHERE { Bounds::NOTHING } else { bounds }
    }

    fn cover(&self, transform: Transform, clip: Bounds, blank: Bounds) -> Bounds {
        use CompositeMode::*;
        let cover = |paint: &Self| paint.cover(transform, clip, blank);
        match self {
            Self::Layers(layers) => layers.iter().map(cover).fold(Bounds::NOTHING, Bounds::union),
            Self::Solid(_) | Self::Gradient(_) => clip,
            Self::Clip(shape, paint) => {
                let own = Some(control_box(&shape.path)).filter(|&own| own != Bounds::NOTHING);
                let corners = own.unwrap_or(blank).corners().map(|corner| transform.apply(corner));
                paint.cover(transform, overlap(clip, Bounds::of(corners)), blank)
            }
            Self::Transform(inner, paint) => {
                paint.cover(transform.after(&(*inner).into()), clip, blank)
            }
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

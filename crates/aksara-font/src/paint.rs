//! The description of a colour glyph that a renderer receives.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::pen::Segment;
use crate::{GlyphId, OutlineSink};

/// An sRGB colour, with straight (not premultiplied) alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color {
    /// The red channel.
    pub red: u8,
    /// The green channel.
    pub green: u8,
    /// The blue channel.
    pub blue: u8,
    /// The opacity: 0 is transparent and 255 opaque.
    pub alpha: u8,
}

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::new(0, 0, 0, 255);

    /// The colour with these channels.
    pub const fn new(red: u8, green: u8, blue: u8, alpha: u8) -> Self {
        Self { red, green, blue, alpha }
    }
}

/// A colour glyph, or a part of one, with its colours, outlines and variations resolved.
///
/// The y axis points up. The tree is at most 130 levels deep.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Paint {
    /// Paints each part over those before it.
    Layers(Vec<Paint>),
    /// Fills the plane with one colour.
    Solid(Color),
    /// Fills the plane with a gradient.
    Gradient(Gradient),
    /// Shows only what lies inside the shape.
    Clip(ClipShape, Box<Paint>),
    /// Transforms the paint by the matrix `[a, b, c, d, e, f]`, which maps (x, y) to (ax + cy + e,
    /// bx + dy + f).
    Transform([f32; 6], Box<Paint>),
    /// Paints two parts on separate layers, and combines them.
    Composite {
        /// The upper part.
        source: Box<Paint>,
        /// How to combine them.
        mode: CompositeMode,
        /// The lower part.
        backdrop: Box<Paint>,
    },
}

/// The area that a [`Paint`] is clipped to: a glyph's outline, or a rectangle.
#[derive(Clone, Debug, PartialEq)]
pub struct ClipShape {
    pub(crate) glyph: Option<GlyphId>,
    pub(crate) path: Vec<Segment>,
}

impl ClipShape {
    /// The glyph whose outline this is.
    pub fn glyph(&self) -> Option<GlyphId> {
        self.glyph
    }

    /// Draws the shape's outline.
    pub fn outline(&self, sink: &mut (impl OutlineSink + ?Sized)) {
        self.path.iter().for_each(|segment| segment.send(sink));
    }
}

/// A colour gradient.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gradient {
    /// The gradient's geometry, which says where offsets 0 and 1 are.
    pub shape: GradientShape,
    /// Offsets in ascending order, each with its colour. They need not run from 0 to 1.
    pub stops: Vec<(f32, Color)>,
    /// How the gradient continues beyond its first and last stops.
    pub extend: GradientExtend,
}

/// The geometry of a [`Gradient`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum GradientShape {
    /// A linear gradient, whose bands are perpendicular to the line between two points.
    Linear {
        /// The points at offsets 0 and 1.
        points: [(f32, f32); 2],
    },
    /// A radial gradient, which interpolates between two circles.
    Radial {
        /// The centres at offsets 0 and 1.
        centers: [(f32, f32); 2],
        /// The radii at offsets 0 and 1.
        radii: [f32; 2],
    },
    /// A sweep gradient around a point.
    Sweep {
        /// The centre of the sweep.
        center: (f32, f32),
        /// The angles at offsets 0 and 1, in degrees anticlockwise from the x axis.
        angles: [f32; 2],
    },
}

/// How a [`Gradient`] continues past its stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum GradientExtend {
    /// Continues with the colour of the nearest stop.
    Pad,
    /// Repeats the stops.
    Repeat,
    /// Repeats the stops, mirroring every other repetition.
    Reflect,
}

macro_rules! composite_modes {
    ($($mode:ident)*) => {
        /// An operator or a blend mode of
        /// [Compositing and Blending Level 1](https://www.w3.org/TR/compositing-1/).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum CompositeMode {
            $(#[doc = concat!("The mode that `COLR` calls ", stringify!($mode), ".")] $mode,)*
        }

        impl CompositeMode {
            /// In the order of their numbers in `COLR`.
            pub(crate) const ALL: &[Self] = &[$(Self::$mode),*];
        }
    };
}

composite_modes! {
    Clear Source Destination SourceOver DestinationOver SourceIn DestinationIn SourceOut
    DestinationOut SourceAtop DestinationAtop Xor Plus Screen Overlay Darken Lighten ColorDodge
    ColorBurn HardLight SoftLight Difference Exclusion Multiply Hue Saturation Color Luminosity
}

//! A glyph's appearance, in a form that both the SVG writer and the rasterizer can draw.

use aksara::query::{Color, CompositeMode, GradientExtend, GradientShape};
use tiny_skia_path::{Path, Rect, Transform};

pub(crate) enum Node {
    Group(Vec<Node>),
    Transform(Transform, Box<Node>),
    Fill(Shape, Brush),
    Clip(Shape, Box<Node>),
    Composite {
        source: Box<Node>,
        mode: CompositeMode,
        backdrop: Box<Node>,
    },
    /// Draws the node on a separate layer, and then blends that at this opacity.
    Opacity(f32, Box<Node>),
    Image(Image),
}

impl Node {
    pub const NOTHING: Self = Self::Group(Vec::new());

    pub fn transformed(self, transform: Transform) -> Self {
        if transform.is_identity() { self } else { Self::Transform(transform, Box::new(self)) }
    }

    /// A box around all that the node may draw.
    pub fn bounds(&self, to: Transform) -> Option<Rect> {
        let union = |first: Rect, second| first.join(&second).unwrap_or(first);
        match self {
            Self::Group(nodes) => nodes.iter().filter_map(|node| node.bounds(to)).reduce(union),
            Self::Transform(inner, node) => node.bounds(to.pre_concat(*inner)),
            Self::Fill(shape, _) => shape.path.bounds().transform(to),
            Self::Clip(shape, node) => {
                shape.path.bounds().transform(to)?.intersect(&node.bounds(to)?)
            }
            Self::Composite { source, mode: CompositeMode::DestinationIn, backdrop } => {
                source.bounds(to)?.intersect(&backdrop.bounds(to)?)
            }
            Self::Composite { source, backdrop, .. } => {
                [source, backdrop].into_iter().filter_map(|node| node.bounds(to)).reduce(union)
            }
            Self::Opacity(_, node) => node.bounds(to),
            Self::Image(image) => {
                Rect::from_xywh(0.0, 0.0, image.width as f32, image.height as f32)?.transform(to)
            }
        }
    }

    /// About how many bytes the node holds.
    pub fn size(&self) -> usize {
        let held = match self {
            Self::Group(nodes) => nodes.iter().map(Self::size).sum(),
            Self::Transform(_, node) | Self::Opacity(_, node) => node.size(),
            Self::Fill(shape, Brush::Solid(_)) => size_of_val(shape.path.points()),
            Self::Fill(shape, Brush::Gradient(gradient, _)) => {
                size_of_val(shape.path.points()) + size_of_val(&gradient.stops[..])
            }
            Self::Clip(shape, node) => size_of_val(shape.path.points()) + node.size(),
            Self::Composite { source, backdrop, .. } => source.size() + backdrop.size(),
            Self::Image(image) => image.png.len(),
        };
        size_of::<Self>() + held
    }
}

pub(crate) struct Shape {
    pub path: Path,
    /// Otherwise the non-zero rule fills it.
    pub is_even_odd: bool,
}

impl From<Path> for Shape {
    fn from(path: Path) -> Self {
        Self { path, is_even_odd: false }
    }
}

pub(crate) enum Brush {
    Solid(Color),
    Gradient(Gradient, Transform),
}

/// Its stops run from 0 to 1, and a sweep is one whole turn.
pub(crate) struct Gradient {
    pub shape: GradientShape,
    pub stops: Vec<(f32, Color)>,
    pub extend: GradientExtend,
}

/// An image whose top left corner is at the origin.
pub(crate) struct Image {
    pub png: Vec<u8>,
    /// The number of pixels in the file, which need not have the size at which it is shown.
    #[cfg_attr(not(feature = "raster"), expect(dead_code, reason = "it is the cost of painting"))]
    pub pixel_count: u64,
    pub width: u32,
    pub height: u32,
    /// Whether enlarging it should keep its pixels square.
    pub is_pixelated: bool,
}

/// A glyph in pixels around its origin, with the y axis pointing down.
pub(crate) struct Symbol {
    pub node: Node,
    #[cfg_attr(not(feature = "raster"), expect(dead_code, reason = "SVG has no masks to share"))]
    pub kind: SymbolKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolKind {
    /// A shape in the colour of the text.
    Outline,
    /// Pixels in the colour of the text.
    GrayBitmap,
    /// It has colours of its own, and perhaps that of the text too.
    Color { uses_foreground: bool },
}

/// One layer of a picture.
#[derive(Clone, Copy)]
pub(crate) enum Mark {
    /// The index of a symbol, where its origin goes, and the colour of the text.
    Symbol(usize, [f64; 2], #[cfg_attr(not(feature = "raster"), expect(dead_code))] Color),
    Rectangle(Rect, Color),
}

/// The layers of a picture, from the bottom up, and the part of the plane that it shows.
pub(crate) struct Scene<'a> {
    pub symbols: &'a [Symbol],
    pub marks: &'a [Mark],
    /// Where the origin of the marks is, from the top left corner.
    pub origin: [f32; 2],
    pub width: u32,
    pub height: u32,
    pub background: Color,
}

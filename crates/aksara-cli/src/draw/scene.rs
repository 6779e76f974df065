//! What a picture shows, in the terms that SVG and the rasterizer have in common.

use aksara::query::{Color, CompositeMode, Gradient};
use tiny_skia::{Path, Point, Rect, Transform};

/// A finished picture. Its unit is the pixel, and its y axis points down.
pub struct Picture {
    pub width: u32,
    pub height: u32,
    pub background: Color,
    /// The text that it shows.
    pub title: String,
    /// Each different glyph and overlay, drawn around its own origin.
    pub(super) symbols: Vec<Node>,
    /// Where the symbols go, from the bottom up.
    pub(super) marks: Vec<(usize, Point)>,
}

pub(super) enum Node {
    Group(Vec<Node>),
    Transform(Transform, Box<Node>),
    Fill(Path, Brush),
    Clip(Path, Box<Node>),
    Composite { source: Box<Node>, mode: CompositeMode, backdrop: Box<Node> },
    Image(Image),
}

impl Node {
    pub const NOTHING: Self = Self::Group(Vec::new());

    pub fn transformed(self, transform: Transform) -> Self {
        Self::Transform(transform, Box::new(self))
    }

    /// A box around all that the node may draw.
    pub fn bounds(&self, to: Transform) -> Option<Rect> {
        let union = |first: Rect, second| first.join(&second).unwrap_or(first);
        match self {
            Self::Group(nodes) => nodes.iter().filter_map(|node| node.bounds(to)).reduce(union),
            Self::Transform(inner, node) => node.bounds(to.pre_concat(*inner)),
            Self::Fill(path, _) | Self::Clip(path, _) => path.bounds().transform(to),
            Self::Composite { source, backdrop, .. } => {
                [source, backdrop].into_iter().filter_map(|node| node.bounds(to)).reduce(union)
            }
            Self::Image(image) => {
                Rect::from_xywh(0.0, 0.0, image.width as f32, image.height as f32)?.transform(to)
            }
        }
    }

    /// About how many bytes the node holds.
    pub fn size(&self) -> usize {
        let held = match self {
            Self::Group(nodes) => nodes.iter().map(Self::size).sum(),
            Self::Transform(_, node) => node.size(),
            Self::Fill(path, Brush::Solid(_)) => size_of_val(path.points()),
            Self::Fill(path, Brush::Gradient(gradient, _)) => {
                size_of_val(path.points()) + size_of_val(&gradient.stops[..])
            }
            Self::Clip(path, node) => size_of_val(path.points()) + node.size(),
            Self::Composite { source, backdrop, .. } => source.size() + backdrop.size(),
            Self::Image(image) => image.png.len(),
        };
        size_of::<Self>() + held
    }
}

pub(super) enum Brush {
    Solid(Color),
    /// Its stops run from 0 to 1, and a sweep is one whole turn.
    Gradient(Gradient, Transform),
}

/// An image whose top left corner is at the origin.
pub(super) struct Image {
    pub png: Vec<u8>,
    pub width: u32,
    pub height: u32,
    /// Whether enlarging it should keep its pixels square.
    pub is_pixelated: bool,
}

pub(super) fn skia_color(Color { red, green, blue, alpha }: Color) -> tiny_skia::Color {
    tiny_skia::Color::from_rgba8(red, green, blue, alpha)
}

//! What a font can say about itself.

mod bitmap;
mod color;
mod outline;

pub use aksara_font::{
    Bitmap, BitmapData, BitmapMetrics, BitmapPlacement, ClipShape, Color, ColorLayer,
    CompositeMode, Gradient, GradientExtend, GradientShape, OutlineSink, Paint, Palette, Strike,
    StrikeLineMetrics,
};

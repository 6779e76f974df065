//! Rasterizes a picture.

use aksara::query::{CompositeMode, Gradient, GradientExtend, GradientShape};
use tiny_skia::{
    BlendMode, FillRule, FilterQuality, GradientStop, IntRect, LinearGradient, Mask, Paint, Path,
    Pixmap, PixmapPaint, Point, RadialGradient, Rect, Shader, SpreadMode, SweepGradient, Transform,
};

use super::DrawError;
use super::scene::{Brush, Image, Node, Picture, skia_color};

pub const MAX_SIDE: u32 = 32_767;
pub const MAX_PIXELS: u64 = 64_000_000;
/// Counted in pixels painted. A colour glyph can ask for thousands of layers.
const MAX_WORK: u64 = 16 * MAX_PIXELS;
/// What a pixel of a temporary image costs, which also limits their memory.
const LAYER_COST: u64 = 4;
const SEGMENT_COST: u64 = 4;

impl Picture {
    pub fn to_png(&self) -> Result<Vec<u8>, DrawError> {
        let Self { width, height, .. } = *self;
        let fits = width.max(height) <= MAX_SIDE && area(width, height) <= MAX_PIXELS;
        let canvas = fits.then(|| Pixmap::new(width, height)).flatten();
        let mut canvas = canvas.ok_or(DrawError::TooLarge { width, height })?;
        canvas.fill(skia_color(self.background));
        let mut painter = Painter { allowance: MAX_WORK };
        for &(symbol, Point { x, y }) in &self.marks {
            painter.draw(&self.symbols[symbol], &mut canvas, Transform::from_translate(x, y))?;
        }
        canvas.encode_png().map_err(|error| DrawError::Encoding(error.to_string()))
    }
}

struct Painter {
    allowance: u64,
}

impl Painter {
    fn draw(&mut self, node: &Node, canvas: &mut Pixmap, to: Transform) -> Result<(), DrawError> {
        self.spend(SEGMENT_COST)?;
        match node {
            Node::Group(nodes) => nodes.iter().try_for_each(|node| self.draw(node, canvas, to))?,
            Node::Transform(inner, node) => self.draw(node, canvas, to.pre_concat(*inner))?,
            Node::Fill(path, brush) => {
                if let (Some(_), Some(shader)) = (self.reach(path, canvas, to)?, shader(brush)) {
                    let paint = Paint { shader, ..Paint::default() };
                    canvas.fill_path(path, &paint, FillRule::Winding, to, None);
                }
            }
            Node::Clip(path, node) => {
                let Some(reach) = self.reach(path, canvas, to)? else { return Ok(()) };
                let to = to.post_translate(-reach.x() as f32, -reach.y() as f32);
                let mut layer = self.layer(node, reach.width(), reach.height(), to)?;
                if let Some(mut mask) = Mask::new(reach.width(), reach.height()) {
                    mask.fill_path(path, FillRule::Winding, true, to);
                    layer.apply_mask(&mask);
                }
                blend(canvas, reach.x(), reach.y(), &layer, BlendMode::SourceOver);
            }
            Node::Composite { source, mode, backdrop } => {
                let (width, height) = (canvas.width(), canvas.height());
                let mut both = self.layer(backdrop, width, height, to)?;
                blend(&mut both, 0, 0, &self.layer(source, width, height, to)?, blend_mode(*mode));
                blend(canvas, 0, 0, &both, BlendMode::SourceOver);
            }
            Node::Image(image) => self.draw_image(image, canvas, to)?,
        }
        Ok(())
    }

    fn layer(
        &mut self,
        node: &Node,
        width: u32,
        height: u32,
        to: Transform,
    ) -> Result<Pixmap, DrawError> {
        self.spend(LAYER_COST * area(width, height))?;
        let mut layer = Pixmap::new(width, height).ok_or(DrawError::TooComplex)?;
        self.draw(node, &mut layer, to)?;
        Ok(layer)
    }

    /// Pays for filling a path, and gives the part of the canvas that it can touch.
    fn reach(
        &mut self,
        path: &Path,
        canvas: &Pixmap,
        to: Transform,
    ) -> Result<Option<IntRect>, DrawError> {
        let whole = Rect::from_xywh(0.0, 0.0, canvas.width() as f32, canvas.height() as f32);
        let reach = (path.bounds().transform(to).zip(whole))
            .and_then(|(bounds, whole)| bounds.intersect(&whole)?.round_out());
        let pixels = reach.map_or(0, |reach| area(reach.width(), reach.height()));
        self.spend(pixels + SEGMENT_COST * path.len() as u64)?;
        Ok(reach)
    }

    /// A damaged image draws nothing.
    fn draw_image(
        &mut self,
        image: &Image,
        canvas: &mut Pixmap,
        to: Transform,
    ) -> Result<(), DrawError> {
        let side = |at: usize| Some(u32::from_be_bytes(*image.png.get(at..)?.first_chunk()?));
        let Some((width, height)) = side(16).zip(side(20)) else { return Ok(()) };
        self.spend(area(width, height).saturating_mul(4 * LAYER_COST))?;
        let Ok(mut pixels) = Pixmap::decode_png(&image.png) else { return Ok(()) };
        let placed = |pixels: &Pixmap| {
            let ratio = |wanted: u32, actual: u32| wanted as f32 / actual as f32;
            to.pre_scale(ratio(image.width, pixels.width()), ratio(image.height, pixels.height()))
        };
        // Filters read only neighbouring pixels, so a large reduction goes by halves.
        while placed(&pixels).get_scale().0 < 0.5
            && let Some(half) = halve(&pixels)
        {
            pixels = half;
        }
        let to = placed(&pixels);
        let (x_scale, y_scale) = to.get_scale();
        let covered = (x_scale * y_scale) as u64;
        self.spend(covered.saturating_mul(area(pixels.width(), pixels.height())).min(MAX_PIXELS))?;
        let is_sharp = image.is_pixelated && x_scale >= 1.0;
        let quality = if is_sharp { FilterQuality::Nearest } else { FilterQuality::Bicubic };
        canvas.draw_pixmap(
            0,
            0,
            pixels.as_ref(),
            &PixmapPaint { quality, ..Default::default() },
            to,
            None,
        );
        Ok(())
    }

    fn spend(&mut self, amount: u64) -> Result<(), DrawError> {
        self.allowance = self.allowance.checked_sub(amount).ok_or(DrawError::TooComplex)?;
        Ok(())
    }
}

fn area(width: u32, height: u32) -> u64 {
    u64::from(width) * u64::from(height)
}

fn blend(canvas: &mut Pixmap, x: i32, y: i32, layer: &Pixmap, blend_mode: BlendMode) {
    let paint = PixmapPaint { blend_mode, ..PixmapPaint::default() };
    canvas.draw_pixmap(x, y, layer.as_ref(), &paint, Transform::identity(), None);
}

fn halve(whole: &Pixmap) -> Option<Pixmap> {
    let mut half = Pixmap::new(whole.width() / 2, whole.height() / 2)?;
    let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
    half.draw_pixmap(0, 0, whole.as_ref(), &paint, Transform::from_scale(0.5, 0.5), None);
    Some(half)
}

fn shader(brush: &Brush) -> Option<Shader<'static>> {
    let (Gradient { shape, stops, extend, .. }, to) = match brush {
        Brush::Solid(color) => return Some(Shader::SolidColor(skia_color(*color))),
        Brush::Gradient(gradient, to) => (gradient, *to),
    };
    let stops = stops.iter().map(|&(at, color)| GradientStop::new(at, skia_color(color))).collect();
    let spread = match extend {
        GradientExtend::Repeat => SpreadMode::Repeat,
        GradientExtend::Reflect => SpreadMode::Reflect,
        _ => SpreadMode::Pad,
    };
    match *shape {
        GradientShape::Linear { points: [start, end] } => {
            LinearGradient::new(start.into(), end.into(), stops, spread, to)
        }
        GradientShape::Radial { centers: [start, end], radii } => {
            RadialGradient::new(start.into(), radii[0], end.into(), radii[1], stops, spread, to)
        }
        GradientShape::Sweep { center, angles: [start, end] } => {
            SweepGradient::new(center.into(), start, end, stops, spread, to)
        }
        _ => None,
    }
}

fn blend_mode(mode: CompositeMode) -> BlendMode {
    macro_rules! namesakes {
        ($($name:ident)*) => {
            match mode {
                $(CompositeMode::$name => BlendMode::$name,)*
                _ => BlendMode::SourceOver,
            }
        };
    }
    namesakes! {
        Clear Source Destination DestinationOver SourceIn DestinationIn SourceOut DestinationOut
        SourceAtop DestinationAtop Xor Plus Screen Overlay Darken Lighten ColorDodge ColorBurn
        HardLight SoftLight Difference Exclusion Multiply Hue Saturation Color Luminosity
    }
}

//! Turns a glyph into a scene: its colour paints, its bitmap or its outline.

use aksara::query::{Bitmap, BitmapData, Color, GlyphError, GlyphExtents, OutlineSink, Paint};
use aksara::{Font, GlyphId};
use tiny_skia::{IntSize, Path, PathBuilder, Pixmap, Rect, Transform};

use super::gradient;
use super::scene::{Brush, Image, Node};

/// Further from the origin than any glyph reaches, in font units.
const FAR: f32 = 65536.0;

/// One kind of image of a glyph, which is none if it would show nothing.
type Drawn = Result<Option<Node>, GlyphError>;

/// How glyphs are to look.
#[derive(Clone, Copy, Debug)]
pub struct Ink {
    pub foreground: Color,
    /// A font that has no such palette uses its first.
    pub palette: usize,
    /// The number of the fonts' output units in a pixel.
    pub units_per_pixel: f32,
}

impl Ink {
    /// The glyph in pixels, with the y axis pointing down.
    pub(super) fn glyph(&self, font: &Font, glyph: GlyphId) -> Result<Node, GlyphError> {
        let attempts: [&dyn Fn() -> Drawn; 4] = [
            &|| self.painted(font, glyph),
            &|| self.bitmap(font, glyph, true),
            &|| self.outlined(font, glyph),
            &|| self.bitmap(font, glyph, false),
        ];
        let scale = self.units_per_pixel.recip();
        for attempt in attempts {
            match attempt() {
                Ok(Some(node)) => return Ok(node.transformed(Transform::from_scale(scale, -scale))),
                Ok(None) | Err(GlyphError::Missing | GlyphError::Damaged) => {}
                Err(limit) => return Err(limit),
            }
        }
        Ok(Node::NOTHING)
    }

    fn outlined(&self, font: &Font, glyph: GlyphId) -> Drawn {
        let mut outcome = Ok(());
        let path = trace(|sink| outcome = font.outline(glyph, sink));
        outcome.map(|()| path.map(|path| Node::Fill(path, Brush::Solid(self.foreground))))
    }

    fn painted(&self, font: &Font, glyph: GlyphId) -> Drawn {
        let palette = font.palettes().nth(self.palette).or_else(|| font.palettes().next());
        let color = |entry| palette?.color(entry);
        let paint = font.paint(glyph, |entry| entry.and_then(color).unwrap_or(self.foreground))?;
        Ok(self.frame(font, glyph).map(|frame| Node::Clip(frame, Box::new(lower(&paint)))))
    }

    /// A clip that keeps the layers that composites need as small as the glyph.
    fn frame(&self, font: &Font, glyph: GlyphId) -> Option<Path> {
        let GlyphExtents { x_bearing, y_bearing, width, height, .. } = font.glyph_extents(glyph)?;
        let [x, y, width, height] = [x_bearing, y_bearing, width, height].map(|units| units as f32);
        let frame = Rect::from_xywh(x, y + height, width, -height)?;
        frame.outset(self.units_per_pixel, self.units_per_pixel).map(PathBuilder::from_rect)
    }

    fn bitmap(&self, font: &Font, glyph: GlyphId, only_color: bool) -> Drawn {
        let (x_scale, y_scale) = (font.scale().0 as f32, font.scale().1 as f32);
        let ppem = (y_scale.abs() / self.units_per_pixel).ceil() as u32;
        let strike = (font.best_strike_for_glyph(ppem, glyph))
            .filter(|strike| !only_color || strike.bit_depth() == 32)
            .ok_or(GlyphError::Missing)?;
        let bitmap = strike.bitmap(glyph)?;
        let place = bitmap.metrics.horizontal.ok_or(GlyphError::Missing)?;
        let (x, y) = (x_scale / f32::from(strike.ppem_x()), y_scale / f32::from(strike.ppem_y()));
        let transform =
            Transform::from_row(x, 0.0, 0.0, -y, x * place.left as f32, y * place.top as f32);
        Ok(self.image(bitmap).map(|image| Node::Image(image).transformed(transform)))
    }

    fn image(&self, Bitmap { metrics, data, .. }: Bitmap) -> Option<Image> {
        let (width, height) = (metrics.width.into(), metrics.height.into());
        let premultiplied = match data {
            BitmapData::Png(file) => {
                return Some(Image { png: file.to_vec(), width, height, is_pixelated: false });
            }
            BitmapData::Coverage(pixels) => {
                let Color { red, green, blue, alpha } = self.foreground;
                let times =
                    |first: u8, second: u8| (u16::from(first) * u16::from(second) / 255) as u8;
                let inked =
                    |ink| [red, green, blue, 255].map(|full| times(full, times(ink, alpha)));
                pixels.into_iter().flat_map(inked).collect()
            }
            BitmapData::Bgra(pixels) => (pixels.as_chunks().0.iter())
                .flat_map(|&[blue, green, red, alpha]| {
                    [red, green, blue, alpha].map(|c| c.min(alpha))
                })
                .collect(),
            _ => return None,
        };
        let pixmap = Pixmap::from_vec(premultiplied, IntSize::from_wh(width, height)?)?;
        Some(Image { png: pixmap.encode_png().ok()?, width, height, is_pixelated: true })
    }
}

fn lower(paint: &Paint) -> Node {
    let boxed = |paint| Box::new(lower(paint));
    let node = match paint {
        Paint::Layers(layers) => Some(Node::Group(layers.iter().map(lower).collect())),
        Paint::Transform(matrix, paint) => Some(lower(paint).transformed(transform(matrix))),
        Paint::Composite { source, mode, backdrop } => {
            Some(Node::Composite { source: boxed(source), mode: *mode, backdrop: boxed(backdrop) })
        }
        Paint::Clip(shape, paint) => trace(|sink| shape.outline(sink)).map(|path| {
            match brush(paint, Transform::identity()) {
                Some(brush) => Node::Fill(path, brush),
                None => Node::Clip(path, boxed(paint)),
            }
        }),
        fill => Rect::from_ltrb(-FAR, -FAR, FAR, FAR)
            .zip(brush(fill, Transform::identity()))
            .map(|(plane, brush)| Node::Fill(PathBuilder::from_rect(plane), brush)),
    };
    node.unwrap_or(Node::NOTHING)
}

/// The paint as a brush, if it is only a fill that may have been moved.
fn brush(paint: &Paint, outer: Transform) -> Option<Brush> {
    match paint {
        Paint::Solid(color) => Some(Brush::Solid(*color)),
        Paint::Gradient(gradient) => Some(Brush::Gradient(gradient::normalize(gradient)?, outer)),
        Paint::Transform(matrix, paint) => brush(paint, outer.pre_concat(transform(matrix))),
        _ => None,
    }
}

fn transform(&[a, b, c, d, e, f]: &[f32; 6]) -> Transform {
    Transform::from_row(a, b, c, d, e, f)
}

/// What `draw` draws, unless that is nothing.
fn trace(draw: impl FnOnce(&mut Tracer)) -> Option<Path> {
    let mut tracer = Tracer(PathBuilder::new());
    draw(&mut tracer);
    tracer.0.finish()
}

struct Tracer(PathBuilder);

impl OutlineSink for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, y1, x, y);
    }

    fn cubic_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}

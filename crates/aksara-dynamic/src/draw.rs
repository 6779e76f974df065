//! Pictures of blocks and glyphs.

use aksara::paragraph::Rect;
use aksara::query::{Color, NameId};
use aksara::{Font, GlyphId};
use aksara_draw::{Content, DrawOptions, Picture};

use crate::layout::{Layout, Unit, read_color};
use crate::{Error, Input, Output, Result};

/// The options of drawing.
#[derive(Debug)]
pub struct Options {
    /// Pixels in one of the caller's units.
    scale: f64,
    /// The em of a lone glyph.
    size: Option<f64>,
    color: Color,
    background: Option<Color>,
    margin: u16,
    palette: u16,
    snaps: bool,
    title: String,
    id_prefix: String,
}

impl Options {
    /// `snaps` is the default of `snap`, which suits pixels and not SVG that will be scaled.
    pub fn read<I: Input>(given: &I, snaps: bool) -> Result<Self> {
        let (size, background, margin, palette, title, id_prefix) = Default::default();
        let (scale, color) = (1.0, Color::BLACK);
        let mut own =
            Self { scale, size, color, background, margin, palette, snaps, title, id_prefix };
        let positive = |value: &I| match value.length()? {
            number if number > 0.0 => Ok(number),
            _ => Err(Error::of("give a number above 0")),
        };
        given.options(&mut |name, value| {
            match name {
                "scale" => own.scale = positive(value)?,
                "size" => own.size = Some(positive(value)?),
                "color" => own.color = read_color(value)?,
                "background" => own.background = Some(read_color(value)?),
                "margin" => own.margin = value.whole()?,
                "palette" => own.palette = value.whole()?,
                "snap" => own.snaps = value.flag()?,
                "title" => own.title = value.long_text()?,
                "id_prefix" => own.id_prefix = value.text()?,
                _ => return Err(Error::unknown()),
            }
            Ok(())
        })?;
        Ok(own)
    }

    fn at(&self, unit: Unit) -> DrawOptions {
        DrawOptions::new((unit.steps() / self.scale) as f32)
            .with_foreground(self.color)
            .with_palette(self.palette)
            .with_snapping(self.snaps)
    }
}

/// A finished picture, to be written in any format.
#[derive(Debug)]
pub struct Drawing {
    picture: Picture,
    id_prefix: String,
}

impl Drawing {
    pub fn of_block(layout: &Layout, options: &Options) -> Result<Self> {
        if options.size.is_some() {
            return Err(Error::Type("size: a block has its own, so give a scale".into()));
        }
        let (content, look) = (Content::block(layout.block()), options.at(layout.unit()));
        let mut picture = Picture::default();
        // Beside a float, no line may reach the block's edge.
        let (width, height) = (layout.fine_width(), layout.block().height());
        picture.include(content.pixel_rect(Rect { x: 0, y: 0, width, height }, &look));
        for (area, color) in layout.backgrounds()? {
            let area = content.pixel_rect(area, &look);
            picture.include(area);
            picture.fill_rect(area, color);
        }
        picture.add(content, &look).map_err(Error::of)?;
        Ok(Self::finish(picture, options))
    }

    /// A picture that is just large enough for a glyph's ink.
    pub fn of_glyph(font: &Font, glyph: GlyphId, options: &Options) -> Result<Self> {
        let unit = Unit::for_size(options.size.unwrap_or(font.scale().1.into()));
        let (x, y) = font.scale();
        let [x, y] = [x, y].map(|own| unit.short(options.size.unwrap_or(own.into())));
        let sized = font.with_scale(x?, y?);
        let picture = Picture::new(Content::glyph(&sized, glyph), &options.at(unit));
        Ok(Self::finish(picture.map_err(Error::of)?, options))
    }

    fn finish(picture: Picture, options: &Options) -> Self {
        let picture = picture.with_margin(options.margin).with_title(&options.title);
        let picture = options.background.into_iter().fold(picture, Picture::with_background);
        Self { picture, id_prefix: options.id_prefix.clone() }
    }

    /// The width and the height in pixels.
    pub fn size(&self) -> (u32, u32) {
        self.picture.size()
    }

    /// Where the point (0, 0) of what was drawn is, in pixels from the top left corner.
    pub fn origin(&self) -> (f32, f32) {
        self.picture.origin()
    }

    /// The size in pixels, where the point (0, 0) of what was drawn is, and any warning.
    pub fn describe(&self) -> Output<'static> {
        let ((width, height), (x, y)) = (self.size(), self.origin());
        let fields = vec![
            ("width", Output::Whole(width.into())),
            ("height", Output::Whole(height.into())),
            ("x", x.into()),
            ("y", y.into()),
            ("warning", self.warning().into()),
        ];
        Output::Record("Frame", fields)
    }

    /// Says why the first glyph that is not drawn as its font intends is not.
    pub fn warning(&self) -> Option<String> {
        let first = self.picture.undrawn().first()?;
        let name = first.font.name(NameId::FULL_NAME).unwrap_or_default();
        Some(format!("cannot draw glyph {} of {name:?}: {}", first.glyph, first.reason))
    }

    pub fn svg(&self) -> String {
        self.picture.to_inline_svg(&self.id_prefix)
    }

    #[cfg(feature = "raster")]
    pub fn png(&self) -> Result<Vec<u8>> {
        self.picture.to_png().map_err(Error::of)
    }

    /// Rows of red, green, blue and alpha. The colours are not multiplied by the alpha.
    #[cfg(feature = "raster")]
    pub fn pixels(&self) -> Result<Vec<u8>> {
        self.picture.to_straight_pixels().map_err(Error::of)
    }
}

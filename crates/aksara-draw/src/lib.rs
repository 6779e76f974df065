//! Draws text that [`aksara`] has shaped or laid out: outlines, colour glyphs and bitmaps, with
//! their underlines and strikeouts.
//!
//! ```
//! # use aksara::paragraph::{BlockOptions, Paragraph, Style};
//! # let (font, mut shaper) = (aksara::Font::new(dejavu::sans::regular(), 0)?, aksara::Shaper::new());
//! use aksara_draw::{DrawOptions, Picture};
//!
//! let paragraph = Paragraph::builder("Hello", &Style::new(&[font], 16 * 64)).build(&mut shaper)?;
//! let block = paragraph.layout(&mut shaper, &BlockOptions::new())?;
//! let svg = Picture::new(&block, &DrawOptions::new(64.0))?.to_svg();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Content`] says what to draw. A [`Picture`] turns it into an SVG or PNG file. For programs that
//! draw every frame, a `GlyphCache` draws into your own pixel buffer, or supplies images for your
//! GPU atlas.
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `raster` (default) | Pixels, PNG and the glyph cache, through `tiny-skia` and `zeno`. |
//! | `svg-glyphs` | The glyphs of the `SVG ` table, through resvg's parser. It needs no rasterizer. |
//! | `svg-effects` | Those among them that have masks, filters or blend modes, through `resvg`. |

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod compare;
mod content;
mod error;
mod glyph;
mod image;
mod options;
mod picture;
mod placement;
#[cfg(feature = "raster")]
mod raster;
mod run_text;
mod scene;
mod stamp;
mod svg;
#[cfg(feature = "svg-glyphs")]
mod svg_table;
mod work;

pub use compare::GlyphComparer;
pub use content::Content;
pub use error::{DrawError, Reason, Undrawn};
pub use options::DrawOptions;
pub use picture::Picture;
#[cfg(feature = "raster")]
pub use raster::{ChannelOrder, GlyphCache, GlyphImage, GlyphKey, ImageFormat, Quad, Surface};
pub use run_text::RunText;
pub use stamp::PixelRect;

type HashMap<Key, Value> = std::collections::HashMap<Key, Value, foldhash::fast::RandomState>;

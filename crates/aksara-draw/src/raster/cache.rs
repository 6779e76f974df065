//! A cache of glyph images, kept from one frame to the next.

use std::collections::BTreeSet;
use std::fmt;

use aksara::FontId;
use aksara::query::Color;

use super::glyph_image::{GlyphImage, GlyphKey, Raster, split_position};
use super::surface::Surface;
use crate::HashMap;
use crate::content::Content;
use crate::error::{DrawError, Undrawn, note};
use crate::glyph::{Fault, GlyphReader};
use crate::options::DrawOptions;
use crate::scene::SymbolKind;
use crate::stamp::{PixelRect, Stamp, StyleKey, Target};
use crate::work::Work;

const DEFAULT_BUDGET: usize = 16 << 20;
/// The bytes charged for each image or style, apart from its content. A hash table can be half
/// empty.
const OVERHEAD: usize = 2 * size_of::<(GlyphKey, Entry)>();

/// Something for a renderer to draw, in pixels.
#[derive(Clone, Copy, Debug)]
pub enum Quad<'a> {
    /// A glyph's image, to be drawn without scaling.
    Glyph {
        /// The image.
        image: &'a GlyphImage,
        /// The x of the image's left edge.
        x: i32,
        /// The y of the image's top edge.
        y: i32,
        /// The colour to draw a mask in. Ignore it for a colour image.
        color: Color,
    },
    /// An underline or a strikeout.
    Rule {
        /// The rectangle to fill.
        rect: PixelRect,
        /// The colour to fill it with.
        color: Color,
    },
}

/// A cache of glyph images, for a program that draws text in every frame.
///
/// It keeps one image for each glyph, font, size and quarter-pixel position. When it exceeds its
/// budget, the least recently used images are dropped. The output is the same with any budget.
pub struct GlyphCache {
    reader: GlyphReader,
    entries: HashMap<GlyphKey, Entry>,
    /// An id for each style, which keeps image keys short. Ids are never reused.
    styles: HashMap<StyleKey, u64>,
    budget: usize,
    bytes: usize,
    /// Counts the glyphs that have been drawn and the styles that have been numbered.
    clock: u64,
}

struct Entry {
    image: GlyphImage,
    fault: Fault,
    last_use: u64,
}

impl Entry {
    fn bytes(&self) -> usize {
        OVERHEAD + self.image.pixels().len()
    }
}

impl GlyphCache {
    /// Creates an empty cache with a budget of 16 MiB.
    pub fn new() -> Self {
        Self::with_budget(DEFAULT_BUDGET)
    }

    /// Creates an empty cache with a budget of this many bytes, for its images and their
    /// bookkeeping.
    pub fn with_budget(budget: usize) -> Self {
        let (reader, entries, styles) = Default::default();
        Self { reader, entries, styles, budget, bytes: 0, clock: 0 }
    }

    /// Draws a block or other [`Content`] onto a surface. Returns the glyphs that could not be
    /// drawn as their fonts intend, up to 64 distinct ones.
    ///
    /// # Errors
    ///
    /// If the scale is invalid, or the glyphs are over a limit. Some of them may have been drawn.
    pub fn draw<'a>(
        &mut self,
        content: impl Into<Content<'a>>,
        options: &DrawOptions,
        surface: &mut Surface<'_>,
    ) -> Result<Vec<Undrawn>, DrawError> {
        self.for_each_quad(content, options, |quad| match quad {
            Quad::Glyph { image, x, y, color } => surface.draw_raster(&image.raster, x, y, color),
            Quad::Rule { rect, color } => surface.fill_rect(rect, color),
        })
    }

    /// Calls `visit` with each glyph image, underline and strikeout of a block or other
    /// [`Content`], in painting order. Blank glyphs are skipped. Returns the glyphs that could not
    /// be drawn as their fonts intend, up to 64 distinct ones.
    ///
    /// # Errors
    ///
    /// If the scale is invalid, or the glyphs are over a limit. Some of them may have been visited.
    pub fn for_each_quad<'a>(
        &mut self,
        content: impl Into<Content<'a>>,
        options: &DrawOptions,
        visit: impl FnMut(Quad<'_>),
    ) -> Result<Vec<Undrawn>, DrawError> {
        let mut pass = Pass {
            cache: self,
            visit,
            run: None,
            style: 0,
            work: Work::new(),
            undrawn: Vec::new(),
        };
        content.into().send(options, &mut pass).map(|()| pass.undrawn)
    }

    /// Whether the cache still holds an image. If it does not, an atlas can free that image too.
    pub fn contains(&self, key: GlyphKey) -> bool {
        self.entries.contains_key(&key)
    }

    /// The number of bytes in use, out of the budget.
    pub fn bytes_used(&self) -> usize {
        self.bytes
    }

    fn style_number(&mut self, style: StyleKey) -> u64 {
        if let Some(&number) = self.styles.get(&style) {
            return number;
        }
        self.clock += 1;
        if self.make_room(style_bytes(&style)) {
            self.bytes += style_bytes(&style);
            self.styles.insert(style, self.clock);
        }
        self.clock
    }

    /// Evicts images to free this many bytes. Returns false if that is too large a share of the
    /// budget.
    fn make_room(&mut self, bytes: usize) -> bool {
        if bytes > self.budget / 2 {
            return false;
        }
        if self.bytes + bytes > self.budget {
            // Freeing a quarter at once keeps the cost of sorting small for each image.
            self.shrink_to(self.budget / 4 * 3 - bytes.min(self.budget / 4 * 3));
        }
        true
    }

    fn shrink_to(&mut self, most: usize) {
        let sizes =
            HashMap::from_iter(self.styles.iter().map(|(own, &number)| (number, style_bytes(own))));
        let mut entries = Vec::from_iter(self.entries.values());
        entries.sort_unstable_by_key(|entry| entry.last_use);
        let (mut oldest_kept, mut kept_styles) = (u64::MAX, BTreeSet::new());
        self.bytes = 0;
        for entry in entries.into_iter().rev() {
            // A style is charged to its newest image, and is dropped with its last.
            let style = entry.image.key.style;
            let unpaid = sizes.get(&style).filter(|_| !kept_styles.contains(&style));
            let bytes = self.bytes + entry.bytes() + unpaid.unwrap_or(&0);
            if bytes > most {
                break;
            }
            kept_styles.insert(style);
            (self.bytes, oldest_kept) = (bytes, entry.last_use);
        }
        self.entries.retain(|_, entry| entry.last_use >= oldest_kept);
        self.styles.retain(|_, number| kept_styles.contains(number));
    }
}

fn style_bytes(style: &StyleKey) -> usize {
    OVERHEAD + size_of_val(&*style.merged)
}

impl Default for GlyphCache {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for GlyphCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("GlyphCache").field("images", &self.entries.len()))
            .field("bytes_used", &self.bytes)
            .finish_non_exhaustive()
    }
}

/// The state of one drawing call.
struct Pass<'a, Visit> {
    cache: &'a mut GlyphCache,
    visit: Visit,
    /// The font and the matrix of the current run.
    run: Option<(FontId, [f32; 4])>,
    /// The number of the current run's style, without a colour or merged glyphs.
    style: u64,
    work: Work,
    undrawn: Vec<Undrawn>,
}

impl<Visit: FnMut(Quad<'_>)> Target for Pass<'_, Visit> {
    fn start_run(&mut self, stamp: &Stamp<'_>) {
        // East Asian text has many short runs of one font.
        let run = Some((stamp.font.id(), stamp.matrix));
        if self.run != run {
            (self.run, self.style) = (run, self.cache.style_number(stamp.style_key(false)));
        }
    }

    #[inline(always)]
    fn glyph(&mut self, stamp: &Stamp<'_>) -> Result<(), DrawError> {
        let (pixel, subpixel) = split_position(stamp.origin);
        let key = GlyphKey::new(self.style, stamp.glyph, subpixel);
        if stamp.merged.is_empty() && self.show_known(key, stamp, pixel) {
            return Ok(());
        }
        self.unusual_glyph(*stamp)
    }

    fn rule(&mut self, rect: PixelRect, color: Color) {
        (self.visit)(Quad::Rule { rect, color });
    }
}

impl<Visit: FnMut(Quad<'_>)> Pass<'_, Visit> {
    /// Draws an image if it is cached, and returns whether it was.
    #[inline(always)]
    fn show_known(&mut self, key: GlyphKey, stamp: &Stamp<'_>, pixel: [i32; 2]) -> bool {
        self.cache.clock += 1;
        let Some(entry) = self.cache.entries.get_mut(&key) else { return false };
        entry.last_use = self.cache.clock;
        show(entry, stamp, pixel, &mut self.visit, &mut self.undrawn);
        true
    }

    /// Draws a glyph that is new, or merged with others, or whose image depends on the text's colour.
    #[cold]
    fn unusual_glyph(&mut self, stamp: Stamp<'_>) -> Result<(), DrawError> {
        let (pixel, subpixel) = split_position(stamp.origin);
        for with_color in [false, true] {
            let style = self.cache.styles.get(&stamp.style_key(with_color));
            let key = style.map(|&style| GlyphKey::new(style, stamp.glyph, subpixel));
            if key.is_some_and(|key| self.show_known(key, &stamp, pixel)) {
                return Ok(());
            }
        }
        let cache = &mut *self.cache;
        let (symbol, fault) = cache.reader.read(&stamp, &mut self.work)?;
        let raster = Raster::new(&symbol, subpixel, &mut self.work)?;
        // Eviction can drop styles, so look up the image's style afterward.
        let style = stamp.style_key(symbol.kind == SymbolKind::Color { uses_foreground: true });
        let is_kept = cache.make_room(style_bytes(&style) + OVERHEAD + raster.pixels.len());
        let key = GlyphKey::new(cache.style_number(style), stamp.glyph, subpixel);
        cache.clock += 1;
        let entry = Entry { image: GlyphImage { key, raster }, fault, last_use: cache.clock };
        show(&entry, &stamp, pixel, &mut self.visit, &mut self.undrawn);
        if is_kept {
            cache.bytes += entry.bytes();
            cache.entries.insert(key, entry);
        }
        Ok(())
    }
}

#[inline(always)]
fn show(
    Entry { image, fault, .. }: &Entry,
    stamp: &Stamp<'_>,
    pixel: [i32; 2],
    visit: &mut impl FnMut(Quad<'_>),
    undrawn: &mut Vec<Undrawn>,
) {
    if let Some(fault) = *fault {
        note(undrawn, stamp.font, fault);
    }
    if !image.pixels().is_empty() {
        let [x, y] = image.raster.corner(pixel);
        visit(Quad::Glyph { image, x, y, color: stamp.color });
    }
}

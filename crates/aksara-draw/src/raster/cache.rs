//! Glyph images that are kept from one frame to the next.

use std::fmt;

use aksara::query::Color;

use super::glyph_image::{GlyphImage, Raster, split_position};
use super::surface::Surface;
use crate::HashMap;
use crate::content::Content;
use crate::error::{DrawError, Undrawn, note};
use crate::glyph::{Fault, GlyphReader};
use crate::options::DrawOptions;
use crate::scene::SymbolKind;
use crate::stamp::{GlyphKey, MergedGlyph, PixelRect, Stamp, Target};
use crate::work::Work;

const DEFAULT_BUDGET: usize = 16 << 20;
/// What an image or a group takes beside its content. A hash table can be half empty.
const OVERHEAD: usize = 2 * size_of::<(GlyphKey, Entry)>();

/// Something for a renderer to draw, in pixels.
#[derive(Clone, Copy, Debug)]
pub enum Quad<'a> {
    /// A glyph's image, to be drawn at its own size.
    Glyph {
        /// The image.
        image: &'a GlyphImage,
        /// Its left edge.
        x: i32,
        /// Its top edge.
        y: i32,
        /// The colour of a mask. An image in colour does not need it.
        color: Color,
    },
    /// An underline or a strikeout.
    Rule {
        /// Its place.
        rect: PixelRect,
        /// Its colour.
        color: Color,
    },
}

/// The images of glyphs, for a program that draws text in each frame.
///
/// There is an image for each font, size and quarter of a pixel. Past the budget, those that have
/// gone unused the longest are dropped. The output is the same with any budget.
pub struct GlyphCache {
    reader: GlyphReader,
    entries: HashMap<GlyphKey, Entry>,
    /// A number for each list of merged glyphs. None is ever used for another.
    groups: HashMap<Box<[MergedGlyph]>, u64>,
    budget: usize,
    bytes: usize,
    /// Counts the glyphs that have been drawn.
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
    /// An empty cache with a budget of 16 MiB.
    pub fn new() -> Self {
        Self::with_budget(DEFAULT_BUDGET)
    }

    /// An empty cache whose images and their records may take this many bytes.
    pub fn with_budget(budget: usize) -> Self {
        let (reader, entries, groups) = Default::default();
        Self { reader, entries, groups, budget, bytes: 0, clock: 0 }
    }

    /// Draws a block, or other [`Content`], over what a surface holds. Returns the first 64
    /// different glyphs that could not be drawn as their fonts intend.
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

    /// Hands a renderer the images and rules of a block, or of other [`Content`], from the bottom
    /// up. Blank glyphs are left out. Returns the first 64 different glyphs that could not be drawn
    /// as their fonts intend.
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
        let mut pass = Pass { cache: self, visit, work: Work::new(), undrawn: Vec::new() };
        content.into().send(options, &mut pass).map(|()| pass.undrawn)
    }

    /// Whether the cache still has an image. An atlas can drop those that it has not.
    pub fn contains(&self, key: GlyphKey) -> bool {
        self.entries.contains_key(&key)
    }

    /// The bytes that count against the budget.
    pub fn bytes_used(&self) -> usize {
        self.bytes
    }

    fn group_number(&mut self, merged: &[MergedGlyph]) -> u64 {
        if let Some(&number) = self.groups.get(merged) {
            return number;
        }
        if self.make_room(OVERHEAD + size_of_val(merged)) {
            self.groups.insert(merged.into(), self.clock);
        }
        self.clock
    }

    /// Takes bytes from the budget, unless they would be too large a part of it.
    fn make_room(&mut self, bytes: usize) -> bool {
        if bytes > self.budget / 2 {
            return false;
        }
        if self.bytes + bytes > self.budget {
            // Freeing a quarter at once keeps the cost of sorting small for each image.
            self.shrink_to(self.budget / 4 * 3 - bytes.min(self.budget / 4 * 3));
        }
        self.bytes += bytes;
        true
    }

    fn shrink_to(&mut self, most: usize) {
        let mut uses = Vec::from_iter(self.entries.values().map(|own| (own.last_use, own.bytes())));
        uses.sort_unstable();
        let mut oldest_kept = u64::MAX;
        self.bytes = 0;
        for (last_use, bytes) in uses.into_iter().rev() {
            if self.bytes + bytes > most {
                break;
            }
            (self.bytes, oldest_kept) = (self.bytes + bytes, last_use);
        }
        self.entries.retain(|_, entry| entry.last_use >= oldest_kept);
        // Merged glyphs are rare. They get new numbers, and their old images go unused.
        self.groups.clear();
    }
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

/// One call on a cache.
struct Pass<'a, Visit> {
    cache: &'a mut GlyphCache,
    visit: Visit,
    work: Work,
    undrawn: Vec<Undrawn>,
}

impl<Visit: FnMut(Quad<'_>)> Target for Pass<'_, Visit> {
    #[inline]
    fn glyph(&mut self, stamp: &Stamp<'_>) -> Result<(), DrawError> {
        let (pixel, subpixel) = split_position(stamp.origin);
        let mut key = stamp.key();
        key.subpixel = subpixel;
        self.cache.clock += 1;
        if !stamp.merged.is_empty() {
            key.group = self.cache.group_number(stamp.merged);
        }
        let Some(entry) = self.cache.entries.get_mut(&key) else {
            return self.glyph_without_plain_image(stamp, key, pixel);
        };
        entry.last_use = self.cache.clock;
        show(entry, stamp, pixel, &mut self.visit, &mut self.undrawn);
        Ok(())
    }

    fn rule(&mut self, rect: PixelRect, color: Color) {
        (self.visit)(Quad::Rule { rect, color });
    }
}

impl<Visit: FnMut(Quad<'_>)> Pass<'_, Visit> {
    /// Draws a glyph that is new, or whose image depends on the colour of the text.
    #[cold]
    fn glyph_without_plain_image(
        &mut self,
        stamp: &Stamp<'_>,
        mut key: GlyphKey,
        pixel: [i32; 2],
    ) -> Result<(), DrawError> {
        let cache = &mut *self.cache;
        key.color = Some(stamp.color);
        if let Some(entry) = cache.entries.get_mut(&key) {
            entry.last_use = cache.clock;
            show(entry, stamp, pixel, &mut self.visit, &mut self.undrawn);
            return Ok(());
        }
        let (symbol, fault) = cache.reader.read(stamp, &mut self.work)?;
        if symbol.kind != (SymbolKind::Color { uses_foreground: true }) {
            key.color = None;
        }
        let raster = Raster::new(&symbol, key.subpixel, &mut self.work)?;
        let entry = Entry { image: GlyphImage { key, raster }, fault, last_use: cache.clock };
        show(&entry, stamp, pixel, &mut self.visit, &mut self.undrawn);
        if cache.make_room(entry.bytes()) {
            cache.entries.insert(key, entry);
        }
        Ok(())
    }
}

#[inline]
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

//! The finished glyphs of units. Each value is rounded as it is scaled, so they belong to one size.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::BuildHasher;
use core::ops::Range;

use aksara_font::internal::Instance;
use foldhash::fast::FixedState;

use super::edges::EdgeClass;
use super::inventory::UnitId;
use super::joints::KerningId;
use crate::api::{Glyph, GlyphFlags};
use crate::buffer::{Notes, make_room};
use crate::cache::{CodeMap, Id};
use crate::font::ScaledFont;

/// The sizes and instances that a table keeps.
const MOST_SIZES: usize = 8;

/// A unit at one size.
#[derive(Clone, Copy, Debug)]
pub(super) struct Drawing {
    /// Whether it is one glyph with no offset, in the unit's first cluster. If so, the next three fields describe it.
    pub is_simple: bool,
    pub glyph: u16,
    pub flags: GlyphFlags,
    pub advance: i32,
    pub notes: Notes,
    pub glyph_count: u8,
    /// Where its glyphs are in [`Size::glyphs`], unless it is simple.
    start: u32,
}

/// A glyph of a unit that is not simple, in little more than half the memory of a [`Glyph`].
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct StoredGlyph {
    id: u16,
    /// The cluster, relative to the start of the unit.
    cluster: u8,
    flags: GlyphFlags,
    x_advance: i32,
    x_offset: i32,
    y_offset: i32,
}

/// A character that is a unit of one simple glyph, at one size. It holds all that the one-pass loop
/// needs. Its flags come from its joints.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(super) struct Lone {
    /// The leading edge. Until the character is learnt, it is one that has no joints.
    pub leading: EdgeClass,
    pub glyph: u16,
    pub unit: UnitId,
    pub trailing: EdgeClass,
    pub advance: i32,
}

/// A [`Kerning`](super::kerning::Kerning) at one size.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    /// The flags for the unit after the joint.
    pub flags: GlyphFlags,
    /// This field and the next are copied from the kerning's [`Site`](super::kerning::Site).
    pub distance: u8,
    pub dependents: u8,
    pub offset: i32,
    pub advance: i32,
}

/// Identifies a size by its font's id or settings, since callers often make a new font for an old size.
#[derive(Clone, Debug)]
struct SizeKey {
    id: Id,
    /// The font's settings, or `None` if it has a caller's metrics.
    instance: Option<Instance>,
}

impl SizeKey {
    fn of(font: &ScaledFont) -> Self {
        Self {
            id: font.id,
            instance: (!font.has_custom_metrics()).then(|| font.instance().clone()),
        }
    }

    fn hash_of(font: &ScaledFont) -> u64 {
        let own = font.instance();
        let id = font.has_custom_metrics().then(|| font.id.to_number());
        let coords =
            own.design_coords().iter().fold(0_u32, |all, own| all.rotate_left(7) ^ own.to_bits());
        FixedState::default().hash_one((id, own.x_scale(), own.y_scale(), own.x_ppem(), coords))
    }

    fn fits(&self, font: &ScaledFont) -> bool {
        self.id == font.id
            || !font.has_custom_metrics() && self.instance.as_ref() == Some(font.instance())
    }
}

#[derive(Clone, Debug)]
pub(super) struct Size {
    font: SizeKey,
    /// Indexed by [`UnitId`].
    pub drawings: Vec<Drawing>,
    pub lone: CodeMap<Lone>,
    /// Indexed by [`KerningId`].
    pub shifts: Vec<Shift>,
    pub glyphs: Vec<StoredGlyph>,
}

/// The latest sizes of a table.
#[derive(Clone, Debug)]
pub(super) struct Sizes {
    pub current: Size,
    /// The other sizes that are kept, with the most recently used last.
    earlier: Vec<Size>,
    /// The hashes of other sizes, each with the code units that have been shaped at it. The latest is last.
    waiting: [(u64, usize); MOST_SIZES],
}

impl Lone {
    #[inline]
    pub fn is_known(&self) -> bool {
        self.unit != UnitId::NONE
    }
}

impl Drawing {
    /// A unit that has not been drawn. Its glyphs are out of bounds, so a loop's bounds check catches it.
    const UNKNOWN: Self = Self { start: u32::MAX, ..Self::empty(Notes::empty()) };

    const fn empty(notes: Notes) -> Self {
        let flags = GlyphFlags::empty();
        Self { is_simple: false, glyph: 0, flags, advance: 0, notes, glyph_count: 0, start: 0 }
    }

    #[inline(always)]
    pub fn simple(glyph: u16, flags: GlyphFlags, advance: i32, notes: Notes) -> Self {
        Self { is_simple: true, glyph, flags, advance, notes, glyph_count: 1, start: 0 }
    }

    /// Where its glyphs are in [`Size::glyphs`], unless it is simple.
    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.start as usize + usize::from(self.glyph_count)
    }
}

impl StoredGlyph {
    fn new(glyph: &Glyph) -> Option<Self> {
        let &Glyph { id, cluster, x_advance, y_advance, x_offset, y_offset, flags } = glyph;
        let (id, cluster) = (u32::from(id).try_into().ok()?, cluster.try_into().ok()?);
        (y_advance == 0).then_some(Self { id, cluster, flags, x_advance, x_offset, y_offset })
    }

    /// The glyph, in a unit that starts at `offset`.
    #[inline(always)]
    pub fn at(&self, offset: u32) -> Glyph {
        let &Self { id, cluster, flags, x_advance, x_offset, y_offset } = self;
        let (id, cluster) = (id.into(), offset + u32::from(cluster));
        Glyph { id, cluster, x_advance, y_advance: 0, x_offset, y_offset, flags }
    }
}

impl Shift {
    pub const NONE: Self =
        Self { flags: GlyphFlags::empty(), distance: 0, dependents: 0, offset: 0, advance: 0 };
    const UNKNOWN: Self = Self { distance: u8::MAX, ..Self::NONE };

    #[inline(always)]
    pub fn is_known(&self) -> bool {
        self.distance != Self::UNKNOWN.distance
    }

    /// Whether it is known, and for the last glyph of its unit.
    #[inline(always)]
    pub fn is_simple(&self) -> bool {
        self.distance == 0
    }

    #[inline(always)]
    pub fn apply(&self, glyph: &mut Glyph) {
        // A run whose lengths could overflow goes to the pipeline in the end.
        glyph.x_advance = glyph.x_advance.wrapping_add(self.advance);
        glyph.x_offset = glyph.x_offset.wrapping_add(self.offset);
    }
}

impl Size {
    fn new(font: &ScaledFont) -> Self {
        let (drawings, lone, glyphs) = Default::default();
        Self { font: SizeKey::of(font), drawings, lone, shifts: vec![Shift::NONE], glyphs }
    }

    #[inline(always)]
    pub fn drawing(&self, unit: UnitId) -> Option<&Drawing> {
        self.drawings.get(unit.index()).filter(|own| own.start != Drawing::UNKNOWN.start)
    }

    pub fn set_drawing(&mut self, unit: UnitId, drawing: Drawing) {
        *grown_to(&mut self.drawings, unit.index(), Drawing::UNKNOWN) = drawing;
    }

    /// Stores a unit's glyphs as its drawing at this size.
    pub fn set_glyphs(&mut self, unit: UnitId, glyphs: &[Glyph], notes: Notes) {
        let start = self.glyphs.len();
        make_room(&mut self.glyphs, start + glyphs.len());
        self.glyphs.extend(glyphs.iter().map_while(StoredGlyph::new));
        let drawing = match self.glyphs[start..] {
            ref stored if stored.len() < glyphs.len() => Drawing::empty(notes | Notes::NEEDS_RUN),
            [StoredGlyph { id, cluster: 0, flags, x_advance, x_offset: 0, y_offset: 0 }] => {
                self.glyphs.truncate(start);
                Drawing::simple(id, flags, x_advance, notes)
            }
            _ => Drawing {
                start: start as u32,
                glyph_count: glyphs.len() as u8,
                ..Drawing::empty(notes)
            },
        };
        self.set_drawing(unit, drawing);
    }

    #[inline]
    pub fn has_shift(&self, kerning: KerningId) -> bool {
        self.shifts.get(usize::from(kerning.0)).is_some_and(Shift::is_known)
    }

    pub fn set_shift(&mut self, kerning: KerningId, shift: Shift) {
        *grown_to(&mut self.shifts, kerning.0.into(), Shift::UNKNOWN) = shift;
    }

    fn bytes(&self) -> usize {
        self.drawings.capacity() * size_of::<Drawing>()
            + self.lone.bytes()
            + self.shifts.capacity() * size_of::<Shift>()
            + self.glyphs.capacity() * size_of::<StoredGlyph>()
    }
}

#[inline]
fn grown_to<T: Copy>(items: &mut Vec<T>, index: usize, unknown: T) -> &mut T {
    if items.len() <= index {
        items.resize((index + 1).next_multiple_of(32), unknown);
    }
    &mut items[index]
}

impl Sizes {
    pub fn new(font: &ScaledFont) -> Self {
        Self { current: Size::new(font), earlier: Vec::new(), waiting: Default::default() }
    }

    #[inline(always)]
    pub fn is_current(&self, font: &ScaledFont) -> bool {
        self.current.font.id == font.id
    }

    /// Makes the size of a font the current one for a text of some length, and returns whether it has. Every
    /// unit must be drawn again at a new size, so that has to wait until its texts reach a `price`.
    #[inline(always)]
    pub fn choose(
        &mut self,
        font: &ScaledFont,
        length: usize,
        price: impl FnOnce() -> u32,
    ) -> bool {
        self.is_current(font) || self.switch(font, length, price())
    }

    #[inline(never)]
    fn switch(&mut self, font: &ScaledFont, length: usize, price: u32) -> bool {
        if self.current.font.fits(font) {
            self.current.font.id = font.id;
            return true;
        }
        let mut size = match self.earlier.iter().rposition(|size| size.font.fits(font)) {
            Some(index) => self.earlier.remove(index),
            None if self.add_waiting(font, length) >= price as usize => {
                // If the size is dropped later, it must pay again.
                self.waiting[MOST_SIZES - 1] = Default::default();
                Size::new(font)
            }
            None => return false,
        };
        size.font.id = font.id;
        if self.earlier.len() == MOST_SIZES - 1 {
            self.earlier.remove(0);
        }
        self.earlier.push(core::mem::replace(&mut self.current, size));
        true
    }

    /// Adds the length of a text to a size that waits, and returns its total. Two sizes that have the same
    /// hash only reach their price sooner.
    fn add_waiting(&mut self, font: &ScaledFont, length: usize) -> usize {
        let hash = SizeKey::hash_of(font);
        let index = self.waiting.iter().position(|own| own.0 == hash).unwrap_or_else(|| {
            self.waiting[0] = (hash, 0);
            0
        });
        self.waiting[index..].rotate_left(1);
        let total = &mut self.waiting[MOST_SIZES - 1].1;
        *total = total.saturating_add(length);
        *total
    }

    /// Drops the size that has gone unused longest, if there is any but the current one.
    pub fn drop_oldest(&mut self) -> bool {
        (!self.earlier.is_empty()).then(|| self.earlier.remove(0)).is_some()
    }

    pub fn bytes(&self) -> usize {
        self.earlier.iter().chain([&self.current]).map(Size::bytes).sum()
    }
}

//! The finished glyphs of units. Each value is rounded as it is scaled, so they belong to one size.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use aksara_font::internal::Instance;

use super::codes::ASCII;
use super::edges::EdgeClass;
use super::inventory::UnitId;
use super::joints::KerningId;
use super::kerning::Site;
use crate::api::{Glyph, GlyphFlags};
use crate::buffer::Notes;
use crate::cache::{Id, IntMap};
use crate::font::ScaledFont;

/// The sizes and instances that a table keeps.
const MOST_SIZES: usize = 8;

/// A unit at one size.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Drawing {
    /// Whether it is one glyph with no offset, in the unit's first cluster. The next three say all then.
    pub is_simple: bool,
    pub glyph: u16,
    pub flags: GlyphFlags,
    pub advance: i32,
    pub notes: Notes,
    is_known: bool,
    pub glyph_count: u8,
    /// Where its glyphs are in [`Size::glyphs`], unless it is simple.
    start: u32,
}

/// A character that is a unit of one simple glyph, at one size. It has all that one loop needs but
/// its flags, which each of its joints has too.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(super) struct Lone {
    /// It has no joints until it is known.
    pub leading: EdgeClass,
    pub glyph: u16,
    pub unit: UnitId,
    pub trailing: EdgeClass,
    pub advance: i32,
}

/// A [`Kerning`](super::kerning::Kerning) at one size.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shift {
    pub is_known: bool,
    /// Whether it is known, and for the last glyph of its unit.
    pub is_simple: bool,
    /// Those of the unit after the joint.
    pub flags: GlyphFlags,
    pub site: Site,
    pub offset: i32,
    pub advance: i32,
}

/// Callers often make a new font for a size that they have had before, so sizes go by their settings too.
#[derive(Debug)]
struct SizeKey {
    id: Id,
    /// There is none if the font has a caller's metrics.
    instance: Option<Instance>,
}

impl SizeKey {
    fn of(font: &ScaledFont) -> Self {
        Self {
            id: font.id,
            instance: (!font.has_custom_metrics()).then(|| font.instance().clone()),
        }
    }

    fn fits(&self, font: &ScaledFont) -> bool {
        self.id == font.id
            || !font.has_custom_metrics() && self.instance.as_ref() == Some(font.instance())
    }
}

#[derive(Debug)]
pub(super) struct Size {
    font: SizeKey,
    /// By [`UnitId`].
    pub drawings: Vec<Drawing>,
    /// By code point.
    pub lone_ascii: Option<Box<[Lone; ASCII]>>,
    pub lone_others: IntMap<Lone>,
    /// By [`KerningId`].
    pub shifts: Vec<Shift>,
    /// Their clusters count from the start of their unit.
    pub glyphs: Vec<Glyph>,
}

/// The latest sizes of a table.
#[derive(Debug)]
pub(super) struct Sizes {
    pub current: Size,
    /// The latest is last.
    earlier: Vec<Size>,
    /// Other sizes, each with the code units that the pipeline has shaped at it. The latest is last.
    waiting: Vec<(SizeKey, usize)>,
}

impl Lone {
    pub const UNKNOWN: Self = Self {
        leading: EdgeClass::UNKNOWN,
        glyph: 0,
        unit: UnitId::NONE,
        trailing: EdgeClass::UNKNOWN,
        advance: 0,
    };
}

impl Drawing {
    pub fn simple(glyph: u16, flags: GlyphFlags, advance: i32, notes: Notes) -> Self {
        Self {
            is_simple: true,
            glyph,
            flags,
            advance,
            notes,
            is_known: true,
            glyph_count: 1,
            start: 0,
        }
    }

    /// Where its glyphs are in [`Size::glyphs`], once it is known.
    #[inline(always)]
    pub fn range(&self) -> Option<Range<usize>> {
        self.is_known
            .then(|| self.start as usize..self.start as usize + usize::from(self.glyph_count))
    }
}

impl Shift {
    #[inline(always)]
    pub fn apply(&self, glyph: &mut Glyph) {
        // A run whose lengths could overflow goes to the pipeline in the end.
        glyph.x_advance = glyph.x_advance.wrapping_add(self.advance);
        glyph.x_offset = glyph.x_offset.wrapping_add(self.offset);
    }
}

impl Size {
    fn new(font: &ScaledFont) -> Self {
        let shifts = vec![Shift { is_known: true, is_simple: true, ..Shift::default() }];
        let (drawings, lone_ascii, lone_others, glyphs) = Default::default();
        Self { font: SizeKey::of(font), drawings, lone_ascii, lone_others, shifts, glyphs }
    }

    #[inline]
    pub fn has_drawing(&self, unit: UnitId) -> bool {
        self.drawings.get(unit.index()).is_some_and(|drawing| drawing.is_known)
    }

    pub fn set_drawing(&mut self, unit: UnitId, drawing: Drawing) {
        *grown_to(&mut self.drawings, unit.index()) = drawing;
    }

    /// Makes a unit's drawing of the glyphs from `start` on.
    pub fn set_glyphs(&mut self, unit: UnitId, start: usize, notes: Notes) {
        let drawing = match self.glyphs[start..] {
            [
                Glyph { id, cluster: 0, x_advance, y_advance: 0, x_offset: 0, y_offset: 0, flags },
            ] if let Ok(glyph) = u32::from(id).try_into() => {
                self.glyphs.truncate(start);
                Drawing::simple(glyph, flags, x_advance, notes)
            }
            ref glyphs => {
                let (start, glyph_count) = (start as u32, glyphs.len() as u8);
                Drawing { notes, is_known: true, glyph_count, start, ..Drawing::default() }
            }
        };
        self.set_drawing(unit, drawing);
    }

    #[inline]
    pub fn lone(&self, code: u32) -> Option<Lone> {
        let ascii = self.lone_ascii.as_deref().and_then(|ascii| ascii.get(code as usize).copied());
        ascii.or_else(|| self.lone_others.get(code)).filter(|own| own.unit != UnitId::NONE)
    }

    pub fn set_lone(&mut self, code: u32, own: Lone) -> Option<()> {
        let ascii = self.lone_ascii.get_or_insert_with(|| Box::new([Lone::UNKNOWN; ASCII]));
        let place = ascii.get_mut(code as usize);
        place.map(|place| *place = own).or_else(|| self.lone_others.insert(code, own))
    }

    pub fn has_shift(&self, kerning: KerningId) -> bool {
        self.shifts.get(usize::from(kerning.0)).is_some_and(|shift| shift.is_known)
    }

    pub fn set_shift(&mut self, kerning: KerningId, shift: Shift) {
        *grown_to(&mut self.shifts, kerning.0.into()) = shift;
    }

    fn bytes(&self) -> usize {
        self.drawings.capacity() * size_of::<Drawing>()
            + self.lone_ascii.as_deref().map_or(0, size_of_val)
            + self.lone_others.bytes()
            + self.shifts.capacity() * size_of::<Shift>()
            + self.glyphs.capacity() * size_of::<Glyph>()
    }
}

#[inline]
fn grown_to<T: Copy + Default>(items: &mut Vec<T>, index: usize) -> &mut T {
    if items.len() <= index {
        items.resize((index + 1).next_multiple_of(32), T::default());
    }
    &mut items[index]
}

impl Sizes {
    pub fn new(font: &ScaledFont) -> Self {
        Self { current: Size::new(font), earlier: Vec::new(), waiting: Vec::new() }
    }

    /// Makes the size of a font the current one, for a text of some length. Every unit must be drawn
    /// again at a new size, so that has to wait until its texts reach a `price`.
    #[inline]
    pub fn choose(
        &mut self,
        font: &ScaledFont,
        length: usize,
        price: impl FnOnce() -> usize,
    ) -> Option<()> {
        if self.current.font.id == font.id { Some(()) } else { self.switch(font, length, price()) }
    }

    #[inline(never)]
    fn switch(&mut self, font: &ScaledFont, length: usize, price: usize) -> Option<()> {
        if self.current.font.fits(font) {
            self.current.font.id = font.id;
            return Some(());
        }
        let size = match self.earlier.iter().rposition(|size| size.font.fits(font)) {
            Some(index) => self.earlier.remove(index),
            None => (length >= price || self.add_heat(font, length) >= price)
                .then(|| Size::new(font))?,
        };
        if self.earlier.len() == MOST_SIZES - 1 {
            self.earlier.remove(0);
        }
        self.earlier.push(core::mem::replace(&mut self.current, size));
        Some(())
    }

    fn add_heat(&mut self, font: &ScaledFont, length: usize) -> usize {
        let known = self.waiting.iter().position(|own| own.0.fits(font));
        let (key, heat) =
            known.map_or_else(|| (SizeKey::of(font), 0), |index| self.waiting.remove(index));
        if self.waiting.len() == MOST_SIZES {
            self.waiting.remove(0);
        }
        self.waiting.push((key, heat + length));
        heat + length
    }

    /// Drops the size that has gone unused longest, if there is any but the current one.
    pub fn drop_oldest(&mut self) -> bool {
        (!self.earlier.is_empty()).then(|| self.earlier.remove(0)).is_some()
    }

    pub fn bytes(&self) -> usize {
        self.earlier.iter().chain([&self.current]).map(Size::bytes).sum()
    }
}

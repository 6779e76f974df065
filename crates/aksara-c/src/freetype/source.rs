//! Answers queries from a FreeType face.

use std::cell::Cell;
use std::ffi::{CString, c_long};
use std::ops::Deref;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU32};
use std::{mem, ptr, slice};

use parking_lot::ReentrantMutexGuard;

use super::face::{FaceLock, LiveFace};
use super::{rendering, sys};
use crate::boundary::{Bool, Ref};
use crate::draw::Canvas;
use crate::font::paint::{Colors, Painter, paint_outlines};
use crate::font::source::{FontExtents, GlyphExtents, Point, Questions, Source, answer, map_each};
use crate::font::{Font, Tables};
use crate::values::{Axis, Codepoint, Position, Tag};

const KNOWN_ADVANCES: usize = 256;
const KNOWN_GLYPHS: usize = 256;

/// A font's FreeType face. The settings are atomic, so that no call that only reads or changes one
/// waits for the lock. The cells are used only by [`Locked`].
pub struct FreeType {
    pub face: LiveFace,
    lock: FaceLock,
    /// How many times the caller has locked the face and not unlocked it.
    callers_locks: AtomicU32,
    load_flags: AtomicI32,
    /// The font's serial when it and the face last had the same size.
    serial: AtomicU32,
    has_stale_advances: AtomicBool,
    is_symbol: bool,
    /// What stretches a strike of bitmaps to the font's scale, if it has no other sizes.
    stretch: Cell<[f32; 2]>,
    /// Glyphs and their advances, by the glyph's low bits. To hint one takes a whole outline.
    advances: [Cell<Option<(Codepoint, Position)>>; KNOWN_ADVANCES],
    /// Characters and their glyphs in `charmap`, by the character's low bits. Glyph 0 marks an
    /// empty place.
    glyphs: [Cell<(Codepoint, Codepoint)>; KNOWN_GLYPHS],
    charmap: Cell<*const sys::Charmap>,
}

impl FreeType {
    pub fn new(face: LiveFace, lock: FaceLock) -> Self {
        // SAFETY: the face's character map is null or alive.
        let is_symbol = unsafe { face.record().charmap.as_ref() }
            .is_some_and(|map| map.encoding == sys::SYMBOL_ENCODING);
        Self {
            face,
            lock,
            callers_locks: 0.into(),
            load_flags: sys::LOAD_NO_HINTING.into(),
            serial: 0.into(),
            has_stale_advances: false.into(),
            is_symbol,
            stretch: [1.0; 2].into(),
            advances: [const { Cell::new(None) }; KNOWN_ADVANCES],
            glyphs: [const { Cell::new((0, 0)) }; KNOWN_GLYPHS],
            charmap: face.record().charmap.into(),
        }
    }

    pub fn load_flags(&self) -> i32 {
        self.load_flags.load(Relaxed)
    }

    pub fn set_load_flags(&self, flags: i32) {
        if self.load_flags.swap(flags, Relaxed) != flags {
            self.forget_advances();
        }
    }

    pub fn forget_advances(&self) {
        self.has_stale_advances.store(true, Relaxed);
    }

    /// Notes that the font has the face's size and instance.
    pub fn agree_with(&self, font: &Font) {
        self.serial.store(font.serial, Relaxed);
    }

    /// Gives the face the font's size and instance if the font has changed, and says whether it had.
    #[inline]
    pub fn follow(&self, font: &Font) -> bool {
        let has_changed = self.serial.load(Relaxed) != font.serial;
        if has_changed {
            self.lock().resize(font);
        }
        has_changed
    }

    /// Keeps other threads from the face until [`Self::unlock_for_caller`].
    pub fn lock_for_caller(&self) {
        mem::forget(self.lock.lock());
        self.callers_locks.fetch_add(1, Relaxed);
    }

    /// Returns whether the caller had locked it.
    pub fn unlock_for_caller(&self) -> bool {
        let was_locked =
            self.callers_locks.fetch_update(Relaxed, Relaxed, |count| count.checked_sub(1)).is_ok();
        if was_locked {
            // SAFETY: the caller has locked it, and that guard was never dropped.
            unsafe { self.lock.force_unlock() }
        }
        was_locked
    }

    #[inline]
    fn lock(&self) -> Locked<'_> {
        Locked { own: self, _guard: self.lock.lock() }
    }

    /// The face, to map characters. Its owner may have selected another map.
    #[inline]
    fn mapping(&self) -> Locked<'_> {
        let (locked, charmap) = (self.lock(), self.face.record().charmap);
        if self.charmap.replace(charmap) != charmap {
            self.glyphs.iter().for_each(|glyph| glyph.set((0, 0)));
        }
        locked
    }

    /// The face, at the font's size.
    #[inline]
    fn sized(&self, font: Ref<'_, Font>) -> Locked<'_> {
        let locked = self.lock();
        self.follow(&font);
        if self.has_stale_advances.load(Relaxed) && self.has_stale_advances.swap(false, Relaxed) {
            self.advances.iter().for_each(|advance| advance.set(None));
        }
        locked
    }
}

/// Other fonts may share the lock.
impl Drop for FreeType {
    fn drop(&mut self) {
        while self.unlock_for_caller() {}
    }
}

/// A face that this thread alone is using.
struct Locked<'a> {
    own: &'a FreeType,
    _guard: ReentrantMutexGuard<'a, ()>,
}

impl Deref for Locked<'_> {
    type Target = FreeType;

    #[inline]
    fn deref(&self) -> &FreeType {
        self.own
    }
}

impl Locked<'_> {
    #[cold]
    fn resize(&self, font: &Font) {
        let (face, wanted) = (self.face.pointer(), font.settings.scale.map(c_long::from));
        let fixed = |number: f32| c_long::from(round(number * 65536.0));
        // SAFETY: the face is alive, and has as many strikes as it says. The counts are the lengths.
        unsafe {
            let mut own = wanted.map(c_long::wrapping_abs);
            if sys::FT_Set_Char_Size(face, own[0], own[1], 0, 0) != 0 && (*face).strike_count > 0 {
                own = (*(*face).strikes.add((*face).strike_count as usize - 1)).ppem;
                sys::FT_Set_Char_Size(face, own[0], own[1], 0, 0);
            }
            // The transform mirrors and stretches, in place of any that another font has left.
            let [x, y] = [0, 1].map(|axis| match own[axis] {
                0 => fixed(1.0),
                own => fixed(wanted[axis] as f32 / own as f32),
            });
            sys::FT_Set_Transform(face, &[x, 0, 0, y], None);
            self.stretch.set([x, y].map(|factor| (factor as f32 / 65536.0).abs()));
            if font.settings.coordinates.iter().all(|&own| own == 0) {
                sys::FT_Set_Var_Design_Coordinates(face, 0, ptr::null());
            } else if font.axis_values.iter().any(|value| value.is_nan()) {
                let own = Vec::from_iter(
                    font.settings.coordinates.iter().map(|&own| fixed(own as f32 / 16384.0)),
                );
                sys::FT_Set_Var_Blend_Coordinates(face, own.len() as u32, own.as_ptr());
            } else {
                let own = Vec::from_iter(font.axis_values.iter().copied().map(fixed));
                sys::FT_Set_Var_Design_Coordinates(face, own.len() as u32, own.as_ptr());
            }
        }
        self.agree_with(font);
        self.forget_advances();
    }

    /// What turns FreeType's lengths into the font's, along x and y. Single precision would lose
    /// units at scales such as 16.16 fixed point.
    fn factors(&self, font: &Font) -> [f64; 2] {
        let stretch = self.stretch.get().map(f64::from);
        [0, 1]
            .map(|axis| if font.settings.scale[axis] < 0 { -stretch[axis] } else { stretch[axis] })
    }

    #[inline(always)]
    fn glyph(&self, font: Ref<'_, Font>, character: Codepoint) -> Option<Codepoint> {
        match self.glyphs[character as usize % KNOWN_GLYPHS].get() {
            (key, glyph @ 1..) if key == character => Some(glyph),
            _ => self.find_glyph(font, character),
        }
    }

    #[inline(never)]
    fn find_glyph(&self, font: Ref<'_, Font>, character: Codepoint) -> Option<Codepoint> {
        // SAFETY: the face is alive.
        match unsafe { sys::FT_Get_Char_Index(self.face.pointer(), character.into()) } {
            // Our own map knows where symbol fonts keep their characters.
            0 if self.is_symbol => font.sized().glyph(char::from_u32(character)?).map(u32::from),
            0 => None,
            glyph => {
                self.glyphs[character as usize % KNOWN_GLYPHS].set((character, glyph));
                Some(glyph)
            }
        }
    }

    /// In 65,536ths of a pixel.
    fn fine_advance(&self, glyph: Codepoint, flags: i32) -> c_long {
        let mut advance = 0;
        // SAFETY: the face is alive.
        let error = unsafe {
            sys::FT_Get_Advance(self.face.pointer(), glyph, self.load_flags() | flags, &mut advance)
        };
        if error == 0 { advance } else { 0 }
    }

    #[inline(always)]
    fn advance(&self, font: &Font, axis: Axis, glyph: Codepoint) -> Position {
        match (axis, self.advances[glyph as usize % KNOWN_ADVANCES].get()) {
            (Axis::Horizontal, Some((known, advance))) if known == glyph => advance,
            _ => self.find_advance(font, axis, glyph),
        }
    }

    #[inline(never)]
    fn find_advance(&self, font: &Font, axis: Axis, glyph: Codepoint) -> Position {
        let factor = self.factors(font)[axis as usize];
        if axis == Axis::Vertical {
            let own = (512 - self.fine_advance(glyph, sys::LOAD_VERTICAL_LAYOUT)) >> 10;
            return (own as f64 * factor) as Position;
        }
        let fine = self.fine_advance(glyph, 0).wrapping_abs() as f64;
        let advance = saturate((fine * factor + 512.0) as i64 >> 10);
        self.advances[glyph as usize % KNOWN_ADVANCES].set(Some((glyph, advance)));
        advance
    }

    fn load(&self, glyph: Codepoint) -> Option<&sys::GlyphSlot> {
        self.load_with(glyph, self.load_flags())
    }

    fn load_with(&self, glyph: Codepoint, flags: i32) -> Option<&sys::GlyphSlot> {
        // SAFETY: the face is alive, and nothing else loads a glyph while its lock is held.
        unsafe {
            (sys::FT_Load_Glyph(self.face.pointer(), glyph, flags) == 0).then_some(())?;
            self.face.record().glyph.as_ref()
        }
    }

    fn name(&self, glyph: Codepoint, name: &mut [u8]) -> bool {
        // FreeType needs a non-empty buffer to say whether there is a name.
        let spare = &mut [0; 2];
        let name = if name.is_empty() { spare } else { name };
        // SAFETY: the face is alive, and the size is the room.
        let error = unsafe {
            sys::FT_Get_Glyph_Name(self.face.pointer(), glyph, name.as_mut_ptr(), name.len() as u32)
        };
        error == 0 && name.first() != Some(&0)
    }
}

fn saturate(length: i64) -> Position {
    length.clamp(Position::MIN.into(), Position::MAX.into()) as Position
}

fn round(length: f32) -> Position {
    (length + 0.5).floor() as Position
}

impl Source for FreeType {
    fn questions(&self) -> Questions {
        Questions::all() - Questions::H_ORIGINS
    }

    fn line(&self, font: Ref<'_, Font>, axis: Axis, extents: &mut FontExtents) -> Option<bool> {
        let state = (axis == Axis::Horizontal).then(|| self.sized(font))?;
        let face = state.face.record();
        // SAFETY: the face's size is null or alive.
        let Some(size) = (unsafe { face.size.as_ref() }) else { return Some(false) };
        let [ascender, descender, height] = match face.units_per_em {
            0 => [size.ascender, size.descender, size.height],
            // Those of the size are rounded to whole pixels.
            _ => [face.ascender, face.descender, face.height]
                .map(|units| sys::FT_MulFix(units.into(), size.scale[1])),
        };
        let scale = |length: c_long| (length as f64 * state.factors(&font)[1]) as Position;
        answer(
            extents,
            Some(FontExtents::new(
                scale(ascender),
                scale(descender),
                scale(height - (ascender - descender)),
            )),
        )
    }

    fn glyph(
        &self,
        font: Ref<'_, Font>,
        character: Codepoint,
        glyph: &mut Codepoint,
    ) -> Option<bool> {
        answer(glyph, self.mapping().glyph(font, character))
    }

    fn glyphs(
        &self,
        font: Ref<'_, Font>,
        characters: &[Codepoint],
        glyphs: &mut [Codepoint],
    ) -> Option<usize> {
        let state = self.mapping();
        map_each(characters, glyphs, |character, glyph| answer(glyph, state.glyph(font, character)))
    }

    fn variant_glyph(
        &self,
        _: Ref<'_, Font>,
        [character, selector]: [Codepoint; 2],
        glyph: &mut Codepoint,
    ) -> Option<bool> {
        let state = self.lock();
        // SAFETY: the face is alive.
        let found = unsafe {
            sys::FT_Face_GetCharVariantIndex(
                state.face.pointer(),
                character.into(),
                selector.into(),
            )
        };
        answer(glyph, Some(found).filter(|&glyph| glyph != 0))
    }

    fn advance(&self, font: Ref<'_, Font>, axis: Axis, glyph: Codepoint) -> Option<Position> {
        Some(self.sized(font).advance(&font, axis, glyph))
    }

    fn advances(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        glyphs: &[Codepoint],
        advances: &mut [Position],
    ) -> Option<()> {
        let (state, font) = (self.sized(font), font.get());
        glyphs
            .iter()
            .zip(advances)
            .for_each(|(&glyph, advance)| *advance = state.advance(font, axis, glyph));
        Some(())
    }

    fn origin(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        glyph: Codepoint,
        origin: &mut Point,
    ) -> Option<bool> {
        let state = (axis == Axis::Vertical).then(|| self.sized(font))?;
        let [x_factor, y_factor] = state.factors(&font);
        let found = state.load(glyph).map(|slot| {
            let ([left, top], [vertical_left, below]) =
                (slot.horizontal_bearings, slot.vertical_bearings);
            [
                ((left - vertical_left) as f64 * x_factor) as Position,
                ((top + below) as f64 * y_factor) as Position,
            ]
        });
        answer(origin, found)
    }

    fn kerning(
        &self,
        font: Ref<'_, Font>,
        axis: Axis,
        [left, right]: [Codepoint; 2],
    ) -> Option<Position> {
        let (state, mut kerning) = ((axis == Axis::Horizontal).then(|| self.sized(font))?, [0; 2]);
        let mode =
            if font.settings.ppem[0] == 0 { sys::KERNING_UNFITTED } else { sys::KERNING_FITTED };
        // SAFETY: the face is alive.
        let error =
            unsafe { sys::FT_Get_Kerning(state.face.pointer(), left, right, mode, &mut kerning) };
        Some(if error == 0 { kerning[0] as Position } else { 0 })
    }

    fn extents(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        extents: &mut GlyphExtents,
    ) -> Option<bool> {
        let state = self.sized(font);
        // FreeType measures only the plain outline of a glyph that has layers.
        let face = (state.face.record().flags & sys::HAS_COLOR != 0)
            .then(|| font.face.borrow().unscaled());
        if face.is_some_and(|face| {
            face.has_paint_graph(glyph.into()) || face.color_layers(glyph.into()).next().is_some()
        }) {
            return Tables.extents(font, glyph, extents);
        }
        // HarfBuzz measures ink in single precision.
        let factors = state.factors(&font).map(|factor| factor as f32);
        let found = state.load(glyph).map(|slot| {
            let [left, top] =
                [0, 1].map(|axis| slot.horizontal_bearings[axis] as f32 * factors[axis]);
            let [width, height] = [0, 1].map(|axis| slot.size[axis] as f32 * factors[axis]);
            let (x_bearing, y_bearing) = (round(left), round(top));
            let (width, height) = (
                round(left + width).wrapping_sub(x_bearing),
                round(top - height).wrapping_sub(y_bearing),
            );
            GlyphExtents { x_bearing, y_bearing, width, height }
        });
        answer(extents, found)
    }

    fn contour_point(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        index: u32,
        point: &mut Point,
    ) -> Option<bool> {
        let state = self.sized(font);
        let slot = state
            .load(glyph)
            .filter(|slot| slot.format == sys::OUTLINE_FORMAT && !slot.outline.points.is_null());
        // SAFETY: an outline has as many points as it says.
        let points = slot.map(|slot| unsafe {
            slice::from_raw_parts(slot.outline.points, slot.outline.point_count.into())
        });
        answer(
            point,
            points
                .and_then(|points| points.get(index as usize))
                .map(|own| own.map(|length| length as Position)),
        )
    }

    fn draw(&self, font: Ref<'_, Font>, glyph: Codepoint, canvas: Canvas<'_>) -> Option<bool> {
        let flags = self.load_flags() | sys::LOAD_NO_BITMAP;
        let outline = self.sized(font).load_with(glyph, flags).and_then(rendering::outline);
        Some(outline.map(|outline| canvas.replay(&outline)).is_some())
    }

    fn paint(
        &self,
        font: Ref<'_, Font>,
        glyph: Codepoint,
        painter: Painter<'_>,
        colors: Colors,
    ) -> Option<bool> {
        if paint_outlines(font, glyph, painter, colors) {
            return Some(true);
        }
        let flags = self.load_flags() | sys::LOAD_COLOR;
        let picture = self.sized(font).load_with(glyph, flags).and_then(rendering::picture);
        let Some((pixels, [width, height])) = picture else { return Some(false) };
        let mut ink = GlyphExtents::default();
        self.extents(font, glyph, &mut ink);
        let format = Tag::new(b"BGRA");
        let is_painted =
            painter.image(pixels.borrow(), width, height, format, 0.0, (&mut ink).into());
        Some(is_painted.is_some_and(Bool::is_true))
    }

    fn name(&self, _: Ref<'_, Font>, glyph: Codepoint, name: &mut [u8]) -> Option<bool> {
        Some(self.lock().name(glyph, name))
    }

    fn glyph_named(&self, _: Ref<'_, Font>, name: &[u8], glyph: &mut Codepoint) -> Option<bool> {
        let (state, mut first_name) = (self.lock(), [0; 128]);
        let Ok(name) = CString::new(name) else { return Some(false) };
        // SAFETY: the face is alive.
        *glyph = unsafe { sys::FT_Get_Name_Index(state.face.pointer(), name.as_ptr()) };
        // Zero also stands for no glyph.
        Some(
            *glyph != 0
                || state.name(0, &mut first_name)
                    && first_name.starts_with(name.as_bytes_with_nul()),
        )
    }
}

//! Outlines and colour bitmaps from a FreeType glyph slot.

use std::ffi::{c_int, c_long, c_void};
use std::slice;

use aksara::query::{Outline, OutlineSink};

use super::sys;
use crate::blob::Blob;
use crate::boundary::{Owned, guard};

type Vector = [c_long; 2];

/// Declares the callback with which FreeType gives one kind of segment.
macro_rules! segment {
    ($name:ident($($point:ident: $x:ident $y:ident),*)) => {{
        extern "C" fn $name($($point: &Vector,)* outline: *mut c_void) -> c_int {
            $(let [$x, $y] = $point.map(|length| length as f32);)*
            // SAFETY: `outline` below passes its own outline.
            guard(|| unsafe { &mut *outline.cast::<Outline>() }.$name($($x, $y),*));
            0
        }
        $name
    }};
}

/// The slot's outline, whose contours are not yet closed. It is copied, so that no callback of the
/// caller's runs while FreeType is reading the slot.
pub fn outline(slot: &sys::GlyphSlot) -> Option<Outline> {
    let funcs = sys::OutlineFuncs {
        move_to: segment!(move_to(to: x y)),
        line_to: segment!(line_to(to: x y)),
        conic_to: segment!(quad_to(control: x1 y1, to: x y)),
        cubic_to: segment!(cubic_to(first: x1 y1, second: x2 y2, to: x y)),
        shift: 0,
        delta: 0,
    };
    (slot.format == sys::OUTLINE_FORMAT).then(|| {
        let mut outline = Outline::default();
        // SAFETY: the slot holds an outline, and the callbacks are given what they expect.
        unsafe { sys::FT_Outline_Decompose(&slot.outline, &funcs, (&raw mut outline).cast()) };
        outline
    })
}

/// A copy of the slot's colour bitmap, and its width and height.
pub fn picture(slot: &sys::GlyphSlot) -> Option<(Owned<Blob>, [u32; 2])> {
    let sys::Bitmap { rows, width, pitch, pixels, pixel_mode, .. } = slot.bitmap;
    let is_packed = i64::from(pitch) == i64::from(width) * 4 && !pixels.is_null();
    (slot.format == sys::BITMAP_FORMAT && pixel_mode == sys::BGRA_PIXELS && is_packed).then(|| {
        // SAFETY: a bitmap has as many rows as it says.
        let bytes = unsafe { slice::from_raw_parts(pixels, pitch as usize * rows as usize) };
        (Owned::new(Blob::from_vec(bytes.to_vec())), [width, rows])
    })
}

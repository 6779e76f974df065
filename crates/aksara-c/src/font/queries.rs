//! The functions that ask a font for glyphs and metrics.

use std::ffi::c_char;

use arrayvec::ArrayVec;

use super::source::{FontExtents, GlyphExtents, Point};
use super::{BATCH, Font};
use crate::boundary::{Array, Bool, Chars, Out, Ref, Strided};
use crate::values::{Axis, Codepoint, Direction, Position};

fn give<T: Copy>((value, found): (T, bool), place: Out<T>) -> Bool {
    place.set(value);
    found.into()
}

fn give_point((point, found): (Point, bool), x: Out<Position>, y: Out<Position>) -> Bool {
    x.set(point[0]);
    give((point[1], found), y)
}

fn give_along(axis: Axis, length: Position, x: Out<Position>, y: Out<Position>) {
    give_point((if axis == Axis::Horizontal { [length, 0] } else { [0, length] }, true), x, y);
}

#[inline]
fn give_glyph(place: Out<Codepoint>, find: impl FnOnce(&mut Codepoint) -> bool) -> Bool {
    let mut glyph = 0;
    let found = find(&mut glyph);
    give((glyph, found), place)
}

/// The items in batches, each with the index of its first.
fn batches(
    items: Strided<'_, Codepoint>,
) -> impl Iterator<Item = (usize, ArrayVec<Codepoint, BATCH>)> {
    let mut items = items.iter();
    let all = (0..)
        .step_by(BATCH)
        .map(move |start| (start, ArrayVec::from_iter(items.by_ref().take(BATCH))));
    all.take_while(|(_, batch)| !batch.is_empty())
}

fn give_advances(
    font: Ref<Font>,
    axis: Axis,
    glyphs: Strided<'_, Codepoint>,
    places: Strided<'_, Position>,
) {
    for (start, glyphs) in batches(glyphs) {
        let advances = &mut [0; BATCH][..glyphs.len()];
        font.advances(axis, &glyphs, advances);
        places.write_from(start, advances.iter().copied());
    }
}

fn give_origins(
    font: Ref<Font>,
    axis: Axis,
    glyphs: Strided<'_, Codepoint>,
    places: [Strided<'_, Position>; 2],
) -> Bool {
    let mut are_found = true;
    for (start, glyphs) in batches(glyphs) {
        let origins = &mut [[0; 2]; BATCH][..glyphs.len()];
        are_found &= font.origins(axis, &glyphs, origins);
        for (index, column) in places.into_iter().enumerate() {
            column.write_from(start, origins.iter().map(|origin| origin[index]));
        }
    }
    are_found.into()
}

/// Adds a glyph's origin to a point, times `sign`.
fn shift(
    font: Ref<Font>,
    glyph: Codepoint,
    direction: Direction,
    sign: i32,
    point: Point,
) -> Point {
    let origin = font.origin_or_estimate(direction.axis(), glyph);
    [0, 1].map(|index| point[index].wrapping_add(origin[index].wrapping_mul(sign)))
}

macro_rules! along_axis {
    ($axis:expr, $line:ident, $advance:ident, $advances:ident, $origin:ident, $origins:ident, $kerning:ident) => {
        export!(
            /// The extents of a line, and whether the font states them.
            fn $line(font: Ref<Font>, extents: Out<FontExtents>) -> Bool {
                give(font.line($axis), extents)
            }

            /// A glyph's advance. A vertical one is negative.
            fn $advance(font: Ref<Font>, glyph: Codepoint) -> Position {
                font.advance($axis, glyph)
            }

            /// The advances of several glyphs. Strides are in bytes.
            fn $advances(
                font: Ref<Font>,
                count: u32,
                first_glyph: Array<Codepoint>,
                glyph_stride: u32,
                first_advance: Out<Position>,
                advance_stride: u32,
            ) {
                // SAFETY: the caller gives the count and the strides.
                let (glyphs, places) = unsafe {
                    (
                        first_glyph.strided(count, glyph_stride),
                        first_advance.strided(count, advance_stride),
                    )
                };
                give_advances(font, $axis, glyphs, places);
            }

            /// The point of a glyph that is put at the pen.
            fn $origin(
                font: Ref<Font>,
                glyph: Codepoint,
                x: Out<Position>,
                y: Out<Position>,
            ) -> Bool {
                give_point(font.origin($axis, glyph), x, y)
            }

            /// The origins of several glyphs. Strides are in bytes.
            fn $origins(
                font: Ref<Font>,
                count: u32,
                first_glyph: Array<Codepoint>,
                glyph_stride: u32,
                first_x: Out<Position>,
                x_stride: u32,
                first_y: Out<Position>,
                y_stride: u32,
            ) -> Bool {
                // SAFETY: the caller gives the count and the strides.
                let (glyphs, places) = unsafe {
                    let places =
                        [first_x.strided(count, x_stride), first_y.strided(count, y_stride)];
                    (first_glyph.strided(count, glyph_stride), places)
                };
                give_origins(font, $axis, glyphs, places)
            }

            /// The kerning that the font's callbacks give two glyphs. Tables are not read for it.
            fn $kerning(font: Ref<Font>, first: Codepoint, second: Codepoint) -> Position {
                font.kerning($axis, [first, second])
            }
        );
    };
}

along_axis!(
    Axis::Horizontal,
    aks_font_get_h_extents,
    aks_font_get_glyph_h_advance,
    aks_font_get_glyph_h_advances,
    aks_font_get_glyph_h_origin,
    aks_font_get_glyph_h_origins,
    aks_font_get_glyph_h_kerning
);

along_axis!(
    Axis::Vertical,
    aks_font_get_v_extents,
    aks_font_get_glyph_v_advance,
    aks_font_get_glyph_v_advances,
    aks_font_get_glyph_v_origin,
    aks_font_get_glyph_v_origins,
    aks_font_get_glyph_v_kerning
);

export!(
    /// A character's glyph, before any shaping.
    fn aks_font_get_nominal_glyph(
        font: Ref<Font>,
        unicode: Codepoint,
        glyph: Out<Codepoint>,
    ) -> Bool {
        give_glyph(glyph, |glyph| font.glyph(unicode, glyph))
    }

    /// Gets the glyphs of several characters, stopping at the first that is missing. Returns how
    /// many were found.
    fn aks_font_get_nominal_glyphs(
        font: Ref<Font>,
        count: u32,
        first_unicode: Array<Codepoint>,
        unicode_stride: u32,
        first_glyph: Out<Codepoint>,
        glyph_stride: u32,
    ) -> u32 {
        // SAFETY: the caller gives the count and the strides.
        let (characters, places) = unsafe {
            (first_unicode.strided(count, unicode_stride), first_glyph.strided(count, glyph_stride))
        };
        let mut total = 0;
        for (start, characters) in batches(characters) {
            let glyphs = &mut [0; BATCH][..characters.len()];
            let done = font.glyphs(&characters, glyphs);
            total += places.write_from(start, glyphs[..done].iter().copied());
            if done < glyphs.len() {
                break;
            }
        }
        total
    }

    /// The glyph for a character and a variation selector.
    fn aks_font_get_variation_glyph(
        font: Ref<Font>,
        unicode: Codepoint,
        selector: Codepoint,
        glyph: Out<Codepoint>,
    ) -> Bool {
        give_glyph(glyph, |glyph| font.variant_glyph([unicode, selector], glyph))
    }

    /// The glyph for a character and a variation selector, or the character's own glyph if the selector is
    /// 0.
    fn aks_font_get_glyph(
        font: Ref<Font>,
        unicode: Codepoint,
        selector: Codepoint,
        glyph: Out<Codepoint>,
    ) -> Bool {
        give_glyph(glyph, |glyph| match selector {
            0 => font.glyph(unicode, glyph),
            _ => font.variant_glyph([unicode, selector], glyph),
        })
    }

    /// The box around a glyph's ink.
    fn aks_font_get_glyph_extents(
        font: Ref<Font>,
        glyph: Codepoint,
        extents: Out<GlyphExtents>,
    ) -> Bool {
        give(font.extents(glyph), extents)
    }

    /// A numbered point of a glyph's outline, as the font's callbacks give it.
    fn aks_font_get_glyph_contour_point(
        font: Ref<Font>,
        glyph: Codepoint,
        index: u32,
        x: Out<Position>,
        y: Out<Position>,
    ) -> Bool {
        give_point(font.contour_point(glyph, index), x, y)
    }

    /// Writes a glyph's name.
    fn aks_font_get_glyph_name(
        font: Ref<Font>,
        glyph: Codepoint,
        name: Out<c_char>,
        size: u32,
    ) -> Bool {
        // SAFETY: the caller gives the size.
        font.name(glyph, unsafe { name.room(size) }).into()
    }

    /// The glyph that has a name.
    fn aks_font_get_glyph_from_name(
        font: Ref<Font>,
        name: Chars,
        length: i32,
        glyph: Out<Codepoint>,
    ) -> Bool {
        // SAFETY: the caller gives the length.
        give_glyph(glyph, |glyph| font.glyph_named(unsafe { name.bytes(length) }, glyph))
    }

    /// Writes a glyph's name, or else `gid` and its number.
    fn aks_font_glyph_to_string(font: Ref<Font>, glyph: Codepoint, text: Out<c_char>, size: u32) {
        // SAFETY: the caller gives the size.
        font.name_or_number(glyph, unsafe { text.room(size) });
    }

    /// Reads a glyph's name, its number with or without `gid`, or `uni` and its character.
    fn aks_font_glyph_from_string(
        font: Ref<Font>,
        text: Chars,
        length: i32,
        glyph: Out<Codepoint>,
    ) -> Bool {
        // SAFETY: the caller gives the length.
        give_glyph(glyph, |glyph| font.parse_glyph(unsafe { text.bytes(length) }, glyph))
    }

    /// Gets the ascender, descender and line gap for a direction, estimated if the font states
    /// none.
    fn aks_font_get_extents_for_direction(
        font: Ref<Font>,
        direction: Direction,
        extents: Out<FontExtents>,
    ) {
        extents.set(font.line_or_estimate(direction.axis()));
    }

    /// A glyph's advance, as a vector.
    fn aks_font_get_glyph_advance_for_direction(
        font: Ref<Font>,
        glyph: Codepoint,
        direction: Direction,
        x: Out<Position>,
        y: Out<Position>,
    ) {
        give_along(direction.axis(), font.advance(direction.axis(), glyph), x, y);
    }

    /// The advances of several glyphs. Strides are in bytes.
    fn aks_font_get_glyph_advances_for_direction(
        font: Ref<Font>,
        direction: Direction,
        count: u32,
        first_glyph: Array<Codepoint>,
        glyph_stride: u32,
        first_advance: Out<Position>,
        advance_stride: u32,
    ) {
        // SAFETY: the caller gives the count and the strides.
        let (glyphs, places) = unsafe {
            (first_glyph.strided(count, glyph_stride), first_advance.strided(count, advance_stride))
        };
        give_advances(font, direction.axis(), glyphs, places);
    }

    /// A glyph's origin, estimated if the font has none for the direction.
    fn aks_font_get_glyph_origin_for_direction(
        font: Ref<Font>,
        glyph: Codepoint,
        direction: Direction,
        x: Out<Position>,
        y: Out<Position>,
    ) {
        give_point((font.origin_or_estimate(direction.axis(), glyph), true), x, y);
    }

    /// Adds a glyph's origin for a direction to a point.
    fn aks_font_add_glyph_origin_for_direction(
        font: Ref<Font>,
        glyph: Codepoint,
        direction: Direction,
        x: Out<Position>,
        y: Out<Position>,
    ) {
        give_point(
            (shift(font, glyph, direction, 1, [x, y].map(|own| own.get().unwrap_or(0))), true),
            x,
            y,
        );
    }

    /// Subtracts a glyph's origin for a direction from a point.
    fn aks_font_subtract_glyph_origin_for_direction(
        font: Ref<Font>,
        glyph: Codepoint,
        direction: Direction,
        x: Out<Position>,
        y: Out<Position>,
    ) {
        give_point(
            (shift(font, glyph, direction, -1, [x, y].map(|own| own.get().unwrap_or(0))), true),
            x,
            y,
        );
    }

    /// The kerning that the font's callbacks give two glyphs, as a vector.
    fn aks_font_get_glyph_kerning_for_direction(
        font: Ref<Font>,
        first: Codepoint,
        second: Codepoint,
        direction: Direction,
        x: Out<Position>,
        y: Out<Position>,
    ) {
        give_along(direction.axis(), font.kerning(direction.axis(), [first, second]), x, y);
    }

    /// Gets a glyph's bounding box, relative to its origin for a direction.
    fn aks_font_get_glyph_extents_for_origin(
        font: Ref<Font>,
        glyph: Codepoint,
        direction: Direction,
        extents: Out<GlyphExtents>,
    ) -> Bool {
        let (mut ink, found) = font.extents(glyph);
        if found {
            [ink.x_bearing, ink.y_bearing] =
                shift(font, glyph, direction, -1, [ink.x_bearing, ink.y_bearing]);
        }
        give((ink, found), extents)
    }

    /// Gets a numbered point of a glyph's outline, relative to its origin for a direction.
    fn aks_font_get_glyph_contour_point_for_origin(
        font: Ref<Font>,
        glyph: Codepoint,
        index: u32,
        direction: Direction,
        x: Out<Position>,
        y: Out<Position>,
    ) -> Bool {
        let (point, found) = font.contour_point(glyph, index);
        give_point(
            (if found { shift(font, glyph, direction, -1, point) } else { point }, found),
            x,
            y,
        )
    }
);

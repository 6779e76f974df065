//! The fused pass with callbacks. Its records have the font's own glyphs, so its output stands
//! only if the callbacks agree with those, as they nearly always do.

use aksara_font::GlyphId;
use aksara_unicode::internal::mirror;

use crate::api::{FontCallbacks, Glyph, Units, with_characters};
use crate::font::{BATCH, ScaledFont, ask_each};

/// Whether callbacks give each character of a simple text the glyph that the font does.
#[inline(never)]
pub(super) fn has_own_glyphs(
    text: Units<'_>,
    is_backward: bool,
    font: &ScaledFont,
    callbacks: &dyn FontCallbacks,
) -> bool {
    let (mut characters, mut glyphs, own) = (['\0'; BATCH], [None; BATCH], font.characters());
    with_characters!(text, |rest| {
        let mut rest = rest.map(|(_, character)| character);
        loop {
            let count = characters
                .iter_mut()
                .zip(&mut rest)
                .map(|(place, character)| *place = character)
                .count();
            let (characters, glyphs) = (&mut characters[..count], &mut glyphs[..count]);
            if is_backward {
                // The pipeline asks for a mirror image, and keeps the character if there is none.
                characters
                    .iter_mut()
                    .for_each(|character| *character = mirror(*character).unwrap_or(*character));
            }
            if !callbacks.glyphs(characters, glyphs) {
                return true;
            }
            let agree = characters
                .iter()
                .zip(glyphs)
                .all(|(&character, glyph)| glyph.take() == own.get(character).glyph());
            if !agree || count < BATCH {
                return agree;
            }
        }
    })
}

/// Adds the advances and origins to glyphs that have only their kerning.
#[inline(never)]
pub(super) fn add_lent_metrics(
    glyphs: &mut [Glyph],
    font: &ScaledFont,
    callbacks: &dyn FontCallbacks,
) {
    let add =
        |glyph: &mut Glyph, advance| glyph.x_advance = glyph.x_advance.saturating_add(advance);
    let advances =
        |ids: &[GlyphId], advances: &mut [i32]| callbacks.horizontal_advances(ids, advances);
    if !ask_each(glyphs, |glyph| glyph.id, advances, |_, glyph, advance| add(glyph, advance)) {
        glyphs.iter_mut().for_each(|glyph| add(glyph, font.h_advance(glyph.id)));
    }
    let origins =
        |ids: &[GlyphId], origins: &mut [(i32, i32)]| callbacks.horizontal_origins(ids, origins);
    if origins(&[], &mut []) {
        ask_each(
            glyphs,
            |glyph| glyph.id,
            origins,
            |_, glyph, (x, y)| {
                (glyph.x_offset, glyph.y_offset) =
                    (glyph.x_offset.saturating_sub(x), y.saturating_neg());
            },
        );
    }
}

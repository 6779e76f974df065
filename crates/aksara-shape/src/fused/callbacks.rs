//! The fused pass with a caller's own glyphs and metrics. Its records have the font's glyphs, so its
//! output stands only if the caller agrees with those, as callers nearly always do.

use aksara_font::GlyphId;
use aksara_unicode::internal::mirror;

use super::index::FusedIndex;
use crate::api::{BuiltInData, CodeUnits, Glyph, Options, Questions, with_characters};
use crate::font::{BATCH, RunFont, ask_each};

/// Whether a simple text is still simple with the caller's callbacks and options, and each character
/// has the glyph of its record.
#[inline(never)]
pub(super) fn has_own_glyphs(
    text: CodeUnits<'_>,
    index: &FusedIndex,
    font: &RunFont<'_>,
    options: &Options,
) -> bool {
    let mut callbacks = font.answering(Questions::GLYPHS);
    let unicode = font.custom_unicode();
    if callbacks.is_none() && unicode.is_none() && !index.has_missing_glyphs() {
        return true;
    }
    let (mut characters, mut glyphs, own) = (['\0'; BATCH], [None; BATCH], font.characters());
    let agrees = |character, glyph: Option<GlyphId>| match (own.get(character).glyph(), glyph) {
        (None, None) => gets_notdef(character, font, options),
        (own, glyph) => glyph == Some(own.unwrap_or(GlyphId::NOTDEF)),
    };
    with_characters!(text, |rest| {
        let mut rest = rest.map(|(_, character)| character);
        loop {
            let places = characters.iter_mut().zip(&mut rest);
            let count = places.map(|(place, character)| *place = character).count();
            let (characters, glyphs) = (&mut characters[..count], &mut glyphs[..count]);
            if count == 0 {
                return true;
            }
            let is_simple = |&character: &char| {
                unicode.is_none_or(|unicode| {
                    let mirrors_alike = || unicode.mirror(character) == mirror(character);
                    !unicode.general_category(character).is_mark()
                        && (!index.is_backward() || mirrors_alike())
                })
            };
            if !characters.iter().all(is_simple)
                || index.is_backward() && !mirror_as_records_do(characters, font)
            {
                return false;
            }
            callbacks = callbacks.filter(|callbacks| callbacks.glyphs(characters, glyphs));
            let agree = characters.iter().zip(glyphs).all(|(&character, glyph)| {
                agrees(
                    character,
                    callbacks.map_or_else(|| own.get(character).glyph(), |_| glyph.take()),
                )
            });
            if !agree {
                return false;
            }
        }
    })
}

/// Swaps characters for the mirror images that the font has. Fails if only the callbacks have one.
#[inline]
fn mirror_as_records_do(characters: &mut [char], font: &RunFont<'_>) -> bool {
    characters.iter_mut().all(|character| match mirror(*character) {
        Some(image) if font.own.glyph(image).is_some() => {
            *character = image;
            true
        }
        Some(image) => font.glyph(image).is_none(),
        None => true,
    })
}

/// Whether a simple character that has no glyph is drawn with `.notdef`.
#[cold]
fn gets_notdef(character: char, font: &RunFont<'_>, options: &Options) -> bool {
    // A script shaper may split by the built-in data, whatever the caller's says.
    let splits = [font.unicode(), &BuiltInData].map(|unicode| unicode.decompose(character));
    let distinct = &splits[..1 + usize::from(splits[0] != splits[1])];
    let lacks = |piece| font.glyph(piece).is_none();
    let stand_in = || font.callbacks?.missing_glyph(character);
    distinct.iter().flatten().all(|(_, second)| second.is_some_and(lacks))
        && stand_in().unwrap_or(options.missing_glyph) == GlyphId::NOTDEF
}

/// Adds the advances and origins to glyphs that have only their kerning.
#[inline(never)]
pub(super) fn add_metrics(glyphs: &mut [Glyph], font: &RunFont<'_>) {
    let add =
        |glyph: &mut Glyph, advance| glyph.x_advance = glyph.x_advance.saturating_add(advance);
    let is_answered = font.answering(Questions::HORIZONTAL_ADVANCES).is_some_and(|callbacks| {
        ask_each(
            glyphs,
            |glyph| glyph.id,
            |ids, advances| callbacks.horizontal_advances(ids, advances),
            |_, glyph, advance| add(glyph, advance),
        )
    });
    if !is_answered {
        glyphs.iter_mut().for_each(|glyph| add(glyph, font.own.h_advance(glyph.id)));
    }
    if let Some(callbacks) = font.answering(Questions::HORIZONTAL_ORIGINS) {
        ask_each(
            glyphs,
            |glyph| glyph.id,
            |ids, origins| callbacks.horizontal_origins(ids, origins),
            |_, glyph, (x, y)| {
                (glyph.x_offset, glyph.y_offset) =
                    (glyph.x_offset.saturating_sub(x), y.saturating_neg());
            },
        );
    }
}

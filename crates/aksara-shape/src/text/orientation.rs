//! Reverses the run into the direction that the font's rules expect, and mirrors or rotates
//! characters for the requested direction.

use aksara_unicode::internal::{GeneralCategory, vertical_form};

use super::graphemes;
use crate::api::{ClusterLevel, Direction};
use crate::buffer::{Buffer, CharFlags, Mask, Slot, is_regional_indicator};
use crate::context::Context;

/// Fonts' rules are written for the script's own direction, so a run that is forced the other way
/// is shaped as its reverse.
#[inline(never)]
pub(crate) fn turn_to_script_direction(buffer: &mut Buffer) {
    if buffer.direction == Direction::LeftToRight && is_number(buffer.slots()) {
        return;
    }
    let merges = buffer.cluster_level() == ClusterLevel::MonotoneCharacters;
    graphemes::for_each(buffer, |buffer, grapheme| {
        if merges {
            buffer.merge_clusters(grapheme.clone());
        }
        buffer.reverse(grapheme);
    });
    buffer.reverse(0..buffer.len());
    buffer.direction = buffer.direction.reversed();
    buffer.contents.is_turned = true;
}

/// Numbers and flags run left to right even in scripts that do not.
fn is_number(slots: &[Slot]) -> bool {
    let is_digit = |slot: &Slot| {
        slot.info.general_category() == GeneralCategory::DecimalNumber
            || is_regional_indicator(slot.character)
    };
    !slots.iter().any(|slot| slot.info.general_category().is_letter()) && slots.iter().any(is_digit)
}

/// Replaces brackets and similar characters with their mirror images. Those slots lose
/// `font_mirroring`, the mask of the feature that mirrors the remaining characters.
pub(crate) fn mirror_characters(context: &mut Context<'_>, font_mirroring: Mask) {
    let unicode = context.font.unicode();
    let mirror = |character| unicode.mirror(character);
    for index in 0..context.buffer.len() {
        let slot = &context.buffer.slots()[index];
        if slot.info.is(CharFlags::MIRRORS) && swap(context, index, mirror) {
            context.buffer[index].mask &= !font_mirroring;
        }
    }
}

/// Swaps punctuation for its vertical presentation forms.
pub(crate) fn use_vertical_forms(context: &mut Context<'_>) {
    for index in 0..context.buffer.len() {
        swap(context, index, vertical_form);
    }
}

fn swap(
    context: &mut Context<'_>,
    index: usize,
    other_form: impl Fn(char) -> Option<char>,
) -> bool {
    let form = other_form(context.buffer[index].character);
    let form = form.filter(|&form| context.font.glyph(form).is_some());
    form.inspect(|&form| context.set_character(index, form)).is_some()
}

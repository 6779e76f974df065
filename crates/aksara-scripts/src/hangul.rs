//! [Hangul](https://learn.microsoft.com/typography/script-development/hangul).
//!
//! A syllable is a leading consonant, a vowel and perhaps a trailing consonant, written as those
//! jamo or precomposed. It is shown by one precomposed glyph if the font has it. Otherwise it is
//! taken fully apart, and a feature for each kind of jamo fits the pieces together.

use core::ops::Range;

use aksara_font::Tag;
use aksara_shape::internal::{
    Binding, CharFlags, CharInfo, Context, Conventions, DOTTED_CIRCLE, FeatureFlags, FeatureMap,
    FeatureRequests, MarkAdvances, Mask, Normalization, RunFont, ScriptShaper, Slot, UnitKind,
};
use aksara_unicode::internal::{compose, decompose};

const JAMO_FEATURES: [Tag; 3] = [Tag::new(b"ljmo"), Tag::new(b"vjmo"), Tag::new(b"tjmo")];
const CONTEXTUAL_ALTERNATES: Tag = Tag::new(b"calt");

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Leading,
    Vowel,
    Trailing,
    Precomposed,
    Tone,
    Other,
}

impl Kind {
    #[inline]
    fn of(slot: &Slot) -> Self {
        Self::of_character(slot.character)
    }

    #[inline]
    fn of_character(character: char) -> Self {
        match u32::from(character) {
            0x1100..=0x115F | 0xA960..=0xA97C => Self::Leading,
            0x1160..=0x11A7 | 0xD7B0..=0xD7C6 => Self::Vowel,
            0x11A8..=0x11FF | 0xD7CB..=0xD7FB => Self::Trailing,
            0xAC00..=0xD7A3 => Self::Precomposed,
            0x302E | 0x302F => Self::Tone,
            _ => Self::Other,
        }
    }

    fn is_jamo(self) -> bool {
        matches!(self, Self::Leading | Self::Vowel | Self::Trailing)
    }
}

/// The note that the run may have jamo.
const HAS_JAMO: u32 = 1;

#[inline]
fn is_jamo_or_tone(character: char) -> bool {
    // A filter on a character's second byte, which rejects most text with one predictable branch.
    static BLOCKS: [bool; 256] = {
        let mut blocks = [false; 256];
        (blocks[0x11], blocks[0x30], blocks[0xA9], blocks[0xD7]) = (true, true, true, true);
        blocks
    };
    BLOCKS[character as usize >> 8 & 0xFF]
        && !matches!(Kind::of_character(character), Kind::Precomposed | Kind::Other)
}

#[derive(Debug, Default)]
pub(crate) struct Hangul {
    /// The mask for each role: none, then a jamo's place in its syllable.
    masks: [Mask; 4],
    alternates: Mask,
}

impl ScriptShaper for Hangul {
    fn conventions(&self) -> Conventions {
        Conventions {
            normalization: Normalization::Minimal,
            mark_advances: MarkAdvances::Keep,
            ..Conventions::default()
        }
    }

    fn request_features(&self, requests: &mut FeatureRequests) {
        for tag in JAMO_FEATURES {
            requests.masked(tag, FeatureFlags::empty());
        }
    }

    /// Noto Sans CJK and others repeat their jamo lookups in `calt`. So `calt` needs its own mask,
    /// which can be cleared on jamo.
    fn override_features(&self, requests: &mut FeatureRequests) {
        requests.masked(CONTEXTUAL_ALTERNATES, FeatureFlags::empty());
    }

    fn prepare(&mut self, features: &FeatureMap, _font: &RunFont<'_>) {
        self.masks[1..].copy_from_slice(&JAMO_FEATURES.map(|tag| features.mask(tag)));
        self.alternates = features.mask(CONTEXTUAL_ALTERNATES);
    }

    fn unit_kind(&self) -> Option<UnitKind> {
        Some(UnitKind::Characters)
    }

    fn binding(&self, character: char, _info: CharInfo) -> Binding {
        if is_jamo_or_tone(character) { Binding::REFUSED } else { Binding::empty() }
    }

    fn preprocess(&self, context: &mut Context<'_>) {
        let buffer = &*context.buffer;
        if buffer.has(CharFlags::MISSING)
            || buffer.slots().iter().any(|slot| is_jamo_or_tone(slot.character))
        {
            context.buffer.contents.notes = HAS_JAMO;
            arrange_syllables(context);
        }
    }

    fn set_masks(&self, context: &mut Context<'_>) {
        if context.buffer.contents.notes != HAS_JAMO {
            return;
        }
        let slots = context.buffer.slots_mut().iter_mut();
        for slot in slots.filter(|slot| Kind::of(slot).is_jamo()) {
            slot.mask |=
                self.masks.get(usize::from(slot.role.position)).copied().unwrap_or_default();
            slot.mask &= !self.alternates;
        }
    }
}

fn arrange_syllables(context: &mut Context<'_>) {
    // Where the syllable that ends at the cursor starts, if there is one.
    let mut syllable = None;
    while let Some(slot) = context.buffer.current().filter(|_| context.buffer.limits.hold()) {
        let start = context.buffer.cursor();
        let is_syllable = match Kind::of(slot) {
            Kind::Leading if is_ahead(context, 1, Kind::Vowel) => {
                pass_jamo(context);
                true
            }
            Kind::Precomposed => pass_precomposed(context),
            Kind::Tone => {
                pass_tone_mark(context, syllable);
                false
            }
            _ => {
                context.buffer.step();
                false
            }
        };
        syllable = is_syllable.then_some(start);
    }
    context.buffer.rewind();
}

fn is_ahead(context: &Context<'_>, distance: usize, kind: Kind) -> bool {
    context.buffer.ahead().get(distance).map(Kind::of) == Some(kind)
}

/// Moves the cursor past a syllable that starts with a leading consonant and a vowel.
fn pass_jamo(context: &mut Context<'_>) {
    let start = context.buffer.cursor();
    let length = if is_ahead(context, 2, Kind::Trailing) { 3 } else { 2 };
    context.buffer.unsafe_to_break(start..start + length);
    if !pass_composed(context, length) {
        context.buffer.advance(length);
        mark_jamo(context, start..start + length);
    }
}

/// Moves the cursor past a precomposed character, and past a trailing consonant that completes
/// it. Returns whether the font can show the syllable.
fn pass_precomposed(context: &mut Context<'_>) -> bool {
    let start = context.buffer.cursor();
    let slot = context.buffer[start];
    let has_glyph = !slot.info.is(CharFlags::MISSING);
    if has_glyph && !is_ahead(context, 1, Kind::Trailing) {
        context.buffer.step();
        return true;
    }
    let (jamo, count) = jamo_of(slot.character);
    let takes_trailing = count == 2 && is_ahead(context, 1, Kind::Trailing);
    if takes_trailing && pass_composed(context, 2) {
        return true;
    }
    let jamo = &jamo[..count];
    let splits = (takes_trailing || !has_glyph)
        && jamo.iter().all(|&piece| context.font.glyph(piece).is_some());
    let is_modern = |next: &Slot| compose(slot.character, next.character).is_some();
    if takes_trailing && (!splits || is_modern(&context.buffer[start + 1])) {
        context.buffer.unsafe_to_break(start..start + 2);
    }
    if !splits {
        context.buffer.step();
        return has_glyph;
    }
    let slot = context.buffer[start];
    context.buffer.remove();
    for &piece in jamo {
        context.buffer.insert(context.with_character(slot, piece));
    }
    context.buffer.advance(usize::from(takes_trailing && has_glyph));
    mark_jamo(context, start..context.buffer.cursor());
    true
}

/// The two or three jamo of a precomposed syllable, and their number.
fn jamo_of(syllable: char) -> ([char; 3], usize) {
    let split = |whole| decompose(whole).and_then(|(first, second)| Some((first, second?)));
    let (rest, last) = split(syllable).unwrap_or_default();
    match split(rest) {
        Some((leading, vowel)) => ([leading, vowel, last], 3),
        None => ([rest, last, last], 2),
    }
}

/// Replaces the next `length` characters with their composite and passes it, if the font has it.
fn pass_composed(context: &mut Context<'_>, length: usize) -> bool {
    let start = context.buffer.cursor();
    let mut rest = context.buffer.ahead()[1..length].iter().map(|slot| slot.character);
    let composite = rest.try_fold(context.buffer[start].character, compose);
    let Some(composite) = composite.filter(|&whole| context.font.glyph(whole).is_some()) else {
        return false;
    };
    context.buffer.merge_clusters(start..start + length);
    context.set_character(start, composite);
    context.buffer.step();
    for _ in 1..length {
        context.buffer.remove();
    }
    true
}

fn mark_jamo(context: &mut Context<'_>, syllable: Range<usize>) {
    for (place, index) in (1..).zip(syllable.clone()) {
        context.buffer[index].role.position = place;
    }
    context.buffer.merge_grapheme(syllable);
}

/// Moves the cursor past a tone mark, which is drawn to the left of its syllable or of a dotted
/// circle. A glyph with no advance is assumed to extend back there by itself.
fn pass_tone_mark(context: &mut Context<'_>, syllable: Option<usize>) {
    let index = context.buffer.cursor();
    let tone = context.buffer[index];
    let glyph = context.font.glyph(tone.character);
    let goes_first = glyph.is_none_or(|glyph| context.font.h_advance(glyph) != 0);
    if let Some(start) = syllable {
        let buffer = &mut *context.buffer;
        buffer.unsafe_to_break(start..index);
        buffer.step();
        if goes_first {
            if buffer.cluster_level().is_monotone() {
                buffer.unite_clusters(start..index + 1);
            }
            buffer.split_mut().0[start..].rotate_right(1);
        }
    } else if context.allows_dotted_circles() && context.font.glyph(DOTTED_CIRCLE).is_some() {
        let circle = context.with_glyph_of(tone, DOTTED_CIRCLE);
        context.buffer.remove();
        for slot in if goes_first { [tone, circle] } else { [circle, tone] } {
            context.buffer.insert(slot);
        }
    } else {
        context.buffer.step();
    }
}

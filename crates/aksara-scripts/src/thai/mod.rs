//! [Thai](https://learn.microsoft.com/typography/script-development/thai) and
//! [Lao](https://learn.microsoft.com/typography/script-development/lao).

mod private_use;

use aksara_shape::internal::{
    Binding, CharInfo, Context, Conventions, FeatureMap, RunFont, ScriptShaper, Slot, UnitKind,
    find_rare,
};
use aksara_unicode::Script;

/// The Lao block repeats the Thai one, this much further on.
const LAO_OFFSET: u32 = 0x80;

#[derive(Debug)]
pub(crate) struct Thai {
    script: Script,
    uses_private_forms: bool,
}

/// In Thai and in Lao.
const SARA_AM: [char; 2] = ['\u{0E33}', '\u{0EB3}'];

impl Thai {
    pub(crate) fn new(script: Script) -> Self {
        Self { script, uses_private_forms: false }
    }
}

impl ScriptShaper for Thai {
    fn conventions(&self) -> Conventions {
        Conventions { fallback_positioning: false, ..Conventions::default() }
    }

    fn prepare(&mut self, features: &FeatureMap, _font: &RunFont<'_>) {
        self.uses_private_forms = self.script == Script::THAI && !features.found_gsub_script();
    }

    fn unit_kind(&self) -> Option<UnitKind> {
        Some(UnitKind::Syllables)
    }

    fn binding(&self, character: char, _info: CharInfo) -> Binding {
        // The ring of sara am moves back to its consonant, so no unit may start between the two.
        let continues = SARA_AM.contains(&character) || is_above(character);
        if continues { Binding::CONTINUES } else { Binding::empty() }
    }

    fn preprocess(&self, context: &mut Context<'_>) {
        while let Some(distance) = find_rare(context.buffer.ahead(), is_sara_am) {
            context.buffer.advance(distance);
            split_sara_am(context);
            if !context.buffer.limits.hold() {
                break;
            }
        }
        context.buffer.rewind();
        if self.uses_private_forms {
            private_use::substitute(context);
        }
    }
}

/// Splits the vowel at the cursor into its ring and its stroke, and moves the ring under any
/// marks above the consonant.
fn split_sara_am(context: &mut Context<'_>) {
    let index = context.buffer.cursor();
    let vowel = context.buffer[index];
    let (nikhahit, sara_aa) = match vowel.character {
        '\u{0E33}' => ('\u{0E4D}', '\u{0E32}'),
        _ => ('\u{0ECD}', '\u{0EB2}'),
    };
    let earlier = context.buffer.behind().iter().rev();
    let marks = earlier.take_while(|slot| is_above(slot.character)).count();
    let ring = context.with_character(vowel, nikhahit);
    context.set_character(index, sara_aa);

    let buffer = &mut *context.buffer;
    buffer.insert(ring);
    buffer.step();
    let (start, end) = (index - marks, buffer.cursor());
    if marks > 0 {
        if buffer.cluster_level().is_monotone() {
            buffer.unite_clusters(start..end);
        }
        buffer.split_mut().0[start..end - 1].rotate_right(1);
    }
    // The ring is a combining mark, so the vowel now continues the grapheme before it.
    if start > 0 {
        buffer.merge_grapheme(start - 1..end);
    }
}

#[inline]
fn as_thai(character: char) -> u32 {
    u32::from(character) & !LAO_OFFSET
}

fn is_sara_am(slot: &Slot) -> bool {
    SARA_AM.contains(&slot.character)
}

fn is_above(character: char) -> bool {
    matches!(as_thai(character), 0x0E31 | 0x0E34..=0x0E37 | 0x0E3B | 0x0E47..=0x0E4E)
}

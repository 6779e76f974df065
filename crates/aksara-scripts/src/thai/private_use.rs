//! Stacks Thai marks in fonts from before OpenType.
//!
//! Those draw tone marks high enough to clear a vowel, and keep shifted copies of the marks in the
//! Private Use Area: at one set of code points for Windows, and at another for the Mac.

use aksara_shape::internal::Context;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Variant {
    Lowered,
    /// Moved left, out of the way of an ascender.
    Left,
    LoweredLeft,
    /// A consonant without the detached stroke below it.
    Tailless,
}

/// What is already above a consonant.
#[derive(Clone, Copy)]
enum Above {
    Nothing,
    Ascender,
    AscenderAndMark,
    /// Further marks stay as they are.
    Full,
}

/// What is already below a consonant.
#[derive(Clone, Copy)]
enum Below {
    Nothing,
    DetachedTail,
    Full,
}

struct Stack {
    base: usize,
    above: Above,
    below: Below,
}

impl Stack {
    fn on(base: usize, character: char) -> Self {
        let (above, below) = match character {
            'ป' | 'ฝ' | 'ฟ' => (Above::Ascender, Below::Nothing),
            'ญ' | 'ฐ' => (Above::Nothing, Below::DetachedTail),
            'ฎ' | 'ฏ' => (Above::Nothing, Below::Full),
            'ก'..='ฮ' => (Above::Nothing, Below::Nothing),
            _ => (Above::Full, Below::Full),
        };
        Self { base, above, below }
    }

    fn add_above(&mut self, is_tone: bool) -> Option<Variant> {
        let (variant, above) = match (self.above, is_tone) {
            (Above::Nothing, true) => (Some(Variant::Lowered), Above::Full),
            (Above::Ascender, true) => (Some(Variant::LoweredLeft), Above::AscenderAndMark),
            (Above::Ascender, false) => (Some(Variant::Left), Above::AscenderAndMark),
            (Above::AscenderAndMark, true) => (Some(Variant::Left), Above::Full),
            _ => (None, Above::Full),
        };
        self.above = above;
        variant
    }

    fn add_below(&mut self) -> Option<Variant> {
        match core::mem::replace(&mut self.below, Below::Full) {
            Below::Nothing => None,
            Below::DetachedTail => Some(Variant::Tailless),
            Below::Full => Some(Variant::Lowered),
        }
    }
}

pub(super) fn substitute(context: &mut Context<'_>) {
    let mut stack = Stack { base: 0, above: Above::Full, below: Below::Full };
    for index in 0..context.buffer.len() {
        let variant = match context.buffer[index].character {
            '\u{0E31}' | '\u{0E34}'..='\u{0E37}' | '\u{0E47}' | '\u{0E4D}' | '\u{0E4E}' => {
                stack.add_above(false)
            }
            '\u{0E48}'..='\u{0E4C}' => stack.add_above(true),
            '\u{0E38}'..='\u{0E3A}' => stack.add_below(),
            other => {
                stack = Stack::on(index, other);
                continue;
            }
        };
        context.buffer.unsafe_to_break(stack.base..index);
        if let Some(variant) = variant {
            let target = if variant == Variant::Tailless { stack.base } else { index };
            let codes = code_points(context.buffer[target].character, variant);
            let mut forms = codes.into_iter().flatten().filter_map(char::from_u32);
            if let Some(form) = forms.find(|&form| context.font.glyph(form).is_some()) {
                context.buffer[target] = context.with_glyph_of(context.buffer[target], form);
            }
        }
    }
}

/// Where Windows and Mac fonts keep a variant.
fn code_points(character: char, variant: Variant) -> Option<[u32; 2]> {
    let code = u32::from(character);
    let tone = |windows, mac| [windows + (code - 0x0E48), mac + 3 * (code - 0x0E48)];
    let series = |first, windows, mac| [windows + (code - first), mac + (code - first)];
    Some(match (variant, code) {
        (Variant::Lowered, 0x0E48..=0x0E4C) => tone(0xF70A, 0xF88B),
        (Variant::LoweredLeft, 0x0E48..=0x0E4C) => tone(0xF705, 0xF88C),
        (Variant::Left, 0x0E48..=0x0E4C) => tone(0xF713, 0xF88A),
        (Variant::Lowered, 0x0E38..=0x0E3A) => series(0x0E38, 0xF718, 0xF89B),
        (Variant::Left, 0x0E34..=0x0E37) => series(0x0E34, 0xF701, 0xF885),
        (Variant::Left, 0x0E31) => [0xF710, 0xF884],
        (Variant::Left, 0x0E47) => [0xF712, 0xF889],
        (Variant::Left, 0x0E4D) => [0xF711, 0xF899],
        (Variant::Tailless, 0x0E0D) => [0xF70F, 0xF89A],
        (Variant::Tailless, 0x0E10) => [0xF700, 0xF89E],
        _ => return None,
    })
}

//! Cursive joining: the form that each letter takes from its neighbours.
//!
//! Arabic, Syriac and the cursive scripts of the Universal Shaping Engine share it. The rules are
//! in [The Unicode Standard](https://www.unicode.org/versions/latest/core-spec/chapter-9/),
//! sections 9.2 and 9.3.

use core::hint::select_unpredictable;

use aksara_font::Tag;
use aksara_shape::internal::{
    Binding, Buffer, CharFlags, CharInfo, Context, FeatureMap, GlyphFlags, Mask, Notes, Slot,
};
use aksara_unicode::Script;
use aksara_unicode::internal::{JoiningType, Properties};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Isolated,
    Final,
    /// Alaph at the end of a word, after a letter that does not join it.
    FinalUnjoined,
    /// Alaph at the end of a word, after dalath or rish.
    FinalAfterDalath,
    Medial,
    /// Alaph within a word, after a letter that joins it.
    MedialAlaph,
    Initial,
    /// The form of a character that does not take part in joining.
    None,
}

impl Form {
    /// The forms with their features, in the order in which Arabic and Syriac apply them.
    pub(crate) const FEATURES: [(Self, Tag); 7] = [
        (Self::Isolated, Tag::new(b"isol")),
        (Self::Final, Tag::new(b"fina")),
        (Self::FinalUnjoined, Tag::new(b"fin2")),
        (Self::FinalAfterDalath, Tag::new(b"fin3")),
        (Self::Medial, Tag::new(b"medi")),
        (Self::MedialAlaph, Tag::new(b"med2")),
        (Self::Initial, Tag::new(b"init")),
    ];

    pub(crate) fn is_syriac(self) -> bool {
        matches!(self, Self::FinalUnjoined | Self::FinalAfterDalath | Self::MedialAlaph)
    }
}

/// The mask of each form's feature.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FormMasks([Mask; 8]);

impl FormMasks {
    pub(crate) fn new(mask: impl Fn(Tag) -> Mask) -> Self {
        let mut masks = Self::default();
        for (form, tag) in Form::FEATURES {
            masks.0[form as usize] = mask(tag);
        }
        masks
    }

    #[inline]
    pub(crate) fn of(&self, form: Form) -> Mask {
        self.0[form as usize]
    }

    pub(crate) fn union(&self) -> Mask {
        self.0.iter().fold(Mask::NONE, |all, &mask| all | mask)
    }
}

/// The two forms that a letter can still take once the previous letter is known.
#[derive(Clone, Copy)]
struct Choice {
    /// If the next letter does not join backward.
    at_end: Form,
    /// If it does. `None` means that the next letter makes no difference.
    continued: Form,
}

impl Choice {
    const fn derive(previous: JoiningType, letter: JoiningType) -> Self {
        use JoiningType::{Alaph, DalathRish, Dual, JoinCausing, Left, NonJoining, Right};

        let joined = matches!(previous, Left | Dual | JoinCausing);
        let (at_end, continued) = match (previous, letter) {
            (_, NonJoining | JoiningType::Transparent) => (Form::None, Form::None),
            (_, Dual | JoinCausing) if joined => (Form::Final, Form::Medial),
            (_, Left | Dual | JoinCausing) => (Form::Isolated, Form::Initial),
            (_, Right | DalathRish) if joined => (Form::Final, Form::None),
            (_, Alaph) if joined => (Form::Final, Form::MedialAlaph),
            (Right | Alaph, Alaph) => (Form::FinalUnjoined, Form::Isolated),
            (DalathRish, Alaph) => (Form::FinalAfterDalath, Form::Isolated),
            (_, Right | DalathRish | Alaph) => (Form::Isolated, Form::None),
        };
        Self { at_end, continued }
    }

    #[inline]
    fn of(previous: JoiningType, letter: JoiningType) -> Self {
        static CHOICES: [[Choice; 8]; 8] = {
            let mut table = [[Choice { at_end: Form::None, continued: Form::None }; 8]; 8];
            let mut cell = 0;
            while cell < 64 {
                let (row, column) = (cell / 8, cell % 8);
                table[row as usize][column as usize] =
                    Choice::derive(JoiningType::from_bits(row), JoiningType::from_bits(column));
                cell += 1;
            }
            table
        };
        CHOICES[previous as usize][letter as usize]
    }

    #[inline]
    fn can_continue(self) -> bool {
        self.continued != Form::None
    }

    #[inline]
    fn is_continued_by(self, next: JoiningType) -> bool {
        self.can_continue() & joins_backward(next)
    }

    #[inline]
    fn form(self, continued: bool) -> Form {
        select_unpredictable(continued, self.continued, self.at_end)
    }
}

#[inline]
fn joins_backward(letter: JoiningType) -> bool {
    !matches!(letter, JoiningType::NonJoining | JoiningType::Left)
}

/// How a character takes part in joining.
pub(crate) fn binding(info: CharInfo) -> Binding {
    match info.joining_type() {
        JoiningType::NonJoining => Binding::empty(),
        JoiningType::Transparent => Binding::TRANSPARENT,
        JoiningType::Left => Binding::JOINS_FORWARD,
        JoiningType::Dual | JoiningType::JoinCausing => {
            Binding::JOINS_BACKWARD | Binding::JOINS_FORWARD
        }
        JoiningType::Right | JoiningType::DalathRish => Binding::JOINS_BACKWARD,
        // Its form depends on more than whether its neighbours join it.
        JoiningType::Alaph => Binding::JOINS_BACKWARD | Binding::REFUSED,
    }
}

/// Past this many marks on a letter, the buffer's limits on flagging are left to decide.
const MOST_USUAL_MARKS: usize = 32;

/// Turns on the feature of each letter's form.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Joiner {
    masks: FormMasks,
    is_mongolian: bool,
}

impl Joiner {
    pub(crate) fn new(script: Script, features: &FeatureMap) -> Self {
        let masks = FormMasks::new(|tag| features.mask(tag));
        Self { masks, is_mongolian: script == Script::MONGOLIAN }
    }

    pub(crate) fn set_masks(&self, context: &mut Context<'_>) {
        let (before, after) = (nearest(context.text_before()), nearest(context.text_after()));
        self.join(context.buffer, before.unwrap_or(JoiningType::NonJoining), after);
        if context.buffer.probe.is_on() {
            flag_edges(context.buffer, after);
        }
        if self.is_mongolian && context.buffer.has(CharFlags::IGNORABLE) {
            self.extend_to_variation_selectors(context.buffer.slots_mut());
        }
    }

    fn join(&self, buffer: &mut Buffer, before: JoiningType, after: Option<JoiningType>) {
        let joint = buffer.joint_flags();
        let mut letters = buffer.slots_mut().iter_mut();
        let Some(mut last) = letters.find(|slot| !is_transparent(slot)) else { return };
        let mut previous = last.info.joining_type();
        let mut choice = Choice::of(before, previous);

        // Usually marks are in their letter's cluster, and clusters ascend. Then only the second
        // letter of a join needs flags, which are set here without a branch.
        let (mut is_usual, mut marks) = (true, 0);
        for slot in letters {
            let letter = slot.info.joining_type();
            if letter == JoiningType::Transparent {
                marks += 1;
                is_usual &= slot.cluster == last.cluster && marks < MOST_USUAL_MARKS;
                continue;
            }
            let continued = choice.is_continued_by(letter);
            last.mask |= self.masks.of(choice.form(continued));
            if is_usual & (slot.cluster > last.cluster) {
                slot.flags |= select_unpredictable(continued, joint, GlyphFlags::empty());
            } else {
                is_usual &= slot.cluster == last.cluster;
            }
            (last, choice, previous, marks) = (slot, Choice::of(previous, letter), letter, 0);
        }
        let continued = after.is_some_and(|letter| choice.is_continued_by(letter));
        last.mask |= self.masks.of(choice.form(continued));

        if !is_usual || buffer.wants_concat_flags() {
            flag_joints(buffer, before, after);
        }
    }

    /// Mongolian fonts ligate a letter with its free variation selector in the form's feature.
    fn extend_to_variation_selectors(&self, slots: &mut [Slot]) {
        let forms = self.masks.union();
        for index in 1..slots.len() {
            if matches!(slots[index].character, '\u{180B}'..='\u{180D}' | '\u{180F}') {
                slots[index].mask |= slots[index - 1].mask & forms;
            }
        }
    }
}

/// Flags the stretch between each letter and the next, whatever the clusters are.
#[cold]
fn flag_joints(buffer: &mut Buffer, before: JoiningType, after: Option<JoiningType>) {
    let (mut last, mut previous) = (None::<(usize, Choice)>, before);
    let end = buffer.len();
    for index in 0..end {
        if is_transparent(&buffer[index]) {
            continue;
        }
        let letter = buffer[index].info.joining_type();
        let range = last.map_or(0, |(start, _)| start)..index + 1;
        if last.is_some_and(|(_, choice)| choice.is_continued_by(letter)) {
            buffer.safe_to_insert_tatweel(range);
        } else if last.is_some_and(|(_, choice)| choice.can_continue()) || joins_backward(letter) {
            buffer.unsafe_to_concat(range);
        }
        (last, previous) = (Some((index, Choice::of(previous, letter))), letter);
    }
    match last.zip(after) {
        Some(((start, choice), letter)) if choice.is_continued_by(letter) => {
            buffer.safe_to_insert_tatweel(start..end);
        }
        Some(((start, choice), _)) if choice.can_continue() => buffer.unsafe_to_concat(start..end),
        _ => {}
    }
}

/// Sets the flags at a unit's two ends that [`flag_joints`] would set there in a run.
fn flag_edges(buffer: &mut Buffer, after: Option<JoiningType>) {
    let mut letters =
        buffer.slots().iter().filter(|slot| !is_transparent(slot)).map(|slot| binding(slot.info));
    let Some(first) = letters.next() else { return };
    let last = letters.next_back().unwrap_or(first);
    let (is_tied, joins_next) = (buffer.probe.is_tied, after.is_some_and(joins_backward));
    if is_tied {
        let joint = buffer.joint_flags();
        buffer[0].flags |= joint;
    }
    let notes = &mut buffer.probe.notes;
    notes.set(Notes::LOOKS_BACK, first.contains(Binding::JOINS_BACKWARD) && !is_tied);
    notes.set(Notes::LOOKS_ON, last.contains(Binding::JOINS_FORWARD) && !joins_next);
}

#[inline]
fn is_transparent(slot: &Slot) -> bool {
    slot.info.joining_type() == JoiningType::Transparent
}

/// The first character of some context that is not transparent.
#[inline]
fn nearest(text: &[char]) -> Option<JoiningType> {
    let mut types = text.iter().map(|&character| Properties::of(character).joining_type());
    types.find(|&letter| letter != JoiningType::Transparent)
}

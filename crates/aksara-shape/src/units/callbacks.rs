//! Units for a caller that has callbacks, whose answers must not be remembered.
//!
//! Such units are shaped with the font's own glyphs and with no advances. Each keeps the questions that
//! its shaping asked. A run puts those to the callbacks, goes on only if they agree with the font, as
//! they nearly always do, and then adds their advances.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::mem;
use core::ops::Range;

use aksara_font::GlyphId;
use aksara_unicode::internal::GeneralCategory;

use super::inventory::UnitId;
use super::kerning::root_of;
use super::solo::Shaping;
use crate::api::{BuiltInData, FontCallbacks, Glyph, Ignorables, Options, Questions, UnicodeData};
use crate::buffer::{Buffer, CharFlags, Notes, Slot};
use crate::font::{BATCH, RunFont, ScaledFont, ask_each};
use crate::plan::Plan;
use crate::script::MarkAdvances;

/// A unit's advances are each less than this, so that their sums cannot overflow.
const LONGEST_ADVANCE: u32 = 1 << 24;

/// The commonest have the answer that the unit was shaped with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Question {
    Glyph(char, Option<GlyphId>),
    MissingGlyph(char),
    GeneralCategory(char, GeneralCategory),
    CombiningClass(char, u8),
    Mirror(char),
    Decompose(char),
    Compose(char, char),
}

/// How a glyph of a unit depends on advances.
#[derive(Clone, Copy, Debug)]
struct Anchoring {
    keeps_advance: bool,
    /// How far back the glyph is that it is attached to in the end.
    distance: u8,
}

/// Answers as the font does, and notes the questions.
pub(super) struct Recorder<'a> {
    font: &'a ScaledFont,
    has_unicode: bool,
    questions: RefCell<Vec<Question>>,
    is_stumped: Cell<bool>,
}

/// What each unit needs of callbacks.
#[derive(Debug, Default)]
pub(super) struct CallbackLog {
    /// The ranges of each unit in the two lists.
    units: Vec<[Range<u32>; 2]>,
    questions: Vec<Question>,
    anchorings: Vec<Anchoring>,
}

impl<'a> Recorder<'a> {
    pub fn new(font: &RunFont<'a>) -> Self {
        let (questions, is_stumped) = Default::default();
        Self { font: font.own, has_unicode: font.custom_unicode().is_some(), questions, is_stumped }
    }

    /// Asks all that the pipeline would ask about a character that no rule applies to.
    pub fn ask_about(&self, character: char, is_backward: bool) {
        let glyph = self.font.glyph(character);
        self.note(Question::Glyph(character, glyph));
        if self.has_unicode {
            self.general_category(character);
        }
        for (question, is_asked) in [
            (Question::MissingGlyph(character), glyph.is_none()),
            (Question::Mirror(character), self.has_unicode && is_backward),
            (Question::Decompose(character), self.has_unicode && glyph.is_none()),
        ] {
            if is_asked {
                self.note(question);
            }
        }
    }

    /// Whether it was asked something that cannot be checked.
    pub fn is_stumped(&self) -> bool {
        self.is_stumped.get()
    }

    fn note(&self, question: Question) {
        let mut questions = self.questions.borrow_mut();
        if !questions.contains(&question) {
            questions.push(question);
        }
    }
}

impl FontCallbacks for Recorder<'_> {
    fn answers(&self) -> Questions {
        Questions::GLYPHS | Questions::HORIZONTAL_ADVANCES
    }

    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        for (&character, glyph) in characters.iter().zip(glyphs) {
            *glyph = self.font.glyph(character);
            self.note(Question::Glyph(character, *glyph));
        }
        true
    }

    fn missing_glyph(&self, character: char) -> Option<GlyphId> {
        self.note(Question::MissingGlyph(character));
        None
    }

    fn variant_glyph(&self, _: char, _: char, own: Option<GlyphId>) -> Option<GlyphId> {
        self.is_stumped.set(true);
        own
    }

    fn horizontal_advances(&self, _: &[GlyphId], advances: &mut [i32]) -> bool {
        advances.fill(0);
        true
    }

    fn contour_point(&self, _: GlyphId, _: u16) -> Option<(i32, i32)> {
        self.is_stumped.set(true);
        None
    }

    fn unicode(&self) -> Option<&dyn UnicodeData> {
        self.has_unicode.then_some(self)
    }
}

impl UnicodeData for Recorder<'_> {
    fn general_category(&self, character: char) -> GeneralCategory {
        let category = BuiltInData.general_category(character);
        self.note(Question::GeneralCategory(character, category));
        category
    }

    fn combining_class(&self, character: char) -> u8 {
        let class = BuiltInData.combining_class(character);
        self.note(Question::CombiningClass(character, class));
        class
    }

    fn mirror(&self, character: char) -> Option<char> {
        self.note(Question::Mirror(character));
        BuiltInData.mirror(character)
    }

    fn compose(&self, first: char, second: char) -> Option<char> {
        self.note(Question::Compose(first, second));
        BuiltInData.compose(first, second)
    }

    fn decompose(&self, character: char) -> Option<(char, Option<char>)> {
        self.note(Question::Decompose(character));
        BuiltInData.decompose(character)
    }
}

impl CallbackLog {
    /// Notes how a unit's glyphs depend on advances, before its attachments are resolved.
    pub fn note_anchorings(
        &mut self,
        unit: UnitId,
        buffer: &mut Buffer,
        plan: &Plan,
        options: &Options,
    ) {
        let (strategy, start) = (&plan.strategy, self.anchorings.len());
        let is_zeroed = |slot: &Slot| {
            slot.class.is_mark() && strategy.mark_advances != MarkAdvances::Keep
                || slot.is_ignorable() && options.ignorables == Ignorables::Hide
        };
        let anchorings = buffer.slots().iter().enumerate().map(|(index, slot)| Anchoring {
            keeps_advance: !is_zeroed(slot),
            distance: (index - root_of(index, &buffer.positions)) as u8,
        });
        if anchorings.clone().any(|own| !own.keeps_advance || own.distance != 0) {
            self.anchorings.extend(anchorings);
            buffer.probe.notes |= Notes::HAS_ANCHORING;
        }
        self.ranges_mut(unit)[1] = start as u32..self.anchorings.len() as u32;
        // These set positions from advances in ways of their own.
        if buffer.probe.notes.contains(Notes::HAS_CURSIVE)
            || buffer.has(CharFlags::STAND_IN)
            || strategy.marks_hang && buffer.contents.classes.is_mark()
            || strategy.fallback_marks.is_some()
                && buffer.has(CharFlags::MARK | CharFlags::IGNORABLE)
        {
            buffer.probe.notes |= Notes::NEEDS_RUN;
        }
    }

    /// Keeps a unit's questions. Returns whether its anchorings still fit its `glyph_count` glyphs, which
    /// they do unless some were deleted at the end.
    pub fn note_questions(
        &mut self,
        unit: UnitId,
        recorder: &Recorder<'_>,
        glyph_count: usize,
    ) -> bool {
        let start = self.questions.len() as u32;
        self.questions.extend_from_slice(&recorder.questions.borrow());
        let end = self.questions.len() as u32;
        let [questions, anchorings] = self.ranges_mut(unit);
        *questions = start..end;
        [0, glyph_count].contains(&anchorings.len())
    }

    fn ranges_mut(&mut self, unit: UnitId) -> &mut [Range<u32>; 2] {
        if self.units.len() <= unit.index() {
            self.units.resize(unit.index() + 1, [0..0, 0..0]);
        }
        &mut self.units[unit.index()]
    }

    #[inline(always)]
    fn part_of<'a, T>(&self, list: &'a [T], unit: UnitId, which: usize) -> &'a [T] {
        let range = self.units.get(unit.index()).map_or(0..0, |ranges| ranges[which].clone());
        &list[range.start as usize..range.end as usize]
    }

    /// Whether a run's callbacks answer the questions of its units as the font does.
    #[inline(never)]
    pub fn agrees(&self, units: impl Iterator<Item = UnitId>, run: &Shaping<'_>) -> bool {
        let (mut characters, mut own, mut count) = (['\0'; BATCH], [None; BATCH], 0);
        let (mut callbacks, mut answers) = (run.font.answering(Questions::GLYPHS), [None; BATCH]);
        let mut ask = |characters: &[char], own: &[Option<GlyphId>]| {
            let answers = &mut answers[..own.len()];
            callbacks = callbacks.filter(|callbacks| callbacks.glyphs(characters, answers));
            callbacks.is_none()
                || answers.iter_mut().zip(own).all(|(answer, &own)| answer.take() == own)
        };
        for unit in units {
            for &question in self.part_of(&self.questions, unit, 0) {
                if let Question::Glyph(character, glyph) = question {
                    (characters[count % BATCH], own[count % BATCH]) = (character, glyph);
                    count += 1;
                    if count < BATCH {
                        continue;
                    }
                }
                // As in the pipeline, a character is asked for before it is said to be missing.
                let is_due =
                    count == BATCH || count != 0 && matches!(question, Question::MissingGlyph(_));
                let pending = if is_due { mem::take(&mut count) } else { 0 };
                if is_due && !ask(&characters[..pending], &own[..pending])
                    || !question.has_own_answer(run)
                {
                    return false;
                }
            }
        }
        count == 0 || ask(&characters[..count], &own[..count])
    }

    /// Adds the advances to the glyphs of some units that have so many each, and moves their marks.
    pub fn anchor(
        &self,
        units: impl Iterator<Item = (UnitId, usize)>,
        (mut glyphs, mut advances): (&mut [Glyph], &mut [i32]),
        is_forward: bool,
    ) -> Option<()> {
        for (unit, count) in units {
            let (glyphs, advances) =
                (glyphs.split_off_mut(..count)?, advances.split_off_mut(..count)?);
            for (index, own) in self.part_of(&self.anchorings, unit, 1).iter().enumerate() {
                advances[index] *= i32::from(own.keeps_advance);
                // In backward text, a glyph's own advance comes before it.
                let end = index + usize::from(!is_forward);
                let gap: i32 = advances[end - usize::from(own.distance)..end].iter().sum();
                glyphs[index].x_offset += if is_forward { -gap } else { gap };
            }
        }
        Some(())
    }

    pub fn bytes(&self) -> usize {
        self.units.capacity() * size_of::<[Range<u32>; 2]>()
            + self.questions.capacity() * size_of::<Question>()
            + self.anchorings.capacity() * size_of::<Anchoring>()
    }
}

impl Question {
    #[inline]
    fn has_own_answer(self, run: &Shaping<'_>) -> bool {
        let (font, own) = (run.font, BuiltInData);
        let theirs = font.unicode();
        match self {
            // These are asked in batches.
            Self::Glyph(..) => true,
            Self::MissingGlyph(character) => (font.callbacks)
                .and_then(|callbacks| callbacks.missing_glyph(character))
                .is_none_or(|glyph| glyph == run.options.missing_glyph),
            Self::GeneralCategory(it, category) => theirs.general_category(it) == category,
            Self::CombiningClass(it, class) => theirs.combining_class(it) == class,
            Self::Mirror(it) => theirs.mirror(it) == own.mirror(it),
            Self::Decompose(it) => theirs.decompose(it) == own.decompose(it),
            Self::Compose(first, second) => {
                theirs.compose(first, second) == own.compose(first, second)
            }
        }
    }
}

/// Fills in the advance of each glyph, unless one is too long to add safely.
pub(super) fn find_advances(
    glyphs: &mut [Glyph],
    font: &RunFont<'_>,
    advances: &mut Vec<i32>,
) -> Option<()> {
    advances.clear();
    advances.resize(glyphs.len(), 0);
    let is_answered = font.answering(Questions::HORIZONTAL_ADVANCES).is_some_and(|callbacks| {
        let method =
            |ids: &[GlyphId], answers: &mut [i32]| callbacks.horizontal_advances(ids, answers);
        ask_each(glyphs, |glyph| glyph.id, method, |index, _, advance| advances[index] = advance)
    });
    if !is_answered {
        advances
            .iter_mut()
            .zip(glyphs)
            .for_each(|(own, glyph)| *own = font.own.h_advance(glyph.id));
    }
    (advances.iter().fold(0, |all, own| all | own.unsigned_abs()) < LONGEST_ADVANCE).then_some(())
}

/// Moves each glyph so that the origin which callbacks give it is at the pen.
pub(super) fn move_origins(glyphs: &mut [Glyph], callbacks: &dyn FontCallbacks) {
    ask_each(
        glyphs,
        |glyph| glyph.id,
        |ids, origins| callbacks.horizontal_origins(ids, origins),
        |_, glyph, (x, y)| {
            glyph.x_offset = glyph.x_offset.saturating_add(x.saturating_neg());
            glyph.y_offset = glyph.y_offset.saturating_add(y.saturating_neg());
        },
    );
}

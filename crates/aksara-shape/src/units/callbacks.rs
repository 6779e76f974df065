//! Units for a caller that has callbacks, whose answers must not be remembered.
//!
//! Such units are shaped with the font's own glyphs and with no advances. Each keeps the questions that
//! its shaping asked. A run puts those to the callbacks, goes on only if they agree with the font, as
//! they nearly always do, and then adds their advances.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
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

/// A query other than a character's glyph. The common kinds hold the answer that the unit was shaped with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Question {
    MissingGlyph(char),
    GeneralCategory(char, GeneralCategory),
    CombiningClass(char, u8),
    Mirror(char),
    Decompose(char),
    Compose(char, char),
}

/// A character, and the font's own glyph for it.
type Mapping = (char, Option<GlyphId>);

/// How a glyph of a unit depends on advances.
#[derive(Clone, Copy, Debug)]
struct Anchoring {
    keeps_advance: bool,
    /// The distance back to the glyph at the root of its chain of attachments.
    distance: u8,
}

/// Answers as the font does, and notes the questions.
pub(super) struct Recorder<'a> {
    font: &'a ScaledFont,
    has_unicode: bool,
    glyphs: RefCell<Vec<Mapping>>,
    questions: RefCell<Vec<Question>>,
    has_uncheckable_query: Cell<bool>,
}

/// What each unit needs of callbacks.
#[derive(Clone, Debug, Default)]
pub(super) struct CallbackLog {
    glyphs: UnitLists<Mapping>,
    questions: UnitLists<Question>,
    anchorings: UnitLists<Anchoring>,
}

/// A list for each unit, which is empty until the unit has been shaped.
#[derive(Clone, Debug)]
struct UnitLists<T> {
    ranges: Vec<Range<u32>>,
    items: Vec<T>,
}

impl<T> Default for UnitLists<T> {
    fn default() -> Self {
        Self { ranges: Vec::new(), items: Vec::new() }
    }
}

impl<T> UnitLists<T> {
    fn set(&mut self, unit: UnitId, items: impl IntoIterator<Item = T>) {
        let start = self.items.len();
        self.items.extend(items);
        if self.items.len() != start {
            self.ranges.resize(self.ranges.len().max(unit.index() + 1), 0..0);
            self.ranges[unit.index()] = start as u32..self.items.len() as u32;
        }
    }

    #[inline(always)]
    fn get(&self, unit: UnitId) -> &[T] {
        let items = |range: &Range<u32>| self.items.get(range.start as usize..range.end as usize);
        self.ranges.get(unit.index()).and_then(items).unwrap_or_default()
    }

    fn bytes(&self) -> usize {
        self.ranges.capacity() * size_of::<Range<u32>>() + self.items.capacity() * size_of::<T>()
    }
}

impl<'a> Recorder<'a> {
    pub fn new(font: &RunFont<'a>) -> Self {
        let (glyphs, questions, has_uncheckable_query) = Default::default();
        Self {
            font: font.own,
            has_unicode: font.custom_unicode().is_some(),
            glyphs,
            questions,
            has_uncheckable_query,
        }
    }

    /// Asks all that the pipeline would ask about a character that no rule applies to.
    pub fn ask_about(&self, character: char, is_backward: bool) {
        let glyph = self.glyph(character);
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

    /// Whether shaping made a query that cannot be checked against callbacks later.
    pub fn has_uncheckable_query(&self) -> bool {
        self.has_uncheckable_query.get()
    }

    fn note(&self, question: Question) {
        add_once(&self.questions, question);
    }

    fn glyph(&self, character: char) -> Option<GlyphId> {
        let glyph = self.font.glyph(character);
        add_once(&self.glyphs, (character, glyph));
        glyph
    }
}

fn add_once<T: PartialEq>(list: &RefCell<Vec<T>>, item: T) {
    let mut list = list.borrow_mut();
    if !list.contains(&item) {
        list.push(item);
    }
}

impl FontCallbacks for Recorder<'_> {
    fn answers(&self) -> Questions {
        Questions::GLYPHS | Questions::HORIZONTAL_ADVANCES
    }

    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        for (&character, glyph) in characters.iter().zip(glyphs) {
            *glyph = self.glyph(character);
        }
        true
    }

    fn missing_glyph(&self, character: char) -> Option<GlyphId> {
        self.note(Question::MissingGlyph(character));
        None
    }

    fn variant_glyph(&self, _: char, _: char, own: Option<GlyphId>) -> Option<GlyphId> {
        self.has_uncheckable_query.set(true);
        own
    }

    fn horizontal_advances(&self, _: &[GlyphId], advances: &mut [i32]) -> bool {
        advances.fill(0);
        true
    }

    fn contour_point(&self, _: GlyphId, _: u16) -> Option<(i32, i32)> {
        self.has_uncheckable_query.set(true);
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
        let strategy = &plan.strategy;
        let is_zeroed = |slot: &Slot| {
            slot.class.is_mark() && strategy.mark_advances != MarkAdvances::Keep
                || slot.is_ignorable() && options.ignorables == Ignorables::Hide
        };
        let anchorings = buffer.slots().iter().enumerate().map(|(index, slot)| Anchoring {
            keeps_advance: !is_zeroed(slot),
            distance: (index - root_of(index, &buffer.positions)) as u8,
        });
        if anchorings.clone().any(|own| !own.keeps_advance || own.distance != 0) {
            self.anchorings.set(unit, anchorings);
            buffer.probe.notes |= Notes::HAS_ANCHORING;
        }
        // In these cases, positions depend on advances in ways that an anchoring cannot express.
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
        self.glyphs.set(unit, recorder.glyphs.take());
        self.questions.set(unit, recorder.questions.take());
        [0, glyph_count].contains(&self.anchorings.get(unit).len())
    }

    /// Whether a run's callbacks answer the questions of its units as the font does. As in the pipeline,
    /// a character is asked for before it is said to be missing.
    #[inline(always)]
    pub fn agrees(&self, units: impl Iterator<Item = UnitId> + Clone, run: &Shaping<'_>) -> bool {
        run.font
            .answering(Questions::GLYPHS)
            .is_none_or(|own| self.gives_own_glyphs(own, units.clone()))
            && (self.questions.items.is_empty() || self.gives_own_answers(units, run))
    }

    #[inline(never)]
    fn gives_own_answers(&self, units: impl Iterator<Item = UnitId>, run: &Shaping<'_>) -> bool {
        let Self { questions: UnitLists { ranges, items }, .. } = self;
        for range in units.filter_map(|unit| ranges.get(unit.index())).filter(|own| !own.is_empty())
        {
            if !items[range.start as usize..range.end as usize]
                .iter()
                .all(|own| own.has_own_answer(run))
            {
                return false;
            }
        }
        true
    }

    #[inline(never)]
    fn gives_own_glyphs(
        &self,
        callbacks: &dyn FontCallbacks,
        units: impl Iterator<Item = UnitId>,
    ) -> bool {
        let (mut characters, mut own, mut count) = (['\0'; BATCH], [None; BATCH], 0);
        // There is no answer if the callbacks leave glyphs to the font.
        let compare = |characters: &[char], own: &[Option<GlyphId>]| {
            let answers = &mut [None; BATCH][..own.len()];
            callbacks.glyphs(characters, answers).then(|| answers == own)
        };
        for unit in units {
            for &mapping in self.glyphs.get(unit) {
                (characters[count], own[count]) = mapping;
                count = (count + 1) % BATCH;
                if count == 0
                    && let verdict @ (None | Some(false)) = compare(&characters, &own)
                {
                    return verdict.is_none();
                }
            }
        }
        count == 0 || compare(&characters[..count], &own[..count]) != Some(false)
    }

    /// Applies the anchorings of a run's units, each given with its glyph count: zeroes advances and moves marks.
    #[inline(never)]
    pub fn anchor(
        &self,
        units: impl Iterator<Item = (UnitId, usize)>,
        (glyphs, advances): (&mut [Glyph], &mut [i32]),
        is_forward: bool,
    ) -> Option<()> {
        let mut start = 0;
        for (unit, count) in units {
            for (own, index) in self.anchorings.get(unit).iter().zip(start..) {
                *advances.get_mut(index)? *= i32::from(own.keeps_advance);
                if own.distance != 0 {
                    // In backward text, a glyph's own advance comes before it.
                    let end = index + usize::from(!is_forward);
                    let gap: i32 = advances[end - usize::from(own.distance)..end].iter().sum();
                    glyphs[index].x_offset += if is_forward { -gap } else { gap };
                }
            }
            start += count;
        }
        Some(())
    }

    pub fn bytes(&self) -> usize {
        self.glyphs.bytes() + self.questions.bytes() + self.anchorings.bytes()
    }
}

impl Question {
    #[inline]
    fn has_own_answer(self, run: &Shaping<'_>) -> bool {
        let (font, own) = (run.font, BuiltInData);
        let theirs = font.unicode();
        match self {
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

/// Moves each glyph so that the origin which callbacks give it is at the pen. Returns whether they give any.
pub(super) fn move_origins(glyphs: &mut [Glyph], callbacks: &dyn FontCallbacks) -> bool {
    ask_each(
        glyphs,
        |glyph| glyph.id,
        |ids, origins| callbacks.horizontal_origins(ids, origins),
        |_, glyph, (x, y)| {
            glyph.x_offset = glyph.x_offset.saturating_add(x.saturating_neg());
            glyph.y_offset = glyph.y_offset.saturating_add(y.saturating_neg());
        },
    )
}

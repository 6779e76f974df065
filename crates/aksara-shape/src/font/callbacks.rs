//! A font together with the callbacks that the caller gives for one run.

use core::ops::Deref;
use core::{fmt, mem};

use aksara_font::{GlyphExtents, GlyphId};

use super::ScaledFont;
use crate::api::{BuiltInData, FontCallbacks, Questions, UnicodeData};
use crate::buffer::{CharFlags, Slot};

/// The most questions that callbacks are asked at once.
pub(crate) const BATCH: usize = 64;

/// The source of glyphs and metrics for the passes. Its methods shadow the font's own of the same
/// names. Results from callbacks are never cached.
#[derive(Clone, Copy)]
pub struct RunFont<'a> {
    pub(crate) own: &'a ScaledFont,
    pub(crate) callbacks: Option<&'a dyn FontCallbacks>,
    questions: Questions,
}

impl<'a> RunFont<'a> {
    #[inline]
    pub(crate) fn new(own: &'a ScaledFont, callbacks: Option<&'a dyn FontCallbacks>) -> Self {
        Self {
            own,
            callbacks,
            questions: callbacks.map_or(Questions::NONE, FontCallbacks::answers),
        }
    }

    /// The callbacks, if they declare that they answer a question.
    #[inline]
    pub(crate) fn answering(&self, question: Questions) -> Option<&'a dyn FontCallbacks> {
        self.callbacks.filter(|_| self.questions.contains(question))
    }

    /// The Unicode data that callbacks have in place of ours.
    #[inline]
    pub(crate) fn custom_unicode(&self) -> Option<&'a dyn UnicodeData> {
        self.callbacks?.unicode()
    }

    #[inline]
    pub(crate) fn unicode(&self) -> &'a dyn UnicodeData {
        self.custom_unicode().unwrap_or(&BuiltInData)
    }

    #[inline]
    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        let answer = self.ask(Questions::GLYPHS, character, |callbacks, one, answer| {
            callbacks.glyphs(one, answer)
        });
        answer.unwrap_or_else(|| self.own.glyph(character))
    }

    /// A copy of `slot` that has the glyph, class and properties of another character.
    #[inline]
    pub(crate) fn with_character(&self, slot: Slot, character: char) -> Slot {
        let mut slot = self.characters().get(character).put_in(slot, character);
        if let Some(glyph) = self.ask(Questions::GLYPHS, character, |callbacks, one, answer| {
            callbacks.glyphs(one, answer)
        }) {
            self.remap(&mut slot, glyph);
        }
        self.custom_unicode().inspect(|&unicode| self.reclassify(&mut slot, unicode));
        slot
    }

    /// Gives a slot the properties that `unicode` has for its character.
    #[inline]
    pub(crate) fn reclassify(&self, slot: &mut Slot, unicode: &dyn UnicodeData) {
        let own = slot.info.general_category();
        slot.info = slot.info.by(unicode, slot.character);
        if slot.info.general_category() != own {
            slot.class = self.characters().class(slot.glyph, slot.info);
        }
    }

    /// Replaces the font's glyph in a slot with the one that the callbacks gave for its character.
    #[inline]
    pub(crate) fn remap(&self, slot: &mut Slot, glyph: Option<GlyphId>) {
        if glyph != (!slot.info.is(CharFlags::MISSING)).then_some(slot.glyph) {
            slot.glyph = glyph.unwrap_or(GlyphId::NOTDEF);
            slot.info.set(CharFlags::MISSING, glyph.is_none());
            slot.class = self.characters().class(slot.glyph, slot.info);
        }
    }

    pub(crate) fn variant_glyph(&self, character: char, selector: char) -> Option<GlyphId> {
        let own = self.characters().variant(character, selector);
        self.callbacks.map_or(own, |callbacks| callbacks.variant_glyph(character, selector, own))
    }

    pub fn h_advance(&self, glyph: GlyphId) -> i32 {
        let answer = self.ask(Questions::HORIZONTAL_ADVANCES, glyph, |callbacks, one, answer| {
            callbacks.horizontal_advances(one, answer)
        });
        answer.unwrap_or_else(|| self.own.h_advance(glyph))
    }

    pub(crate) fn v_advance(&self, glyph: GlyphId) -> i32 {
        let answer = self.ask(Questions::VERTICAL_ADVANCES, glyph, |callbacks, one, answer| {
            callbacks.vertical_advances(one, answer)
        });
        answer.unwrap_or_else(|| self.own.v_advance(glyph))
    }

    pub(crate) fn extents(&self, glyph: GlyphId) -> Option<GlyphExtents> {
        let answer = self.ask(Questions::EXTENTS, glyph, |callbacks, one, answer| {
            callbacks.extents(one, answer)
        });
        answer.unwrap_or_else(|| self.own.extents(glyph))
    }

    /// A point of a hinted outline, from the glyph's horizontal origin.
    #[cold]
    pub(crate) fn contour_point(&self, glyph: GlyphId, point: u16) -> Option<[i32; 2]> {
        let own = || {
            let instance = Some(self.instance()).filter(|instance| instance.is_hinted())?;
            self.face().contour_point(instance, glyph, point.into())
        };
        let (x, y) = self.callbacks.and_then(|own| own.contour_point(glyph, point)).or_else(own)?;
        let origin = self.ask(Questions::HORIZONTAL_ORIGINS, glyph, |callbacks, one, answer| {
            callbacks.horizontal_origins(one, answer)
        });
        let (left, bottom) = origin.unwrap_or_default();
        Some([x.saturating_sub(left), y.saturating_sub(bottom)])
    }

    /// Whether anchors may be at points of hinted outlines.
    #[inline]
    pub(crate) fn may_have_contour_points(&self) -> bool {
        let instance = self.instance();
        instance.x_ppem() | instance.y_ppem() != 0
            && (self.callbacks.is_some() || instance.is_hinted())
    }

    /// The answer to a batch of one, if callbacks give it.
    #[inline]
    fn ask<Question, Answer: Default>(
        &self,
        kind: Questions,
        question: Question,
        method: impl FnOnce(&dyn FontCallbacks, &[Question], &mut [Answer]) -> bool,
    ) -> Option<Answer> {
        let mut answer = Answer::default();
        method(self.answering(kind)?, &[question], core::slice::from_mut(&mut answer))
            .then_some(answer)
    }
}

/// Calls a callback on the items in batches, and passes each result to `take` with the item's
/// index. Stops at the first unanswered batch, and returns whether all were answered.
#[inline(always)]
pub(crate) fn ask_each<Item, Question: Copy + Default, Answer: Copy + Default>(
    items: &mut [Item],
    question: impl Fn(&Item) -> Question,
    method: impl Fn(&[Question], &mut [Answer]) -> bool,
    mut take: impl FnMut(usize, &mut Item, Answer),
) -> bool {
    let (mut questions, mut answers) = ([Question::default(); BATCH], [Answer::default(); BATCH]);
    for (items, first) in items.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
        let (questions, answers) = (&mut questions[..items.len()], &mut answers[..items.len()]);
        questions.iter_mut().zip(&*items).for_each(|(place, item)| *place = question(item));
        if !method(questions, answers) {
            return false;
        }
        for ((item, answer), index) in items.iter_mut().zip(answers).zip(first..) {
            take(index, item, mem::take(answer));
        }
    }
    true
}

impl Deref for RunFont<'_> {
    type Target = ScaledFont;

    #[inline]
    fn deref(&self) -> &ScaledFont {
        self.own
    }
}

impl fmt::Debug for RunFont<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RunFont").finish_non_exhaustive()
    }
}

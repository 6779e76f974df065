//! Passes a font's callbacks to aksara, wherever they override the font's tables.

use std::cell::Cell;
use std::num::NonZeroU64;

use aksara::query::GlyphExtents;
use aksara::unicode::UnicodeData;
use aksara::{FontCallbacks, GlyphId, Step};

use crate::boundary::{Owned, Ref};
use crate::font::source::Questions;
use crate::font::{BATCH, Font};
use crate::unicode::UnicodeFuncs;
use crate::values::{Axis, Codepoint};

pub struct Callbacks<'a> {
    font: Ref<'a, Font>,
    questions: Questions,
    unicode: Option<Ref<'a, UnicodeFuncs>>,
    missing_glyph: Codepoint,
    /// Whether a callback has set a glyph for a character that it says is missing.
    has_own_missing_glyphs: Cell<bool>,
    pub tracer: Option<&'a dyn Fn(&Step<'_>)>,
}

impl<'a> Callbacks<'a> {
    #[inline]
    pub fn new(
        font: Ref<'a, Font>,
        unicode: &'a Option<Owned<UnicodeFuncs>>,
        missing_glyph: Codepoint,
    ) -> Self {
        Self {
            font,
            questions: font.foreign_questions(),
            unicode: unicode.as_ref().map(Owned::borrow),
            missing_glyph,
            has_own_missing_glyphs: false.into(),
            tracer: None,
        }
    }

    /// Callbacks that answer every question, even those that the font's tables could.
    pub fn answering_all(font: Ref<'a, Font>) -> Self {
        Self { questions: Questions::all(), ..Self::new(font, &None, 0) }
    }

    /// Whether it would change nothing. A sub-font forgets the buffer's missing glyph.
    #[inline]
    pub fn is_idle(&self) -> bool {
        self.questions.is_empty() && self.unicode.is_none() && self.missing_glyph == 0
    }

    /// Gives `answer` the items as C's numbers, a batch at a time.
    #[inline(always)]
    fn in_batches<Item: Copy + Into<Codepoint>, Answer>(
        &self,
        items: &[Item],
        answers: &mut [Answer],
        answer: impl Fn(&[Codepoint], &mut [Answer]),
    ) -> bool {
        let mut numbers = [0; BATCH];
        for (items, answers) in items.chunks(BATCH).zip(answers.chunks_mut(BATCH)) {
            numbers.iter_mut().zip(items).for_each(|(number, &item)| *number = item.into());
            answer(&numbers[..items.len()], answers);
        }
        true
    }

    fn origins(&self, axis: Axis, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        self.in_batches(glyphs, origins, |glyphs, origins| {
            let points = &mut [[0; 2]; BATCH][..glyphs.len()];
            self.font.origins_or_estimates(axis, glyphs, points);
            origins.iter_mut().zip(points).for_each(|(origin, point)| *origin = (*point).into());
        })
    }
}

impl FontCallbacks for Callbacks<'_> {
    fn answers(&self) -> aksara::Questions {
        [
            (Questions::GLYPHS, aksara::Questions::GLYPHS),
            (Questions::H_ADVANCES, aksara::Questions::HORIZONTAL_ADVANCES),
            (Questions::V_ADVANCES, aksara::Questions::VERTICAL_ADVANCES),
            (Questions::H_ORIGINS, aksara::Questions::HORIZONTAL_ORIGINS),
            (Questions::V_ORIGINS, aksara::Questions::VERTICAL_ORIGINS),
            (Questions::EXTENTS, aksara::Questions::EXTENTS),
            (Questions::KERNING, aksara::Questions::KERNING),
        ]
        .into_iter()
        .filter(|&(own, _)| self.questions.contains(own))
        .fold(aksara::Questions::NONE, |all, (_, question)| all | question)
    }

    fn character_map_id(&self) -> Option<NonZeroU64> {
        Some(self.font.supplier_id())
    }

    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        self.in_batches(characters, glyphs, |characters, glyphs| {
            let numbers = &mut [0; BATCH][..characters.len()];
            // A batch stops at a missing character, and that must be asked for again. One tends to
            // follow another, so the rest are asked for singly.
            let count =
                if characters.len() > 1 { self.font.glyphs(characters, numbers) } else { 0 };
            let (found, rest) = glyphs.split_at_mut(count);
            found
                .iter_mut()
                .zip(numbers)
                .for_each(|(glyph, number)| *glyph = Some((*number).into()));
            for (glyph, &character) in rest.iter_mut().zip(&characters[count..]) {
                let mut number = self.missing_glyph;
                *glyph = self.font.glyph(character, &mut number).then_some(number.into());
                if glyph.is_none() && number != self.missing_glyph {
                    self.has_own_missing_glyphs.set(true);
                }
            }
        })
    }

    /// Pango says that a glyph is missing, and sets one that draws the character's number in a box.
    fn missing_glyph(&self, character: char) -> Option<GlyphId> {
        if self.questions.contains(Questions::GLYPHS) && !self.has_own_missing_glyphs.get() {
            return None;
        }
        let mut glyph = self.missing_glyph;
        self.font.glyph(character.into(), &mut glyph);
        (glyph != self.missing_glyph).then_some(glyph.into())
    }

    fn variant_glyph(
        &self,
        character: char,
        selector: char,
        own: Option<GlyphId>,
    ) -> Option<GlyphId> {
        if !self.questions.contains(Questions::VARIANTS) {
            return own;
        }
        let mut glyph = 0;
        self.font
            .variant_glyph([character.into(), selector.into()], &mut glyph)
            .then_some(glyph.into())
    }

    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        let answer =
            |glyphs: &_, advances: &mut _| self.font.advances(Axis::Horizontal, glyphs, advances);
        self.in_batches(glyphs, advances, answer)
    }

    fn vertical_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        let answer =
            |glyphs: &_, advances: &mut _| self.font.advances(Axis::Vertical, glyphs, advances);
        self.in_batches(glyphs, advances, answer)
    }

    fn horizontal_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        self.origins(Axis::Horizontal, glyphs, origins)
    }

    fn vertical_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        self.origins(Axis::Vertical, glyphs, origins)
    }

    fn extents(&self, glyphs: &[GlyphId], extents: &mut [Option<GlyphExtents>]) -> bool {
        self.in_batches(glyphs, extents, |glyphs, extents| {
            for (&glyph, place) in glyphs.iter().zip(extents) {
                let (ink, found) = self.font.extents(glyph);
                *place = found.then(|| ink.to_aksara());
            }
        })
    }

    fn contour_point(&self, glyph: GlyphId, point: u16) -> Option<(i32, i32)> {
        let ([x, y], found) = self.font.contour_point(glyph.into(), point.into());
        // Synthetic bold moves the origin, which aksara allows for only if the callbacks give origins.
        let is_known = self.questions.contains(Questions::H_ORIGINS);
        let [left, bottom] =
            if is_known { [0; 2] } else { self.font.origin(Axis::Horizontal, glyph.into()).0 };
        found.then_some((x.wrapping_sub(left), y.wrapping_sub(bottom)))
    }

    fn kerning(&self, pairs: &[[GlyphId; 2]], amounts: &mut [i32]) -> bool {
        for (pair, amount) in pairs.iter().zip(amounts) {
            *amount = self.font.kerning(Axis::Horizontal, pair.map(u32::from));
        }
        true
    }

    fn unicode(&self) -> Option<&dyn UnicodeData> {
        self.unicode.as_ref().map(|funcs| funcs as &dyn UnicodeData)
    }

    fn tracer(&self) -> Option<&dyn Fn(&Step<'_>)> {
        self.tracer
    }
}

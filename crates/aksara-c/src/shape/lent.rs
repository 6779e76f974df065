//! Lends aksara the answers that a font's tables would not give.

use aksara::query::GlyphExtents;
use aksara::unicode::UnicodeData;
use aksara::{FontCallbacks, GlyphId, Step};

use crate::boundary::{Owned, Ref};
use crate::font::source::Questions;
use crate::font::{BATCH, Font};
use crate::unicode::UnicodeFuncs;
use crate::values::{Axis, Codepoint};

pub struct Lent<'a> {
    font: Ref<'a, Font>,
    questions: Questions,
    unicode: Option<Ref<'a, UnicodeFuncs>>,
    missing_glyph: Codepoint,
    pub tracer: Option<&'a dyn Fn(&Step<'_>)>,
}

impl<'a> Lent<'a> {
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
            tracer: None,
        }
    }

    /// Whether it would change nothing. A sub-font forgets the buffer's missing glyph.
    #[inline]
    pub fn is_idle(&self) -> bool {
        self.questions.is_empty() && self.unicode.is_none() && self.missing_glyph == 0
    }

    /// Gives `answer` the items as C's numbers, a batch at a time, if the question is the font's.
    #[inline(always)]
    fn in_batches<Item: Copy + Into<Codepoint>, Answer>(
        &self,
        question: Questions,
        items: &[Item],
        answers: &mut [Answer],
        answer: impl Fn(&[Codepoint], &mut [Answer]),
    ) -> bool {
        if !self.questions.contains(question) {
            return false;
        }
        let mut numbers = [0; BATCH];
        for (items, answers) in items.chunks(BATCH).zip(answers.chunks_mut(BATCH)) {
            numbers.iter_mut().zip(items).for_each(|(number, &item)| *number = item.into());
            answer(&numbers[..items.len()], answers);
        }
        true
    }

    fn origins(
        &self,
        question: Questions,
        axis: Axis,
        glyphs: &[GlyphId],
        origins: &mut [(i32, i32)],
    ) -> bool {
        self.in_batches(question, glyphs, origins, |glyphs, origins| {
            let points = &mut [[0; 2]; BATCH][..glyphs.len()];
            self.font.origins_or_estimates(axis, glyphs, points);
            origins.iter_mut().zip(points).for_each(|(origin, point)| *origin = (*point).into());
        })
    }
}

impl FontCallbacks for Lent<'_> {
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        self.in_batches(Questions::GLYPHS, characters, glyphs, |mut characters, mut glyphs| {
            let mut numbers = [0; BATCH];
            while !characters.is_empty() {
                let count = self.font.glyphs(characters, &mut numbers[..characters.len()]);
                glyphs
                    .iter_mut()
                    .zip(&numbers[..count])
                    .for_each(|(glyph, &number)| *glyph = Some(number.into()));
                // A function for batches may stop early, so the character gets a question of its own.
                let Some((stop, rest)) = glyphs.get_mut(count..).and_then(<[_]>::split_first_mut)
                else {
                    break;
                };
                *stop = self
                    .font
                    .glyph(characters[count], &mut numbers[0])
                    .then_some(numbers[0].into());
                (characters, glyphs) = (&characters[count + 1..], rest);
            }
        })
    }

    /// Pango says that a glyph is missing, and sets one that draws the character's number in a box.
    fn missing_glyph(&self, character: char) -> Option<GlyphId> {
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
        self.in_batches(Questions::H_ADVANCES, glyphs, advances, answer)
    }

    fn vertical_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        let answer =
            |glyphs: &_, advances: &mut _| self.font.advances(Axis::Vertical, glyphs, advances);
        self.in_batches(Questions::V_ADVANCES, glyphs, advances, answer)
    }

    fn horizontal_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        self.origins(Questions::H_ORIGINS, Axis::Horizontal, glyphs, origins)
    }

    fn vertical_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        self.origins(Questions::V_ORIGINS, Axis::Vertical, glyphs, origins)
    }

    fn extents(&self, glyphs: &[GlyphId], extents: &mut [Option<GlyphExtents>]) -> bool {
        self.in_batches(Questions::EXTENTS, glyphs, extents, |glyphs, extents| {
            for (&glyph, place) in glyphs.iter().zip(extents) {
                let ((ink, found), mut own) = (self.font.extents(glyph), GlyphExtents::default());
                (own.x_bearing, own.y_bearing, own.width, own.height) =
                    (ink.x_bearing, ink.y_bearing, ink.width, ink.height);
                *place = found.then_some(own);
            }
        })
    }

    fn contour_point(&self, glyph: GlyphId, point: u16) -> Option<(i32, i32)> {
        let ([x, y], found) = self.font.contour_point(glyph.into(), point.into());
        // Synthetic bold moves the origin, which aksara allows for only if it is lent origins.
        let is_known = self.questions.contains(Questions::H_ORIGINS);
        let [left, bottom] =
            if is_known { [0; 2] } else { self.font.origin(Axis::Horizontal, glyph.into()).0 };
        found.then_some((x.wrapping_sub(left), y.wrapping_sub(bottom)))
    }

    fn kerning(&self, pairs: &[[GlyphId; 2]], amounts: &mut [i32]) -> bool {
        let kerns = self.questions.contains(Questions::KERNING);
        for (pair, amount) in pairs.iter().zip(amounts).filter(|_| kerns) {
            *amount = self.font.kerning(Axis::Horizontal, pair.map(u32::from));
        }
        kerns
    }

    fn unicode(&self) -> Option<&dyn UnicodeData> {
        self.unicode.as_ref().map(|funcs| funcs as &dyn UnicodeData)
    }

    fn tracer(&self) -> Option<&dyn Fn(&Step<'_>)> {
        self.tracer
    }
}

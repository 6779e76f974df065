//! A caller that answers some of a font's questions, and Unicode's, with anything.

use aksara::query::GlyphExtents;
use aksara::unicode::{self, GeneralCategory, UnicodeData};
use aksara::{Font, FontCallbacks, GlyphId};

use crate::input::Choices;

#[derive(Clone, Copy)]
enum Question {
    Glyphs,
    Substitutes,
    HorizontalAdvances,
    VerticalAdvances,
    HorizontalOrigins,
    VerticalOrigins,
    Extents,
    Points,
    Kerning,
    Unicode,
}

pub struct Answers {
    /// A bit for each question that is answered.
    questions: u16,
    font: Font,
    odd_glyph: GlyphId,
    lengths: [i32; 4],
    /// Every so many characters get another glyph than the font's, and false Unicode data.
    period: u32,
    /// How far from a character are those whose data it gets.
    distances: [u32; 2],
}

impl Answers {
    pub fn new(font: &Font, choices: &mut Choices) -> Self {
        Self {
            questions: choices.word(),
            font: font.clone(),
            odd_glyph: choices.glyph(font),
            lengths: [0, 300, -40, 500].map(|usual| choices.integer(usual)),
            period: choices.pick(&[u32::MAX, 1, 2, 3, 7]),
            distances: [(); 2].map(|()| choices.pick(&[0, 1, 0x20, 0x2A0, 0x5E0, 0x8E0])),
        }
    }

    fn knows(&self, question: Question) -> bool {
        self.questions >> question as u16 & 1 == 1
    }

    fn fill<Subject: Copy, Answer>(
        &self,
        question: Question,
        (subjects, places): (&[Subject], &mut [Answer]),
        answer: impl Fn(Subject) -> Answer,
    ) -> bool {
        assert_eq!(subjects.len(), places.len());
        if self.knows(question) {
            places.iter_mut().zip(subjects).for_each(|(place, &subject)| *place = answer(subject));
        }
        self.knows(question)
    }

    fn length(&self, glyph: GlyphId, turn: usize) -> i32 {
        self.lengths[(u32::from(glyph) as usize % 4 + turn) % 4]
    }

    fn point(&self, glyph: GlyphId) -> (i32, i32) {
        (self.length(glyph, 1), self.length(glyph, 2))
    }

    /// The characters that an odd one is confused with. They may be the same, which makes a circle.
    fn doubles(&self, character: char) -> Option<[char; 2]> {
        let code = u32::from(character);
        let double = |distance| char::from_u32(code ^ distance).unwrap_or(character);
        code.is_multiple_of(self.period).then(|| self.distances.map(double))
    }
}

impl FontCallbacks for Answers {
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        self.fill(Question::Glyphs, (characters, glyphs), |character| {
            self.doubles(character).map(|_| self.odd_glyph).or_else(|| self.font.glyph(character))
        })
    }

    fn missing_glyph(&self, _: char) -> Option<GlyphId> {
        self.knows(Question::Substitutes).then_some(self.odd_glyph)
    }

    fn variant_glyph(&self, character: char, _: char, own: Option<GlyphId>) -> Option<GlyphId> {
        self.missing_glyph(character).or(own)
    }

    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        self.fill(Question::HorizontalAdvances, (glyphs, advances), |glyph| self.length(glyph, 0))
    }

    fn vertical_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        self.fill(Question::VerticalAdvances, (glyphs, advances), |glyph| self.length(glyph, 3))
    }

    fn horizontal_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        self.fill(Question::HorizontalOrigins, (glyphs, origins), |glyph| self.point(glyph))
    }

    fn vertical_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        self.fill(Question::VerticalOrigins, (glyphs, origins), |glyph| self.point(glyph))
    }

    fn extents(&self, glyphs: &[GlyphId], extents: &mut [Option<GlyphExtents>]) -> bool {
        self.fill(Question::Extents, (glyphs, extents), |glyph| {
            let mut ink = GlyphExtents::default();
            [ink.x_bearing, ink.y_bearing, ink.width, ink.height] =
                [0, 1, 2, 3].map(|turn| self.length(glyph, turn));
            (glyph != self.odd_glyph).then_some(ink)
        })
    }

    fn contour_point(&self, glyph: GlyphId, _: u16) -> Option<(i32, i32)> {
        self.knows(Question::Points).then(|| self.point(glyph))
    }

    fn kerning(&self, pairs: &[[GlyphId; 2]], amounts: &mut [i32]) -> bool {
        self.fill(Question::Kerning, (pairs, amounts), |[left, right]| {
            self.length(left, u32::from(right) as usize % 4)
        })
    }

    fn unicode(&self) -> Option<&dyn UnicodeData> {
        self.knows(Question::Unicode).then_some(self)
    }
}

impl UnicodeData for Answers {
    fn general_category(&self, character: char) -> GeneralCategory {
        unicode::general_category(self.doubles(character).map_or(character, |[first, _]| first))
    }

    fn combining_class(&self, character: char) -> u8 {
        let own = unicode::combining_class(character);
        self.doubles(character).map_or(own, |[_, second]| second as u8)
    }

    fn mirror(&self, character: char) -> Option<char> {
        self.doubles(character).map(|[first, _]| first).or_else(|| unicode::mirror(character))
    }

    fn compose(&self, first: char, second: char) -> Option<char> {
        self.doubles(first).map(|[_, whole]| whole).or_else(|| unicode::compose(first, second))
    }

    fn decompose(&self, character: char) -> Option<(char, Option<char>)> {
        let parts = self.doubles(character).map(|[first, second]| (first, Some(second)));
        parts.or_else(|| unicode::decompose(character))
    }
}

//! Passes aksara's questions on to a [`ShaperFont`].

use aksara::query::GlyphExtents;
use aksara::{FontCallbacks, GlyphId, Questions};
use arrayvec::ArrayVec;

use crate::batches::{Advances, NominalGlyphs};
use crate::shaper_font::{ShaperFont, from_aksara, to_aksara};

const BATCH: usize = 64;

pub(crate) struct Callbacks<'a>(pub &'a ShaperFont<'a, 'a>);

impl FontCallbacks for Callbacks<'_> {
    fn answers(&self) -> Questions {
        let advances = Questions::HORIZONTAL_ADVANCES | Questions::VERTICAL_ADVANCES;
        Questions::GLYPHS | advances | Questions::VERTICAL_ORIGINS | Questions::EXTENTS
    }

    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        for (characters, glyphs) in characters.chunks(BATCH).zip(glyphs.chunks_mut(BATCH)) {
            let codepoints: ArrayVec<u32, BATCH> =
                characters.iter().map(|&character| character.into()).collect();
            let (found, mut start) = (&mut [crate::GlyphId::NOTDEF; BATCH][..codepoints.len()], 0);
            while start < codepoints.len() {
                let batch =
                    NominalGlyphs { codepoints: &codepoints[start..], glyphs: &mut found[start..] };
                let end = start.saturating_add(self.0.nominal_glyphs(batch)).min(codepoints.len());
                (start..end).for_each(|index| glyphs[index] = Some(to_aksara(found[index])));
                if let Some(&codepoint) = codepoints.get(end) {
                    glyphs[end] = self.0.nominal_glyph(codepoint).map(to_aksara);
                }
                start = end + 1;
            }
        }
        true
    }

    fn variant_glyph(
        &self,
        character: char,
        selector: char,
        _own: Option<GlyphId>,
    ) -> Option<GlyphId> {
        self.0.variation_glyph(character.into(), selector.into()).map(to_aksara)
    }

    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        for (glyphs, advances) in glyphs.chunks(BATCH).zip(advances.chunks_mut(BATCH)) {
            let glyphs: ArrayVec<_, BATCH> = glyphs.iter().copied().map(from_aksara).collect();
            self.0.glyph_h_advances(Advances { glyphs: &glyphs, advances });
        }
        true
    }

    fn vertical_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        answer_each(glyphs, advances, |glyph| self.0.glyph_v_advance(glyph))
    }

    fn vertical_origins(&self, glyphs: &[GlyphId], origins: &mut [(i32, i32)]) -> bool {
        answer_each(glyphs, origins, |glyph| self.0.glyph_v_origin(glyph))
    }

    fn extents(&self, glyphs: &[GlyphId], extents: &mut [Option<GlyphExtents>]) -> bool {
        answer_each(glyphs, extents, |glyph| Some(self.0.glyph_extents(glyph)?.to_aksara()))
    }
}

fn answer_each<T>(
    glyphs: &[GlyphId],
    answers: &mut [T],
    ask: impl Fn(crate::GlyphId) -> T,
) -> bool {
    glyphs.iter().zip(answers).for_each(|(&glyph, answer)| *answer = ask(from_aksara(glyph)));
    true
}

//! A caller's own character map and advances, as a rasterizer would have them.

use aksara::{Direction, FontCallbacks, GlyphId};

use super::engines::{Aksara, Digest, Engine};

pub struct Tables {
    /// By character. Zero is none.
    glyphs: Vec<u32>,
    advances: Vec<i32>,
}

impl Tables {
    /// The font's glyphs, and its advances rounded down as if by hinting.
    pub fn of(font: &aksara::Font) -> Self {
        let glyph =
            |code| char::from_u32(code).and_then(|own| font.glyph(own)).map_or(0, u32::from);
        let advance = |id| font.advance(GlyphId::new(id), Direction::LeftToRight) & !15;
        Self {
            glyphs: (0..0x2_0000).map(glyph).collect(),
            advances: (0..font.glyph_count()).map(advance).collect(),
        }
    }

    #[inline]
    pub fn glyph(&self, code: u32) -> Option<u32> {
        self.glyphs.get(code as usize).copied().filter(|&glyph| glyph != 0)
    }

    #[inline]
    pub fn advance(&self, glyph: u32) -> i32 {
        self.advances.get(glyph as usize).copied().unwrap_or(0)
    }
}

impl FontCallbacks for Tables {
    fn glyphs(&self, characters: &[char], glyphs: &mut [Option<GlyphId>]) -> bool {
        for (&character, glyph) in characters.iter().zip(glyphs) {
            *glyph = self.glyph(character.into()).map(GlyphId::new);
        }
        true
    }

    fn horizontal_advances(&self, glyphs: &[GlyphId], advances: &mut [i32]) -> bool {
        glyphs
            .iter()
            .zip(advances)
            .for_each(|(&glyph, advance)| *advance = self.advance(glyph.into()));
        true
    }
}

/// Lends the tables with each call.
pub struct Lending<'a>(pub Aksara, pub &'a Tables);

impl Engine for Lending<'_> {
    fn shape(&mut self, line: &str, digest: &mut Digest) {
        let Self(Aksara { font, shaper, options }, tables) = self;
        digest.add_run(shaper.shape_with(font, line, options, *tables).expect("glyphs"));
    }

    fn want_concat_flags(&mut self) {
        self.0.want_concat_flags();
    }

    fn set_scale(&mut self, scale: i32) {
        self.0.set_scale(scale);
    }
}

//! How far a plan's rules can reach.

use aksara_font::GlyphId;

use crate::font::ScaledFont;

/// How far a rule can go past a glyph that it matches.
#[derive(Clone, Copy, Debug)]
pub struct RuleReach {
    /// It counts the glyphs that no rule passes over.
    pub glyphs: usize,
    pub(crate) skips_ligatures: bool,
}

impl RuleReach {
    /// Whether no rule passes over this glyph.
    pub fn counts(&self, glyph: GlyphId, font: &ScaledFont) -> bool {
        let class = font.indexed().glyph_class(glyph);
        class.map_or(!self.skips_ligatures, |class| {
            !(class.is_mark() || self.skips_ligatures && class.is_ligature())
        })
    }
}

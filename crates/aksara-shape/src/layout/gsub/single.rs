//! One glyph becomes another.

use aksara_font::GlyphId;
use aksara_font::tables::gsub;

use crate::layout::Applier;
use crate::layout::compiled::Substitutes;

impl Applier<'_> {
    pub(in crate::layout) fn substitute_single(
        &mut self,
        subtable: &[u8],
        glyph: GlyphId,
        coverage_index: usize,
    ) -> Option<()> {
        gsub::substitute(subtable, glyph, coverage_index).map(|substitute| self.replace(substitute))
    }

    #[inline]
    pub(in crate::layout) fn substitute_compiled(
        &mut self,
        map: &Substitutes,
        glyph: GlyphId,
    ) -> bool {
        map.get(glyph).map(|(glyph, class)| self.replace_with_class(glyph, class)).is_some()
    }
}

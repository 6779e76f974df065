//! Finds and caches the result of a single or multiple substitution for each glyph.

use aksara_font::GlyphId;
use aksara_font::internal::tables::gsub;
use aksara_font::internal::tables::layout::{LayoutTable, LookupKind, Numbers, Width};

use super::lookup::{LookupIndex, Lookups};
use crate::api::Limits;
use crate::buffer::GlyphClass;

/// The replacement for a glyph.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Substitute<'a> {
    /// Another glyph, with its class if the font has classes.
    One(GlyphId, Option<GlyphClass>),
    Sequence(Numbers<'a, GlyphId>),
}

/// A [`Substitute`] packed into a word: zero for none, a 16-bit glyph with its class, or a
/// sequence's length and its offset for [`LayoutTable::tail`].
#[derive(Clone, Copy)]
struct Packed(u32);

impl Packed {
    const IS_GLYPH: u32 = 1 << 31;
    const HAS_CLASS: u32 = 1 << 30;
    const TAIL_BITS: u32 = 25;

    /// Fails if the substitute does not fit.
    fn new(substitute: Option<Substitute<'_>>, table: &LayoutTable<'_>) -> Option<Self> {
        Some(Self(match substitute {
            None => 0,
            Some(Substitute::One(glyph, class)) => {
                let class =
                    class.map_or(0, |class| Self::HAS_CLASS | u32::from(class.bits()) << 16);
                Self::IS_GLYPH | class | u32::from(u16::try_from(u32::from(glyph)).ok()?)
            }
            Some(Substitute::Sequence(glyphs)) => {
                let (tail, count) = (glyphs.tail_in(table.as_bytes()), glyphs.len() as u32 + 1);
                let fits =
                    glyphs.width() == Width::Narrow && tail >> Self::TAIL_BITS == 0 && count < 64;
                fits.then_some(count << Self::TAIL_BITS | tail)?
            }
        }))
    }

    #[inline(always)]
    fn unpack<'a>(self, table: &LayoutTable<'a>) -> Option<Substitute<'a>> {
        let Self(bits) = self;
        if bits & Self::IS_GLYPH != 0 {
            let class =
                GlyphClass::from_bits((bits >> 16) as u16 & ((1 << GlyphClass::FONT_BITS) - 1));
            return Some(Substitute::One(
                (bits as u16).into(),
                (bits & Self::HAS_CLASS != 0).then_some(class),
            ));
        }
        let (tail, count) =
            (bits & ((1 << Self::TAIL_BITS) - 1), (bits >> Self::TAIL_BITS).checked_sub(1)?);
        Some(Substitute::Sequence(table.glyphs(tail, count as u16, Width::Narrow)))
    }
}

impl<'a> Lookups<'a> {
    /// Returns the result of a single or multiple substitution, if it covers the glyph.
    #[inline(always)]
    pub fn substitute(
        &self,
        lookup: &LookupIndex,
        glyph: GlyphId,
        limits: &mut Limits,
    ) -> Option<Substitute<'a>> {
        match lookup.substitutes.get().and_then(|cache| cache.known()(glyph)) {
            Some(bits) => Packed(bits).unpack(&self.table),
            None => self.read_substitute(lookup, glyph, limits),
        }
    }

    #[inline(never)]
    fn read_substitute(
        &self,
        lookup: &LookupIndex,
        glyph: GlyphId,
        limits: &mut Limits,
    ) -> Option<Substitute<'a>> {
        let one = |glyph| Substitute::One(glyph, self.face.glyph_class(glyph));
        let found = self.covering(lookup, glyph, limits).find_map(|covering| {
            if lookup.kind == LookupKind::SingleSubstitution {
                return gsub::substitute(covering.subtable, glyph, covering.index).map(one);
            }
            let glyphs = gsub::glyph_list(covering.subtable, covering.index)?;
            Some(
                glyphs
                    .get(0)
                    .filter(|_| glyphs.len() == 1)
                    .map_or(Substitute::Sequence(glyphs), one),
            )
        });
        // Do not cache the result of a search that the work limit cut short.
        if let Some(cache) = lookup.substitutes.get().filter(|_| limits.hold())
            && let Some(Packed(bits)) = Packed::new(found, &self.table)
        {
            cache.get(glyph, self.budget, || bits);
        }
        found
    }
}

//! The lookups of GSUB and GPOS: which glyphs they read, and which they can make.

mod closure;
mod collect;

use alloc::vec::Vec;

use aksara_font::internal::tables::layout::{LayoutTable, Lookup, LookupKind, RuleSubtable};
use aksara_font::internal::tables::{gpos, gsub};

pub use self::collect::LookupGlyphs;
use super::{Dimension, GlyphError, GlyphSet, Stage};
use crate::{Direction, Font, GlyphId};

/// One of a font's lookups, from [`Font::lookup`].
#[derive(Clone, Copy, Debug)]
pub struct FontLookup<'a> {
    font: &'a Font,
    table: LayoutTable<'a>,
    index: u16,
    lookup: Lookup<'a>,
}

/// Counts the glyphs and rules that a query visits. Lookups can share subtables, so a small font
/// can list billions.
#[derive(Default)]
struct Work(usize);

impl Work {
    const LIMIT: usize = 1 << 28;

    fn spend(&mut self, steps: usize) -> Result<(), GlyphError> {
        self.0 = self.0.saturating_add(steps).saturating_add(1);
        if self.0 <= Self::LIMIT { Ok(()) } else { Err(GlyphError::TooMuchWork) }
    }
}

impl Font {
    /// The number of lookups in GSUB or GPOS.
    pub fn lookup_count(&self, stage: Stage) -> usize {
        self.layout_table(stage).lookup_count()
    }

    /// Returns the lookup with this index, or `None` if it is absent or of an unknown type.
    pub fn lookup(&self, stage: Stage, index: u16) -> Option<FontLookup<'_>> {
        let table = self.layout_table(stage);
        Some(FontLookup { font: self, table, index, lookup: table.lookup(index)? })
    }

    /// Computes a glyph closure: adds every glyph that these GSUB lookups can produce from the set,
    /// applied in any order and any number of times. A font subset needs all of them.
    ///
    /// ```
    /// # use aksara::{Font, query::{GlyphSet, Stage}};
    /// let font = Font::new(dejavu::sans::regular(), 0)?;
    /// let mut glyphs = GlyphSet::from_iter("fi".chars().filter_map(|letter| font.glyph(letter)));
    /// let all = Vec::from_iter(0..font.lookup_count(Stage::Substitution) as u16);
    /// font.close_over_lookups(&all, &mut glyphs)?;
    /// assert!(glyphs.contains(font.glyph('ﬁ').unwrap()));
    /// assert!(!glyphs.contains(font.glyph('ﬂ').unwrap()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the search is over the limit on work. The set then has the glyphs found so far.
    pub fn close_over_lookups(
        &self,
        lookups: &[u16],
        glyphs: &mut GlyphSet,
    ) -> Result<(), GlyphError> {
        let mut work = Work::default();
        loop {
            let mut has_grown = false;
            for lookup in lookups.iter().map(|&index| self.lookup(Stage::Substitution, index)) {
                work.spend(glyphs.size())?;
                if let Some(lookup) = lookup {
                    has_grown |= glyphs.insert_all(&closure::products(lookup, glyphs, &mut work)?);
                }
            }
            if !has_grown {
                return Ok(());
            }
        }
    }
}

impl FontLookup<'_> {
    /// Returns the glyphs that the lookup's rules mention, grouped by their role.
    ///
    /// # Errors
    ///
    /// If the search is over the limit on work.
    pub fn glyphs(&self) -> Result<LookupGlyphs, GlyphError> {
        collect::glyphs(*self)
    }

    /// Returns the glyphs that one pass of the lookup can produce from a text made of `glyphs`.
    ///
    /// # Errors
    ///
    /// If the search is over the limit on work.
    pub fn products(&self, glyphs: &GlyphSet) -> Result<GlyphSet, GlyphError> {
        closure::products(*self, glyphs, &mut Work::default())
    }

    /// Returns the replacements that a single or alternate substitution offers for a glyph.
    pub fn alternates(&self, glyph: GlyphId) -> Vec<GlyphId> {
        let offered = |(subtable, index)| {
            Some(self.offers(subtable, glyph, index)).filter(|own| !own.is_empty())
        };
        self.covering(glyph).find_map(offered).unwrap_or_default()
    }

    /// For a single or alternate substitution, visits each glyph of each subtable with its
    /// replacements. Returns false for any other type of lookup.
    ///
    /// # Errors
    ///
    /// If the search is over the limit on work.
    pub fn for_each_alternates(
        &self,
        mut visit: impl FnMut(GlyphId, &[GlyphId]),
    ) -> Result<bool, GlyphError> {
        use LookupKind::{AlternateSubstitution, SingleSubstitution};
        if !matches!(self.lookup.kind, SingleSubstitution | AlternateSubstitution) {
            return Ok(false);
        }
        let mut search = super::Search::default();
        for subtable in self.lookup.subtables() {
            for range in self.lookup.kind.coverage(subtable).ranges() {
                search.spend(1)?;
                for (glyph, index) in range.glyphs().zip(range.value as usize..) {
                    let offered = self.offers(subtable, glyph, index);
                    search.spend(1 + offered.len())?;
                    visit(glyph, &offered);
                }
            }
        }
        Ok(true)
    }

    /// Whether some rule of the lookup has exactly these glyphs as its input. Rules with a
    /// backtrack or lookahead count only if `with_context` is set.
    pub fn matches(&self, glyphs: &[GlyphId], with_context: bool) -> bool {
        let Some((&first, rest)) = glyphs.split_first() else { return false };
        let kind = self.lookup.kind;
        if !kind.has_rules() || kind == LookupKind::ReverseSubstitution {
            return rest.is_empty() && self.covering(first).next().is_some();
        }
        let tables = self.covering(first).filter_map(|(subtable, index)| {
            RuleSubtable::parse(kind, subtable).map(|rules| (rules, index))
        });
        let rules = tables.flat_map(|(rules, index)| {
            rules.set(rules.set_for(first, index)).map(move |bytes| (rules, bytes))
        });
        rules.take(super::Search::LIMIT).any(|(rules, bytes)| {
            rules.rule(bytes).is_some_and(|rule| {
                let alphabet = rules.alphabets().input;
                (with_context || rule.backtrack.is_empty() && rule.lookahead.is_empty())
                    && rule.input.len() == rest.len()
                    && rule.input.iter().zip(rest).all(|(own, &glyph)| alphabet.accepts(own, glyph))
            })
        })
    }

    /// Returns how far a single adjustment, such as one of `lfbd` or `rtbd`, moves a glyph's
    /// leading edge in the given direction. It is negative if the glyph should hang into the
    /// margin.
    pub fn optical_bound(&self, glyph: GlyphId, direction: Direction) -> i32 {
        let mut covering =
            self.covering(glyph).filter(|_| self.lookup.kind == LookupKind::SingleAdjustment);
        let record =
            covering.find_map(|(subtable, index)| gpos::single_adjustment(subtable, index));
        let Some([x_offset, y_offset, x_advance, y_advance]) = record.map(|own| own.adjustments())
        else {
            return 0;
        };
        let store = self.font.gdef().variation_store();
        let amount = |own: gpos::Adjustment<'_>| {
            let value = super::Coordinate { units: own.units, device: own.device() };
            self.font.position(value, Dimension::along(direction), &store)
        };
        match direction {
            Direction::LeftToRight => amount(x_offset),
            Direction::RightToLeft => amount(x_advance).saturating_sub(amount(x_offset)),
            Direction::TopToBottom => amount(y_offset),
            Direction::BottomToTop => {
                amount(y_advance).saturating_neg().saturating_sub(amount(y_offset))
            }
        }
    }

    pub(super) fn subtable_count(&self) -> usize {
        self.lookup.subtable_count()
    }

    /// The subtables that cover a glyph, each with its index in the coverage.
    fn covering(&self, glyph: GlyphId) -> impl Iterator<Item = (&[u8], usize)> {
        let kind = self.lookup.kind;
        self.lookup.subtables().filter_map(move |own| Some((own, kind.coverage(own).index(glyph)?)))
    }

    fn offers(&self, subtable: &[u8], glyph: GlyphId, index: usize) -> Vec<GlyphId> {
        match self.lookup.kind {
            LookupKind::SingleSubstitution => {
                Vec::from_iter(gsub::substitute(subtable, glyph, index))
            }
            LookupKind::AlternateSubstitution => {
                gsub::glyph_list(subtable, index).unwrap_or_default().iter().collect()
            }
            _ => Vec::new(),
        }
    }
}

/// Adds the glyphs that a single, multiple or alternate substitution produces from a covered glyph.
fn add_substitutes(
    kind: LookupKind,
    subtable: &[u8],
    (glyph, index): (GlyphId, usize),
    output: &mut GlyphSet,
    work: &mut Work,
) -> Result<(), GlyphError> {
    if kind == LookupKind::SingleSubstitution {
        output.extend(gsub::substitute(subtable, glyph, index));
        return work.spend(1);
    }
    let list = gsub::glyph_list(subtable, index).unwrap_or_default();
    output.extend(list.iter());
    work.spend(list.len())
}

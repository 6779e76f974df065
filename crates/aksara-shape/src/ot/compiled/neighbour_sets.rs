//! The glyphs that a lookup needs on each side of the glyph where it starts.

use aksara_font::GlyphId;
use aksara_font::internal::tables::gpos::MarkAttachment;
use aksara_font::internal::tables::layout::{
    Alphabet, Coverage, GlyphRange, LookupKind, RuleSubtable,
};
use smallvec::SmallVec;

use crate::cache::{Budget, GlyphMap, GlyphSetBuilder, PackedMap};

/// The bit numbers in [`NeighbourSets::roles`] for the sides on which a rule needs a neighbour.
pub(crate) const ALONE: usize = 0;
pub(crate) const AFTER: usize = 1;
pub(crate) const BEFORE: usize = 2;

/// The bit number for a glyph that can come just after a rule's first glyph.
pub(crate) const FOLLOWS: usize = 4;

/// The bit number for a glyph that can come just before a rule's first glyph.
pub(crate) const PRECEDES: usize = 5;

/// Supersets of the glyphs that matter to a lookup.
#[derive(Debug)]
pub(crate) struct NeighbourSets {
    roles: PackedMap<u8>,
    /// The roles that every glyph has.
    common: u8,
}

impl NeighbourSets {
    /// Builds the sets for a lookup with rules, a cursive attachment or a mark-to-mark attachment.
    pub fn new<'a>(
        kind: LookupKind,
        subtables: impl Iterator<Item = &'a [u8]>,
        budget: &Budget,
    ) -> Option<Self> {
        let mut roles =
            Roles { glyphs: GlyphMap::default(), common: 0, recent: [(usize::MAX, 0); 31], budget };
        for bytes in subtables {
            let targets = match kind {
                LookupKind::CursiveAttachment => kind.coverage(bytes),
                LookupKind::MarkToMark => {
                    MarkAttachment::parse(bytes).map(|m| m.target_coverage()).unwrap_or_default()
                }
                _ => {
                    RuleSubtable::parse(kind, bytes)
                        .map_or(Some(()), |subtable| roles.add_rules(subtable))?;
                    continue;
                }
            };
            roles.add_coverage(kind.coverage(bytes), 1 << BEFORE)?;
            roles.add_coverage(targets, 1 << PRECEDES)?;
        }
        Some(Self { roles: roles.glyphs.keep(budget)?, common: roles.common })
    }

    /// Returns a glyph's roles: a bit for each combination of sides that a rule starting at it
    /// needs, then [`FOLLOWS`] and [`PRECEDES`].
    #[inline(always)]
    pub fn roles(&self, glyph: GlyphId) -> u8 {
        self.roles.get(glyph) | self.common
    }
}

/// A builder for [`NeighbourSets`].
struct Roles<'a> {
    glyphs: GlyphMap<u8>,
    common: u8,
    /// A small cache of the coverages already added, by identity, with the roles they were given.
    recent: [(usize, u8); 31],
    budget: &'a Budget,
}

impl Roles<'_> {
    fn add_rules(&mut self, subtable: RuleSubtable<'_>) -> Option<()> {
        let alphabets = subtable.alphabets();
        let parts = [
            (alphabets.input, FOLLOWS),
            (alphabets.lookahead, FOLLOWS),
            (alphabets.backtrack, PRECEDES),
        ];
        // A glyph set also works as a set of class numbers.
        let mut classes: [Option<GlyphSetBuilder>; 3] = Default::default();
        // For each set of rules, the roles of its first glyphs.
        let mut shapes: SmallVec<[u8; 64]> = SmallVec::from_elem(0, subtable.set_count());
        for (set, shapes) in shapes.iter_mut().enumerate() {
            let mut count = 1;
            for bytes in subtable.set(set) {
                count += 1;
                let Some(rule) = subtable.rule(bytes) else { continue };
                let (input, lookahead) = (rule.input.get(0), rule.lookahead.get(0));
                let nearest = [input, lookahead.filter(|_| input.is_none()), rule.backtrack.get(0)];
                for ((value, &(alphabet, role)), classes) in
                    nearest.into_iter().zip(&parts).zip(&mut classes)
                {
                    match (value, alphabet) {
                        (None, _) => {}
                        (Some(glyph), Alphabet::Glyphs) => {
                            *self.glyphs.entry(glyph.into()) |= 1 << role
                        }
                        (Some(0), Alphabet::Classes(_)) => self.common |= 1 << role,
                        (Some(class), Alphabet::Classes(_)) => {
                            classes.get_or_insert_default().insert(class.into())
                        }
                        (Some(offset), Alphabet::Coverages(parent)) => {
                            self.add_coverage(Coverage::at(parent, offset), 1 << role)?
                        }
                    }
                }
                let after = if input.or(lookahead).is_some() { AFTER } else { ALONE };
                *shapes |= 1 << (after | if rule.backtrack.is_empty() { ALONE } else { BEFORE });
            }
            self.budget.spend_effort(count * 16)?;
        }
        for (&(alphabet, role), wanted) in parts.iter().zip(&classes) {
            if let (Alphabet::Classes(classes), Some(wanted), 0) =
                (alphabet, wanted, self.common >> role & 1)
            {
                self.budget.spend_effort(classes.size())?;
                classes.for_each_listed(|range| {
                    if wanted.contains(range.value.into()) {
                        self.add(range, 1 << role)
                    }
                });
            }
        }
        let coverage = subtable.coverage();
        if let Alphabet::Coverages(_) = alphabets.input {
            return self.add_coverage(coverage, shapes[0]);
        }
        self.budget.spend_effort(coverage.size())?;
        coverage.for_each(|glyph, index| {
            *self.glyphs.entry(glyph) |=
                shapes.get(subtable.set_for(glyph, index)).copied().unwrap_or(0);
        });
        Some(())
    }

    #[inline(never)]
    fn add_coverage(&mut self, coverage: Coverage<'_>, roles: u8) -> Option<()> {
        let known = &mut self.recent[coverage.identity() / 2 % 31];
        let given = if known.0 == coverage.identity() { known.1 } else { 0 };
        *known = (coverage.identity(), given | roles);
        if roles & !(given | self.common) == 0 {
            return Some(());
        }
        self.budget.spend_effort(1 + coverage.record_count())?;
        coverage.try_for_each_listed(
            #[inline(always)]
            |range| {
                if range.first != range.last {
                    self.budget.spend_effort(range.count())?;
                }
                self.add(range, roles);
                Some(())
            },
        )
    }

    #[inline(always)]
    fn add(&mut self, range: GlyphRange, roles: u8) {
        self.glyphs.for_each_part(range, |part| part.iter_mut().for_each(|own| *own |= roles));
    }
}

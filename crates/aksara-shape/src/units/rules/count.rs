//! Counts a plan's rules, which is far quicker than building the automaton.

use aksara_font::internal::tables::layout::{Lookup, LookupKind, RuleSubtable, TableKind};

use crate::features::FeatureFlags;
use crate::font::IndexedFace;
use crate::ot::Schedule;

/// With more rules than this, nearly every joint merges and each unit is slow to learn, even once they
/// are [folded](super::patterns).
pub(super) const MOST_RULES: usize = 12_000;

/// A lookup with this many rules can be dormant.
const MANY_RULES: usize = 48;

/// The most cursive lookups that are examined, and the most subtables of each.
const MOST_CURSIVE: usize = 4;

/// The rules of a plan's steps that are not confined to a syllable.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::units) struct RuleCount {
    pub all: usize,
    in_small_lookups: usize,
    /// Whether cursive attachment covers so much of the font that nearly every join would merge.
    pub attaches_most_letters: bool,
}

impl RuleCount {
    /// Counts a schedule's rules. Returns `None` if they are too many for units.
    pub fn of(schedule: &Schedule, face: &IndexedFace) -> Option<Self> {
        let (mut count, mut cursive_lookups) = (Self::default(), 0);
        for (table, step) in schedule.steps() {
            let is_confined =
                table == TableKind::Gsub && step.flags.contains(FeatureFlags::PER_SYLLABLE);
            if !is_confined && let Some(lookup) = face.table(table).lookup(step.lookup) {
                let own = count_rules(&lookup, MOST_RULES);
                count.all += own;
                count.in_small_lookups += if own < MANY_RULES { own } else { 0 };
                if lookup.kind == LookupKind::CursiveAttachment && cursive_lookups < MOST_CURSIVE {
                    cursive_lookups += 1;
                    count.attaches_most_letters |=
                        count_covered(&lookup) > face.face.glyph_count() as usize / 4;
                }
                (count.all < MOST_RULES).then_some(())?;
            }
        }
        Some(count)
    }

    /// Whether it costs little to lay out the rules of the steps that cannot be dormant, even several times.
    pub fn are_few(self) -> bool {
        self.in_small_lookups < 4 * MANY_RULES
    }
}

pub(super) fn has_many_rules(lookup: &Lookup<'_>) -> bool {
    count_rules(lookup, MANY_RULES) == MANY_RULES
}

/// The glyphs that a lookup's first few subtables cover.
fn count_covered(lookup: &Lookup<'_>) -> usize {
    lookup.subtables().take(MOST_CURSIVE).map(|bytes| lookup.kind.coverage(bytes).size()).sum()
}

/// Counts up to `most`. Empty sets count for a little, so that the work is bounded.
fn count_rules(lookup: &Lookup<'_>, most: usize) -> usize {
    const PARTS: usize = 16;
    let mut parts = 0_usize;
    for bytes in lookup.subtables().take_while(|_| lookup.kind.has_rules()) {
        parts += 1;
        if let Some(subtable) = RuleSubtable::parse(lookup.kind, bytes) {
            let sets = 0..subtable.set_count().min(most * PARTS);
            parts = sets.fold(parts, |sum, set| {
                sum.saturating_add((subtable.rule_set(set).len() * PARTS).max(1))
            });
        }
        if parts >= most * PARTS {
            return most;
        }
    }
    parts / PARTS
}

//! Partitions glyphs into groups that no rule of a lookup can tell apart.

use alloc::vec;
use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{ClassDef, Coverage, GlyphRange};

use foldhash::fast::FixedState;
use hashbrown::HashSet;

use crate::cache::{Budget, GlyphMap, PackedMap, sort_by_number};

/// A group of glyphs. Group 0 holds those that the lookup never mentions.
pub(super) type GlyphGroup = u16;

/// Stored in place of the last set that split a group, to mark a group of one glyph.
const SINGLE: u32 = u32::MAX;

/// Starts with all glyphs in one group, and splits the groups by each set that is added.
pub(super) struct Partition<'a> {
    budget: &'a Budget,
    /// Each glyph's group. The numbers are not contiguous until `finish`.
    groups: GlyphMap<u32>,
    /// For each group, the last set that split it and the group that was split off.
    splits: Vec<(u32, u32)>,
    sets_seen: u32,
    coverages_seen: HashSet<usize, FixedState>,
    class_defs_seen: HashSet<usize, FixedState>,
}

impl<'a> Partition<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        let mut splits = Vec::with_capacity(128);
        splits.push((0, 0));
        Self {
            budget,
            groups: GlyphMap::default(),
            splits,
            sets_seen: 0,
            coverages_seen: HashSet::default(),
            class_defs_seen: HashSet::default(),
        }
    }

    pub fn split_off_glyph(&mut self, glyph: GlyphId) {
        let group = self.groups.entry(glyph);
        if self.splits[*group as usize].0 != SINGLE {
            *group = self.splits.len() as u32;
            self.splits.push((SINGLE, 0));
        }
    }

    pub fn split_by_coverage(&mut self, coverage: Coverage<'_>) -> Option<()> {
        if self.coverages_seen.insert(coverage.identity()) {
            self.afford(coverage.size())?;
            self.sets_seen += 1;
            coverage.for_each_range(|range| self.move_out(range));
        }
        Some(())
    }

    pub fn split_by_classes(&mut self, classes: ClassDef<'_>) -> Option<()> {
        if self.class_defs_seen.insert(classes.identity()) {
            self.afford(classes.size())?;
            let mut members = Vec::new();
            classes.for_each_range(|range| members.extend((range.value != 0).then_some(range)));
            sort_by_number(&mut members, |range| range.value);
            for class in members.chunk_by(|a, b| a.value == b.value) {
                self.sets_seen += 1;
                class.iter().for_each(|&range| self.move_out(range));
            }
        }
        Some(())
    }

    /// Returns each glyph's group, and an example glyph from each group.
    pub fn finish(self) -> Option<(PackedMap<GlyphGroup>, Vec<GlyphId>)> {
        let mut numbers: Vec<GlyphGroup> = vec![0; self.splits.len()];
        let mut examples = vec![GlyphId::new(u32::MAX)];
        let groups = self.groups.convert_runs(|glyph, group| {
            let number = &mut numbers[group as usize];
            if group != 0 && *number == 0 {
                *number = examples.len() as GlyphGroup;
                examples.push(glyph);
            }
            *number
        });
        GlyphGroup::try_from(examples.len()).ok()?;
        Some((groups.keep(self.budget)?, examples))
    }

    /// Checks the budget for the temporary memory that this many glyphs need.
    fn afford(&self, glyphs: usize) -> Option<()> {
        let fits = glyphs.saturating_add(self.splits.len()) <= self.budget.limit();
        self.budget.spend_effort(glyphs.saturating_mul(2)).filter(|()| fits)
    }

    /// Moves glyphs of the current set into the groups that this set splits off.
    #[inline]
    fn move_out(&mut self, glyphs: GlyphRange) {
        self.groups.change(glyphs, |group| {
            if self.splits[group as usize].0 == SINGLE {
                return group;
            } else if self.splits[group as usize].0 != self.sets_seen {
                let split = (self.sets_seen, self.splits.len() as u32);
                self.splits[group as usize] = split;
                self.splits.push(split);
            }
            self.splits[group as usize].1
        });
    }
}

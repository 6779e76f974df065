//! The JSTF table: the font's suggestions for making a line shorter or longer.

use aksara_font::internal::tables::coordinate::Coordinate;
use aksara_font::internal::tables::gpos::single_adjustment;
use aksara_font::internal::tables::jstf::{Changes, Jstf, JstfScript};
use aksara_font::internal::tables::layout::LookupKind;

use super::Dimension::{X, Y};
use super::{GlyphError, Search, Stage};
use crate::{Font, GlyphId, Tag};

/// Whether justification shortens or lengthens a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LineChange {
    /// Shorten the line.
    Shrink,
    /// Lengthen the line.
    Extend,
}

/// The suggestions for one script, from [`Font::justification_scripts`].
#[derive(Clone, Copy, Debug)]
pub struct JustificationScript<'a> {
    font: &'a Font,
    script: JstfScript<'a>,
}

/// What one priority suggests for shrinking a line, or for extending it.
#[derive(Clone, Copy, Debug)]
pub struct JustificationStep<'a> {
    font: &'a Font,
    changes: Changes<'a>,
}

/// The maximum adjustment to a glyph's position. Any fraction of it may be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MaxAdjustment {
    /// The change to the horizontal offset.
    pub x_offset: i32,
    /// The change to the vertical offset.
    pub y_offset: i32,
    /// The change to the horizontal advance.
    pub x_advance: i32,
    /// The change to the vertical advance, which is negative to lengthen it.
    pub y_advance: i32,
}

impl Font {
    /// Returns the scripts that the JSTF table has suggestions for.
    pub fn justification_scripts(&self) -> impl Iterator<Item = JustificationScript<'_>> {
        let table = Jstf::parse(self.face().table_data(b"JSTF")).unwrap_or_default();
        table.scripts().map(|script| JustificationScript { font: self, script })
    }
}

impl<'a> JustificationScript<'a> {
    /// The script's OpenType tag.
    pub fn tag(&self) -> Tag {
        self.script.tag
    }

    /// The glyphs, such as kashidas, that may be inserted to lengthen a line.
    pub fn extenders(&self) -> impl Iterator<Item = GlyphId> + use<'a> {
        self.script.extenders()
    }

    /// The OpenType tags of the languages that have suggestions of their own.
    pub fn languages(&self) -> impl Iterator<Item = Tag> + use<'a> {
        self.script.languages.tags()
    }

    /// Returns the suggestion at each priority, in the order to try them. A language with none of
    /// its own uses the script's.
    pub fn steps(
        &self,
        language: Option<Tag>,
        change: LineChange,
    ) -> impl Iterator<Item = JustificationStep<'a>> + use<'a> {
        let font = self.font;
        self.script.priorities(language).map(move |priority| {
            let changes = match change {
                LineChange::Shrink => priority.shrinkage(),
                LineChange::Extend => priority.extension(),
            };
            JustificationStep { font, changes }
        })
    }
}

impl<'a> JustificationStep<'a> {
    /// The indexes of the lookups to turn on.
    pub fn enabled_lookups(&self, stage: Stage) -> impl Iterator<Item = u16> + use<'a> {
        match stage {
            Stage::Substitution => self.changes.enable_gsub.iter(),
            Stage::Positioning => self.changes.enable_gpos.iter(),
        }
    }

    /// The indexes of the lookups to turn off.
    pub fn disabled_lookups(&self, stage: Stage) -> impl Iterator<Item = u16> + use<'a> {
        match stage {
            Stage::Substitution => self.changes.disable_gsub.iter(),
            Stage::Positioning => self.changes.disable_gpos.iter(),
        }
    }

    /// The number of lookups that limit how far glyphs may be moved.
    pub fn max_lookup_count(&self) -> usize {
        self.changes.maximum_lookups().count()
    }

    /// Returns the maximum adjustment of a glyph by itself. Lookups on pairs of glyphs can add to
    /// it.
    ///
    /// # Errors
    ///
    /// If the search is over the limit on work.
    pub fn max_adjustment(&self, glyph: GlyphId) -> Result<MaxAdjustment, GlyphError> {
        let store = self.font.gdef().variation_store();
        let singles =
            self.changes.maximum_lookups().filter(|l| l.kind == LookupKind::SingleAdjustment);
        let mut search = Search::default();
        let mut sums = [0_i32; 4];
        for lookup in singles {
            search.spend(lookup.subtable_count())?;
            let record = lookup.subtables().find_map(|subtable| {
                single_adjustment(subtable, lookup.kind.coverage(subtable).index(glyph)?)
            });
            let amounts = record.iter().flat_map(|record| record.adjustments());
            for ((sum, amount), dimension) in sums.iter_mut().zip(amounts).zip([X, Y, X, Y]) {
                let value = Coordinate { units: amount.units, device: amount.device() };
                *sum = sum.saturating_add(self.font.position(value, dimension, &store));
            }
        }
        let [x_offset, y_offset, x_advance, down] = sums;
        Ok(MaxAdjustment { x_offset, y_offset, x_advance, y_advance: down.saturating_neg() })
    }
}

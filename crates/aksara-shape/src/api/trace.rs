//! Lets a caller watch a run being shaped.

use core::fmt;

use aksara_font::Tag;

use super::glyph::Glyph;

/// Something that changed a run, and the glyphs that it left.
///
/// It displays as a short description, such as `GSUB lookup 12 (liga, ligature substitution)`.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    pub(crate) kind: StepKind,
    pub(crate) glyphs: &'a [Glyph],
    pub(crate) placed: &'a [Glyph],
}

impl<'a> Step<'a> {
    /// What made the change.
    pub fn kind(&self) -> StepKind {
        self.kind
    }

    /// The glyphs as the font's rules see them, in the order of the script and without flags. Their
    /// positions are zero until substitution is over, and an attached glyph's offset counts from the
    /// glyph that it is on. To draw a step, use [`placed_glyphs`](Self::placed_glyphs).
    pub fn glyphs(&self) -> &'a [Glyph] {
        self.glyphs
    }

    /// The glyphs that the run would have if no later step changed it, without flags. They are in
    /// visual order, with advances and with offsets from the pen, and are drawn like a finished run's.
    /// Those of the last step are the result.
    pub fn placed_glyphs(&self) -> &'a [Glyph] {
        self.placed
    }
}

impl fmt::Display for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            StepKind::Lookup { table, index, feature, lookup_type } => {
                write!(f, "{table} lookup {index} ({feature}, {lookup_type})")
            }
            StepKind::Subtable { table, index, subtable_type } => {
                write!(f, "{table} subtable {index} ({subtable_type})")
            }
            StepKind::Pass(name) => f.write_str(name),
        }
    }
}

/// What made a change. The descriptions are for people, and their wording may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StepKind {
    /// An OpenType lookup, with those nested in it.
    #[non_exhaustive]
    Lookup {
        /// `GSUB` or `GPOS`.
        table: Tag,
        /// The lookup's place in the table's list.
        index: u16,
        /// A feature that it belongs to.
        feature: Tag,
        /// A description of its type.
        lookup_type: &'static str,
    },
    /// A subtable of a table that has no lookups.
    #[non_exhaustive]
    Subtable {
        /// `kern`, `kerx`, `morx` or `mort`.
        table: Tag,
        /// The subtable's place in the table.
        index: u32,
        /// A description of its type.
        subtable_type: &'static str,
    },
    /// A description of some work of the shaper's own, such as reordering a syllable.
    Pass(&'static str),
}

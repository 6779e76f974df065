//! Lets a caller watch a run being shaped.

use alloc::vec::Vec;
use core::{fmt, mem};

use aksara_font::Tag;
use aksara_font::internal::tables::layout::{LookupKind, TableKind};

use crate::output::Glyph;
use crate::script::Context;
use crate::{layout, output};

/// Something that changed a run, and the glyphs that it left.
///
/// It displays as a short description, such as `GSUB lookup 12 (liga, ligature substitution)`.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    kind: StepKind,
    glyphs: &'a [Glyph],
}

impl<'a> Step<'a> {
    /// What made the change.
    pub fn kind(&self) -> StepKind {
        self.kind
    }

    /// The glyphs, in the order of the script and without flags. Their positions are zero until
    /// substitution is over, and an attached glyph's offset counts from the glyph that it is on.
    pub fn glyphs(&self) -> &'a [Glyph] {
        self.glyphs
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

impl StepKind {
    pub(crate) fn lookup(table: TableKind, step: &layout::Step, kind: LookupKind) -> Self {
        let table = Tag::new(if table == TableKind::Gsub { b"GSUB" } else { b"GPOS" });
        Self::Lookup { table, index: step.lookup, feature: step.feature, lookup_type: kind.name() }
    }
}

/// A caller's callback, with the glyphs that it last saw.
pub(crate) struct Tracer<'a> {
    callback: &'a mut dyn FnMut(&Step<'_>),
    seen: Vec<Glyph>,
    latest: Vec<Glyph>,
}

impl<'a> Tracer<'a> {
    pub fn new(callback: &'a mut dyn FnMut(&Step<'_>)) -> Self {
        Self { callback, seen: Vec::new(), latest: Vec::new() }
    }
}

impl fmt::Debug for Tracer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tracer").finish_non_exhaustive()
    }
}

impl Context<'_> {
    #[inline]
    pub(crate) fn is_traced(&self) -> bool {
        self.tracer.is_some()
    }

    /// Tells the tracer, if there is one, of any change since it was last told.
    #[inline]
    pub(crate) fn report(&mut self, kind: impl FnOnce() -> StepKind) {
        if self.is_traced() {
            self.report_change(kind());
        }
    }

    #[cold]
    fn report_change(&mut self, kind: StepKind) {
        let Some(tracer) = &mut self.tracer else { return };
        output::write_draft(self.buffer, &mut tracer.latest);
        if tracer.latest != tracer.seen {
            (tracer.callback)(&Step { kind, glyphs: &tracer.latest });
            mem::swap(&mut tracer.latest, &mut tracer.seen);
        }
    }
}

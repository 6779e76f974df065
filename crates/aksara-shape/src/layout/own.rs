//! Lookups that a script shaper makes for a font that lacks them.

use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_font::Tag;
use aksara_font::internal::tables::layout::{LayoutTable, Lookup, TableKind};

use super::{Applier, LookupIndex, Lookups, Step};
use crate::buffer::Mask;
use crate::index::Lazy;
use crate::plan::FeatureFlags;
use crate::script::Context;

/// A GSUB table of which only the lookup list is read.
#[derive(Debug)]
pub struct OwnLookups {
    bytes: Vec<u8>,
    indexes: Box<[Lazy<LookupIndex>]>,
}

impl OwnLookups {
    pub fn new(gsub: Vec<u8>) -> Self {
        Self {
            indexes: LookupIndex::list_for(LayoutTable::new(TableKind::Gsub, &gsub)),
            bytes: gsub,
        }
    }

    fn table(&self) -> LayoutTable<'_> {
        LayoutTable::new(TableKind::Gsub, &self.bytes)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Lookup<'_>> {
        (0..=u16::MAX).map_while(|number| self.table().lookup(number))
    }
}

impl Context<'_> {
    /// Sweeps one of a shaper's own lookups over the slots that have `mask`.
    pub fn apply(&mut self, own: &OwnLookups, lookup: u16, mask: Mask) {
        let lookups =
            Lookups { table: own.table(), indexes: &own.indexes, face: self.font.indexed() };
        let Some(index) = lookups.get(lookup) else { return };
        let step = Step { lookup, mask, flags: FeatureFlags::empty(), feature: Tag::new(b"    ") };
        Applier::new(self.buffer, self.font, &lookups, step, index).sweep_unguided();
    }
}

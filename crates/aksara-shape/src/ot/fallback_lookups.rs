//! Lookups that a script shaper synthesizes for a font that lacks them.

use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_font::Tag;
use aksara_font::internal::tables::layout::{LayoutTable, Lookup, TableKind};

use super::header::LookupSource;
use super::lookup::{LookupIndex, Lookups};
use crate::buffer::Mask;
use crate::cache::{Budget, Lazy, Owner};
use crate::features::{FeatureFlags, LookupStep, Pause};
use crate::font::{IndexedFace, ScaledFont};

#[derive(Debug)]
pub struct FallbackLookups {
    /// A GSUB table, of which only the lookup list is read.
    gsub: Vec<u8>,
    /// For each lookup, the slots that it applies to.
    masks: Vec<Mask>,
    /// The pause at which they run.
    pub(super) pause: Pause,
    indexes: Box<[Lazy<LookupIndex>]>,
    /// Each plan has its own lookups, so they are not charged to the face's budget.
    budget: Budget,
}

impl FallbackLookups {
    pub fn new(gsub: Vec<u8>, masks: Vec<Mask>, pause: Pause, font: &ScaledFont) -> Self {
        let indexes = LookupIndex::list_for(LayoutTable::new(TableKind::Gsub, &gsub));
        Self { gsub, masks, pause, indexes, budget: font.indexed().allowance.budget(Owner::Plan) }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Lookup<'_>> {
        (0..=u16::MAX).map_while(|number| self.table().lookup(number))
    }

    pub(super) fn lookups<'a>(&'a self, face: &'a IndexedFace) -> Lookups<'a> {
        let source = LookupSource { table: self.table(), face, budget: &self.budget };
        Lookups { source, indexes: &self.indexes }
    }

    pub(super) fn steps(&self) -> impl Iterator<Item = LookupStep> {
        let (flags, feature) = (FeatureFlags::empty(), Tag::new(b"    "));
        self.masks.iter().zip(0..).map(move |(&mask, lookup)| LookupStep {
            lookup,
            mask,
            flags,
            feature,
        })
    }

    fn table(&self) -> LayoutTable<'_> {
        LayoutTable::new(TableKind::Gsub, &self.gsub)
    }
}

//! A face's tables, and everything that is derived from them on first use.

use std::sync::OnceLock;

use super::instances::Instances;
use super::separate::SeparateTables;
use super::tables::{Storage, Tables};
use crate::boundary::fill_once;

/// The faces of one FreeType face share this, and with it the indexes that shaping builds.
#[derive(Default)]
pub struct Contents {
    pub(super) tables: Tables,
    instances: OnceLock<Instances>,
    units_per_em: OnceLock<u32>,
    glyph_count: OnceLock<u32>,
}

impl Contents {
    pub fn new(tables: Tables) -> Self {
        Self { tables, ..Self::default() }
    }

    #[cfg(feature = "freetype")]
    pub fn storage(&self) -> &Storage {
        &self.tables.storage
    }

    /// The separate tables, if this thread is inside their loader. Nothing that is worked out
    /// meanwhile may be kept.
    #[inline]
    pub fn loading(&self) -> Option<&SeparateTables> {
        match &self.tables.storage {
            Storage::Separate(tables) if tables.is_loading() => Some(tables),
            _ => None,
        }
    }

    #[inline]
    pub fn instances(&self) -> &Instances {
        fill_once(&self.instances, || Instances::new(self.tables.open()))
    }

    pub fn units_per_em(&self) -> u32 {
        self.number(&self.units_per_em, Tables::units_per_em)
    }

    pub fn glyph_count(&self) -> u32 {
        self.number(&self.glyph_count, Tables::glyph_count)
    }

    fn number(&self, cell: &OnceLock<u32>, read: fn(&Tables) -> u32) -> u32 {
        match self.loading() {
            Some(_) => read(&self.tables),
            None => *fill_once(cell, || read(&self.tables)),
        }
    }
}

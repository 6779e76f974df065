//! A font as the engine sees it: a face, a character map and a size, each with its own caches.

mod callbacks;
mod characters;
mod face;
mod kern_table;
mod metrics;

use alloc::sync::Arc;
use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::Device;
use aksara_font::internal::{Face, Instance};

pub use callbacks::RunFont;
pub(crate) use callbacks::{BATCH, ask_each};
pub(crate) use characters::{Characters, Mapped};
pub(crate) use face::IndexedFace;
pub(crate) use kern_table::KernTable;
use metrics::Metrics;

use crate::api::{CharacterMap, GlyphMetrics};
use crate::cache::{Allowance, Budget, Id, Lazy, Owner, PairCache};

#[derive(Debug)]
pub struct ScaledFont {
    indexed: Arc<IndexedFace>,
    characters: Arc<Characters>,
    instance: Instance,
    pairs_budget: Budget,
    metrics: Metrics,
    /// The weight of each region of GDEF's variation store.
    region_weights: Lazy<Vec<f32>>,
    /// Kerning in output units, where that differs from scaled font units.
    pub(crate) pairs: PairCache,
    pub(crate) id: Id,
}

impl ScaledFont {
    pub(crate) fn new(face: Face) -> Self {
        let allowance = Allowance::for_file(face.data_len());
        let instance = Instance::new(&face);
        let indexed = Arc::new(IndexedFace::new(Arc::new(face), Id::new(), allowance));
        Self::assemble(Characters::new(indexed.clone(), None), indexed, instance, None)
    }

    /// Returns a copy of the font that has no indexes yet.
    pub(crate) fn with_allowance(&self, allowance: Allowance) -> Self {
        let face = self.indexed.face.clone();
        let indexed = Arc::new(IndexedFace::new(face, self.indexed.id, allowance));
        let characters = Characters::new(indexed.clone(), self.characters().custom());
        Self::assemble(characters, indexed, self.instance.clone(), self.metrics.custom.clone())
    }

    pub(crate) fn with_instance(&self, instance: Instance) -> Self {
        let metrics = self.metrics.custom.clone();
        Self::assemble(self.characters.clone(), self.indexed.clone(), instance, metrics)
    }

    pub(crate) fn with_character_map(&self, map: Arc<dyn CharacterMap>) -> Self {
        let (characters, metrics) =
            (Characters::new(self.indexed.clone(), Some(map)), &self.metrics.custom);
        Self::assemble(characters, self.indexed.clone(), self.instance.clone(), metrics.clone())
    }

    pub(crate) fn with_metrics(&self, metrics: Arc<dyn GlyphMetrics>) -> Self {
        let instance = self.instance.clone();
        Self::assemble(self.characters.clone(), self.indexed.clone(), instance, Some(metrics))
    }

    fn assemble(
        characters: Arc<Characters>,
        indexed: Arc<IndexedFace>,
        instance: Instance,
        metrics: Option<Arc<dyn GlyphMetrics>>,
    ) -> Self {
        Self {
            pairs_budget: indexed.allowance.budget(Owner::Pairs),
            metrics: Metrics::new(metrics, indexed.allowance),
            region_weights: Lazy::default(),
            pairs: PairCache::default(),
            id: Id::new(),
            indexed,
            characters,
            instance,
        }
    }

    #[inline]
    pub fn face(&self) -> &Face {
        &self.indexed.face
    }

    /// The indexes that all sizes and instances of the face share.
    #[inline]
    pub fn indexed(&self) -> &IndexedFace {
        &self.indexed
    }

    #[inline]
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// Returns a unique id for this font, and one for this opening of its face.
    pub fn ids(&self) -> [u64; 2] {
        [self.id, self.indexed.id].map(Id::to_number)
    }

    #[inline]
    pub(crate) fn has_custom_metrics(&self) -> bool {
        self.metrics.custom.is_some()
    }

    #[inline]
    pub(crate) fn pairs_budget(&self) -> &Budget {
        &self.pairs_budget
    }

    #[inline]
    pub fn characters(&self) -> &Characters {
        &self.characters
    }

    #[inline]
    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        self.characters().get(character).glyph()
    }

    /// Returns the characters that have glyphs, in ascending order, without caching them.
    pub fn coverage(&self) -> impl Iterator<Item = (char, GlyphId)> {
        let ranges = match self.characters.custom() {
            Some(_) => Vec::from([0..=char::MAX.into()]),
            None => self.face().character_ranges(),
        };
        let characters = ranges.into_iter().flatten().filter_map(char::from_u32);
        characters
            .filter_map(|character| Some((character, self.characters.look_up(character).glyph()?)))
    }

    /// Whether device tables can have any effect along an axis.
    #[inline]
    pub(crate) fn uses_devices(&self, vertical: bool) -> bool {
        let ppem = if vertical { self.instance.y_ppem() } else { self.instance.x_ppem() };
        ppem != 0 || self.instance.is_varied()
    }

    #[inline]
    pub(crate) fn uses_any_devices(&self) -> bool {
        self.uses_devices(false) || self.uses_devices(true)
    }

    /// A GPOS device table's correction, in output units.
    pub(crate) fn device_delta(&self, device: Device<'_>, vertical: bool) -> i32 {
        self.instance
            .device_delta(device, vertical, |outer, inner| self.variation_delta(outer, inner))
    }

    /// A GPOS device table's correction in output units, with a variation's fraction kept.
    pub(crate) fn exact_device_delta(&self, device: Device<'_>, vertical: bool) -> f32 {
        let Device::Variation { outer, inner } = device else {
            return self.device_delta(device, vertical) as f32;
        };
        let units = self.variation_delta(outer, inner);
        if vertical {
            self.instance.scale_y_exact(units)
        } else {
            self.instance.scale_x_exact(units)
        }
    }

    fn variation_delta(&self, outer: u16, inner: u16) -> f32 {
        let (store, coords) = (self.indexed.gdef().variation_store(), self.instance.coords());
        let weights = self.region_weights.get_or_build(|| self.weigh_regions(store));
        match weights {
            Some(weights) => store.delta_with_scalars(outer, inner, weights),
            None => store.delta(outer, inner, coords),
        }
    }
}

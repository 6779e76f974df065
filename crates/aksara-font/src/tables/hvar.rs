//! Variations of glyph metrics, horizontal or vertical.

use super::variations::{DeltaSetIndexMap, ItemVariationStore};
use crate::GlyphId;
use crate::parse::{F2Dot14, Offset32, read_at};

const STORE: usize = 4;
const ADVANCE_MAP: usize = 8;
const ORIGIN_MAP: usize = 20;

/// The [`HVAR`](https://learn.microsoft.com/typography/opentype/spec/hvar) or
/// [`VVAR`](https://learn.microsoft.com/typography/opentype/spec/vvar) table.
#[derive(Clone, Copy, Debug)]
pub struct MetricsVariations<'a> {
    bytes: &'a [u8],
    pub store: ItemVariationStore<'a>,
    advances: DeltaSetIndexMap<'a>,
}

impl<'a> MetricsVariations<'a> {
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        read_at::<u16>(bytes, 0).filter(|&major_version| major_version == 1)?;
        let store = match read_at(bytes, STORE)? {
            Offset32(0) => ItemVariationStore::default(),
            offset => ItemVariationStore::parse(offset.resolve(bytes)?)?,
        };
        let advances = match read_at(bytes, ADVANCE_MAP)? {
            Offset32(0) => DeltaSetIndexMap::default(),
            offset => DeltaSetIndexMap::parse(offset.resolve(bytes)?)?,
        };
        Some(Self { bytes, store, advances })
    }

    #[inline]
    pub fn advance_delta(&self, glyph: GlyphId, coords: &[F2Dot14]) -> f32 {
        let (outer, inner) = self.advances.get(glyph.into());
        self.store.delta(outer, inner, coords)
    }

    /// The variation of a glyph's advance, from the store's [`scalars`](ItemVariationStore::scalars).
    #[inline]
    pub fn advance_delta_with_scalars(&self, glyph: GlyphId, scalars: &[f32]) -> f32 {
        let (outer, inner) = self.advances.get(glyph.into());
        self.store.delta_with_scalars(outer, inner, scalars)
    }

    /// The change to a vertical origin in VORG. Only VVAR has these.
    pub fn origin_delta(&self, glyph: GlyphId, coords: &[F2Dot14]) -> Option<f32> {
        let map = read_at::<Offset32>(self.bytes, ORIGIN_MAP)?.resolve(self.bytes)?;
        let (outer, inner) = DeltaSetIndexMap::parse(map)?.get(glyph.into());
        Some(self.store.delta(outer, inner, coords))
    }
}

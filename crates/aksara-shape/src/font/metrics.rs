//! Advances and origins, from the caller or the font. Those that are slow to compute are cached.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::OnceCell;
use core::fmt;
use core::hint::cold_path;

use aksara_font::internal::GlyphIndex;
use aksara_font::internal::tables::hvar::MetricsVariations;
use aksara_font::internal::tables::variations::ItemVariationStore;
use aksara_font::{GlyphExtents, GlyphId};
use once_cell::race::OnceBox;

use super::ScaledFont;
use crate::api::{Direction, FontSettings, GlyphMetrics};
use crate::cache::{Allowance, Budget, GlyphCache, Lazy, Owner, Paged};

pub(super) struct Metrics {
    pub custom: Option<Arc<dyn GlyphMetrics>>,
    budget: Budget,
    /// Extents are large, and must not crowd out the advances.
    extents_budget: Budget,
    h_advances: Lazy<GlyphCache>,
    advance_weights: Lazy<Vec<f32>>,
    v_advances: Lazy<GlyphCache>,
    origin_xs: Lazy<GlyphCache>,
    origin_ys: Lazy<GlyphCache>,
    extents: Lazy<Paged<OnceBox<Option<GlyphExtents>>, 64>>,
}

impl Metrics {
    pub fn new(custom: Option<Arc<dyn GlyphMetrics>>, allowance: Allowance) -> Self {
        let [budget, extents_budget] = [Owner::Metrics; 2].map(|owner| allowance.budget(owner));
        let (h_advances, advance_weights, v_advances, origin_xs, origin_ys, extents) =
            Default::default();
        Self {
            custom,
            budget,
            extents_budget,
            h_advances,
            advance_weights,
            v_advances,
            origin_xs,
            origin_ys,
            extents,
        }
    }
}

impl fmt::Debug for Metrics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Metrics").finish_non_exhaustive()
    }
}

impl ScaledFont {
    /// Whether each horizontal advance is simply a scaled entry of `hmtx`.
    #[inline]
    pub(crate) fn has_plain_advances(&self) -> bool {
        let instance = &self.instance;
        self.metrics.custom.is_none()
            && !instance.is_varied()
            && !instance.is_hinted()
            && instance.bold_growth().0 == 0
    }

    #[inline]
    pub fn h_advance(&self, glyph: GlyphId) -> i32 {
        if self.has_plain_advances() {
            return self.face().h_advance(&self.instance, glyph);
        }
        self.remembered_h_advances()(glyph)
    }

    /// Returns a closure for the advances of a font with [plain
    /// advances](Self::has_plain_advances), for use in loops.
    #[inline(always)]
    pub(crate) fn plain_h_advances(&self) -> impl Fn(GlyphId) -> i32 {
        let (advances, scale) = (self.face().hmtx().advances(), self.instance.horizontal_scale());
        move |glyph| scale.apply(advances(glyph).into())
    }

    #[inline]
    pub(crate) fn remembered_h_advances(&self) -> impl Fn(GlyphId) -> i32 {
        let variations = OnceCell::new();
        self.remembered(&self.metrics.h_advances, move |glyph| {
            self.find_h_advance(glyph, &variations)
        })
    }

    /// `variations` is read when the first of some glyphs needs it.
    #[inline(never)]
    fn find_h_advance<'a>(
        &'a self,
        glyph: GlyphId,
        variations: &OnceCell<Option<MetricsVariations<'a>>>,
    ) -> i32 {
        let (face, instance, metrics) = (self.face(), &self.instance, &self.metrics);
        let custom = metrics
            .custom
            .as_ref()
            .and_then(|own| own.horizontal_advance(glyph, FontSettings(instance)));
        let varied = || {
            let table = variations.get_or_init(|| face.advance_variations(instance)).as_ref()?;
            let weights =
                metrics.advance_weights.get_or_build(|| self.weigh_regions(table.store))?;
            Some(face.h_advance_with_delta(
                instance,
                glyph,
                table.advance_delta_with_scalars(glyph, weights),
            ))
        };
        custom.or_else(varied).unwrap_or_else(|| face.h_advance(instance, glyph))
    }

    /// Computes the weight of each region of a variation store, if the budget allows.
    pub(super) fn weigh_regions(&self, store: ItemVariationStore<'_>) -> Option<Vec<f32>> {
        let weights = store.scalars(self.instance.coords());
        self.metrics.budget.reserve(weights.len() * size_of::<f32>()).map(|()| weights.collect())
    }

    pub fn v_advance(&self, glyph: GlyphId) -> i32 {
        self.remembered(&self.metrics.v_advances, |glyph| {
            let custom = self
                .metrics
                .custom
                .as_ref()
                .and_then(|m| m.vertical_advance(glyph, FontSettings(&self.instance)));
            custom.unwrap_or_else(|| self.face().v_advance(&self.instance, glyph))
        })(glyph)
    }

    pub fn v_origin(&self, glyph: GlyphId) -> (i32, i32) {
        let origin = |glyph| {
            let custom = self
                .metrics
                .custom
                .as_ref()
                .and_then(|m| m.vertical_origin(glyph, FontSettings(&self.instance)));
            custom.unwrap_or_else(|| self.face().v_origin(&self.instance, glyph))
        };
        let x = self.remembered(&self.metrics.origin_xs, |glyph| origin(glyph).0)(glyph);
        (x, self.remembered(&self.metrics.origin_ys, |glyph| origin(glyph).1)(glyph))
    }

    /// Scales a length that lies along the line.
    #[inline]
    pub(crate) fn scale_along(&self, direction: Direction, units: i32) -> i32 {
        if direction.is_horizontal() {
            self.instance.scale_x(units)
        } else {
            self.instance.scale_y(units)
        }
    }

    /// Returns a glyph's bounding box. Computing it can mean reading the whole outline.
    pub fn extents(&self, glyph: GlyphId) -> Option<GlyphExtents> {
        let (face, budget) = (self.face(), &self.metrics.extents_budget);
        let find = || face.glyph_extents(&self.instance, glyph);
        let cache = self
            .metrics
            .extents
            .get_or_build(|| Some(Paged::new(face.glyph_count() as usize, budget)));
        let remembered = cache.and_then(|cache| {
            let cell = cache.get_or_make(glyph.index(), budget)?;
            let make =
                || budget.reserve(size_of::<Option<GlyphExtents>>()).map(|()| Box::new(find()));
            cell.get_or_try_init(|| make().ok_or(())).ok().copied()
        });
        remembered.unwrap_or_else(find)
    }

    #[inline]
    fn remembered(
        &self,
        cache: &Lazy<GlyphCache>,
        find: impl Fn(GlyphId) -> i32,
    ) -> impl Fn(GlyphId) -> i32 {
        let budget = &self.metrics.budget;
        let cache = cache.get_or_build(|| Some(GlyphCache::new(self.face().glyph_count(), budget)));
        let known = cache.map(GlyphCache::known);
        move |glyph| {
            known.as_ref().and_then(|known| known(glyph)).unwrap_or_else(|| {
                cold_path();
                cache.map_or_else(
                    || find(glyph) as u32,
                    |cache| cache.get(glyph, budget, || find(glyph) as u32),
                )
            }) as i32
        }
    }
}

//! A face, with the glyph classes and kerning that all of its sizes and instances share.

use alloc::boxed::Box;
use alloc::sync::Arc;

use aksara_font::GlyphId;
use aksara_font::internal::Face;
use aksara_font::internal::tables::gdef::Gdef;
use aksara_font::internal::tables::layout::{LayoutTable, TableKind};

use super::kern_table::KernTable;
use crate::buffer::GlyphClass;
use crate::cache::{
    Allowance, Budget, GlyphCache, GlyphSet, GlyphSetBuilder, Id, Lazy, Owner, PairCache,
};

#[derive(Debug)]
pub struct IndexedFace {
    pub face: Arc<Face>,
    pub(super) id: Id,
    pub allowance: Allowance,
    pub budget: Budget,
    /// Whether GDEF has glyph classes.
    has_classes: bool,
    classes: Lazy<GlyphCache>,
    mark_sets: Box<[Lazy<Arc<GlyphSet>>]>,
    /// Kerning in font units.
    pub pairs: PairCache,
    kern: Lazy<KernTable>,
}

impl IndexedFace {
    pub(super) fn new(face: Arc<Face>, id: Id, allowance: Allowance) -> Self {
        let budget = allowance.budget(Owner::Face);
        let gdef = Gdef::new(face.gdef_data());
        let has_classes = gdef.glyph_classes().is_present();
        Self {
            has_classes,
            classes: Lazy::default(),
            mark_sets: (0..gdef.mark_set_count()).map(|_| Lazy::default()).collect(),
            pairs: PairCache::default(),
            kern: Lazy::default(),
            id,
            allowance,
            budget,
            face,
        }
    }

    #[inline]
    pub fn gdef(&self) -> Gdef<'_> {
        Gdef::new(self.face.gdef_data())
    }

    #[inline(always)]
    pub fn table(&self, kind: TableKind) -> LayoutTable<'_> {
        let bytes = match kind {
            TableKind::Gsub => self.face.gsub_data(),
            TableKind::Gpos => self.face.gpos_data(),
        };
        LayoutTable::new(kind, bytes)
    }

    #[inline]
    pub(crate) fn kern_table(&self) -> Option<&KernTable> {
        self.kern.get_or_build(|| KernTable::of(&self.face))
    }

    /// A glyph's class, if the font classifies its glyphs.
    #[inline]
    pub fn glyph_class(&self, glyph: GlyphId) -> Option<GlyphClass> {
        let make =
            || self.has_classes.then(|| GlyphCache::new(self.face.glyph_count(), &self.budget));
        let cache = self.classes.get_or_build(make)?;
        let bits = cache.get(glyph, &self.budget, || self.read_class(glyph).bits().into());
        Some(GlyphClass::from_bits(bits as u16))
    }

    /// Returns a glyph's class without caching it, for a caller that has its own cache.
    pub(crate) fn look_up_class(&self, glyph: GlyphId) -> Option<GlyphClass> {
        self.has_classes.then(|| self.read_class(glyph))
    }

    fn read_class(&self, glyph: GlyphId) -> GlyphClass {
        let gdef = self.gdef();
        match gdef.glyph_classes().class(glyph) {
            1 => GlyphClass::BASE,
            2 => GlyphClass::LIGATURE,
            3 => GlyphClass::mark(gdef.mark_attachment_classes().class(glyph) as u8),
            _ => GlyphClass::UNCLASSIFIED,
        }
    }

    /// Returns one of GDEF's mark sets, if the budget allows building it.
    #[inline]
    pub(crate) fn mark_set(&self, index: u16) -> Option<&Arc<GlyphSet>> {
        self.mark_sets.get(usize::from(index))?.get_or_build(|| {
            let (coverage, mut set) = (self.gdef().mark_set(index), GlyphSetBuilder::default());
            self.budget.spend_effort(coverage.size())?;
            coverage.for_each_range(|range| set.insert_range(range));
            set.keep(&self.budget).map(Arc::new)
        })
    }

    /// A lookup that names a mark set which the font lacks acts as if it named none.
    #[inline]
    pub(crate) fn has_mark_set(&self, index: u16) -> bool {
        usize::from(index) < self.mark_sets.len()
    }
}

use alloc::boxed::Box;
use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::layout::{Coverage, LayoutTable, LookupKind};

use crate::cache::{Budget, GlyphMap, Heat, Lazy, PackedMap};
use crate::ot::subtables::Covering;

/// The searches of a subtable's targets that it takes to pay for an array of them.
const TARGETS_PRICE: u32 = 48;
const COUNT_BITS: u32 = 12;

/// For each glyph, the subtables of a lookup that cover it.
#[derive(Debug)]
pub(crate) struct Coverages {
    /// Where a glyph's entries start, above how many it has.
    spans: PackedMap<u32>,
    entries: Box<[CoverageEntry]>,
    subtables: Box<[SubtableEntry]>,
}

#[derive(Clone, Copy, Debug, Default)]
struct CoverageEntry {
    subtable: u16,
    coverage_index: u16,
}

#[derive(Debug)]
struct SubtableEntry {
    /// For [`LayoutTable::tail`].
    tail: u32,
    targets: Targets,
}

impl Coverages {
    pub(super) fn new<'a>(
        kind: LookupKind,
        subtables: impl Iterator<Item = &'a [u8]>,
        budget: &Budget,
    ) -> Option<Self> {
        let subtables: Vec<_> = subtables.collect();
        let coverages = || subtables.iter().map(|bytes| kind.coverage(bytes));
        let mut counts = GlyphMap::<u32>::default();
        for coverage in coverages() {
            budget.spend_effort(coverage.size().saturating_mul(2))?;
            coverage.for_each(|glyph, _| *counts.entry(glyph) += 1);
        }
        let (mut total, mut fits) = (0_u32, true);
        let mut spans = counts.convert(|_, count| {
            fits &= count >> COUNT_BITS == 0 && total.leading_zeros() >= COUNT_BITS;
            let span = if count == 0 { 0 } else { total << COUNT_BITS };
            total = total.saturating_add(count);
            span
        });
        fits.then_some(())?;
        budget.reserve(
            total as usize * size_of::<CoverageEntry>()
                + subtables.len() * size_of::<SubtableEntry>(),
        )?;

        let mut entries = alloc::vec![CoverageEntry::default(); total as usize];
        for (coverage, subtable) in coverages().zip(0..=u16::MAX) {
            coverage.for_each(|glyph, index| {
                let span = spans.entry(glyph);
                entries[unpack(*span).end] =
                    CoverageEntry { subtable, coverage_index: index as u16 };
                *span += 1;
                fits &= index <= u16::MAX.into();
            });
        }
        let subtable =
            |bytes: &&[u8]| SubtableEntry { tail: bytes.len() as u32, targets: Targets::default() };
        Some(Self {
            spans: spans.keep(budget).filter(|_| fits)?,
            entries: entries.into(),
            subtables: subtables.iter().map(subtable).collect(),
        })
    }

    #[inline]
    pub fn of<'a>(
        &'a self,
        glyph: GlyphId,
        table: LayoutTable<'a>,
    ) -> impl Iterator<Item = Covering<'a>> {
        self.entries[unpack(self.spans.get(glyph))].iter().map(move |entry| {
            let SubtableEntry { tail, targets } = &self.subtables[usize::from(entry.subtable)];
            let index = entry.coverage_index.into();
            Covering { subtable: table.tail(*tail), index, targets: Some(targets) }
        })
    }
}

#[inline]
fn unpack(span: u32) -> core::ops::Range<usize> {
    let start = (span >> COUNT_BITS) as usize;
    start..start + (span & ((1 << COUNT_BITS) - 1)) as usize
}

/// The coverage of the glyphs that an attachment subtable attaches to, as an array.
#[derive(Debug, Default)]
pub(crate) struct Targets {
    heat: Heat,
    /// Each glyph's coverage index, plus one.
    numbers: Lazy<PackedMap<u16>>,
}

impl Targets {
    #[inline]
    pub fn index(&self, coverage: Coverage<'_>, glyph: GlyphId, budget: &Budget) -> Option<usize> {
        match self.numbers.get() {
            Some(numbers) => usize::from(numbers.get(glyph)).checked_sub(1),
            None => self.search(coverage, glyph, budget),
        }
    }

    #[inline(never)]
    fn search(&self, coverage: Coverage<'_>, glyph: GlyphId, budget: &Budget) -> Option<usize> {
        if self.heat.warm(1, TARGETS_PRICE, budget) {
            self.numbers.get_or_build(|| {
                budget.spend_effort(coverage.size())?;
                let mut numbers = GlyphMap::default();
                let number = |index: usize| (index + 1).try_into().ok();
                let mut fits = true;
                coverage.for_each(|glyph, index| {
                    fits &= number(index).is_some();
                    *numbers.entry(glyph) = number(index).unwrap_or(0_u16);
                });
                numbers.keep(budget).filter(|_| fits)
            });
        }
        coverage.index(glyph)
    }
}

//! Finds the bits of the automaton that accept a glyph.
//!
//! Thousands of bits share a few hundred coverages and class tables. Each of those is a *test*, which
//! gives a glyph a value, and each value of each test has a list of bits.

use alloc::vec::Vec;

use aksara_font::GlyphId;
use aksara_font::internal::tables::gpos::CursiveAnchors;
use aksara_font::internal::tables::layout::{
    ClassDef, Coverage, GlyphRange, LookupKind, RuleSubtable, TableKind,
};
use foldhash::fast::FixedState;
use hashbrown::HashMap;

use crate::cache::{Budget, IntMap, pair};
use crate::font::IndexedFace;

/// The number of the test whose value is the glyph itself. Those of [`GlyphTests::tests`] follow.
pub(super) const GLYPH: u16 = 1;

/// A part of a font that gives some glyphs a value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Test {
    pub table: TableKind,
    /// Where the part is, for `LayoutTable::tail`.
    pub tail: usize,
    pub kind: TestKind,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum TestKind {
    /// Gives zero for the glyphs of a coverage.
    Coverage,
    /// A glyph's class in a class table.
    Class,
    /// The set of rules that a glyph starts in a subtable.
    RuleSet(LookupKind),
    /// Gives zero for the glyphs that have an entry anchor in a cursive subtable.
    Entry,
    /// Gives zero for the glyphs that have an exit anchor in a cursive subtable.
    Exit,
}

/// A superset of some glyphs: a bit for each remainder by 64, and one for each 64th of the font.
#[derive(Clone, Copy, Debug, Default)]
struct Digest([u64; 2]);

#[derive(Clone, Debug, Default)]
pub(super) struct GlyphTests {
    tests: Vec<Test>,
    /// The glyphs that matter to each test.
    digests: Vec<Digest>,
    /// What a glyph id is shifted by to give its 64th of the font.
    shift: u32,
    /// For a test and a value, the first of its links.
    lists: IntMap<u16>,
    /// For each test, the first link of the value zero, which is the only value of most tests.
    lists_of_zero: Vec<u16>,
    /// A bit, and the number of the next link. They count from 1.
    links: Vec<[u16; 2]>,
}

/// Builds [`GlyphTests`].
pub(super) struct GlyphTestsBuilder<'a> {
    pub tests: GlyphTests,
    numbers: HashMap<usize, u16, FixedState>,
    face: &'a IndexedFace,
    budget: &'a Budget,
}

impl<'a> GlyphTestsBuilder<'a> {
    pub fn new(face: &'a IndexedFace, budget: &'a Budget) -> Self {
        let shift = (face.face.glyph_count() / 64 + 1).next_power_of_two().ilog2();
        let tests = GlyphTests { shift, ..GlyphTests::default() };
        Self { tests, numbers: HashMap::default(), face, budget }
    }

    /// The number of a test.
    pub fn number(&mut self, test: Test) -> Option<u16> {
        let kind = match test.kind {
            TestKind::Coverage => 0,
            TestKind::Class => 1,
            TestKind::Entry => 2,
            TestKind::Exit => 3,
            TestKind::RuleSet(kind) => 4 + kind as usize,
        };
        let key = test.tail.checked_mul(64)? | kind << 1 | test.table as usize;
        if let Some(&number) = self.numbers.get(&key) {
            return Some(number);
        }
        let number = u16::try_from(self.tests.tests.len() + usize::from(GLYPH) + 1).ok()?;
        let digest = self.digest(test)?;
        self.tests.tests.push(test);
        self.tests.digests.push(digest);
        self.tests.lists_of_zero.push(0);
        self.numbers.insert(key, number);
        Some(number)
    }

    /// Makes a bit accept the glyphs that have some value in a test.
    pub fn add(&mut self, test: u16, value: u16, bit: u32) -> Option<()> {
        let tests = &mut self.tests;
        let link = u16::try_from(tests.links.len() + 1).ok()?;
        let next =
            match usize::from(test).checked_sub(usize::from(GLYPH) + 1).filter(|_| value == 0) {
                Some(index) => {
                    if let TestKind::Class = tests.tests[index].kind {
                        tests.digests[index] = Digest([u64::MAX; 2]);
                    }
                    core::mem::replace(&mut tests.lists_of_zero[index], link)
                }
                None => tests.lists.replace(pair(test, value), link)?,
            };
        tests.links.push([bit.try_into().ok()?, next]);
        Some(())
    }

    fn digest(&self, test: Test) -> Option<Digest> {
        let (bytes, mut digest) =
            (self.face.table(test.table).tail(test.tail as u32), Digest::default());
        let coverage = match test.kind {
            TestKind::Coverage => Coverage::new(bytes),
            TestKind::RuleSet(kind) => kind.coverage(bytes),
            TestKind::Entry | TestKind::Exit => LookupKind::CursiveAttachment.coverage(bytes),
            TestKind::Class => {
                let classes = ClassDef::new(bytes);
                self.budget.spend_effort(classes.size())?;
                classes.for_each_listed(|range| {
                    if range.value != 0 {
                        digest.add(range, self.tests.shift);
                    }
                });
                return Some(digest);
            }
        };
        self.budget.spend_effort(1 + coverage.record_count())?;
        coverage.try_for_each_listed(
            #[inline(always)]
            |range| {
                digest.add(range, self.tests.shift);
                Some(())
            },
        )?;
        Some(digest)
    }
}

impl Digest {
    #[inline(always)]
    fn add(&mut self, range: GlyphRange, shift: u32) {
        let [first, last] = [range.first, range.last].map(u32::from);
        if first == last {
            self.0 = [self.0[0] | 1 << (first % 64), self.0[1] | 1 << ((first >> shift) % 64)];
            return;
        }
        for (bits, shift) in self.0.iter_mut().zip([0, shift]) {
            let more = (last >> shift).saturating_sub(first >> shift).min(63);
            *bits |= (u64::MAX >> (63 - more)).rotate_left(first >> shift);
        }
    }
}

impl GlyphTests {
    /// Visits the bits that accept a glyph of 16 bits.
    #[inline]
    pub fn for_each_bit(&self, glyph: GlyphId, face: &IndexedFace, mut visit: impl FnMut(u32)) {
        let list =
            |test: u16, value: u16| usize::from(self.lists.get(pair(test, value)).unwrap_or(0));
        let mut visit_list = |mut link: usize| {
            while let Some(&[bit, next]) = self.links.get(link.wrapping_sub(1)) {
                visit(bit.into());
                link = next.into();
            }
        };
        let id = u32::from(glyph);
        visit_list(list(GLYPH, id as u16));
        let [fine, coarse] = [id, id >> self.shift].map(|number| 1 << (number % 64));
        for (index, Digest([fines, coarses])) in self.digests.iter().enumerate() {
            if coarses & coarse != 0
                && fines & fine != 0
                && let Some(value) = self.tests[index].value(glyph, face)
            {
                visit_list(match value {
                    0 => self.lists_of_zero[index].into(),
                    _ => list(index as u16 + GLYPH + 1, value),
                });
            }
        }
    }

    pub fn bytes(&self) -> usize {
        self.tests.capacity() * size_of::<(Test, Digest, u16)>()
            + self.lists.bytes()
            + self.links.capacity() * size_of::<[u16; 2]>()
    }
}

impl Test {
    #[inline(never)]
    fn value(self, glyph: GlyphId, face: &IndexedFace) -> Option<u16> {
        let bytes = face.table(self.table).tail(self.tail as u32);
        let anchors = || {
            CursiveAnchors::of(bytes, LookupKind::CursiveAttachment.coverage(bytes).index(glyph)?)
        };
        match self.kind {
            TestKind::Coverage => Coverage::new(bytes).contains(glyph).then_some(0),
            TestKind::Class => ClassDef::new(bytes).class(glyph).try_into().ok(),
            TestKind::RuleSet(kind) => {
                let subtable = RuleSubtable::parse(kind, bytes)?;
                subtable.set_for(glyph, subtable.coverage().index(glyph)?).try_into().ok()
            }
            TestKind::Entry => anchors()?.entry().map(|_| 0),
            TestKind::Exit => anchors()?.exit().map(|_| 0),
        }
    }
}

//! Which neighbouring glyphs must be antialiased as one shape.

use alloc::vec::Vec;
use core::ops::Range;

use super::layout::ClassDef;
use crate::GlyphId;
use crate::parse::{LazyArray, Offset16, Stream};

/// The flags for left-to-right text. Those for right-to-left text are four bits higher.
const MERGE: u8 = 0x1;
const GROUP: u8 = 0x2;
const SECOND_IS_SUBORDINATE: u8 = 0x4;
/// Each class table is searched for each glyph.
const MAX_CLASS_TABLES: usize = 256;

/// The [`MERG`](https://learn.microsoft.com/typography/opentype/spec/merg) table, which says where
/// glyphs that touch would show a seam if each were antialiased by itself.
#[derive(Clone, Copy, Debug)]
pub struct MergeRules<'a> {
    bytes: &'a [u8],
    class_count: u16,
    entries: &'a [u8],
    class_tables: LazyArray<'a, Offset16>,
}

pub fn parse(bytes: &[u8]) -> Option<MergeRules<'_>> {
    let mut stream = Stream::new(bytes);
    stream.read::<u16>().filter(|&version| version == 0)?;
    let (class_count, entries): (u16, u16) = (stream.read()?, stream.read()?);
    let (table_count, tables): (u16, u16) = (stream.read()?, stream.read()?);
    Some(MergeRules {
        bytes,
        class_count,
        entries: Stream::at(bytes, entries.into())?.bytes(usize::from(class_count).pow(2))?,
        class_tables: Stream::at(bytes, tables.into())?.array(table_count.into())?,
    })
}

impl MergeRules<'_> {
    /// The number of classes that have entries.
    pub fn class_count(&self) -> u16 {
        self.class_count
    }

    /// A glyph's merge class, which is 0 unless the font lists it.
    pub fn class(&self, glyph: GlyphId) -> u16 {
        let tables = self.class_tables.iter().take(MAX_CLASS_TABLES);
        let classes = tables.filter_map(|offset| offset.resolve(self.bytes).map(ClassDef::new));
        classes.map(|table| table.class(glyph) as u16).find(|&class| class != 0).unwrap_or(0)
    }

    /// The table's flags for two classes in logical order, or 0 if either has no entries.
    pub fn entry(&self, first: u16, second: u16) -> u8 {
        let index = usize::from(first) * usize::from(self.class_count) + usize::from(second);
        self.entries.get(index).filter(|_| second < self.class_count).copied().unwrap_or(0)
    }

    /// The ranges of a run's glyphs that must each be filled as one shape. `glyphs` and the ranges
    /// are in logical order.
    pub fn groups(
        &self,
        glyphs: impl IntoIterator<Item = GlyphId>,
        is_right_to_left: bool,
    ) -> Vec<Range<usize>> {
        let mut classes = glyphs.into_iter().map(|glyph| self.class(glyph)).enumerate().peekable();
        let mut groups = Vec::new();
        while let Some((start, mut class)) = classes.next() {
            let (mut end, mut must_merge) = (start + 1, false);
            while let Some(&(_, next)) = classes.peek() {
                let flags = self.entry(class, next) >> if is_right_to_left { 4 } else { 0 };
                if flags & (MERGE | GROUP) == 0 {
                    break;
                }
                must_merge |= flags & MERGE != 0;
                if flags & SECOND_IS_SUBORDINATE == 0 {
                    class = next;
                }
                classes.next();
                end += 1;
            }
            groups.extend(must_merge.then_some(start..end));
        }
        groups
    }
}

#[test]
fn an_accent_is_grouped_and_merged_with_its_base() {
    // The specification's case: e (1) groups an accent (2), and merges with f (3), left to right.
    let table = crate::parse::hex(
        "0000 0004 000C 0001 000A  001C  00000000 00000601 00000000 00100000
         0001 0001 0004 0001 0002 0003 0009",
    );
    let groups = |glyphs: &[u32], is_right_to_left| {
        let glyphs = glyphs.iter().map(|&glyph| GlyphId::new(glyph));
        let groups = parse(&table).unwrap().groups(glyphs, is_right_to_left);
        Vec::from_iter(groups.into_iter().map(|group| (group.start, group.end)))
    };
    assert_eq!(groups(&[3, 1, 2, 3, 1, 2, 1, 3, 4], false), [(1, 4), (6, 8)]);
    assert_eq!(groups(&[1, 3, 1], true), [(1, 3)]);
}

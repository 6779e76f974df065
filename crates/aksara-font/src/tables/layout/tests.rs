//! The specification's worked examples of the common tables, GDEF and GSUB.

use alloc::vec::Vec;

use super::*;
use crate::parse::{LazyArray, hex};
use crate::tables::gdef::Gdef;
use crate::tables::gdef_points::{self, Caret};
use crate::tables::gsub;
use crate::{GlyphId, Tag};

fn glyph(id: u16) -> GlyphId {
    id.into()
}

fn numbers(array: LazyArray<'_, u16>) -> Vec<u16> {
    array.iter().collect()
}

fn ids(array: Numbers<'_, GlyphId>) -> Vec<u32> {
    array.iter().map(u32::from).collect()
}

/// The input values of each rule that starts at `first`, with its ligature or its nested lookups.
fn rules(kind: LookupKind, bytes: &[u8], first: u16) -> Vec<(Vec<u32>, Vec<u32>)> {
    let subtable = RuleSubtable::parse(kind, bytes).unwrap();
    let set = subtable.set_for(glyph(first), subtable.coverage().index(glyph(first)).unwrap());
    let describe = |rule: Rule<'_>| {
        let action = match rule.action {
            Action::Ligate(ligature) => [ligature.into()].into(),
            Action::Replace(glyphs) => ids(glyphs),
            Action::Lookups(lookups) => {
                lookups.iter().flat_map(|l| [l.position, l.lookup]).map(u32::from).collect()
            }
        };
        (rule.input.iter().collect(), action)
    };
    subtable.set(set).map(|bytes| describe(subtable.rule(bytes).unwrap())).collect()
}

#[test]
fn script_list() {
    let bytes = hex("0003 68616E69 0014 6B616E61 0018 6C61746E 001C  00000000 00000000 00000000");
    let list = TagList::at(&bytes, 0);
    assert!(list.tags().eq([b"hani", b"kana", b"latn"].map(Tag::new)));
    assert_eq!(list.find(Tag::new(b"kana")).map(<[u8]>::len), Some(8));
    assert_eq!(list.find(Tag::new(b"arab")), None);
}

#[test]
fn script_and_language_systems() {
    let bytes = hex("000A 0001 55524420 0016  0000 FFFF 0003 0000 0001 0002
                     0000 0003 0003 0000 0001 0002");
    let script = ScriptTable(&bytes);
    let default = script.default_language().unwrap();
    assert_eq!((default.required_feature(), numbers(default.features())), (None, [0, 1, 2].into()));
    assert_eq!(script.language(Tag::new(b"URD ")).unwrap().required_feature(), Some(3));
}

#[test]
fn feature_list() {
    let bytes = hex("0003 6C696761 0014 6C696761 001A 6C696761 0022
                     0000 0001 0001  0000 0002 0000 0001  0000 0003 0000 0001 0002");
    let lookups = |index| numbers(Feature(TagList::at(&bytes, 0).get(index).unwrap().1).lookups());
    assert_eq!([lookups(0), lookups(1), lookups(2)], [&[1][..], &[0, 1], &[0, 1, 2]]);
}

#[test]
fn lookup_list() {
    let mut bytes = hex("00010000 0000 0000 000A  0003 0008 0010 0018
                         0004 000C 0001 0018  0004 000C 0001 0028  0004 000C 0001 0038");
    bytes.resize(100, 0);
    let table = LayoutTable::new(TableKind::Gsub, &bytes);
    let lookup = table.lookup(2).unwrap();
    assert_eq!((table.lookup_count(), lookup.kind), (3, LookupKind::LigatureSubstitution));
    assert_eq!(lookup.flags, LookupFlags::IGNORE_LIGATURES | LookupFlags::IGNORE_MARKS);
    assert!(lookup.subtables().map(<[u8]>::len).eq([100 - 0x0A - 0x18 - 0x38]));
}

#[test]
fn coverage() {
    let descenders = hex("0001 0005 0038 003B 0041 0042 004A");
    let indexes = [0x38, 0x41, 0x4A, 0x39].map(|id| Coverage::new(&descenders).index(glyph(id)));
    assert_eq!(indexes, [Some(0), Some(2), Some(4), None]);
    let numerals = hex("0002 0001 004E 0057 0000");
    let indexes = [0x4D, 0x4E, 0x57, 0x58].map(|id| Coverage::new(&numerals).index(glyph(id)));
    assert_eq!(indexes, [None, Some(0), Some(9), None]);
}

#[test]
fn unsorted_coverage_lists_only_what_a_search_finds() {
    let bytes = hex("0001 0003 0009 0005 0007");
    let mut found = Vec::new();
    Coverage::new(&bytes).for_each(|glyph, index| found.push((u32::from(glyph), index)));
    assert_eq!(found, [(5, 1), (7, 2)]);
}

#[test]
fn a_table_that_is_out_of_order_counts_its_searches() {
    let sizes = |text| [Coverage::new(&hex(text)).size(), ClassDef::new(&hex(text)).size()];
    let sorted = sizes("0002 0002 0000 0063 0000 0064 00C7 0064");
    let unsorted = sizes("0002 0002 0064 00C7 0064 0000 0063 0000");
    // Each glyph takes a visit, and up to two probes.
    assert_eq!(unsorted, sorted.map(|size| 3 * size));
    let size = |text| Coverage::new(&hex(text)).size();
    assert_eq!(size("0001 0002 0007 0005"), 3 * size("0001 0002 0005 0007"));
}

#[test]
fn class_definitions() {
    let array =
        hex("0001 0032 001A 0000 0001 0000 0001 0000 0001 0002 0001 0000 0002 0001 0001 0000
                     0000 0000 0002 0002 0000 0000 0001 0000 0000 0000 0000 0002 0000");
    let classes =
        [0x31, 0x32, 0x33, 0x38, 0x4A, 0x4C].map(|id| ClassDef::new(&array).class(glyph(id)));
    assert_eq!(classes, [0, 0, 1, 2, 2, 0]);
    let ranges = hex("0002 0003 0030 0031 0002 0040 0041 0003 00D2 00D3 0001");
    let classes = [0x31, 0x32, 0x40, 0xD3].map(|id| ClassDef::new(&ranges).class(glyph(id)));
    assert_eq!(classes, [2, 0, 3, 1]);
}

#[test]
fn devices() {
    let pixels = |text: &str, sizes: core::ops::Range<u32>| -> Vec<_> {
        sizes.map(|ppem| Device::parse(&hex(text)).unwrap().pixels(ppem).unwrap_or(0)).collect()
    };
    assert_eq!(pixels("000B 000F 0001 5540", 10..17), [0, 1, 1, 1, 1, 1, 0]);
    assert_eq!(pixels("000C 0011 0002 1111 2200", 12..18), [1, 1, 1, 1, 2, 2]);
    assert_eq!(pixels("0001 0004 0002 123F", 1..5), [1, 2, 3, -1]);
}

#[test]
fn glyph_and_mark_classes() {
    let bytes = hex("00010000 000C 0000 0000 0028
        0002 0004 0024 0024 0001 009F 009F 0002 0058 0058 0003 018F 018F 0004
        0002 0004 0268 026A 0001 0270 0272 0001 028C 028F 0002 0295 0295 0002");
    let gdef = Gdef::new(&bytes);
    assert_eq!([0x24, 0x9F, 0x18F].map(|id| gdef.glyph_classes().class(glyph(id))), [1, 2, 4]);
    let marks = gdef.mark_attachment_classes();
    assert_eq!([0x269, 0x28F, 0x290].map(|id| marks.class(glyph(id))), [1, 2, 0]);
}

#[test]
fn single_substitutions() {
    let lining = hex("0001 0006 00C0  0002 0001 004E 0058 0000");
    assert_eq!(gsub::substitute(&lining, glyph(0x4F), 1), Some(glyph(0x10F)));
    let vertical = hex("0002 000E 0004 0131 0135 013E 0143  0001 0004 003C 0040 004B 004F");
    let index = LookupKind::SingleSubstitution.coverage(&vertical).index(glyph(0x4B)).unwrap();
    assert_eq!(gsub::substitute(&vertical, glyph(0x4B), index), Some(glyph(0x13E)));
}

#[test]
fn multiple_and_alternate_substitutions() {
    let ffi = hex("0001 0008 0001 000E  0001 0001 00F1  0003 001A 001A 001D");
    assert_eq!(ids(gsub::glyph_list(&ffi, 0).unwrap()), [0x1A, 0x1A, 0x1D]);
    let ampersands = hex("0001 0008 0001 000E  0001 0001 003A  0002 00C9 00CA");
    assert_eq!(ids(gsub::glyph_list(&ampersands, 0).unwrap()), [0xC9, 0xCA]);
}

#[test]
fn ligatures() {
    let bytes =
        hex("0001 000A 0002 0014 0020  0002 0001 0019 001A 0000  0001 0004  015B 0003 0028 0017
                     0002 0006 000E  00F1 0003 001A 001D  00F0 0002 001D");
    let of = |first| rules(LookupKind::LigatureSubstitution, &bytes, first);
    assert_eq!(of(0x19), [([0x28, 0x17].into(), [0x15B].into())]);
    assert_eq!(of(0x1A), [([0x1A, 0x1D].into(), [0xF1].into()), ([0x1D].into(), [0xF0].into())]);
}

#[test]
fn context_by_glyph() {
    let dashes = hex("0001 000A 0002 0012 0020  0001 0002 0028 005D
                      0001 0004  0002 0001 005D 0000 0001  0001 0004  0002 0001 0028 0001 0001");
    assert_eq!(rules(LookupKind::Context, &dashes, 0x28), [([0x5D].into(), [0, 1].into())]);
    assert_eq!(rules(LookupKind::Context, &dashes, 0x5D), [([0x28].into(), [1, 1].into())]);
    let heh = hex("0001 0008 0001 000E  0001 0001 02A6  0001 0004  0003 0001 02DD 02C6 0002 0001");
    assert_eq!(rules(LookupKind::Context, &heh, 0x2A6), [([0x2DD, 0x2C6].into(), [2, 1].into())]);
}

#[test]
fn context_by_class() {
    let bytes = hex("0002 0010 001C 0004 0000 0000 0032 0040  0001 0004 0030 0031 0040 0041
                     0002 0003 0030 0031 0002 0040 0041 0003 00D2 00D3 0001
                     0001 0004  0002 0001 0001 0001 0001  0001 0004  0002 0001 0001 0001 0002");
    assert_eq!(rules(LookupKind::Context, &bytes, 0x31), [([1].into(), [1, 1].into())]);
    assert_eq!(rules(LookupKind::Context, &bytes, 0x40), [([1].into(), [1, 2].into())]);
    let input = RuleSubtable::parse(LookupKind::Context, &bytes).unwrap().alphabets().input;
    assert!(input.accepts(1, glyph(0xD2)) && !input.accepts(1, glyph(0x30)));
}

#[test]
fn context_by_coverage() {
    let bytes = hex("0003 0003 0001 0010 003C 0044 0001 0001
        0001 0014 0033 0035 0037 0039 003B 003C 003F 0040 0041 0042 0043 0044 0045 0046 0047 0048
        0049 004A 004B 004C  0001 0002 011E 012D  0002 0001 0033 004C 0000");
    assert_eq!(rules(LookupKind::Context, &bytes, 0x35), [([0x3C, 0x44].into(), [1, 1].into())]);
    let input = RuleSubtable::parse(LookupKind::Context, &bytes).unwrap().alphabets().input;
    assert!(input.accepts(0x3C, glyph(0x12D)) && !input.accepts(0x44, glyph(0x12D)));
}

#[test]
fn wide_coverage() {
    let indexes = |text, ids: [u32; 3]| ids.map(|id| Coverage::new(&hex(text)).index(id.into()));
    assert_eq!(
        indexes("0003 000002 000005 011170", [5, 0x1170, 0x11170]),
        [Some(0), None, Some(1)]
    );
    let range = "0004 000001 010000 FFFFFF 010002";
    assert_eq!(
        indexes(range, [0xFFFF, 0x10000, 0xFF_FFFF]),
        [None, Some(0x10002), Some(0x100_0001)]
    );
}

#[test]
fn wide_class_definitions() {
    let classes = |text, ids: [u32; 3]| ids.map(|id| ClassDef::new(&hex(text)).class(id.into()));
    assert_eq!(
        classes("0003 011170 000002 000001 010003", [0x1170, 0x11170, 0x11171]),
        [0, 1, 0x10003]
    );
    assert_eq!(classes("0004 000001 00FFFF 010001 0003", [0xFFFE, 0x10001, 1]), [0, 3, 0]);
}

#[test]
fn wide_carets() {
    let bytes = hex("00010004 0000 0000 0000 0000 0000 00000000
                     00000000 00000000 00000026 00000000 00000000
                     0000000A 000001 000012  0003 000001 011170  0001 0004  0001 025B");
    let carets =
        |id| gdef_points::carets(Gdef::new(&bytes).ligature_caret_list(), GlyphId::new(id));
    let first = carets(0x11170).next();
    assert!(matches!(first, Some(Caret::Coordinate(caret)) if caret.units == 603));
    assert_eq!(carets(0x1170).count(), 0);
}

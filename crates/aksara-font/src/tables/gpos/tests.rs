//! The specification's worked examples.

use super::*;
use crate::GlyphId;
use crate::parse::hex;
use crate::tables::layout::Coverage;

fn index(subtable: &[u8], glyph: u16) -> usize {
    Coverage::field(subtable, 2).index(glyph.into()).unwrap()
}

fn units(record: ValueRecord<'_>) -> [i16; 4] {
    record.adjustments().map(|adjustment| adjustment.units)
}

fn place(anchor: Option<Anchor<'_>>) -> Option<(i16, i16)> {
    anchor.map(|anchor| (anchor.x, anchor.y))
}

fn pair(subtable: &[u8], glyphs: [u16; 2]) -> Option<[[i16; 4]; 2]> {
    let pairs = PairAdjustment::parse(subtable)?;
    Some(pairs.values(glyphs.map(GlyphId::from), index(subtable, glyphs[0]))?.map(units))
}

#[test]
fn single_adjustments() {
    let subscripts = hex("0001 0008 0002 FFB0  0002 0001 01B3 01BC 0000");
    assert_eq!(
        single_adjustment(&subscripts, index(&subscripts, 0x1B5)).map(units),
        Some([0, -80, 0, 0])
    );
    let dashes = hex("0002 0014 0005 0003 0032 0032 0019 0019 000A 000A  0001 0003 004F 0125 0129");
    assert_eq!(single_adjustment(&dashes, index(&dashes, 0x125)).map(units), Some([25, 0, 25, 0]));
}

#[test]
fn value_record_with_devices() {
    let bytes = hex("0001 000E 0099 0050 00D2 0018 0020  0002 0001 00C8 00D1 0000
                     000B 000F 0001 5540  000B 000F 0001 5540");
    let record = single_adjustment(&bytes, 0).unwrap();
    assert_eq!(units(record), [80, 0, 0, 210]);
    let at_12 = record.adjustments().map(|adjustment| adjustment.device()?.pixels(12));
    assert_eq!(at_12, [Some(1), None, None, Some(1)]);
}

#[test]
fn pairs_by_glyph() {
    let bytes = hex("0001 001E 0004 0001 0002 000E 0016  0001 0059 FFE2 FFEC  0001 0059 FFD8 FFE7
                     0001 0002 002D 0031");
    assert_eq!(pair(&bytes, [0x2D, 0x59]), Some([[0, 0, -30, 0], [-20, 0, 0, 0]]));
    assert_eq!(pair(&bytes, [0x31, 0x59]), Some([[0, 0, -40, 0], [-25, 0, 0, 0]]));
    assert_eq!(pair(&bytes, [0x31, 0x5A]), None);
}

#[test]
fn pairs_by_class() {
    let bytes = hex("0002 0018 0004 0000 0022 0032 0002 0002 0000 0000 0000 FFCE
        0001 0003 0046 0047 0049  0002 0002 0046 0047 0001 0049 0049 0001  0002 0001 006A 006B 0001");
    assert_eq!(pair(&bytes, [0x47, 0x6B]), Some([[0, 0, -50, 0], [0; 4]]));
    assert_eq!(pair(&bytes, [0x47, 0x47]), Some([[0; 4]; 2]));
}

#[test]
fn cursive_anchors() {
    let bytes = hex("0001 000E 0002 0016 001C 0022 0028  0001 0002 0203 027E
                     0001 05DC 002C  0001 0000 FFEC  0001 05DC 002C  0001 0000 FFEC");
    let anchors = CursiveAnchors::of(&bytes, index(&bytes, 0x27E)).unwrap();
    assert_eq!([anchors.entry(), anchors.exit()].map(place), [Some((1500, 44)), Some((0, -20))]);
}

#[test]
fn marks_on_a_base() {
    let bytes = hex("0001 000C 0014 0002 001A 0030  0001 0002 0333 033F  0001 0001 0190
                     0002 0000 000A 0001 0010  0001 015A FF9E  0001 0105 0058
                     0001 0006 000C  0001 033E 0640  0001 033E FFAD");
    let subtable = MarkAttachment::parse(&bytes).unwrap();
    let (class, anchor) = subtable.mark(index(&bytes, 0x33F)).unwrap();
    assert_eq!((class, anchor.x, anchor.y), (1, 261, 88));
    assert_eq!(subtable.target_coverage().index(0x190_u16.into()), Some(0));
    let anchors = [0, 1, 2].map(|class| place(subtable.base_anchor(0, class)));
    assert_eq!(anchors, [Some((830, 1600)), Some((830, -83)), None]);
}

#[test]
fn marks_on_a_ligature() {
    let bytes = hex("0001 000C 0014 0002 001A 0030  0001 0002 033C 033F  0001 0001 0234
                     0002 0000 000A 0001 0010  0001 015A FF9E  0001 0105 01E8  0001 0004
                     0003 000E 0000 0000 0014 0000 0000  0001 0271 0708  0001 0178 FE90");
    let subtable = MarkAttachment::parse(&bytes).unwrap();
    let on = |component, class| place(subtable.ligature_anchor(0, component, class));
    assert_eq!([on(Some(1), 0), on(Some(2), 1)], [Some((625, 1800)), Some((376, -368))]);
    assert_eq!([on(Some(1), 1), on(None, 0)], [None; 2]);
}

#[test]
fn mark_on_a_mark() {
    let bytes = hex("0001 000C 0012 0001 0018 0024  0001 0001 0296  0001 0001 0289
                     0001 0000 0006  0001 00BD FF99  0001 0004  0001 00DD 012D");
    let subtable = MarkAttachment::parse(&bytes).unwrap();
    assert_eq!(place(subtable.mark(0).map(|(_, anchor)| anchor)), Some((189, -103)));
    assert_eq!(place(subtable.mark_anchor(0, 0)), Some((221, 301)));
}

#[test]
fn anchor_formats() {
    assert_eq!(place(Anchor::parse(&hex("0002 0142 0384 000D"))), Some((322, 900)));
    let bytes = hex("0003 0117 0515 000A 0014  000C 0011 0002 1111 2200  000C 0011 0002 1111 2200");
    let anchor = Anchor::parse(&bytes).unwrap();
    assert_eq!((anchor.x, anchor.y), (279, 1301));
    assert_eq!(anchor.device(true).unwrap().pixels(17), Some(2));
}

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::*;
use crate::parse::hex;
use crate::testing::face;

const MAXP: &[u8] = &[0, 0, 0x50, 0, 0, 8];
const LINE_METRICS: &str = "09 FD 08 01 00 00 FF 00 09 FE 0000  05 FB 0C 00 01 00 00 00 00 00 0000";
/// Three columns and two rows.
const SMALL: &str = "02 03 01 05 06";
const BIG: &str = "02 03 01 05 06 FE 02 07";
const HORIZONTAL: BitmapPlacement = BitmapPlacement { left: 1, top: 5, advance: 6 };
const VERTICAL: BitmapPlacement = BitmapPlacement { left: -2, top: 2, advance: 7 };

/// A table with one strike, whose `size` is its ppem, depth and flags. Each index subtable comes
/// with its first and last glyph.
fn locations(size: &str, subtables: &[(u16, u16, &str)]) -> Vec<u8> {
    let (mut ranges, mut bodies) = (String::new(), Vec::new());
    for (first, last, body) in subtables {
        ranges += &format!("{first:04X} {last:04X} {:08X}", 8 * subtables.len() + bodies.len());
        bodies.extend(hex(body));
    }
    let header = format!("00020000 00000001  00000038 00000000 {:08X} 00000000", subtables.len());
    [hex(&format!("{header} {LINE_METRICS} 0000 0007 {size} {ranges}")), bodies].concat()
}

/// The location and image tables for consecutive glyphs from 1 on, each in its own format.
fn tables(size: &str, images: &[(u16, &str)]) -> (Vec<u8>, Vec<u8>) {
    let (mut data, mut subtables) = (hex("00020000"), Vec::new());
    for (format, image) in images.iter().map(|(format, image)| (format, hex(image))) {
        let (start, length) = (data.len(), image.len());
        subtables.push(match format {
            5 | 19 => format!("0002 {format:04X} {start:08X} {length:08X} {BIG}"),
            _ => format!("0001 {format:04X} {start:08X} 00000000 {length:08X}"),
        });
        data.extend(image);
    }
    let subtables: Vec<_> = (1..).zip(&subtables).map(|(id, body)| (id, id, &**body)).collect();
    (locations(size, &subtables), data)
}

fn font(size: &str, images: &[(u16, &str)]) -> Face {
    let (locations, images) = tables(size, images);
    face(&[(b"EBDT", &images), (b"EBLC", &locations), (b"maxp", MAXP)])
}

fn bitmap(face: &Face, glyph: u32) -> Option<Bitmap<'_>> {
    face.strikes().last()?.bitmap(glyph.into()).ok()
}

fn pixels(face: &Face, glyph: u32) -> Option<Vec<u8>> {
    match bitmap(face, glyph)?.data {
        BitmapData::Coverage(pixels) => Some(pixels),
        other => panic!("not grey: {other:?}"),
    }
}

#[test]
fn every_image_format_at_every_depth() {
    for (depth, byte_aligned, bit_aligned, expected) in [
        (1, "A0 60", "AC", [255, 0, 255, 0, 255, 255]),
        (2, "18 E4", "1B 90", [0, 85, 170, 255, 170, 85]),
        (4, "0120 F830", "01 2F 83", [0, 17, 34, 255, 136, 51]),
        (8, "000102 FDFEFF", "000102FDFEFF", [0, 1, 2, 253, 254, 255]),
    ] {
        for (format, image, vertical) in [
            (1, [SMALL, byte_aligned], None),
            (2, [SMALL, bit_aligned], None),
            (5, ["", bit_aligned], Some(VERTICAL)),
            (6, [BIG, byte_aligned], Some(VERTICAL)),
            (7, [BIG, bit_aligned], Some(VERTICAL)),
        ] {
            let face = font(&format!("0C 0C {depth:02X} 01"), &[(format, &image.concat())]);
            let metrics =
                BitmapMetrics { width: 3, height: 2, horizontal: Some(HORIZONTAL), vertical };
            let expected = Bitmap { metrics, data: BitmapData::Coverage(expected.into()) };
            assert_eq!(bitmap(&face, 1), Some(expected), "format {format}, depth {depth}");
        }
    }
}

#[test]
fn every_index_format() {
    // Images of one pixel: two with small metrics, and two with none.
    let images = hex("00020000  0101000001 AA  0101000001 BB  AA BB");
    let shared = "00000010 00000001 0101000001000001";
    for (subtable, expected) in [
        ("0001 0001 00000004  00000000 00000006 00000006 0000000C", [2, 4]),
        (&format!("0002 0005 {shared}"), [2, 3]),
        ("0003 0001 00000004  0000 0000 0006 000C", [3, 4]),
        ("0004 0001 00000004  00000002  0002 0000  0004 0006  0000 000C", [2, 4]),
        (&format!("0005 0005 {shared} 00000002 0002 0004"), [2, 4]),
    ] {
        let locations = locations("0C 0C 08 01", &[(2, 4, subtable)]);
        let face = face(&[(b"EBDT", &images), (b"EBLC", &locations), (b"maxp", MAXP)]);
        let glyphs = face.strikes().next().unwrap().glyphs().map(|(glyph, _)| u32::from(glyph));
        assert_eq!(glyphs.collect::<Vec<_>>(), expected, "{subtable}");
        assert_eq!(expected.map(|glyph| pixels(&face, glyph).unwrap()), [[0xAA], [0xBB]]);
    }
}

#[test]
fn components_nest_and_are_cropped() {
    let dot = "01 01 00 00 01  80";
    let corners = format!("{SMALL} 00 0002  0001 00 00  0001 02 01");
    let shifted = format!("{BIG} 0002  0002 01 00  0002 FF 00");
    let face = font("0C 0C 01 01", &[(1, dot), (8, &corners), (9, &shifted)]);
    assert_eq!(pixels(&face, 2).unwrap(), [255, 0, 0, 0, 0, 255]);
    assert_eq!(pixels(&face, 3).unwrap(), [0, 255, 0, 0, 255, 0]);
}

#[test]
fn damaged_images_have_no_pixels() {
    let (cyclic, short) = (format!("{BIG} 0002  0001 00 00  0001 00 00"), format!("{SMALL} A0"));
    let face = font("0C 0C 01 01", &[(9, &cyclic), (1, &short)]);
    let error = |glyph| face.strikes().last()?.bitmap(GlyphId::new(glyph)).err();
    let expected = [GlyphError::NestingTooDeep, GlyphError::Damaged, GlyphError::Missing];
    assert_eq!([1, 2, 3].map(error), expected.map(Some));
}

#[test]
fn small_metrics_can_be_vertical() {
    let face = font("0C 0C 01 02", &[(2, &[SMALL, "AC"].concat())]);
    let metrics = bitmap(&face, 1).unwrap().metrics;
    let vertical = BitmapPlacement { left: 5, top: 1, advance: 6 };
    assert_eq!((metrics.horizontal, metrics.vertical), (None, Some(vertical)));
}

#[test]
fn apples_tables_and_their_line_metrics() {
    let (locations, images) = tables("0B 0C 01 01", &[(5, "AC")]);
    let face = face(&[(b"bdat", &images), (b"bloc", &locations)]);
    let strike = face.strikes().next().unwrap();
    assert_eq!((strike.table(), strike.ppem_x(), strike.ppem_y()), (Tag::new(b"bloc"), 11, 12));
    let line = strike.horizontal_line_metrics().unwrap();
    assert_eq!((line.ascender, line.descender, line.max_width), (9, -3, 8));
    assert_eq!(strike.vertical_line_metrics().unwrap().ascender, 5);
    assert_eq!(pixels(&face, 1).unwrap(), [255, 0, 255, 0, 255, 255]);
}

#[test]
fn colour_images() {
    let file = "00000002 89 50";
    let (small, big, raw) = ([SMALL, file].concat(), [BIG, file].concat(), "0101000001 10203040");
    let (locations, images) =
        tables("0C 0C 20 01", &[(17, &small), (18, &big), (19, file), (1, raw)]);
    let face = face(&[(b"CBDT", &images), (b"CBLC", &locations)]);
    for glyph in 1..=3 {
        let Bitmap { metrics, data } = bitmap(&face, glyph).unwrap();
        assert_eq!((metrics.horizontal, data), (Some(HORIZONTAL), BitmapData::Png(b"\x89P")));
    }
    assert_eq!(bitmap(&face, 4).unwrap().data, BitmapData::Bgra(hex("10203040")));
}

#[test]
fn scaled_strikes_and_the_choice_among_them() {
    let (locations, images) = tables("0C 0C 01 01", &[(5, "AC")]);
    let scales =
        ["10 10 0B 0B", "06 06 0C 0C", "18 12 0C 0C"].map(|size| [LINE_METRICS, size].concat());
    let scales = hex(&format!("00020000 00000003 {}", scales.concat()));
    let face = face(&[(b"EBDT", &images), (b"EBLC", &locations), (b"EBSC", &scales)]);
    let metrics = bitmap(&face, 1).unwrap().metrics;
    assert_eq!((metrics.width, metrics.height), (6, 3));
    assert_eq!(metrics.horizontal, Some(BitmapPlacement { left: 2, top: 8, advance: 12 }));
    assert_eq!(metrics.vertical, Some(BitmapPlacement { left: -4, top: 3, advance: 11 }));
    assert_eq!(pixels(&face, 1).unwrap(), hex("FFFF0000FFFF 0000FFFFFFFF 0000FFFFFFFF"));

    let best = |ppem| face.best_strike(ppem, None).unwrap().ppem_y();
    assert_eq!([0, 5, 6, 7, 13, 99].map(best), [18, 6, 6, 12, 18, 18]);
    assert!(face.best_strike(12, Some(GlyphId::new(2))).is_none());
}

#[test]
fn sbix_images_and_duplicates() {
    let png = "89504E470D0A1A0A 0000000D 49484452 00000014 0000001E";
    let offsets = "00000014 00000014 00000034 0000003E";
    let sbix = hex(&format!(
        "0001 0001 00000001 0000000C  0028 0048 {offsets}  0002 FFFB 706E6720 {png}
         0000 0000 64757065 0001"
    ));
    let face = face(&[(b"maxp", &hex("00005000 0003")), (b"sbix", &sbix)]);
    assert_eq!(bitmap(&face, 0), None);
    let horizontal = Some(BitmapPlacement { left: 2, top: 25, advance: 20 });
    let metrics = BitmapMetrics { width: 20, height: 30, horizontal, vertical: None };
    for glyph in [1, 2] {
        assert_eq!(
            bitmap(&face, glyph),
            Some(Bitmap { metrics, data: BitmapData::Png(&hex(png)) })
        );
    }
    let extents =
        face.glyph_extents(&crate::instance::Instance::new(&face), GlyphId::new(2)).unwrap();
    let crate::GlyphExtents { x_bearing, y_bearing, width, height } = extents;
    assert_eq!([x_bearing, y_bearing, width, height], [50, 625, 500, -750]);
}

#[test]
fn device_advances_lose_their_padding() {
    let hdmx = hex("0000 0002 00000008  0B 07 050607 000000  0C 08 060708 000000");
    let face = face(&[(b"hdmx", &hdmx), (b"maxp", &hex("00005000 0003"))]);
    assert!(face.device_advances().eq([(11, &[5, 6, 7][..]), (12, &[6, 7, 8])]));
}

use alloc::string::String;
use alloc::vec::Vec;

use super::*;
use crate::glyph_id::GlyphIndex;
use crate::parse::{F2Dot14, hex};
use crate::pen::path_text;
use crate::tables::gvar::Gvar;
use crate::work::Work;

/// The corners (0,0), (0,100), (100,100) and (100,0), all on the curve.
const SQUARE: &str = "0001 0000 0000 0064 0064  0003 0000  31 35 33 15  64  64 64";
const COMPOSITE: &str = "FFFF 0000 0000 0064 0064";

/// Concatenates the entries, and gives their long offsets and their bytes.
fn pack(entries: &[&str]) -> (Vec<u8>, Vec<u8>) {
    let (mut offsets, mut data) = (Vec::from([0; 4]), Vec::new());
    for entry in entries {
        data.extend(hex(entry));
        offsets.extend((data.len() as u32).to_be_bytes());
    }
    (offsets, data)
}

/// Loads the last glyph, halfway along the only axis.
fn load(glyphs: &[&str], variations: &[&str]) -> Option<(String, [Point; 4])> {
    let (loca, data) = pack(glyphs);
    let glyf = Glyf::new(&data, &loca, true, glyphs.len() as u32);
    let (offsets, data) = pack(variations);
    let (count, start) = (variations.len(), 20 + offsets.len());
    let header = alloc::format!("0001 0000 0001 0000 00000000 {count:04X} 0001 {start:08X}");
    let gvar = [hex(&header), offsets, data].concat();
    let work = Work::new();
    let loader = || {
        let metrics = |glyph: GlyphId| SideMetrics {
            advance_width: 200 + glyph.index() as i32,
            advance_height: 1000,
            ..SideMetrics::default()
        };
        Loader::new(glyf, Gvar::parse(&gvar).zip(Some(&[F2Dot14(0x2000)])), &work, metrics)
    };
    let glyph = GlyphId::new(glyphs.len() as u32 - 1);
    let path = path_text(|pen| loader().points(glyph).map(|points| points.draw(pen)))?;
    Some((path, loader().phantom_points(glyph)?))
}

fn path(glyphs: &[&str]) -> Option<String> {
    load(glyphs, &[]).map(|(path, _)| path)
}

#[test]
fn lines() {
    assert_eq!(path(&[SQUARE]).unwrap(), "M0,0 L0,100 L100,100 L100,0 L0,0 Z");
}

#[test]
fn control_points_imply_points_between_them() {
    let round = "0001 0000 0000 0064 0064  0003 0000  30 34 32 14  64  64 64";
    let expected = "M50,0 Q0,0 0,50 Q0,100 50,100 Q100,100 100,50 Q100,0 50,0 Z";
    assert_eq!(path(&[round]).unwrap(), expected);
}

#[test]
fn a_truncated_glyph_has_no_outline() {
    assert_eq!(path(&[&SQUARE[..SQUARE.len() - 2]]), None);
}

#[test]
fn an_offset_is_scaled_only_on_request() {
    let plain = [COMPOSITE, "000A 0000 0A 14 2000"].concat();
    assert_eq!(path(&[SQUARE, &plain]).unwrap(), "M10,20 L10,70 L60,70 L60,20 L10,20 Z");
    let scaled = [COMPOSITE, "080A 0000 0A 14 2000"].concat();
    assert_eq!(path(&[SQUARE, &scaled]).unwrap(), "M5,10 L5,60 L55,60 L55,10 L5,10 Z");
}

#[test]
fn matched_points_coincide() {
    let stacked = [COMPOSITE, "0022 0000 00 00  0000 0000 02 00"].concat();
    let path = path(&[SQUARE, &stacked]).unwrap();
    assert!(path.ends_with("Z M100,100 L100,200 L200,200 L200,100 L100,100 Z"), "{path}");
}

#[test]
fn a_component_can_give_its_metrics() {
    for (flags, advance) in [("0002", 201.0), ("0202", 200.0)] {
        let glyph = [COMPOSITE, flags, "0000 0A 00"].concat();
        assert_eq!(load(&[SQUARE, &glyph], &[]).unwrap().1[1].x, advance);
    }
}

#[test]
fn a_glyph_inside_itself_is_skipped() {
    let cyclic = [COMPOSITE, "0222 0001 00 00  0002 0000 00 00"].concat();
    assert_eq!(path(&[SQUARE, &cyclic]), path(&[SQUARE]));
}

#[test]
fn an_exponential_tree_of_components_is_refused() {
    let twice = |n| alloc::format!("{COMPOSITE} 0022 {n:04X} 0000  0002 {n:04X} 0000");
    let glyphs: Vec<_> = [String::new()].into_iter().chain((0..50).map(twice)).collect();
    assert_eq!(path(&glyphs.iter().map(String::as_str).collect::<Vec<_>>()), None);
}

#[test]
fn deltas_for_all_points() {
    let variation = "0001 000A  000B A000 4000  00  07 00 00 14 14 00 28 00 00  87";
    let (path, phantoms) = load(&[SQUARE], &[variation]).unwrap();
    assert_eq!(path, "M0,0 L0,100 L110,100 L110,0 L0,0 Z");
    assert_eq!(phantoms[1].x, 220.0);
}

#[test]
fn unlisted_points_follow_their_neighbours() {
    // Points 0 and 2, and the right phantom point.
    let variation = "0001 000A  000D A000 4000  03 02 00 02 03  02 00 14 28  02 F6 1E 00";
    let (path, phantoms) = load(&[SQUARE], &[variation]).unwrap();
    assert_eq!(path, "M0,-5 L0,115 L110,115 L110,-5 L0,-5 Z");
    assert_eq!(phantoms[1].x, 220.0);
}

#[test]
fn component_offsets_vary_in_an_intermediate_region() {
    let glyph = [COMPOSITE, "0002 0000 00 00"].concat();
    let variation = "0001 000E  0006 E000 1000 0000 3000  01 00 00  00 28  80";
    let (path, _) = load(&[SQUARE, &glyph], &["", variation]).unwrap();
    assert_eq!(path, "M20,0 L20,100 L120,100 L120,0 L20,0 Z");
}

#[test]
fn only_the_wide_table_has_cubic_curves() {
    let (loca, data) = pack(&["0001 0000 0000 0064 0064  0003 0000  31 B4 B2 15  64  64 64"]);
    let draw = |glyf| {
        let work = Work::new();
        let loader = Loader::new(glyf, None, &work, |_| SideMetrics::default());
        path_text(|pen| loader.points(GlyphId::NOTDEF).map(|points| points.draw(pen))).unwrap()
    };
    let glyf = Glyf::new(&data, &loca, true, 1);
    assert_eq!(draw(glyf), "M0,0 Q0,100 50,100 Q100,100 100,0 L0,0 Z");
    assert_eq!(draw(glyf.widened()), "M0,0 C0,100 100,100 100,0 L0,0 Z");
}

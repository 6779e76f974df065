//! Expected values are HarfBuzz's.

use alloc::format;
use alloc::string::String;

use crate::face::Face;
use crate::instance::Instance;
use crate::metrics::LineExtents;
use crate::testing::{dejavu_sans, hex_face};
use crate::{GlyphId, Tag};

const HEAD: &str = "00010000 00000000 00000000 5F0F3CF5 0000 03E8 0000000000000000
    0000000000000000 0000 0000 0000 0000 0000 0000 0000 0001 0000";
const TWO_GLYPHS: &str = "00005000 0002";
/// One axis, `wght`, from 0 to 100.
const FVAR: &str = "00010000 0010 0002 0001 0014 0000 0008
    77676874 00000000 00000000 00640000 0000 0100";
/// A square of 100 units as glyph 0, and a blank.
const GLYF: &str = "0001 0000 0000 0064 0064  0003 0000  31 35 33 15  64  64 64";
const LOCA: &str = "00000000 00000015 00000015";
/// Two items, which gain 25 and lose 100 at the end of the axis.
const STORE: &str = "0001 0000000C 0001 00000016  0001 0001 0000 4000 4000
    0002 0000 0001 0000 19 9C";

/// An ascender of 800, a descender of 200 and a gap of 9.
fn header(long_count: &str) -> String {
    format!("00010000 0320 FF38 0009 {} {long_count}", "0000".repeat(12))
}

fn at_weight(face: &Face, weight: f32) -> Instance {
    let mut instance = Instance::new(face);
    instance.set_variations(face, [(Tag::new(b"wght"), weight)]);
    instance
}

/// Both advances, and the vertical origin.
fn measure(face: &Face, instance: &Instance, glyph: u32) -> [i32; 4] {
    let glyph = GlyphId::new(glyph);
    let (x, y) = face.v_origin(instance, glyph);
    [face.h_advance(instance, glyph), face.v_advance(instance, glyph), x, y]
}

fn line(face: &Face, instance: &Instance, vertical: bool) -> [i32; 3] {
    let LineExtents { ascender, descender, line_gap } = face.line_extents(instance, vertical);
    [ascender, descender, line_gap]
}

#[test]
fn scale_and_synthetic_bold_without_vertical_metrics() {
    let face = dejavu_sans();
    let mut instance = Instance::new(&face);
    let letter_and_mark = |instance: &Instance| [36, 690].map(|g| measure(&face, instance, g));
    assert_eq!(letter_and_mark(&instance), [[1401, -2384, 700, 1938], [0, -2384, 0, 2584]]);
    instance.set_scale(1000, 777);
    assert_eq!(letter_and_mark(&instance), [[684, -904, 342, 735], [0, -904, 0, 980]]);
    instance.set_synthetic_bold(0.03, 0.05, false);
    assert_eq!(letter_and_mark(&instance), [[714, -904, 387, 813], [0, -904, 30, 1058]]);
    assert_eq!(line(&face, &instance, false), [760, -183, 0]);
    assert_eq!(line(&face, &instance, true), [500, -500, 0]);
    instance.set_scale(-1000, -777);
    assert_eq!(letter_and_mark(&instance), [[-714, 904, -387, -813], [0, 904, -30, -1058]]);
}

#[test]
fn a_font_without_tables_has_defaults() {
    let face = hex_face(&[]);
    assert_eq!(measure(&face, &Instance::new(&face), 1), [500, -1000, 250, 800]);
}

#[test]
fn the_last_advance_serves_later_glyphs_and_none_beyond_the_font() {
    let face =
        hex_face(&[(b"hhea", &header("0001")), (b"hmtx", "0258 0000 0000"), (b"maxp", TWO_GLYPHS)]);
    let instance = Instance::new(&face);
    assert_eq!([0, 1, 2].map(|glyph| measure(&face, &instance, glyph)[0]), [600, 600, 0]);
}

#[test]
fn hvar_and_mvar_vary_advances_and_lines() {
    let face = hex_face(&[
        (b"HVAR", &format!("00010000 00000014 00000000 00000000 00000000 {STORE}")),
        (b"MVAR", &format!("00010000 0000 0008 0001 0014 68617363 0000 0001 {STORE}")),
        (b"fvar", FVAR),
        (b"hhea", &header("0002")),
        (b"hmtx", "0258 0000 0028 0000"),
        (b"maxp", TWO_GLYPHS),
    ]);
    let instance = at_weight(&face, 50.0);
    assert_eq!([0, 1].map(|glyph| measure(&face, &instance, glyph)[0]), [613, 0]);
    assert_eq!(line(&face, &instance, false), [750, -200, 9]);
}

#[test]
fn phantom_points_vary_metrics_when_nothing_else_does() {
    // The right point moves by 40, the top by 21 and the bottom by -9.
    let gvar = "00010000 0001 0000 00000000 0001 0001 0000001C 00000000 00000018
        0001 000A 000D A000 4000  03 02 05 01 01  02 28 00 00  02 00 15 F7  00";
    let face = hex_face(&[
        (b"fvar", FVAR),
        (b"glyf", GLYF),
        (b"gvar", gvar),
        (b"head", HEAD),
        (b"hhea", &header("0001")),
        (b"hmtx", "0258 0000 0000"),
        (b"loca", LOCA),
        (b"maxp", TWO_GLYPHS),
        (b"vhea", &header("0001")),
        (b"vmtx", "0384 0032 0000"),
    ]);
    let mut instance = at_weight(&face, 50.0);
    assert_eq!(measure(&face, &instance, 0), [620, -915, 310, 161]);
    instance.set_scale(2000, 2000);
    assert_eq!(measure(&face, &instance, 0), [1240, -1830, 620, 321]);
    instance.set_synthetic_bold(0.01, 0.0, false);
    assert_eq!(line(&face, &instance, true), [1620, -400, 18]);
}

#[test]
fn vertical_origins_in_both_versions() {
    for vorg in ["00010000 0370 0001 0001 02BC", "00020000 0370 000001 000001 02BC"] {
        let face = hex_face(&[(b"VORG", vorg)]);
        let instance = Instance::new(&face);
        assert_eq!([0, 1].map(|glyph| measure(&face, &instance, glyph)[3]), [880, 700]);
    }
}

#[test]
fn wide_tables_reach_past_65535_glyphs_and_win_over_narrow_ones() {
    // Glyph 69,998 is a square, and glyph 69,999 is that moved by (5, 7).
    let glyf = format!("{GLYF} FFFF 0005 0007 0069 006B 2002 01116E 05 07");
    let loca = "00000000".repeat(69_999) + "00000015 00000026";
    let hmtx = "0001 0000".repeat(69_999) + "0258 0005";
    let face = hex_face(&[
        (b"GLYF", &glyf),
        (b"HHEA", &header("00011170")),
        (b"HMTX", &hmtx),
        (b"LOCA", &loca),
        (b"MAXP", "00005000 011170"),
        (b"head", HEAD),
        (b"hhea", &header("0001")),
        (b"hmtx", "0002 0000"),
        (b"maxp", TWO_GLYPHS),
    ]);
    let instance = Instance::new(&face);
    assert_eq!(face.glyph_count(), 70_000);
    assert_eq!([0, 69_999].map(|glyph| measure(&face, &instance, glyph)[0]), [1, 600]);
    assert_eq!(face.contour_point(&instance, GlyphId::new(69_999), 2), Some((105, 107)));
}

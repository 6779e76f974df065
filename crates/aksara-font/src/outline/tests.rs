//! The expected values are HarfBuzz 15's.

use alloc::format;
use alloc::vec::Vec;

use font_test_data as fonts;

use super::Segment;
use crate::face::Face;
use crate::instance::Instance;
use crate::parse::hex;
use crate::pen::path_data;
use crate::testing::{face, varied};
use crate::{GlyphError, GlyphExtents, GlyphId};

/// Checks a glyph's extents in font units; at a scale of 1500 by 750; and at a scale of 2000 with
/// synthetic bold and slant.
#[track_caller]
fn check(font: &'static [u8], axes: &[(&[u8; 4], f32)], glyph: u32, expected: [[i32; 4]; 3]) {
    let (face, plain) = varied(font, axes);
    let (mut stretched, mut styled) = (plain.clone(), plain.clone());
    stretched.set_scale(1500, 750);
    styled.set_scale(2000, 2000);
    styled.set_synthetic_bold(0.02, 0.02, false);
    styled.set_synthetic_slant(0.25);
    let actual = [plain, stretched, styled].map(|instance| {
        let GlyphExtents { x_bearing, y_bearing, width, height } =
            face.glyph_extents(&instance, glyph.into()).unwrap();
        [x_bearing, y_bearing, width, height]
    });
    assert_eq!(actual, expected);
}

#[test]
fn truetype_extents() {
    let font = dejavu::sans::regular();
    check(font, &[], 3, [[0; 4], [0; 4], [0, -1, -1, 1]]);
    check(font, &[], 36, [[16, 1493, 1368, -1493], [11, 546, 1003, -546], [-1, 1498, 1395, -1498]]);
    let composite = [[113, 1638, 1038, -1667], [82, 599, 762, -609], [178, 1640, 1260, -1668]];
    check(font, &[], 171, composite);
    let without_bearing = [[0, 710, 720, -240], [0, 520, 1055, -175], [224, 1427, 1575, -509]];
    check(fonts::SIMPLE_GLYF, &[], 2, without_bearing);
    let bold = [[3, 1846, 1379, -1846], [2, 676, 1011, -676], [-13, 1843, 1405, -1843]];
    check(fonts::VAZIRMATN_VAR, &[(b"wght", 777.0)], 2, bold);
}

#[test]
fn postscript_extents() {
    let expected = [[-12, 744, 214, -984], [-18, 558, 321, -738], [-150, 1528, 945, -2008]];
    check(fonts::NOTO_SERIF_DISPLAY_TRIMMED, &[], 2, expected);
    let expected = [[60, 729, 150, -729], [90, 546, 225, -546], [142, 1498, 669, -1498]];
    check(fonts::CANTARELL_VF_TRIMMED, &[(b"wght", 650.0)], 1, expected);
}

#[test]
fn bitmap_extents() {
    let expected = [[94, 805, 609, -805], [141, 602, 914, -602], [188, 1609, 1621, -1609]];
    check(fonts::CBDT, &[], 2, expected);
    let expected = [[38, 949, 1202, -1202], [55, 695, 1762, -880], [-50, 1853, 2935, -2347]];
    check(fonts::NOTO_HANDWRITING_SBIX, &[], 7, expected);
}

#[test]
fn colour_extents() {
    let axes = [(b"ROTA", 30.0), (b"CLXI", 40.5), (b"SKXA", 20.0)];
    for (glyph, expected) in [
        (84, [[250, 875, 500, -750], [375, 656, 750, -562], [625, 1750, 1250, -1500]]),
        (99, [[-283, 1056, 1033, -806], [-425, 792, 1550, -604], [-198, 2111, 2073, -1611]]),
        (104, [[0, 750, 1000, -500], [0, 563, 1500, -375], [375, 1500, 1750, -1000]]),
        (109, [[250, 875, 625, -625], [375, 656, 938, -468], [625, 1750, 1563, -1250]]),
        (120, [[0, 1000, 1000, -1000], [0, 750, 1500, -750], [625, 1500, 1250, -1000]]),
        (156, [[40, 1000, 460, -500], [60, 750, 690, -375], [330, 2000, 1170, -1000]]),
        (168, [[150, 950, 700, -704], [225, 713, 1050, -528], [425, 1900, 1750, -1408]]),
        (178, [[0, 1000, 1000, -1000], [0, 750, 1500, -750], [0, -1, -1, 1]]),
    ] {
        check(fonts::COLRV0V1_VARIABLE, &axes, glyph, expected);
    }
}

#[test]
fn synthetic_styles_change_outlines_but_not_contour_points() {
    let (face, mut instance) = varied(dejavu::sans::regular(), &[]);
    let letter_l = GlyphId::new(47);
    instance.set_scale(1024, 1024);
    instance.set_synthetic_slant(0.25);
    let slanted =
        "M287.125,746.5 L388.125,746.5 L222.75,85 L586.25,85 L565,0 L100.5,0 L287.125,746.5 Z";
    assert_eq!(path_data(face.styled_path(&instance, letter_l).unwrap()), slanted);
    instance.set_synthetic_slant(0.0);
    instance.set_synthetic_bold(1.0 / 64.0, 1.0 / 64.0, false);
    let bold = "M100.5,762.5 L217.5,762.5 L217.5,101 L581,101 L581,0 L100.5,0 L100.5,762.5 Z";
    assert_eq!(path_data(face.styled_path(&instance, letter_l).unwrap()), bold);
    let points = [3, 6].map(|index| face.contour_point(&instance, letter_l, index));
    assert_eq!(points, [Some((565, 85)), None]);
}

#[test]
fn scaled_and_bold_points_are_exact_to_the_last_bit() {
    let (face, mut instance) = varied(dejavu::sans::regular(), &[]);
    let point = |instance: &Instance, glyph: u32, index| {
        let mut path = face.styled_path(instance, glyph.into()).unwrap();
        let point = *path.iter_mut().flat_map(Segment::points_mut).nth(index).unwrap();
        (f64::from(point.x), f64::from(point.y))
    };
    instance.set_scale(1_000_003, 1_000_003);
    assert_eq!(point(&instance, 82, 2), (191_895.109_375, 427_491.5));
    instance.set_scale(1500, 1700);
    instance.set_synthetic_bold(0.03, 0.05, false);
    assert_eq!(point(&instance, 91, 7), (357.403_320_312_5, 528.878_784_179_687_5));
}

#[test]
fn cff_names_glyphs() {
    let (face, _) = varied(fonts::NOTO_SERIF_DISPLAY_TRIMMED, &[]);
    assert_eq!([1, 2].map(|id| face.glyph_name(GlyphId::new(id))), [Some("i"), Some("j")]);
}

/// A font whose glyph 0 is `simple`, and whose others each have `copies` of the one before.
fn nested_composites(simple: &str, depth: u16, copies: usize) -> Face {
    let composite = |part: u16| {
        let more = format!("0022 {part:04X} 00 00 ").repeat(copies - 1);
        hex(&format!("FFFF 0000 0000 0000 0000 {more} 0002 {part:04X} 00 00"))
    };
    let (mut glyf, mut loca) = (Vec::new(), Vec::from([0; 4]));
    for glyph in [hex(simple)].into_iter().chain((0..depth).map(composite)) {
        glyf.extend(glyph);
        loca.extend((glyf.len() as u32).to_be_bytes());
    }
    let head = hex(&format!("00010000 {:016} 5F0F3CF5 0000 03E8 {:060} 0001 0000", 0, 0));
    let maxp = hex(&format!("00005000 {:04X}", depth + 1));
    face(&[(b"glyf", &glyf), (b"head", &head), (b"loca", &loca), (b"maxp", &maxp)])
}

#[test]
fn errors_name_their_cause() {
    let triangle = "0001 0000 0000 0064 0064  0002 0000  31 35 33  64  64";
    let error =
        |face: &Face, glyph| face.styled_path(&Instance::new(face), GlyphId::new(glyph)).err();
    let chain = nested_composites(triangle, 65, 1);
    let expected = [None, Some(GlyphError::NestingTooDeep), Some(GlyphError::Missing)];
    assert_eq!([64, 65, 66].map(|glyph| error(&chain, glyph)), expected);
    assert_eq!(error(&nested_composites(triangle, 40, 2), 40), Some(GlyphError::TooMuchWork));
    assert_eq!(error(&nested_composites(&triangle[..40], 1, 1), 1), Some(GlyphError::Damaged));
}

#[test]
fn variable_composites() {
    check(
        fonts::varc::CJK_6868,
        &[],
        1,
        [[43, 850, 914, -933], [79, 963, 1343, -1222], [105, 1708, 2198, -1850]],
    );
    check(
        fonts::varc::CJK_6868,
        &[(b"wght", 580.0)],
        1,
        [[37, 858, 928, -945], [73, 964, 1357, -1226], [109, 1715, 2193, -1857]],
    );
    check(
        fonts::varc::CONDITIONALS,
        &[(b"wght", 453.26)],
        1,
        [[53, 750, 700, -847], [79, 562, 1051, -634], [281, 1540, 1390, -1735]],
    );
    check(
        fonts::varc::CONDITIONALS,
        &[(b"wght", 840.3)],
        1,
        [[32, 823, 882, -936], [48, 617, 1323, -701], [257, 1686, 1926, -1912]],
    );
    check(
        fonts::varc::STATIC_GVAR,
        &[],
        2,
        [[0, 500, 400, -500], [0, 375, 600, -375], [-17, 1075, 860, -1075]],
    );
    check(
        fonts::varc::DELTA_PRECISION,
        &[(b"TEST", 0.25)],
        2,
        [[600, 200, 200, -200], [900, 150, 300, -150], [1194, 466, 466, -466]],
    );
    check(
        fonts::varc::DELTA_PRECISION,
        &[(b"TEST", 0.25)],
        3,
        [[616, 200, 200, -200], [924, 150, 300, -150], [1226, 466, 466, -466]],
    );
}

#[test]
fn variable_composites_are_within_the_limits() {
    let triangle = nested_composites("0001 0000 0000 0064 0064  0002 0000  31 35 33  64  64", 1, 1);
    // Glyphs 0 and 1, each with the components that are given.
    let outline = |first: &str, second: &str| {
        let ends = [1, 1 + hex(first).len(), 1 + hex(first).len() + hex(second).len()];
        let ends = ends.map(|end| format!("{end:04X}")).join("");
        let varc = hex(&format!(
            "00010000 00000018 00000000 00000000 00000000 00000020  0001 0002 0000 0001
             00000002 02 {ends} {first} {second}"
        ));
        let [glyf, head, loca, maxp] =
            [b"glyf", b"head", b"loca", b"maxp"].map(|tag| (tag, triangle.table_data(tag)));
        let face = face(&[(b"VARC", &varc), glyf, head, loca, maxp]);
        face.styled_path(&Instance::new(&face), GlyphId::new(1)).map(path_data)
    };
    // The first names itself, and the second moves it to the right.
    assert_eq!(outline("00 0000", "10 0000 000A").unwrap(), "M10,0 L10,100 L110,100 L10,0 Z");
    assert_eq!(outline("00 0001", "00 0000"), Err(GlyphError::NestingTooDeep));
    assert_eq!(
        outline(&"00 0000".repeat(999), &"00 0000".repeat(999)),
        Err(GlyphError::TooMuchWork)
    );
    assert_eq!(outline("00 0000", "10 0000 00"), Err(GlyphError::Damaged));
}

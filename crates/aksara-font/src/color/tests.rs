//! The expected values for the test font are those of HarfBuzz 15 and fontTools.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use font_test_data::COLRV0V1_VARIABLE;

use super::*;
use crate::parse::{F2Dot14, hex};
use crate::testing::{hex_face, varied};
use crate::{Gradient, GradientExtend, GradientShape};

const RED: Color = Color::new(255, 0, 0, 255);
const GREEN: Color = Color::new(0, 128, 0, 255);
const BLUE: Color = Color::new(0, 0, 255, 255);
const WHITE: Color = Color::new(255, 255, 255, 255);
const TEXT: Color = Color::new(1, 2, 3, 255);

/// The glyph's solid colours and gradients, from the bottom up.
fn fills(glyph: u32, axes: &[(&[u8; 4], f32)]) -> Vec<Paint> {
    fn gather(paint: Paint) -> Vec<Paint> {
        match paint {
            Paint::Layers(layers) => layers.into_iter().flat_map(gather).collect(),
            Paint::Clip(_, paint) | Paint::Transform(_, paint) => gather(*paint),
            fill => [fill].into(),
        }
    }
    let (face, instance) = varied(COLRV0V1_VARIABLE, axes);
    let palette = face.palettes().next().unwrap();
    let color = |entry: Option<u16>| entry.map_or(TEXT, |entry| palette.color(entry).unwrap());
    gather(face.paint(&instance, glyph.into(), &color).unwrap())
}

fn gradient(shape: GradientShape, stops: &[(f32, Color)], extend: GradientExtend) -> Paint {
    Paint::Gradient(Gradient { shape, stops: stops.into(), extend })
}

#[test]
fn layers_and_palettes() {
    let (face, _) = varied(COLRV0V1_VARIABLE, &[]);
    let layers = face.colr().unwrap().layers(GlyphId::new(168)).unwrap();
    let layers = layers.map(|layer| (u32::from(layer.glyph()), layer.palette_entry().unwrap()));
    let expected = [(176, 0), (175, 1), (174, 2), (173, 3), (172, 4), (171, 5), (170, 6), (5, 10)];
    assert_eq!(layers.collect::<Vec<_>>(), expected);
    assert_eq!(fills(168, &[])[3..5], [GREEN, BLUE].map(Paint::Solid));
    let dark = face.palettes().find(Palette::suits_dark_background).unwrap();
    assert_eq!(dark.color(0), Some(Color::new(0x2A, 0x29, 0x4A, 0xFF)));
}

#[test]
fn the_colour_of_the_text() {
    assert_eq!(fills(154, &[]), [Paint::Solid(TEXT)]);
}

#[test]
fn opacity_varies() {
    let shape = GradientShape::Linear { points: [(500.0, 250.0), (500.0, 950.0)] };
    let stops = [(0.0, Color { alpha: 191, ..RED }), (1.0, BLUE)];
    let solid = Paint::Solid(Color { alpha: 128, ..GREEN });
    let expected = [solid, gradient(shape, &stops, GradientExtend::Repeat)];
    assert_eq!(fills(177, &[(b"APH1", -0.5), (b"APH2", -0.25)]), expected);
}

#[test]
fn gradients_vary() {
    let centers = [(266.03662, 768.0), (166.0, 768.0)];
    let shape = GradientShape::Radial { centers, radii: [49.987793, 256.0] };
    let expected = gradient(shape, &[(0.25, GREEN), (0.5, WHITE), (1.0, RED)], GradientExtend::Pad);
    assert_eq!(fills(93, &[(b"GRX0", 100.0), (b"GRR0", 50.0), (b"COL1", 0.25)]), [expected]);

    let [Paint::Gradient(sweep)] = &fills(12, &[(b"SWPS", 45.0)])[..] else { panic!() };
    assert_eq!(sweep.shape, GradientShape::Sweep { center: (500.0, 600.0), angles: [45.0, 360.0] });
}

#[test]
fn a_cycle_paints_nothing() {
    assert_eq!(fills(178, &[]), []);
}

#[test]
fn a_graph_that_is_too_large_or_deep_is_refused() {
    let font = |doublings| {
        // Each composite has the next paint as both its source and its backdrop.
        let paints: String = (0..doublings).map(|_| "20 000008 03 000008").collect();
        let header =
            "0001 0000 00000000 00000000 0000  00000022 00000000 00000000 00000000 00000000";
        hex_face(&[(b"COLR", &format!("{header} 00000001 0001 0000000A {paints} 02 0000 4000"))])
    };
    let error = |face: Face| face.paint(&Instance::new(&face), GlyphId::new(1), &|_| RED).err();
    let expected = [None, Some(GlyphError::TooMuchWork), Some(GlyphError::NestingTooDeep)];
    assert_eq!([10, 60, 70].map(font).map(error), expected);
}

#[test]
fn deltas_count_as_work() {
    let error = |doublings| {
        let paints: String = (0..doublings).map(|_| "20 000008 03 000008").collect();
        let glyphs = format!("00000001 0001 0000000A {paints} 03 0000 4000 00000000");
        // Each delta weighs a region of 1,024 axes 256 times.
        let regions = format!("0400 0001 {}", "000000000000".repeat(1024));
        let store =
            format!("0001 0000000C 0001 00001810 {regions} 0001 0000 0100 {}", "00".repeat(768));
        let lists =
            format!("00000022 00000000 00000000 00000000 {:08X}", 0x22 + hex(&glyphs).len());
        let table = hex(&format!("0001 0000 00000000 00000000 0000 {lists} {glyphs} {store}"));
        let (colr, work) = (Colr::parse(&table).unwrap(), Work::new());
        let paint = Reader::new(colr, &[F2Dot14(1)], &work).glyph(GlyphId::new(1));
        work.outcome(paint, GlyphError::Missing).err()
    };
    assert_eq!([2, 10].map(error), [None, Some(GlyphError::TooMuchWork)]);
}

#[test]
fn a_layer_with_no_outline_has_extents_of_one_unit() {
    let face =
        hex_face(&[(b"COLR", "0000 0001 0000000E 00000014 0001  0001 0000 0001  0002 0000")]);
    let mut instance = Instance::new(&face);
    for size in [77, 1000, 2500] {
        instance.set_scale(size, size);
        let ink = face.glyph_extents(&instance, GlyphId::new(1)).unwrap();
        assert_eq!([ink.x_bearing, ink.y_bearing, ink.width, ink.height], [-1, 0, 1, -1]);
    }
}

//! The expected colours are those that the `COLR` specification gives for the test font's glyphs.

use aksara::Font;
use aksara::query::Color;
use aksara_draw::{Content, DrawOptions, Picture, PixelRect};
use font_test_data as fonts;

/// One glyph, at 100 pixels to the em, with its origin at (100, 200).
fn picture(font: &'static [u8], axes: &str, glyph: u32) -> Picture {
    let axes: Vec<_> = axes.split_whitespace().map(|axis| axis.parse().unwrap()).collect();
    let font = Font::new(font, 0).unwrap().with_scale(1000, 1000).with_variations(&axes);
    let mut picture =
        Picture::new(Content::glyph(&font, glyph.into()), &DrawOptions::new(10.0)).unwrap();
    picture.include(PixelRect::new(-100.0, -200.0, 300.0, 300.0));
    assert_eq!((picture.size(), picture.origin()), ((300, 300), (100.0, 200.0)));
    picture.with_background(Color::new(255, 255, 255, 255))
}

/// Checks colours at points given in hundredths of an em, with the y axis pointing up.
#[track_caller]
fn assert_colors(picture: &Picture, expected: &[((usize, usize), [u8; 3])]) {
    let pixels = picture.to_pixels().unwrap();
    for &((x, y), color) in expected {
        let [actual @ .., _] = pixels.as_chunks::<4>().0[300 * (199 - y) + 100 + x];
        let is_near =
            actual.iter().zip(color).all(|(actual, wanted)| actual.abs_diff(wanted) <= 12);
        assert!(is_near, "({x}, {y}) is {actual:?}, not {color:?}");
    }
}

fn painted(glyph: u32) -> Picture {
    picture(fonts::COLRV0V1_VARIABLE, "", glyph)
}

#[test]
fn plain_layers() {
    let rings = [((82, 62), [255, 0, 0]), ((77, 62), [255, 165, 0]), ((90, 90), [255; 3])];
    assert_colors(&painted(168), &rings);
}

#[test]
fn a_linear_gradient_whose_stops_pass_one() {
    // From red at x = 10 to blue at one and a half times the 80 that the line is long.
    assert_colors(&painted(10), &[((10, 50), [255, 0, 0]), ((70, 50), [127, 0, 127])]);
    assert!(painted(10).to_svg().contains(r#"x1="100" y1="250" x2="1300" y2="250""#));
}

#[test]
fn a_sweep_gradient() {
    let (linen, slate) = ([250, 240, 230], [47, 79, 79]);
    assert_colors(&painted(12), &[((70, 80), linen), ((20, 59), [127, 0, 127]), ((70, 40), slate)]);
}

#[test]
fn a_radial_gradient_that_starts_at_a_negative_radius() {
    // The radius is zero at offset 0.5, where the colour is white, and 25.6 at red.
    let picture = picture(fonts::COLRV0V1_VARIABLE, "GRR0=-256", 93);
    assert_colors(
        &picture,
        &[((16, 76), [255; 3]), ((29, 76), [255, 127, 127]), ((60, 76), [255, 0, 0])],
    );
}

#[test]
fn composites() {
    // A blue square over a yellow one. The points are in the yellow alone, in both, and in the blue.
    let (yellow, blue, white) = ([255, 220, 1], [104, 199, 232], [255; 3]);
    for (glyph, colors) in [
        (123, [yellow, blue, blue]),
        (125, [white, blue, white]),
        (128, [yellow, white, white]),
        (143, [yellow, [104, 172, 1], blue]),
    ] {
        let points = [(25, 75), (60, 60), (75, 25)];
        assert_colors(&painted(glyph), &points.into_iter().zip(colors).collect::<Vec<_>>());
    }
    assert!(painted(143).to_svg().contains("mix-blend-mode:multiply"));
}

#[test]
fn a_colour_bitmap() {
    let picture = picture(fonts::CBDT, "", 3);
    assert_colors(&picture, &[((45, 42), [255, 204, 0]), ((95, 42), [255; 3])]);
    assert!(picture.to_svg().contains("data:image/png;base64,iVBORw0KGgo"));
}

//! In DejaVu Sans the em has 2048 units, a line reaches 1901 up and 483 down, and `L` advances by
//! 1141. Its stem runs from 201 to 403, and its foot is 170 high and ends at 1130.

use tiny_skia::Pixmap;

use crate::{assert_fails, font, output, run, scratch_file, spawn};

const BLACK: [u8; 4] = [0, 0, 0, 255];
const WHITE: [u8; 4] = [255; 4];

fn png(arguments: &[&str]) -> Pixmap {
    let command = [&["view", "--margin=0", "--output-format=png"], arguments].concat();
    Pixmap::decode_png(&spawn(&command).wait_with_output().unwrap().stdout).unwrap()
}

fn color(picture: &Pixmap, x: u32, y: u32) -> [u8; 4] {
    let pixel = picture.pixel(x, y).unwrap();
    [pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()]
}

/// Where each glyph of an SVG picture is.
fn origins(arguments: &[&str]) -> Vec<(f32, f32)> {
    let svg = output(&[&["view", "--margin=0", "--font-size=2048"], arguments].concat());
    let origin = |line: &str| {
        let parts: Vec<_> = line.split('"').collect();
        (parts[3].parse().unwrap(), parts[5].parse().unwrap())
    };
    svg.lines().filter(|line| line.starts_with("<use")).map(origin).collect()
}

#[test]
fn svg_defines_each_outline_once() {
    let svg = output(&["view", "--font-size=2048", "--margin=0", "LL"]);
    assert!(svg.contains(r#"width="2282" height="2384""#), "{svg}");
    // The outline is in thirty-seconds of a pixel.
    assert_eq!(svg.matches("M6432 47776L12896 47776L12896 5440L36160 5440").count(), 1, "{svg}");
    assert_eq!(origins(&["LL"]), [(0.0, 1901.0), (1141.0, 1901.0)]);
}

#[test]
fn lines_stack_and_start_at_their_own_side() {
    assert_eq!(origins(&["L\nL"]), [(0.0, 1901.0), (0.0, 4285.0)]);
    assert_eq!(origins(&["--direction=rtl", "--width=5000", "L"]), [(3859.0, 1901.0)]);
    let columns = origins(&["--direction=ttb", "LL\nL"]);
    assert_eq!(columns.iter().map(|origin| origin.1).collect::<Vec<_>>(), [0.0, 1141.0, 0.0]);
    assert!(columns[0].0 == columns[1].0 && columns[2].0 < columns[0].0, "{columns:?}");
}

#[test]
fn lengths_may_have_fractions_of_a_pixel() {
    let [(first, _), (second, _)] = origins(&["--letter-spacing=0.5", "LL"])[..] else { panic!() };
    assert_eq!(second - first, 1141.5);
    assert_eq!(origins(&["--direction=rtl", "--width=2000.25", "L"]), [(859.25, 1901.0)]);
}

#[test]
fn png_has_ink_where_the_outline_is() {
    let picture = png(&["--font-size=128", "L"]);
    assert_eq!((picture.width(), picture.height()), (72, 150));
    let [stem, foot, counter] = [(18, 60), (60, 113), (50, 60)].map(|(x, y)| color(&picture, x, y));
    assert_eq!([stem, foot, counter], [BLACK, BLACK, WHITE]);

    let picture = png(&["--font-size=128", "--foreground=#0072B2", "--background=00000000", "L"]);
    assert_eq!([color(&picture, 18, 60), color(&picture, 50, 60)], [[0, 0x72, 0xB2, 255], [0; 4]]);
}

#[test]
fn each_overlay_marks_its_own_places() {
    let (in_cluster, at_advance, on_baseline) = ((50, 60), (71, 10), (5, 119));
    for (overlay, expected) in [
        ("--show=clusters", [true, true, true]),
        ("--show=advances", [false, true, false]),
        ("--show=baselines", [false, false, true]),
    ] {
        let picture = png(&["--font-size=128", overlay, "LL"]);
        let marked =
            [in_cluster, at_advance, on_baseline].map(|(x, y)| color(&picture, x, y) != WHITE);
        assert_eq!(marked, expected, "{overlay}");
    }
}

#[test]
fn the_extension_chooses_the_format() {
    let path = scratch_file("picture.PNG", "");
    assert_eq!(output(&["view", "L", "-o", &path]), "");
    assert!(std::fs::read(path).unwrap().starts_with(b"\x89PNG"));
    assert_fails(&["view", "L", "-o", "picture.gif"], "--output-format");
    assert_fails(&["view", "L", "--foreground=red"], "hexadecimal");
}

#[test]
fn markup_stays_text() {
    let svg = run(&["view", "--font=DejaVu Sans", "</title><script>&\u{1}"], "").stdout;
    assert!(svg.contains("<title>&lt;/title&gt;&lt;script&gt;&amp;\u{FFFD}</title>"), "{svg}");
    assert!(!svg.contains("<script"));
}

#[test]
fn empty_text_is_a_blank_picture() {
    let picture = png(&["--text="]);
    assert!(picture.data().iter().all(|&channel| channel == 255));
}

#[test]
fn an_oversized_png_is_refused_and_leaves_the_file_alone() {
    let path = scratch_file("kept.png", "kept");
    for size in ["--font-size=20000", "--width=40000", "--width=9223372036854775807"] {
        assert_fails(&["view", size, "LL", "-o", &path], "32767 a side and 64 million in all");
    }
    assert_eq!(std::fs::read(path).unwrap(), b"kept");
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn a_bitmap_font_keeps_its_pixels() {
    let picture = png(&["--font", &font("terminus-normal.otb"), "--font-size=12", "g"]);
    let row = |y| (0..6).map(|x| if color(&picture, x, y) == BLACK { '#' } else { '.' }).collect();
    let rows: Vec<String> = (0..picture.height()).map(row).filter(|row| row != "......").collect();
    assert_eq!(
        rows,
        [".####.", "#...#.", "#...#.", "#...#.", "#...#.", ".####.", "....#.", ".###.."]
    );
}

#[test]
fn hinting_gives_whole_pixels_to_every_command() {
    let picture = png(&["--font-size=12", "--hinted=full", "HILT"]);
    assert!(picture.data().iter().all(|&channel| channel == 0 || channel == 255));
    let layout = output(&["layout", "--font-size=12", "--hinted=full", "--json", "m"]);
    assert!(layout.contains(r#""ax": 11, "ay": 0}]}], "x": 0, "y": 12"#), "{layout}");
    let shape = ["shape", "--font-size=768", "--font-ppem=12", "--text=m"];
    assert_eq!(output(&[&shape[..], &["--hinted"]].concat()), "[m=0+768]\n");
    assert_eq!(output(&[&shape[..], &["--hinted=full"]].concat()), "[m=0+704]\n");
    assert_fails(&["shape", "--hinted", "--text=m"], "--font-ppem");
}

#[test]
fn a_glyph_that_cannot_be_drawn_gets_a_warning() {
    let outcome = run(&["view", "--font", &font("query-pictures.font"), "a"], "");
    assert!(outcome.succeeded && outcome.stderr.contains("cannot draw glyph 1"), "{outcome:?}");
}

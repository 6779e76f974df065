//! Strikes of real fonts. The expected values are FreeType's and fontTools'.

use aksara::query::{Bitmap, BitmapData, BitmapMetrics, Strike};
use aksara::{Direction, Font, Options, Shaper};
use test_support::real_font;

fn open(name: &str, index: u32) -> Font {
    Font::new(real_font(name), index).unwrap()
}

fn rows(font: &Font, strike: &Strike, character: char) -> Vec<String> {
    let Bitmap { metrics, data, .. } = strike.bitmap(font.glyph(character).unwrap()).unwrap();
    let BitmapData::Coverage(pixels) = data else { panic!("not grey: {data:?}") };
    let row = |row: &[u8]| row.iter().map(|&ink| if ink == 255 { '#' } else { '.' }).collect();
    pixels.chunks(metrics.width.into()).map(row).collect()
}

fn horizontal(metrics: BitmapMetrics) -> [i32; 5] {
    let place = metrics.horizontal.unwrap();
    [metrics.width.into(), metrics.height.into(), place.left, place.top, place.advance]
}

fn positions(font: &Font, text: &str, direction: Direction) -> Vec<[i32; 4]> {
    let mut shaper = Shaper::new();
    let run = shaper.shape(font, text, &Options::new().with_direction(direction)).unwrap();
    (run.glyphs().iter())
        .map(|g| [g.x_advance(), g.y_advance(), g.x_offset(), g.y_offset()])
        .collect()
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn a_font_with_only_bitmaps() {
    let font = open("terminus-normal.otb", 0);
    assert!(font.strikes().map(|strike| strike.ppem_y()).eq([12, 14, 16, 18, 20, 22, 24, 28, 32]));
    let strike = font.best_strike(11).unwrap();
    let line = strike.horizontal_line_metrics().unwrap();
    assert_eq!((line.ascender, line.descender), (10, -2));
    assert_eq!(horizontal(strike.metrics(font.glyph('g').unwrap()).unwrap()), [6, 12, 0, 10, 6]);
    let letter = [".####.", "#...#.", "#...#.", "#...#.", "#...#.", ".####.", "....#.", ".###.."];
    assert_eq!(rows(&font, &strike, 'g')[4..], letter);
    assert_eq!(
        positions(&font.with_strike(&strike), "gg", Direction::LeftToRight),
        [[6, 0, 0, 0]; 2]
    );
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn shaping_with_a_strikes_advances() {
    let font = open("wqy-zenhei.ttc", 2);
    let counts = font.strikes().map(|strike| strike.glyphs().count());
    assert_eq!(counts.collect::<Vec<_>>(), [29456, 29439, 22446, 29395, 29380]);
    let strike = font.best_strike(12).unwrap();
    assert_eq!(rows(&font, &strike, '永')[2..5], ["..####...#.", ".....#..#..", "####.#.#..."]);

    let advances = |font: &Font| -> Vec<_> {
        positions(font, "永Wi", Direction::LeftToRight).iter().map(|position| position[0]).collect()
    };
    assert_eq!(advances(&font.with_scale(12, 12)), [12, 10, 3]);
    assert_eq!(advances(&font.with_strike(&strike)), [12, 10, 2]);
    assert_eq!(advances(&font.with_strike(&strike).with_scale(768, 768)), [768, 640, 128]);
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn colour_emoji() {
    let font = open("NotoColorEmoji.ttf", 0);
    let strike = font.best_strike(0).unwrap();
    assert_eq!((strike.ppem_x(), strike.bit_depth()), (109, 32));
    let grin = strike.metrics(font.glyph('😀').unwrap()).unwrap();
    assert_eq!(horizontal(grin), [136, 128, 0, 101, 136]);
    let sizes = strike.glyphs().map(|(glyph, _)| match strike.bitmap(glyph).unwrap().data {
        BitmapData::Png(file) if file.starts_with(b"\x89PNG") => file.len(),
        other => panic!("not a PNG file: {other:?}"),
    });
    let sizes: Vec<_> = sizes.collect();
    assert_eq!((sizes.len(), sizes.iter().sum()), (3926, 10_855_459));
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn hinted_advances() {
    let font = open("SILEOT.ttf", 0);
    assert!(font.device_advances().map(|(ppem, _)| ppem).eq(9..=24));
    let (_, advances) = font.device_advances().find(|&(ppem, _)| ppem == 12).unwrap();
    assert_eq!(advances[..8], [6, 6, 6, 4, 5, 4, 9, 7]);
    assert_eq!(advances.len(), font.glyph_count() as usize);
}

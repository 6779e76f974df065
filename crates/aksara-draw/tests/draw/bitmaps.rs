use aksara::query::Color;
use aksara::{Font, GlyphId};
use aksara_draw::{Content, DrawOptions, GlyphCache, Picture, Reason};

use crate::{Frame, with_table};

#[test]
fn a_gray_bitmap_keeps_its_pixels_in_any_colour_and_between_pixels() {
    let font = Font::new(font_test_data::EMBEDDED_BITMAPS, 0).unwrap();
    let strike = font.strikes().next().unwrap();
    let (glyph, metrics) = strike.glyphs().find(|(_, own)| own.width > 1).unwrap();
    let aksara::query::BitmapData::Coverage(expected) = strike.bitmap(glyph).unwrap().data else {
        panic!("the strike is not grey")
    };
    let (sized, place) = (font.with_strike(&strike), metrics.horizontal.unwrap());
    let (left, top, mut cache) =
        ((50 + place.left) as usize, (50 - place.top) as usize, GlyphCache::new());
    for (alpha, x) in [(51, 50.0), (255, 50.0), (255, 50.25), (255, 49.75)] {
        let options = DrawOptions::new(1.0).with_foreground(Color::new(0, 0, 0, alpha));
        let frame = Frame::with(&mut cache, Content::glyph(&sized, glyph).at(x, 50.0), &options);
        for (index, &ink) in expected.iter().enumerate() {
            let (x, y) = (index % usize::from(metrics.width), index / usize::from(metrics.width));
            assert_eq!(frame.at(left + x, top + y)[3], ink / (255 / alpha));
        }
    }
    assert!(expected.iter().any(|&ink| ink != 0));
}

#[test]
fn an_image_that_cannot_be_drawn_is_reported_and_the_outline_shows() {
    let font = Font::new(test_support::corpus_font("query-pictures.font"), 0).unwrap();
    let frame =
        Frame::new(Content::glyph(&font, GlyphId::new(1)).at(0.0, 100.0), &DrawOptions::new(10.0));
    assert_eq!(frame.extent(crate::BLACK), Some([5, 30, 45, 100]));
    assert_eq!(
        Vec::from_iter(frame.undrawn.iter().map(|own| own.reason)),
        [Reason::UnsupportedImage]
    );
}

#[test]
fn a_damaged_png_is_reported() {
    let font = Font::new(font_test_data::CBDT, 0).unwrap();
    let mut table = font.table("CBDT".parse().unwrap()).unwrap().to_vec();
    for start in 0..table.len() {
        if table[start..].starts_with(b"IDAT") {
            table[start + 4..][..8].fill(0xFF);
        }
    }
    let font = with_table(&font, b"CBDT", &table);
    let picture =
        Picture::new(Content::glyph(&font, GlyphId::new(3)), &DrawOptions::new(20.0)).unwrap();
    assert_eq!(picture.undrawn()[0].reason, Reason::Damaged);
    assert!(!picture.to_svg().contains("<image"));
}

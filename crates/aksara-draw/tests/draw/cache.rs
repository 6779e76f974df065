use std::collections::HashMap;

use aksara::Font;
use aksara::paragraph::{Block, Paragraph, Style};
use aksara_draw::{
    ChannelOrder, Content, DrawError, DrawOptions, GlyphCache, ImageFormat, Picture, PixelRect,
    Quad, Surface,
};

use crate::{BLUE, Frame, RED, SIDE, built, bytes, dejavu, lay_out};

fn page() -> Block {
    let style = Style::new(&[dejavu()], 15 * 64);
    let (text, other) =
        ("The quick brown fox\njumps over a lazy dog", style.clone().with_color(RED));
    lay_out(Paragraph::builder(text, &style).with_span(4..25, &other.with_underline(true)))
}

#[test]
fn any_budget_gives_the_pixels_of_a_picture() {
    let (block, options) = (page(), DrawOptions::new(64.0));
    let content = Content::block(&block).at(5.0, 5.0);
    let mut picture = Picture::new(content, &options).unwrap();
    picture.include(PixelRect::new(0.0, 0.0, SIDE as f32, SIDE as f32));
    let expected = picture.to_pixels().unwrap();
    for budget in [0, 700, 5000, 1 << 20] {
        let mut cache = GlyphCache::with_budget(budget);
        for _ in 0..3 {
            assert!(Frame::with(&mut cache, content, &options).pixels == expected, "{budget}");
            assert!(cache.bytes_used() <= budget);
        }
    }
}

#[test]
fn an_image_that_stays_in_use_outlasts_the_others() {
    let (font, mut cache) = (dejavu(), GlyphCache::with_budget(10_000));
    let key_of = |cache: &mut GlyphCache, glyph: u32| {
        let (content, mut key) = (Content::glyph(&font, glyph.into()), None);
        let visit = |quad: Quad<'_>| {
            let Quad::Glyph { image, .. } = quad else { panic!("{quad:?}") };
            key = Some(image.key());
        };
        cache.for_each_quad(content, &DrawOptions::new(128.0), visit).unwrap();
        key.unwrap()
    };
    let [kept, dropped] = [36, 37].map(|glyph| key_of(&mut cache, glyph));
    for glyph in 38..97 {
        key_of(&mut cache, glyph);
        assert!(cache.contains(kept));
        key_of(&mut cache, 36);
    }
    assert!(!cache.contains(dropped));
}

#[test]
fn keys_tell_images_apart_and_masks_serve_every_colour() {
    let (outlines, colr) = (dejavu(), Font::new(font_test_data::COLRV0V1, 0).unwrap());
    let (mut cache, mut atlas) = (GlyphCache::new(), HashMap::new());
    // Glyph 154 is a solid fill in the colour of the text, and 168 has plain layers.
    for (font, glyph, format, images) in [
        (&outlines, 36_u16, ImageFormat::Mask, 2),
        (&colr, 168, ImageFormat::Color, 2),
        (&colr, 154, ImageFormat::Color, 4),
    ] {
        atlas.clear();
        for (color, x) in
            [RED, BLUE].into_iter().flat_map(|color| [0.0, 7.0, -0.5].map(|x| (color, x)))
        {
            let content = Content::glyph(font, glyph.into()).at(x, 0.0);
            let visit = |quad: Quad<'_>| {
                let Quad::Glyph { image, .. } = quad else { panic!("{quad:?}") };
                assert_eq!(image.format(), format);
                assert_eq!(
                    atlas.entry(image.key()).or_insert_with(|| image.pixels().to_vec()),
                    image.pixels()
                );
            };
            cache
                .for_each_quad(content, &DrawOptions::new(50.0).with_foreground(color), visit)
                .unwrap();
        }
        assert_eq!(atlas.len(), images, "{glyph}");
    }
}

#[test]
fn a_surface_clips_and_leaves_its_padding_alone() {
    let font = built("glyphs a ink:0,0,1000,1000");
    let mut pixels = [7; 4 * 3 + 4 * 2];
    let mut surface =
        Surface::from_rows(&mut pixels, 2, 2, 12).unwrap().with_channel_order(ChannelOrder::Bgra);
    surface.clear(BLUE);
    let options = DrawOptions::new(10.0).with_foreground(RED);
    for (x, y) in [(1.0, 50.0), (-500.0, 0.0), (1e300, -1e300), (f64::NAN, 9000.0)] {
        GlyphCache::new()
            .draw(Content::glyph(&font, 1_u16.into()).at(x, y), &options, &mut surface)
            .unwrap();
    }
    surface.fill_rect(PixelRect::new(f32::NAN, -1e30, f32::INFINITY, 1.0), RED);
    let (blue, red) = (bytes(RED), bytes(BLUE));
    assert_eq!(pixels.as_chunks().0, [blue, red, [7; 4], blue, red]);
    for (width, height, stride) in [(2, 2, 13), (2, 1, 7), (u32::MAX, u32::MAX, usize::MAX)] {
        assert_eq!(
            Surface::from_rows(&mut pixels, width, height, stride).err(),
            Some(DrawError::InvalidBuffer)
        );
    }
}

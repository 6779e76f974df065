//! The word cache never changes the output.

use aksara::paragraph::Paragraph;
use aksara::{ClusterLevel, Direction, Font, Ignorables, Options, Shaper, WordCache};
use test_support::prose::{passage, passages};

use super::{dejavu, line, placed, random_font, random_text, real_fonts, style, whole};
use crate::built_font;

/// Shapes twice, so that the words are new and then known.
#[track_caller]
fn assert_same(cache: &mut WordCache, font: &Font, text: &str, options: &Options) {
    let mut shaper = Shaper::new();
    let Ok(run) = shaper.shape(font, text, options) else {
        return assert!(cache.shape(&mut shaper, font, text, options).is_err(), "{text:?}");
    };
    let expected = (run.glyphs().to_vec(), run.script(), run.direction());
    for _ in 0..2 {
        let run = cache.shape(&mut shaper, font, text, options).unwrap();
        assert_eq!(
            (run.script(), run.direction(), run.glyphs().len()),
            (expected.1, expected.2, expected.0.len())
        );
        for (cached, plain) in run.glyphs().iter().zip(&expected.0) {
            let [own, other] = [cached, plain].map(|g| {
                (g.id(), g.cluster(), [g.x_advance(), g.y_advance(), g.x_offset(), g.y_offset()])
            });
            assert_eq!(own, other, "{text:?} {options:?}");
            // A pair that ends with a space may flag the glyph after it, though nothing can change.
            let starts_word = text[..cached.cluster() as usize].ends_with(' ');
            assert!(
                cached.is_unsafe_to_break() || !plain.is_unsafe_to_break() || starts_word,
                "{text:?}"
            );
        }
    }
}

fn option_sets() -> [Options; 9] {
    let plain = Options::new;
    [
        plain(),
        plain().with_context("ب", "ب"),
        plain().with_start_of_text(true).with_tatweel_flags(true),
        plain().with_cluster_level(ClusterLevel::Characters),
        plain().with_ignorables(Ignorables::Remove),
        plain().with_direction(Direction::TopToBottom),
        plain().with_direction(Direction::LeftToRight),
        plain().with_features(&["liga[3:9]=0".parse().unwrap()]),
        plain().with_concat_flags(true),
    ]
}

/// Whether the cache splits "a b a b" in a font with these lookups.
fn splits(lookups: &str) -> bool {
    let font = built_font(&format!("glyphs space=0020 a b wide\nfeature calt rule\n{lookups}"));
    let mut cache = WordCache::new(1 << 20);
    assert_same(&mut cache, &font, "a b a b", &Options::new());
    !cache.is_empty()
}

#[test]
fn text_is_split_only_if_no_rule_goes_past_a_space() {
    let swap = "gsub swap single\n  a -> b\n  b -> a";
    assert!(splits("gpos rule pair\n  a space -> ax=-9"));
    assert!(splits(&format!("gsub rule chain\n  | a | space -> 0:swap\n{swap}")));
    assert!(splits("gsub rule single\n  space -> wide"));
    assert!(!splits("gpos rule pair\n  space b -> ax=-9"));
    assert!(!splits("gsub rule ligature\n  a space -> wide"));
    assert!(!splits(&format!("gsub rule chain\n  space | b | -> 0:swap\n{swap}")));
    assert!(!splits(&format!("gsub rule chain format:2\n  | a | [] b -> 0:swap\n{swap}")));
    assert!(!splits("gpos rule pair ignore-marks\n  a b -> ax=-9\nclass mark space"));
    assert!(!splits(
        "feature kern k\ngsub rule single\n  space -> wide\ngpos k pair\n  wide b -> ax=-9"
    ));
    assert!(!splits("gsub rule chain\n  | space | -> 0:far\ngsub far ligature\n  space b -> wide"));
    let kern = |pair| {
        format!(
            "gsub rule single\n  wide -> a\ntable kern\n  0000 0001 0000 0014 0001 0001 0006 0000 0000 {pair} -9"
        )
    };
    assert!(splits(&kern("@a @space")));
    assert!(!splits(&kern("@space @b")));
}

#[test]
fn the_rules_that_stand_in_for_gsub_count_too() {
    // Lam and alef ligate, and in the first font the space has the glyph of lam.
    for (glyphs, is_split) in [("space=0020,FEDF", false), ("space=0020 lam=FEDF", true)] {
        let font = built_font(&format!("glyphs {glyphs} alef=0627,FE8E lam_alef=FEFB"));
        let mut cache = WordCache::new(1 << 20);
        assert_same(&mut cache, &font, "ا ا ا", &Options::new());
        assert_eq!(!cache.is_empty(), is_split);
    }
}

#[test]
fn random_texts_and_fonts_shape_the_same() {
    let (mut cache, dejavu, mut split) = (WordCache::new(1 << 16), dejavu(), 0);
    for seed in 0..300 {
        let (font, text) = random_font(seed);
        let before = cache.len();
        option_sets().iter().for_each(|options| assert_same(&mut cache, &font, &text, options));
        split += usize::from(cache.len() != before);
        option_sets()
            .iter()
            .for_each(|options| assert_same(&mut cache, &dejavu, &random_text(seed), options));
    }
    assert!(split >= 10, "only {split} fonts were split");
}

#[test]
fn the_cache_is_bounded_and_tells_sizes_apart() {
    let font = built_font("glyphs space=0020 a b");
    let words =
        (0..3000).map(|number: u32| format!("{number:b} ").replace('0', "a").replace('1', "b"));
    let text = String::from_iter(words);
    for bytes in [0, 100, 40_000] {
        let mut cache = WordCache::new(bytes);
        for size in 1..70 {
            assert_same(
                &mut cache,
                &font.with_scale(size, size),
                &text[..size as usize * 500],
                &Options::new(),
            );
            assert!(cache.len() <= bytes / 100);
        }
    }
}

#[test]
#[ignore = "needs `cargo xtask fonts`"]
fn prose_shapes_the_same() {
    let mut cache = WordCache::new(1 << 20);
    for passage in passages() {
        let fonts = real_fonts(&passage);
        option_sets()
            .iter()
            .for_each(|options| assert_same(&mut cache, &fonts[0], passage.text, options));
        let builder = Paragraph::builder(passage.text, &style(&fonts)).with_word_cache(&mut cache);
        let lines = [
            whole(&builder.build(&mut Shaper::new()).unwrap()),
            line(passage.text, &style(&fonts)),
        ];
        let [cached, plain] = lines.map(|line| Vec::from_iter(line.runs().map(|run| placed(&run))));
        assert_eq!(cached, plain);
    }
    let urdu = passage("urdu");
    cache.clear();
    assert_same(&mut cache, &real_fonts(&urdu)[0], urdu.text, &Options::new());
    assert!(cache.len() > 30);
}

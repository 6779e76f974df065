//! Opening fonts, deriving one from another, and sharing them.

use std::sync::{Arc, Barrier};

use aksara::internal::with_eager_indexes;
use aksara::{
    CharacterMap, Direction, Font, FontData, FontError, FontSettings, Glyph, GlyphId, GlyphMetrics,
    Options, Shaper,
};

use crate::{corpus_font, names, shape};

fn advances(font: &Font, text: &str) -> Vec<i32> {
    shape(font, text, &Options::new()).iter().map(Glyph::x_advance).collect()
}

#[test]
fn every_owner_of_bytes_gives_the_same_font() {
    let bytes = dejavu::sans::regular();
    let shared = Arc::<[u8]>::from(bytes);
    let boxed = FontData::from_owner(Box::<[u8]>::from(bytes));
    for data in [bytes.into(), bytes.to_vec().into(), shared.into(), boxed] {
        assert_eq!(advances(&Font::new(data, 0).unwrap(), "AV"), [1270, 1401]);
    }
}

#[test]
fn errors_name_their_cause() {
    let bytes = dejavu::sans::regular();
    let error = |bytes: &'static [u8], index| Font::new(bytes, index).unwrap_err();
    assert_eq!(error(b"", 0), FontError::Empty);
    assert_eq!(error(b"<!doctype html>", 0), FontError::UnknownFormat);
    assert_eq!(error(&bytes[..40], 0), FontError::Truncated);
    assert!(matches!(error(bytes, 1), FontError::NoSuchFace { index: 1, count: 1, .. }));
}

#[test]
fn derived_fonts_leave_each_other_alone() {
    let regular = corpus_font("variable.font");
    let black = regular.with_variations(&["wght=900".parse().unwrap()]);
    let large = black.with_scale(2000, 2000);
    let narrow = black.with_variations(&["wdth=50".parse().unwrap()]);
    // Often enough that the indexes which they share get built.
    let mut shaper = Shaper::new();
    for _ in 0..200 {
        for (font, name, advance) in [
            (&regular, "a", 480),
            (&black, "a.bold", 435),
            (&large, "a.bold", 870),
            (&narrow, "a.both", 435),
        ] {
            let run = shaper.shape(font, "abb", &Options::new()).unwrap();
            assert_eq!(names(font, &run.glyphs()[..1]), name);
            assert_eq!(run.glyphs()[1].x_advance(), advance);
        }
    }
}

#[test]
fn a_callers_character_map_feeds_the_fonts_rules() {
    struct AnyCase(Font);
    impl CharacterMap for AnyCase {
        fn glyph(&self, character: char) -> Option<GlyphId> {
            self.0.glyph(character.to_ascii_lowercase())
        }
    }
    let font = corpus_font("substitution.font");
    let mapped = font.with_character_map(AnyCase(font.clone()));
    assert_eq!(names(&font, &shape(&mapped, "FIA", &Options::new())), "f_i a");
    assert_eq!(names(&font, &shape(&font, "Fi", &Options::new())), ".notdef i");
}

#[test]
fn a_callers_metrics_are_kerned_like_the_fonts() {
    struct Hinted(GlyphId);
    impl GlyphMetrics for Hinted {
        fn horizontal_advance(&self, glyph: GlyphId, _: FontSettings<'_>) -> Option<i32> {
            (glyph == self.0).then_some(512)
        }
        fn vertical_advance(&self, _: GlyphId, _: FontSettings<'_>) -> Option<i32> {
            Some(-640)
        }
        fn vertical_origin(&self, _: GlyphId, _: FontSettings<'_>) -> Option<(i32, i32)> {
            Some((256, 600))
        }
    }
    let font = corpus_font("adjustment.font");
    let hinted = font.with_metrics(Hinted(font.glyph('a').unwrap()));
    assert_eq!(advances(&hinted, "ab"), [512 - 55, 500]);
    assert_eq!(advances(&font, "ab"), [500 - 55, 500]);
    let glyph = shape(&hinted, "a", &Options::new().with_direction(Direction::TopToBottom))[0];
    assert_eq!([glyph.x_offset(), glyph.y_offset(), glyph.y_advance()], [-256, -600, -640]);
}

#[test]
fn threads_share_a_font_while_its_indexes_are_built() {
    const THREADS: usize = 8;
    let texts = ["AVATAR office q\u{301}", "Ταΰγετος", "שָׁלוֹם", "السَّلام عليكم"];
    let open = || Font::new(dejavu::sans::regular(), 0).unwrap();
    let expected = texts.map(|text| shape(&open().with_memory_budget(0), text, &Options::new()));
    for font in (0..10).flat_map(|_| [open(), with_eager_indexes(&open())]) {
        let start = Barrier::new(THREADS);
        let work = |first: usize| {
            let mut shaper = Shaper::new();
            start.wait();
            for index in (first..first + 40).map(|turn| turn % texts.len()) {
                let run = shaper.shape(&font, texts[index], &Options::new()).unwrap();
                assert_eq!(run.glyphs(), expected[index]);
            }
        };
        std::thread::scope(|scope| {
            for first in 0..THREADS {
                scope.spawn(move || work(first));
            }
        });
    }
}

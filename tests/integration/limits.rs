//! A font that runs away gets an error that names the limit, and leaves the shaper usable.

use aksara::{Options, ShapeError, Shaper};

use crate::{built_font, names};

/// Checks that these lookups, which start with `first`, stop on `a`.
fn assert_stopped(lookups: &str, expected: ShapeError) {
    let font = built_font(&format!("glyphs a b\nfeature ccmp first\n{lookups}"));
    for font in [font.with_memory_budget(0), font.with_eager_indexes()] {
        let mut shaper = Shaper::new();
        assert_eq!(shaper.shape(&font, "a", &Options::new()).err(), Some(expected));
        assert_eq!(
            names(&font, shaper.shape(&font, "bb", &Options::new()).unwrap().glyphs()),
            "b b"
        );
    }
}

#[test]
fn a_lookup_that_calls_itself() {
    assert_stopped("gsub first context\n  a -> 0:first", ShapeError::NestingTooDeep);
}

#[test]
fn glyphs_that_multiply() {
    let grow = |name| format!("gsub {name} multiple\n  a -> {}\n", "a ".repeat(100));
    let lookups = ["first", "second", "third"].map(grow).concat();
    assert_stopped(&format!("feature liga second third\n{lookups}"), ShapeError::TooManyGlyphs);
}

#[test]
fn calls_that_multiply() {
    let level =
        |depth| format!("  a -> 0:level{depth} 0:level{depth}\ngsub level{depth} context\n");
    let levels: String = (0..50).map(level).collect();
    assert_stopped(&format!("gsub first context\n{levels}  a ->"), ShapeError::TooMuchWork);
}

//! A font that runs away gets an error that names the limit, and leaves the shaper usable.

use aksara::internal::{with_eager_indexes, work_of_run};
use aksara::paragraph::{Paragraph, ParagraphError, Style};
use aksara::{Font, Options, ShapeError, Shaper};
use test_support::runaways::{calls_itself, doubling_calls, growth, many_lookups};

use crate::{built_font, corpus_font, names};

/// Checks that these rules stop on `a`.
fn assert_stopped(rules: &str, expected: ShapeError) {
    let font = built_font(&format!("glyphs a b\n{rules}"));
    for font in [font.with_memory_budget(0), with_eager_indexes(&font)] {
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
    assert_stopped(&calls_itself(), ShapeError::NestingTooDeep);
}

#[test]
fn glyphs_that_multiply() {
    assert_stopped(&growth(3), ShapeError::TooManyGlyphs);
}

#[test]
fn calls_that_multiply() {
    assert_stopped(&doubling_calls(50), ShapeError::TooMuchWork);
}

#[test]
fn a_long_text_gives_a_runaway_no_more_time() {
    let stuck_machine = "table morx
  +2 +0   +0 +1
  chain: 00000001 +0 end-chain   +0 +0   +0 +1
  subtable: +0 end-subtable 00000000 00000001
  top: +0 +5   +0 classes-top   +0 states-top   +0 entries-top
  classes: +8 @a +1 +4
  states: +0 +0 +0 +0 +1
  entries: +0 0000   +0 C000
  end:";
    let text = "b".repeat(100_000) + "a";
    for rules in [&doubling_calls(50), stuck_machine] {
        let (font, mut shaper) = (built_font(&format!("glyphs a b\n{rules}")), Shaper::new());
        let outcome = shaper.shape(&font, &text, &Options::new());
        assert_eq!(outcome.err(), Some(ShapeError::TooMuchWork));
        assert!(work_of_run(&shaper) < 1 << 27, "{}", work_of_run(&shaper));
    }
}

#[test]
fn too_many_lookups_for_one_run() {
    let font = |count| built_font(&format!("glyphs a\n{}", many_lookups(count)));
    let mut shaper = Shaper::new();
    let mut shape = |font: Font| shaper.shape(&font, "a", &Options::new()).map(drop);
    assert_eq!(shape(font(16_385)), Err(ShapeError::TooManyLookups));
    assert_eq!(shape(font(16_384)), Ok(()));
}

#[test]
fn text_that_is_too_long() {
    let (font, shaper) = (corpus_font("plain.font"), &mut Shaper::new());
    let outcome = shaper.shape(&font, &"a".repeat((1 << 23) + 1), &Options::new());
    assert_eq!(outcome.err(), Some(ShapeError::TextTooLong));
    let style = Style::new(&[font], 1000);
    let mut build = |text: &str| Paragraph::builder(text, &style).build(shaper).map(drop);
    assert_eq!(build(&"a".repeat((1 << 21) + 1)), Err(ParagraphError::TextTooLong));
    assert_eq!(build("a"), Ok(()));
}

/// Each line here is within the limits of a run by itself.
#[test]
fn the_parts_of_a_text_share_its_limits() {
    let growth = format!("feature ccmp first\ngsub first multiple\n  a -> {}", "b ".repeat(20_000));
    let cases =
        [(growth, ShapeError::TooManyGlyphs), (doubling_calls(19), ShapeError::TooMuchWork)];
    for (lookups, expected) in cases {
        let font = built_font(&format!("glyphs a b space=0020\n{lookups}"));
        let (style, shaper) = (Style::new(std::slice::from_ref(&font), 1000), &mut Shaper::new());
        let mut build = |text: &str| Paragraph::builder(text, &style).build(shaper).map(drop);
        assert_eq!(build(&"a\n".repeat(1000)), Err(expected.into()));
        assert_eq!(build("a"), Ok(()));
    }
}

#[test]
fn rules_that_the_indic_shaper_asks_about() {
    // Many subtables are one, whose many rules are one.
    let font = built_font(&format!(
        "glyphs ka=0915 halant=094D
table GSUB
  top: +1 +0 scripts-top features-top lookups-top
  scripts: +1 64657632 +8   +4 +0   +0 FFFF +1 +0
  features: +1 626C7766 +8   +0 +1 +0
  lookups: +1 +4
  lookup: +4 +0 +20000 {}
  subtable: +1 +8 +1 +14   +1 +1 @ka
  set: +20000 {}
  rule: @ka +2 @ka",
        "subtable-lookup ".repeat(20_000),
        "rule-set ".repeat(20_000)
    ));
    let mut shaper = Shaper::new();
    // The answers that were cut short must not be kept.
    for _ in 0..2 {
        let outcome = shaper.shape(&font, "क्क", &Options::new());
        assert_eq!(outcome.err(), Some(ShapeError::TooMuchWork));
    }
}

//! Apple's tables and `kern`, in what the corpus cannot show.

use aksara::{Font, Options, ShapeError, Shaper, StepKind};

use crate::{built_font, corpus_font, names, shape};

/// A font with an insertion subtable that takes `entry` for every `a`.
fn inserting_font(entry: &str) -> Font {
    built_font(&format!(
        "glyphs a b
table morx
  +2 +0   +0 +1
  chain: 00000001 +0 end-chain   +0 +0   +0 +1
  subtable: +0 end-subtable 00000005 00000001
  top: +0 +5   +0 classes-top   +0 states-top   +0 entries-top   +0 glyphs-top
  classes: +8 @a +1 +4
  states: +0 +0 +0 +0 +1
  entries: +0 0000 FFFF FFFF   {entry}
  glyphs: @a @a
  end:"
    ))
}

#[test]
fn a_machine_that_runs_away_is_an_error() {
    for (entry, expected) in [
        ("+0 C000 FFFF FFFF", ShapeError::TooMuchWork),
        ("+0 4840 +0 FFFF", ShapeError::TooManyGlyphs),
    ] {
        let (font, mut shaper) = (inserting_font(entry), Shaper::new());
        assert_eq!(shaper.shape(&font, "ba", &Options::new()).err(), Some(expected));
        assert_eq!(names(&font, shaper.shape(&font, "b", &Options::new()).unwrap().glyphs()), "b");
    }
}

#[test]
fn a_long_run_is_within_the_limits() {
    let font = corpus_font("morx.font");
    let glyphs = shape(&font, &"ffi kke lo st ".repeat(20_000), &Options::new());
    let expected = "f_f_i space e k k space x l o y space s.alt t.alt space ".repeat(20_000);
    assert!(names(&font, &glyphs) == expected.trim_end());
}

#[test]
fn a_trace_has_the_subtables_that_changed_something() {
    for (font, text, expected) in [
        ("morx.font", "stke", ["morx 1", "morx 3"]),
        ("mort.font", "fia", ["mort 0", "mort 4"]),
        ("kerx.font", "pqLY", ["kerx 2", "kerx 3"]),
        ("apple-kern.font", "ToLY", ["kern 2", "kern 3"]),
    ] {
        let (font, mut shaper, mut steps) = (corpus_font(font), Shaper::new(), Vec::new());
        let run = shaper.shape_traced(&font, text, &Options::new(), |step| {
            if let StepKind::Subtable { table, index, .. } = step.kind() {
                steps.push(format!("{table} {index}"));
            }
        });
        assert_eq!(run.unwrap().glyphs(), shape(&font, text, &Options::new()));
        assert_eq!(steps, expected);
    }
}

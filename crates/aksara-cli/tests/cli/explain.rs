//! The trace says why a feature did not apply.

use crate::{font, run, scratch_file};

const SOURCE: &str = "
glyphs a b c x
feature frac second for:latn,latn/ROM
feature ss01 first for:latn,latn/ROM
feature ss02 first for:latn,latn/ROM
feature locl first for:latn/ROM,cyrl
gsub first single
  a -> x
gsub second single
  c -> x
";

/// The descriptions in the trace, and the warnings.
fn trace(path: &str, options: &[&str]) -> (Vec<String>, String) {
    let outcome = run(&[&["shape", path, "-V"], options].concat(), "");
    let lines = outcome.stdout.lines().filter_map(|line| line.strip_prefix("trace: "));
    (lines.map(|line| line.split_once('\t').unwrap().0.into()).collect(), outcome.stderr)
}

#[test]
fn each_requested_feature_has_its_outcome() {
    let path = scratch_file("outcomes.ttf", test_support::builder::build(SOURCE).unwrap());
    let (lines, _) = trace(&path, &["ab", "--features=smcp,frac,ss01,ss02,locl"]);
    let expected = [
        "GSUB uses the script and language system latn/dflt",
        "GPOS has no script for this text",
        "feature smcp: absent from the font",
        "feature frac: ran with no match",
        "feature ss01: applied",
        "feature ss02: applied",
        "feature locl: only under another script or language: cyrl/dflt latn/ROM",
    ];
    assert_eq!(lines[lines.len() - expected.len()..], expected);
    assert_eq!(
        trace(&path, &["ab", "--features=ss01[0],-ss01"]).0.last().unwrap(),
        "feature ss01: turned off"
    );
}

#[test]
fn a_fonts_tag_for_a_language_gets_advice() {
    let path = scratch_file("advice.ttf", test_support::builder::build(SOURCE).unwrap());
    let (lines, warning) = trace(&path, &["a", "--language=ROM"]);
    assert!(
        warning.contains("write `--language ro`") && lines.last().unwrap().contains("write `ro`")
    );
    assert!(
        run(&["layout", "a", "--font", &path, "--language=ROM"], "")
            .stderr
            .contains("`--language ro`")
    );
    let (lines, warning) = trace(&path, &["a", "--language=ro"]);
    assert!(warning.is_empty() && lines.iter().any(|line| line.ends_with("latn/ROM")));
}

#[test]
fn other_tables_carry_out_features_too() {
    let last = |name, options: &[&str]| trace(&font(name), options).0.pop().unwrap();
    assert_eq!(last("kern.font", &["AV", "--features=kern"]), "feature kern: applied");
    assert_eq!(last("kern.font", &["A", "--features=kern"]), "feature kern: ran with no match");
    assert!(last("morx-and-gsub.font", &["a", "--features=ccmp"]).contains("not run"));
}

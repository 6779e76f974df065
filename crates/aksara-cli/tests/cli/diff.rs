//! `aksara diff`.

use serde_json::{Value, json};

use crate::{Outcome, run, scratch_file};

pub const OLD: &str = "
glyphs A V a f i
glyphs f_i ink:0,0,480,700
glyphs acute=0301 advance:0 ink:-200,600,-100,700
class mark acute
feature liga join
gsub join ligature
  f i -> f_i
feature kern pairs
gpos pairs pair
  A V -> ax=-80
feature mark marks
gpos marks mark-to-base
  mark acute -> 0 -150,600
  f -> 250,700
";
pub const TEXT: &str = "AV fi a fi f\u{301} fit\nfi";

/// Compares [`OLD`] with a font whose source has some words replaced.
fn diff(name: &str, edits: &[(&str, &str)], options: &[&str]) -> Outcome {
    let new = edits.iter().fold(OLD.to_owned(), |source, (old, new)| source.replace(old, new));
    let [old, new] = [("old", OLD), ("new", &new)].map(|(side, source)| {
        scratch_file(&format!("{name}-{side}.ttf"), test_support::builder::build(source).unwrap())
    });
    run(&[&["diff", &old, &new], options].concat(), TEXT)
}

fn causes(name: &str, edits: &[(&str, &str)]) -> Vec<String> {
    let outcome = diff(name, edits, &["--json"]);
    let report: Value = serde_json::from_str(&outcome.stdout).unwrap();
    let causes = report["causes"].as_array().unwrap().iter();
    let causes =
        Vec::from_iter(causes.map(|cause| cause["description"].as_str().unwrap().to_owned()));
    assert_eq!(outcome.status, Some(i32::from(!causes.is_empty())), "{outcome:?}");
    causes
}

#[test]
fn names_and_numbers_are_no_difference() {
    let edits = [("glyphs A V", "glyphs unused V A"), ("f_i", "fi.liga"), ("acute", "uni0301")];
    assert_eq!(causes("renamed", &edits), [""; 0]);
    assert_eq!(diff("same", &[], &[]).stdout, "No difference in 5 words.\n");
}

#[test]
fn another_em_is_no_difference() {
    // At twice the size, the lengths of the builder's own glyphs must be spelt out.
    let build = |factor: i32, kerning: i32| {
        let [advance, top, kerning] =
            [501, 701, kerning].map(|length| length * factor + factor / 2);
        let source = format!(
            "glyphs A V advance:{advance} ink:0,0,{advance},{top}\nfeature kern pairs\ngpos pairs pair\n  A V -> ax={kerning}"
        );
        let font = aksara::Font::new(test_support::builder::build(&source).unwrap(), 0).unwrap();
        let mut bytes = font.data().as_ref().to_vec();
        let head = font.table(aksara::Tag::new(b"head")).unwrap().as_ptr().addr()
            - font.data().as_ref().as_ptr().addr();
        bytes[head + 18..head + 20].copy_from_slice(&(1000 * factor as u16).to_be_bytes());
        scratch_file(&format!("em-{factor}{kerning}.ttf"), bytes)
    };
    let status = |kerning| run(&["diff", &build(1, -80), &build(2, kerning), "AVA"], "").status;
    assert_eq!([-80, -84].map(status), [Some(0), Some(1)]);
}

#[test]
fn each_kind_of_change_has_its_cause() {
    for (edit, expected) in [
        (("ax=-80", "ax=-60"), "kerning: A V"),
        (("feature liga", "feature dlig"), "substitution: f_i -> f i"),
        (("0,0,480,700", "0,0,481,700"), "outline: f_i"),
        (("f_i ink", "f_i advance:520 ink"), "advance: f_i"),
        (("250,700", "250,720"), "placement: acute on f"),
        (("V a f", "V f"), "coverage: U+0061 is now missing"),
        (("V a f", "V a t f"), "coverage: U+0074 is added"),
    ] {
        assert_eq!(causes("kinds", &[edit]), [expected]);
    }
    // The mark stays where it is on its base.
    assert_eq!(
        causes("kinds", &[(" f i\n", " i\nglyphs f advance:600 ink:50,0,450,700\n")]),
        ["advance: f"]
    );
}

#[test]
fn the_most_frequent_cause_comes_first() {
    let edits = [("ax=-80", "ax=-60"), ("feature liga", "feature dlig")];
    let expected = "Differences in 3 of 5 words, with 2 causes.

substitution: f_i -> f i; liga only in the old build (2 words, 4 times)
  fi  fit

kerning: A V by +20 (1 word, 1 time)
  AV
";
    assert_eq!(diff("order", &edits, &[]).stdout, expected);
    let report: Value = serde_json::from_str(&diff("order", &edits, &["--json"]).stdout).unwrap();
    assert_eq!(
        report["causes"][0]["words"],
        json!([{"text": "fi", "count": 3}, {"text": "fit", "count": 1}])
    );
    assert_eq!(report["causes"][1]["shift"], json!([20, 0]));
}

#[test]
fn options_narrow_what_counts() {
    let status = |option| diff("options", &[("ax=-80", "ax=-60")], &[option]).status;
    let options = [
        "--tolerance=19",
        "--tolerance=20",
        "--features=-kern",
        "--text=VA",
        "--lines",
        "--tolerance=-1",
    ];
    assert_eq!(options.map(status), [1, 0, 0, 0, 1, 2].map(Some));
    assert_eq!(run(&["diff", "absent.ttf", "absent.ttf", "a"], "").status, Some(2));
}

#[test]
fn the_page_draws_each_pair_and_keeps_text_as_text() {
    let path = scratch_file("report.html", "");
    let outcome =
        diff("page", &[("ax=-80", "ax=-60")], &["--html", &path, "--text=AV<script>\u{1B}"]);
    let page = std::fs::read_to_string(path).unwrap();
    assert_eq!((outcome.status, page.matches("<svg").count()), (Some(1), 2));
    assert!(page.contains("AV&lt;script&gt;") && !page.contains("<script"));
    assert!(!outcome.stdout.contains('\u{1B}') && outcome.stderr.is_empty());
}

//! `aksara layout`.

use serde_json::{Value, json};

use super::{assert_fails, font, output, run};

fn lines(arguments: &[&str]) -> Vec<Value> {
    let printed: Value =
        serde_json::from_str(&output(&[&["layout", "--json"], arguments].concat())).unwrap();
    printed["lines"].as_array().unwrap().clone()
}

#[test]
fn json_has_the_documented_form() {
    let run = r#"{"font": 0, "start": 0, "end": 1, "script": "Latn", "direction": "ltr", "glyphs": [{"g": 51, "cl": 0, "dx": 0, "dy": 0, "ax": 603, "ay": 0}]}"#;
    let expected = format!(
        r#"{{"lines": [{{"start": 0, "end": 1, "advance": 603, "runs": [{run}], "x": 0, "y": 928}}]}}"#
    );
    assert_eq!(output(&["layout", "--text", "P", "--json"]).trim_end(), expected);
}

#[test]
fn the_plain_form_names_fonts_and_glyphs() {
    let expected = "font 0: DejaVu Sans\nline 1: bytes 0..2, advance 1235\n  0..2 font 0 Latn ltr \"P \"\n    [P=0+1235|space=1+651]\n";
    assert_eq!(run(&["layout", "--font-size=2048"], "P \n").stdout, expected);
}

#[test]
fn all_lines_but_the_last_of_a_paragraph_are_justified() {
    let font = font("paragraph-justification.font");
    let lines = lines(&["--font", &font, "--width=1700", "--justify", "b b b\nb b b"]);
    assert_eq!(Vec::from_iter(lines.iter().map(|line| &line["advance"])), [1700, 500, 1700, 500]);
}

#[test]
fn fonts_are_tried_in_order() {
    let [first, second] = ["paragraph-justification.font", "embedded"].map(font);
    let lines = lines(&["--font", &first, "--font", &format!("{second}#0"), "aאב"]);
    let runs = lines[0]["runs"].as_array().unwrap().iter();
    let runs =
        Value::from_iter(runs.map(|run| json!([run["font"], run["script"], run["direction"]])));
    assert_eq!(runs, json!([[0, "Latn", "ltr"], [1, "Hebr", "rtl"]]));
}

#[test]
fn text_that_no_font_has_gets_a_warning() {
    let outcome = run(&["layout", "--font", "DejaVu Sans", "a字"], "");
    assert!(outcome.succeeded && outcome.stderr.contains("bytes 1..4: U+5B57"), "{outcome:?}");
}

#[test]
fn mistakes_are_explained() {
    assert_fails(&["layout", "--font", "No Such Family", "a"], "nor an installed family");
    assert_fails(&["layout", "--font", "missing.ttf", "a"], "cannot open the font missing.ttf");
    assert_fails(&["layout", "--justify", "a"], "--width");
    assert_fails(&["layout", "--text=a", "b"], "cannot be used with");
}

/// The start, x and y of each line, in a font whose glyphs are all 500 wide.
fn places(options: &str, text: &str) -> Value {
    let font = font("paragraph-justification.font");
    let arguments = Vec::from_iter(
        ["--font", &font, "--line-height=2000", text].into_iter().chain(options.split(' ')),
    );
    let first = lines(&arguments)[0]["y"].as_i64().unwrap();
    lines(&arguments)
        .iter()
        .map(|line| json!([line["start"], line["x"], line["y"].as_i64().unwrap() - first]))
        .collect()
}

#[test]
fn the_options_place_the_lines() {
    assert_eq!(
        places("--width=2601 --align=center", "b b b b"),
        json!([[0, 50, 0], [6, 1050, 2000]])
    );
    assert_eq!(
        places("--width=2600 --align=end --wrap=balance", "b b b b"),
        json!([[0, 1100, 0], [4, 1100, 2000]])
    );
    assert_eq!(places("--width=2600 --indent=200", "b b b b"), json!([[0, 200, 0], [4, 0, 2000]]));
    assert_eq!(places("--width=2600 --align=end --word-spacing=100", "b b"), json!([[0, 1000, 0]]));
    assert_eq!(
        places("--width=2600 --align=end --tab-stops=900,1800", "b\tb\tb"),
        json!([[0, 300, 0]])
    );
    assert_eq!(places("--width=2600 --align=end --cell-width=300", "b b"), json!([[0, 1700, 0]]));
    assert_eq!(
        places("--width=1500 --word-break=break-all", "b bb"),
        json!([[0, 0, 0], [3, 0, 2000]])
    );
    assert_eq!(places("--width=500 --overflow-wrap=normal", "bb"), json!([[0, 0, 0]]));
}

#[test]
fn words_are_hyphenated_and_left_over_text_is_elided() {
    let ends = |options: &[&str]| {
        Value::from_iter(
            lines(&[options, &["--width=4500", "hyphenation"]].concat())
                .iter()
                .map(|line| line["end"].clone()),
        )
    };
    assert_eq!(ends(&["--hyphenate", "--language=en-GB"]), json!([6, 11]));
    assert_eq!(ends(&["--max-lines=1"]), json!([5]));
    assert!(
        run(&["layout", "--hyphenate", "--language=tlh", "a"], "").stderr.contains("no patterns")
    );
    assert_fails(&["layout", "--hyphenate", "a"], "--language");
    assert_fails(&["layout", "--max-lines=0", "a"], "--max-lines");
    assert_fails(&["layout", "--cell-width=0", "a"], "1 or more");
}

#[test]
fn the_embedded_font_can_be_bold() {
    let advance = |weight| lines(&["--weight", weight, "a"])[0]["advance"].as_i64().unwrap();
    assert!(advance("700") > advance("400"));
}

#[test]
fn tabs_and_ellipses_have_their_options() {
    assert_eq!(
        places("--width=2600 --align=right --tab-stops=2000:end", "b\tb"),
        json!([[0, 600, 0]])
    );
    assert_eq!(places("--width=2600 --align=right --tab-size=2", "b\tb"), json!([[0, 1100, 0]]));
    let runs =
        &lines(&["--width=3000", "--wrap=truncate", "--ellipsis=start", "mmmmmm"])[0]["runs"];
    assert_eq!(json!([runs[0]["end"], runs[1]["end"]]), json!([4, 6]));
    assert_fails(&["layout", "--ellipsis=middle", "a"], "--wrap truncate");
    assert_fails(&["layout", "--tab-stops=900,800", "a"], "out of order");
    assert_fails(&["layout", "--tab-stops=900:up", "a"], "center, end");
    assert_fails(&["layout", "--ambiguous-wide", "a"], "--cell-width");
}

#[test]
fn ruby_and_emphasis_marks_are_printed() {
    let line = &lines(&["--ruby=0:1=xy", "--emphasis=1:3", "abc"])[0];
    let runs = line["annotations"].as_array().unwrap().iter();
    let facts = Value::from_iter(runs.map(|run| json!([run["start"], run["end"], run["size"]])));
    assert_eq!(facts, json!([[0, 1, 500], [1, 3, 500]]));
    assert_fails(&["layout", "--ruby=0:2=x", "--ruby=1:3=y", "abc"], "no other ruby");
    assert_fails(&["layout", "--ruby=0:2", "abc"], "a range and its text");
    assert_fails(&["layout", "--emphasis=0:1", "e\u{301}"], "whole graphemes");
    assert_fails(&["layout", "--combine-digits=5", "a"], "--combine-digits");
}

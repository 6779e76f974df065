//! `aksara inspect`. The values are HarfBuzz's and fontTools's.

use serde_json::{Value, json};

use crate::{assert_fails, font, output, run, scratch_file};

const TOPICS: &str = "summary names tables features axes metrics glyphs carets baselines \
    justification math strikes color hinting merging printer signatures";

fn inspect(path: &str, arguments: &str) -> String {
    output(&Vec::from_iter(["inspect", path].into_iter().chain(arguments.split_whitespace())))
}

fn inspect_json(path: &str, arguments: &str) -> Value {
    serde_json::from_str(&inspect(path, &format!("{arguments} --json"))).unwrap()
}

fn built(name: &str, source: &str) -> String {
    scratch_file(name, test_support::builder::build(source).unwrap())
}

#[test]
fn the_summary_is_the_default_topic() {
    let path = scratch_file("inspect-summary.ttf", dejavu::sans::regular());
    assert!(
        inspect(&path, "").starts_with("family           DejaVu Sans\nstyle            Book\n")
    );
    let summary = inspect_json(&path, "");
    assert_eq!([&summary["glyphs"], &summary["units_per_em"]], [6253, 2048]);
    let math = inspect_json(&path, "math");
    let constants = math["constants"].as_object().unwrap();
    assert_eq!(constants.len(), 56);
    assert_eq!(constants.iter().nth(5), Some((&"axisHeight".to_owned(), &json!(642))));
    assert_eq!(inspect_json(&path, "glyphs --text=a")[0]["alternates"]["salt"], json!([531]));
    assert_eq!(inspect_json(&path, "metrics --font-size=1000,777")["stated"]["ascender"], 721);
}

#[test]
fn every_topic_has_an_answer_for_a_font_without_tables() {
    let path = scratch_file("inspect-bare.ttf", b"\0\x01\0\0\0\0\0\0\0\0\0\0");
    for topic in TOPICS.split(' ') {
        assert!(inspect(&path, topic).len() > 1, "{topic}");
        assert!(!inspect_json(&path, topic).is_null(), "{topic}");
    }
    assert_eq!(inspect(&path, "carets"), "The font has no ligature carets.\n");
    assert_eq!(inspect(&path, "strikes --json"), "[]\n");
}

#[test]
fn carets_by_id_for_programs_and_by_name_for_people() {
    let path = font("query-carets.font");
    let expected = json!({"3": [603], "4": [603, 1206], "5": [730, 950]});
    assert_eq!(inspect_json(&path, "carets --variations=wght=100"), expected);
    let table = "id  glyph  carets\n 3  f_i    603\n 4  f_f_i  603 1206\n 5  f_l    730 900\n";
    assert_eq!(inspect(&path, "carets"), table);
}

#[test]
fn baselines_in_json_are_only_those_of_the_font() {
    let path = font("query-baselines.font");
    let expected = json!({"hang": 1788, "ideo": -280, "romn": 288});
    assert_eq!(inspect_json(&path, "baselines --script=Hani"), expected);
    assert_eq!(inspect_json(&path, "baselines --script=Hani --direction=ttb"), json!({}));
    assert!(inspect(&path, "baselines --script=Hani").contains("idtp       720  estimate"));
    assert_eq!(
        inspect_json(&path, "metrics --script=Cyrl --language=ru")["script"]["max_extent"],
        1700
    );
}

#[test]
fn features_axes_and_justification() {
    let path = font("query-names.font");
    let features = &inspect_json(&path, "features")["GSUB"];
    assert_eq!(features["language_systems"][0]["features"], json!(["cv01", "size", "ss02"]));
    assert_eq!(features["features"][1]["parameters"]["range"], json!([8, 13.9]));
    assert_eq!(inspect_json(&path, "axes")["named_instances"][0]["values"], json!({"wght": 700}));

    let priorities =
        &inspect_json(&font("query-justification.font"), "justification")["priorities"];
    assert_eq!(priorities[0]["enable_GSUB"], json!([46, 53, 99]));
    assert_eq!(priorities[3]["max_adjustments"][0]["ax"], 360);
}

#[test]
fn strikes_and_colours() {
    let source = "glyphs a b
table EBLC
  00020000 00000001 00000038 00000018 00000001 00000000
  0AFE06000000000000000000 000000000000000000000000 @a @a 0B 0C 01 01
  @a @a 00000008  0001 0001 00000004 00000000 00000006
table EBDT
  00020000 01 01 00 01 07 80
table CPAL
  0000 0001 0001 0001 0000000E 0000 302010FF
table COLR
  0000 0001 0000000E 00000014 0001  @a 0000 0001  @b 0000";
    let path = built("inspect-images.ttf", source);
    let strike = json!({
        "table": "EBLC", "ppem_x": 11, "ppem_y": 12, "bit_depth": 1,
        "ascender": 10, "descender": -2, "glyphs": 1, "advances": {"1": 7},
    });
    assert_eq!(inspect_json(&path, "strikes"), json!([strike]));
    let color = inspect_json(&path, "color");
    assert_eq!(color["palettes"][0]["colors"], json!(["#102030ff"]));
    assert_eq!(color["glyphs"]["1"]["layers"], json!([{"glyph": 2, "entry": 0}]));
}

#[test]
fn text_from_the_font_stays_text() {
    let path = font("query-names.font");
    assert!(inspect(&path, "names").contains(r"\u{1b}\u{9b}\u{202e}\nW"));
    assert!(inspect(&path, "names --json").contains(r"\u001b\u009b\u202e\nW"));
    assert_eq!(inspect_json(&path, "names")["names"][4]["text"], "\u{1b}\u{9b}\u{202e}\nW");
    assert_eq!(inspect_json(&path, "--language=zh-TW")["family"], "體");
}

#[test]
fn damage_is_listed_and_warned_of() {
    let path = built("inspect-damaged.ttf", "table GSUB\n 0009");
    let message = "the 'GSUB' table cannot be read, and is ignored";
    let outcome = run(&["inspect", &path, "--json"], "");
    assert!(outcome.succeeded && outcome.stderr.contains(message), "{outcome:?}");
    let summary: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(summary["damaged_tables"], json!([message]));
}

#[test]
fn lists_that_multiply_are_refused() {
    // Each of 2,000 features has the same 2,000 lookups.
    let (records, lookups) = ("6C696761 2EE2 ".repeat(2000), "0000".repeat(2000));
    let source = format!("table GSUB\n 00010000 0000 000A 0000 07D0 {records} 0000 07D0 {lookups}");
    assert_fails(&["inspect", &built("inspect-many.ttf", &source), "features"], "too many entries");
}

#[test]
fn mistakes_are_explained() {
    let path = font("query-math.font");
    assert_fails(&["inspect", &path, "kerning"], "possible values: summary, names");
    assert_fails(&["inspect", &path, "--face-index=2"], "no face at index 2");
    assert_fails(&["inspect", &scratch_file("inspect-text.ttf", "hello")], "not an OpenType");
    assert_fails(&["inspect", &scratch_file("inspect-cut.woff2", "wOF2")], "WOFF font is damaged");
}

#[test]
fn the_tables_for_rasterizers_and_printers() {
    let path = font("query-devices.font");
    let hinting = inspect_json(&path, "hinting");
    let sizes = |topic: &Value| {
        Vec::from_iter([0, 1].map(|index| topic["ranges"][index]["max_ppem"].clone()))
    };
    assert_eq!(sizes(&hinting), [8, 65535]);
    assert_eq!(sizes(&inspect_json(&path, "gasp --variations=wght=100")), [13, 65535]);
    assert_eq!(
        [&hinting["ranges"][0]["grid_fit"], &hinting["ranges"][1]["symmetric_grid_fit"]],
        [false, true]
    );
    assert_eq!(hinting["linear_thresholds"], json!({"0": 1, "1": 40, "2": 255}));
    let height =
        json!({"ratio": [1, 1, 2], "character_set": 1, "ppem": 12, "y_max": 14, "y_min": -5});
    assert_eq!(hinting["heights"], json!([height]));
    let merging =
        json!({"entries": [{"first": 1, "second": 0, "flags": 0x11}], "classes": {"2": 1}});
    assert_eq!(inspect_json(&path, "MERG"), merging);
    let printer = inspect_json(&path, "printer");
    assert_eq!([&printer["typeface"], &printer["file_name"]], ["Sample", "SMPR00"]);
    assert_eq!([&printer["cap_height"], &printer["width_type"]], [700, -2]);
    assert_eq!(
        inspect_json(&path, "signatures"),
        json!([{"format": 1, "bytes": 3, "final": true}])
    );
    assert_eq!(inspect_json(&path, "")["family"], "明朝");
}

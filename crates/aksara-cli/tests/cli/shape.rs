//! Where `aksara shape` gets its font and text, and where its output goes. The corpus covers the
//! options that change the glyphs.

use crate::{font, output, run, scratch_file};

const AV: &str = "[A=0+1270|V=1+1401]\n";

#[test]
fn each_way_to_give_the_font_and_text() {
    let (path, file) = (font("embedded"), scratch_file("av.txt", "AV"));
    for arguments in [
        &["shape", &path, "AV"][..],
        &["shape", "--font-file", &path, "AV"],
        &["shape", &path, "--text=AV"],
        &["shape", "--text", "AV", "-n", "3"],
        &["shape", "-u", "41,56", "-y", "0"],
        &["shape", "--text-file", &file, "--font-size=upem"],
    ] {
        assert_eq!(output(arguments), AV, "{arguments:?}");
    }
}

#[test]
fn a_value_may_start_with_a_hyphen() {
    let arguments = ["shape", "--features", "-kern", "--text", "-AV", "--no-clusters"];
    assert_eq!(output(&arguments), "[hyphen+739|A+1401|V+1401]\n");
}

#[test]
fn each_line_is_a_run() {
    let expected = format!("{AV}\n{AV}");
    assert_eq!(output(&["shape", "--text=AV\n\nAV"]), expected);
    assert_eq!(run(&["shape"], "AV\n\nAV\n").stdout, expected);
    assert_eq!(run(&["shape", "--text-file=-"], "\u{FEFF}AV\r\n\r\nAV").stdout, expected);
    assert_eq!(run(&["shape"], b"\xFF\xFEA\0V\0\n\0\n\0A\0V\0").stdout, expected);
    let whole = run(&["shape", "--single-par", "--no-positions"], "A\r\nV\r\n");
    assert_eq!(whole.stdout, "[A=0|.notdef=1|V=2]\n");
}

#[test]
fn the_text_can_be_shown() {
    let arguments = ["shape", "--text=éA", "--no-positions", "--utf8-clusters"];
    let with = |more: &[&str]| output(&[&arguments, more].concat());
    assert_eq!(with(&["--show-text"]), "(éA)\n[eacute=0|A=2]\n");
    assert_eq!(with(&["-v"]), "1: (éA)\n1: <U+00E9=0|U+0041=2>\n1: [eacute=0|A=2]\n");
    assert_eq!(
        with(&["--show-unicode", "-O", "json", "--no-clusters"]),
        "[{\"u\":233},{\"u\":65}]\n[{\"g\":\"eacute\"},{\"g\":\"A\"}]\n"
    );
}

#[test]
fn an_output_file_is_in_the_form_that_its_name_says() {
    let path = scratch_file("glyphs.json", "");
    assert_eq!(output(&["shape", "--text=A", "--no-positions", "-o", &path]), "");
    assert_eq!(std::fs::read_to_string(path).unwrap(), "[{\"g\":\"A\",\"cl\":0}]\n");
}

#[test]
fn a_trace_names_each_lookup_that_changed_something() {
    let trace = output(&["shape", &font("attachment.font"), "fi", "--trace", "--no-positions"]);
    let lookups: Vec<_> = trace.lines().filter(|line| line.contains("lookup")).collect();
    assert_eq!(lookups, ["trace: GSUB lookup 1 (liga, ligature substitution)\t[f_i=0]"]);
    assert!(trace.ends_with("\n[f_i=0]\n"), "{trace}");
}

#[test]
fn a_name_that_would_read_as_syntax_is_replaced() {
    let source = "glyphs a|b=61 \"},{=62 <svg>=63 \u{1B}c=64 fine.name-1=65";
    let path = scratch_file("names.ttf", test_support::builder::build(source).unwrap());
    let arguments = ["shape", &path, "abcde", "--no-positions", "--no-clusters"];
    assert_eq!(output(&arguments), "[gid1|gid2|gid3|gid4|fine.name-1]\n");
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(output(&["completions", shell]).contains("cluster-level"), "{shell}");
    }
}

//! Every command's output is safe to show, and to cut short.

use std::process::{Command, Stdio};

use crate::{font, run, scratch_file};

/// Clears the screen, in both spellings, and reverses the rest of the line.
const STEERING: [char; 3] = ['\u{1B}', '\u{9B}', '\u{202E}'];

#[test]
fn nothing_from_a_font_a_text_or_a_file_name_steers_the_terminal() {
    let text = String::from_iter(STEERING);
    let source = format!("glyphs {}a=61 {}b=62 {}c=63", STEERING[0], STEERING[1], STEERING[2]);
    let path = scratch_file("steering.ttf", test_support::builder::build(&source).unwrap());
    let (absent, text) = (format!("{text}.ttf"), format!("abc{text}"));
    for arguments in [
        &["shape", &path, &text][..],
        &["shape", &path, &text, "--output-format=json"],
        &["shape", &absent, "a"],
        &["shape", "--batch", &absent],
        &["inspect", &path, "glyphs"],
        &["inspect", &path, "glyphs", "--json"],
        &["layout", "--font", &path, &text],
        &["view", "--font", &path, &text],
    ] {
        let outcome = run(arguments, "a\n");
        let printed = outcome.stdout + &outcome.stderr;
        assert!(!printed.is_empty() && !printed.contains(STEERING), "{arguments:?} {printed:?}");
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (font, requests) = (font("embedded"), scratch_file("requests.txt", "--text=AV\n"));
    for arguments in [
        &["shape", "--trace", "--variations=none=1"][..],
        &["shape", "--batch", "--trace"],
        &["inspect", &font, "glyphs"],
        &["layout", "--font=DejaVu Sans"],
        &["view", "--font=DejaVu Sans", "--output-format=png"],
        &["completions", "bash"],
    ] {
        let closed = || Stdio::from(std::io::pipe().unwrap().1);
        let mut command = Command::new(env!("CARGO_BIN_EXE_aksara"));
        command.args(arguments).stdin(std::fs::File::open(&requests).unwrap());
        let status = command.stdout(closed()).stderr(closed()).status().unwrap();
        assert!(status.success(), "{arguments:?} {status}");
    }
}

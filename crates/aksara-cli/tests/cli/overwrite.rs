//! No command writes over its inputs, and one that fails leaves its output file alone.

use std::fs::{self, File};
use std::process::Command;

use crate::{font, output, run, scratch_file};

#[test]
fn an_input_is_refused_as_the_output_under_any_name() {
    let bytes = fs::read(font("plain.font")).unwrap();
    let (text, own_font) = (scratch_file("own.txt", "a"), scratch_file("own.ttf", &bytes));
    let other_name = |path: &str| {
        let link = format!("{path}.svg");
        fs::remove_file(&link).ok();
        fs::hard_link(path, &link).map(|()| link).unwrap()
    };
    for target in [&text, &own_font].map(|path| other_name(path)) {
        for command in [
            &["shape", &own_font][..],
            &["layout", "--font", &own_font],
            &["view", "--font-file", &own_font],
            &["diff", &font("plain.font"), &own_font],
        ] {
            let outcome = run(&[command, &["--text-file", &text, "-o", &target]].concat(), "");
            assert!(
                outcome.status == Some(1) && outcome.stderr.contains("would overwrite"),
                "{outcome:?}"
            );
        }
        let request = format!("{own_font};--text-file={text}\n");
        assert_eq!(run(&["shape", "--batch", "-o", &target], request).status, Some(1));
    }
    assert_eq!([&text, &own_font].map(|path| fs::read(path).unwrap()), [b"a".to_vec(), bytes]);
}

#[test]
fn so_is_a_redirection() {
    let path = scratch_file("redirected.txt", "a\n");
    let command = || Command::new(env!("CARGO_BIN_EXE_aksara"));
    let from = command().args(["shape", "-o", &path]).stdin(File::open(&path).unwrap()).output();
    let appended = File::options().append(true).open(&path).unwrap();
    let onto = command().args(["shape", "--text-file", &path]).stdout(appended).output();
    assert_eq!([from, onto].map(|outcome| outcome.unwrap().status.code()), [Some(1); 2]);
    assert_eq!(fs::read(path).unwrap(), b"a\n");
}

#[test]
fn a_file_is_replaced_only_on_success() {
    for old in ["", "short", &"long ".repeat(20)] {
        let path = scratch_file("kept.txt", old);
        assert_eq!(run(&["shape", "-o", &path], b"AV\ncaf\xE9\n").status, Some(1));
        assert_eq!(fs::read_to_string(&path).unwrap(), old);
        output(&["shape", "--text=AV", "-o", &path]);
        assert_eq!(fs::read_to_string(&path).unwrap(), "[A=0+1270|V=1+1401]\n");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn help_that_cannot_be_written_is_a_failure() {
    for arguments in
        [&["--help"][..], &["--version"], &["shape", "--help"], &["shape", "--list-shapers"]]
    {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let outcome =
            Command::new(env!("CARGO_BIN_EXE_aksara")).args(arguments).stdout(full).output();
        assert_eq!(outcome.unwrap().status.code(), Some(1), "{arguments:?}");
    }
}

//! Every command reads text as people save it.

use crate::{run, scratch_file};

const COMMANDS: [&[&str]; 5] = [
    &["shape"],
    &["shape", "--single-par"],
    &["shape", "--batch"],
    &["layout", "--font=DejaVu Sans", "--json"],
    &["view", "--font=DejaVu Sans"],
];
/// Lines that serve as text and as requests.
const CLEAN: &str = "--text=café\n--text=سلام 😀\n";

#[test]
fn marks_utf16_and_line_ends_change_nothing() {
    let windows = format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"));
    let variants: [Vec<u8>; 5] = [
        windows.clone().into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.trim_end().into(),
    ];
    for command in COMMANDS {
        let clean = run(command, CLEAN);
        assert!(clean.succeeded && !clean.stdout.contains("error"), "{clean:?}");
        for bytes in &variants {
            assert_eq!(run(command, bytes).stdout, clean.stdout, "{command:?} {bytes:?}");
            if !command.contains(&"--batch") {
                let path = scratch_file("variant.txt", bytes);
                let from_file = run(&[command, &["--text-file", &path]].concat(), "");
                assert_eq!(from_file.stdout, clean.stdout, "{command:?} {bytes:?}");
            }
        }
    }
}

#[test]
fn another_encoding_is_named_with_its_offset() {
    for command in COMMANDS {
        let outcome = run(command, b"--text=caf\xE9\n");
        let is_batch = command.contains(&"--batch");
        let message = if is_batch { &outcome.stdout } else { &outcome.stderr };
        assert!(message.contains("not UTF-8 at byte offset 10 (line 1)"), "{outcome:?}");
        assert_eq!(outcome.succeeded, is_batch);
    }
}

//! Runs the command's examples in the README and in `docs/command-line.md`.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use test_support::{builder, real_font, repository_path};

use crate::diff;

/// Each command of the page, and what it must print if the page shows that.
fn examples(page: &str) -> Vec<(&str, Option<&str>)> {
    let blocks = page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    let mut examples = Vec::new();
    for (label, code) in blocks {
        match label {
            "console" => examples.extend(code.split("$ ").skip(1).map(|example| {
                let (command, printed) = example.split_once('\n').unwrap();
                (command, Some(printed))
            })),
            "sh" => {
                let commands = code.lines().filter(|line| !line.starts_with("cargo "));
                examples.extend(commands.map(|command| (command, None)));
            }
            "rust,no_run" => {}
            _ => panic!("nothing checks a block of `{label}`"),
        }
    }
    examples
}

/// Writes the files that the examples name.
fn write_inputs(folder: &Path) {
    for name in [".local/share/bash-completion/completions", "docs"] {
        fs::create_dir_all(folder.join(name)).unwrap();
    }
    let new = diff::OLD.replace("ax=-80", "ax=-60").replace("feature liga", "feature dlig");
    let packaged = ["Amiri-Regular.ttf", "Inter.var.ttf", "NotoSansCJK-Regular.ttc"];
    let others = [
        ("font.ttf", dejavu::sans::regular().into()),
        ("old.ttf", builder::build(diff::OLD).unwrap()),
        ("new.ttf", builder::build(&new).unwrap()),
        ("words.txt", diff::TEXT.into()),
        ("letter.txt", "Peace is سلام in Arabic.\n".into()),
        ("arabic.txt", "السلام عليكم\n".into()),
    ];
    for (name, bytes) in packaged.map(|name| (name, real_font(name))).into_iter().chain(others) {
        fs::write(folder.join(name), bytes).unwrap();
    }
}

#[test]
#[ignore = "needs `cargo xtask fonts`, and an installed font"]
fn the_examples_in_the_manual_run_as_shown() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual");
    write_inputs(&folder);
    let binaries = Path::new(env!("CARGO_BIN_EXE_aksara")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());

    let pages = ["README.md", "docs/command-line.md"].map(repository_path);
    let pages = pages.map(|page| fs::read_to_string(page).unwrap()).concat();
    // The binary that Cargo would run is the one under test.
    let pages = pages.replace("cargo run --release --", "aksara");
    let examples = examples(&pages);
    assert!(!examples.is_empty());
    for (command, expected) in examples {
        let mut shell = Command::new("sh");
        shell.args(["-c", command]).current_dir(&folder).env("PATH", &path).env("HOME", &folder);
        let output = shell.output().unwrap();
        match expected {
            Some(expected) => {
                assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{command}");
            }
            None => assert!(output.status.success(), "{command}: {output:?}"),
        }
    }
}

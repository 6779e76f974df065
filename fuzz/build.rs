//! Builds the C exercise for the target `calls`, against the headers of aksara-c.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{env, fs};

const HEADERS: &str = "../crates/aksara-c/include";

/// The exercise uses HarfBuzz's names, which only the drop-in's linker gives to the functions.
fn write_renaming_headers() -> PathBuf {
    let read = |name| fs::read_to_string(format!("{HEADERS}/{name}")).unwrap();
    let declarations = read("aksara.h") + &read("aksara-subset.h");
    let words = declarations.split(|own: char| !own.is_ascii_alphanumeric() && own != '_');
    let mut text = String::from("#include <aksara-subset.h>\n");
    for word in BTreeSet::from_iter(words) {
        for (ours, theirs) in [("aks_", "hb_"), ("AKS_", "HB_")] {
            text.extend(
                word.strip_prefix(ours).map(|rest| format!("#define {theirs}{rest} {word}\n")),
            );
        }
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    for name in ["hb", "hb-aat", "hb-ot", "hb-subset", "hb-subset-serialize"] {
        fs::write(folder.join(format!("{name}.h")), &text).unwrap();
    }
    folder
}

fn main() {
    let folder = "../tests/c/exercise";
    println!("cargo::rerun-if-changed={folder}");
    println!("cargo::rerun-if-changed={HEADERS}");
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let sources = files.filter(|file| {
        file.extension().is_some_and(|kind| kind == "c") && !file.ends_with("main.c")
    });
    cc::Build::new()
        .files(sources)
        .include(HEADERS)
        .include(write_renaming_headers())
        .warnings(false)
        .compile("exercise");
}

//! Builds the C exercise for the target `calls`, against the headers of aksara-c.

fn main() {
    let folder = "../tests/c/exercise";
    println!("cargo::rerun-if-changed={folder}");
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let sources = files.filter(|file| {
        file.extension().is_some_and(|kind| kind == "c") && !file.ends_with("main.c")
    });
    cc::Build::new()
        .files(sources)
        .include("../crates/aksara-c/include/aksara")
        .warnings(false)
        .compile("exercise");
}

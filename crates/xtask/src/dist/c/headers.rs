//! The headers, under aksara's names and under HarfBuzz's.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::{Build, write_text};
use crate::repository_path;

/// What follows `aksara` or `hb` in the names of the headers that declare functions.
const PARTS: [&str; 5] = ["", "-ft", "-glib", "-graphite2", "-subset"];

/// HarfBuzz's other headers. `hb.h` has all that they declare.
const WITHIN_MAIN: &str = "aat aat-layout blob buffer common deprecated draw face font map ot \
    ot-color ot-deprecated ot-fetch ot-font ot-layout ot-math ot-meta ot-metrics ot-name ot-shape \
    ot-var paint script-list set shape shape-plan style unicode version";

fn read(name: &str) -> Result<String> {
    Ok(fs::read_to_string(repository_path("crates/aksara-c/include").join(name))?)
}

fn parts(has_freetype: bool) -> impl Iterator<Item = &'static str> {
    PARTS.into_iter().filter(move |&part| has_freetype || part != "-ft")
}

/// The exported functions, without their prefix.
pub fn functions(has_freetype: bool) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for part in parts(has_freetype) {
        let text = read(&format!("aksara{part}.h"))?;
        let prototypes = text
            .lines()
            .filter(|line| line.starts_with(char::is_alphabetic) && !line.starts_with("typedef"));
        let name = |line: &str| Some(line.split_once('(')?.0.rsplit_once("aks_")?.1.to_owned());
        names.extend(prototypes.filter_map(name));
    }
    Ok(names)
}

pub fn write(build: &Build, root: &Path) -> Result<()> {
    let (ours, theirs) =
        (root.join("include"), root.join(build.drop_in("include")).join("harfbuzz"));
    for part in parts(build.has_freetype) {
        let text = read(&format!("aksara{part}.h"))?;
        write_text(&ours.join(format!("aksara{part}.h")), &text)?;
        // These declare the drop-in's own symbols. With macros for our names, a program would hand
        // us the objects that Pango has from whichever HarfBuzz that is linked to.
        let renames = [("aks_", "hb_"), ("AKS_", "HB_"), ("AKSARA_", "HB_"), ("aksara.h", "hb.h")];
        let renamed = renames.iter().fold(text, |text, (old, new)| text.replace(old, new));
        write_text(&theirs.join(format!("hb{part}.h")), &renamed)?;
    }
    for part in WITHIN_MAIN.split_whitespace() {
        let guard = format!("HB_{}_H", part.replace('-', "_").to_uppercase());
        let text = format!("#ifndef {guard}\n#define {guard}\n#include \"hb.h\"\n#endif\n");
        write_text(&theirs.join(format!("hb-{part}.h")), &text)?;
    }
    write_text(&theirs.join("hb-subset-serialize.h"), "#include \"hb-subset.h\"\n")?;
    write_text(&theirs.join("hb-cplusplus.hh"), &read("harfbuzz/hb-cplusplus.hh")?)?;
    let features = ["GLIB", "SUBSET"].into_iter().chain(build.has_freetype.then_some("FREETYPE"));
    let defines = String::from_iter(features.map(|name| format!("#define HB_HAS_{name} 1\n")));
    write_text(&theirs.join("hb-features.h"), &defines)
}

//! What the drop-ins export, and what they refuse to be loaded with.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::{Libraries, Shaper};
use crate::process::text;

const MAIN: &str = "libharfbuzz.so.0";
const SUBSETTER: &str = "libharfbuzz-subset.so.0";

fn exports(library: &Path) -> Result<BTreeSet<String>> {
    let listed = text(Command::new("nm").args(["-D", "--defined-only"]).arg(library))?;
    Ok(listed.split_whitespace().filter(|word| word.starts_with("hb_")).map(String::from).collect())
}

pub fn check(libraries: &Libraries) -> Result<()> {
    let [theirs, ours] = [Shaper::HarfBuzz, Shaper::DropIn].map(|own| libraries.folder(own));
    for name in [MAIN, SUBSETTER] {
        let (expected, own) = (exports(&theirs.join(name))?, exports(&ours.join(name))?);
        ensure!(expected == own, "only one {name} exports {:?}", &expected ^ &own);
        println!("{name} exports HarfBuzz's {} functions", own.len());
    }

    let program =
        libraries.compile("packaging/load.c", "load", &["-ldl".into()], &["freetype2"])?;
    let load = |first: &Path, second: &Path, preloads: bool| {
        let mut command = libraries.command(Shaper::HarfBuzz, &program);
        if preloads {
            command.env("LD_PRELOAD", format!("{} {}", first.display(), second.display()));
        }
        let outcome = command.args([first, second]).output()?;
        anyhow::Ok((outcome.status.code(), String::from_utf8_lossy(&outcome.stderr).into_owned()))
    };
    for preloads in [false, true] {
        let (code, message) = load(&ours.join(MAIN), &ours.join(SUBSETTER), preloads)?;
        ensure!(code == Some(0), "our subsetter does not load: {message}");
        let (code, message) = load(&ours.join(MAIN), &theirs.join(SUBSETTER), preloads)?;
        ensure!(
            code == Some(127) && message.contains("HarfBuzz's own"),
            "HarfBuzz's subsetter runs on the drop-in"
        );
        let (code, message) = load(&theirs.join(MAIN), &ours.join(SUBSETTER), preloads)?;
        ensure!(
            code != Some(0) && message.contains("aksara_build"),
            "our subsetter runs on HarfBuzz"
        );
    }
    println!("neither subsetter runs on the other's library");
    Ok(())
}

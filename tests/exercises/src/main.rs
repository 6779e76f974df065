//! Writes each exercise's seeds into a folder of its name, under `fuzz/corpus` or the folder given.

use std::path::PathBuf;
use std::{env, fs};

use exercises::{LOAD, PARAGRAPH, QUERY, SHAPE};

/// libFuzzer takes no longer input unless it is told to.
const LARGEST_FONT: usize = 1_000_000;

fn main() -> anyhow::Result<()> {
    let real = exercises::real_sized(LARGEST_FONT)?;
    let root = env::args_os().nth(1).map(PathBuf::from);
    let root = root.unwrap_or_else(|| test_support::repository_path("fuzz/corpus"));
    for exercise in [LOAD, SHAPE, QUERY, PARAGRAPH] {
        let (folder, seeds) =
            (root.join(exercise.name), [(exercise.seeds)(), real.clone()].concat());
        fs::create_dir_all(&folder)?;
        for (index, seed) in seeds.iter().enumerate() {
            fs::write(folder.join(format!("seed-{index}")), seed)?;
        }
        println!("{} seeds in {}", seeds.len(), folder.display());
    }
    Ok(())
}

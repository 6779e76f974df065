//! Builds the packages for other languages in `target/dist`.

pub mod c;

use anyhow::{Result, bail};

pub fn run(arguments: &[String]) -> Result<()> {
    let folder = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["c"] => c::build(true)?,
        ["c", "--no-freetype"] => c::build(false)?,
        _ => bail!("usage: cargo xtask dist c [--no-freetype]"),
    };
    println!("{}", folder.display());
    Ok(())
}

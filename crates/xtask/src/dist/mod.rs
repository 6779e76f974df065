//! Builds the packages for other languages in `target/dist`.

pub mod c;
pub mod npm;
pub mod python;

use anyhow::{Result, bail};

pub fn run(arguments: &[String]) -> Result<()> {
    let built = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["c"] => c::build(true)?,
        ["c", "--no-freetype"] => c::build(false)?,
        ["python"] => python::build()?.wheel,
        ["npm"] => npm::build()?,
        _ => bail!("usage: cargo xtask dist c [--no-freetype] | python | npm"),
    };
    println!("{}", built.display());
    Ok(())
}

//! Builds the packages for other languages in `target/dist`.

pub mod c;
pub mod npm;
pub mod python;

use anyhow::{Result, bail};

pub fn run(arguments: &[String]) -> Result<()> {
    let built = match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["c", ref options @ ..] => c::Build::parse(options)?.run()?,
        ["python"] => python::build()?.wheel,
        ["npm"] => npm::build()?,
        _ => bail!(
            "usage: cargo xtask dist c [--no-freetype] [--prefix DIR [--libdir DIR]] | python | npm"
        ),
    };
    println!("{}", built.display());
    Ok(())
}

//! Compares drawing, hinting and the device tables with FreeType, Chromium and fontTools.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use test_support::packages;

use crate::dist::python;
use crate::process::{self, cargo, output};
use crate::{c, repository_path};

const PYTHON_TOOLS: [&str; 3] = ["fonttools[woff]==4.*", "freetype-py==2.5.*", "pillow>=11"];
/// The npm packages that have fonts with `SVG ` glyphs.
const WEB_FONTS: [&str; 3] = ["bungee-spice@5.3.0", "nabla@5.3.0", "noto-color-emoji@5.3.2"];
const SMALL_FONTS: [(&str, &[u8]); 2] =
    [("colr.ttf", font_test_data::COLRV0V1), ("sbix.ttf", font_test_data::NOTO_HANDWRITING_SBIX)];

pub fn run(parts: &[String]) -> Result<()> {
    let scratch = repository_path("target/drawing");
    fs::create_dir_all(&scratch)?;
    packages::install()?;
    let mut fonts = packages::all_fonts()?;
    for (name, data) in SMALL_FONTS {
        fs::write(scratch.join(name), data)?;
        fonts.push(scratch.join(name));
    }
    for package in WEB_FONTS {
        fonts.extend(web_fonts(package, &packages::cache()?.join("web-fonts").join(package))?);
    }
    // The tests build the command with the same features.
    process::run(&mut cargo(&["test", "--quiet", "--workspace", "--test=cli", "--no-run"]))?;
    let tools = python::environment(&packages::cache()?.join("drawing"), &PYTHON_TOOLS)?;
    let mut compare = Command::new(tools.join("python"));
    compare.arg("-B").arg(repository_path("tools/drawing/compare.py"));
    compare.arg("--program").arg(repository_path("target/debug/aksara"));
    compare.arg("--harfbuzz").arg(c::harfbuzz()?.join("lib"));
    compare.arg("--scratch").arg(scratch).args(parts.iter().map(|part| format!("--part={part}")));
    process::run(compare.arg("--fonts").args(fonts))
}

fn web_fonts(package: &str, folder: &Path) -> Result<Vec<PathBuf>> {
    if !folder.join("files").exists() {
        fs::create_dir_all(folder)?;
        let script = r#"tar -xf "$(npm pack --silent "@fontsource/$0")" && mv package/files ."#;
        output(Command::new("sh").args(["-ec", script, package]).current_dir(folder))?;
    }
    fs::read_dir(folder.join("files"))?.map(|entry| Ok(entry?.path())).collect()
}

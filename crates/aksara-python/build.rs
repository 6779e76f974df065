//! Writes each docstring of the type stub to a file, which the native module includes. So an editor
//! and `help()` show the same words.

use std::path::Path;
use std::{env, fs, io};

const STUB: &str = "python/aksara/_native.pyi";
const QUOTES: &str = "\"\"\"";

fn main() -> io::Result<()> {
    // In the source distribution, maturin moves `python` to the root of the workspace.
    let path = Path::new(if Path::new(STUB).exists() { "." } else { "../.." }).join(STUB);
    println!("cargo::rerun-if-changed={}", path.display());
    let (stub, folder) = (fs::read_to_string(path)?, env::var_os("OUT_DIR").unwrap_or_default());
    let (mut parts, mut class) = (stub.split(QUOTES), "");
    while let (Some(code), Some(docstring)) = (parts.next(), parts.next()) {
        let mut name = String::new();
        for line in code.lines() {
            if let Some(own) = name_after(line, "class ") {
                (class, name) = (own, own.into());
            } else if let Some(own) = name_after(line, "    def ") {
                name = format!("{class}.{own}");
            } else if let Some(own) = name_after(line, "def ") {
                name = own.into();
            }
        }
        let indent = code.rsplit('\n').next().unwrap_or_default();
        let text = docstring.replace(&format!("\n{indent}"), "\n");
        fs::write(Path::new(&folder).join(name), text.trim_end())?;
    }
    Ok(())
}

fn name_after<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    line.strip_prefix(keyword)?.split(['(', ':']).next()
}

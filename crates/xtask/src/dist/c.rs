//! The C library, its headers, and the drop-in for HarfBuzz. The two shared libraries are one
//! static library, linked under two sets of names.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::process::{cargo, output};
use crate::repository_path;

/// What Rust's standard library needs.
const SYSTEM_LIBRARIES: &str = "-lgcc_s -lpthread -lm -ldl";

pub fn compiler() -> Command {
    Command::new(env::var_os("CC").unwrap_or("cc".into()))
}

/// The exported functions, without their prefix.
pub fn functions(has_freetype: bool) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for header in ["aksara.h"].into_iter().chain(has_freetype.then_some("aksara-ft.h")) {
        let text = fs::read_to_string(repository_path("crates/aksara-c/include").join(header))?;
        let prototypes = text
            .lines()
            .filter(|line| line.starts_with(char::is_alphabetic) && !line.starts_with("typedef"));
        let name = |line: &str| Some(line.split_once('(')?.0.rsplit_once("aks_")?.1.to_owned());
        names.extend(prototypes.filter_map(name));
    }
    Ok(names)
}

/// Returns the folder that it has filled.
pub fn build(has_freetype: bool) -> Result<PathBuf> {
    ensure!(
        cfg!(target_os = "linux"),
        "this links for Linux: docs/c.md says how to build elsewhere"
    );
    let freetype = if has_freetype { "-lfreetype" } else { "" };
    if has_freetype {
        output(compiler().args(["-shared", "-o", "/dev/null", freetype])).context(
            "this needs a C compiler, and FreeType (libfreetype-dev) unless --no-freetype is given",
        )?;
    }
    let features = if has_freetype { "freetype" } else { "" };
    output(
        cargo(&[
            "rustc",
            "--quiet",
            "--locked",
            "--package=aksara-c",
            "--profile=shipped",
            "--crate-type=staticlib",
        ])
        .args(["--target-dir=target", "--features", features]),
    )?;

    let folder = repository_path("target/dist/c");
    _ = fs::remove_dir_all(&folder);
    ["lib/aksara", "lib/pkgconfig"]
        .iter()
        .try_for_each(|inner| fs::create_dir_all(folder.join(inner)))?;
    output(
        Command::new("cp").arg("-R").arg(repository_path("crates/aksara-c/include")).arg(&folder),
    )?;
    let (archive, names) = (folder.join("lib/libaksara.a"), functions(has_freetype)?);
    fs::copy(repository_path("target/shipped/libaksara_c.a"), &archive)?;
    let libraries = format!("{freetype} {SYSTEM_LIBRARIES}");
    link(&archive, &folder.join("lib/libaksara.so"), "aks", &names, &libraries)?;
    link(&archive, &folder.join("lib/aksara/libharfbuzz.so.0"), "hb", &names, &libraries)?;
    fs::write(folder.join("lib/pkgconfig/aksara.pc"), package_file(libraries.trim())?)?;
    Ok(folder)
}

fn link(
    archive: &Path,
    library: &Path,
    prefix: &str,
    names: &[String],
    libraries: &str,
) -> Result<()> {
    let each = |write: &dyn Fn(&String) -> String| String::from_iter(names.iter().map(write));
    let wanted = each(&|name| format!("EXTERN(aks_{name})\n"));
    let aliases = if prefix == "aks" {
        String::new()
    } else {
        each(&|name| format!("{prefix}_{name} = aks_{name};\n"))
    };
    let exported = each(&|name| format!("{prefix}_{name};\n"));
    let script = repository_path("target/shipped/exports.ld");
    fs::write(
        &script,
        format!("{wanted}{aliases}VERSION {{ {{ global:\n{exported}local: *; }}; }}\n"),
    )?;
    let name = library.file_name().unwrap_or_default().display();
    // Threads and FreeType's faces keep pointers to our destructors, so it is never unloaded.
    let options =
        format!("-Wl,-soname,{name},-z,nodelete,-z,defs,--gc-sections,--as-needed,--strip-debug");
    output(
        compiler()
            .args(["-shared", &options, "-o"])
            .args([library, &script, archive])
            .args(libraries.split_whitespace()),
    )?;
    Ok(())
}

fn package_file(libraries: &str) -> Result<String> {
    let manifest = fs::read_to_string(repository_path("Cargo.toml"))?;
    let version = manifest
        .lines()
        .find_map(|line| line.strip_prefix("version = "))
        .context("no version")?
        .trim_matches('"');
    Ok(format!(
        "prefix=${{pcfiledir}}/../..\n\
         libdir=${{prefix}}/lib\n\
         includedir=${{prefix}}/include\n\n\
         Name: aksara\n\
         Description: Text shaping behind HarfBuzz's interface\n\
         Version: {version}\n\
         Cflags: -I${{includedir}} -I${{includedir}}/aksara\n\
         Libs: -L${{libdir}} -laksara\n\
         Libs.private: {libraries}\n"
    ))
}

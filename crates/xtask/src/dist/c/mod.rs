//! The C library, its headers, and the drop-ins for HarfBuzz. The shared libraries are one static
//! library, linked under different names.

mod headers;
mod link;
mod metadata;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

pub use self::headers::functions;
use crate::process::{cargo, output};
use crate::repository_path;

/// The version of HarfBuzz that the drop-ins stand for, and the end of its libraries' file names.
const HARFBUZZ: &str = "14.6.0";
const HARFBUZZ_FILE: &str = "0.61460.0";

/// What Rust's standard library needs.
const SYSTEM_LIBRARIES: &str = "-lgcc_s -lpthread -lm -ldl";

pub fn compiler() -> Command {
    Command::new(env::var_os("CC").unwrap_or("cc".into()))
}

/// What to build, and where it goes.
pub struct Build {
    has_freetype: bool,
    /// Whether to build quickly, with debug assertions.
    pub is_debug: bool,
    /// Where the files will be used, if they are to be installed and not left in `target/dist`.
    prefix: Option<PathBuf>,
    /// The folder for libraries, within the prefix.
    libraries: PathBuf,
}

impl Default for Build {
    fn default() -> Self {
        Self { has_freetype: true, is_debug: false, prefix: None, libraries: "lib".into() }
    }
}

impl Build {
    pub fn parse(arguments: &[&str]) -> Result<Self> {
        let mut build = Self::default();
        let mut words = arguments.iter().flat_map(|argument| argument.splitn(2, '='));
        while let Some(word) = words.next() {
            let mut value = || words.next().with_context(|| format!("{word} needs a folder"));
            match word {
                "--no-freetype" => build.has_freetype = false,
                "--prefix" => build.prefix = Some(std::path::absolute(value()?)?),
                "--libdir" => build.libraries = value()?.into(),
                _ => bail!("there is no option `{word}`"),
            }
        }
        ensure!(build.libraries.is_relative(), "--libdir is a folder within the prefix");
        Ok(build)
    }

    /// Returns the folder that it has filled.
    pub fn run(&self) -> Result<PathBuf> {
        ensure!(
            cfg!(target_os = "linux"),
            "this links for Linux: docs/c.md says how to build elsewhere"
        );
        let archive = self.compile()?;
        let root = match &self.prefix {
            Some(prefix) => {
                let mut staged = env::var_os("DESTDIR").unwrap_or_default();
                staged.push(prefix);
                std::path::absolute(staged)?
            }
            None => {
                let folder = repository_path("target/dist/c");
                _ = fs::remove_dir_all(&folder);
                folder
            }
        };
        headers::write(self, &root)?;
        link::write(self, &archive, &root)?;
        metadata::write(self, &root)?;
        Ok(root)
    }

    fn compile(&self) -> Result<PathBuf> {
        if self.has_freetype {
            output(compiler().args(["-shared", "-o", "/dev/null", "-lfreetype"])).context(
                "this needs a C compiler, and FreeType (libfreetype-dev) unless --no-freetype is given",
            )?;
        }
        let features = if self.has_freetype { "freetype,subset" } else { "subset" };
        let (profile, folder) =
            if self.is_debug { ("dev", "debug") } else { ("shipped", "shipped") };
        output(
            cargo(&[
                "rustc",
                "--quiet",
                "--locked",
                "--package=aksara-c",
                "--crate-type=staticlib",
            ])
            .args([
                "--profile",
                profile,
                "--target-dir=target",
                "--features",
                features,
            ]),
        )?;
        Ok(repository_path("target").join(folder).join("libaksara_c.a"))
    }

    /// The folder for what has HarfBuzz's names. Outside an installation they lie apart, so that
    /// `libaksara` can be used beside the real HarfBuzz.
    fn drop_in(&self, folder: impl AsRef<Path>) -> PathBuf {
        folder
            .as_ref()
            .join(if self.prefix.is_some() { "" } else { "aksara" })
            .components()
            .collect()
    }

    fn dependencies(&self) -> String {
        format!("{}{SYSTEM_LIBRARIES}", if self.has_freetype { "-lfreetype " } else { "" })
    }
}

/// Replaces a file without writing in it, since a running program may have mapped it.
fn replace(path: &Path, create: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
    let new = path.with_added_extension("new");
    let attempt = || {
        fs::create_dir_all(path.parent().context("no folder")?)?;
        _ = fs::remove_file(&new);
        create(&new)?;
        anyhow::Ok(fs::rename(&new, path)?)
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}

fn write_text(path: &Path, text: &str) -> Result<()> {
    replace(path, |new| Ok(fs::write(new, text)?))
}

//! Checks the shipped crates for Windows and macOS, and runs the tests for other platforms in emulators.
//! There they have overflow checks, and the command's answers must equal this machine's.

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Result, bail, ensure};
use test_support::{corpus, packages};

use crate::corpus::engine::Engine;
use crate::process::run as run_command;
use crate::{repository_path, toolchain};

const CHECKED_TARGETS: [&str; 2] = ["x86_64-pc-windows-msvc", "aarch64-apple-darwin"];
const MUTANTS_PER_CASE: usize = 8;

/// A platform whose programs can be built and run here.
struct Emulated {
    target: String,
    linker: String,
    /// The emulator and its options.
    runner: Vec<String>,
    program: &'static str,
}

impl Emulated {
    fn linux(architecture: &str, emulator: &str) -> Self {
        let root = format!("/usr/{architecture}-linux-gnu");
        let runner = [emulator, "-L", &root, "-E", &format!("LD_LIBRARY_PATH={root}/lib")];
        Self {
            target: format!("{architecture}-unknown-linux-gnu"),
            linker: format!("{architecture}-linux-gnu-gcc"),
            runner: runner.map(String::from).into(),
            program: "aksara",
        }
    }

    /// Rust's usual Windows targets call functions that Debian 12's Wine lacks.
    fn windows() -> Self {
        Self {
            target: "x86_64-win7-windows-gnu".into(),
            linker: "x86_64-w64-mingw32-gcc".into(),
            runner: ["env", "WINEDEBUG=-all", "wine"].map(String::from).into(),
            program: "aksara.exe",
        }
    }

    fn cargo(&self, verb: &str) -> Result<Command> {
        let mut cargo = toolchain::cargo_for(&self.target, &[verb, "--target-dir=target/cross"])?;
        let prefix = format!("CARGO_TARGET_{}", self.target.to_uppercase().replace('-', "_"));
        cargo.env(format!("{prefix}_LINKER"), &self.linker);
        cargo.env(format!("{prefix}_RUNNER"), self.runner.join(" "));
        // Under Wine, the home folder is another one.
        cargo.env("XDG_CACHE_HOME", packages::cache()?.join(".."));
        cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
        Ok(cargo)
    }

    fn test(&self) -> Result<()> {
        let tests = ["--package=aksara-workspace", "--test=corpus", "--test=integration"];
        run_command(self.cargo("test")?.args(tests).args(["--", "--include-ignored", "--quiet"]))?;
        run_command(self.cargo("build")?.arg("--package=aksara-cli"))?;

        let folder = repository_path("target/cross").join(&self.target).join("debug");
        let mut command = Command::new(&self.runner[0]);
        command.args(&self.runner[1..]).arg(folder.join(self.program));
        command.arg("shape").stderr(Stdio::null());
        let (mut own, mut other, requests) =
            (Engine::aksara()?, Engine::start(command)?, mutants()?);
        for request in &requests {
            let expected = own.shape(request)?;
            ensure!(
                expected.is_some() && other.shape(request)? == expected,
                "{} differs on {}",
                self.target,
                corpus::shell_words(request)
            );
        }
        println!("{} gives the same answers for {} damaged fonts", self.target, requests.len());
        Ok(())
    }
}

pub fn run(arguments: &[String]) -> Result<()> {
    let all = ["check", "i686", "aarch64", "windows"].map(String::from);
    let parts = if arguments.is_empty() { &all[..] } else { arguments };
    parts.iter().try_for_each(|part| match part.as_str() {
        "check" => CHECKED_TARGETS.into_iter().try_for_each(check),
        "i686" => Emulated::linux("i686", "qemu-i386").test(),
        "aarch64" => Emulated::linux("aarch64", "qemu-aarch64").test(),
        "windows" => Emulated::windows().test(),
        _ => bail!("there is no part `{part}`"),
    })
}

/// Compiles every shipped crate for a target, without linking.
fn check(target: &str) -> Result<()> {
    let cargo = |arguments: &[&str]| {
        let mut cargo = toolchain::cargo_for(target, &["check", "--target-dir=target/cross"])?;
        run_command(cargo.args(arguments).env("RUSTFLAGS", "--deny warnings"))
    };
    cargo(&["--package=aksara*", "--all-features"])?;
    for entry in fs::read_dir(repository_path("crates/compat"))? {
        let manifest = entry?.path().join("Cargo.toml");
        if manifest.exists() {
            cargo(&[&format!("--manifest-path={}", manifest.display())])?;
        }
    }
    Ok(())
}

/// The cases of the corpus, with seeded changes to their fonts. They are made here, since a seed gives
/// other numbers where a word is narrower.
fn mutants() -> Result<Vec<Vec<String>>> {
    let (folder, mut random, mut requests) =
        (repository_path("target/cross/mutants"), fastrand::Rng::with_seed(1), Vec::new());
    fs::create_dir_all(&folder)?;
    for path in corpus::files()? {
        for case in corpus::read(&path)?.iter().filter(|case| {
            case.question.split(';').next().is_some_and(|font| font.ends_with(".font"))
        }) {
            let mut request = case.arguments()?;
            let sound = fs::read(&request[0])?;
            for _ in 0..MUTANTS_PER_CASE {
                let (mut font, path) =
                    (sound.clone(), folder.join(format!("{}.ttf", requests.len())));
                for _ in 0..random.usize(1..8) {
                    font[random.usize(..sound.len())] =
                        [0, 0x7F, 0x80, 0xFF, random.u8(..)][random.usize(..5)];
                }
                fs::write(&path, font)?;
                request[0] = path.display().to_string();
                requests.push([&request[..], &["--show-extents".into()]].concat());
            }
        }
    }
    Ok(requests)
}

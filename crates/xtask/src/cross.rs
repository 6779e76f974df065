//! Runs the tests on a 32-bit and an Arm target under qemu, with overflow checks, and holds the command's
//! answers there equal to this machine's.

use std::fs;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use test_support::corpus;

use crate::corpus::engine::Engine;
use crate::process::run as run_command;
use crate::{repository_path, toolchain};

/// The name of each architecture, for Rust and Debian's compilers, and for qemu.
const TARGETS: [(&str, &str); 2] = [("i686", "i386"), ("aarch64", "aarch64")];
const MUTANTS_PER_CASE: usize = 8;

pub fn run(arguments: &[String]) -> Result<()> {
    let requests = mutants()?;
    let mut own = Engine::aksara()?;
    let expected = requests.iter().map(|request| own.shape(request)).collect::<Result<Vec<_>>>()?;
    for (name, emulator) in TARGETS
        .into_iter()
        .filter(|(name, _)| arguments.is_empty() || arguments.iter().any(|own| own == name))
    {
        let (target, emulator, root) = (
            format!("{name}-unknown-linux-gnu"),
            format!("qemu-{emulator}"),
            format!("/usr/{name}-linux-gnu"),
        );
        let runner = [&emulator, "-L", &root, "-E", &format!("LD_LIBRARY_PATH={root}/lib")]
            .map(String::from);
        let cargo = |verb| -> Result<Command> {
            let mut cargo = toolchain::cargo_for(&target, &[verb, "--target-dir=target/cross"])?;
            let setting =
                |key| format!("CARGO_TARGET_{}_{key}", target.to_uppercase().replace('-', "_"));
            cargo
                .env(setting("LINKER"), format!("{name}-linux-gnu-gcc"))
                .env(setting("RUNNER"), runner.join(" "));
            cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
            Ok(cargo)
        };
        let tests = [
            "--package=aksara-workspace",
            "--test=corpus",
            "--test=integration",
            "--",
            "--include-ignored",
            "--quiet",
        ];
        run_command(cargo("test")?.args(tests))?;
        run_command(cargo("build")?.arg("--package=aksara-cli"))?;

        let mut command = Command::new(&runner[0]);
        command
            .args(&runner[1..])
            .arg(repository_path("target/cross").join(&target).join("debug/aksara"));
        command.arg("shape").stderr(Stdio::null());
        let mut other = Engine::start(command)?;
        for (request, expected) in requests.iter().zip(&expected) {
            ensure!(
                expected.is_some() && other.shape(request)? == *expected,
                "{name} differs on {}",
                corpus::shell_words(request)
            );
        }
        println!("{name} gives the same answers for {} damaged fonts", requests.len());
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

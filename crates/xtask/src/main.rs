//! Upkeep of the repository: `cargo xtask <task> [arguments]`.
//!
//! Each task is a module with a `run` function and a row in [`TASKS`]. The generators share
//! [`ucd`] to read Unicode's files, [`trie`] to pack tables and [`source`] to write them out.

mod api;
mod arabic;
mod brahmic;
mod c;
mod corpus;
mod cross;
mod dist;
mod downstream;
mod drawing;
mod driver;
mod east_asian;
mod examples;
mod folders;
mod layers;
mod packages;
mod process;
mod proofs;
mod scanners;
mod source;
mod toolchain;
mod trie;
mod ucd;
mod unicode;
mod universal;

use std::process::ExitCode;

use test_support::repository_path;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

struct Task {
    name: &'static str,
    arguments: &'static str,
    summary: &'static str,
    run: fn(&[String]) -> Result,
}

const TASKS: &[Task] = &[
    Task {
        name: "api",
        arguments: "[--check]",
        summary: "Record the public API in public-api.txt",
        run: |arguments| Ok(api::run(arguments)?),
    },
    Task {
        name: "arabic",
        arguments: "<folder of Unicode data files>",
        summary: "Regenerate the table of Arabic presentation forms",
        run: arabic::run,
    },
    Task {
        name: "brahmic",
        arguments: "<folder of Unicode data files>",
        summary: "Regenerate the Indic, Khmer and Myanmar categories and the forbidden sequences",
        run: brahmic::run,
    },
    Task {
        name: "c",
        arguments: "[--quick] [--debug] [symbols|interface|memory|programs|desktop[=NAMES]|speed|instructions[=NAMES]]...",
        summary: "Compare the C library with HarfBuzz, alone and under Debian's programs",
        run: |arguments| Ok(c::run(arguments)?),
    },
    Task {
        name: "compare",
        arguments: "[number of fonts] [first seed]",
        summary: "Compare aksara with HarfBuzz on random fonts",
        run: |arguments| Ok(corpus::compare::run(arguments)?),
    },
    Task {
        name: "cross",
        arguments: "[check|i686|aarch64|windows]...",
        summary: "Check the crates for Windows and macOS, and run the tests under qemu and Wine",
        run: |arguments| Ok(cross::run(arguments)?),
    },
    Task {
        name: "dist",
        arguments: "c [--no-freetype] [--prefix DIR [--libdir DIR]] | python | npm",
        summary: "Build the C library, or a package for Python or JavaScript, in target/dist",
        run: |arguments| Ok(dist::run(arguments)?),
    },
    Task {
        name: "downstream",
        arguments: "[--quick] [library or workload]...",
        summary: "Compare published libraries with and without the packages of crates/compat",
        run: |arguments| Ok(downstream::run(arguments)?),
    },
    Task {
        name: "drawing",
        arguments: "[tables|hinting|pictures]...",
        summary: "Compare drawing, hinting and the device tables with FreeType, Chromium and fontTools",
        run: |arguments| Ok(drawing::run(arguments)?),
    },
    Task {
        name: "east-asian",
        arguments: "[--list]",
        summary: "Compare the lines of Japanese and Chinese paragraphs with Chromium's",
        run: |arguments| Ok(east_asian::run(arguments)?),
    },
    Task {
        name: "examples",
        arguments: "[rust|c|python|npm]...",
        summary: "Run the last release's documented examples against today's code",
        run: |arguments| Ok(examples::run(arguments)?),
    },
    Task {
        name: "fonts",
        arguments: "",
        summary: "Install the real fonts that some tests need",
        run: |_| Ok(test_support::packages::install()?),
    },
    Task {
        name: "layers",
        arguments: "",
        summary: "Check that no crate's modules use each other in a circle",
        run: layers::run,
    },
    Task {
        name: "npm",
        arguments: "[speed [workload]...]",
        summary: "Install the npm package outside the checkout, and test it and the playground",
        run: |arguments| Ok(packages::npm(arguments)?),
    },
    Task {
        name: "playground",
        arguments: "[port | test [all]]",
        summary: "Build the playground, and serve it or test it in Chromium and Firefox",
        run: |arguments| Ok(packages::playground::main(arguments)?),
    },
    Task {
        name: "proofs",
        arguments: "[standards|c|python|playground|crates|commands|downstream]...",
        summary: "Run the checks that are too slow for CI",
        run: |arguments| Ok(proofs::run(arguments)?),
    },
    Task {
        name: "python",
        arguments: "[source | speed [workload]...]",
        summary: "Install the Python package outside the checkout, and test it",
        run: |arguments| Ok(packages::python(arguments)?),
    },
    Task {
        name: "record",
        arguments: "[--check] [part of a file name]...",
        summary: "Record HarfBuzz's glyphs in the cases of shaping-corpus",
        run: |arguments| Ok(corpus::record::run(arguments)?),
    },
    Task {
        name: "scanners",
        arguments: "",
        summary: "Compile the syllable grammars of aksara-scripts",
        run: scanners::run,
    },
    Task {
        name: "unicode",
        arguments: "<folder of Unicode data files>",
        summary: "Regenerate the tables of aksara-unicode",
        run: unicode::run,
    },
    Task {
        name: "universal",
        arguments: "<folder of Unicode data files>",
        summary: "Regenerate the Universal Shaping Engine's categories",
        run: universal::run,
    },
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let name = arguments.first().map(String::as_str);
    let Some(task) = TASKS.iter().find(|task| Some(task.name) == name) else {
        eprintln!("usage: cargo xtask <task> [arguments]\n");
        for task in TASKS {
            eprintln!("  {} {}\n      {}", task.name, task.arguments, task.summary);
        }
        return ExitCode::FAILURE;
    };
    match (task.run)(&arguments[1..]) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let causes = std::iter::successors(Some(&*error), |error| error.source());
            eprintln!("error: {}", Vec::from_iter(causes.map(ToString::to_string)).join(": "));
            ExitCode::FAILURE
        }
    }
}

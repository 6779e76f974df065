//! Whole programs, unchanged, that draw one document on each of the two libraries.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{Libraries, Shaper, conda, document};
use crate::process::output;
use crate::repository_path;

/// Two shell scripts. `$SOURCES` is `tests/c/desktop`.
pub struct Program {
    pub name: &'static str,
    build: &'static str,
    /// It writes pixels or glyphs to standard output. `$RUN` goes before the program itself.
    draw: &'static str,
    /// Whether it is one process that does the same work each time, so that it can be counted.
    pub is_countable: bool,
}

const fn program(name: &'static str, build: &'static str, draw: &'static str) -> Program {
    Program { name, build, draw, is_countable: true }
}

const CHROMIUM: &str = "--headless --no-sandbox --disable-gpu --disable-background-networking \
    --disable-component-update --no-first-run --user-data-dir=chromium --log-level=3";

const PROGRAMS: [Program; 14] = [
    program("mupdf", "", "$RUN mutool draw -q -F pgm -o - document.html"),
    program("rsvg", "", "$RUN rsvg-convert document.svg"),
    program(
        "qt",
        "c++ -std=c++17 -O1 -fPIC -o qt $SOURCES/qt.cpp $(pkg-config --cflags --libs Qt6Gui)",
        "$RUN ./qt document.html",
    ),
    program(
        "qt5",
        "c++ -std=c++17 -O1 -fPIC -o qt5 $SOURCES/qt.cpp $(pkg-config --cflags --libs Qt5Gui)",
        "$RUN ./qt5 document.html",
    ),
    program(
        "gtk3",
        "cc -o gtk3 $SOURCES/gtk.c $(pkg-config --cflags --libs gtk+-3.0)",
        "xvfb-run -a -s -noreset $RUN ./gtk3 document.txt",
    ),
    program(
        "gtk4",
        "cc -o gtk4 $SOURCES/gtk.c $(pkg-config --cflags --libs gtk4)",
        "xvfb-run -a -s -noreset $RUN ./gtk4 document.txt",
    ),
    program(
        "emacs",
        "",
        "xvfb-run -a -s '-noreset -screen 0 1600x1600x24' $RUN emacs -Q --load $SOURCES/emacs.el; cat picture",
    ),
    program(
        "hb-view",
        "",
        r#"$RUN hb-view --font-size=14 -O png --text-file=urdu.txt "$(cat urdu-font)""#,
    ),
    program(
        "xetex",
        "",
        "$RUN xetex -no-pdf -halt-on-error -output-comment=- $SOURCES/document.tex >xetex.log
         cat document.xdv",
    ),
    program(
        "libreoffice",
        // The first start makes a profile, and asks for a second.
        "soffice -env:UserInstallation=file://$PWD/office --headless --terminate_after_init",
        "$RUN /usr/lib/libreoffice/program/soffice.bin -env:UserInstallation=file://$PWD/office \
             --headless --convert-to pdf document.html >office.log
         pdftoppm -gray -r 60 document.pdf",
    ),
    // Its own library is found by its run path, which only a preloaded one overrides.
    program(
        "pango",
        "",
        "LD_PRELOAD=$LIBRARY/libharfbuzz.so.0 $RUN $PANGO/bin/pango-view -q --width=500 -o pango.png \
             document.txt
         cat pango.png",
    ),
    Program {
        is_countable: false,
        ..program(
            "java",
            "javac -d . $SOURCES/Text.java",
            "$RUN java -Djava.awt.headless=true -cp . Text lines.tsv",
        )
    },
    Program {
        is_countable: false,
        ..program(
            "chromium",
            "",
            "$RUN chromium $CHROMIUM --window-size=900,12000 --screenshot=chromium.png document.html \
                 >chromium.log 2>&1
             cat chromium.png",
        )
    },
    Program {
        is_countable: false,
        ..program(
            "chromium-pdf",
            "",
            // A font that could not be subset would be in the file whole.
            "$RUN chromium $CHROMIUM --no-pdf-header-footer --print-to-pdf=chromium.pdf document.html \
                 >chromium.log 2>&1
             test $(wc -c <chromium.pdf) -lt 4000000
             pdftoppm -gray -r 60 chromium.pdf",
        )
    },
];

/// All the programs, or those in a list with commas.
pub fn choose(names: Option<&str>) -> Result<Vec<&'static Program>> {
    let Some(names) = names else { return Ok(PROGRAMS.iter().collect()) };
    let all = PROGRAMS.map(|program| program.name).join(", ");
    let find = |name| PROGRAMS.iter().find(|program| program.name == name);
    names
        .split(',')
        .map(|name| find(name).with_context(|| format!("the programs are {all}")))
        .collect()
}

/// A program that is ready to run, in a folder with the document.
pub struct Trial<'a> {
    libraries: &'a Libraries,
    program: &'a Program,
    pub folder: PathBuf,
    pango: PathBuf,
}

impl<'a> Trial<'a> {
    pub fn new(libraries: &'a Libraries, program: &'a Program) -> Result<Self> {
        let folder = libraries.scratch.join("desktop");
        fs::create_dir_all(&folder)?;
        document::write(&folder)?;
        let pango = match program.name {
            "pango" => conda("pango-1.58", &["pango=1.58"])?,
            _ => PathBuf::new(),
        };
        let trial = Self { libraries, program, folder, pango };
        trial
            .script(program.build, "", Path::new(""))
            .context("docs/testing.md lists what this needs")?;
        Ok(trial)
    }

    /// Returns what the program draws. `tool` is more variables, and a program to run it under.
    pub fn draw(&self, shaper: Shaper, tool: &str) -> Result<Vec<u8>> {
        let library = self.libraries.folder(shaper);
        // HarfBuzz would pick Graphite for the fonts that have it.
        let run = format!("env HB_SHAPER_LIST=ot LD_LIBRARY_PATH={} {tool}", library.display());
        self.script(self.program.draw, &run, &library)
    }

    fn script(&self, script: &str, run: &str, library: &Path) -> Result<Vec<u8>> {
        output(
            std::process::Command::new("sh")
                .args(["-ec", script])
                .current_dir(&self.folder)
                .envs([("RUN", run), ("CHROMIUM", CHROMIUM), ("LC_ALL", "C.UTF-8")])
                .envs([("LIBRARY", library), ("PANGO", &self.pango), ("HOME", &self.folder)])
                .env("SOURCES", repository_path("tests/c/desktop"))
                .env("FONTCONFIG_FILE", self.folder.join("fonts.conf"))
                .envs([("QT_QPA_PLATFORM", "offscreen"), ("QT_LOGGING_RULES", "*=false")])
                .envs([
                    ("NO_AT_BRIDGE", "1"),
                    ("GTK_A11Y", "none"),
                    ("GSETTINGS_BACKEND", "memory"),
                ]),
        )
    }

    /// Draws with every symbol bound at load, and checks in the loader's log which library that was.
    fn draw_strictly(&self, shaper: Shaper) -> Result<Vec<u8>> {
        let logs = self.folder.join("loader");
        _ = fs::remove_dir_all(&logs);
        fs::create_dir(&logs)?;
        let variables =
            format!("LD_BIND_NOW=1 LD_DEBUG=files LD_DEBUG_OUTPUT={}/log", logs.display());
        let picture = self.draw(shaper, &variables)?;
        let (mut loaded, expected) =
            (Vec::new(), self.libraries.folder(shaper).join("libharfbuzz.so.0"));
        for log in fs::read_dir(logs)? {
            let log = String::from_utf8_lossy(&fs::read(log?.path())?).into_owned();
            let paths = log.lines().filter_map(|line| Some(line.split_once("calling init: ")?.1));
            loaded.extend(
                paths.filter(|path| path.ends_with("/libharfbuzz.so.0")).map(PathBuf::from),
            );
        }
        let is_used = !loaded.is_empty() && loaded.iter().all(|path| *path == expected);
        ensure!(is_used, "{} loads {loaded:?}, and not {}", self.program.name, expected.display());
        Ok(picture)
    }
}

pub fn compare(libraries: &Libraries, names: Option<&str>) -> Result<()> {
    let mut failures = Vec::new();
    for program in choose(names)? {
        let (name, trial) = (program.name, Trial::new(libraries, program)?);
        let (expected, ours) =
            (trial.draw_strictly(Shaper::HarfBuzz)?, trial.draw_strictly(Shaper::DropIn)?);
        // A blank page has long runs of one byte.
        let detail = expected.array_windows().filter(|[first, second]| first != second).count();
        ensure!(detail > 10_000, "{name} draws next to nothing");
        if expected == ours {
            println!("{name} draws the same");
        } else {
            fs::write(trial.folder.join(format!("{name}.harfbuzz")), expected)?;
            fs::write(trial.folder.join(format!("{name}.aksara")), ours)?;
            failures.push(name);
        }
    }
    ensure!(failures.is_empty(), "{failures:?} draw differently: see target/c/desktop");
    Ok(())
}

//! Builds published libraries, unchanged, with and without the packages of `crates/compat` patched in.
//!
//! It compares their layouts and their speed on the workloads, and runs their own tests. With `--quick`
//! it leaves out typst, parley 0.14, the timing and those tests, and builds without optimization.

mod build;

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use test_support::corpus::code_points;
use test_support::workloads;
use test_support::workloads::Workload;

use self::build::Programs;

use crate::corpus::engine::Engine;
use crate::driver;

/// Each library, and what it shapes with.
const LIBRARIES: [(&str, &str); 6] = [
    ("parley", "harfrust-0.15"),
    ("cosmic-text", "harfrust-0.5"),
    ("egui", "harfrust-0.15"),
    ("usvg", "harfrust-0.16"),
    ("typst", "rustybuzz-0.20"),
    (build::NEWER_PARLEY, "harfrust-0.16"),
];

/// The paragraphs that each workload gives to the document of them all.
const PARAGRAPHS_IN_DOCUMENT: usize = 20;

/// Paragraphs in one font.
struct Section {
    font: PathBuf,
    /// The file that has the lines.
    text: PathBuf,
    weight: String,
    lines: Vec<String>,
}

struct Comparison {
    programs: Programs,
    harfbuzz: Engine,
    is_timed: bool,
    /// How many paragraphs have differed for no known reason.
    unexplained: usize,
}

/// How one library did on one text.
struct Outcome {
    speed_up: Option<f64>,
    /// The paragraphs that differ because the original shaper does not give HarfBuzz's glyphs.
    corrected: usize,
}

pub fn run(arguments: &[String]) -> Result<()> {
    let is_quick = arguments.iter().any(|argument| argument == "--quick");
    let mut names =
        BTreeSet::from_iter(arguments.iter().map(String::as_str).filter(|&name| name != "--quick"));
    let is_whole = arguments.is_empty();
    let mut libraries =
        Vec::from_iter(LIBRARIES.into_iter().filter(|(name, _)| names.remove(name)));
    if libraries.is_empty() {
        let is_slow = |name| ["typst", build::NEWER_PARLEY].contains(&name);
        libraries.extend(LIBRARIES.into_iter().filter(|&(name, _)| !is_quick || !is_slow(name)));
    }
    let is_wanted = |name: &str| names.is_empty() || names.contains(name);
    let workloads =
        if is_quick { workloads::samples(is_wanted) } else { workloads::load(is_wanted) }?;
    ensure!(!workloads.is_empty(), "there is no such library or workload");

    let has_typst = libraries.iter().any(|&(name, _)| name == "typst");
    let programs = build::programs(is_quick, &libraries)?;
    let mut comparison =
        Comparison { programs, harfbuzz: Engine::harfbuzz()?, is_timed: !is_quick, unexplained: 0 };
    comparison.print_table(&libraries, &workloads)?;
    if has_typst && workloads.len() > 1 {
        let sections = workloads.iter().map(|workload| section(workload, PARAGRAPHS_IN_DOCUMENT));
        let outcome = comparison.compare(LIBRARIES[4], &sections.collect::<Result<Vec<_>>>()?)?;
        println!(
            "\ntypst, on one document of all the fonts and some mathematics: {}",
            outcome.cell()
        );
    }
    ensure!(
        comparison.unexplained == 0,
        "{} paragraphs differ for no known reason",
        comparison.unexplained
    );
    if is_whole {
        build::run_own_tests()?;
    }
    Ok(())
}

/// Up to `most` paragraphs of a workload, written where a program can read them.
fn section(workload: &Workload, most: usize) -> Result<Section> {
    let lines = Vec::from_iter(workload.lines.iter().take(most).cloned());
    let text = build::folder().join(format!("{}-{}.txt", workload.name, lines.len()));
    fs::write(&text, lines.join("\n"))?;
    let weight =
        workload.variation.as_ref().map_or(Some("400"), |setting| setting.strip_prefix("wght="));
    let weight = weight.context("only the weight can be varied in every library")?.into();
    Ok(Section { font: workload.font.clone(), text, weight, lines })
}

impl Comparison {
    fn print_table(&mut self, libraries: &[(&str, &str)], workloads: &[Workload]) -> Result<()> {
        let row = |name: &str, cells: Vec<String>| println!("| {name} | {} |", cells.join(" | "));
        row("Workload", libraries.iter().map(|&(name, _)| name.into()).collect());
        row("---", vec!["---:".into(); libraries.len()]);
        let mut logarithms = vec![0.0; libraries.len()];
        for workload in workloads {
            let (sections, mut cells) = ([section(workload, usize::MAX)?], Vec::new());
            for (&library, sum) in libraries.iter().zip(&mut logarithms) {
                let outcome = self.compare(library, &sections)?;
                *sum += outcome.speed_up.map_or(0.0, f64::ln);
                cells.push(outcome.cell());
            }
            row(&workload.name, cells);
        }
        if self.is_timed {
            let mean = |sum: &f64| format!("**{:.2}×**", (sum / workloads.len() as f64).exp());
            row("**geometric mean**", logarithms.iter().map(mean).collect());
        }
        Ok(())
    }

    /// The original, and then the patched one.
    fn pair(&self, library: &str, sections: &[Section]) -> [Command; 2] {
        self.programs.of(library).each_ref().map(|program| {
            let mut command = Command::new(program);
            command.arg(library);
            for section in sections {
                command.arg(&section.font).arg(&section.text).arg(&section.weight);
            }
            command
        })
    }

    fn compare(
        &mut self,
        (library, shaper): (&str, &str),
        sections: &[Section],
    ) -> Result<Outcome> {
        let speed_up =
            self.is_timed.then(|| driver::race(self.pair(library, sections))).transpose()?;
        let [original, patched] = driver::digests(self.pair(library, sections))?;
        ensure!(original.len() == patched.len(), "{library} gives another number of paragraphs");
        let empty = original.iter().filter(|digest| digest.starts_with('0')).count();
        ensure!(empty <= original.len() / 10, "{library} gives {empty} paragraphs no glyphs");
        let mut differing =
            Vec::from_iter((0..original.len()).filter(|&line| original[line] != patched[line]));
        let (count, mut start) = (differing.len(), 0);
        for section in sections {
            let range = start..start + section.lines.len();
            if differing.iter().any(|line| range.contains(line)) {
                let corrected = self.corrected_lines(shaper, section)?;
                differing.retain(|line| !(range.contains(line) && corrected[line - start]));
            }
            start = range.end;
        }
        let mut corrected = count;
        for line in differing {
            let text = sections.iter().flat_map(|section| &section.lines).nth(line);
            let text = text.context("there are more paragraphs than lines")?;
            if library != "cosmic-text" || !self.has_corrected_word(text, &sections[0])? {
                eprintln!("{library} differs in paragraph {}: {text:?}", line + 1);
                (self.unexplained, corrected) = (self.unexplained + 1, corrected - 1);
            }
        }
        Ok(Outcome { speed_up, corrected })
    }

    /// cosmic-text shapes each word alone, in the direction of the text around it. A word of
    /// punctuation can therefore differ even though the whole line does not.
    fn has_corrected_word(&mut self, line: &str, section: &Section) -> Result<bool> {
        let lines = Vec::from_iter(line.split_whitespace().map(String::from));
        let text = build::folder().join("words.txt");
        fs::write(&text, lines.join("\n"))?;
        let (font, weight) = (section.font.clone(), section.weight.clone());
        let words = Section { font, text, weight, lines };
        Ok(self.corrected_lines("harfrust-0.5-rtl", &words)?.contains(&true))
    }

    /// For each line, whether our package gives what HarfBuzz does and the original does not.
    fn corrected_lines(&mut self, shaper: &str, section: &Section) -> Result<Vec<bool>> {
        let [original, patched] =
            driver::digests(self.pair(shaper, std::slice::from_ref(section)))?;
        let is_corrected = |(line, (original, patched)): (&String, (&String, &String))| {
            let mut arguments = vec![
                section.font.display().to_string(),
                format!("--unicodes={}", code_points(line)),
                format!("--variations=wght={}", section.weight),
                "--no-glyph-names".into(),
                "--utf8-clusters".into(),
            ];
            arguments.extend(shaper.ends_with("-rtl").then(|| "--direction=rtl".into()));
            Ok(original != patched && self.harfbuzz.shape(&arguments)?.as_ref() == Some(patched))
        };
        section.lines.iter().zip(original.iter().zip(&patched)).map(is_corrected).collect()
    }
}

impl Outcome {
    fn cell(&self) -> String {
        let speed = self.speed_up.map_or("same".into(), |speed_up| format!("{speed_up:.2}×"));
        if self.corrected == 0 { speed } else { format!("{speed} ({})", self.corrected) }
    }
}

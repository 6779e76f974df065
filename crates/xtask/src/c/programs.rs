//! Debian's programs and libraries, unchanged, on each of the two.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use test_support::packages::find_font;
use test_support::workloads::{self, Workload};

use super::{Libraries, Shaper};
use crate::driver;
use crate::process::output;

const LIBRARIES: [&str; 4] = ["pango", "raqm", "libass", "SDL_ttf"];
const PACKAGES: [&str; 5] = ["pangocairo", "raqm", "libass", "SDL2_ttf", "freetype2"];
const MANNERS: [&str; 3] = ["plain", "styled", "vertical"];

/// No font of a workload has all of these.
const MISSING: &str = "A 𐀀 ꙮ\u{301} ᚠ\u{FE0F} 😀 ❤\u{FE0F} \u{200B}\u{2011}\u{2003}\u{AD} (ש)";

/// A workload's text in a file, with a folder in which Fontconfig finds only its font.
struct Case<'a> {
    libraries: &'a Libraries,
    folder: PathBuf,
    font: PathBuf,
    weight: String,
}

impl<'a> Case<'a> {
    fn new(
        libraries: &'a Libraries,
        workload: &Workload,
        lines: &[String],
        fallback: Option<&str>,
    ) -> Result<Self> {
        let folder = libraries.scratch.join(&workload.name);
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(folder.join("fonts"))?;
        for (font, index) in
            [workload.font.clone()].into_iter().chain(fallback.map(find_font).transpose()?).zip(0..)
        {
            output(
                Command::new("ln")
                    .arg("-s")
                    .arg(font)
                    .arg(folder.join(format!("fonts/{index}.ttf"))),
            )?;
        }
        let settings = "<fontconfig><dir prefix='relative'>fonts</dir><cachedir prefix='relative'>cache</cachedir></fontconfig>";
        fs::write(folder.join("fonts.conf"), settings)?;
        fs::write(folder.join("text"), lines.join("\n"))?;
        let weight = workload
            .variation
            .as_ref()
            .map_or(Some("400"), |setting| setting.strip_prefix("wght="));
        Ok(Self {
            libraries,
            folder,
            font: workload.font.clone(),
            weight: weight.context("only the weight can be varied")?.into(),
        })
    }

    fn command(&self, shaper: Shaper, program: &Path) -> Command {
        let mut command = self.libraries.command(shaper, program);
        command.env("FONTCONFIG_FILE", self.folder.join("fonts.conf")).current_dir(&self.folder);
        command
    }

    fn pair(&self, program: &Path, library: &str, manner: &str) -> [Command; 2] {
        [Shaper::HarfBuzz, Shaper::DropIn].map(|shaper| {
            let mut command = self.command(shaper, program);
            command.arg(library).arg(&self.font).args(["text", &self.weight, manner]);
            command
        })
    }

    /// Whether pango-view draws the same picture on both.
    fn draws_alike(&self, lines: &[String], manner: &str) -> Result<bool> {
        let styles = [
            "<i>",
            "<b>",
            "<span font_features='smcp,-liga' letter_spacing='500'>",
            "<span size='150%' underline='single'>",
            "<sup>",
        ];
        let mark_up = |(line, style): (&String, &str)| {
            let (line, name) = (
                line.replace('&', "&amp;").replace('<', "&lt;"),
                style[1..].split([' ', '>']).next().unwrap_or_default(),
            );
            format!("{style}{line}</{name}> {line}\n")
        };
        fs::write(
            self.folder.join("markup"),
            String::from_iter(lines.iter().zip(styles.into_iter().cycle()).map(mark_up)),
        )?;
        fs::write(self.folder.join("excerpt"), lines.join("\n"))?;
        let options: &[&str] = match manner {
            "styled" => &["--markup", "--annotate=baselines,caret", "markup"],
            "vertical" => &["--gravity=east", "--rotate=-90", "excerpt"],
            _ => &["excerpt"],
        };
        let draw = |shaper, name: String| {
            let font = format!("--font=Sans 12 @wght={}", self.weight);
            output(
                self.command(shaper, "pango-view".as_ref())
                    .args(["-q", "--width=420", &font, "-o", &name])
                    .args(options),
            )?;
            anyhow::Ok(fs::read(self.folder.join(name))?)
        };
        Ok(draw(Shaper::HarfBuzz, format!("{manner}-harfbuzz.png"))?
            == draw(Shaper::DropIn, format!("{manner}-aksara.png"))?)
    }
}

fn build(libraries: &Libraries) -> Result<PathBuf> {
    libraries
        .compile("programs", "programs", &libraries.their_options(), &PACKAGES)
        .context("docs/testing.md lists the packages that this needs")
}

/// Compares up to `most` paragraphs of each sample.
pub fn compare(libraries: &Libraries, most: usize) -> Result<()> {
    let (program, mut differences, mut paragraphs, mut pictures) = (build(libraries)?, 0, 0, 0);
    for workload in workloads::samples(|_| true)? {
        let excerpt = |count| {
            Vec::from_iter(workload.lines.iter().take(count).cloned().chain([MISSING.into()]))
        };
        let case = Case::new(libraries, &workload, &excerpt(most), Some("NotoColorEmoji.ttf"))?;
        for manner in MANNERS {
            let mut report = |count: usize, what: &str| {
                differences += count;
                (count != 0)
                    .then(|| eprintln!("{}, {manner}: {what} differs in {count}", workload.name));
            };
            report((!case.draws_alike(&excerpt(most.min(40)), manner)?).into(), "pango-view");
            pictures += 1;
            for library in LIBRARIES {
                let [expected, ours] = &driver::digests(case.pair(&program, library, manner))?;
                let empty = expected.iter().filter(|digest| digest.starts_with('0')).count();
                ensure!(
                    expected.len() == ours.len() && empty < expected.len() / 2,
                    "{library} gives no glyphs for {}",
                    workload.name
                );
                report(
                    expected.iter().zip(ours).filter(|(expected, ours)| expected != ours).count(),
                    library,
                );
                paragraphs += expected.len();
            }
        }
    }
    ensure!(differences == 0, "{differences} paragraphs or pictures differ");
    println!("{paragraphs} paragraphs and {pictures} pictures of pango-view are the same");
    Ok(())
}

/// Prints how many times faster each library is on the drop-in.
pub fn time(libraries: &Libraries) -> Result<()> {
    let (program, workloads) = (build(libraries)?, workloads::load(|_| true)?);
    let row = |name: &str, cells: [String; 4]| println!("| {name} | {} |", cells.join(" | "));
    row("Workload", LIBRARIES.map(String::from));
    row("---", LIBRARIES.map(|_| "---:".into()));
    let mut products = [1.0; LIBRARIES.len()];
    for workload in &workloads {
        let (case, mut ratios) =
            (Case::new(libraries, workload, &workload.lines, None)?, [0.0; LIBRARIES.len()]);
        for (index, library) in LIBRARIES.into_iter().enumerate() {
            ratios[index] = driver::race(case.pair(&program, library, "plain"))?;
            products[index] *= ratios[index];
        }
        row(&workload.name, ratios.map(|ratio| format!("{ratio:.2}×")));
    }
    row(
        "**geometric mean**",
        products
            .map(|product: f64| format!("**{:.2}×**", product.powf(1.0 / workloads.len() as f64))),
    );
    Ok(())
}

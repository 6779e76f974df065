//! Fonts with real text: large texts for the benchmarks, and short samples for the checks.
//!
//! A row of a list has a name, a font, a text and perhaps one `axis=value`. The font is a path from
//! the list, or one that `cargo xtask fonts` installs. The text is a path, or one of these:
//!
//! - `SOURCE:NAME[:CHARACTERS]`, a large text that `tools/texts.py` makes.
//! - `udhr:eng+fra`, translations of the Universal Declaration of Human Rights with a paragraph on
//!   each line, or `udhr-words:eng` with a word on each.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail};

use crate::{packages, repository_path};

/// The most characters of a large text, unless its row gives a number.
const LARGE_TEXT: &str = "200000";

#[derive(Debug)]
pub struct Workload {
    pub name: String,
    pub font: PathBuf,
    pub variation: Option<String>,
    pub lines: Vec<String>,
}

/// The rows of `benches/workloads.tsv` whose names `is_wanted`. Their texts are fetched on first use.
pub fn load(is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Workload>> {
    read_list("benches/workloads.tsv", is_wanted)
}

/// The rows of `tests/samples.tsv` whose names `is_wanted`: the same fonts, with texts too short to time.
pub fn samples(is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Workload>> {
    read_list("tests/samples.tsv", is_wanted)
}

/// `AKSARA_WORKLOADS` can name another list to read in its place.
fn read_list(list: &str, is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Workload>> {
    let own = env::var_os("AKSARA_WORKLOADS").map(PathBuf::from);
    let path = own.unwrap_or_else(|| repository_path(list));
    let list = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
    let rows = list.lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let folder = path.parent().unwrap_or(&path);
    rows.filter(|row| is_wanted(row[0])).map(|row| read(&row, folder)).collect()
}

fn read(row: &[&str], folder: &Path) -> Result<Workload> {
    let [name, font, text, variation @ ..] = row else { bail!("{row:?} has too few columns") };
    let beside = Some(folder.join(font)).filter(|path| path.is_file());
    let font = beside.map_or_else(|| packages::find_font(font), Ok)?;
    let lines = match text.split_once(':') {
        Some(("udhr", codes)) => declarations(codes)?,
        Some(("udhr-words", codes)) => {
            declarations(codes)?.join(" ").split(' ').map(String::from).collect()
        }
        Some((source, rest)) => {
            let (name, characters) = rest.split_once(':').unwrap_or((rest, LARGE_TEXT));
            read_lines(&packages::large_text(source, name, characters)?)?
        }
        None => read_lines(&folder.join(text))?,
    };
    Ok(Workload {
        name: name.to_string(),
        font,
        variation: variation.first().map(ToString::to_string),
        lines: lines.into_iter().filter(|line| !line.is_empty()).collect(),
    })
}

fn read_lines(path: &Path) -> Result<Vec<String>> {
    let text = fs::read_to_string(path).with_context(|| path.display().to_string())?;
    Ok(text.lines().map(String::from).collect())
}

/// The headings and paragraphs of some translations.
pub fn declarations(codes: &str) -> Result<Vec<String>> {
    let mut lines = Vec::new();
    for code in codes.split('+') {
        let path = packages::declarations()?.join(code).with_extension("html");
        let page = fs::read_to_string(&path).with_context(|| path.display().to_string())?;
        let elements = page.split('<').filter_map(|element| element.split_once('>'));
        let prose = elements.filter(|(tag, _)| matches!(*tag, "p" | "h1" | "h2" | "h3" | "h4"));
        lines.extend(prose.map(|(_, text)| text.split_whitespace().collect::<Vec<_>>().join(" ")));
    }
    Ok(lines)
}

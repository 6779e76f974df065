//! Reads `benches/workloads.tsv`, or the file that `AKSARA_WORKLOADS` names.
//!
//! A row has a name, a font, a text and perhaps one `axis=value`. The font is a path from the file,
//! or one that `cargo xtask fonts` installs. The text is a path, or translations of the Universal
//! Declaration of Human Rights: `udhr:eng+fra` for a paragraph a line, `words:eng` for a word.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail};

use crate::{packages, repository_path};

#[derive(Debug)]
pub struct Workload {
    pub name: String,
    pub font: PathBuf,
    pub variation: Option<String>,
    pub lines: Vec<String>,
}

/// The workloads whose names `is_wanted`.
pub fn load(is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Workload>> {
    let own = env::var_os("AKSARA_WORKLOADS").map(PathBuf::from);
    let path = own.unwrap_or_else(|| repository_path("benches/workloads.tsv"));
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
        Some(("words", codes)) => {
            declarations(codes)?.join(" ").split(' ').map(String::from).collect()
        }
        _ => fs::read_to_string(folder.join(text))?.lines().map(String::from).collect(),
    };
    Ok(Workload {
        name: name.to_string(),
        font,
        variation: variation.first().map(ToString::to_string),
        lines: lines.into_iter().filter(|line| !line.is_empty()).collect(),
    })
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

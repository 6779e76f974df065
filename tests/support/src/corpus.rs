//! The files of `shaping-corpus/cases`, in which each line is `font;options;text;glyphs`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::{Context, Result, bail};

use crate::{builder, packages, repository_path};

/// What a case calls the font that `aksara` embeds.
const EMBEDDED: &str = "embedded";

/// The files of cases, in order of name.
pub fn files() -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(repository_path("shaping-corpus/cases"))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "cases"));
    paths.sort();
    Ok(paths)
}

/// Each source in `shaping-corpus/fonts`, with the texts of the cases that use it.
pub fn texts_by_source() -> Result<BTreeMap<String, Vec<String>>> {
    let mut texts = BTreeMap::new();
    for entry in fs::read_dir(repository_path("shaping-corpus/fonts"))? {
        texts.insert(entry?.file_name().to_string_lossy().into_owned(), Vec::new());
    }
    for path in files()? {
        for case in read(&path)? {
            texts.entry(case.font.clone()).and_modify(|texts| texts.push(case.characters()));
        }
    }
    texts.values_mut().for_each(Vec::dedup);
    Ok(texts)
}

/// Each real font that a case names, with the texts of its cases.
pub fn texts_by_real_font() -> Result<BTreeMap<String, Vec<String>>> {
    let mut texts = BTreeMap::<_, Vec<_>>::new();
    for path in files()? {
        for case in read(&path)?.into_iter().filter(Case::has_real_font) {
            texts.entry(case.font.clone()).or_default().push(case.characters());
        }
    }
    texts.values_mut().for_each(Vec::dedup);
    Ok(texts)
}

/// The cases in a file.
pub fn read(path: &Path) -> Result<Vec<Case>> {
    let content = fs::read_to_string(path)?;
    let lines = content.lines().zip(1..);
    lines
        .filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#'))
        .map(|(line, number)| {
            Case::parse(line, number).with_context(|| format!("{}:{number}", path.display()))
        })
        .collect()
}

/// One line of a file.
#[derive(Clone, Debug)]
pub struct Case {
    /// The number of the line, from 1.
    pub line: usize,
    /// The line without the glyphs.
    pub question: String,
    /// What HarfBuzz gives, unless that is yet to be recorded.
    pub glyphs: Option<String>,
    font: String,
    options: String,
    text: String,
}

impl Case {
    fn parse(line: &str, number: usize) -> Result<Self> {
        let mut fields = line.splitn(4, ';');
        let [Some(font), Some(options), Some(text), glyphs] = [(); 4].map(|()| fields.next())
        else {
            bail!("write a case as `font;options;text`");
        };
        Ok(Self {
            line: number,
            question: [font, options, text].join(";"),
            glyphs: glyphs.map(String::from),
            font: font.into(),
            options: options.into(),
            text: if text.starts_with("U+") { text.into() } else { code_points(&unescape(text)?) },
        })
    }

    /// Whether the font comes from a package, and so needs `cargo xtask fonts`.
    pub fn has_real_font(&self) -> bool {
        self.font != EMBEDDED && !self.font.ends_with(".font")
    }

    /// The text, without any code points that are not characters.
    fn characters(&self) -> String {
        let codes = self.text.split(',').map(|code| code.trim_start_matches("U+"));
        codes.filter_map(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?)).collect()
    }

    /// The arguments of `aksara shape`, and of the reference, for this case.
    pub fn arguments(&self) -> Result<Vec<String>> {
        let font = font_path(&self.font)?.display().to_string();
        let options = self.options.split_whitespace().map(String::from);
        Ok([font, format!("--unicodes={}", self.text)].into_iter().chain(options).collect())
    }
}

/// The text as `--unicodes` takes it.
pub fn code_points(text: &str) -> String {
    text.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect::<Vec<_>>().join(",")
}

/// Replaces each `\u{200D}` by its character.
fn unescape(text: &str) -> Result<String> {
    let mut parts = text.split("\\u{");
    let mut plain = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let (digits, rest) = part.split_once('}').context("close the escape with `}`")?;
        let code = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
        plain.push(code.with_context(|| format!("`{digits}` is not a code point"))?);
        plain.push_str(rest);
    }
    Ok(plain)
}

/// Builds the font from a source in `shaping-corpus/fonts`.
pub fn build_font(name: &str) -> Result<Vec<u8>> {
    let path = repository_path("shaping-corpus/fonts").join(name);
    let source = fs::read_to_string(&path).map_err(anyhow::Error::from);
    source.and_then(|source| builder::build(&source)).with_context(|| path.display().to_string())
}

/// A file of the font that a case names: `embedded`, a source, or a real font.
pub fn font_path(name: &str) -> Result<PathBuf> {
    match name.strip_suffix(".font") {
        Some(stem) => save_font(stem, &build_font(name)?),
        None if name == EMBEDDED => save_font(name, dejavu::sans::regular()),
        None => packages::find_font(name),
    }
}

/// Puts a font in `target/test-fonts`, where commands can be pointed at it.
pub fn save_font(stem: &str, bytes: &[u8]) -> Result<PathBuf> {
    static WRITES: AtomicUsize = AtomicUsize::new(0);
    let folder = repository_path("target/test-fonts");
    let path = folder.join(format!("{stem}.ttf"));
    if !fs::read(&path).is_ok_and(|saved| saved == bytes) {
        // Other tests may be reading the file, so it is replaced in one step.
        let count = WRITES.fetch_add(1, Ordering::Relaxed);
        let scratch = folder.join(format!("{}-{count}.partial", std::process::id()));
        fs::create_dir_all(&folder)?;
        fs::write(&scratch, bytes)?;
        fs::rename(scratch, &path)?;
    }
    Ok(path)
}

/// The arguments as they are typed in a shell.
pub fn shell_words(arguments: &[String]) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-+=,./_:".contains(c);
    let quoted = arguments.iter().map(|word| match word.chars().all(is_plain) {
        true => word.clone(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    });
    quoted.collect::<Vec<_>>().join(" ")
}

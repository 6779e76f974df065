//! Opening fonts, and the options that pick an instance of one.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use aksara::query::Damage;
use aksara::{Font, FontError, HintMode, Hinting, Language, Options, Shaper, Tag, Variation};
use anyhow::{Context, Result, anyhow, ensure};

use crate::values::List;
use crate::{failure, output, overwrite};

/// Editing a font often leaves its signature in pieces, and nothing depends on that.
const SIGNATURE: Tag = Tag::new(b"DSIG");
const FETCH_AGAIN: &str = "copy or download it again";
/// The most bytes of a font that comes from a pipe or a device, which may never end.
const LONGEST_STREAM: u64 = 256 << 20;

/// Opens a face of the font file at `path`, or the embedded DejaVu Sans for none. A file that is
/// cut short is an error, since its glyphs would be wrong, and other damage gets a warning.
pub fn open(path: Option<&Path>, face_index: u32) -> Result<Font> {
    let Some(path) = path else {
        return Font::new(dejavu::sans::regular(), face_index).context("the embedded font");
    };
    let font = open_as_is(path, face_index)?;
    ensure_whole(&font).with_context(|| cannot_open(path))?;
    for table in font.damaged_tables().filter(|table| table.tag != SIGNATURE) {
        output::report("warning", format_args!("{}: {table}", path.display()));
    }
    Ok(font)
}

/// Fails if the font's file ends before its tables do.
pub fn ensure_whole(font: &Font) -> Result<()> {
    let is_whole = font
        .damaged_tables()
        .all(|table| table.damage != Damage::CutShort || table.tag == SIGNATURE);
    ensure!(is_whole, "the file is cut short; {FETCH_AGAIN}");
    Ok(())
}

/// Opens a face of a font file, whatever state its tables are in.
pub fn open_as_is(path: &Path, face_index: u32) -> Result<Font> {
    overwrite::check(Some(path))?;
    let data = read(path).map_err(|error| failure::unreadable(path, error));
    let font = data.and_then(|data| Font::new(data, face_index).map_err(with_advice));
    font.with_context(|| cannot_open(path))
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path.is_file() {
        return fs::read(path);
    }
    let mut data = Vec::new();
    if File::open(path)?.take(LONGEST_STREAM + 1).read_to_end(&mut data)? as u64 > LONGEST_STREAM {
        return Err(io::Error::other("it is over the limit of 256 MiB for a pipe; name a file"));
    }
    Ok(data)
}

fn cannot_open(path: &Path) -> String {
    format!("cannot open the font {}", path.display())
}

fn with_advice(error: FontError) -> anyhow::Error {
    match error {
        FontError::Empty | FontError::Truncated | FontError::DamagedWebFont => {
            anyhow!("{error}; {FETCH_AGAIN}")
        }
        FontError::UnknownFormat => {
            anyhow!("{error}; name a .ttf, .otf, .ttc, .woff or .woff2 file")
        }
        _ => error.into(),
    }
}

/// The options that pick an instance of a variable font.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
pub struct InstanceArguments {
    /// Axis settings, such as `wght=700,wdth=87.5`
    #[arg(long, value_name = "LIST")]
    variations: Option<List<Variation>>,
    /// Start from the font's named instance with this index
    #[arg(long, value_name = "INDEX")]
    named_instance: Option<usize>,
}

impl InstanceArguments {
    /// The instance of `font` that the options ask for. What the font lacks gets a warning.
    pub fn apply(&self, font: &Font) -> Font {
        let mut font = font.clone();
        if let Some(index) = self.named_instance {
            let count = font.named_instances().count();
            if index >= count {
                let message = format!("no named instance {index}: the font has {count}, from 0");
                output::report("warning", message);
            }
            font = font.with_named_instance(index);
        }
        if let Some(variations) = &self.variations {
            variations.iter().for_each(|variation| check_axis(&font, variation.tag()));
            font = font.with_variations(variations);
        }
        font
    }
}

/// Which of a font's hints `--hinted` applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Hints {
    /// `smooth`, at the sizes that the font's gasp table asks for
    Auto,
    /// For antialiased text: mostly vertical
    Smooth,
    /// In both directions
    Full,
}

impl Hints {
    pub fn apply(self, font: &Font, units_per_pixel: f64) -> Font {
        let mode = match self {
            Self::Auto => HintMode::Auto,
            Self::Smooth => HintMode::Smooth,
            Self::Full => HintMode::Full,
        };
        font.with_hinting(Hinting::new(units_per_pixel as f32).with_mode(mode))
    }
}

/// Warns of a language that is given as the tag that a font has for it, which selects nothing.
pub fn check_language<'a>(fonts: impl IntoIterator<Item = &'a Font>, language: Option<&Language>) {
    let Some(language) = language else { return };
    let (mut shaper, options) = (Shaper::new(), Options::new().with_language(language.clone()));
    let suggest = |font| shaper.explain(font, "", &options).ok()?.suggested_language;
    if let Some(meant) = fonts.into_iter().find_map(suggest) {
        let (tag, meant) = (language.as_str().to_ascii_uppercase(), meant.as_str());
        let message = format!(
            "--language takes BCP 47 tags: for the font's {tag}, write `--language {meant}`"
        );
        output::report("warning", message);
    }
}

fn check_axis(font: &Font, tag: Tag) {
    if font.axes().all(|axis| axis.tag != tag) {
        let axes = Vec::from_iter(font.axes().map(|axis| axis.tag.to_string())).join(", ");
        let axes = if axes.is_empty() { "none" } else { &axes };
        let message =
            format!("ignoring the axis '{}': the font has {axes}", tag.to_string().trim_end());
        output::report("warning", message);
    }
}

//! Opening fonts, and the options that pick an instance of one.

use std::path::Path;

use aksara::query::Damage;
use aksara::{Font, Tag, Variation};
use anyhow::{Context, Result, ensure};

use crate::lists::List;
use crate::output;

/// Opens a face of the font file at `path`, or the embedded DejaVu Sans for none. A file that is
/// cut short is an error, since its glyphs would be wrong, and other damage gets a warning.
pub fn open(path: Option<&Path>, face_index: u32) -> Result<Font> {
    let Some(path) = path else {
        return Font::new(dejavu::sans::regular(), face_index).context("the embedded font");
    };
    let font = open_as_is(path, face_index)?;
    let path = path.display();
    // Editing a font often leaves its signature in pieces, and nothing depends on that.
    let damaged = Vec::from_iter(font.damaged_tables().filter(|t| t.tag != Tag::new(b"DSIG")));
    ensure!(
        damaged.iter().all(|table| table.damage != Damage::CutShort),
        "cannot open the font {path}: the file is cut short; copy or download it again"
    );
    for table in damaged {
        output::report("warning", format_args!("{path}: {table}"));
    }
    Ok(font)
}

/// Opens a face of a font file, whatever state its tables are in.
pub fn open_as_is(path: &Path, face_index: u32) -> Result<Font> {
    let failure = || format!("cannot open the font {}", path.display());
    let data = std::fs::read(path).with_context(failure)?;
    Font::new(data, face_index).with_context(failure)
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

fn check_axis(font: &Font, tag: Tag) {
    if font.axes().all(|axis| axis.tag != tag) {
        let axes = Vec::from_iter(font.axes().map(|axis| axis.tag.to_string())).join(", ");
        let axes = if axes.is_empty() { "none" } else { &axes };
        output::report("warning", format_args!("ignoring the axis '{tag}': the font has {axes}"));
    }
}

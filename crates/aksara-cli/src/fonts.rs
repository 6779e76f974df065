//! Opening fonts, and the options that pick an instance of one.

use std::path::Path;

use aksara::{Font, Variation};
use anyhow::{Context, Result};

use crate::lists::List;

/// Opens a face of the font file at `path`, or the embedded DejaVu Sans for none.
pub fn open(path: Option<&Path>, face_index: u32) -> Result<Font> {
    let Some(path) = path else {
        return Font::new(dejavu::sans::regular(), face_index).context("the embedded font");
    };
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
    /// The instance of `font` that the options ask for.
    pub fn apply(&self, font: &Font) -> Font {
        let mut font = font.clone();
        if let Some(index) = self.named_instance {
            font = font.with_named_instance(index);
        }
        if let Some(variations) = &self.variations {
            font = font.with_variations(variations);
        }
        font
    }
}

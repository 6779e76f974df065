//! Opens the fonts that the options name.

use std::path::Path;

use aksara::Font;
use aksara::paragraph::{FontRequest, FontStyle};
use aksara::query::NameId;
use aksara::system::SystemFonts;
use anyhow::{Context, Result, bail};

use crate::fonts;

/// The family of the embedded font.
const EMBEDDED: &str = "DejaVu Sans";

#[derive(Clone, Debug)]
pub struct NamedFont {
    pub name: String,
    pub font: Font,
}

/// The platform is not asked for its fonts until one is needed.
#[derive(Debug, Default)]
pub struct Finder(Option<SystemFonts>);

impl Finder {
    /// Opens a file, `FILE#INDEX`, a family in `style`, or a face by its PostScript name.
    pub fn open(&mut self, argument: &Path, style: FontStyle) -> Result<NamedFont> {
        let name = argument.display().to_string();
        let in_collection = name
            .rsplit_once('#')
            .and_then(|(path, index)| Some((Path::new(path), index.parse().ok()?)));
        let (path, index) = in_collection.filter(|_| !argument.exists()).unwrap_or((argument, 0));
        if path.components().count() > 1 || path.is_file() {
            return Ok(NamedFont { font: fonts::open(Some(path), index)?, name });
        }
        let system = self.0.get_or_insert_default();
        let font = match system.find(&name, style) {
            Some(font) => font,
            None if name.eq_ignore_ascii_case(EMBEDDED) => self.embedded(style)?.font,
            None if let Some(font) = system.find_face(&name) => font,
            None if path.extension().is_some() => fonts::open(Some(path), index)?,
            None => {
                bail!("`{name}` is neither a font file nor an installed family; check its spelling")
            }
        };
        fonts::ensure_whole(&font).with_context(|| format!("cannot open the font {name}"))?;
        Ok(NamedFont { name, font })
    }

    /// The embedded font. Another style is that of the installed family, or else is synthesized.
    pub fn embedded(&mut self, style: FontStyle) -> Result<NamedFont> {
        let mut font = fonts::open(None, 0)?;
        if style != FontStyle::new() {
            let mut own = SystemFonts::empty();
            own.add_data(font.data().clone());
            let installed = self.0.get_or_insert_default().find(EMBEDDED, style);
            font = installed.or_else(|| own.find(EMBEDDED, style)).unwrap_or(font);
        }
        Ok(NamedFont { name: EMBEDDED.into(), font })
    }

    pub fn fallback(&mut self, request: &FontRequest<'_>) -> Option<NamedFont> {
        let font = self.0.get_or_insert_default().fallback(request)?;
        let name = font.name(NameId::TYPOGRAPHIC_FAMILY).or_else(|| font.name(NameId::FAMILY));
        Some(NamedFont { name: name.unwrap_or_default(), font })
    }
}

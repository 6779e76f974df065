//! Finds installed fonts, by name or by what they can show.
//!
//! ```no_run
//! use aksara::paragraph::{FontStyle, Paragraph};
//! use aksara::system::SystemFonts;
//!
//! let mut fonts = SystemFonts::new();
//! let bold = fonts.style(&["Noto Serif", "serif"], FontStyle::new().with_weight(700), 16 * 64);
//! let paragraph = Paragraph::builder("Bold, and عريض too", &bold)
//!     .with_fallback(|request| fonts.fallback(request))
//!     .build(&mut aksara::Shaper::new())?;
//! # Ok::<(), aksara::paragraph::ParagraphError>(())
//! ```

mod matching;
mod preference;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use fontique::{
    Blob, Collection, CollectionOptions, FamilyId, FontInfo, GenericFamily, SourceCache, SourceId,
};

use self::preference::Need;
use crate::paragraph::{FontRequest, FontStyle, Style};
use crate::query::NameId;
use crate::{Font, FontData};

/// Each instance has caches, and a program that animates a weight asks for ever new ones.
const MOST_INSTANCES: usize = 1024;

/// A file, and the index of a face in it.
type Place = (SourceId, u32);

/// The fonts that the platform lists, and any that are added.
///
/// A file is mapped into memory when one of its fonts is first needed, and must not change after
/// that. The same request gives the same [`Font`] again, with all that shaping has learnt about it,
/// so keep one of these for the whole program.
pub struct SystemFonts {
    collection: Collection,
    files: SourceCache,
    faces: HashMap<Place, Option<Font>>,
    instances: HashMap<(Place, matching::Adjustment), Font>,
    /// The families to try for each need, best first.
    orders: HashMap<Need, Arc<[FamilyId]>>,
}

impl SystemFonts {
    /// Asks the platform for its fonts. Where there is no fontconfig to ask, it looks in the usual folders.
    pub fn new() -> Self {
        let mut fonts = Self::with_platform(true);
        if fonts.collection.family_ids().next().is_none() {
            let home = std::env::home_dir().unwrap_or_default();
            let shared = ["/usr/share/fonts", "/usr/local/share/fonts"].map(PathBuf::from);
            let own = [".local/share/fonts", ".fonts"].map(|folder| home.join(folder));
            fonts.collection.load_fonts_from_paths(shared.into_iter().chain(own));
        }
        fonts
    }

    /// Has only the fonts that are added to it, and so is the same on every machine.
    pub fn empty() -> Self {
        Self::with_platform(false)
    }

    fn with_platform(system_fonts: bool) -> Self {
        let collection = Collection::new(CollectionOptions { shared: false, system_fonts });
        let (files, faces, instances, orders) = Default::default();
        Self { collection, files, faces, instances, orders }
    }

    /// Adds the fonts of a file, or of a folder and those in it. What is no font is passed over.
    pub fn add_path(&mut self, path: impl AsRef<Path>) {
        self.collection.load_fonts_from_paths([path]);
        self.orders.clear();
    }

    /// Adds the fonts of a TrueType or OpenType file that is in memory, if it is one.
    pub fn add_data(&mut self, data: impl Into<FontData>) {
        self.collection.register_fonts(Blob::new(Arc::new(data.into())), None);
        self.orders.clear();
    }

    /// The names of the families, in order.
    pub fn families(&mut self) -> Vec<String> {
        let mut names: Vec<_> = self.collection.family_names().map(String::from).collect();
        names.sort();
        names.dedup();
        names
    }

    /// The font of a family that is nearest to a style, as [CSS](https://www.w3.org/TR/css-fonts-4/#font-style-matching)
    /// chooses. A variable font is set to the style, and a missing bold or italic is synthesized.
    ///
    /// The name may be in any case. It may be one of CSS's generic ones, such as `serif`, or that of a
    /// part of a family, such as `DejaVu Sans Condensed`.
    pub fn find(&mut self, family: &str, style: FontStyle) -> Option<Font> {
        if let Some(generic) = GenericFamily::parse(&family.to_ascii_lowercase()) {
            let mut families: Vec<_> = self.collection.generic_families(generic).collect();
            families.extend(preference::stand_ins(&mut self.collection, generic));
            return families.into_iter().find_map(|id| self.nearest(id, style, |_| true));
        }
        let own = self.collection.family_by_name(family);
        if let Some(own) = own.as_ref().filter(|own| own.name().eq_ignore_ascii_case(family)) {
            return self.nearest(own.id(), style, |_| true);
        }
        // The name of a part is one that the platform knows the whole by, or is that and some words.
        let starts = family
            .rmatch_indices(' ')
            .filter_map(|(end, _)| self.collection.family_id(&family[..end]));
        let wholes: Vec<_> = own.iter().map(|own| own.id()).chain(starts).collect();
        let is_named = |face: &Font| has_name(face, NameId::FAMILY, family);
        let part = wholes.into_iter().find_map(|whole| self.nearest(whole, style, is_named));
        part.or_else(|| self.nearest(own?.id(), style, |_| true))
    }

    /// The font with a PostScript name, such as `DejaVuSans-Bold`, or a full name. To find that no
    /// font has it, every file is opened.
    pub fn find_face(&mut self, name: &str) -> Option<Font> {
        let is_named = |face: &Font| {
            [NameId::POSTSCRIPT_NAME, NameId::FULL_NAME].iter().any(|&id| has_name(face, id, name))
        };
        preference::by_likeness(&mut self.collection, name).into_iter().find_map(|id| {
            let family = self.collection.family(id)?;
            family.fonts().iter().filter_map(|info| self.face(info)).find(is_named)
        })
    }

    /// A style with a font of each of `families` that is installed, or else a sans-serif one.
    pub fn style(&mut self, families: &[&str], style: FontStyle, size: i32) -> Style {
        let mut fonts: Vec<_> =
            families.iter().filter_map(|family| self.find(family, style)).collect();
        if fonts.is_empty() {
            fonts.extend(self.find("sans-serif", style));
        }
        Style::new(&fonts, size).with_font_style(style)
    }

    /// A font that has a grapheme, for [`with_fallback`](crate::paragraph::ParagraphBuilder::with_fallback).
    /// It suits the request's script, language and style as well as any that is installed.
    pub fn fallback(&mut self, request: &FontRequest<'_>) -> Option<Font> {
        let order = self.orders.entry(Need::of(request));
        let order =
            order.or_insert_with_key(|need| need.order(&mut self.collection).into()).clone();
        let covers = |face: &Font| request.is_covered_by(face);
        order.iter().find_map(|&id| self.nearest(id, request.font_style(), covers))
    }

    /// The font of a family that is nearest to a style, of those whose faces `suit`.
    fn nearest(
        &mut self,
        family: FamilyId,
        style: FontStyle,
        suits: impl Fn(&Font) -> bool,
    ) -> Option<Font> {
        let family = self.collection.family(family)?;
        let mut infos: Vec<_> = family.fonts().iter().collect();
        infos.sort_by_key(|info| matching::distance(info, style));
        let (info, face) =
            infos.into_iter().find_map(|info| Some((info, self.face(info).filter(&suits)?)))?;
        let key @ (_, adjustment) = (place(info), matching::Adjustment::new(info, &face, style));
        if self.instances.len() >= MOST_INSTANCES && !self.instances.contains_key(&key) {
            self.instances.clear();
        }
        Some(self.instances.entry(key).or_insert_with(|| adjustment.apply(&face)).clone())
    }

    fn face(&mut self, info: &FontInfo) -> Option<Font> {
        let open = || {
            Font::new(FontData::from_owner(info.load(Some(&mut self.files))?), info.index()).ok()
        };
        self.faces.entry(place(info)).or_insert_with(open).clone()
    }
}

fn place(info: &FontInfo) -> Place {
    (info.source().id(), info.index())
}

fn has_name(font: &Font, id: NameId, name: &str) -> bool {
    font.names().any(|own| own.id() == id && own.text().eq_ignore_ascii_case(name))
}

impl Default for SystemFonts {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for SystemFonts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SystemFonts").field("open_faces", &self.faces.len()).finish_non_exhaustive()
    }
}

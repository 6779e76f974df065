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

mod aliases;
mod files;
mod matching;
mod preference;

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use fontique::{Blob, Collection, CollectionOptions, FamilyId, GenericFamily};

use self::files::{Files, Place, place};
use self::preference::Need;
use crate::paragraph::{FontRequest, FontStyle, Style};
use crate::query::NameId;
use crate::{FaceId, Font, FontData};

/// Each instance has caches, and a program that animates a weight asks for ever new ones.
const MOST_INSTANCES: usize = 1024;
/// After so many graphemes that no font has, the characters of all the fonts are indexed.
const MOST_MISSES: usize = 8;

/// The fonts that the platform lists, and any that are added.
///
/// A file is read when one of its fonts is first needed. One of over 32 MiB is mapped into memory
/// instead, and must not be cut short after that. The same request gives the same [`Font`] again,
/// with all that shaping has learnt about it, so keep one of these for the whole program.
pub struct SystemFonts {
    collection: Collection,
    /// The user's language, if the platform's fonts are among these.
    locale: Option<String>,
    files: Files,
    instances: HashMap<(Place, matching::Adjustment), Font>,
    /// The families to try for each need, best first.
    orders: HashMap<Need, Arc<[FamilyId]>>,
    substitutes: HashMap<String, Option<FamilyId>>,
    /// Whether each face that fallback fonts should resemble has serifs.
    serifs: HashMap<FaceId, bool>,
    misses: usize,
    /// A font with every character that any has.
    union: Option<Font>,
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
        let locale =
            system_fonts.then(|| sys_locale::get_locale().unwrap_or_default().to_ascii_lowercase());
        let (files, instances, orders, substitutes, serifs, misses, union) = Default::default();
        Self { collection, locale, files, instances, orders, substitutes, serifs, misses, union }
    }

    /// Adds the fonts of a file, or of a folder and those in it. What is no font is passed over.
    pub fn add_path(&mut self, path: impl AsRef<Path>) {
        self.collection.load_fonts_from_paths([path]);
        self.forget_choices();
    }

    /// Adds the fonts of a TrueType or OpenType file that is in memory, if it is one.
    pub fn add_data(&mut self, data: impl Into<FontData>) {
        self.collection.register_fonts(Blob::new(Arc::new(data.into())), None);
        self.forget_choices();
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
    /// part of a family, such as `DejaVu Sans Condensed`. For a name that fontconfig has a rule for,
    /// such as `Arial` or `mono`, the family is the one that it gives.
    pub fn find(&mut self, family: &str, style: FontStyle) -> Option<Font> {
        self.installed(family, style).or_else(|| self.stand_in(family, style))
    }

    /// The font that stands for a generic name, or for a family that is not installed.
    fn stand_in(&mut self, family: &str, style: FontStyle) -> Option<Font> {
        let Some(generic) = GenericFamily::parse(&family.to_ascii_lowercase()) else {
            self.locale.as_ref()?;
            if self.substitutes.len() >= MOST_INSTANCES {
                self.substitutes.clear();
            }
            let find = || self.collection.family_id(&aliases::substitute(family)?);
            let id = (*self.substitutes.entry(family.into()).or_insert_with(find))?;
            return self.nearest(id, style, |_| true);
        };
        let mut families: Vec<_> = self.collection.generic_families(generic).collect();
        families.extend(preference::stand_ins(&mut self.collection, generic));
        families.into_iter().find_map(|id| self.nearest(id, style, |_| true))
    }

    fn installed(&mut self, family: &str, style: FontStyle) -> Option<Font> {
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
            let info = family
                .fonts()
                .iter()
                .find(|info| self.files.summary(info).is_some_and(is_named))?;
            self.files.face(info)
        })
    }

    /// A style with a font of each of `families` that is [found](Self::find), or else a sans-serif one.
    /// Installed families come before those that only stand in for a name.
    pub fn style(&mut self, families: &[&str], style: FontStyle, size: i32) -> Style {
        let (mut fonts, mut stand_ins) = (Vec::new(), Vec::new());
        for family in families {
            match self.installed(family, style) {
                Some(font) => fonts.push(font),
                None => stand_ins.extend(self.stand_in(family, style)),
            }
        }
        fonts.append(&mut stand_ins);
        if fonts.is_empty() {
            fonts.extend(self.find("sans-serif", style));
        }
        Style::new(&fonts, size).with_font_style(style)
    }

    /// A font that has a grapheme, for [`with_fallback`](crate::paragraph::ParagraphBuilder::with_fallback).
    /// It suits the request's script, language and style as well as any that is installed, and has
    /// serifs if the style's first font has.
    pub fn fallback(&mut self, request: &FontRequest<'_>) -> Option<Font> {
        let covers = |face: &Font| request.is_covered_by(face);
        if self.union.as_ref().is_some_and(|union| !covers(union)) {
            return None;
        }
        if self.serifs.len() >= MOST_INSTANCES {
            self.serifs.clear();
        }
        let primary = request.primary_font();
        let has_serifs = *self
            .serifs
            .entry(primary.face_id())
            .or_insert_with(|| preference::has_serifs(primary));
        let order = self.orders.entry(Need::of(
            request,
            has_serifs,
            self.locale.as_deref().unwrap_or_default(),
        ));
        let order =
            order.or_insert_with_key(|need| need.order(&mut self.collection).into()).clone();
        let found = order.iter().find_map(|&id| self.nearest(id, request.font_style(), covers));
        self.misses += usize::from(found.is_none());
        if found.is_none() && self.misses == MOST_MISSES {
            self.union = self.files.union();
        }
        found
    }

    fn forget_choices(&mut self) {
        self.orders.clear();
        (self.misses, self.union) = (0, None);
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
        let (info, face) = infos.into_iter().find_map(|info| {
            self.files.summary(info).filter(|summary| suits(summary))?;
            Some((info, self.files.face(info)?))
        })?;
        let key @ (_, adjustment) = (place(info), matching::Adjustment::new(info, &face, style));
        if self.instances.len() >= MOST_INSTANCES && !self.instances.contains_key(&key) {
            self.instances.clear();
        }
        Some(self.instances.entry(key).or_insert_with(|| adjustment.apply(&face)).clone())
    }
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
        f.debug_struct("SystemFonts")
            .field("open_faces", &self.files.faces.len())
            .finish_non_exhaustive()
    }
}

//! Finds installed fonts, by name or by the characters that they support.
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

use fontique::{Blob, Collection, CollectionOptions, FamilyId, FontInfo, GenericFamily};

use self::files::{Files, Place, place};
use self::preference::Need;
use crate::paragraph::{FontRequest, FontStyle, Style};
use crate::query::NameId;
use crate::{FaceId, Font, FontData};

/// Each instance has its own caches, and a program that animates a weight keeps asking for new
/// ones.
const MOST_INSTANCES: usize = 1024;
/// After this many graphemes that no font supports, the characters of all the fonts are indexed.
const MOST_MISSES: usize = 8;

/// The installed fonts, plus any that you add.
///
/// A file is read when one of its fonts is first needed. A file over 32 MiB is memory-mapped
/// instead, and must not be truncated afterward.
///
/// Repeating a request returns the same [`Font`] with its caches warm, so keep one `SystemFonts`
/// for the whole program.
pub struct SystemFonts {
    collection: Collection,
    /// The user's language, if the platform's fonts are among these.
    locale: Option<String>,
    files: Files,
    instances: HashMap<(Place, matching::Adjustment), Font>,
    /// The families to try for each need, best first.
    orders: HashMap<Need, Arc<[FamilyId]>>,
    substitutes: HashMap<String, Option<FamilyId>>,
    /// For each primary font's face, whether it has serifs.
    serifs: HashMap<FaceId, bool>,
    misses: usize,
    /// A font that covers every character of every face.
    union: Option<Font>,
}

impl SystemFonts {
    /// Loads the platform's list of fonts. If fontconfig is not available, the usual font folders
    /// are searched.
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

    /// Creates a collection with no fonts. It has only those that you add, so it behaves the same
    /// on every machine.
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

    /// Adds the fonts in a file, or in a folder and its subfolders. Files that are not fonts are
    /// skipped.
    pub fn add_path(&mut self, path: impl AsRef<Path>) {
        self.collection.load_fonts_from_paths([path]);
        self.forget_choices();
    }

    /// Adds the fonts of a TrueType or OpenType file in memory. Any other data is ignored.
    pub fn add_data(&mut self, data: impl Into<FontData>) {
        self.collection.register_fonts(Blob::new(Arc::new(data.into())), None);
        self.forget_choices();
    }

    /// Returns the names of all the families, sorted.
    pub fn families(&mut self) -> Vec<String> {
        let mut names: Vec<_> = self.collection.family_names().map(String::from).collect();
        names.sort();
        names.dedup();
        names
    }

    /// Returns the font of a family that best matches a style, by [CSS's
    /// rules](https://www.w3.org/TR/css-fonts-4/#font-style-matching). A variable font's axes are
    /// set to the style, and a missing bold or italic is synthesized.
    ///
    /// The name is case-insensitive. It may be a generic CSS family such as `serif`, or a subfamily
    /// such as `DejaVu Sans Condensed`. A name that fontconfig has an alias for, such as `Arial` or
    /// `mono`, gives the family that fontconfig chooses.
    pub fn find(&mut self, family: &str, style: FontStyle) -> Option<Font> {
        self.installed(family, style).or_else(|| self.stand_in(family, style))
    }

    /// Finds a substitute for a generic family, or for one that is not installed.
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
        // A subfamily's name is either an alias of its family, or the family's name followed by
        // more words.
        let starts = family
            .rmatch_indices(' ')
            .filter_map(|(end, _)| self.collection.family_id(&family[..end]));
        let wholes: Vec<_> = own.iter().map(|own| own.id()).chain(starts).collect();
        let is_named = |face: &Font| has_name(face, NameId::FAMILY, family);
        let part = wholes.into_iter().find_map(|whole| self.nearest(whole, style, is_named));
        part.or_else(|| self.nearest(own?.id(), style, |_| true))
    }

    /// Returns the font with a PostScript name, such as `DejaVuSans-Bold`, or a full name. If no
    /// font has the name, the search opens every file.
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

    /// Returns a style with the [best font](Self::find) of each of `families`, or a sans-serif font
    /// if none is found. Installed families come before substitutes.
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

    /// Returns a font that supports a grapheme, for use in
    /// [`with_fallback`](crate::paragraph::ParagraphBuilder::with_fallback). It is the best
    /// installed match for the request's script, language and style, and has serifs if the style's
    /// first font does.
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

    /// Returns the font of a family that best matches a style, among the faces that `suits`
    /// accepts.
    fn nearest(
        &mut self,
        family: FamilyId,
        style: FontStyle,
        suits: impl Fn(&Font) -> bool,
    ) -> Option<Font> {
        let family = self.collection.family(family)?;
        let mut infos: Vec<_> = family.fonts().iter().collect();
        let distance = |info: &&FontInfo| matching::distance(info, style);
        infos.sort_by_key(distance);
        let mut ties = infos.chunk_by_mut(|one, other| distance(one) == distance(other));
        let (info, face) = ties.find_map(|tied| {
            tied.sort_by_cached_key(|info| {
                self.files.summary(info).map(|own| matching::has_wrong_bold_flag(own, style))
            });
            tied.iter().find_map(|&info| {
                self.files.summary(info).filter(|summary| suits(summary))?;
                Some((info, self.files.face(info)?))
            })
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

//! The font's strings.

use alloc::borrow::Cow;
use alloc::string::String;
use core::cmp::Reverse;
use core::fmt;

use aksara_font::NameId;
use aksara_font::internal::tables::name::{Encoding, NameRecord, Names};

use crate::{Font, Language};

/// A string in one language, from [`Font::names`].
#[derive(Clone, Copy)]
pub struct Name<'a> {
    table: Names<'a>,
    record: NameRecord,
}

impl Name<'_> {
    /// The name id, which says what the string is for.
    pub fn id(&self) -> NameId {
        self.record.id.into()
    }

    /// The BCP 47 tag of the string's language, if the font gives one.
    pub fn language(&self) -> Option<Cow<'static, str>> {
        self.table.language(&self.record)
    }

    /// Whether the font has the string in UTF-16, and not in an older encoding.
    pub fn is_unicode(&self) -> bool {
        self.record.encoding() == Some(Encoding::Utf16)
    }

    /// The string. It comes from the font, so it may contain any character.
    pub fn text(&self) -> String {
        self.table.text(&self.record).unwrap_or_default()
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Name").field(&self.id()).field(&self.language()).field(&self.text()).finish()
    }
}

impl Font {
    /// Returns a name in English, or in another language if the font has no English one.
    ///
    /// ```
    /// # use aksara::{Font, query::NameId};
    /// let font = Font::new(dejavu::sans::regular(), 0)?;
    /// assert_eq!(font.name(NameId::FAMILY).as_deref(), Some("DejaVu Sans"));
    /// # Ok::<(), aksara::FontError>(())
    /// ```
    pub fn name(&self, id: NameId) -> Option<String> {
        self.nearest_name(id, "en")
    }

    /// Returns a name in the closest available language, falling back to [`name`](Self::name).
    pub fn localized_name(&self, id: NameId, language: &Language) -> Option<String> {
        self.nearest_name(id, language.as_str())
    }

    /// Returns every name that can be decoded, in the font's order. That means UTF-16 and Mac OS
    /// Roman, plus East Asian encodings with the feature `legacy-encodings`. Fonts often have each
    /// name twice, for Windows and for the Macintosh.
    pub fn names(&self) -> impl Iterator<Item = Name<'_>> {
        let table = Names::parse(self.face().table_data(b"name")).unwrap_or_default();
        table.records().map(move |record| Name { table, record })
    }

    fn nearest_name(&self, id: NameId, wanted: &str) -> Option<String> {
        let nearest = self.names().filter(|name| name.id() == id).min_by_key(|name| {
            let language = name.language().unwrap_or_default();
            let nearness = [wanted, "en"].map(|tag| nearness(&language, tag));
            (Reverse(nearness), name.record.encoding())
        });
        nearest.map(|name| name.text())
    }
}

/// Returns the number of subtags that two tags share, and whether `offered` has no others. Tags of
/// different languages share none.
fn nearness(offered: &str, wanted: &str) -> (usize, bool) {
    let (mut offered, mut wanted) = (offered.split('-'), wanted.split('-'));
    if !offered.next().zip(wanted.next()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b)) {
        return (0, false);
    }
    let is_wanted = |subtag: &&str| wanted.clone().any(|other| other.eq_ignore_ascii_case(subtag));
    let shared = offered.clone().filter(is_wanted).count();
    (1 + shared, shared == offered.count())
}

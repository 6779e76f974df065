/// The id of a string in the font's `name` table. It converts to and from `u16` with `From`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameId(u16);

impl NameId {
    /// The copyright notice.
    pub const COPYRIGHT: Self = Self(0);
    /// The name of a family of at most four styles: regular, bold, italic and bold italic.
    pub const FAMILY: Self = Self(1);
    /// The style within [`FAMILY`](Self::FAMILY).
    pub const SUBFAMILY: Self = Self(2);
    /// The family and style together.
    pub const FULL_NAME: Self = Self(4);
    /// The font's version.
    pub const VERSION: Self = Self(5);
    /// The font's PostScript name.
    pub const POSTSCRIPT_NAME: Self = Self(6);
    /// The terms on which the font may be used.
    pub const LICENSE: Self = Self(13);
    /// The name of the whole family, if it differs from [`FAMILY`](Self::FAMILY).
    pub const TYPOGRAPHIC_FAMILY: Self = Self(16);
    /// The style within [`TYPOGRAPHIC_FAMILY`](Self::TYPOGRAPHIC_FAMILY).
    pub const TYPOGRAPHIC_SUBFAMILY: Self = Self(17);
}

impl From<u16> for NameId {
    fn from(number: u16) -> Self {
        Self(number)
    }
}

impl From<NameId> for u16 {
    fn from(id: NameId) -> Self {
        id.0
    }
}

use core::fmt;

/// An error from opening a font.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FontError {
    /// There are no bytes.
    Empty,
    /// The file does not start with the signature of any known font format.
    UnknownFormat,
    /// The file is in a font format that has no OpenType tables.
    #[non_exhaustive]
    UnsupportedFormat {
        /// The kind of font, such as "PostScript Type 1".
        name: &'static str,
    },
    /// The file ends before its table directory does.
    Truncated,
    /// The file is a WOFF or WOFF2 font, and the `woff` feature is off.
    WebFontsDisabled,
    /// The file is a WOFF or WOFF2 font that cannot be unpacked.
    DamagedWebFont,
    /// The file is a WOFF or WOFF2 font whose declared size is more than 100 times its compressed
    /// size, or more than 128 MiB.
    WebFontTooLarge,
    /// The file has no face with this index.
    #[non_exhaustive]
    NoSuchFace {
        /// The index that was asked for.
        index: u32,
        /// The number of faces in the file.
        count: u32,
    },
    /// The tables do not fit in one font file, which can hold 4,095 tables and 4 GiB.
    TablesTooLarge,
    /// The file is a WOFF2 font with a transform that the specification reserves for later use.
    UnsupportedWebFont,
}

impl fmt::Display for FontError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Empty => f.write_str("the font file is empty"),
            Self::UnknownFormat => f.write_str("not an OpenType or TrueType font"),
            Self::UnsupportedFormat { name } => {
                write!(f, "{name} fonts are not supported: convert the font to OpenType")
            }
            Self::Truncated => f.write_str("the font file is cut short"),
            Self::WebFontsDisabled => f.write_str("WOFF fonts need aksara's `woff` feature"),
            Self::DamagedWebFont => f.write_str("the WOFF font is damaged and cannot be unpacked"),
            Self::WebFontTooLarge => f.write_str(
                "the WOFF font would unpack to more than 100 times its size or more than 128 MiB",
            ),
            Self::UnsupportedWebFont => {
                f.write_str("the WOFF2 font packs a table with a transform that is not known")
            }
            Self::TablesTooLarge => f.write_str("a font holds at most 4095 tables, in 4 GiB"),
            Self::NoSuchFace { index, count: 1 } => {
                write!(f, "no face at index {index}: the file has one face, at index 0")
            }
            Self::NoSuchFace { index, count } => {
                write!(f, "no face at index {index}: the file has {count} faces, counted from 0")
            }
        }
    }
}

impl core::error::Error for FontError {}

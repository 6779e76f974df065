use core::fmt;

/// Why bytes could not be opened as a font.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FontError {
    /// The file does not start as any supported kind of font does.
    UnknownFormat,
    /// The file ends inside its table directory.
    Truncated,
}

impl fmt::Display for FontError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnknownFormat => "not an OpenType or TrueType font",
            Self::Truncated => "the font file is cut short",
        })
    }
}

impl core::error::Error for FontError {}

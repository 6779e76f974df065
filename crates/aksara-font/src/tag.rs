use core::fmt;
use core::str::FromStr;

use crate::parse::FromBytes;

/// Four bytes that name a table, script, language system, feature, axis or baseline.
///
/// ```
/// # use aksara_font::Tag;
/// assert_eq!("TRK".parse(), Ok(Tag::new(b"TRK ")));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Tag(u32);

impl Tag {
    /// The tag with these bytes.
    #[inline]
    pub const fn new(bytes: &[u8; 4]) -> Self {
        Self(u32::from_be_bytes(*bytes))
    }

    /// The tag's bytes.
    #[inline]
    pub const fn to_bytes(self) -> [u8; 4] {
        self.0.to_be_bytes()
    }

    /// A number that no other tag has, whose high bits are evenly spread.
    #[inline]
    pub(crate) const fn hash_code(self) -> u32 {
        self.0.wrapping_mul(0x9E37_79B1)
    }
}

/// Takes one to four printable ASCII characters, and pads them with spaces.
impl FromStr for Tag {
    type Err = ParseTagError;

    fn from_str(text: &str) -> Result<Self, ParseTagError> {
        if !(1..=4).contains(&text.len()) || !text.bytes().all(is_printable) {
            return Err(ParseTagError);
        }
        let mut bytes = *b"    ";
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Ok(Self::new(&bytes))
    }
}

fn is_printable(byte: u8) -> bool {
    (b' '..=b'~').contains(&byte)
}

/// Writes four characters, with `?` for each byte that is not printable ASCII.
impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = self.to_bytes().map(|byte| if is_printable(byte) { byte } else { b'?' });
        f.pad(str::from_utf8(&shown).map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tag(\"{}\")", self.to_bytes().escape_ascii())
    }
}

#[doc(hidden)]
impl FromBytes for Tag {
    const SIZE: usize = 4;

    #[inline]
    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        u32::from_bytes(bytes).map(Self)
    }
}

/// The text is not a [`Tag`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseTagError;

impl fmt::Display for ParseTagError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a tag is one to four printable ASCII characters")
    }
}

impl core::error::Error for ParseTagError {}

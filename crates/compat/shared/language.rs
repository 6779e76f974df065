use core::fmt;
use core::str::FromStr;

use smallvec::SmallVec;

/// A BCP 47 language tag. One that is malformed selects no localized forms.
#[derive(PartialEq, Eq, Hash)]
pub struct Language(SmallVec<[u8; 16]>);

impl Language {
    /// The language with this tag, in any case, unless it is empty.
    #[inline]
    pub fn new(bytes: impl AsRef<[u8]>) -> Option<Self> {
        let mut tag = SmallVec::from_slice(bytes.as_ref());
        for byte in &mut tag {
            *byte = if *byte == b'_' { b'-' } else { u8::to_ascii_lowercase(byte) };
        }
        (!tag.is_empty()).then_some(Self(tag))
    }

    /// The tag, in lower case and with hyphens.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The tag as a string, which is empty if the tag is not UTF-8.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }

    pub(crate) fn to_aksara(&self) -> Option<aksara::Language> {
        self.as_str().parse().ok()
    }
}

impl Clone for Language {
    #[inline]
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl FromStr for Language {
    type Err = &'static str;

    #[inline]
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::new(text).ok_or("invalid language")
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&self.as_str()).finish()
    }
}

//! Tags of four bytes.

use std::ffi::c_char;

use crate::boundary::{Chars, Out};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct Tag(pub u32);

impl Tag {
    pub const NONE: Self = Self(0);

    pub const fn new(bytes: &[u8; 4]) -> Self {
        Self(u32::from_be_bytes(*bytes))
    }

    /// The first four bytes, filled out with spaces.
    ///
    /// # Safety
    ///
    /// As for [`Chars::name`].
    pub unsafe fn read(text: Chars<'_>, length: i32) -> Self {
        // SAFETY: no more is read than the caller promises.
        match unsafe { text.name(if (0..4).contains(&length) { length } else { 4 }) } {
            [] => Self::NONE,
            text => {
                Self::new(&std::array::from_fn(|index| text.get(index).copied().unwrap_or(b' ')))
            }
        }
    }

    pub const fn bytes(self) -> [u8; 4] {
        self.0.to_be_bytes()
    }
}

impl From<aksara::Tag> for Tag {
    #[inline]
    fn from(tag: aksara::Tag) -> Self {
        Self::new(&tag.to_bytes())
    }
}

impl From<Tag> for aksara::Tag {
    #[inline]
    fn from(tag: Tag) -> Self {
        Self::new(&tag.bytes())
    }
}

export!(
    /// Makes a tag from a string's first four bytes, padded with spaces. An empty string gives 0.
    fn aks_tag_from_string(text: Chars, length: i32) -> Tag {
        // SAFETY: the caller gives the length.
        unsafe { Tag::read(text, length) }
    }

    /// Writes a tag's four bytes, with no NUL.
    fn aks_tag_to_string(tag: Tag, text: Out<c_char>) {
        // SAFETY: the caller has room for four.
        unsafe { text.fill(4, tag.bytes().map(|byte| byte as c_char)) };
    }
);

//! A face's strings and metadata.

use std::ffi::c_char;
use std::ptr;

use super::OtNameId;
use crate::blob::Blob;
use crate::boundary::{Out, Owned, Ref};
use crate::face::{Face, OtNameEntry};
use crate::values::{Language, Tag};

enumeration! {
    /// The ids of the strings that OpenType defines.
    OtNameIdPredefined, "OT_NAME_ID" {
        COPYRIGHT = 0, FONT_FAMILY = 1, FONT_SUBFAMILY = 2, UNIQUE_ID = 3, FULL_NAME = 4,
        VERSION_STRING = 5, POSTSCRIPT_NAME = 6, TRADEMARK = 7, MANUFACTURER = 8, DESIGNER = 9,
        DESCRIPTION = 10, VENDOR_URL = 11, DESIGNER_URL = 12, LICENSE = 13, LICENSE_URL = 14,
        TYPOGRAPHIC_FAMILY = 16, TYPOGRAPHIC_SUBFAMILY = 17, MAC_FULL_NAME = 18, SAMPLE_TEXT = 19,
        CID_FINDFONT_NAME = 20, WWS_FAMILY = 21, WWS_SUBFAMILY = 22, LIGHT_BACKGROUND = 23,
        DARK_BACKGROUND = 24, VARIATIONS_PS_PREFIX = 25, INVALID = 0xFFFF,
    }
}

enumeration! {
    /// An entry of the `meta` table.
    OtMetaTag, "OT_META_TAG" { DESIGN_LANGUAGES = Tag::new(b"dlng").0, SUPPORTED_LANGUAGES = Tag::new(b"slng").0 }
}

/// The string in a language, or else in one that the language is a form of.
fn find(face: Ref<'_, Face>, id: OtNameId, language: Language) -> String {
    let wanted = if language == Language::INVALID { Language::new(b"en") } else { language };
    let all = || face.get().instances().names().iter().filter(|own| own.name_id == id);
    let entry = all()
        .find(|own| own.language == wanted)
        .or_else(|| all().find(|own| own.language.covers(wanted)));
    let name = entry.and_then(|entry| face.unscaled().names().nth(entry.var as usize));
    name.map(|name| name.text()).unwrap_or_default()
}

/// Writes as many whole characters as fit before a zero, and returns the length of them all.
///
/// # Safety
///
/// `size` must hold the capacity of `units`.
unsafe fn write<Unit: Copy + Default>(
    text: &str,
    size: Out<'_, u32>,
    units: Out<'_, Unit>,
    encode: impl Fn(char, &mut Vec<Unit>),
) -> u32 {
    let (room, mut all, mut fitting) = (size.get().unwrap_or(0), Vec::new(), 0);
    for character in text.chars() {
        encode(character, &mut all);
        if all.len() < room as usize {
            fitting = all.len();
        }
    }
    // SAFETY: the caller gives the room.
    unsafe { units.fill(room, all[..fitting].iter().copied().chain([Unit::default()])) };
    size.set(fitting as u32);
    all.len() as u32
}

export!(
    /// The strings that a face has, and their number. The list lasts as long as the face.
    fn aks_ot_name_list_names(face: Ref<Face>, count: Out<u32>) -> *const OtNameEntry {
        let all = face.instances().names();
        count.set(all.len() as u32);
        if all.is_empty() { ptr::null() } else { all.as_ptr() }
    }

    /// Writes a name in UTF-8, and returns its full length. On input `size` is the buffer's size,
    /// and on output the length written, without the NUL. The invalid language means English.
    fn aks_ot_name_get_utf8(
        face: Ref<Face>,
        id: OtNameId,
        language: Language,
        size: Out<u32>,
        text: Out<c_char>,
    ) -> u32 {
        let encode = |own: char, all: &mut Vec<c_char>| {
            all.extend(own.encode_utf8(&mut [0; 4]).bytes().map(|byte| byte as c_char));
        };
        // SAFETY: the caller gives the room.
        unsafe { write(&find(face, id, language), size, text, encode) }
    }

    /// Writes a string in UTF-16, as `aks_ot_name_get_utf8` does in UTF-8.
    fn aks_ot_name_get_utf16(
        face: Ref<Face>,
        id: OtNameId,
        language: Language,
        size: Out<u32>,
        text: Out<u16>,
    ) -> u32 {
        let encode =
            |own: char, all: &mut Vec<u16>| all.extend_from_slice(own.encode_utf16(&mut [0; 2]));
        // SAFETY: the caller gives the room.
        unsafe { write(&find(face, id, language), size, text, encode) }
    }

    /// Writes a string in UTF-32, as `aks_ot_name_get_utf8` does in UTF-8.
    fn aks_ot_name_get_utf32(
        face: Ref<Face>,
        id: OtNameId,
        language: Language,
        size: Out<u32>,
        text: Out<u32>,
    ) -> u32 {
        // SAFETY: the caller gives the room.
        unsafe { write(&find(face, id, language), size, text, |own, all| all.push(own.into())) }
    }

    /// Lists the entries of the `meta` table.
    fn aks_ot_meta_get_entry_tags(
        face: Ref<Face>,
        start: u32,
        count: Out<u32>,
        tags: Out<OtMetaTag>,
    ) -> u32 {
        let all = face.unscaled().metadata().map(|(tag, _)| OtMetaTag(Tag::from(tag).0));
        // SAFETY: the caller gives the room.
        unsafe { tags.fill_page(start, count, all) }
    }

    /// An entry of the `meta` table, or the empty blob.
    fn aks_ot_meta_reference_entry(face: Ref<Face>, tag: OtMetaTag) -> Owned<Blob> {
        face.lend(face.unscaled(), |font| {
            font.metadata().find(|&(own, _)| Tag::from(own).0 == tag.0).map(|(_, bytes)| bytes)
        })
    }
);

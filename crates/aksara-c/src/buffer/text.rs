//! Adds text to a buffer.

use std::iter;

use super::{Buffer, BufferContentType, Context, GlyphInfo};
use crate::boundary::{Array, Chars, Mut};
use crate::values::Codepoint;

/// A way of writing characters in units.
trait Encoding {
    type Unit: Copy;
    const LONGEST_CHARACTER: usize = 1;

    /// The character that a text starts with, unless it is malformed, and its length.
    fn first(text: &[Self::Unit]) -> Option<(Codepoint, usize)>;

    /// Puts a text in an empty buffer as it is, if it can be kept so.
    fn hold(buffer: &mut Buffer, text: &[Self::Unit], first_cluster: u32) -> bool;
}

struct Utf8;
struct Utf16;
struct Utf32;
/// Units that are code points, whatever their values.
struct Unchecked<Unit>(Unit);

impl Encoding for Utf8 {
    type Unit = u8;
    const LONGEST_CHARACTER: usize = char::MAX_LEN_UTF8;

    #[inline]
    fn first(text: &[u8]) -> Option<(Codepoint, usize)> {
        match *text.first()? {
            ascii @ ..0x80 => Some((ascii.into(), 1)),
            0x80..0xC0 => None,
            lead => {
                let length = lead.leading_ones() as usize;
                Some((str::from_utf8(text.get(..length)?).ok()?.chars().next()?.into(), length))
            }
        }
    }

    #[inline]
    fn hold(buffer: &mut Buffer, text: &[u8], first_cluster: u32) -> bool {
        // SAFETY: ASCII is UTF-8. For a word, the full check costs several times as much.
        let ascii =
            (text.len() < 32 && text.is_ascii()).then(|| unsafe { str::from_utf8_unchecked(text) });
        (ascii.ok_or(()).or_else(|()| simdutf8::basic::from_utf8(text)))
            .map(|text| buffer.contents.hold_utf8(text, first_cluster))
            .is_ok()
    }
}

impl Encoding for Utf16 {
    type Unit = u16;
    const LONGEST_CHARACTER: usize = char::MAX_LEN_UTF16;

    fn first(text: &[u16]) -> Option<(Codepoint, usize)> {
        let character = char::decode_utf16(text.iter().copied()).next()?.ok()?;
        Some((character.into(), character.len_utf16()))
    }

    fn hold(buffer: &mut Buffer, text: &[u16], first_cluster: u32) -> bool {
        Unchecked::hold(buffer, text, first_cluster)
    }
}

impl Encoding for Utf32 {
    type Unit = u32;

    fn first(text: &[u32]) -> Option<(Codepoint, usize)> {
        Some((char::from_u32(*text.first()?)?.into(), 1))
    }

    fn hold(buffer: &mut Buffer, text: &[u32], first_cluster: u32) -> bool {
        Unchecked::hold(buffer, text, first_cluster)
    }
}

impl<Unit: Copy + Into<u32>> Encoding for Unchecked<Unit> {
    type Unit = Unit;

    fn first(text: &[Unit]) -> Option<(Codepoint, usize)> {
        Some(((*text.first()?).into(), 1))
    }

    fn hold(buffer: &mut Buffer, text: &[Unit], first_cluster: u32) -> bool {
        let codes = text.iter().map(|&unit| unit.into());
        let are_characters =
            codes.clone().fold(true, |all, code| all & char::from_u32(code).is_some());
        are_characters.then(|| buffer.contents.hold_codes(codes, first_cluster)).is_some()
    }
}

/// Each character with its offset. A unit that is no part of one gives `replacement`.
fn decode<E: Encoding>(
    text: &[E::Unit],
    replacement: Codepoint,
) -> impl Iterator<Item = (usize, Codepoint)> {
    let mut next = 0;
    iter::from_fn(move || {
        let (offset, rest) = (next, text.get(next..).filter(|rest| !rest.is_empty())?);
        let (code, length) = E::first(rest).unwrap_or((replacement, 1));
        next += length;
        Some((offset, code))
    })
}

/// The last characters of a text, nearest its end first.
fn last<E: Encoding>(mut text: &[E::Unit], replacement: Codepoint) -> Context {
    let mut context = Context::new();
    while !text.is_empty() && !context.is_full() {
        let ending =
            |length| E::first(&text[text.len() - length..]).filter(|&(_, own)| own == length);
        let (code, length) =
            (1..=E::LONGEST_CHARACTER.min(text.len())).find_map(ending).unwrap_or((replacement, 1));
        context.push(code);
        text = &text[..text.len() - length];
    }
    context
}

/// Adds a part of a text, with the rest as its context. A negative length goes to the end.
#[inline(always)]
fn add<E: Encoding>(mut buffer: Mut<Buffer>, text: &[E::Unit], offset: u32, length: i32) {
    let Some(buffer) = buffer.edit() else { return };
    let (before, rest) = text.split_at(text.len().min(offset as usize));
    let (item, after) = rest.split_at(rest.len().min(length as u32 as usize));
    let (replacement, start, is_first) =
        (buffer.conventions.replacement, before.len() as u32, buffer.contents.is_empty());
    if is_first && !before.is_empty() {
        buffer.before = last::<E>(before, replacement);
    }
    if !(item.is_empty() || is_first && E::hold(buffer, item, start)) {
        add_records::<E>(buffer, item, start);
    }
    buffer.after.clear();
    if !after.is_empty() {
        buffer.after = decode::<E>(after, replacement)
            .map(|(_, code)| code)
            .take(buffer.after.capacity())
            .collect();
    }
    buffer.content_type = BufferContentType::UNICODE;
}

#[inline(never)]
fn add_records<E: Encoding>(buffer: &mut Buffer, text: &[E::Unit], start: u32) {
    for (offset, code) in decode::<E>(text, buffer.conventions.replacement) {
        buffer.contents.push(GlyphInfo::new(code, start + offset as u32));
    }
}

export!(
    /// Appends one character with the given cluster. The context after it is cleared.
    fn aks_buffer_add(mut buffer: Mut<Buffer>, codepoint: Codepoint, cluster: u32) {
        buffer.change(|buffer| {
            buffer.contents.push(GlyphInfo::new(codepoint, cluster));
            buffer.after.clear();
        });
    }

    /// Appends `item_length` code units of a text, starting at `item_offset`. Their offsets become
    /// their clusters, and the rest of the text becomes the context. A text length of -1 means that
    /// the text is zero-terminated, and an item length of -1 means the rest of the text.
    fn aks_buffer_add_utf8(
        buffer: Mut<Buffer>,
        text: Chars,
        text_length: i32,
        item_offset: u32,
        item_length: i32,
    ) {
        // SAFETY: the caller gives the length.
        add::<Utf8>(buffer, unsafe { text.bytes(text_length) }, item_offset, item_length);
    }

    /// Like `aks_buffer_add_utf8`, for UTF-16.
    fn aks_buffer_add_utf16(
        buffer: Mut<Buffer>,
        text: Array<u16>,
        text_length: i32,
        item_offset: u32,
        item_length: i32,
    ) {
        // SAFETY: the caller gives the length.
        add::<Utf16>(buffer, unsafe { text.text(text_length) }, item_offset, item_length);
    }

    /// Like `aks_buffer_add_utf8`, for UTF-32.
    fn aks_buffer_add_utf32(
        buffer: Mut<Buffer>,
        text: Array<Codepoint>,
        text_length: i32,
        item_offset: u32,
        item_length: i32,
    ) {
        // SAFETY: the caller gives the length.
        add::<Utf32>(buffer, unsafe { text.text(text_length) }, item_offset, item_length);
    }

    /// Like `aks_buffer_add_utf8`, for Latin-1.
    fn aks_buffer_add_latin1(
        buffer: Mut<Buffer>,
        text: Array<u8>,
        text_length: i32,
        item_offset: u32,
        item_length: i32,
    ) {
        // SAFETY: the caller gives the length.
        add::<Unchecked<u8>>(buffer, unsafe { text.text(text_length) }, item_offset, item_length);
    }

    /// Like `aks_buffer_add_utf32`, but invalid code points are not replaced.
    fn aks_buffer_add_codepoints(
        buffer: Mut<Buffer>,
        text: Array<Codepoint>,
        text_length: i32,
        item_offset: u32,
        item_length: i32,
    ) {
        // SAFETY: the caller gives the length.
        add::<Unchecked<u32>>(buffer, unsafe { text.text(text_length) }, item_offset, item_length);
    }
);

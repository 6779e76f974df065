//! Writes a buffer's contents as text or JSON.

use std::ffi::{CStr, c_char};
use std::fmt;
use std::ops::Range;

use aksara::interop::{self, Serializer};

use super::{Buffer, BufferContentType, GlyphInfo};
use crate::boundary::{Chars, Names, Out, Ref};
use crate::font::Font;
use crate::values::Tag;

enumeration! {
    /// Which fields to omit or add when a buffer is serialized.
    BufferSerializeFlags, "BUFFER_SERIALIZE_FLAG" {
        DEFAULT = 0, NO_CLUSTERS = 1, NO_POSITIONS = 2, NO_GLYPH_NAMES = 4, GLYPH_EXTENTS = 8, GLYPH_FLAGS = 0x10,
        NO_ADVANCES = 0x20, DEFINED = 0x3F,
    }
}

enumeration! {
    /// The formats for serializing a buffer.
    BufferSerializeFormat, "BUFFER_SERIALIZE_FORMAT" {
        TEXT = Tag::new(b"TEXT").0, JSON = Tag::new(b"JSON").0, INVALID = 0,
    }
}

type Flags = BufferSerializeFlags;
type Format = BufferSerializeFormat;

static FORMAT_NAMES: [Chars; 3] = [Chars::new(c"text"), Chars::new(c"json"), Chars::NULL];

/// One call's request.
struct Request<'a> {
    buffer: &'a Buffer,
    range: Range<usize>,
    format: interop::Format,
    flags: Flags,
}

impl<'a> Request<'a> {
    fn new(
        buffer: Ref<'a, Buffer>,
        start: u32,
        end: u32,
        format: Format,
        flags: Flags,
    ) -> Option<Self> {
        let format = match format {
            Format::TEXT => interop::Format::Text,
            Format::JSON => interop::Format::Json,
            _ => return None,
        };
        Some(Self { buffer: buffer.get(), range: buffer.clamp(start, end), format, flags })
    }

    fn serializer(&self) -> Serializer {
        let has = |flag| self.flags.has(flag);
        Serializer::new(self.format)
            .with_clusters(!has(Flags::NO_CLUSTERS))
            .with_positions(self.buffer.contents.has_positions && !has(Flags::NO_POSITIONS))
            .with_advances(!has(Flags::NO_ADVANCES))
            .with_flags(has(Flags::GLYPH_FLAGS))
    }

    /// Writes as many whole items as fit in `size` bytes with a NUL. Returns their count and text.
    fn write(
        &self,
        size: usize,
        delimiters: [char; 3],
        mut item: impl FnMut(&mut Bytes, usize, GlyphInfo) -> fmt::Result,
    ) -> (u32, Vec<u8>) {
        let (infos, mut text) = (self.buffer.contents.infos(), Bytes(Vec::new()));
        let [open, separator, close] = delimiters.map(|ascii| ascii as u8);
        let fitting = self.range.clone().take_while(|&index| {
            let length = text.0.len();
            text.0.push(if index == 0 { open } else { separator });
            let is_written = item(&mut text, index, infos[index]).is_ok();
            text.0.extend((index + 1 == self.range.end).then_some(close));
            let fits = is_written && text.0.len() < size;
            if !fits {
                text.0.truncate(length);
            }
            fits
        });
        (fitting.count() as u32, text.0)
    }

    fn characters(&self, size: usize) -> (u32, Vec<u8>) {
        let serializer = self.serializer();
        self.write(size, self.format.character_delimiters(), |text, _, info| {
            serializer.write_character(text, info.codepoint, info.cluster)
        })
    }

    fn glyphs(&self, size: usize, font: Ref<'_, Font>) -> (u32, Vec<u8>) {
        let (contents, mut serializer) = (&self.buffer.contents, self.serializer());
        for position in (0..self.range.start).map(|index| contents.position(index)) {
            serializer.skip_glyph([position.x_advance, position.y_advance]);
        }
        self.write(size, self.format.glyph_delimiters(), |text, index, info| {
            let mut storage = [0; 128];
            let name = (!self.flags.has(Flags::NO_GLYPH_NAMES)).then(|| {
                font.name_or_number(info.codepoint, &mut storage);
                let name =
                    CStr::from_bytes_until_nul(&storage).map_or(&storage[..], CStr::to_bytes);
                if self.format == interop::Format::Json {
                    return String::from_utf8_lossy(name);
                }
                // A callback's name need not be UTF-8, and the text format keeps its bytes.
                text.0.extend(name);
                "".into()
            });
            let extents =
                self.flags.has(Flags::GLYPH_EXTENTS).then(|| font.extents(info.codepoint));
            let extents = extents.filter(|&(_, found)| found).map(|(ink, _)| ink.to_aksara());
            serializer.write_glyph(
                text,
                info.record(contents.position(index)),
                name.as_deref(),
                extents,
            )
        })
    }

    fn anything(&self, size: usize, font: Ref<'_, Font>) -> (u32, Vec<u8>) {
        match self.buffer.content_type {
            BufferContentType::GLYPHS => self.glyphs(size, font),
            BufferContentType::UNICODE => self.characters(size),
            _ if size < 3 => (0, Vec::new()),
            _ => (0, if self.format == interop::Format::Json { b"[]" } else { b"!!" }.to_vec()),
        }
    }
}

/// Output that need not be UTF-8.
struct Bytes(Vec<u8>);

impl fmt::Write for Bytes {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.extend(text.as_bytes());
        Ok(())
    }
}

/// # Safety
///
/// `text` must be able to hold `size` bytes.
unsafe fn give(
    written: Option<(u32, Vec<u8>)>,
    text: Out<c_char>,
    size: u32,
    used: Out<u32>,
) -> u32 {
    let (count, bytes) = written.unwrap_or_default();
    // SAFETY: the caller gives the size.
    unsafe { text.write_text(size, &bytes) };
    used.set(bytes.len() as u32);
    count
}

export!(
    /// Converts a name, in any case, to a format. It does not check that the format exists.
    fn aks_buffer_serialize_format_from_string(text: Chars, length: i32) -> BufferSerializeFormat {
        // SAFETY: the caller gives the length.
        BufferSerializeFormat(unsafe { Tag::read(text, length) }.0 & !Tag::new(b"    ").0)
    }

    /// A format's name, or null.
    fn aks_buffer_serialize_format_to_string(format: BufferSerializeFormat) -> Chars<'static> {
        [Format::TEXT, Format::JSON]
            .iter()
            .position(|&own| own == format)
            .map_or(Chars::NULL, |index| FORMAT_NAMES[index])
    }

    /// Returns the names of the formats, as a null-terminated list.
    fn aks_buffer_serialize_list_formats() -> Names<'static> {
        Names::new(&FORMAT_NAMES)
    }

    /// Serializes as many of the glyphs from `start` up to `end` as fit, and returns how many.
    fn aks_buffer_serialize_glyphs(
        buffer: Ref<Buffer>,
        start: u32,
        end: u32,
        text: Out<c_char>,
        size: u32,
        used: Out<u32>,
        font: Ref<Font>,
        format: BufferSerializeFormat,
        flags: BufferSerializeFlags,
    ) -> u32 {
        let written = Request::new(buffer, start, end, format, flags)
            .map(|own| own.glyphs(size as usize, font));
        // SAFETY: the caller gives the size.
        unsafe { give(written, text, size, used) }
    }

    /// Like `aks_buffer_serialize_glyphs`, for a buffer of characters.
    fn aks_buffer_serialize_unicode(
        buffer: Ref<Buffer>,
        start: u32,
        end: u32,
        text: Out<c_char>,
        size: u32,
        used: Out<u32>,
        format: BufferSerializeFormat,
        flags: BufferSerializeFlags,
    ) -> u32 {
        let written = Request::new(buffer, start, end, format, flags)
            .map(|own| own.characters(size as usize));
        // SAFETY: the caller gives the size.
        unsafe { give(written, text, size, used) }
    }

    /// Serializes the buffer's glyphs or characters, whichever it holds, and returns how many fit.
    fn aks_buffer_serialize(
        buffer: Ref<Buffer>,
        start: u32,
        end: u32,
        text: Out<c_char>,
        size: u32,
        used: Out<u32>,
        font: Ref<Font>,
        format: BufferSerializeFormat,
        flags: BufferSerializeFlags,
    ) -> u32 {
        let written = Request::new(buffer, start, end, format, flags)
            .map(|own| own.anything(size as usize, font));
        // SAFETY: the caller gives the size.
        unsafe { give(written, text, size, used) }
    }
);

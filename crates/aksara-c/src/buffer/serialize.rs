//! Writes a buffer's contents as text or JSON.

use std::ffi::{CStr, c_char};
use std::io::{self, Write};
use std::ops::Range;

use super::{Buffer, BufferContentType, GlyphInfo, GlyphPosition};
use crate::boundary::{Chars, Names, Out, Ref};
use crate::font::Font;
use crate::values::Tag;

enumeration! {
    /// What to leave out of a buffer's written form, and what to add.
    BufferSerializeFlags, "BUFFER_SERIALIZE_FLAG" {
        DEFAULT = 0, NO_CLUSTERS = 1, NO_POSITIONS = 2, NO_GLYPH_NAMES = 4, GLYPH_EXTENTS = 8, GLYPH_FLAGS = 0x10,
        NO_ADVANCES = 0x20, DEFINED = 0x3F,
    }
}

enumeration! {
    /// The written forms of a buffer.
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
    is_json: bool,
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
        let is_json =
            matches!(format, Format::TEXT | Format::JSON).then_some(format == Format::JSON)?;
        Some(Self { buffer: buffer.get(), range: buffer.clamp(start, end), is_json, flags })
    }

    /// Writes as many whole items as fit before a NUL. Returns their number and their bytes.
    fn write(
        &self,
        room: usize,
        brackets: &[u8; 2],
        mut item: impl FnMut(&mut Vec<u8>, usize, GlyphInfo) -> io::Result<()>,
    ) -> (u32, Vec<u8>) {
        let (infos, mut text) = (self.buffer.contents.infos(), Vec::new());
        let ([open, close], separator) =
            if self.is_json { (*b"[]", b',') } else { (*brackets, b'|') };
        let fitting = self.range.clone().take_while(|&index| {
            let length = text.len();
            text.push(if index == 0 { open } else { separator });
            let is_written = item(&mut text, index, infos[index]).is_ok();
            text.extend((index + 1 == self.range.end).then_some(close));
            let fits = is_written && text.len() < room;
            if !fits {
                text.truncate(length);
            }
            fits
        });
        (fitting.count() as u32, text)
    }

    fn characters(&self, room: usize) -> (u32, Vec<u8>) {
        self.write(room, b"<>", |text, _, GlyphInfo { codepoint, cluster, .. }| {
            match (self.is_json, self.flags.has(Flags::NO_CLUSTERS)) {
                (true, true) => write!(text, r#"{{"u":{codepoint}}}"#),
                (true, false) => write!(text, r#"{{"u":{codepoint},"cl":{cluster}}}"#),
                (false, true) => write!(text, "U+{codepoint:04X}"),
                (false, false) => write!(text, "U+{codepoint:04X}={cluster}"),
            }
        })
    }

    fn glyphs(&self, room: usize, font: Ref<'_, Font>) -> (u32, Vec<u8>) {
        let contents = &self.buffer.contents;
        // Without advances, each offset counts from the start of the run.
        let advance =
            |[x, y]: [i32; 2], own: GlyphPosition| match self.flags.has(Flags::NO_ADVANCES) {
                true => [x.wrapping_add(own.x_advance), y.wrapping_add(own.y_advance)],
                false => [0; 2],
            };
        let mut pen =
            (0..self.range.start).map(|index| contents.position(index)).fold([0; 2], advance);
        self.write(room, b"[]", |text, index, info| {
            let mut position = contents.position(index);
            position.x_offset = position.x_offset.wrapping_add(pen[0]);
            position.y_offset = position.y_offset.wrapping_add(pen[1]);
            pen = advance(pen, position);
            let position = Some(position)
                .filter(|_| contents.has_positions && !self.flags.has(Flags::NO_POSITIONS));
            let mut room = [0; 128];
            let name = (!self.flags.has(Flags::NO_GLYPH_NAMES)).then(|| {
                font.name_or_number(info.codepoint, &mut room);
                CStr::from_bytes_until_nul(&room).map_or(&room[..], CStr::to_bytes)
            });
            let ink = self.flags.has(Flags::GLYPH_EXTENTS).then(|| font.extents(info.codepoint));
            let ink = ink
                .filter(|&(_, found)| found)
                .map(|(ink, _)| [ink.x_bearing, ink.y_bearing, ink.width, ink.height]);
            let glyph = Glyph { info, name, position, ink, flags: self.flags };
            if self.is_json { glyph.write_json(text) } else { glyph.write_text(text) }
        })
    }

    fn anything(&self, room: usize, font: Ref<'_, Font>) -> (u32, Vec<u8>) {
        match self.buffer.content_type {
            BufferContentType::GLYPHS => self.glyphs(room, font),
            BufferContentType::UNICODE => self.characters(room),
            _ if room < 3 => (0, Vec::new()),
            _ => (0, if self.is_json { b"[]" } else { b"!!" }.to_vec()),
        }
    }
}

/// What is to be written of a glyph.
struct Glyph<'a> {
    info: GlyphInfo,
    name: Option<&'a [u8]>,
    position: Option<GlyphPosition>,
    ink: Option<[i32; 4]>,
    flags: Flags,
}

impl Glyph<'_> {
    fn shown_flags(&self) -> Option<u32> {
        Some(self.info.flags().0).filter(|&bits| bits != 0 && self.flags.has(Flags::GLYPH_FLAGS))
    }

    fn write_text(&self, text: &mut Vec<u8>) -> io::Result<()> {
        match self.name {
            Some(name) => text.extend(name),
            None => write!(text, "{}", self.info.codepoint)?,
        }
        if !self.flags.has(Flags::NO_CLUSTERS) {
            write!(text, "={}", self.info.cluster)?;
        }
        if let Some(GlyphPosition { x_advance, y_advance, x_offset, y_offset, .. }) = self.position
        {
            if (x_offset, y_offset) != (0, 0) {
                write!(text, "@{x_offset},{y_offset}")?;
            }
            match y_advance {
                _ if self.flags.has(Flags::NO_ADVANCES) => {}
                0 => write!(text, "+{x_advance}")?,
                _ => write!(text, "+{x_advance},{y_advance}")?,
            }
        }
        if let Some(bits) = self.shown_flags() {
            write!(text, "#{bits:X}")?;
        }
        self.ink.map_or(Ok(()), |[left, top, width, height]| {
            write!(text, "<{left},{top},{width},{height}>")
        })
    }

    fn write_json(&self, text: &mut Vec<u8>) -> io::Result<()> {
        text.extend(br#"{"g":"#);
        match self.name {
            Some(name) => write_json_string(text, name)?,
            None => write!(text, "{}", self.info.codepoint)?,
        }
        if !self.flags.has(Flags::NO_CLUSTERS) {
            write!(text, r#","cl":{}"#, self.info.cluster)?;
        }
        if let Some(GlyphPosition { x_advance, y_advance, x_offset, y_offset, .. }) = self.position
        {
            write!(text, r#","dx":{x_offset},"dy":{y_offset}"#)?;
            if !self.flags.has(Flags::NO_ADVANCES) {
                write!(text, r#","ax":{x_advance},"ay":{y_advance}"#)?;
            }
        }
        if let Some(bits) = self.shown_flags() {
            write!(text, r#","fl":{bits}"#)?;
        }
        if let Some([left, top, width, height]) = self.ink {
            write!(text, r#","xb":{left},"yb":{top},"w":{width},"h":{height}"#)?;
        }
        write!(text, "}}")
    }
}

fn write_json_string(text: &mut Vec<u8>, name: &[u8]) -> io::Result<()> {
    text.push(b'"');
    for character in String::from_utf8_lossy(name).chars() {
        match character {
            '"' | '\\' => write!(text, "\\{character}")?,
            ..' ' => write!(text, "\\u{:04x}", u32::from(character))?,
            _ => write!(text, "{character}")?,
        }
    }
    text.push(b'"');
    Ok(())
}

/// # Safety
///
/// `text` must have room for `size` bytes.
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
    /// The format with a name, in any case. The name is not checked.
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

    /// The names of the formats, and then null.
    fn aks_buffer_serialize_list_formats() -> Names<'static> {
        Names::new(&FORMAT_NAMES)
    }

    /// Writes as many of the glyphs from `start` up to `end` as fit, and returns how many.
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

    /// Writes the buffer's glyphs or its characters, whichever it holds, and returns how many fit.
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

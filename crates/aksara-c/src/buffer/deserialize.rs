//! Reads a buffer's contents from text or JSON.

use std::ffi::c_char;

use super::serialize::BufferSerializeFormat;
use super::{Buffer, BufferContentType, GlyphInfo, GlyphPosition};
use crate::boundary::{Bool, Chars, Mut, Out, Ref};
use crate::font::Font;
use crate::values::Codepoint;

type Item = (GlyphInfo, GlyphPosition);

struct Reader<'a> {
    rest: &'a [u8],
    /// Knows the names of glyphs. There is none when characters are read.
    font: Option<Ref<'a, Font>>,
}

impl<'a> Reader<'a> {
    /// Passes some punctuation, if it comes next.
    fn accept(&mut self, mark: &[u8]) -> bool {
        self.rest.trim_ascii_start().strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, mark: &[u8]) -> Option<()> {
        self.accept(mark).then_some(())
    }

    fn take_while(&mut self, belongs: impl Fn(&u8) -> bool) -> &'a [u8] {
        let rest = self.rest.trim_ascii_start();
        let token;
        (token, self.rest) = rest.split_at(rest.iter().take_while(|byte| belongs(byte)).count());
        token
    }

    /// A number that fits in 32 bits, with or without a sign.
    fn number(&mut self, radix: u32) -> Option<i32> {
        let digits = self.take_while(|&byte| byte == b'-' || char::from(byte).is_digit(radix));
        let number = i64::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()?;
        i32::try_from(number).ok().or_else(|| u32::try_from(number).ok().map(u32::cast_signed))
    }

    fn next_number(&mut self) -> Option<i32> {
        self.expect(b",").and_then(|()| self.number(10))
    }

    fn glyph(&self, name: &[u8]) -> Option<Codepoint> {
        let mut glyph = 0;
        self.font?.parse_glyph(name, &mut glyph).then_some(glyph)
    }

    /// Bytes up to one of some marks. A backslash makes the next byte plain.
    fn word(&mut self, ends: &[u8]) -> Option<Vec<u8>> {
        let mut word = Vec::new();
        while self.rest.first().is_some_and(|byte| !ends.contains(byte)) {
            let byte = *self.rest.split_off_first()?;
            word.push(if byte == b'\\' { *self.rest.split_off_first()? } else { byte });
        }
        Some(word)
    }

    fn string(&mut self) -> Option<Vec<u8>> {
        self.expect(b"\"")?;
        self.word(b"\"").filter(|_| self.accept(b"\""))
    }

    /// `A=0@10,20+500,0#1<0,0,0,0>`, or `U+0041=0`. All but the first part may be left out.
    fn text_item(&mut self) -> Option<Item> {
        let (mut info, mut position) = Item::default();
        info.codepoint = if self.font.is_some() {
            let name = self.word(b"=@+#<|]")?;
            self.glyph(name.trim_ascii())?
        } else {
            (self.accept(b"U+") || self.accept(b"u+")).then(|| self.number(16))?? as u32
        };
        if self.accept(b"=") {
            info.cluster = self.number(10)? as u32;
        }
        if self.font.is_none() {
            return Some((info, position));
        }
        if self.accept(b"@") {
            (position.x_offset, position.y_offset) = (self.number(10)?, self.next_number()?);
        }
        if self.accept(b"+") {
            position.x_advance = self.number(10)?;
            position.y_advance = if self.accept(b",") { self.number(10)? } else { 0 };
        }
        if self.accept(b"#") {
            info.mask = self.number(16)? as u32;
        }
        if self.accept(b"<") {
            self.word(b">").and_then(|_| self.expect(b">"))?;
        }
        Some((info, position))
    }

    /// `{"g":"A","cl":0,"ax":500}`, or `{"u":65,"cl":0}`.
    fn json_item(&mut self) -> Option<Item> {
        let (mut info, mut position) = Item::default();
        self.expect(b"{")?;
        loop {
            let key = self.string().filter(|_| self.accept(b":"))?;
            match (key.as_slice(), self.font.is_some()) {
                (b"g", true) if self.rest.trim_ascii_start().starts_with(b"\"") => {
                    info.codepoint = self.string().and_then(|name| self.glyph(&name))?;
                }
                (b"g", true) | (b"u", false) => info.codepoint = self.number(10)? as u32,
                (b"cl", _) => info.cluster = self.number(10)? as u32,
                (b"fl", _) => info.mask = self.number(10)? as u32,
                (b"dx", _) => position.x_offset = self.number(10)?,
                (b"dy", _) => position.y_offset = self.number(10)?,
                (b"ax", _) => position.x_advance = self.number(10)?,
                (b"ay", _) => position.y_advance = self.number(10)?,
                (b"xb" | b"yb" | b"w" | b"h", _) => _ = self.number(10)?,
                _ => return None,
            }
            if !self.accept(b",") {
                return self.accept(b"}").then_some((info, position));
            }
        }
    }

    /// Reads items until the list is closed, and returns whether it was. A text can come in
    /// pieces, so an item counts only with the mark after it, and the rest starts at one that does not.
    fn list(&mut self, is_json: bool, is_continued: bool, items: &mut Vec<Item>) -> bool {
        let [open, separator, close]: [&[u8]; 3] = match (is_json, self.font) {
            (true, _) => [b"[", b",", b"]"],
            (false, Some(_)) => [b"[", b"|", b"]"],
            (false, None) => [b"<", b"|", b">"],
        };
        let _ = self.accept(open) || is_continued && self.accept(separator);
        while !self.accept(close) {
            let start = self.rest;
            let item = if is_json { self.json_item() } else { self.text_item() };
            let is_whole =
                self.accept(separator) || self.rest.trim_ascii_start().starts_with(close);
            match item.filter(|_| is_whole) {
                Some(item) => items.push(item),
                None => {
                    self.rest = start;
                    return false;
                }
            }
        }
        self.rest = self.rest.trim_ascii_start();
        self.rest.is_empty()
    }
}

fn read(
    mut buffer: Mut<Buffer>,
    mut reader: Reader<'_>,
    end: Out<*const c_char>,
    format: BufferSerializeFormat,
) -> Bool {
    let (mut items, is_json) = (Vec::new(), format == BufferSerializeFormat::JSON);
    let may_read = !reader.rest.is_empty() && !buffer.borrow().is_inert();
    let is_read = may_read
        && (is_json || format == BufferSerializeFormat::TEXT)
        && reader.list(is_json, !buffer.contents.is_empty(), &mut items);
    end.set(reader.rest.as_ptr().cast());
    let Some(buffer) = buffer.edit().filter(|_| may_read) else { return false.into() };
    buffer.content_type =
        if reader.font.is_some() { BufferContentType::GLYPHS } else { BufferContentType::UNICODE };
    for (info, position) in items {
        buffer.contents.push(info);
        if reader.font.is_some()
            && let Some(last) = buffer.contents.columns().1.last_mut()
        {
            *last = position;
        }
    }
    (is_read && !buffer.contents.is_out_of_memory).into()
}

export!(
    /// Parses serialized glyphs and appends them. Returns whether the whole text was parsed, and
    /// sets `end` to where parsing stopped.
    fn aks_buffer_deserialize_glyphs(
        buffer: Mut<Buffer>,
        text: Chars,
        length: i32,
        end: Out<*const c_char>,
        font: Ref<Font>,
        format: BufferSerializeFormat,
    ) -> Bool {
        // SAFETY: the caller gives the length.
        read(buffer, Reader { rest: unsafe { text.bytes(length) }, font: Some(font) }, end, format)
    }

    /// Like `aks_buffer_deserialize_glyphs`, but parses characters.
    fn aks_buffer_deserialize_unicode(
        buffer: Mut<Buffer>,
        text: Chars,
        length: i32,
        end: Out<*const c_char>,
        format: BufferSerializeFormat,
    ) -> Bool {
        // SAFETY: the caller gives the length.
        read(buffer, Reader { rest: unsafe { text.bytes(length) }, font: None }, end, format)
    }
);

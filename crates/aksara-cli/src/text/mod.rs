//! Reading text files as people save them: UTF-8 or UTF-16, with or without a byte-order mark, with
//! any system's line ends.

mod encoding;

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow};

use self::encoding::Encoding;
use crate::{failure, overwrite};

/// The longest run takes at most this many bytes, and an input may never end.
const MOST_BYTES: usize = 32 << 20;

/// The lines of a file, without their ends. Each is yielded as soon as it has arrived.
pub struct Lines {
    name: String,
    reader: Box<dyn BufRead>,
    encoding: Encoding,
    /// The number of bytes and of lines that have been read.
    offset: usize,
    count: usize,
    after_carriage_return: bool,
}

impl Lines {
    /// Opens the file at `path`, or standard input for none or `-`.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        overwrite::check(path)?;
        match path.filter(|path| *path != "-") {
            Some(path) => {
                let name = path.display().to_string();
                // A folder opens, and fails only when it is read.
                let reader = File::open(path).map(BufReader::new).and_then(|mut reader| {
                    reader.fill_buf()?;
                    Ok(reader)
                });
                let reader = reader
                    .map_err(|error| failure::unreadable(path, error))
                    .with_context(|| format!("cannot read {name}"))?;
                Self::new(name, reader)
            }
            None => Self::new("standard input".into(), io::stdin().lock()),
        }
    }

    fn new(name: String, mut reader: impl BufRead + 'static) -> Result<Self> {
        let failure = || format!("cannot read {name}");
        let mut head = read_head(&mut reader).with_context(failure)?;
        let (encoding, offset) = Encoding::detect(&head).with_context(failure)?;
        let reader = Box::new(Cursor::new(head.split_off(offset)).chain(reader));
        Ok(Self { name, reader, encoding, offset, count: 0, after_carriage_return: false })
    }

    /// All the lines, with a line feed between each two.
    pub fn join(self) -> Result<String> {
        let (name, mut text) = (self.name.clone(), String::new());
        for line in self {
            text += &line?;
            check_length(text.len(), "the text").with_context(|| format!("cannot read {name}"))?;
            text.push('\n');
        }
        text.pop();
        Ok(text)
    }

    fn read_line(&mut self) -> Result<Option<String>> {
        let (mut line, mut start) = (Vec::new(), self.offset);
        let width = self.encoding.unit_width();
        loop {
            let before = line.len();
            for byte in (&mut self.reader).bytes().take(width) {
                line.push(byte?);
            }
            self.offset += line.len() - before;
            let unit = self.encoding.unit(&line[before..]);
            let follows_return = self.after_carriage_return;
            self.after_carriage_return = unit == Some(CARRIAGE_RETURN);
            match unit {
                None if line.is_empty() => return Ok(None),
                None => break,
                Some(LINE_FEED) if follows_return => (line, start) = (Vec::new(), self.offset),
                Some(LINE_FEED | CARRIAGE_RETURN) => {
                    line.truncate(before);
                    break;
                }
                Some(_) => check_length(line.len(), "a line")?,
            }
        }
        self.count += 1;
        self.encoding.decode(line).map(Some).map_err(|index| {
            let (offset, number, encoding) = (start + index, self.count, self.encoding.name());
            anyhow!(
                "the encoding is not {encoding} at byte offset {offset} (line {number}); \
                 save the text as UTF-8"
            )
        })
    }
}

impl Iterator for Lines {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Result<String>> {
        self.read_line().with_context(|| format!("cannot read {}", self.name)).transpose()
    }
}

/// The error is one of reading, since the rest of the input cannot be used.
fn check_length(bytes: usize, what: &str) -> io::Result<()> {
    if bytes > MOST_BYTES {
        let limit = MOST_BYTES >> 20;
        return Err(io::Error::other(format!("{what} is over the limit of {limit} MiB; split it")));
    }
    Ok(())
}

const LINE_FEED: u16 = 0x0A;
const CARRIAGE_RETURN: u16 = 0x0D;

/// Enough of the input to tell its encoding, without waiting for a second line to be typed.
fn read_head(reader: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    while head.len() < 4 && !head.contains(&b'\n') {
        let count = head.len();
        head.extend_from_slice(reader.fill_buf()?);
        if head.len() == count {
            break;
        }
        reader.consume(head.len() - count);
    }
    Ok(head)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: impl Into<Vec<u8>>) -> Result<Vec<String>, String> {
        let lines = Lines::new("it".into(), Cursor::new(bytes.into()));
        lines.and_then(Iterator::collect).map_err(|error| format!("{error:#}"))
    }

    fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(to_bytes).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_lines() {
        // U+0A0D and U+0D0A have the bytes of line ends in UTF-16.
        let lines = ["سلام 😀", "", "\u{A0D}\u{D0A}"];
        for mark in ["", "\u{FEFF}"] {
            for end in ["\n", "\r\n", "\r"] {
                for last in ["", end] {
                    let text = format!("{mark}{}{last}", lines.join(end));
                    assert_eq!(read(utf16(&text, u16::to_le_bytes)).unwrap(), lines, "{text:?}");
                    assert_eq!(read(utf16(&text, u16::to_be_bytes)).unwrap(), lines, "{text:?}");
                    assert_eq!(read(text).unwrap(), lines);
                }
            }
        }
    }

    #[test]
    fn a_lone_word_of_utf16_needs_no_mark() {
        for word in [
            "سلام",
            "س",
            "می\u{200C}شود",
            "שלום",
            "МИР",
            "мир!",
            "नमस्ते",
            "नरम",
            "ਪੰਜਾਬੀ",
            "മലയാളം",
            "ไทย",
            "ქართული",
        ] {
            for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(read(utf16(word, to_bytes)).unwrap(), [word]);
            }
        }
        assert_eq!(read("5\n6\n8\n").unwrap(), ["5", "6", "8"]);
        assert_eq!(read("a\tb\t").unwrap(), ["a\tb\t"]);
    }

    #[test]
    fn a_mark_that_arrives_byte_by_byte_is_seen() {
        let slow = BufReader::with_capacity(1, Cursor::new(b"\xFF\xFEa\0"));
        assert_eq!(Lines::new("it".into(), slow).unwrap().join().unwrap(), "a");
    }

    #[test]
    fn short_files() {
        assert_eq!(read(""), Ok(vec![]));
        assert_eq!(read("\n").unwrap(), [""]);
        assert_eq!(read("a\0\n\0").unwrap(), ["a"]);
    }

    #[test]
    fn an_endless_input_is_an_error() {
        let endless = |byte| Lines::new("it".into(), BufReader::new(io::repeat(byte))).unwrap();
        for error in [endless(b'a').next().unwrap(), endless(b'\n').join()] {
            assert!(format!("{:#}", error.unwrap_err()).contains("over the limit of 32 MiB"));
        }
    }

    #[test]
    fn stray_nuls_do_not_make_utf16() {
        for line in ["a\0b", "café \0", "cafés \0", "ab\0\0\0\0\0\0\0"] {
            assert_eq!(read(format!("{line}\n")).unwrap(), [line]);
        }
    }

    #[test]
    fn other_encodings_are_named_with_their_offset() {
        for (bytes, cause) in [
            (&b"\xEF\xBB\xBFone\r\ncaf\xE9\n"[..], "not UTF-8 at byte offset 11 (line 2)"),
            (b"\xFF\xFEa\0\0\xD8b\0", "not UTF-16 at byte offset 4 (line 1)"),
            (b"\xFF\xFEa\0b", "not UTF-16 at byte offset 4 (line 1)"),
            (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
        ] {
            let message = read(bytes).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }
}

//! Reads text files: UTF-8, or UTF-16 with a byte-order mark, with any system's line ends.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result, bail};
use encoding_rs::{Decoder, DecoderResult, UTF_8};

use crate::{failure, overwrite};

/// The most bytes of text that are decoded at a time.
const CHUNK_BYTES: usize = 1 << 14;

/// The longest run takes at most this many bytes, and an input may never end.
const MOST_BYTES: usize = 32 << 20;

/// The lines of a file, without their ends. Each is yielded as soon as it has arrived.
pub struct Lines {
    name: String,
    reader: Box<dyn BufRead>,
    /// There is none after the end of the input.
    decoder: Option<Decoder>,
    /// The text that was decoded last, and how much of it is in earlier lines.
    chunk: String,
    taken: usize,
    /// The bad bytes that follow `chunk`.
    fault: Option<Fault>,
    /// The number of bytes and of lines that have been read.
    offset: usize,
    count: usize,
    after_carriage_return: bool,
}

/// Bytes that are not valid in the input's encoding.
struct Fault {
    encoding: &'static str,
    offset: usize,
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
                Ok(Self::new(name, reader))
            }
            None => Ok(Self::new("standard input".into(), io::stdin().lock())),
        }
    }

    fn new(name: String, reader: impl BufRead + 'static) -> Self {
        Self {
            name,
            reader: Box::new(reader),
            decoder: Some(UTF_8.new_decoder()),
            chunk: String::with_capacity(CHUNK_BYTES),
            taken: 0,
            fault: None,
            offset: 0,
            count: 0,
            after_carriage_return: false,
        }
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
        let (mut line, mut fault) = (String::new(), None);
        loop {
            if self.taken < self.chunk.len() && std::mem::take(&mut self.after_carriage_return) {
                self.taken += usize::from(self.chunk[self.taken..].starts_with('\n'));
            }
            let rest = &self.chunk[self.taken..];
            let end = rest.find(['\n', '\r']);
            line += &rest[..end.unwrap_or(rest.len())];
            check_length(line.len(), "a line")?;
            if let Some(end) = end {
                self.after_carriage_return = rest[end..].starts_with('\r');
                self.taken += end + 1;
                break;
            }
            if let Some(own) = self.fault.take() {
                // Bad bytes count toward the limit too, or a stream of them would never end.
                line.push('?');
                fault.get_or_insert(own);
                self.after_carriage_return = false;
            }
            match self.decode_chunk()? {
                true => {}
                false if line.is_empty() => return Ok(None),
                false => break,
            }
        }
        self.count += 1;
        let Some(Fault { encoding, offset }) = fault else { return Ok(Some(line)) };
        bail!(
            "the encoding is not {encoding} at byte offset {offset} (line {}); save the text as UTF-8",
            self.count
        )
    }

    /// Replaces the chunk with the next, and returns whether there was one.
    fn decode_chunk(&mut self) -> io::Result<bool> {
        self.chunk.clear();
        self.taken = 0;
        let Some(decoder) = &mut self.decoder else { return Ok(false) };
        let bytes = self.reader.fill_buf()?;
        let is_last = bytes.is_empty();
        let (result, read) =
            decoder.decode_to_string_without_replacement(bytes, &mut self.chunk, is_last);
        self.reader.consume(read);
        self.offset += read;
        match result {
            DecoderResult::Malformed(bad, after) => {
                let offset = self.offset.saturating_sub(usize::from(bad + after));
                self.fault = Some(Fault { encoding: decoder.encoding().name(), offset });
            }
            DecoderResult::InputEmpty if is_last => self.decoder = None,
            _ => {}
        }
        Ok(true)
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

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use super::*;

    fn read(bytes: impl Into<Vec<u8>>) -> Result<Vec<String>, String> {
        let lines = Lines::new("it".into(), Cursor::new(bytes.into()));
        lines.collect::<Result<_>>().map_err(|error| format!("{error:#}"))
    }

    fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(to_bytes).collect()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_lines() {
        // U+0A0D and U+0D0A have the bytes of line ends in UTF-16.
        let lines = ["سلام 😀", "", "\u{A0D}\u{D0A}"];
        for end in ["\n", "\r\n", "\r"] {
            for last in ["", end] {
                let text = format!("{}{last}", lines.join(end));
                assert_eq!(read(text.clone()).unwrap(), lines);
                let text = format!("\u{FEFF}{text}");
                assert_eq!(read(utf16(&text, u16::to_le_bytes)).unwrap(), lines, "{text:?}");
                assert_eq!(read(utf16(&text, u16::to_be_bytes)).unwrap(), lines, "{text:?}");
                assert_eq!(read(text).unwrap(), lines);
            }
        }
    }

    #[test]
    fn a_mark_that_arrives_byte_by_byte_is_seen() {
        let slow = BufReader::with_capacity(1, Cursor::new(b"\xFF\xFEa\0"));
        assert_eq!(Lines::new("it".into(), slow).join().unwrap(), "a");
    }

    #[test]
    fn short_files() {
        assert_eq!(read(""), Ok(vec![]));
        assert_eq!(read("\n").unwrap(), [""]);
        assert_eq!(read("a\0\n\0").unwrap(), ["a\0", "\0"]);
    }

    #[test]
    fn an_endless_input_is_an_error() {
        let endless = |byte| Lines::new("it".into(), BufReader::new(io::repeat(byte)));
        for error in [endless(b'a').next().unwrap(), endless(b'\n').join()] {
            assert!(format!("{:#}", error.unwrap_err()).contains("over the limit of 32 MiB"));
        }
    }

    #[test]
    fn other_encodings_are_named_with_their_offset() {
        for (bytes, cause) in [
            (&b"\xEF\xBB\xBFone\r\ncaf\xE9\n"[..], "not UTF-8 at byte offset 11 (line 2)"),
            (b"\xFF\xFEa\0\0\xD8b\0", "not UTF-16LE at byte offset 4 (line 1)"),
            (b"\xFF\xFEa\0b", "not UTF-16LE at byte offset 4 (line 1)"),
            (b"a\n\xE2\x82", "not UTF-8 at byte offset 2 (line 2)"),
            (b"\xFF", "not UTF-8 at byte offset 0 (line 1)"),
        ] {
            let message = read(bytes).unwrap_err();
            assert!(message.contains(cause), "{message}");
        }
    }
}

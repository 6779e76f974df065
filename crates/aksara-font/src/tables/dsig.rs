//! Digital signatures, which are listed and not verified.

use crate::parse::{LazyArray, Stream, read_at, record};

const CANNOT_BE_RESIGNED: u16 = 0x1;

record! {
    struct SignatureRecord {
        format: u32,
        length: u32,
        offset: u32,
    }
}

/// A digital signature of a font. Nothing about it has been verified.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signature<'a> {
    /// The format of the signature. Only 1 is defined.
    pub format: u32,
    /// The PKCS #7 packet in format 1, and the whole block in any other.
    pub data: &'a [u8],
    /// Whether the font forbids further signatures.
    pub is_final: bool,
}

/// The [`DSIG`](https://learn.microsoft.com/typography/opentype/spec/dsig) table.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dsig<'a> {
    bytes: &'a [u8],
    flags: u16,
    records: LazyArray<'a, SignatureRecord>,
}

impl<'a> Dsig<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        stream.read::<u32>().filter(|&version| version == 1)?;
        let (count, flags): (u16, u16) = (stream.read()?, stream.read()?);
        Some(Self { bytes, flags, records: stream.array(count.into())? })
    }

    /// The signatures that lie within the table.
    pub fn signatures(self) -> impl Iterator<Item = Signature<'a>> {
        self.records.iter().filter_map(move |SignatureRecord { format, length, offset }| {
            let block = Stream::at(self.bytes, offset as usize)?.bytes(length as usize)?;
            let data = match format {
                1 => Stream::at(block, 8)?.bytes(read_at::<u32>(block, 4)? as usize)?,
                _ => block,
            };
            Some(Signature { format, data, is_final: self.flags & CANNOT_BE_RESIGNED != 0 })
        })
    }
}

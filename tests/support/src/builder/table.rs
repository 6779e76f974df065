//! Binary tables that point to each other by offsets.

use anyhow::{Context, Result};

/// A table under construction. Those that it points to are laid out after it.
#[derive(Clone, Debug, Default)]
pub struct Table {
    bytes: Vec<u8>,
    links: Vec<Link>,
}

#[derive(Clone, Debug)]
struct Link {
    position: usize,
    is_long: bool,
    target: Table,
}

impl Table {
    /// A table that starts with these 16-bit fields.
    pub fn new(fields: impl IntoIterator<Item = u16>) -> Self {
        Self::default().words(fields)
    }

    pub fn bytes(mut self, bytes: impl AsRef<[u8]>) -> Self {
        self.bytes.extend_from_slice(bytes.as_ref());
        self
    }

    pub fn words(self, fields: impl IntoIterator<Item = u16>) -> Self {
        fields.into_iter().fold(self, |table, field| table.bytes(field.to_be_bytes()))
    }

    pub fn signed(self, fields: impl IntoIterator<Item = i16>) -> Self {
        self.words(fields.into_iter().map(i16::cast_unsigned))
    }

    pub fn longs(self, fields: impl IntoIterator<Item = u32>) -> Self {
        fields.into_iter().fold(self, |table, field| table.bytes(field.to_be_bytes()))
    }

    pub fn count(self, count: usize) -> Self {
        self.words([count as u16])
    }

    /// A count and that many 16-bit fields.
    pub fn array(self, fields: &[u16]) -> Self {
        self.count(fields.len()).words(fields.iter().copied())
    }

    /// A 16-bit offset, which is null for `None`.
    pub fn offset(self, target: impl Into<Option<Table>>) -> Self {
        self.link(target.into(), false)
    }

    pub fn long_offset(self, target: impl Into<Option<Table>>) -> Self {
        self.link(target.into(), true)
    }

    /// A count and that many 16-bit offsets.
    pub fn offsets(self, targets: impl IntoIterator<Item: Into<Option<Table>>>) -> Self {
        let targets = Vec::from_iter(targets);
        let table = self.count(targets.len());
        targets.into_iter().fold(table, Self::offset)
    }

    /// Records that lie inside this table, so that their offsets count from its start.
    pub fn records(mut self, records: impl IntoIterator<Item = Table>) -> Self {
        for record in records {
            let start = self.bytes.len();
            let moved = |link: Link| Link { position: start + link.position, ..link };
            self.links.extend(record.links.into_iter().map(moved));
            self.bytes.extend(record.bytes);
        }
        self
    }

    fn link(mut self, target: Option<Table>, is_long: bool) -> Self {
        let position = self.bytes.len();
        self.links.extend(target.map(|target| Link { position, is_long, target }));
        if is_long { self.longs([0]) } else { self.words([0]) }
    }

    pub fn pack(self) -> Result<Vec<u8>> {
        let mut bytes = self.bytes;
        for Link { position, is_long, target } in self.links {
            let offset = bytes.len();
            if is_long {
                bytes[position..][..4].copy_from_slice(&u32::try_from(offset)?.to_be_bytes());
            } else {
                let offset = u16::try_from(offset).context("a table is too large")?;
                bytes[position..][..2].copy_from_slice(&offset.to_be_bytes());
            }
            bytes.extend(target.pack()?);
        }
        Ok(bytes)
    }
}

use crate::parse::Stream;

/// A [map](https://learn.microsoft.com/typography/opentype/spec/otvarcommonformats#associating-target-items-to-variation-data)
/// from glyphs or other items to their deltas in a variation store.
///
/// The default is the mapping that applies where a table has no map.
#[derive(Clone, Copy, Debug, Default)]
pub struct DeltaSetIndexMap<'a> {
    entries: &'a [u8],
    count: u32,
    entry_size: u8,
    inner_bits: u8,
}

impl<'a> DeltaSetIndexMap<'a> {
    #[inline]
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let (format, entry_format): (u8, u8) = (stream.read()?, stream.read()?);
        let count = match format {
            0 => stream.read::<u16>()?.into(),
            1 => stream.read::<u32>()?,
            _ => return None,
        };
        let entry_size = (entry_format >> 4 & 3) + 1;
        let entries = stream.bytes((count as usize).checked_mul(entry_size.into())?)?;
        Some(Self { entries, count, entry_size, inner_bits: (entry_format & 0xF) + 1 })
    }

    /// The item's outer and inner index. The last entry serves all items beyond it.
    #[inline]
    pub fn get(&self, item: u32) -> (u16, u16) {
        let Some(last) = self.count.checked_sub(1) else {
            return ((item >> 16) as u16, item as u16);
        };
        let size = usize::from(self.entry_size);
        let bytes = &self.entries[item.min(last) as usize * size..][..size];
        let entry = bytes.iter().fold(0, |entry, &byte| entry << 8 | u32::from(byte));
        ((entry >> self.inner_bits) as u16, (entry & ((1 << self.inner_bits) - 1)) as u16)
    }
}

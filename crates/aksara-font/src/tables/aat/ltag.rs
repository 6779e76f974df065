//! `ltag`: the BCP 47 tags that other tables refer to by number.
//!
//! <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6ltag.html>

use crate::parse::{Stream, record};

record! {
    struct StringRange {
        offset: u16,
        length: u16,
    }
}

/// The text of the tag at `index`.
pub fn language(table: &[u8], index: usize) -> Option<&[u8]> {
    let mut stream = Stream::new(table);
    stream.read::<u32>().filter(|&version| version != 0)?;
    stream.skip(4)?;
    let range: StringRange = stream.array32()?.get(index)?;
    table.get(range.offset.into()..)?.get(..range.length.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::hex;

    #[test]
    fn tags_are_found_by_number() {
        let table = hex("00000001 00000000 00000002 0014 0002 0016 0002 656E 7372");
        assert_eq!(language(&table, 1), Some(&b"sr"[..]));
        assert_eq!(language(&table, 2), None);
    }
}

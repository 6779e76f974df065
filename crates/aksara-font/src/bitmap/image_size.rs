//! The width and the height that the header of an image file gives.

use crate::parse::{Stream, read_at};

pub(super) fn png(file: &[u8]) -> Option<(u16, u16)> {
    let read = |offset| u16::try_from(read_at::<u32>(file, offset)?).ok();
    read(16).zip(read(20))
}

pub(super) fn jpeg(file: &[u8]) -> Option<(u16, u16)> {
    let mut stream = Stream::at(file, 2)?;
    loop {
        let (marker, length): (u16, u16) = (stream.read()?, stream.read()?);
        let segment = stream.bytes(usize::from(length).checked_sub(2)?)?;
        let starts_frame = marker & 0xFFF0 == 0xFFC0 && !matches!(marker & 0xF, 0x4 | 0x8 | 0xC);
        if starts_frame {
            return read_at(segment, 3).zip(read_at(segment, 1));
        }
    }
}

pub(super) fn tiff(file: &[u8]) -> Option<(u16, u16)> {
    const WIDTH: usize = 256;
    const HEIGHT: usize = 257;
    const SHORT: usize = 3;
    let number = |bytes: &[u8]| {
        let push = |number: usize, &byte: &u8| number << 8 | usize::from(byte);
        if file.starts_with(b"II") {
            bytes.iter().rfold(0, push)
        } else {
            bytes.iter().fold(0, push)
        }
    };
    let (count, entries) = file.get(number(file.get(4..8)?)..)?.split_at_checked(2)?;
    let find = |tag| {
        let mut entries = entries.as_chunks::<12>().0.iter().take(number(count));
        let entry = entries.find(|entry| number(&entry[..2]) == tag)?;
        let value = if number(&entry[2..4]) == SHORT { &entry[8..10] } else { &entry[8..] };
        u16::try_from(number(value)).ok()
    };
    find(WIDTH).zip(find(HEIGHT))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::hex;

    #[test]
    fn a_jpeg_frame_follows_other_segments() {
        let file = hex("FFD8  FFE0 0004 0000  FFC4 0003 00  FFC2 000B 08 0102 0304 01 011100");
        assert_eq!(jpeg(&file), Some((0x304, 0x102)));
        assert_eq!(jpeg(&file[..12]), None);
    }

    #[test]
    fn tiff_has_either_byte_order() {
        let big =
            "4D4D 002A 00000008 0002  0100 0003 00000001 00070000  0101 0004 00000001 00000009";
        let little =
            "4949 2A00 08000000 0200  0001 0300 01000000 07000000  0101 0400 01000000 09000000";
        assert_eq!([big, little].map(|file| tiff(&hex(file))), [Some((7, 9)); 2]);
    }
}

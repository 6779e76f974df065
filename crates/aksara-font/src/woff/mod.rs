//! Unpacks [WOFF](https://www.w3.org/TR/WOFF/) and [WOFF2](https://www.w3.org/TR/WOFF2/) files.

mod directory;
mod hmtx;

use alloc::vec::Vec;

use self::directory::Directory;
use crate::FontError::DamagedWebFont;
use crate::parse::{Stream, read_at, record};
use crate::{FontData, FontError};

/// Real fonts unpack to less than 20 times their size. The WOFF2 decoder has the same two limits,
/// and holds to them whatever the header says.
const MAX_EXPANSION: u64 = 100;
const MAX_SIZE: u64 = 128 << 20;
/// The most tables for which the search fields of a table directory can be written.
const MAX_TABLES: u16 = 4095;

const FLAVOR: usize = 4;
const TABLE_COUNT: usize = 12;
const UNPACKED_SIZE: usize = 16;
const WOFF1_DIRECTORY: usize = 44;

record! {
    struct Woff1Table {
        _tag: u32,
        _offset: u32,
        packed_size: u32,
        size: u32,
        _checksum: u32,
    }
}

/// The font inside a web font. Any other file is returned as it is.
pub(crate) fn unpack(data: FontData) -> Result<FontData, FontError> {
    let file = data.as_ref();
    let font = match file.first_chunk() {
        Some(b"wOFF") => unpack_woff1(file),
        Some(b"wOF2") => unpack_woff2(file),
        _ => return Ok(data),
    };
    font.map(FontData::from)
}

fn unpack_woff1(file: &[u8]) -> Result<Vec<u8>, FontError> {
    let size = || {
        let count = read_at::<u16>(file, TABLE_COUNT)?;
        let tables = Stream::at(file, WOFF1_DIRECTORY)?.array::<Woff1Table>(count.into())?;
        Some(tables.iter().map(|table| u64::from(table.size.max(table.packed_size))).sum())
    };
    check_size(file, size().ok_or(DamagedWebFont)?)?;
    wuff::decompress_woff1(file).or(Err(DamagedWebFont))
}

fn unpack_woff2(file: &[u8]) -> Result<Vec<u8>, FontError> {
    let directory = Directory::parse(file).ok_or(DamagedWebFont)?;
    check_size(file, directory.size())?;
    let decode = |file: &[u8]| {
        wuff::decompress_woff2(directory::with_some_size(file).as_deref().unwrap_or(file)).ok()
    };
    if !directory.has_lone_hmtx_transform() {
        return decode(file).ok_or(DamagedWebFont);
    }
    if read_at(file, FLAVOR) == Some(*b"ttcf") {
        return Err(FontError::UnsupportedWebFont);
    }
    let font = directory.with_plain_hmtx(file).and_then(|file| decode(&file));
    font.and_then(|font| hmtx::restore(&font)).ok_or(DamagedWebFont)
}

/// `size` comes from the tables' entries, which the decoder believes. The header's total may be wrong.
fn check_size(file: &[u8], size: u64) -> Result<(), FontError> {
    read_at::<u16>(file, TABLE_COUNT).filter(|&count| count <= MAX_TABLES).ok_or(DamagedWebFont)?;
    if size > MAX_SIZE.min(MAX_EXPANSION * file.len() as u64) {
        return Err(FontError::WebFontTooLarge);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::face::Face;
    use crate::instance::Instance;
    use crate::parse::hex;
    use crate::{FontError, GlyphId};

    /// One font as fontTools packs it in each format. Its "A" is a triangle, 640 units wide.
    const WOFF: &str = "
        774F464600010000000001780007000000000158000100000000000000000000000000000000000000000000
        636D6170000001280000002900000034000C0094676C79660000015C0000001A0000001A73C11C5968656164
        000000B80000003600000036300C255068686561000000F00000001800000024025902AB686D747800000120
        0000000800000008047400006C6F6361000001540000000600000006000D00006D6178700000010800000016
        000000200004000500010000000100007E522C465F0F3CF5000303E800000000E74EF0DA00000000E74EF0DA
        00000000025802BC000000030002000000000000789C6360648002A60620A1C114C100178149000017060109
        789C63606460606062606600D120161A000000F9000A000001F4000002800000789C63606060626060600662
        1120C908A659181480340B1082F88EFFFF43C8FF07C07C06005297069D00000000000000000D000000010000
        0000025802BC00020000310101012C012C02BCFD44000000";
    const WOFF2: &str = "
        774F463200010000000000B80007000000000158000000770001000000000000000000000000000000000000
        0000000000340A1C360136022403080B060004201BEB00F89F05762C1E664826BE40B012CFBFBFB173DFFBA3
        525837B261299646333B3743A67662D068D0E2E1CD7F60A84470D24E92E292AB0E8000A1D058B460315C300C
        C10D611600050682C6041880749E0FDBB99D40105E5DD7FBECAFFB03EFBE3B557B452B10803AB0D62E0080CA
        8F3A109416500200";

    /// The same with a side bearing of 30, packed with only `hmtx` transformed.
    const LONE_HMTX: &str = "
        774F463200010000000000B80007000000000158000000790001000000000000000000000000000000000000
        000000000034CA1A01360224430805CB0604201BD200F02F0AB273E5489A3459E35308AF5E092999AC773F45
        4230D30BC22314C2E1D4F484732021014907B0F0F0CA7FE0A6462072FA52DADE6D08492FC9250F405822A118
        AC46B05A5CB1580477C416101BDDBB720B5B8CFD2F101E7D7EE9C7CC0B9EBDE14F8C8200F4B039750700A093
        6F0F7016D408A800";

    #[test]
    fn hmtx_is_restored_from_plain_outlines() {
        let face = Face::new(hex(LONE_HMTX).into(), 0).unwrap();
        assert_eq!(face.table_data(b"hmtx"), hex("01F4 0000 0280 001E"));
        let mut collection = hex(LONE_HMTX);
        collection[4..8].copy_from_slice(b"ttcf");
        assert_eq!(Face::new(collection.into(), 0).unwrap_err(), FontError::UnsupportedWebFont);
    }

    #[test]
    fn the_headers_total_is_not_believed() {
        for size in [0, 1, 0x1_0000, u32::MAX] {
            let mut file = hex(WOFF2);
            file[16..20].copy_from_slice(&size.to_be_bytes());
            assert_eq!(Face::new(file.into(), 0).unwrap().glyph('A'), Some(GlyphId::new(1)));
        }
    }

    #[test]
    fn both_formats_unpack() {
        for file in [WOFF, WOFF2] {
            let face = Face::new(hex(file).into(), 0).unwrap();
            let (instance, glyph) = (Instance::new(&face), GlyphId::new(1));
            assert_eq!(face.glyph('A'), Some(glyph));
            assert_eq!(face.h_advance(&instance, glyph), 640);
            assert_eq!(face.contour_point(&instance, glyph, 1), Some((300, 700)));
        }
    }

    #[test]
    fn a_size_past_the_limit_is_refused() {
        let (mut woff, mut woff2) = (hex(WOFF), hex(WOFF2));
        woff[57] = 1;
        woff2.splice(49..49, [0xFF, 0xFF]);
        for file in [woff, woff2] {
            assert_eq!(Face::new(file.into(), 0).unwrap_err(), FontError::WebFontTooLarge);
        }
    }

    #[test]
    fn damage_is_an_error_and_never_a_panic() {
        for file in [WOFF, WOFF2, LONE_HMTX].map(hex) {
            let cut = file[..file.len() - 8].to_vec();
            assert_eq!(Face::new(cut.into(), 0).unwrap_err(), FontError::DamagedWebFont);
            for (index, byte) in (0..file.len()).flat_map(|i| [0, 1, 0x7F, 0xFF].map(|b| (i, b))) {
                let mut changed = file.clone();
                changed[index] = byte;
                let _ = Face::new(changed.into(), 0);
            }
        }
    }
}

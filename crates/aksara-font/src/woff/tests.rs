use alloc::vec::Vec;
use alloc::{format, vec};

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

/// That font with a side bearing of 30, packed with only `hmtx` transformed.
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
}

/// A table's tag, the number of its transform, its length when unpacked, and its packed bytes.
type Table = (&'static [u8; 4], u8, usize, Vec<u8>);

fn plain(tag: &'static [u8; 4], bytes: Vec<u8>) -> Table {
    (tag, if matches!(tag, b"glyf" | b"loca") { 3 } else { 0 }, bytes.len(), bytes)
}

/// `head`, `hhea` and `maxp` for glyphs of which two have advances.
fn headers(glyph_count: u16) -> [Table; 3] {
    let face = Face::new(hex(WOFF).into(), 0).unwrap();
    let [head, hhea, mut maxp] =
        [b"head", b"hhea", b"maxp"].map(|tag| face.table_data(tag).to_vec());
    maxp[4..6].copy_from_slice(&glyph_count.to_be_bytes());
    [plain(b"head", head), plain(b"hhea", hhea), plain(b"maxp", maxp)]
}

/// Three glyphs: an empty one, and points at x = 30 and x = 70.
fn plain_outlines() -> [Table; 2] {
    let glyf =
        hex("0001 001E 0000 001E 0000 0000 0000 33 1E  0001 0046 0000 0046 0000 0000 0000 33 46");
    [plain(b"glyf", glyf), plain(b"loca", hex("0000 0000 0008 0010"))]
}

/// Those three glyphs in WOFF2's form.
fn transformed_outlines() -> [Table; 2] {
    let glyf = hex("0000 0000 0003 0000
        00000006 00000002 00000002 00000004 00000000 00000004 00000000
        0000 0001 0001  01 01  0B 0B  1E 00 46 00  00000000");
    [(b"glyf", 0, 32, glyf), (b"loca", 0, 8, Vec::new())]
}

fn transformed_metrics(packed: &str) -> Table {
    (b"hmtx", 1, 10, hex(packed))
}

/// A WOFF2 collection. Each face lists its tables by their places in `tables`.
fn collection(tables: &[Table], faces: &[Vec<u16>]) -> Vec<u8> {
    let base_128 = |number: usize| match number {
        ..0x80 => vec![number as u8],
        _ => vec![0x80 | (number >> 7) as u8, number as u8 & 0x7F],
    };
    let short = |number: u16| match number {
        ..253 => vec![number as u8],
        253..506 => vec![255, (number - 253) as u8],
        506..762 => vec![254, (number - 506) as u8],
        _ => vec![253, (number >> 8) as u8, number as u8],
    };
    let (mut file, mut data) = (b"wOF2ttcf".to_vec(), Vec::<u8>::new());
    file.resize(48, 0);
    for (tag, transform, length, bytes) in tables {
        file.extend([&[transform << 6 | 63][..], *tag, &base_128(*length)].concat());
        if *transform != plain(tag, Vec::new()).1 {
            file.extend(base_128(bytes.len()));
        }
        data.extend(bytes);
    }
    file.extend([hex("00010000"), short(faces.len() as u16)].concat());
    for face in faces {
        file.extend([short(face.len() as u16), hex("00010000")].concat());
        file.extend(face.iter().flat_map(|&table| short(table)));
    }
    // One Brotli block that is not compressed, and an empty last one.
    let block = ((data.len() as u32 - 1) << 4 | 1 << 20).to_le_bytes();
    file.extend([&block[..3], &data, &[3]].concat());
    file.resize(file.len().next_multiple_of(4), 0);
    let fields = [file.len(), tables.len() << 16, 1, data.len() + 4];
    file[8..24].copy_from_slice(fields.map(|field| (field as u32).to_be_bytes()).as_flattened());
    file
}

/// Faces that share their outlines. The first and the last also share their metrics.
fn family(outlines: [Table; 2]) -> Vec<u8> {
    let metrics = [
        transformed_metrics("03 01F4 0280"),
        transformed_metrics("01 012C 0190 FFFB"),
        plain(b"hmtx", hex("0064 0001 00C8 0002 0003")),
        transformed_metrics("02 0258 02BC 0007 0008"),
    ];
    let tables = Vec::from_iter(headers(3).into_iter().chain(outlines).chain(metrics));
    collection(&tables, &[5, 6, 7, 8, 5].map(|hmtx| vec![0, 1, 2, 3, 4, hmtx]))
}

#[test]
fn each_face_of_a_collection_has_its_hmtx_restored() {
    let expected = [
        "01F4 0000 0280 001E 0046",
        "012C 0000 0190 001E FFFB",
        "0064 0001 00C8 0002 0003",
        "0258 0007 02BC 0008 0046",
        "01F4 0000 0280 001E 0046",
    ];
    for file in [transformed_outlines(), plain_outlines()].map(family) {
        for (index, hmtx) in (0..).zip(expected) {
            let face = Face::new(file.clone().into(), index).unwrap();
            assert_eq!((face.face_count(), face.table_data(b"hmtx")), (5, &hex(hmtx)[..]));
        }
    }
}

/// Each face has a table of its own, which is 5 bytes long when packed.
fn many_faces(face_count: u16, glyph_count: u16) -> Vec<u8> {
    let loca = vec![0; 2 * usize::from(glyph_count) + 2];
    let outlines = [plain(b"glyf", hex("0000")), plain(b"loca", loca)];
    let metrics = (0..face_count).map(|face| transformed_metrics(&format!("03 0000 {face:04X}")));
    let tables = Vec::from_iter(headers(glyph_count).into_iter().chain(outlines).chain(metrics));
    collection(&tables, &Vec::from_iter((0..face_count).map(|face| vec![0, 1, 2, 3, 4, 5 + face])))
}

#[test]
fn tables_are_listed_by_numbers_of_every_length() {
    let file = many_faces(800, 2);
    for index in [0, 247, 248, 500, 501, 756, 757, 799] {
        let face = Face::new(file.clone().into(), index).unwrap();
        assert_eq!(face.h_advance(&Instance::new(&face), GlyphId::new(1)) as u32, index);
    }
}

#[test]
fn restored_metrics_count_toward_the_limit() {
    let error = Face::new(many_faces(800, 8000).into(), 0).unwrap_err();
    assert_eq!(error, FontError::WebFontTooLarge);
}

#[test]
fn a_reserved_transform_is_named() {
    let file = collection(&[(b"name", 2, 4, hex("0000"))], &[vec![0]]);
    assert_eq!(Face::new(file.into(), 0).unwrap_err(), FontError::UnsupportedWebFont);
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
    let collections = [transformed_outlines(), plain_outlines()].map(family);
    for file in [WOFF, WOFF2, LONE_HMTX].map(hex).into_iter().chain(collections) {
        let cut = file[..file.len() - 8].to_vec();
        assert_eq!(Face::new(cut.into(), 0).unwrap_err(), FontError::DamagedWebFont);
        for (index, byte) in (0..file.len()).flat_map(|i| [0, 1, 0x7F, 0xFF].map(|b| (i, b))) {
            let mut changed = file.clone();
            changed[index] = byte;
            let _ = Face::new(changed.into(), 0);
        }
    }
}

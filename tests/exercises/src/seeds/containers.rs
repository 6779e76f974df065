//! Puts a font in each kind of file that can hold one.

use aksara::Font;

type Table<'a> = ([u8; 4], &'a [u8]);

const TRUETYPE: u32 = 0x0001_0000;

/// The font in a collection, a resource fork, WOFF and WOFF2.
pub fn wrap(file: &[u8]) -> Vec<Vec<u8>> {
    let font = Font::new(file.to_vec(), 0).expect("the seeds are sound fonts");
    let tables = font.table_tags().filter_map(|tag| Some((tag.to_bytes(), font.table(tag)?)));
    let mut tables = Vec::from_iter(tables);
    // WOFF2 has `loca` straight after `glyf`.
    tables.sort_by_key(|&(tag, _)| if &tag == b"loca" { *b"glyg" } else { tag });
    let files = vec![
        collection(file),
        resource_fork(file),
        woff(&tables),
        woff2(&tables, [false, false], false),
        woff2(&tables, [false, true], false),
        woff2(&tables, [true, true], false),
        woff2(&tables, [false, true], true),
        woff2(&tables, [true, true], true),
    ];
    for (index, file) in files.iter().enumerate() {
        Font::new(file.clone(), 0).unwrap_or_else(|error| panic!("container {index}: {error}"));
    }
    files
}

fn longs<const N: usize>(values: [usize; N]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u32).to_be_bytes()).collect()
}

fn words<const N: usize>(values: [usize; N]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u16).to_be_bytes()).collect()
}

/// Two faces that share a directory, which is moved to the end to make room for the header.
fn collection(file: &[u8]) -> Vec<u8> {
    let header = [&b"ttcf"[..], &longs([0x1_0000, 2, file.len(), file.len()])].concat();
    let directory = &file[..12 + 16 * usize::from(file[5])];
    [&header, &file[header.len()..], directory].concat()
}

fn resource_fork(file: &[u8]) -> Vec<u8> {
    let mut header = longs([256, 260 + file.len()]);
    header.resize(256, 0);
    let types =
        [&words([28, 0, 0])[..], b"sfnt", &words([0, 10, 128, 0xFFFF, 0, 0, 0, 0])].concat();
    [&header[..], &longs([file.len()]), file, &[0; 24], &types].concat()
}

/// The fields that both versions of WOFF start with.
fn web_header(signature: &[u8], flavor: u32, length: usize, tables: &[Table]) -> Vec<u8> {
    let sizes = tables.iter().map(|(_, table)| 16 + table.len().next_multiple_of(4));
    let fields = longs([flavor as usize, length, tables.len() << 16, 12 + sizes.sum::<usize>()]);
    [signature, &fields].concat()
}

fn woff(tables: &[Table]) -> Vec<u8> {
    let (start, mut directory, mut data) = (44 + 20 * tables.len(), Vec::new(), Vec::new());
    for &(tag, table) in tables {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(table, 6);
        let stored = if packed.len() < table.len() { &packed } else { table };
        directory.extend(tag);
        directory.extend(longs([start + data.len(), stored.len(), table.len(), 0]));
        data.extend(stored);
        data.resize(data.len().next_multiple_of(4), 0);
    }
    [web_header(b"wOFF", TRUETYPE, start + data.len(), tables), vec![0; 24], directory, data]
        .concat()
}

/// The two flags say whether `glyf` and `hmtx` are transformed.
fn woff2(tables: &[Table], [outlines, metrics]: [bool; 2], is_collection: bool) -> Vec<u8> {
    let base_128 = |n: usize| match n {
        ..0x80 => vec![n as u8],
        _ => vec![0x80 | (n >> 7) as u8, n as u8 & 0x7F],
    };
    let (mut directory, mut data) = (Vec::new(), Vec::new());
    for &(tag, table) in tables {
        let (version, length, content) = match &tag {
            b"glyf" if outlines => (0, table.len(), Some(transformed_glyphs())),
            b"loca" if outlines => (0, 8, Some(Vec::new())),
            b"hmtx" if metrics => (1, 12, Some([&[3][..], &words([500; 3])].concat())),
            b"glyf" | b"loca" => (3, table.len(), None),
            _ => (0, table.len(), None),
        };
        directory.push(version << 6 | 0x3F);
        directory.extend(tag.into_iter().chain(base_128(length)));
        directory.extend(content.iter().flat_map(|content| base_128(content.len())));
        data.extend(content.as_deref().unwrap_or(table));
        if metrics && &tag == b"hhea" {
            data.splice(data.len() - 2.., words([3]));
        }
    }
    if is_collection {
        let face = [vec![tables.len() as u8], longs([TRUETYPE as usize])].concat();
        let face = Vec::from_iter(face.into_iter().chain(0..tables.len() as u8));
        directory.extend([&longs([0x1_0000])[..], &[2], &face, &face].concat());
    }
    // One Brotli block that is not compressed, so a change to a byte is a change to a table.
    let block = ((data.len() as u32 - 1) << 4 | 1 << 20).to_le_bytes();
    let stream = [&block[..3], &data, &[3]].concat();
    let length = (48 + directory.len() + stream.len()).next_multiple_of(4);
    let flavor = if is_collection { u32::from_be_bytes(*b"ttcf") } else { TRUETYPE };
    let header = web_header(b"wOF2", flavor, length, tables);
    let mut file = [header, longs([stream.len()]), vec![0; 24], directory, stream].concat();
    file.resize(length, 0);
    file
}

/// WOFF2's form of `glyf`, with an empty glyph, a triangle and a composite.
fn transformed_glyphs() -> Vec<u8> {
    let streams = [
        words([0, 1, 0xFFFF]),                                    // contours
        vec![3],                                                  // points
        vec![11, 23, 127],                                        // flags
        vec![50, 0x77, 0, 200, 1, 0, 0],                          // coordinates
        words([3, 1, 10, 20]),                                    // components
        [longs([0x2000_0000]), words([0, 0, 300, 300])].concat(), // bounds
        Vec::new(),                                               // instructions
    ];
    [words([0, 0, 3, 0]), longs(streams.each_ref().map(Vec::len)), streams.concat()].concat()
}

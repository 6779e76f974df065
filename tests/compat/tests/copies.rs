//! Counts the copies of a borrowed font's tables. It is one test in its own process, since the count
//! is global.

use std::alloc::System;

use our_rustybuzz::{Direction, Face};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static HEAP: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// Far more than the rest takes, so that bytes can be counted in tables.
const LARGE: usize = 16 << 20;

/// DejaVu Sans with zeros after one table.
fn padded(padded_tag: &[u8; 4], length: usize) -> Vec<u8> {
    padded_with(padded_tag, length, &[])
}

fn padded_with(padded_tag: &[u8; 4], length: usize, added: &[(&[u8; 4], &[u8])]) -> Vec<u8> {
    let font = aksara::Font::new(dejavu::sans::regular(), 0).unwrap();
    let tables = font.table_tags().map(|tag| {
        let mut table = font.table(tag).unwrap().to_vec();
        if tag == aksara::Tag::new(padded_tag) {
            table.resize(length, 0);
        }
        (tag, table)
    });
    let added = added.iter().map(|(tag, table)| (aksara::Tag::new(tag), table.to_vec()));
    aksara::Font::from_tables(tables.chain(added)).unwrap().data().as_ref().to_vec()
}

/// The large tables that have been allocated, and those that are still held.
fn copies(region: &Region<'_, System>) -> [usize; 2] {
    let change = region.change();
    [change.bytes_allocated, change.bytes_allocated.saturating_sub(change.bytes_deallocated)]
        .map(|bytes| bytes / LARGE)
}

fn shape(face: &Face<'_>, direction: Direction) {
    let mut buffer = our_rustybuzz::UnicodeBuffer::new();
    buffer.push_str("office");
    buffer.set_direction(direction);
    assert!(!our_rustybuzz::shape(face, &[], buffer).is_empty());
}

#[test]
fn borrowed_tables_are_copied_once_and_freed() {
    wrappers_of_one_file_share_a_copy();
    outlines_are_copied_only_if_they_are_read();
    a_wrapper_for_each_run_stops_copying_and_keeps_little();
    many_small_fonts_are_kept();
    vertical_origins_in_a_table_need_no_outlines();
    tables_from_a_function_are_not_copied();
}

fn wrappers_of_one_file_share_a_copy() {
    use our_harfrust_5::*;

    let (file, region) = (padded(b"GSUB", LARGE), Region::new(HEAP));
    let font = FontRef::new(&file).unwrap();
    let weights = [(); 5].map(|()| ShaperData::new(&font));
    assert_eq!(copies(&region), [0, 0]);
    for data in weights.iter().cycle().take(50) {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str("office");
        assert_eq!(data.shaper(&font).build().shape(buffer, &[]).len(), 4);
    }
    assert_eq!(copies(&region), [1, 1]);
    drop(weights);
    assert_eq!(copies(&region), [1, 0]);
}

fn outlines_are_copied_only_if_they_are_read() {
    let (file, region) = (padded(b"glyf", LARGE), Region::new(HEAP));
    let mut faces = [(); 3].map(|()| Face::from_slice(&file, 0).unwrap());
    for (direction, count) in [(Direction::LeftToRight, 0), (Direction::TopToBottom, 1)] {
        for size in 0..20 {
            for face in &mut faces {
                face.set_pixels_per_em(Some((size, size)));
                shape(face, direction);
            }
        }
        assert_eq!(copies(&region), [count, count]);
    }
    drop(faces);
    assert_eq!(copies(&region), [1, 0]);
}

fn a_wrapper_for_each_run_stops_copying_and_keeps_little() {
    let files = Vec::from_iter((1..=6).map(|extra| padded(b"GSUB", LARGE + 4 * extra)));
    let region = Region::new(HEAP);
    for file in &files {
        (0..20).for_each(|_| shape(&Face::from_slice(file, 0).unwrap(), Direction::LeftToRight));
    }
    assert_eq!(copies(&region), [2 * files.len(), 3]);
}

fn many_small_fonts_are_kept() {
    let files = Vec::from_iter((1..=20).map(|extra| padded(b"GSUB", LARGE / 16 + 4 * extra)));
    let round = || {
        for file in &files {
            shape(&Face::from_slice(file, 0).unwrap(), Direction::LeftToRight);
        }
    };
    (0..2).for_each(|_| round());
    let region = Region::new(HEAP);
    round();
    assert_eq!(copies(&region), [0, 0]);
}

fn vertical_origins_in_a_table_need_no_outlines() {
    let file = padded_with(b"glyf", LARGE, &[(b"VORG", &[0, 1, 0, 0, 3, 0, 0, 0])]);
    let region = Region::new(HEAP);
    shape(&Face::from_slice(&file, 0).unwrap(), Direction::TopToBottom);
    assert_eq!(copies(&region), [0, 0]);
}

fn tables_from_a_function_are_not_copied() {
    use our_harfrust_16::*;

    let whole = aksara::Font::new(padded(b"GSUB", LARGE), 0).unwrap();
    let whole: &'static aksara::Font = Box::leak(whole.into());
    let table =
        |tag: Tag| whole.table(aksara::Tag::new(&tag.to_be_bytes())).map(font::Blob::Static);
    let region = Region::new(HEAP);
    let font = Font::new(font::TableFunction::new(std::sync::Arc::new(table)), 0).unwrap();
    let mut buffer = Buffer::new();
    buffer.push_str("office");
    buffer.guess_segment_properties();
    our_harfrust_16::shape(&ShaperFont::new(&font), &mut buffer, ShapeOptions::new()).unwrap();
    assert_eq!((buffer.len(), copies(&region)), (4, [0, 0]));
}

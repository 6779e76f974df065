//! Counts the copies of a lent font. It is one test in its own process, since the count is global.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static HEAP: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// Far more than the indexes take, so that bytes can be counted in files.
const FILE: usize = 16 << 20;

fn padded(font: &[u8], extra: usize) -> Vec<u8> {
    let mut file = font.to_vec();
    file.resize(FILE + extra, 0);
    file
}

/// The files that have been allocated, and those that are still held.
fn copies(region: &Region<'_, System>) -> [usize; 2] {
    let change = region.change();
    [change.bytes_allocated, change.bytes_allocated.saturating_sub(change.bytes_deallocated)]
        .map(|bytes| bytes / FILE)
}

fn shape(face: &our_rustybuzz::Face<'_>) {
    let mut buffer = our_rustybuzz::UnicodeBuffer::new();
    buffer.push_str("office");
    assert!(!our_rustybuzz::shape(face, &[], buffer).is_empty());
}

#[test]
fn lent_fonts_are_copied_once_and_freed() {
    wrappers_of_one_file_share_a_copy();
    faces_of_a_collection_share_a_copy();
    a_wrapper_for_each_run_stops_copying_and_keeps_little();
}

fn wrappers_of_one_file_share_a_copy() {
    use our_harfrust_5::*;

    let (file, region) = (padded(dejavu::sans::regular(), 0), Region::new(HEAP));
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

fn faces_of_a_collection_share_a_copy() {
    let (file, region) = (padded(font_test_data::ttc::TTC, 0), Region::new(HEAP));
    let mut faces = [0, 1, 1].map(|index| our_rustybuzz::Face::from_slice(&file, index).unwrap());
    for size in 0..20 {
        for face in &mut faces {
            face.set_pixels_per_em(Some((size, size)));
            shape(face);
        }
    }
    drop(faces);
    assert_eq!(copies(&region), [1, 0]);
}

fn a_wrapper_for_each_run_stops_copying_and_keeps_little() {
    let files = Vec::from_iter((1..=6).map(|extra| padded(dejavu::sans::regular(), extra)));
    let region = Region::new(HEAP);
    for file in &files {
        (0..20).for_each(|_| shape(&our_rustybuzz::Face::from_slice(file, 0).unwrap()));
    }
    assert_eq!(copies(&region), [2 * files.len(), 3]);
}

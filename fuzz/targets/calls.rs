//! Random sequences of valid calls of the C library. The first byte picks a font.

#![no_main]

extern crate aksara_c;
extern crate aksara_fuzz;

use std::ffi::{CString, c_char, c_uint};
use std::sync::LazyLock;

const FONTS: [&str; 9] = [
    "embedded",
    "attachment.font",
    "devanagari.font",
    "morx.font",
    "context.font",
    "query-math.font",
    "query-pictures.font",
    "plain.font",
    "variable.font",
];

/// As `exercise.h` has it.
#[repr(C)]
struct Sample {
    path: *const c_char,
    bytes: *const u8,
    length: c_uint,
    text: *const c_char,
}

unsafe extern "C" {
    fn choose_by_bytes(bytes: *const u8, length: usize);
    fn play_round(sample: &Sample, steps: c_uint);
}

static FILES: LazyLock<[(CString, Vec<u8>); FONTS.len()]> = LazyLock::new(|| {
    FONTS.map(test_support::corpus_font_path).map(|path| {
        (CString::new(path.as_os_str().as_encoded_bytes()).unwrap(), std::fs::read(path).unwrap())
    })
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&font, choices)) = input.split_first() else { return };
    let ((path, bytes), text) =
        (&FILES[usize::from(font) % FONTS.len()], c"Office abc AVA é سلام क्षि");
    let sample = Sample {
        path: path.as_ptr(),
        bytes: bytes.as_ptr(),
        length: bytes.len() as c_uint,
        text: text.as_ptr(),
    };
    // SAFETY: all that is passed outlives the round, and one round runs at a time.
    unsafe {
        choose_by_bytes(choices.as_ptr(), choices.len());
        play_round(&sample, 200);
    }
});

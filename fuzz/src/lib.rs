//! Joins the exercises to libFuzzer. `docs/testing.md` says how to run them.

/// Makes a fuzz target of an exercise.
#[macro_export]
macro_rules! target {
    ($exercise:path) => {
        libfuzzer_sys::fuzz_target!(|input: &[u8]| $exercise(input));
        libfuzzer_sys::fuzz_mutator!(|room: &mut [u8], length: usize, most: usize, seed: u32| {
            $crate::mutate(room, length, most, seed)
        });
    };
}

/// Changes the first `length` bytes of `room`, and returns how many there are then.
///
/// Adding or removing a byte spoils every offset past it, so most changes keep the length. Those
/// that libFuzzer makes draw on the values that it has seen the code compare.
pub fn mutate(room: &mut [u8], length: usize, most: usize, seed: u32) -> usize {
    let mut mutator = exercises::Mutator::new(seed.into());
    if length == 0 || length > most || seed.is_multiple_of(16) {
        return libfuzzer_sys::fuzzer_mutate(room, length, most);
    }
    if seed.is_multiple_of(2) {
        let part = mutator.part(&room[..length]);
        libfuzzer_sys::fuzzer_mutate(&mut room[part.clone()], part.len(), part.len());
    } else {
        mutator.mutate(&mut room[..length]);
    }
    length
}

//! The version of HarfBuzz whose interface this is. Programs test it to know what they may call.

use crate::boundary::{Bool, Chars, Out};

const VERSION: [u32; 3] = [14, 6, 0];

export!(
    /// The version of HarfBuzz whose interface this library has.
    fn aks_version(major: Out<u32>, minor: Out<u32>, micro: Out<u32>) {
        [major, minor, micro]
            .into_iter()
            .zip(VERSION)
            .for_each(|(place, number)| place.set(number));
    }

    /// The version of HarfBuzz whose interface this library has, as text.
    fn aks_version_string() -> Chars<'static> {
        Chars::new(c"14.6.0")
    }

    /// Whether the HarfBuzz interface that this library implements is at least the given version.
    fn aks_version_atleast(major: u32, minor: u32, micro: u32) -> Bool {
        ([major, minor, micro] <= VERSION).into()
    }
);

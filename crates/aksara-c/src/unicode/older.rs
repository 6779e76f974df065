//! The deprecated properties. Shaping uses neither, and only a caller's callback knows them.

use super::UnicodeFuncs;
use crate::boundary::{Opaque, Out, Ref};
use crate::values::Codepoint;

callbacks!(
    /// Deprecated. Gives the number of cells that a character takes.
    fn UnicodeEastasianWidthFunc(
        funcs: Ref<UnicodeFuncs>,
        unicode: Codepoint,
        user_data: Opaque,
    ) -> u32;
    /// Deprecated. Writes a character's compatibility decomposition, and returns its length.
    fn UnicodeDecomposeCompatibilityFunc(
        funcs: Ref<UnicodeFuncs>,
        unicode: Codepoint,
        pieces: Out<Codepoint>,
        user_data: Opaque,
    ) -> u32;
);

/// The size of the caller's array for a decomposition, including the 0 after it.
const ROOM: u32 = 19;

export!(
    /// Deprecated. The number of cells that a callback gives a character, or else 1.
    fn aks_unicode_eastasian_width(funcs: Ref<UnicodeFuncs>, unicode: Codepoint) -> u32 {
        funcs.find(|funcs| &funcs.width).map_or(1, |(func, data)| func(funcs, unicode, data))
    }

    /// Deprecated. Writes a callback's decomposition of a character and a 0, and returns its length.
    fn aks_unicode_decompose_compatibility(
        funcs: Ref<UnicodeFuncs>,
        unicode: Codepoint,
        pieces: Out<Codepoint>,
    ) -> u32 {
        let callback = funcs.find(|funcs| &funcs.decompose_compatibility);
        let length = match callback.map_or(0, |(func, data)| func(funcs, unicode, pieces, data)) {
            1 if pieces.get() == Some(unicode) => 0,
            length => length,
        };
        // SAFETY: the caller has that room.
        unsafe { pieces.strided(ROOM, size_of::<Codepoint>() as u32) }
            .write_from(length as usize, [0]);
        length
    }
);

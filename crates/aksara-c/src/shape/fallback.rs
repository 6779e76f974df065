//! The `fallback` shaper, which is also used for a run that exceeds a limit.

use aksara::Options;
use aksara::interop::nominal_glyphs;

use super::callbacks::Callbacks;
use super::workspace::to_character;
use crate::boundary::{Mut, Ref};
use crate::buffer::Buffer;
use crate::font::Font;

/// Replaces each character with its own glyph and advance, in visual order.
#[cold]
pub fn place_unshaped(font: Ref<'_, Font>, buffer: &mut Mut<'_, Buffer>) {
    let glyphs = {
        let infos = buffer.contents.infos();
        let characters = infos.iter().map(|info| (to_character(info.codepoint), info.cluster));
        let direction = buffer.segment.direction.to_aksara().unwrap_or_default();
        let (sized, options) =
            (aksara::Font::clone(font.sized()), Options::new().with_direction(direction));
        nominal_glyphs(&sized, characters, &options, Some(&Callbacks::answering_all(font)))
    };
    buffer.change(|buffer| buffer.set_glyphs(&glyphs, 0));
}

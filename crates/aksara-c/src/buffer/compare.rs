//! Says how two buffers differ.

use super::{Buffer, BufferContentType, GlyphPosition};
use crate::boundary::Ref;
use crate::values::{Codepoint, INVALID_CODEPOINT};

enumeration! {
    /// The ways in which a buffer differs from a reference, and what the reference holds.
    BufferDiffFlags, "BUFFER_DIFF_FLAG" {
        EQUAL = 0, CONTENT_TYPE_MISMATCH = 1, LENGTH_MISMATCH = 2, NOTDEF_PRESENT = 4, DOTTED_CIRCLE_PRESENT = 8,
        CODEPOINT_MISMATCH = 0x10, CLUSTER_MISMATCH = 0x20, GLYPH_FLAGS_MISMATCH = 0x40, POSITION_MISMATCH = 0x80,
    }
}

fn are_apart(a: GlyphPosition, b: GlyphPosition, tolerance: u32) -> bool {
    let [a, b] = [a, b].map(|own| [own.x_advance, own.y_advance, own.x_offset, own.y_offset]);
    a.into_iter().zip(b).any(|(a, b)| a.abs_diff(b) > tolerance)
}

export!(
    /// Compares two buffers. Unless the dotted circle glyph is the invalid code point, it also
    /// reports whether that glyph or glyph 0 is present.
    fn aks_buffer_diff(
        buffer: Ref<Buffer>,
        reference: Ref<Buffer>,
        dotted_circle: Codepoint,
        tolerance: u32,
    ) -> BufferDiffFlags {
        use BufferDiffFlags as Flags;
        let (own, expected) = (buffer.contents.infos(), reference.contents.infos());
        if buffer.content_type != reference.content_type && !own.is_empty() && !expected.is_empty()
        {
            return Flags::CONTENT_TYPE_MISMATCH;
        }
        let holds = |glyph| {
            dotted_circle != INVALID_CODEPOINT
                && expected.iter().any(|info| info.codepoint == glyph)
        };
        let count = if own.len() == expected.len() { own.len() } else { 0 };
        let pairs = || own[..count].iter().zip(&*expected);
        let has_moved = |index| {
            are_apart(
                buffer.contents.position(index),
                reference.contents.position(index),
                tolerance,
            )
        };
        let findings = [
            (Flags::LENGTH_MISMATCH, own.len() != expected.len()),
            (Flags::NOTDEF_PRESENT, holds(0)),
            (Flags::DOTTED_CIRCLE_PRESENT, holds(dotted_circle)),
            (Flags::CODEPOINT_MISMATCH, pairs().any(|(a, b)| a.codepoint != b.codepoint)),
            (Flags::CLUSTER_MISMATCH, pairs().any(|(a, b)| a.cluster != b.cluster)),
            (Flags::GLYPH_FLAGS_MISMATCH, pairs().any(|(a, b)| a.flags() != b.flags())),
            (
                Flags::POSITION_MISMATCH,
                buffer.content_type == BufferContentType::GLYPHS && (0..count).any(has_moved),
            ),
        ];
        Flags(findings.iter().filter(|(_, holds)| *holds).map(|(flag, _)| flag.0).sum())
    }
);

//! The [substitution subtables](https://learn.microsoft.com/typography/opentype/spec/gsub) that
//! look at one glyph. Those that match sequences are [`RuleSubtable`](super::layout::RuleSubtable)s.

use crate::GlyphId;
use crate::parse::{LazyArray, Offset16, Stream, read_at};

/// What a single substitution subtable makes of a covered glyph.
#[inline]
pub fn substitute(subtable: &[u8], glyph: GlyphId, coverage_index: usize) -> Option<GlyphId> {
    let mut stream = Stream::at(subtable, 4)?;
    match read_at::<u16>(subtable, 0)? {
        1 => Some((glyph.index() as u16).wrapping_add(stream.read()?).into()),
        2 => stream.array16()?.get(coverage_index),
        _ => None,
    }
}

/// The sequence of a multiple substitution, or the choices of an alternate substitution.
#[inline]
pub fn glyph_list(subtable: &[u8], coverage_index: usize) -> Option<LazyArray<'_, GlyphId>> {
    read_at::<u16>(subtable, 0).filter(|&format| format == 1)?;
    let offset = Stream::at(subtable, 4)?.array16::<Offset16>()?.get(coverage_index);
    match offset.and_then(|offset| offset.resolve(subtable)) {
        Some(list) => Stream::new(list).array16(),
        None => Some(LazyArray::default()),
    }
}

//! The [substitution subtables](https://learn.microsoft.com/typography/opentype/spec/gsub) that
//! look at one glyph. Those that match sequences are [`RuleSubtable`](super::layout::RuleSubtable)s.

use super::layout::{Numbers, Width};
use crate::GlyphId;
use crate::parse::{Offset32, Stream};

/// What a single substitution subtable makes of a covered glyph.
#[inline]
pub fn substitute(subtable: &[u8], glyph: GlyphId, coverage_index: usize) -> Option<GlyphId> {
    let (format, width) = Width::of_format(subtable, 2)?;
    let mut stream = width.after_links(subtable, 1)?;
    if format == 1 {
        let sum = u32::from(glyph).wrapping_add(stream.number(width)?);
        Some(GlyphId::new(sum % (1 << (8 * width.size()))))
    } else {
        stream.counted(width)?.get(coverage_index)
    }
}

/// The sequence of a multiple substitution, or the choices of an alternate substitution.
#[inline]
pub fn glyph_list(subtable: &[u8], coverage_index: usize) -> Option<Numbers<'_, GlyphId>> {
    let (_, width) = Width::of_format(subtable, 1)?;
    let offset = width.after_links(subtable, 1)?.counted::<Offset32>(width)?.get(coverage_index);
    match offset.and_then(|offset| offset.resolve(subtable)) {
        Some(list) => Stream::new(list).counted16(width),
        None => Some(Numbers::default()),
    }
}

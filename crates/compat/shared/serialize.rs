//! Writes a buffer's contents in `hb-shape`'s text format.

use alloc::format;
use alloc::string::String;

use aksara::interop::{Format, GlyphRecord, Serializer};
use aksara::query::GlyphExtents;

use super::contents::Contents;
use super::flags::SerializeFlags;

impl SerializeFlags {
    pub(crate) fn serializer(self) -> Serializer {
        Serializer::new(Format::Text)
            .with_clusters(!self.contains(Self::NO_CLUSTERS))
            .with_positions(!self.contains(Self::NO_POSITIONS))
            .with_advances(!self.contains(Self::NO_ADVANCES))
            .with_flags(self.contains(Self::GLYPH_FLAGS))
    }
}

impl Contents {
    /// Lists the glyphs, without brackets.
    pub fn serialize(
        &self,
        flags: SerializeFlags,
        name: impl Fn(u32) -> Option<String>,
        extents: impl Fn(u32) -> Option<GlyphExtents>,
    ) -> String {
        let (mut text, mut serializer) = (String::new(), flags.serializer());
        for (index, info) in self.infos.iter().enumerate() {
            let (id, position) =
                (info.glyph_id, self.positions.get(index).copied().unwrap_or_default());
            let (offset, advance) =
                ([position.x_offset, position.y_offset], [position.x_advance, position.y_advance]);
            let glyph = GlyphRecord::new(id.into(), info.cluster, offset, advance)
                .with_flags(info.flags().to_bits());
            let name = (!flags.contains(SerializeFlags::NO_GLYPH_NAMES))
                .then(|| name(id).unwrap_or_else(|| format!("gid{id}")));
            let extents = flags
                .contains(SerializeFlags::GLYPH_EXTENTS)
                .then(|| extents(id).unwrap_or_default());
            text.extend((index != 0).then_some('|'));
            _ = serializer.write_glyph(&mut text, glyph, name.as_deref(), extents);
        }
        text
    }
}

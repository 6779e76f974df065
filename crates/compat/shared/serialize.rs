//! The text form of glyphs that `hb-shape` prints.

use alloc::string::String;
use core::fmt::Write;

use super::contents::Contents;
use super::flags::SerializeFlags;

impl Contents {
    /// Lists the glyphs, without brackets. `extents` gives the two bearings, the width and the height.
    pub fn serialize(
        &self,
        flags: SerializeFlags,
        name: impl Fn(u32) -> Option<String>,
        extents: impl Fn(u32) -> Option<[i32; 4]>,
    ) -> String {
        let (mut text, mut pen) = (String::new(), (0_i32, 0_i32));
        let shows = |omission| !flags.contains(omission);
        for (index, info) in self.infos.iter().enumerate() {
            let (glyph, position) =
                (info.glyph_id, self.positions.get(index).copied().unwrap_or_default());
            if index != 0 {
                text.push('|');
            }
            _ = match shows(SerializeFlags::NO_GLYPH_NAMES).then(|| name(glyph)) {
                Some(Some(name)) => text.write_str(&name),
                Some(None) => write!(text, "gid{glyph}"),
                None => write!(text, "{glyph}"),
            };
            if shows(SerializeFlags::NO_CLUSTERS) {
                _ = write!(text, "={}", info.cluster);
            }
            let (x, y) =
                (pen.0.wrapping_add(position.x_offset), pen.1.wrapping_add(position.y_offset));
            if shows(SerializeFlags::NO_POSITIONS) && (x, y) != (0, 0) {
                _ = write!(text, "@{x},{y}");
            }
            if !shows(SerializeFlags::NO_ADVANCES) {
                pen = (
                    pen.0.wrapping_add(position.x_advance),
                    pen.1.wrapping_add(position.y_advance),
                );
            } else if shows(SerializeFlags::NO_POSITIONS) {
                _ = match position.y_advance {
                    0 => write!(text, "+{}", position.x_advance),
                    y_advance => write!(text, "+{},{y_advance}", position.x_advance),
                };
            }
            if let (true, bits @ 1..) =
                (flags.contains(SerializeFlags::GLYPH_FLAGS), info.flags().to_bits())
            {
                _ = write!(text, "#{bits:X}");
            }
            if flags.contains(SerializeFlags::GLYPH_EXTENTS) {
                let [left, top, width, height] = extents(glyph).unwrap_or_default();
                _ = write!(text, "<{left},{top},{width},{height}>");
            }
        }
        text
    }
}

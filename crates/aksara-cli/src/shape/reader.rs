//! Parses the command's own text output, for `--glyphs`.

use std::collections::HashMap;

use aksara::interop::GlyphRecord;
use aksara::{Direction, Font, GlyphId};
use anyhow::{Context, Result};

/// Reads lines such as `[A=0+1270|V=1@3,4+1401]`, whose lengths are in font units.
pub struct Reader {
    font: Font,
    names: HashMap<String, GlyphId>,
}

impl Reader {
    pub fn new(font: &Font) -> Self {
        let named = |id| Some((font.glyph_name(id)?.to_owned(), id));
        let names = (0..font.glyph_count()).rev().map(GlyphId::new).filter_map(named).collect();
        Self { font: font.clone(), names }
    }

    /// If the line has no lengths at all, the glyphs get their own advances.
    pub fn read(&self, line: &str, direction: Direction) -> Result<Vec<GlyphRecord>> {
        let list = line.trim().trim_start_matches('[').trim_end_matches(']');
        let read = |item: &str| {
            let mut glyph = self.glyph(item.trim()).with_context(|| {
                format!("`{item}` is no glyph of the font, in the form `name=0@10,20+500`")
            })?;
            if !list.contains(['+', '@']) {
                glyph.advance[usize::from(!direction.is_horizontal())] =
                    self.font.advance(glyph.id, direction);
            }
            Ok(glyph)
        };
        list.split_terminator('|').map(read).collect()
    }

    fn glyph(&self, item: &str) -> Option<GlyphRecord> {
        let (item, _extents) = split(item, '<');
        let (item, flags) = split(item, '#');
        let (item, advance) = split(item, '+');
        let (item, offset) = split(item, '@');
        let (name, cluster) = split(item, '=');
        let (offset, advance) = (self.lengths(offset)?, self.lengths(advance)?);
        let glyph = GlyphRecord::new(self.id(name)?, cluster.parse().ok()?, offset, advance);
        Some(glyph.with_flags(u8::from_str_radix(flags, 16).ok()?.into()))
    }

    fn id(&self, name: &str) -> Option<GlyphId> {
        let numbered = || name.strip_prefix("gid").unwrap_or(name).parse().ok().map(GlyphId::new);
        let code = || char::from_u32(u32::from_str_radix(name.strip_prefix("uni")?, 16).ok()?);
        self.names.get(name).copied().or_else(numbered).or_else(|| self.font.glyph(code()?))
    }

    fn lengths(&self, pair: &str) -> Option<[i32; 2]> {
        let ((x, y), (x_scale, y_scale)) = (split(pair, ','), self.font.scale());
        let scaled = |units: &str, scale| {
            let product = i64::from(units.parse::<i32>().ok()?) * i64::from(scale);
            i32::try_from(product / i64::from(self.font.units_per_em())).ok()
        };
        Some([scaled(x, x_scale)?, scaled(y, y_scale)?])
    }
}

/// What comes before and after a sign. A number that is left out is zero.
fn split(text: &str, sign: char) -> (&str, &str) {
    text.split_once(sign).unwrap_or((text, "0"))
}

//! Glyphs that the command can move, and can read back from its own text form.

use std::cmp::Reverse;
use std::collections::HashMap;

use aksara::{Direction, Font, Glyph, GlyphId};
use anyhow::{Context, Result};

#[derive(Clone, Copy, Debug, Default)]
pub struct Placed {
    pub id: GlyphId,
    pub cluster: u32,
    pub offset: [i32; 2],
    pub advance: [i32; 2],
    pub flags: u8,
}

impl From<&Glyph> for Placed {
    fn from(glyph: &Glyph) -> Self {
        Self {
            id: glyph.id(),
            cluster: glyph.cluster(),
            offset: [glyph.x_offset(), glyph.y_offset()],
            advance: [glyph.x_advance(), glyph.y_advance()],
            flags: u8::from(glyph.is_unsafe_to_break())
                | u8::from(glyph.is_unsafe_to_concat()) << 1
                | u8::from(glyph.is_safe_to_insert_tatweel()) << 2,
        }
    }
}

/// Gives each cluster's whole advance to its first glyph, and sorts the others. Nothing moves on the
/// page, and runs that differ only in the order of their marks then print alike.
pub fn normalize(glyphs: &mut [Placed], direction: Direction) {
    let add = |a: [i32; 2], b: [i32; 2]| [0, 1].map(|axis| a[axis].saturating_add(b[axis]));
    for cluster in glyphs.chunk_by_mut(|a, b| a.cluster == b.cluster) {
        let total = cluster.iter().fold([0; 2], |pen, glyph| add(pen, glyph.advance));
        let (leader, mut pen) =
            (if direction.is_forward() { 0 } else { cluster.len() - 1 }, [0; 2]);
        for (index, glyph) in cluster.iter_mut().enumerate() {
            let back = if index > leader { total.map(i32::saturating_neg) } else { [0; 2] };
            glyph.offset = add(add(pen, back), glyph.offset);
            pen = add(pen, glyph.advance);
            glyph.advance = if index == leader { total } else { [0; 2] };
        }
        let others = if direction.is_forward() { 1..cluster.len() } else { 0..leader };
        cluster[others].sort_by_key(|glyph| Reverse(glyph.id));
    }
}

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
    pub fn read(&self, line: &str, direction: Direction) -> Result<Vec<Placed>> {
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

    fn glyph(&self, item: &str) -> Option<Placed> {
        let (item, _extents) = split(item, '<');
        let (item, flags) = split(item, '#');
        let (item, advance) = split(item, '+');
        let (item, offset) = split(item, '@');
        let (name, cluster) = split(item, '=');
        Some(Placed {
            id: self.id(name)?,
            cluster: cluster.parse().ok()?,
            offset: self.lengths(offset)?,
            advance: self.lengths(advance)?,
            flags: u8::from_str_radix(flags, 16).ok()?,
        })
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

//! The font's suggestions for making a line shorter or longer.

use super::layout::{Lookup, TableKind, TagList};
use crate::parse::{FromBytes, LazyArray, Offset16, Offset32, Stream, U24, follow, record};
use crate::{GlyphId, Tag};

record! {
    struct WideTagged {
        tag: Tag,
        offset: Offset32,
    }
}

/// The [`JSTF`](https://learn.microsoft.com/typography/opentype/spec/jstf) table. Version 1.1 adds
/// a second list of scripts, with 24-bit glyph ids.
#[derive(Clone, Copy, Debug, Default)]
pub struct Jstf<'a> {
    bytes: &'a [u8],
    scripts: TagList<'a>,
    wide_scripts: LazyArray<'a, WideTagged>,
}

impl<'a> Jstf<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let version = stream.read::<u32>().filter(|version| version >> 16 == 1)?;
        stream.array16::<[u8; 6]>()?;
        let wide_scripts =
            if version as u16 == 0 { LazyArray::default() } else { stream.array16()? };
        Some(Self { bytes, scripts: TagList::at(bytes, 4), wide_scripts })
    }

    pub fn scripts(self) -> impl Iterator<Item = JstfScript<'a>> {
        let wide =
            self.wide_scripts.iter().map(move |r| (r.tag, r.offset.resolve(self.bytes), true));
        let narrow = (0..)
            .map_while(move |i| self.scripts.get(i))
            .map(|(tag, bytes)| (tag, Some(bytes), false));
        wide.chain(narrow)
            .filter_map(|(tag, bytes, is_wide)| JstfScript::parse(tag, bytes?, is_wide))
    }

    pub fn script(self, tag: Tag) -> Option<JstfScript<'a>> {
        self.scripts().find(|script| script.tag == tag)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct JstfScript<'a> {
    pub tag: Tag,
    bytes: &'a [u8],
    is_wide: bool,
    extenders: Offset32,
    default: Offset32,
    pub languages: TagList<'a>,
}

impl<'a> JstfScript<'a> {
    fn parse(tag: Tag, bytes: &'a [u8], is_wide: bool) -> Option<Self> {
        let mut stream = Stream::new(bytes);
        let mut offset =
            || if is_wide { stream.read() } else { stream.read::<u16>().map(u32::from) };
        let (extenders, default) = (Offset32(offset()?), Offset32(offset()?));
        let languages = TagList::at(bytes, bytes.len() - stream.rest().len());
        Some(Self { tag, bytes, is_wide, extenders, default, languages })
    }

    /// The glyphs, such as kashidas, that may be inserted to lengthen a line.
    pub fn extenders(self) -> impl Iterator<Item = GlyphId> + use<'a> {
        let narrow = self.extender_list::<GlyphId>().filter(|_| !self.is_wide);
        let wide = self.extender_list::<U24>().filter(|_| self.is_wide);
        narrow
            .unwrap_or_default()
            .iter()
            .chain(wide.unwrap_or_default().iter().map(|id| id.0.into()))
    }

    fn extender_list<T: FromBytes>(&self) -> Option<LazyArray<'a, T>> {
        Stream::new(self.extenders.resolve(self.bytes)?).array16()
    }

    /// The suggestions for a language, best first. They are the script's if it has none of its own.
    pub fn priorities(self, language: Option<Tag>) -> impl Iterator<Item = Priority<'a>> {
        let own = language.and_then(|tag| self.languages.find(tag));
        targets(own.or_else(|| self.default.resolve(self.bytes))).map(Priority)
    }
}

/// One suggestion. If it cannot be read it changes nothing, and the others keep their numbers.
#[derive(Clone, Copy, Debug)]
pub struct Priority<'a>(&'a [u8]);

impl<'a> Priority<'a> {
    pub fn shrinkage(&self) -> Changes<'a> {
        self.changes(0)
    }

    pub fn extension(&self) -> Changes<'a> {
        self.changes(5)
    }

    fn changes(&self, first_field: usize) -> Changes<'a> {
        let field = |index| follow(self.0, 2 * (first_field + index));
        let [enable_gsub, disable_gsub, enable_gpos, disable_gpos] = [0, 1, 2, 3].map(|index| {
            field(index).and_then(|list| Stream::new(list).array16()).unwrap_or_default()
        });
        Changes { enable_gsub, disable_gsub, enable_gpos, disable_gpos, maximum: field(4) }
    }
}

/// The lookups to turn on and off, by their indexes, to change a line's length one way.
#[derive(Clone, Copy, Debug)]
pub struct Changes<'a> {
    pub enable_gsub: LazyArray<'a, u16>,
    pub disable_gsub: LazyArray<'a, u16>,
    pub enable_gpos: LazyArray<'a, u16>,
    pub disable_gpos: LazyArray<'a, u16>,
    maximum: Option<&'a [u8]>,
}

impl<'a> Changes<'a> {
    /// The lookups, in the format of GPOS, that give the greatest adjustments.
    pub fn maximum_lookups(self) -> impl Iterator<Item = Lookup<'a>> {
        targets(self.maximum).filter_map(|bytes| Lookup::parse(TableKind::Gpos, bytes))
    }
}

/// What each of a counted list of offsets points at, which is nothing for a bad one.
fn targets(list: Option<&[u8]>) -> impl Iterator<Item = &[u8]> {
    let list = list.unwrap_or_default();
    let offsets = Stream::new(list).array16::<Offset16>().unwrap_or_default();
    offsets.iter().map(|offset| offset.resolve(list).unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::hex;

    #[test]
    fn version_1_1_has_24_bit_extenders() {
        let bytes = hex("00010001 0000 0001 61726162 00000010
            0000000A 00000012 0000  0002 011170 000003  0001 0000");
        let script = Jstf::parse(&bytes).unwrap().script(Tag::new(b"arab")).unwrap();
        assert!(script.extenders().map(u32::from).eq([70_000, 3]));
        assert_eq!(script.priorities(None).count(), 1);
    }
}

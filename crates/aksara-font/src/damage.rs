//! Finds damaged tables.

use core::fmt;

use crate::Tag;
use crate::face::Face;
use crate::parse::{Offset16, read_at};
use crate::tables::layout::{LayoutTable, TableKind};
use crate::tables::*;

/// A table that is ignored, wholly or in part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DamagedTable {
    /// The table's tag.
    pub tag: Tag,
    /// What is wrong with it.
    pub damage: Damage,
}

/// What is wrong with a [`DamagedTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Damage {
    /// The table is truncated by the end of the file. The readable part is used.
    CutShort,
    /// The table's version is unknown or its header is invalid. It is ignored.
    Unreadable,
    /// Some of the table's entries are missing or invalid. The others are used.
    Incomplete,
}

impl fmt::Display for DamagedTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problem = match self.damage {
            Damage::CutShort => "runs past the end of the file",
            Damage::Unreadable => "cannot be read, and is ignored",
            Damage::Incomplete => "has missing or damaged entries, which are ignored",
        };
        write!(f, "the '{}' table {problem}", self.tag)
    }
}

impl Face {
    /// The damaged tables, in order of tag. Tables that aksara does not read are only checked for
    /// lying within the file.
    pub fn damaged_tables(&self) -> impl Iterator<Item = DamagedTable> {
        // Of several records with one tag only the first is used, and checked.
        let mut records = self.storage().list();
        records.sort_by_key(|&(tag, _)| tag);
        records.dedup_by_key(|&mut (tag, _)| tag);
        records.into_iter().filter_map(|(listed, stated_length)| {
            let tag = listed.to_bytes();
            let bytes = self.table_data(&tag);
            let length = stated_length.map_or(bytes.len(), |length| length as usize);
            let damage = if length == 0 {
                return None;
            } else if bytes.len() < length {
                Damage::CutShort
            } else if !self.is_readable(&tag, bytes) {
                Damage::Unreadable
            } else if !self.is_complete(&tag, bytes) {
                Damage::Incomplete
            } else {
                return None;
            };
            Some(DamagedTable { tag: listed, damage })
        })
    }

    fn is_readable(&self, tag: &[u8; 4], bytes: &[u8]) -> bool {
        let is_wide = tag[0].is_ascii_uppercase();
        match tag {
            b"BASE" => base::Base::parse(bytes).is_some(),
            b"CBLC" | b"EBLC" | b"bloc" => eblc::Eblc::parse(bytes).is_some(),
            b"CFF " | b"CFF2" => cff::Cff::parse(bytes).is_some(),
            b"COLR" => colr::Colr::parse(bytes).is_some(),
            b"CPAL" => cpal::Cpal::parse(bytes).is_some(),
            b"GDEF" => bytes.len() >= 12 && read_at(bytes, 0) == Some(1_u16),
            b"GPOS" => LayoutTable::new(TableKind::Gpos, bytes).is_present(),
            b"GSUB" => LayoutTable::new(TableKind::Gsub, bytes).is_present(),
            b"GVAR" => gvar::Gvar::parse_wide(bytes).is_some(),
            b"HVAR" | b"VVAR" => hvar::MetricsVariations::parse(bytes).is_some(),
            b"JSTF" => jstf::Jstf::parse(bytes).is_some(),
            b"LTSH" => ltsh::thresholds(bytes).is_some(),
            b"MERG" => merg::parse(bytes).is_some(),
            b"PCLT" => pclt::parse(bytes).is_some(),
            b"MATH" => math::Math::parse(bytes).is_some(),
            b"MVAR" => mvar::Mvar::parse(bytes).is_some(),
            b"OS/2" => os2::Os2::parse(bytes).is_some(),
            b"STAT" => stat::Stat::parse(bytes).is_some(),
            b"VARC" => varc::Varc::parse(bytes).is_some(),
            b"VDMX" => vdmx::Vdmx::parse(bytes).is_some(),
            b"VORG" => vorg::Vorg::parse(bytes).is_some(),
            b"avar" => avar::Avar::parse(bytes).is_some(),
            b"cmap" | b"DMAP" => cmap::Cmap::parse(bytes).is_some(),
            b"fvar" => fvar::Fvar::parse(bytes).is_some(),
            b"gasp" => gasp::Gasp::parse(bytes).is_some(),
            b"gvar" => gvar::Gvar::parse(bytes).is_some(),
            b"head" => head::Head::parse(bytes).is_some_and(|head| head.units_per_em().is_some()),
            b"hhea" | b"vhea" | b"HHEA" | b"VHEA" => hhea::Hhea::parse(bytes, is_wide).is_some(),
            b"hdmx" => hdmx::Hdmx::parse(bytes).is_some(),
            b"kern" => bytes.starts_with(&[0; 4]) || kern::Kern::parse(bytes).is_some(),
            b"maxp" | b"MAXP" => maxp::glyph_count(bytes, is_wide).is_some(),
            b"meta" => meta::Meta::parse(bytes).is_some(),
            b"name" => name::Names::parse(bytes).is_some(),
            b"post" => post::Post::parse(bytes).is_some(),
            b"sbix" => sbix::Sbix::parse(bytes, self.glyph_count() as usize).is_some(),
            #[cfg(feature = "aat")]
            _ => self.is_readable_aat(tag, bytes),
            #[cfg(not(feature = "aat"))]
            _ => true,
        }
    }

    #[cfg(feature = "aat")]
    fn is_readable_aat(&self, tag: &[u8; 4], bytes: &[u8]) -> bool {
        match tag {
            b"ankr" => aat::ankr::Ankr::parse(bytes, self.glyph_count()).is_some(),
            b"feat" => aat::feat::Feat::parse(bytes).is_some(),
            b"kerx" => kern::Kern::parse_kerx(bytes).is_some(),
            b"mort" => aat::morx::Morx::parse(bytes, aat::Generation::Classic).is_some(),
            b"morx" => aat::morx::Morx::parse(bytes, aat::Generation::Extended).is_some(),
            _ => true,
        }
    }

    fn is_complete(&self, tag: &[u8; 4], bytes: &[u8]) -> bool {
        let last_glyph = self.glyph_count().checked_sub(1).map(Into::into);
        match tag {
            b"GDEF" => offsets_fit(bytes, &[4, 6, 8, 10]),
            b"GPOS" => has_sound_lists(TableKind::Gpos, bytes),
            b"GSUB" => has_sound_lists(TableKind::Gsub, bytes),
            b"HVAR" | b"VVAR" => {
                hvar::MetricsVariations::parse(bytes).is_some_and(|table| table.store.is_sound())
            }
            b"MVAR" => mvar::Mvar::parse(bytes).is_some_and(|table| table.store.is_sound()),
            b"cmap" | b"DMAP" => cmap::Cmap::parse(bytes).is_some_and(|table| table.is_sound()),
            b"hmtx" | b"HMTX" => last_glyph.is_none_or(|glyph| self.hmtx().contains(glyph)),
            b"vmtx" | b"VMTX" => last_glyph.is_none_or(|glyph| self.vmtx().contains(glyph)),
            // Fonts that have only bitmaps keep a stub of `loca` and no outlines.
            b"loca" if self.table_data(b"glyf").is_empty() => true,
            b"loca" | b"LOCA" => last_glyph
                .is_none_or(|glyph| self.glyf().is_some_and(|glyf| glyf.glyph(glyph).is_some())),
            _ => true,
        }
    }
}

/// Whether each of these 16-bit offsets is null or points into the table.
fn offsets_fit(table: &[u8], fields: &[usize]) -> bool {
    let fits = |Offset16(offset)| usize::from(offset) < table.len();
    fields.iter().all(|&field| read_at(table, field).is_some_and(fits))
}

/// Whether the lists of scripts, features and lookups are whole, and every lookup has a header.
fn has_sound_lists(kind: TableKind, bytes: &[u8]) -> bool {
    let table = LayoutTable::new(kind, bytes);
    table.has_whole_lists()
        && (0..=u16::MAX).take(table.lookup_count()).all(|index| table.lookup(index).is_some())
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;
    use alloc::vec::Vec;

    use super::*;
    use crate::testing::{dejavu_sans, hex_face};

    fn damage(tables: &[(&[u8; 4], &str)]) -> Vec<Damage> {
        hex_face(tables).damaged_tables().map(|table| table.damage).collect()
    }

    #[test]
    fn sound_and_unknown_tables_are_not_reported() {
        assert_eq!(dejavu_sans().damaged_tables().next(), None);
        assert_eq!(damage(&[(b"GSUB", "00010000 0000 0000 0000"), (b"Zzzz", "FF")]), []);
        assert_eq!(damage(&[(b"glyf", ""), (b"loca", "0000"), (b"maxp", "00005000 0002")]), []);
    }

    #[test]
    fn a_cut_file_reports_the_tables_that_it_lost() {
        let file = dejavu::sans::regular();
        let face = Face::new(file[..file.len() - 100].into(), 0).unwrap();
        let messages: Vec<_> = face.damaged_tables().map(|table| table.to_string()).collect();
        assert_eq!(messages, ["the 'prep' table runs past the end of the file"]);
    }

    #[test]
    fn an_unknown_version_is_unreadable() {
        for tag in [b"BASE", b"GDEF", b"GPOS", b"JSTF", b"MATH", b"cmap", b"fvar", b"kern", b"name"]
        {
            assert_eq!(damage(&[(tag, &"0009".repeat(20))]), [Damage::Unreadable]);
        }
    }

    #[test]
    fn lists_that_leave_the_table_are_incomplete() {
        for table in [
            (b"GSUB", "00010000 0000 0000 0400"),
            (b"GSUB", "00010000 0000 000A 0000 0009"),
            (b"GPOS", "00010000 0000 0000 000A 0001 0004 0001"),
            (b"cmap", "0000 0001 0003 0001 0000000C 0004"),
        ] {
            assert_eq!(damage(&[table]), [Damage::Incomplete], "{table:?}");
        }
        assert_eq!(damage(&[(b"hmtx", "0001"), (b"maxp", "00005000 0002")]), [Damage::Incomplete]);
    }
}

//! Gives each face of `read-fonts` its aksara font.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use aksara::{FontData, TableSource, Tag};
use read_fonts::model::{_font_interop as interop, Blob, Font, Kind, Source, Tables};

use crate::shared::Instances;

/// Returns the cached sizes and instances of a font's face. They are stored in the slot that
/// `read-fonts` reserves for a shaper, so all the font's clones and instances share them, and they
/// are freed with the last.
///
/// Returns `None` if another shaper has taken that slot.
#[inline]
pub(crate) fn instances(font: &Font) -> Option<&Instances> {
    interop::_get_or_init_shaping_data(font, || Box::new(Instances::new(open(font)))).downcast_ref()
}

/// The face in font units. One that has no OpenType tables is blank.
#[cold]
pub(crate) fn open(font: &Font) -> aksara::Font {
    let opened = match (font.kind(), font.source()) {
        (Kind::Sfnt(_, index), Source::Blob(blob)) => {
            let data = match blob {
                Blob::Static(bytes) => FontData::from(*bytes),
                Blob::Shared(owner) => FontData::from(owner.clone()),
            };
            aksara::Font::new(data, index).ok()
        }
        (Kind::Sfnt(_, index), source @ Source::TableFunction(_)) => {
            Font::new(source.clone(), index).map(FunctionTables).map(aksara::Font::from_source)
        }
        _ => None,
    };
    opened.unwrap_or_else(|| blank_font(font.units_per_em()))
}

/// The tables of a font that has a function in place of a file. It is a second font on the same
/// function, since one that held the first would keep it alive for ever.
struct FunctionTables(Font);

/// A table that a font has fetched and keeps.
struct KeptTable(Font, TableReader);

type TableReader = fn(&Tables) -> Option<&[u8]>;

impl TableSource for FunctionTables {
    fn table(&self, tag: Tag) -> Option<FontData> {
        let &(_, read) = READERS.iter().find(|(own, _)| Tag::new(own) == tag)?;
        read(self.0.tables()).map(|_| FontData::from_owner(KeptTable(self.0.clone(), read)))
    }

    fn tags(&self) -> Vec<Tag> {
        Vec::new()
    }
}

impl AsRef<[u8]> for KeptTable {
    fn as_ref(&self) -> &[u8] {
        (self.1)(self.0.tables()).unwrap_or_default()
    }
}

/// The tables that shaping can depend on.
const READERS: &[(&[u8; 4], TableReader)] = &[
    (b"ankr", Tables::ankr_data),
    (b"avar", Tables::avar_data),
    (b"CBDT", Tables::cbdt_data),
    (b"CBLC", Tables::cblc_data),
    (b"CFF2", Tables::cff2_data),
    (b"CFF ", Tables::cff_data),
    (b"cmap", Tables::cmap_data),
    (b"COLR", Tables::colr_data),
    (b"CPAL", Tables::cpal_data),
    (b"DMAP", Tables::dmap_data),
    (b"feat", Tables::feat_data),
    (b"fvar", Tables::fvar_data),
    (b"GDEF", Tables::gdef_data),
    (b"glyf", Tables::glyf_data),
    (b"GLYF", Tables::glyf_extended_data),
    (b"GPOS", Tables::gpos_data),
    (b"GSUB", Tables::gsub_data),
    (b"gvar", Tables::gvar_data),
    (b"GVAR", Tables::gvar_extended_data),
    (b"head", Tables::head_data),
    (b"hhea", Tables::hhea_data),
    (b"HHEA", Tables::hhea_extended_data),
    (b"hmtx", Tables::hmtx_data),
    (b"HMTX", Tables::hmtx_extended_data),
    (b"HVAR", Tables::hvar_data),
    (b"kern", Tables::kern_data),
    (b"kerx", Tables::kerx_data),
    (b"loca", Tables::loca_data),
    (b"LOCA", Tables::loca_extended_data),
    (b"ltag", Tables::ltag_data),
    (b"maxp", Tables::maxp_data),
    (b"MAXP", Tables::maxp_extended_data),
    (b"mort", Tables::mort_data),
    (b"morx", Tables::morx_data),
    (b"MVAR", Tables::mvar_data),
    (b"OS/2", Tables::os2_data),
    (b"post", Tables::post_data),
    (b"sbix", Tables::sbix_data),
    (b"STAT", Tables::stat_data),
    (b"trak", Tables::trak_data),
    (b"vhea", Tables::vhea_data),
    (b"VHEA", Tables::vhea_extended_data),
    (b"vmtx", Tables::vmtx_data),
    (b"VMTX", Tables::vmtx_extended_data),
    (b"VORG", Tables::vorg_data),
    (b"VVAR", Tables::vvar_data),
];

/// A font with no glyphs and no rules, for one whose tables cannot be had.
fn blank_font(units_per_em: u16) -> aksara::Font {
    let mut head = [0; 54];
    head[..4].copy_from_slice(&[0, 1, 0, 0]);
    head[12..16].copy_from_slice(&[0x5F, 0x0F, 0x3C, 0xF5]);
    head[18..20].copy_from_slice(&units_per_em.to_be_bytes());
    aksara::Font::from_source(BTreeMap::from([(Tag::new(b"head"), head.to_vec().into())]))
}

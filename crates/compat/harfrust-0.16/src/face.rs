//! Gives each face of `read-fonts` its aksara font.

use alloc::boxed::Box;

use aksara::{FontData, Tag};
use read_fonts::model::{_font_interop as interop, Blob, Font, Kind, Source, Tables};

use crate::shared::{Instances, blank_font};

/// The sizes and instances of a font's face. They lie in the place that `read-fonts` keeps for a
/// shaper, so they are shared by all its clones and instances, and go with the last.
///
/// There are none if another shaper has taken that place.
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
        (Kind::Sfnt(tables, _), Source::TableFunction(_)) => copy_tables(tables),
        _ => None,
    };
    opened.unwrap_or_else(|| blank_font(font.units_per_em()))
}

/// Copies the tables that shaping can depend on.
fn copy_tables(tables: &Tables) -> Option<aksara::Font> {
    let all = [
        (b"ankr", tables.ankr_data()),
        (b"avar", tables.avar_data()),
        (b"CBDT", tables.cbdt_data()),
        (b"CBLC", tables.cblc_data()),
        (b"CFF2", tables.cff2_data()),
        (b"CFF ", tables.cff_data()),
        (b"cmap", tables.cmap_data()),
        (b"COLR", tables.colr_data()),
        (b"CPAL", tables.cpal_data()),
        (b"DMAP", tables.dmap_data()),
        (b"feat", tables.feat_data()),
        (b"fvar", tables.fvar_data()),
        (b"GDEF", tables.gdef_data()),
        (b"glyf", tables.glyf_data()),
        (b"GLYF", tables.glyf_extended_data()),
        (b"GPOS", tables.gpos_data()),
        (b"GSUB", tables.gsub_data()),
        (b"gvar", tables.gvar_data()),
        (b"GVAR", tables.gvar_extended_data()),
        (b"head", tables.head_data()),
        (b"hhea", tables.hhea_data()),
        (b"HHEA", tables.hhea_extended_data()),
        (b"hmtx", tables.hmtx_data()),
        (b"HMTX", tables.hmtx_extended_data()),
        (b"HVAR", tables.hvar_data()),
        (b"kern", tables.kern_data()),
        (b"kerx", tables.kerx_data()),
        (b"loca", tables.loca_data()),
        (b"LOCA", tables.loca_extended_data()),
        (b"ltag", tables.ltag_data()),
        (b"maxp", tables.maxp_data()),
        (b"MAXP", tables.maxp_extended_data()),
        (b"mort", tables.mort_data()),
        (b"morx", tables.morx_data()),
        (b"MVAR", tables.mvar_data()),
        (b"OS/2", tables.os2_data()),
        (b"post", tables.post_data()),
        (b"sbix", tables.sbix_data()),
        (b"STAT", tables.stat_data()),
        (b"trak", tables.trak_data()),
        (b"vhea", tables.vhea_data()),
        (b"VHEA", tables.vhea_extended_data()),
        (b"vmtx", tables.vmtx_data()),
        (b"VMTX", tables.vmtx_extended_data()),
        (b"VORG", tables.vorg_data()),
        (b"VVAR", tables.vvar_data()),
    ];
    aksara::Font::from_tables(
        all.into_iter().filter_map(|(tag, bytes)| Some((Tag::new(tag), bytes?))),
    )
    .ok()
}

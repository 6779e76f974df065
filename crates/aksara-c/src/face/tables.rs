//! Makes aksara's font of a face's tables.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::Face;
use super::instances::Instances;
use crate::blob::Blob;
use crate::boundary::{Owned, Ref};
use crate::values::Tag;

/// Gives a face's tables one at a time.
pub trait TableSource {
    /// The table, or the empty blob. The tag 0 asks for the whole file.
    fn table(&self, face: Ref<'_, Face>, tag: Tag) -> Owned<Blob>;

    /// The tags of all the tables, if they are known.
    fn tags(&self) -> Vec<Tag> {
        Vec::new()
    }
}

/// Which tables are wanted. Separate tables must be copied into one file, and a font with callbacks
/// for all its glyphs and metrics needs none of the large ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Layout,
    Glyphs,
}

const LAYOUT_TABLES: &[&[u8; 4]] = &[
    b"head", b"maxp", b"MAXP", b"cmap", b"DMAP", b"OS/2", b"hhea", b"HHEA", b"vhea", b"VHEA",
    b"fvar", b"avar", b"MVAR", b"STAT", b"BASE", b"GDEF", b"GSUB", b"GPOS", b"kern", b"kerx",
    b"morx", b"mort", b"ankr", b"feat", b"ltag", b"trak", b"post",
];

const GLYPH_TABLES: &[&[u8; 4]] = &[
    b"hmtx", b"HMTX", b"vmtx", b"VMTX", b"VORG", b"HVAR", b"VVAR", b"loca", b"LOCA", b"glyf",
    b"GLYF", b"gvar", b"GVAR", b"CFF ", b"CFF2", b"COLR", b"CPAL", b"CBLC", b"CBDT", b"sbix",
    b"SVG ", b"VARC",
];

/// Where `head` has the size of the em, and `maxp` the number of glyphs.
const UNITS_PER_EM: usize = 18;
const GLYPH_COUNT: usize = 4;

/// The fonts for each need, and with them the indexes that shaping builds.
#[derive(Default)]
pub struct Indexes {
    layout: OnceLock<Instances>,
    glyphs: OnceLock<Instances>,
}

impl Indexes {
    pub fn of_file(font: aksara::Font) -> Self {
        Self { layout: OnceLock::new(), glyphs: Instances::new(font).into() }
    }

    #[inline]
    pub fn get(&self, face: Ref<'_, Face>, need: Need) -> &Instances {
        let own = if need == Need::Glyphs { &self.glyphs } else { &self.layout };
        self.glyphs.get().or_else(|| own.get()).unwrap_or_else(|| {
            // The caller's function may use the face, so no lock is held while it runs.
            let font = assemble(face, need);
            own.get_or_init(|| Instances::new(font))
        })
    }
}

#[cold]
fn assemble(face: Ref<'_, Face>, need: Need) -> aksara::Font {
    let tags = LAYOUT_TABLES.iter().chain(if need == Need::Glyphs { GLYPH_TABLES } else { &[] });
    let blobs = Vec::from_iter(tags.map(|&tag| (tag, face.table(Tag::new(tag)))));
    let tables = blobs.iter().map(|(tag, blob)| {
        let bytes = match (*tag, face.units_per_em, face.glyph_count) {
            (b"head", Some(units), _) => restate(blob.bytes(), &blank_head(), UNITS_PER_EM, units),
            (b"maxp", _, Some(count)) => {
                restate(blob.bytes(), &[0, 0, 0x50, 0, 0, 0], GLYPH_COUNT, count)
            }
            _ => blob.bytes().into(),
        };
        (aksara::Tag::new(tag), bytes)
    });
    aksara::Font::from_tables(tables.filter(|(_, bytes)| !bytes.is_empty())).unwrap_or_else(|_| {
        aksara::Font::from_tables([(aksara::Tag::new(b"head"), blank_head())])
            .expect("one small table fits")
    })
}

/// A table with a number that the caller has set in place of its own.
fn restate<'a>(table: &[u8], blank: &[u8], place: usize, number: u32) -> Cow<'a, [u8]> {
    let mut table = if table.len() < blank.len() { blank } else { table }.to_vec();
    table[place..place + 2]
        .copy_from_slice(&u16::try_from(number).unwrap_or(u16::MAX).to_be_bytes());
    table.into()
}

fn blank_head() -> [u8; 54] {
    let mut head = [0; 54];
    head[..4].copy_from_slice(&[0, 1, 0, 0]);
    head[12..16].copy_from_slice(&[0x5F, 0x0F, 0x3C, 0xF5]);
    head
}

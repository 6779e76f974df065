//! Cuts a font down to some glyphs, to embed it in a document.

use aksara::{Font, GlyphId};
use read_fonts::FontRef;
use read_fonts::collections::IntSet;
use read_fonts::types::{NameId, Tag};
use skera::{Plan, SubsetFlags};

use crate::{Error, Result};

/// A font file with these glyphs and their parts, each under the id that it has in `font`. It has
/// no rules for shaping, since a document places each glyph itself.
pub fn subset(font: &Font, glyphs: &[GlyphId]) -> Result<Vec<u8>> {
    let (file, index) = (font.data().as_ref(), font.face_index());
    let glyphs = glyphs.iter().map(|&glyph| u32::from(glyph).into()).collect();
    // The subsetter panics on some damaged fonts.
    let outcome = std::panic::catch_unwind(|| cut(file, index, &glyphs));
    let outcome = outcome.unwrap_or_else(|_| Err("it is damaged".into()));
    outcome.map_err(|cause| Error::Value(format!("cannot subset the font: {cause}")))
}

fn cut(
    file: &[u8],
    index: u32,
    glyphs: &IntSet<read_fonts::types::GlyphId>,
) -> std::result::Result<Vec<u8>, Box<dyn std::error::Error>> {
    let font = FontRef::from_index(file, index)?;
    let rules = [b"GSUB", b"GPOS", b"GDEF", b"BASE", b"MATH"].map(Tag::new);
    let dropped = skera::DEFAULT_DROP_TABLES.iter().copied().chain(rules).collect();
    let flags = SubsetFlags::SUBSET_FLAGS_RETAIN_GIDS | SubsetFlags::SUBSET_FLAGS_NOTDEF_OUTLINE;
    let (characters, no_tags) = (IntSet::empty(), IntSet::empty());
    // From the copyright notice to the PostScript name, and the licence.
    let names = (0..=6).chain([13, 14]).map(NameId::new).collect();
    let languages = IntSet::all();
    let plan = Plan::new(
        glyphs,
        &characters,
        &font,
        flags,
        &dropped,
        &no_tags,
        &no_tags,
        &names,
        &languages,
    );
    Ok(skera::subset_font(&font, &plan)?)
}
